"""What the cores give: for ten load cases, and beside a process that keeps one of them busy."""

import subprocess
import sys
import time
import tomllib
from typing import Any

import platewise
from benchmarks.timing import in_turn, python_process, ratio
from platewise.starting import STARTERS

LOAD_CASES = 10


def _corner_under(count: int) -> dict[str, Any]:
    """No load case is a multiple of another."""
    case = tomllib.loads((STARTERS / "corner.toml").read_text(encoding="utf-8"))
    axial = [f"{1000 * number - 3000} kN" for number in range(1, count)]
    others = [{"name": force, "corner.axial": force} for force in axial]
    return case | {"load_case": [{"name": "as given"}, *others]}


def _load_cases() -> None:
    def timed(count: int) -> tuple[float | None, float]:
        start = time.perf_counter()
        return platewise.run(_corner_under(count)).load_factor, time.perf_counter() - start

    timed(1)
    one, many = in_turn({"one": lambda: timed(1), "many": lambda: timed(LOAD_CASES)})
    print(
        f"The starting corner takes {one.median:.2f} s. "
        f"{LOAD_CASES} load cases take {ratio(many.seconds, one.seconds)} times as long."
    )


def _beside_a_busy_process() -> None:
    def processor(**environment: str) -> tuple[None, float]:
        command = "-m", "platewise", "run", str(STARTERS / "girder.toml")
        return None, python_process(*command, environment=environment).processor

    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as busy:
        try:
            alone = {"PLATEWISE_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
            usual, single = in_turn({"usual": processor, "single": lambda: processor(**alone)})
        finally:
            busy.kill()
    print(
        "Beside a busy process, the starting girder takes "
        f"{ratio(usual.seconds, single.seconds)} times the processor time of a run on one thread."
    )


def main() -> None:
    _load_cases()
    _beside_a_busy_process()


if __name__ == "__main__":
    main()
