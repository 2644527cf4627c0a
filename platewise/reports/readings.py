"""The tables of section forces, stresses and load cases."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from checks.words import Words, message
from fem.analysis.answers import AVERAGING
from fem.laps import fastener_forces
from platewise.cases.envelope import envelope
from platewise.reports.design import verdict_cell
from platewise.reports.key_point import reported_factor
from platewise.reports.words import (
    Cell,
    Listing,
    Number,
    Tone,
    number,
    place_words,
    utilisation_text,
)
from platewise.result import Result

COMPONENTS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
MOST_PLATES = 12
"""The most stressed are listed. The JSON has them all."""
_PLATE = message("plate_heading")
_CASE = message("load_case_heading")
_CUT = message("cut_heading")


def at_reported_load(title: Words, result: Result) -> Words:
    return message("at_load_factor", title=title, factor=number(reported_factor(result)))


def _in_kilonewtons(forces: Sequence[float], result: Result) -> list[float]:
    """What the iterations leave over is shown as zero."""
    sizes = np.abs(forces) / np.repeat([1.0, result.model.mesh.size], 3)
    return (np.where(sizes > 1e-5 * sizes.max(), forces, 0) / np.repeat([1e3, 1e6], 3)).tolist()


def cuts(result: Result) -> Iterator[Listing]:
    if found := result.answers.cuts:
        title = message("section_forces_title")
        note = message("section_forces_note")
        rows: list[list[Cell]] = [[name, *_in_kilonewtons(f, result)] for name, f in found.items()]
        header = [Words.joined(" ", [_CUT, "[1]"]), *COMPONENTS]
        yield Listing(at_reported_load(title, result), header, rows, [note])


def probe_stresses(result: Result) -> Iterator[Listing]:
    rows: list[list[Cell]] = []
    for name, at in result.answers.stresses.items():
        for sign, face in ((1, at.top), (-1, at.bottom)):
            outwards = ", ".join(f"{round(sign * part, 2) + 0.0:g}" for part in at.normal)
            strains = np.array(face.strain) * [1, 1, 1, 0.5, 0.5, 0.5]
            principal = np.linalg.eigvalsh(strains[[[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
            largest = Number(f"{1e6 * max(principal, key=abs):.0f}")
            stresses = (Number(f"{round(s, 1) + 0.0:g}") for s in (*face.principal, face.von_mises))
            rows.append([name, place_words(at.plate), f"({outwards})", *stresses, largest])
    if rows:
        title = message("probe_stresses_title")
        side = message("face_towards")
        strain = message("largest_strain_micro")
        header = [message("probe_2"), _PLATE, side, "σ1", "σ2", "von Mises", strain]
        yield Listing(at_reported_load(title, result), header, rows)


def plate_stresses(result: Result) -> Iterator[Listing]:
    """At collapse they are all near yield, and tell nothing."""
    # The list is cut short, so those that yield come first.
    plates = sorted(
        result.answers.plate_stresses.items(),
        key=lambda item: (item[1].face <= (item[1].fy or math.inf), -item[1].face),
    )
    if not plates or result.status != "ok":
        return
    rows: list[list[Cell]] = []
    for name, stress in plates[:MOST_PLATES]:
        face = Number(number(stress.face), "bad" if stress.fy and stress.face > stress.fy else None)
        where = ", ".join(f"{round(part) + 0}" for part in stress.at)
        rows.append([place_words(name), face, stress.membrane, stress.fy, f"({where})"])
    title = message("plate_stresses_title")
    note = message("plate_stresses_note", averaging=AVERAGING)
    header = [
        _PLATE,
        message("on_a_face"),
        message("membrane_heading"),
        "fy",
        message("at_mm"),
    ]
    yield Listing(at_reported_load(title, result), header, rows, [note])


def load_cases(result: Result) -> Iterator[Listing]:
    if not result.load_cases:
        return
    header = [
        _CASE,
        "",
        message("design_heading"),
        message("load_factor_heading"),
        message("buckling_factor_heading"),
        message("moves_mm"),
        message("stress_heading"),
        message("gives_way_in"),
        message("worst_clause"),
    ]
    rows = [_case_row(each, each.name == result.name) for each in result.load_cases]
    used = [i for i in range(len(header)) if any(row[i] is not None for row in rows)]
    title = message("load_cases_title")
    yield Listing(title, [header[i] for i in used], [[row[i] for i in used] for row in rows])
    extremes = envelope(result.load_cases)
    rows = [
        [place_words(name), bound, *_in_kilonewtons(forces, result)]
        for key in ("cuts", "reactions")
        for name, bounds in extremes.get(key, {}).items()
        for bound, forces in bounds.items()
    ]
    if rows and result.status == "ok":
        title = message("envelope_title")
        yield Listing(title, ["", "", *COMPONENTS], rows)


def _case_row(result: Result, governs: bool) -> list[Cell]:
    answers = result.answers
    factors: list[Cell] = [
        None if factor is None else Number(number(factor), "bad" if factor < 1 else None)
        for factor in (result.load_factor, result.buckling_factor)
    ]
    if result.status == "not_converged":
        factors[0] = Number(message("no_answer"), "bad")
    place = answers.failure_place or next(iter(answers.buckling_places), None)
    deciding = [row for row in result.comparisons if row.ok is not None]
    clause = None
    if deciding:
        worst = max(deciding, key=lambda row: (not row.ok, row.utilisation or 0))
        used = worst.verdict if worst.utilisation is None else utilisation_text(worst.utilisation)
        # A design's own verdict says whether it lacks a check that it needs.
        tone: Tone | None = None if worst.ok else "warning" if result.design else "bad"
        clause = Number(Words.joined(": ", filter(None, [worst.clause, used])), tone)
    stress = max((plate.face for plate in answers.plate_stresses.values()), default=None)
    return [
        result.name,
        message("governs") if governs else "",
        verdict_cell(result.design) if result.design else None,
        *factors,
        answers.max_displacement,
        stress if result.status == "ok" else None,
        place and place_words(place),
        clause,
    ]


def fasteners(result: Result) -> Iterator[Listing]:
    """The most sheared of each joint. The JSON has them all."""
    worst: dict[str, tuple[float, list[Cell]]] = {}
    for lap in fastener_forces(result.model, result.fields):
        index, (size, unit) = (
            lap.shear.argmax(),
            (1e3, "kN") if lap.kind == "bolts" else (1, "N/mm"),
        )
        where = ", ".join(f"{part + 0.0:.0f}" for part in lap.at[index].round())
        forces = (
            float(each / size)
            for each in (lap.shear[index], lap.tension[index], max(lap.tension.max(), 0))
        )
        if lap.shear[index] >= worst.get(lap.name, (0.0,))[0]:
            worst[lap.name] = lap.shear[index], [place_words(lap.name), where, *forces, unit]
    header = [
        message("joint_heading"),
        message("most_sheared_at"),
        message("fastener_shear"),
        message("tension_there"),
        message("largest_tension"),
        message("unit"),
    ]
    if worst:
        title = at_reported_load(message("fastener_forces"), result)
        yield Listing(title, header, [row for _, row in worst.values()])
