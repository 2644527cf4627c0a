"""An Abaqus or CalculiX deck, whole. Each keyword is understood, harmless, or refused."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from fem.decks.abaqus_links import SPRINGS, Links
from fem.decks.abaqus_steel import initial_stress, read_steel
from fem.decks.abaqus_steps import Steps
from fem.decks.deck import Deck, ModeShapes
from fem.decks.skeleton import Skeleton, not_read
from meshes.importing.abaqus import vocabulary
from meshes.importing.abaqus.keywords import Keyword, fields, real, reals, whole
from meshes.importing.abaqus.shells import MASSLESS, SURFACE, InpMesh
from meshes.importing.abaqus.ties import read_ties
from meshes.importing.access import Access
from meshes.importing.files import checked
from meshes.mesh import Floats
from meshes.words import message

ONLY_IN_ABAQUS = {"PART", "ASSEMBLY", "PREPRINT", "IMPERFECTION", "KINEMATIC COUPLING", "OUTPUT"}


def read_inp_deck(path: Path, access: Access, program: str | None) -> Deck:
    inp = InpMesh(path, access)
    _refuse_the_unread(inp)
    read_ties(inp)
    is_abaqus = program == "abaqus" if program else any(map(_is_abaqus_alone, inp.keywords))
    skeleton = Skeleton(checked(path, inp.draft, 1.0, merge=0, has_links=True))
    read_steel(inp, skeleton)
    links = Links(inp, skeleton, is_abaqus)
    steps = Steps(inp, skeleton, links, is_abaqus).steps
    deck = skeleton.deck("Abaqus" if is_abaqus else "CalculiX", steps)
    plates = replace(deck.plates, residual_stress=initial_stress(inp, skeleton))
    for keyword in (each for each in inp.others if each.name == "IMPERFECTION"):
        if "FILE" not in keyword.options:
            points = plates.mesh.points + _deviations(keyword, skeleton, links)
            plates = replace(plates, mesh=replace(plates.mesh, points=points))
        elif deck.mode_shapes:
            raise not_read(keyword.line, message("second_set_modes"))
        else:
            deck = replace(deck, mode_shapes=_mode_shapes(keyword, path))
    return replace(deck, plates=plates)


def _is_abaqus_alone(keyword: Keyword) -> bool:
    own = {"RIKS", "TIE NSET", "EIGENSOLVER"} & keyword.options.keys()
    return (
        keyword.name in ONLY_IN_ABAQUS
        or bool(own)
        or (keyword.name == "STEP" and "NAME" in keyword.options)
    )


def _refuse_the_unread(inp: InpMesh) -> None:
    for kind, line in inp.first_lines.items():
        is_shell = (surface := SURFACE.fullmatch(kind)) and surface[1] in ("S", "STRI")
        if not (is_shell or kind in (*SPRINGS, *MASSLESS) or inp.marks_edges_only(kind)):
            raise not_read(line, message("element_type_which_no", kind=kind))
    idle = vocabulary.HARMLESS | vocabulary.IDLE_PROPERTIES
    for keyword in inp.others:
        if keyword.name in vocabulary.READ:
            keyword.refuse_unknown_options()
        elif keyword.name not in idle:
            raise not_read(keyword.line, f"*{keyword.name}")
    for name, line in inp.draft.first_lines.items():
        raise not_read(line, name)


def _deviations(keyword: Keyword, skeleton: Skeleton, links: Links) -> Floats:
    keyword.choice("SYSTEM", "R")
    deviations = np.zeros((skeleton.node_count, 3))
    for line in keyword.rows:
        entry, *texts = fields(line) + [""] * 3
        for number in links.numbers(entry, keyword, line):
            if (node := skeleton.find(number, line)) is not None:
                deviations[node] += [real(text, line) for text in texts[:3]]
    for centres, rings in skeleton.imported.centres:
        deviations[centres] = np.repeat([-0.25, 0.5], 4) @ deviations[rings]
    return deviations


def _mode_shapes(keyword: Keyword, path: Path) -> ModeShapes:
    factors: dict[int, float] = {}
    for line in keyword.rows or [keyword.first_row()]:
        if not 0 < (mode := whole(fields(line)[0], line)) <= 200:
            raise line.fault(message("needs_mode"))
        factors[mode] = factors.get(mode, 0.0) + reals(line, 2)[1]
    name = keyword.option("FILE").replace("\\", "/").rpartition("/")[2].removesuffix(".fil")
    step = whole(keyword.options.get("STEP", ""), keyword.line, 1)
    return ModeShapes(path.parent / f"{name}.inp", step, factors)
