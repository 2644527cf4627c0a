"""Section 10 of EN 1993-1-5, plate by plate, with the general method for members and ribs."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from checks.codes.en1993.clauses import analysis
from checks.codes.en1993.clauses.bars import IMPERFECTION_FACTORS
from checks.codes.en1993.shortfalls import shortfall
from checks.words import Words, message
from fem.analysis.error_finding import LARGEST_FINER_MESH
from fem.analysis.plate_states import STOCKY, ElasticState, PlateState, Stresses, elastic_state
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings
from fem.errors import AnalysisError
from meshes.mesh import Floats
from validation.design.verdict import (
    LARGEST_ERROR,
    Design,
    DesignBasis,
    DesignCheck,
    with_growing_loads,
)

_CLAUSE = "EN-10-5"
_PLATEAU = 0.67  # no source reduces a plate that is less slender
_TRANSVERSE = 0.2
"""Of the cause of its buckling. The web beside a loaded stiffener has about a tenth."""
_BENDING = 0.15
_UNRESOLVED = message("mode_not_resolved")
_IDLE = 0.05
"""Of yield: a curved plate with no more compression than this is taken not to buckle."""

NOTES = (
    message("plates_are_hinged"),
    message("curves_can_be_high"),
    message("stresses_are_smoothed"),
)


def by_reduced_stress(
    problem: Problem, settings: Settings, basis: DesignBasis, along: Floats | None = None
) -> Design:
    """On two meshes. The finer one decides, and their difference is the bound on its error."""
    build, level = with_growing_loads(problem).build, settings.level
    fine = build(level)
    largest = settings.most_elements if settings.error_estimate else LARGEST_FINER_MESH
    if level > problem.coarsest:
        coarse = build(level - 1)
    elif 4 * fine.mesh.element_count <= largest:
        coarse, fine = fine, build(level + 1)
    else:
        return _open(message("second_mesh_large"))
    try:
        first, second = (
            elastic_state(replace(m, imperfection=None), along) for m in (coarse, fine)
        )
    except AnalysisError as failure:
        return _open(Words.of(failure))
    rough, close = (_highest(_checks(state, basis, 0.0)[0]) for state in (first, second))
    error = abs(close - rough) / max(close, rough, 1e-12)
    if error > LARGEST_ERROR:
        return _open(message("meshes_differ", error=error))
    made, doubted = _checks(second, basis, error)
    if level <= problem.coarsest:  # the mesh that was asked for must show its modes too
        doubted += [
            check for check in _checks(first, basis, error)[1] if check.reason is _UNRESOLVED
        ]
    return Design("reduced-stress", tuple(_worst_of_each(made, doubted)), error, notes=NOTES)


def above_analysed_strength(design: Design) -> Iterator[Words]:
    """For plates that pass in compression with a load that their welded twins did not carry."""
    for check in design.checks if design.ok else ():
        given = check.numbers
        if check.clause != _CLAUSE or given["psi"] <= 0 or given["sigma_x"] <= abs(given["tau"]):
            continue
        envelope = "plate" if check.choices["edges"] == "held" else "outstand"
        slenderness = math.sqrt(given["alpha_ult"] / given["alpha_cr"])
        note = shortfall(envelope, slenderness, _CLAUSE, check.utilisation, given["gamma_M1"])
        if note and note.overload and note.words:
            yield Words.joined(": ", [check.place, note.words])


def _open(reason: Words) -> Design:
    return Design("reduced-stress", (DesignCheck(_CLAUSE, reason=reason),), notes=NOTES)


def _highest(checks: list[DesignCheck]) -> float:
    return max(check.utilisation or 0.0 for check in checks)


def _checks(
    state: ElasticState, basis: DesignBasis, error: float
) -> tuple[list[DesignCheck], list[DesignCheck]]:
    """Every check; and for each plate in doubt, one that is surely on the safe side."""
    made = [_yielding(stresses, basis, error) for stresses in state.stresses]
    resistances = [basis.gamma_M0 / max(_highest(made) * (1 - error), 1e-12)]
    doubted = []
    for plate in state.plates:
        check = _plate(plate, basis, error)
        resistances.append(basis.gamma_M1 / max((check.utilisation or 0) * (1 - error), 1e-12))
        if reason := _doubt(plate):
            doubted.append(replace(_as_a_strut(plate, basis, error), reason=reason))
            check = replace(check, reason=reason)
        made.append(check)
    for stresses in state.curved:
        if np.max(np.linalg.eigvalsh(stresses.membrane)[:, 2] / stresses.fy) > _IDLE:
            doubted.append(DesignCheck(_CLAUSE, stresses.name, reason=message("curved_plate")))
    if state.overall < 0.99 * STOCKY * min(resistances):
        made.append(
            DesignCheck.of(
                analysis.overall_buckling, "", alpha_ult=min(resistances), alpha_cr=state.overall,
                alpha=IMPERFECTION_FACTORS[basis.curve], e=error, gamma_M1=basis.gamma_M1,
            )
        )  # fmt: skip
    return made, doubted


def _worst_of_each(made: list[DesignCheck], doubted: list[DesignCheck]) -> Iterator[DesignCheck]:
    """A plate in doubt leaves the verdict open, unless it could not govern even as a strut."""
    made = [check for check in made if check.reason is None]
    highest, worst = _highest(made), {}
    for check in doubted:
        if check.utilisation is not None and check.utilisation <= highest:
            made.append(replace(check, reason=None))
        else:
            made.append(DesignCheck(_CLAUSE, check.place, reason=check.reason))
    for check in sorted(made, key=lambda c: math.inf if c.utilisation is None else c.utilisation):
        worst[check.clause, check.place] = check
    yield from sorted(
        worst.values(), key=lambda c: -math.inf if c.reason else -(c.utilisation or 0)
    )


def _at(check: DesignCheck, stresses: Stresses, point: int) -> DesignCheck:
    x, y, z = stresses.points[point].tolist()
    return replace(check, at=(x, y, z))


def _yielding(stresses: Stresses, basis: DesignBasis, error: float) -> DesignCheck:
    point = int(np.argmax(stresses.face / stresses.fy))
    check = DesignCheck.of(
        analysis.face_yield, stresses.name,
        sigma_v=stresses.face[point], fy=stresses.fy[point], e=error, gamma_M0=basis.gamma_M0,
    )  # fmt: skip
    return _at(check, stresses, point)


def _plate(plate: PlateState, basis: DesignBasis, error: float) -> DesignCheck:
    stresses = plate.stresses
    tensors = plate.axes @ stresses.membrane @ plate.axes.T
    direct, across, shear = tensors[:, 0, 0], tensors[:, 1, 1], tensors[:, 0, 1]
    # Compression both ways would lower the left side, so the lesser is left out.
    both = (direct > 0) & (across > 0)
    direct, across = direct * ~(both & (direct < across)), across * ~(both & (direct >= across))
    own = {
        "alpha_ult": stresses.first_yield,
        "alpha_cr": plate.critical,
        "psi": plate.psi,
        "xi": min(plate.critical / max(plate.as_column, 1e-12) - 1, 1.0),
        "edges": plate.edges,
    }
    rho, chi = analysis.plate_reductions(**own)  # type: ignore[arg-type]
    X, Z = (np.where(stress > 0, stress / rho, stress) for stress in (direct, across))
    point = int(np.argmax((X**2 + Z**2 - X * Z + 3 * (shear / chi) ** 2) / stresses.fy**2))
    check = DesignCheck.of(
        analysis.analysed_plate, stresses.name, sigma_x=direct[point], sigma_z=across[point],
        tau=shear[point], fy=stresses.fy[point], **own, e=error, gamma_M1=basis.gamma_M1,
    )  # fmt: skip
    return _at(check, stresses, point)


def _doubt(plate: PlateState) -> Words | None:
    slender = plate.stresses.first_yield > _PLATEAU**2 * _surely_critical(plate)
    if plate.squeezed or (slender and plate.transverse > _TRANSVERSE):
        return message("transverse_compression")
    if slender and not plate.resolved:
        return _UNRESOLVED
    if slender and plate.bending > _BENDING:
        return message("bent_plate")
    return None


def _surely_critical(plate: PlateState) -> float:
    return plate.critical if plate.resolved else plate.critical / 2


def _as_a_strut(plate: PlateState, basis: DesignBasis, error: float) -> DesignCheck:
    """On the lowest buckling curve, from first yield on its face."""
    stresses = plate.stresses
    first_yield = 1 / np.max(stresses.face / stresses.fy)
    return DesignCheck.of(
        analysis.overall_buckling, stresses.name, alpha_ult=first_yield,
        alpha_cr=_surely_critical(plate), alpha=IMPERFECTION_FACTORS["d"], e=error,
        gamma_M1=basis.gamma_M1,
    )  # fmt: skip
