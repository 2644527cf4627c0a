"""Reading a deck of any known program, and choosing what of it to analyse."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from fem.decks.abaqus import read_inp_deck
from fem.decks.deck import Deck, Step
from fem.decks.nastran import read_nastran_deck
from fem.errors import ModelError
from meshes.importing.access import Access
from meshes.importing.draft import listed
from meshes.importing.files import NASTRAN, reading
from meshes.words import Words, message

SUFFIXES = (".inp", *NASTRAN)


def read_deck(path: Path, access: Access | None = None, program: str | None = None) -> Deck:
    """In its own units. `program`, abaqus or calculix, settles what an .inp leaves open.

    Raises MeshError, with the line, for anything that could change the answer and is not read.
    """
    access = access or Access()
    # Overflow is found and refused where a number is used.
    with reading(path), np.errstate(all="ignore"):
        if path.suffix.lower() in NASTRAN:
            return read_nastran_deck(path, access)
        return read_inp_deck(path, access, program)


def step_named(deck: Deck, name: str) -> Step:
    """By its name or, failing that, by its place counted from one."""
    by_place = {str(number): step for number, step in enumerate(deck.steps, 1)}
    steps = by_place | {step.name.casefold(): step for step in deck.steps}
    if name.casefold() not in steps:
        names = listed((step.name for step in deck.steps), 20)
        raise ModelError(message("deck_no_step_steps", name=name, names=names))
    return steps[name.casefold()]


def leading_steps(deck: Deck) -> list[Step]:
    """The loaded steps of the most telling type. The others mostly lead up to these."""
    for kind in ("collapse", "buckling", "nonlinear", "linear"):
        if steps := [step for step in deck.steps if step.type == kind and step.is_loaded]:
            return steps
    if not deck.steps:
        raise ModelError(message("deck_no_step_use"))
    return [deck.steps[-1]]


def source_of_modes(
    deck: Deck, step: Step, access: Access, program: str | None
) -> tuple[Deck, Step, Words]:
    """The buckling step that the deck's imperfection comes from, and a sentence that says so.

    The other job's results are not read: its deck is analysed, or else the step's own loads.
    """
    assert deck.mode_shapes
    file, number = deck.mode_shapes.file, deck.mode_shapes.step
    if not file.is_file():
        said = message("own_modes", stem=file.stem, name=file.name)
        return deck, step, said
    other = replace(read_deck(file, access, program), mode_shapes=None)
    steps = other.steps[number - 1 : number]
    alike = np.array_equal(other.imported.node_indices, deck.imported.node_indices)
    if not (alike and steps and steps[0].type == "buckling"):
        raise ModelError(message("imperfection_step_no_buckling", number=number, name=file.name))
    said = message("modes_of_other_deck", name=file.name)
    return other, steps[0], said
