"""A Nastran deck, whole. Each card is understood, harmless, or refused."""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from fem.analysis.settings import AnalysisType
from fem.decks.abaqus_steps import OTHER_SUPPORTS, large_deflection_added
from fem.decks.deck import Deck, Hold, Step, Unknown
from fem.decks.history import as_preload, following
from fem.decks.nastran_control import BUCKLING, NONLINEAR, STATIC, Control, Subcase
from fem.decks.nastran_loads import LoadSet
from fem.decks.nastran_structure import equation_of, named, read_links, read_steel
from fem.decks.skeleton import Skeleton, not_read
from meshes.importing.access import Access
from meshes.importing.files import checked
from meshes.importing.nastran import vocabulary
from meshes.importing.nastran.cards import Card
from meshes.importing.nastran.shells import BulkMesh
from meshes.words import message


def read_nastran_deck(path: Path, access: Access) -> Deck:
    deck = BulkMesh(path, access)
    control = Control(deck.bulk)
    idle = *vocabulary.HARMLESS, *vocabulary.ONLY_IF_USED, *vocabulary.MASSES
    for name, cards in deck.bulk.cards.items():
        if name not in (*vocabulary.READ, *vocabulary.LINES, *vocabulary.OTHER_LOADS, *idle):
            raise not_read(cards[0].line, name)
        for card in cards if name not in vocabulary.MESH else ():
            card.refuse_unknown_fields()
    for name, line in deck.draft.first_lines.items():
        raise not_read(line, name)
    skeleton = Skeleton(checked(path, deck.draft, 1.0, merge=0, has_links=True))
    for name in skeleton.imported.unsupported:
        raise not_read(deck.bulk["CBAR"][0].line, name)
    read_steel(deck, skeleton)
    read_links(deck, skeleton)
    return skeleton.deck("Nastran", _Subcases(deck, skeleton, control).steps())


