"""How time and memory grow with the model, what a second thread gives, and large eigenproblems."""

import json
import time
from dataclasses import replace

import platewise
from benchmarks.models import PLATE, girder, plate_case
from benchmarks.timing import ROUNDS, Usage, in_turn, python_process, ratio
from fem.export.calculix import run_buckling
from fem.solver.buckling import buckle
from fem.solver.collapse import collapse
from fem.solver.warmup import ensure_compiled
from fem.structures.plate.model import plate_model

ONE_THREAD = {"PLATEWISE_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
FLAT = replace(PLATE, deflection=0.0)
QUARTER_MILLION, MILLION = 2.85, 3.86
"""The girder's mesh levels with so many unknowns."""


def plate(count: int) -> None:
    found = platewise.run(plate_case((count, count), symmetry=False)).as_json()
    print(json.dumps([found[key] for key in ("dofs", "iterations", "cpu_seconds", "Ku")]))


def large_girder(level: float = QUARTER_MILLION) -> None:
    ensure_compiled()
    model, start = girder(level), time.perf_counter()
    path = collapse(model)
    print(json.dumps([path.dofs, path.iterations, time.perf_counter() - start, path.load_factor]))


def ten_modes() -> None:
    ensure_compiled()
    start = time.process_time()
    factors = buckle(plate_model(FLAT, (100, 100)), 10).factors
    print(json.dumps([factors[-1], time.process_time() - start]))


def _call(function: str, **environment: str) -> tuple[Usage, list[float]]:
    code = f"from benchmarks import scale; scale.{function}"
    usage = python_process("-c", code, environment=environment)
    return usage, json.loads(usage.printed)


def _growth() -> None:
    each = []
    for count in 32, 102:
        runs = [_call(f"plate({count})", **ONE_THREAD) for _ in range(3)]
        usage, (dofs, iterations, seconds, strength) = runs[0]
        each.append([figures[2] / figures[1] for _, figures in runs])
        print(
            f"{count} x {count}: {dofs:,} unknowns, Ku {strength:.4f}, {iterations} iterations, "
            f"{seconds:.2f} s, {usage.megabytes:.0f} MB"
        )
    print(f"An iteration takes {ratio(each[1], each[0])} times as long.")


def _modes() -> None:
    # CalculiX makes each S8R a brick, so that 54 x 54 of them have 60,000 unknowns too.
    model = plate_model(FLAT, (54, 54))

    def ours() -> tuple[float, float]:
        tenth, seconds = _call("ten_modes()", **ONE_THREAD)[1]
        return tenth, seconds

    def theirs() -> tuple[float, float]:
        found = run_buckling(model, 10, load_scale=1.0)
        return found.factors[9], found.cpu_seconds

    us, peer = in_turn({"platewise": ours, "CalculiX": theirs})
    print(
        f"Ten modes at 60,000 unknowns: the tenth is {us.answer:.3f} in {us.median:.2f} s; "
        f"CalculiX {peer.answer:.3f} in {peer.median:.2f} s, "
        f"{ratio(peer.seconds, us.seconds)} times ours."
    )


def _threads() -> None:
    walls: dict[str, list[float]] = {"1": [], "2": []}
    for threads in [*walls] * ROUNDS:
        usage, figures = _call("large_girder()", **ONE_THREAD | {"PLATEWISE_THREADS": threads})
        dofs, iterations, wall, strength = figures
        walls[threads].append(wall)
        print(
            f"Girder of {dofs:,} unknowns on {threads} thread(s): load factor {strength:.4f}, "
            f"{iterations} iterations, {wall:.1f} s wall, {usage.megabytes:.0f} MB"
        )
    print(f"Two threads are {ratio(walls['1'], walls['2'])} times as fast as one.")


def million() -> None:
    """One round only, since it takes minutes. It needs a machine with 16 GB."""
    walls = []
    for level in QUARTER_MILLION, MILLION:
        usage, (dofs, iterations, wall, strength) = _call(f"large_girder({level})")
        walls.append(wall)
        print(
            f"Girder of {dofs:,} unknowns: load factor {strength:.4f}, {iterations} iterations, "
            f"{wall:.1f} s wall, {usage.megabytes:.0f} MB",
            flush=True,
        )
    print(f"The larger takes {walls[1] / walls[0]:.1f} times as long.")


def main() -> None:
    ensure_compiled(print)
    _growth()
    _modes()
    _threads()
    million()
