"""platewise beside OpenSeesPy, CalculiX and ANYsolver: processor time, one thread each.

Each solver gets a ladder of meshes. Its cheapest rung within the tolerance is then timed again,
in turn with ours. The ladders are drawn in `error-against-time.png`, in the working folder.
"""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from threadpoolctl import threadpool_limits

from benchmarks import models
from benchmarks.models import PLATE, plate_case
from benchmarks.solvers import anysolver, ccx, opensees, our_case, ours
from benchmarks.timing import ROUNDS, Run, Timed, in_turn, ratio
from fem.model import Model
from fem.solver.warmup import ensure_compiled
from fem.structures.plate.model import plate_model
from platewise.reports.charts import MARKERS, chart, to_png

US = "platewise"
SOLVERS = (US, "OpenSees ASDShellQ4", "OpenSees ShellNLDKGQ", "CalculiX S8R", "ANYsolver")
Ladders = dict[str, dict[str, Run | None]]


@dataclass(frozen=True)
class Contest:
    title: str
    reference: float
    tolerance: float
    default: str
    """Our rung at the default settings."""
    ladders: Ladders
    rounds: int = ROUNDS

    def error(self, timed: Timed) -> float:
        return float("inf") if timed.answer is None else timed.answer / self.reference - 1


def _softly_held(model: Model) -> Model:
    """CalculiX's bricks converge sooner when the edges' rotations are left free."""
    supports = (replace(held, dofs=tuple(d for d in held.dofs if d < 3)) for held in model.supports)
    return replace(model, supports=tuple(supports))


def _plate() -> Contest:
    halves = {
        f"half of {n} x {n}": plate_model(PLATE, (n, n), half=True) for n in (4, 6, 8, 12, 20)
    }
    fine, coarse = dict(list(halves.items())[1:]), dict(list(halves.items())[:3])
    our_rungs = {f"half of {n} x {n}": our_case(plate_case((n, n))) for n in (6, 8, 12, 24)}
    ladders: Ladders = {
        US: {"default": our_case(plate_case()), **our_rungs},
        "OpenSees ASDShellQ4": {name: opensees(model, 8) for name, model in fine.items()},
        "OpenSees ShellNLDKGQ": {
            name: opensees(model, 8, "ShellNLDKGQ") for name, model in fine.items()
        },
        "CalculiX S8R": {name: ccx(_softly_held(model), 2, 3) for name, model in coarse.items()},
        "ANYsolver": {f"{n} x {n}": anysolver(n) for n in (8, 16)},
    }
    # Runs this short scatter widely.
    return Contest("Plate", models.PLATE_KU, 0.005, "default", ladders, rounds=11)


def _by_level(
    title: str, reference: float, tolerance: float, levels: Mapping[str, tuple[int, ...]]
) -> Contest:
    build = getattr(models, title.lower())
    makers = {
        US: lambda level: ours(partial(build, level)),
        "OpenSees ASDShellQ4": lambda level: opensees(build(level), 8),
        "OpenSees ShellNLDKGQ": lambda level: opensees(build(level), 8, "ShellNLDKGQ"),
        "CalculiX S8R": lambda level: ccx(build(level), 1.5, 2),
    }
    ladders = {
        name: {f"level {level}": makers[name](level) for level in own}
        for name, own in levels.items()
    }
    return Contest(title, reference, tolerance, "level 0", ladders)


def _brace() -> Contest:
    levels = {
        "OpenSees ASDShellQ4": (-1, 0, 1),
        "OpenSees ShellNLDKGQ": (-1, 0),
        "CalculiX S8R": (-1,),
    }
    return _by_level("Brace", models.BRACE_FACTOR, 0.01, {US: (-1, 0, 1), **levels})


def same_mesh() -> None:
    model = plate_model(PLATE, (16, 16))
    runs = {
        US: our_case(plate_case((16, 16), symmetry=False)),
        "OpenSees ASDShellQ4, 22 steps to the peak": opensees(model, 22),
        "OpenSees ASDShellQ4, 8 steps to the peak": opensees(model, 8),
        "ANYsolver": anysolver(16),
    }
    us, *others = in_turn({name: run for name, run in runs.items() if run})
    print(f"The whole plate on 16 x 16 elements: {US} {us.answer:.4f} in {us.median:.3f} s")
    for peer in others:
        times = ratio(peer.seconds, us.seconds)
        print(f"  {peer.name}: {peer.answer:.4f} in {peer.median:.2f} s, {times} times ours")


def hold(contest: Contest) -> dict[str, list[Timed]]:
    print(f"\n{contest.title}, within {contest.tolerance:.1%} of {contest.reference}:")
    ladders, finalists = {}, {}
    for solver, rungs in contest.ladders.items():
        runs = {name: run for name, run in rungs.items() if run}
        ladders[solver] = in_turn(runs, rounds=3 if solver == US else 1)
        for rung in ladders[solver]:
            print(f"  {solver}, {rung.name}: {contest.error(rung):+.2%} in {rung.median:.3f} s")
        good = [rung for rung in ladders[solver] if abs(contest.error(rung)) <= contest.tolerance]
        if good:
            best = min(good, key=lambda rung: rung.median)
            finalists[f"{solver}, {best.name}"] = runs[best.name]
    default = contest.ladders[US][contest.default]
    assert default
    timed = in_turn({f"{US}, {contest.default}": default, **finalists}, contest.rounds)
    for us in (each for each in timed if each.name.startswith(US)):
        print(f"  Over {us.name} ({us.median:.3f} s):")
        for peer in (each for each in timed if not each.name.startswith(US)):
            print(f"    {peer.name} ({peer.median:.2f} s): {ratio(peer.seconds, us.seconds)}")
    return ladders


def main() -> None:
    os.environ["PLATEWISE_THREADS"] = "1"
    ensure_compiled(print)
    with threadpool_limits(1), chart(2, size=(9.0, 3.6)) as (figure, panels):
        same_mesh()
        for axes, make in zip(panels, (_plate, _brace), strict=True):
            contest = make()
            for solver, rungs in hold(contest).items():
                style = SOLVERS.index(solver)
                found = sorted((r.median, 100 * contest.error(r)) for r in rungs if r.answer)
                if found:
                    points = zip(*found, strict=True)
                    axes.plot(*points, marker=MARKERS[style], color=f"C{style}", label=solver)
            axes.axhspan(-100 * contest.tolerance, 100 * contest.tolerance, color="0.9", zorder=0)
            axes.set(title=contest.title, xscale="log", xlabel="Processor time (s)")
        panels[0].set_ylabel("Error in the strength (%)")
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    Path("error-against-time.png").write_bytes(to_png(figure, dpi=130))
    del os.environ["PLATEWISE_THREADS"]
