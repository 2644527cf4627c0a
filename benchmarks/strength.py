"""How far a strength can be trusted, on seeded random cases.

    python -m benchmarks.strength search|bound|answers COUNT [KIND ...] [--first SEED]

search: the default imperfection against a brute-force search over single modes and pairs.
bound: `error_bound` against a run with steps, and if it is affordable elements, a quarter as long.
answers: whether each case gives a strength, or says why not.
"""

import argparse
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from benchmarks import random_cases
from fem import strain_limits
from fem.analysis.driver import analyse
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings, Tolerances
from fem.analysis.shapes import ShapeLibrary
from fem.analysis.starts import Level, Start
from fem.analysis.study import Study, tolerances_of
from fem.solver.collapse import AsymmetricError, collapse
from meshes.mesh import Floats
from platewise.cases.solving import problem_of

KINDS = {
    kind.__name__: kind
    for kind in (
        random_cases.plate,
        random_cases.brace,
        random_cases.panel,
        random_cases.girder,
        random_cases.corner,
        random_cases.gusset,
        random_cases.box_girder,
    )
}
DETAILS = "girder", "corner", "gusset", "box_girder", "panel"
MODES, LEADERS = 10, 3
"""Brute force tries so many modes alone, and each as the follower of the weakest few."""
MOST_FINE_ELEMENTS = 14_000
"""If elements a quarter as long would be more than this, they are half as long."""


def problems(
    kinds: list[str], seeds: range, level: int, most_elements: int
) -> Iterator[tuple[str, Problem]]:
    """The kinds take turns. Draws with more elements than is affordable are passed over."""
    for seed in seeds:
        name = kinds[seed % len(kinds)]
        drawn = map(problem_of, random_cases.cases(KINDS[name], seed))
        small = (each for each in drawn if each.build(level).mesh.element_count <= most_elements)
        if problem := next(small, None):
            yield f"{name} {seed}", problem


def brute_force(problem: Problem, level: int, ceiling: float) -> tuple[float, str]:
    """The lowest strength under `ceiling`, with the modes that give it."""
    mesh = Level(problem, level, MODES)
    library = ShapeLibrary(mesh.built(), tolerances_of(problem, Settings()) or Tolerances())
    alternatives = [""] if problem.fills_tolerances else mesh.alternatives
    library.take(mesh.buckling)

    def strength(alternative: str, shape: Floats) -> float:
        model = mesh.model(Start(alternative, shape=shape, replaces=problem.fills_tolerances))
        path = collapse(model, end=ceiling, strain_limit=problem.strain_limit, keep_states=False)
        return path.load_factor or ceiling

    signed = {
        f"{sign * number:+}": sign * mode.values
        for (number, mode), sign in product(enumerate(library.modes, 1), (1, -1))
    }
    alone = {key: strength(key[0], signed[key[1]]) for key in product(alternatives, signed)}
    found = {name: value for (_, name), value in sorted(alone.items(), key=lambda item: -item[1])}
    for alternative, leader in sorted(alone, key=alone.__getitem__)[:LEADERS]:
        for name in (name for name in signed if name[1:] != leader[1:]):
            pair = library.largest(library.modes[0].name, signed[leader] + 0.7 * signed[name])
            found[leader + name] = strength(alternative, pair.values)
    return min((value, name) for name, value in found.items()) if found else (ceiling, "no modes")


def search(kinds: list[str], seeds: range, level: int, most_elements: int) -> None:
    excesses = []
    for name, problem in problems(kinds or list(DETAILS), seeds, level, most_elements):
        default = analyse(problem, Settings.bare(level)).load_factor
        if default is None:
            print(f"{name}: not converged")
            continue
        least, modes = brute_force(problem, level, 1.05 * default)
        excesses.append(default / least - 1)
        print(f"{name}: {default:.4f}; brute force {least:.4f} ({modes}): {excesses[-1]:+.1%}")
    over = sum(excess > 0.02 for excess in excesses)
    print(
        f"{over} of {len(excesses)} are over 2 % above brute force; the most {max(excesses):+.1%}"
    )


def bound(kinds: list[str], seeds: range, level: int, most_elements: int) -> None:
    rows = []
    for name, problem in problems(kinds or list(KINDS), seeds, level, most_elements):
        settings = Settings(level=level, modes=0, keep_states=False)
        default = analyse(problem, settings)
        if not (default.load_factor and default.error_bound):
            print(f"{name}: no bound")
            continue
        levels = 2 if 16 * default.model.mesh.element_count <= MOST_FINE_ELEMENTS else 1
        finer = _far_finer(problem, replace(settings, error_estimate=False), levels)
        if finer is None:
            print(f"{name}: the finer run did not converge")
            continue
        rows.append((default.load_factor / finer - 1, default.error_bound))
        print(
            f"{name}: error {rows[-1][0]:+.2%}, bound {rows[-1][1]:.2%}, "
            f"mesh {default.mesh_error:+.2%}, {levels} levels finer, "
            f"plastic strain {default.state.plastic_strain.max() if default.state else 0:.3f}"
        )
    errors, bounds = np.array(rows).T
    print(
        f"covered {np.sum(np.abs(errors) <= bounds)} of {len(rows)}; median {np.median(bounds):.2%}"
    )


def _far_finer(problem: Problem, settings: Settings, levels: int) -> float | None:
    """With the imperfection that the default found, to just past a peak near the default's."""

    def strength(halved: bool) -> float | None:
        study = Study(problem, settings, None, halved)
        default, part = study.solve(), study.part
        assert study.chosen and default.load_factor
        model = Level(part, settings.level + levels).model(study.chosen.start)
        solve = partial(
            collapse,
            stride=0.25,
            strain_limit=strain_limits.allowed(problem.strain_limit, model.materials),
            final_above=np.inf if default.first_peak else 0.9 * default.load_factor,
            keep_states=False,
        )
        return (part.follow(model, solve) if part.follow else solve(model)).load_factor

    try:
        return strength(problem.half is not None)
    except AsymmetricError:
        return strength(halved=False)


def answers(kinds: list[str], seeds: range, level: int, most_elements: int) -> None:
    outcomes: Counter[str] = Counter()
    for name, problem in problems(kinds or list(KINDS), seeds, level, most_elements):
        solution = analyse(problem, Settings.bare(level))
        outcomes[solution.status] += 1
        if solution.load_factor is None:
            print(f"{name}: {solution.warnings[-1]}")
    print(dict(outcomes))


if __name__ == "__main__":
    studies = {study.__name__: study for study in (search, bound, answers)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("count", type=int)
    parser.add_argument("kinds", nargs="*")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument(
        "--level", type=int, default=0, help="of the mesh; -1 is four times as quick"
    )
    parser.add_argument("--elements", type=int, default=5000, help="the most in any case")
    given = parser.parse_args()
    seeds = range(given.first, given.first + given.count)
    studies[given.study](given.kinds, seeds, given.level, given.elements)
    print(f"{time.process_time():.0f} s of processor time")
