"""A plate as a problem. The load factor is Ku, unless the plate has its own `sigma_x`."""

from dataclasses import replace
from functools import partial

from fem import strain_limits
from fem.analysis.problem import Problem
from fem.model import Model
from fem.structures.plate.dimensions import Divisions, Plate, default_divisions, divisions_at
from fem.structures.plate.model import changed_plate_model, plate_model
from fem.structures.plate.start import follow
from fem.structures.plating import Plating

FEWEST_TO_COARSEN = 8


def plate_problem(plate: Plate, divisions: Divisions | None = None) -> Problem:
    """`divisions` are those of level 0."""
    along, across = base = divisions or default_divisions(plate)
    axial = plate.end_stress * (1 - plate.phi / 2) * plate.width * plate.thickness
    coarsens = min(base) >= FEWEST_TO_COARSEN and along % 2 == across % 2 == 0

    def build(level: int, half: bool = False) -> Model:
        return plate_model(plate, divisions_at(base, level), half)

    whole = Problem(
        build,
        coarsest=-1 if coarsens else 0,
        is_smooth=True,
        follow=partial(follow, plate),
        probes={"centre": (plate.length / 2, plate.width / 2, 0.0)},
        reference_load=axial if axial > 0 and not (plate.tau or plate.sigma_y) else None,
    )
    if not plate.symmetric or along % 2:
        return whole
    coarsest = -1 if coarsens and along % 4 == 0 else 0
    return replace(whole, half=replace(whole, build=partial(build, half=True), coarsest=coarsest))


def changed_plate_problem(plate: Plate, plating: Plating) -> Problem:
    """The plain plate's deflection need no longer be the worst, so the lowest mode is tried too."""
    shapes = {"mode 1 (+)": plate, "mode 1 (-)": replace(plate, deflection=-plate.deflection)}
    return Problem(
        partial(changed_plate_model, plate, plating),
        coarsest=-1,
        alternatives={
            name: partial(changed_plate_model, shaped, plating, in_a_mode=True)
            for name, shaped in shapes.items()
            if plate.deflection
        },
        strain_limit=strain_limits.DETAIL,
        reference_load=plate_problem(plate).reference_load,
    )