class _Subcases:
    def __init__(self, deck: BulkMesh, skeleton: Skeleton, control: Control) -> None:
        self._deck, self._skeleton, self._control = deck, skeleton, control
        self._yields = any(material.curve for material in skeleton.materials)
        self._equations = {
            subcase.number: tuple(
                equation_of(skeleton, mpc) for mpc in self._set(subcase.get("MPC"), "MPC")
            )
            for subcase in control.subcases
        }
        self._totals: dict[int, Step] = {}

    def steps(self) -> list[Step]:
        control, steps = self._control, []
        statics = [each for each in control.subcases if control.solution_of(each) == STATIC]
        history: list[Step] = []
        for subcase in control.subcases:
            solution = control.solution_of(subcase)
            if solution == BUCKLING:
                steps.append(self._buckling(subcase, statics))
                continue
            if (
                command := subcase.own.get("STATSUB") or subcase.get("PRELOAD")
                if solution == STATIC and control.solution != BUCKLING
                else None
            ):
                raise not_read(command.line, message("static_analysis_after_preload"))
            total = self._total(subcase)
            if solution == NONLINEAR:
                total = self._nonlinear(subcase, total)
                steps.append(following(total, history, self._yields, subcase.line))
                history.append(total)
            else:
                steps.append(total)
        if control.solution == BUCKLING and all(step.type != "buckling" for step in steps):
            raise control.subcases[-1].line.fault(message("sol_needs_method"))
        return steps

    def _set(self, command: Card | None, kinds: str) -> list[Card]:
        """The cards of the set that a command selects, through any SPCADD or MPCADD."""
        if not command:
            return []
        sets = defaultdict(list)
        for card in self._deck.bulk[kinds]:
            sets[card.integer(1)].append(card)
        first = {number: cards[0] for number, cards in sets.items()}
        unions = [
            c for c in self._deck.bulk[f"{kinds[:3]}ADD"] if c.integer(1) == command.integer(1)
        ]
        users = [(card, i) for card in unions for i in range(2, len(card.fields)) if card.text(i)]
        numbers = (named(first, *user, kinds[:3]).integer(1) for user in users or [(command, 1)])
        return [card for number in dict.fromkeys(numbers) for card in sets[number]]

    def _hold(
        self, held: dict[Unknown, Hold], number: int, card: Card, index: int, hold: Hold
    ) -> None:
        """`index` is the field of the components."""
        if (node := self._skeleton.find(number, card.line)) is not None:
            held.update({(node, dof): hold for dof in card.components(index)})
        elif hold.value:
            self._skeleton.loaded_node(number, card.line)

    def _held(
        self, command: Card | None, movements: list[tuple[Card, float]]
    ) -> dict[Unknown, Hold]:
        held: dict[Unknown, Hold] = {}
        for grid in self._deck.bulk["GRID"]:
            if (card := self._deck.systems.grid_field(grid, 7)).text(7):
                self._hold(held, grid.integer(1), card, 7, Hold(0.0, "GRID"))
        supports = [(card, 1.0) for card in self._set(command, "SPC1 SPC")]
        for card, factor in supports + movements:
            name = f"{card.fields[0].rstrip('1').lower()}_{card.integer(1)}"
            if card.fields[0] == "SPC1":
                if not (numbers := card.listed(3, self._deck.grids)):
                    self._skeleton.holds_nothing(name)
                for number in numbers:
                    self._hold(held, number, card, 2, Hold(0.0, name))
                continue
            for i in filter(card.text, (2, 5)):
                self._hold(
                    held, card.integer(i), card, i + 1, Hold(factor * card.real(i + 2), name)
                )
        return self._skeleton.held_with_centres(held)

    def _total(self, subcase: Subcase) -> Step:
        if subcase.number not in self._totals:
            mass_scale = self._control.value("WTMASS", 1.0)
            loads = LoadSet(self._deck, self._skeleton, subcase.get("LOAD"), mass_scale)
            held, equations = (
                self._held(subcase.get("SPC"), loads.movements),
                self._equations[subcase.number],
            )
            self._totals[subcase.number] = Step(
                str(subcase.number), "linear", held, loads.load, equations=equations
            )
        return self._totals[subcase.number]

    def _buckling(self, subcase: Subcase, statics: list[Subcase]) -> Step:
        def static(command: Card) -> Step:
            numbers = {each.number: Card([], each.line) for each in statics}
            named(numbers, command, 1, message("static_subcase"))
            return self._total(next(each for each in statics if each.number == command.integer(1)))

        preload = subcase.get("PRELOAD")
        others = [each for each in statics if not preload or each.number != preload.integer(1)]
        stressed = (
            static(own)
            if (own := subcase.get("STATSUB"))
            else self._total((others or [subcase])[0])
        )
        if subcase.get("SPC") and self._held(subcase.get("SPC"), []).keys() != stressed.held.keys():
            raise not_read(subcase.line, OTHER_SUPPORTS)
        before = static(preload) if preload else None
        alike = not subcase.get("MPC") or self._equations[subcase.number] == stressed.equations
        if not alike or (before and before.held.keys() != stressed.held.keys()):
            raise not_read(subcase.line, OTHER_SUPPORTS)
        modes = 0
        if command := subcase.get("METHOD"):
            method = named(self._deck.bulk.by_number("EIGRL EIGB"), command, 1, "EIGRL")
            modes = method.integer(4 if method.fields[0] == "EIGRL" else 6, 0)
        name, constant = str(subcase.number), as_preload(before, subcase.line)
        return replace(
            stressed,
            name=name,
            type="buckling",
            preload=constant,
            modes=modes if modes > 0 else None,
        )

    def _nonlinear(self, subcase: Subcase, total: Step) -> Step:
        control, bulk = self._control, self._deck.bulk
        if method := subcase.get("METHOD"):
            raise not_read(method.line, message("buckling_within_sol"))
        large, increments = control.value("LGDISP", -1) > 0, subcase.get("NLPARM")
        by_arc_length = increments and increments.integer(1) in bulk.by_number("NLPCI")
        if not (large or self._yields):
            return total
        kind: AnalysisType = "collapse" if by_arc_length else "nonlinear"
        return replace(
            total, type=kind, warnings=() if large else (large_deflection_added(total.name),)
        )
