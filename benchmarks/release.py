"""The starting files beside an earlier commit, in turn: `python -m benchmarks.release [COMMIT]`."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.timing import ROUNDS, Usage, python_process, ratio

RELEASE = "2fba58e"
KINDS = "plate", "gusset", "girder", "corner"
ROOT = Path(__file__).parents[1]
# The first run compiles or loads the kernels, and is not timed.
TIMED = """
import json, sys, time, platewise
platewise.run(sys.argv[1])
runs = 20 if sys.argv[2] == sys.argv[1] else 1
wall, processor = time.perf_counter(), time.process_time()
for _ in range(runs):
    answer = platewise.run(sys.argv[2]).as_json()["load_factor"]
wall, processor = time.perf_counter() - wall, time.process_time() - processor
print(json.dumps([answer, wall / runs, processor / runs]))
"""


def _in(source: Path, *arguments: str, **environment: str) -> Usage:
    paths = [str(source), *os.environ.get("PYTHONPATH", "").split(os.pathsep)]
    environment |= {"PYTHONPATH": os.pathsep.join(paths), "OPENBLAS_NUM_THREADS": "1"}
    environment["PYTHONDONTWRITEBYTECODE"] = ""  # An installed package has its bytecode.
    return python_process("-P", *arguments, environment=environment)


def _starter(source: Path, kind: str) -> str:
    return str(source / "platewise" / "starters" / f"{kind}.toml")


def _analyses(earlier: Path, rounds: int) -> None:
    def run(source: Path, kind: str) -> list[float]:
        """The strength, the wall time and the processor time."""
        files = (_starter(source, name) for name in ("plate", kind))
        return json.loads(_in(source, "-c", TIMED, *files).printed)

    for kind in KINDS:
        runs = [(run(earlier, kind), run(ROOT, kind)) for _ in range(rounds)]
        then, now = (list(zip(*side, strict=True)) for side in zip(*runs, strict=True))
        print(
            f"{kind:7} strength {then[0][0]:.4f} then, {now[0][0]:.4f} now "
            f"in {median(now[1]):.3g} s. Then over now: wall {ratio(then[1], now[1])}, "
            f"processor {ratio(then[2], now[2])}",
            flush=True,
        )


def _commands(earlier: Path, rounds: int) -> None:
    """From the shell: the plate with its report, and the plate with nothing yet compiled."""

    def wall(source: Path, is_first_use: bool) -> float:
        command = "-m", "platewise", "run", _starter(source, "plate")
        with tempfile.TemporaryDirectory() as empty:
            if is_first_use:
                return _in(source, *command, PLATEWISE_CACHE=empty).wall
            return _in(source, *command, "--out", empty).wall

    for title, is_first_use in (("run --out of the plate", False), ("First use", True)):
        runs = [(wall(earlier, is_first_use), wall(ROOT, is_first_use)) for _ in range(rounds)]
        then, now = zip(*runs, strict=True)
        print(f"{title}: {median(now):.3g} s. Then over now: {ratio(then, now)}", flush=True)


def main(commit: str = RELEASE, rounds: int = ROUNDS) -> None:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(
            ["git", "archive", commit], cwd=ROOT, capture_output=True, check=True
        )
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        _analyses(Path(folder), rounds)
        _commands(Path(folder), rounds)


if __name__ == "__main__":
    main(sys.argv[1] if sys.argv[1:] else RELEASE)
