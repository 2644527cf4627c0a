"""Details as users get them, beside one analysis by another solver: processor time, one thread.

Our run finds the modes, seeks the weakest imperfection and bounds its error. A peer is handed the
model with that imperfection, and is told where to expect the peak. Its mesh is refined until it
lies within the tolerance of our strength, less our mesh error. It runs once, as it takes minutes.
"""

import os
import sys
import tomllib
from collections.abc import Callable
from functools import partial
from typing import Any

from benchmarks.solvers import ccx, opensees, our_case, ours
from benchmarks.timing import Run, in_turn
from fem.analysis.settings import Settings
from fem.analysis.starts import Level
from fem.analysis.study import Study
from fem.model import Model
from fem.solver.threads import quiet_blas
from fem.solver.warmup import ensure_compiled
from platewise.cases.loading import load_case
from platewise.cases.solving import problem_of
from platewise.starting import STARTERS

TOLERANCE = 0.02
TUBE_ON_A_TAB = {
    "start": [100, 0],
    "angle": 0,
    "width": 200,
    "throat": 5,
    "force": "250 kN",
    "section": "BOX125x125x6x6",
    "span": 2300,
    "tab": {"width": 200, "thickness": 16, "gap": 25, "slot": 200},
}
GUSSET = {
    "outline": [[0, -150], [300, -150], [300, 150], [0, 150]],
    "thickness": 10,
    "held": [[[0, -150], [0, 150]]],
    "member": [TUBE_ON_A_TAB],
}


def _case(kind: str) -> dict[str, Any]:
    if kind == "gusset":
        return {"material": {"grade": "SM400"}, "gusset": GUSSET}
    return tomllib.loads((STARTERS / f"{kind}.toml").read_text(encoding="utf-8"))


def _peers(model: Model) -> dict[str, Callable[[Model], Run | None]]:
    """OpenSees lacks the ties that most templates need."""
    peers: dict[str, Callable[[Model], Run | None]] = {
        "CalculiX S8R": partial(ccx, stride=1.5, layers=2)
    }
    if not (model.ties or model.connectors):
        for element in "ASDShellQ4", "ShellNLDKGQ":
            peers[f"OpenSees {element}"] = partial(opensees, steps=8, element=element)
    return peers


def hold(kind: str) -> None:
    case = _case(kind)
    problem = problem_of(load_case(case))
    study = Study(problem, Settings(keep_states=False), None)
    found = study.solve()
    assert study.chosen and found.load_factor and found.mesh_error is not None
    converged = found.load_factor * (1 - found.mesh_error)
    runs = {"whole": our_case(case), "one": ours(lambda: found.model)}
    whole, one = (timed.median for timed in in_turn(runs))
    print(
        f"{kind}: {found.mesh_error:+.2%} in {whole:.2f} s; its last analysis {one:.2f} s",
        flush=True,
    )
    for name, peer in _peers(found.model).items():
        for level in range(problem.coarsest, 1):
            if not (run := peer(Level(problem, level).model(study.chosen.start))):
                break
            strength, seconds = run()
            error = strength / converged - 1 if strength else float("nan")
            print(
                f"  {name}, level {level}: {error:+.2%} in {seconds:.1f} s, which is "
                f"{seconds / whole:.3g} times our run and {seconds / one:.3g} times that analysis",
                flush=True,
            )
            if abs(error) <= TOLERANCE:
                break


def main(*kinds: str) -> None:
    os.environ["PLATEWISE_THREADS"] = "1"
    ensure_compiled(print)
    with quiet_blas():
        for kind in kinds or ("corner", "girder", "gusset"):
            hold(kind)


if __name__ == "__main__":
    main(*sys.argv[1:])
