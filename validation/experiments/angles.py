"""Equal angles tested in compression, bolted to a gusset by one leg."""

from dataclasses import replace

from checks.codes.aisc.clauses import angles as aisc
from checks.sections import Section, section
from checks.words import message
from fem.structures.brace.problem import brace_problem
from validation.braces.strength import design_brace
from validation.experiments.specimens import AMERICAN_YOUNG, Family, Values, strength


def _section(specimen: Values) -> Section:
    leg = f"{specimen['leg']:g}"
    return section(f"L{leg}x{leg}x{specimen['thickness']:g}", root_radius=0, toe_radius=0)


def angle_strength(specimen: Values) -> float:
    shape, gusset = _section(specimen), specimen.get("gusset_thickness", specimen["thickness"])
    brace = design_brace(shape, specimen["length"], gusset, specimen["fy"], AMERICAN_YOUNG)
    problem = brace_problem(replace(brace, one_bolt=specimen["bolts"] == 1))
    return brace.squash_load * strength(problem)


def by_aisc(specimen: Values) -> float:
    shape, leg, t, fy = _section(specimen), specimen["leg"], specimen["thickness"], specimen["fy"]
    slenderness = aisc.angle_slenderness(specimen["length"], shape.rx, shape.r_min, leg, leg)
    stress = aisc.flexural_buckling(slenderness, fy)
    return stress * (shape.A - 2 * t * (leg - aisc.effective_leg(leg, t, stress, fy)))


def _proportions(specimen: Values) -> dict[str, float]:
    slenderness = specimen["length"] / _section(specimen).r_min
    return {"L/r": slenderness, "b/t": specimen["leg"] / specimen["thickness"]}


ONE_BOLT = Family(
    "one_bolt",
    message("one_bolt_title"),
    message("one_bolt_model"),
    "brace",
    {"bolts": "number", **dict.fromkeys(("leg", "thickness", "length"), "length"), "fy": "stress"},
    angle_strength,
    _proportions,
    ("P_test",),
    optional={"gusset_thickness": "length"},
    unused=("area", "r_min", "slenderness", "failure_stress", "P_test_printed"),
    table="angles",
    takes=lambda specimen: specimen["bolts"] == 1,
)
TWO_BOLTS = replace(
    ONE_BOLT,
    name="two_bolts",
    title=message("two_bolts_title"),
    model=message("two_bolts_model"),
    formulas={"AISC E5": by_aisc},
    takes=lambda specimen: specimen["bolts"] >= 2,
)
