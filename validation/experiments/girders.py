"""Welded I girders tested under a patch load, or in shear."""

from typing import Any

from checks.codes.en1993.clauses import webs
from checks.errors import OutOfRangeError
from checks.words import message
from fem.material import Material
from fem.structures.girder.dimensions import Bearings, Flat, Girder, Stiffeners
from fem.structures.girder.model import Bracing, GirderLoads, Patch
from fem.structures.girder.problem import girder_problem
from fem.structures.plating import Plating
from validation.experiments.specimens import EUROPEAN_YOUNG, POISSON, Family, Values, strength

EUROCODE = "EN 1993-1-5"
_GIRDER = {
    **dict.fromkeys(("hw", "tw", "a", "bf", "tf"), "length"),
    **dict.fromkeys(("fyw", "fyf"), "stress"),
}


def _plating(specimen: Values) -> Plating:
    """Stiffeners, whose steel is never reported, get the web's."""
    E = specimen.get("Ew", EUROPEAN_YOUNG)
    web, flange = (Material.perfectly_plastic(E, POISSON, specimen[fy]) for fy in ("fyw", "fyf"))
    return Plating(lambda _: web, dict.fromkeys(("top_flange", "bottom_flange"), lambda _: flange))


def _plates(specimen: Values) -> tuple[Flat, Flat, Flat]:
    flange = Flat(specimen["bf"], specimen["tf"])
    return Flat(specimen["hw"], specimen["tw"]), flange, flange


def _formula_arguments(specimen: Values) -> dict[str, Any]:
    names = {
        "a": "a",
        "h_w": "hw",
        "t_w": "tw",
        "f_yw": "fyw",
        "b_f": "bf",
        "t_f": "tf",
        "f_yf": "fyf",
    }
    return {symbol: specimen[name] for symbol, name in names.items()} | {"gamma_M1": 1.0}


def _rib(specimen: Values) -> Stiffeners | None:
    given = [specimen.get(name, 0.0) for name in ("b1", "bst", "tst")]
    return Stiffeners((given[0],), Flat(*given[1:])) if any(given) else None


def patch_strength(specimen: Values) -> float:
    span, sole = specimen["a"], min(specimen["hw"] / 8, specimen["a"] / 4)
    reach = specimen["bf"] / 2
    posts = Stiffeners((0.0, span), Flat(reach, min(3 * specimen["tw"], reach / 3)), 2)
    girder = Girder(
        span,
        *_plates(specimen),
        bearings=Bearings(sole, sole),
        longitudinal=_rib(specimen),
        bearing_stiffeners=posts,
    )
    load = specimen["fyw"] * specimen["tw"] * specimen["hw"] / 10
    loads = GirderLoads(patches=(Patch(span / 2, specimen["ss"], load, block=True),))
    return load * strength(girder_problem(girder, _plating(specimen), loads, Bracing()))


def patch_by_eurocode(specimen: Values) -> float:
    """A stiffener counts only where the formula for it holds."""
    a, hw, tw = specimen["a"], specimen["hw"], specimen["tw"]
    coefficient = None
    if rib := _rib(specimen):
        strip = 30 * (235 / specimen["fyw"]) ** 0.5 * tw + rib.flat.thickness
        try:
            inertia = _with_strip(rib.flat, Flat(strip, tw))
            coefficient = webs.stiffened_patch_coefficient(a, hw, tw, rib.at[0], inertia)
        except OutOfRangeError:
            coefficient = None
    arguments = _formula_arguments(specimen)
    return webs.patch_resistance(**arguments, s=specimen["ss"], k_F=coefficient)


def _with_strip(rib: Flat, strip: Flat) -> float:
    """The second moment of a one-sided flat and its strip of web."""
    rib_area, strip_area = rib.width * rib.thickness, strip.width * strip.thickness
    own = (rib_area * rib.width**2 + strip_area * strip.thickness**2) / 12
    apart = (rib.width + strip.thickness) / 2
    return own + apart**2 * rib_area * strip_area / (rib_area + strip_area)


def shear_strength(specimen: Values) -> float:
    length, shear = specimen["a"], specimen["fyw"] * specimen["tw"] * specimen["hw"] / 3
    girder, loads = Girder(length, *_plates(specimen)), GirderLoads(shear * length / 2, shear)
    return shear * strength(girder_problem(girder, _plating(specimen), loads, Bracing(slab=True)))


def shear_by_eurocode(specimen: Values) -> float:
    """With a rigid end post, and the flanges free of bending moment."""
    return webs.shear_resistance(**_formula_arguments(specimen), rigid_post=True)


def _proportions(specimen: Values) -> dict[str, float]:
    return {
        "hw/tw": specimen["hw"] / specimen["tw"],
        "a/hw": specimen["a"] / specimen["hw"],
        "tf/tw": specimen["tf"] / specimen["tw"],
    }


PATCH = Family(
    "patch",
    message("patch_title"),
    message("patch_model"),
    "girder",
    {**_GIRDER, "ss": "length"},
    patch_strength,
    lambda specimen: _proportions(specimen) | {"ss/hw": specimen["ss"] / specimen["hw"]},
    ("F_test", "F_test_N"),
    optional={**dict.fromkeys(("b1", "bst", "tst"), "length"), "Ew": "stress"},
    formulas={EUROCODE: patch_by_eurocode},
)
SHEAR = Family(
    "shear",
    message("shear_title"),
    message("shear_model"),
    "girder",
    _GIRDER,
    shear_strength,
    _proportions,
    ("V_test", "V_test_N"),
    optional={"Ew": "stress"},
    formulas={EUROCODE: shear_by_eurocode},
    unused=(
        *("experimenters", "shear_span_over_a", "tau_test_MPa", "test_over_source_formula"),
        *("fuw_MPa", "fuf_MPa", "Ef_MPa", "imperfection_mm", "V_abaqus_of_source_N"),
    ),
)
