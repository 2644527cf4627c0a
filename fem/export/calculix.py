"""Running a model through CalculiX (`ccx`) and reading its answer."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from fem.errors import AnalysisError
from fem.export.guide import buckling_scale, expected_peak
from fem.export.inp import LAYERS, LOAD_CELL, ExpectedPeak, ExportedDeck, deck
from fem.model import Model
from meshes.mesh import Floats
from meshes.words import message

FALL = 0.005
"""The load must drop by this share before its highest value counts as a peak."""


@dataclass(frozen=True)
class Displacements:
    displacement: Floats
    """(nodes, 3)"""
    cpu_seconds: float


@dataclass(frozen=True)
class Factors:
    factors: Floats
    cpu_seconds: float


@dataclass(frozen=True)
class Collapse:
    """`load_factor` is None unless the load fell beyond it."""

    status: Literal["peak", "rising", "not_converged"]
    load_factor: float | None
    highest_load_factor: float
    cpu_seconds: float


@dataclass(frozen=True)
class Printout:
    text: str
    log: str
    finished: bool
    cpu_seconds: float

    def or_fail(self) -> str:
        if not self.finished:
            errors = re.findall(r"\*ERROR.*(?:\n {3,}.*)*", self.log) or [self.log[-300:]]
            raise AnalysisError(message("calculix_failed", split=" ".join(errors[0].split())))
        return self.text


def run_linear(model: Model) -> Displacements:
    return _displacements(deck(model, "linear"))


def run_nonlinear(model: Model, *, layers: int = LAYERS) -> Displacements:
    return _displacements(deck(model, "nonlinear", layers=layers))


def run_buckling(model: Model, modes: int = 3, *, load_scale: float | None = None) -> Factors:
    scale = buckling_scale(model) if load_scale is None else load_scale
    printout = run(deck(model, "buckling", modes=modes, load_scale=scale).text)
    return Factors(scale * buckling_factors(printout.or_fail()), printout.cpu_seconds)


def run_collapse(
    model: Model, peak: ExpectedPeak | None = None, *, layers: int = LAYERS, timeout: float = 3600
) -> Collapse:
    """Without `peak` (see `expected_peak`), our own solver runs first to size the increments."""
    if peak is None:
        from fem.solver.collapse import collapse

        peak = expected_peak(collapse(model))
    job = deck(model, "collapse", layers=layers, peak=peak)

    def fallen(text: str) -> bool:
        factors = _load_factors(job, text)
        top = max(factors, default=0.0)
        return top > 0.2 * peak.load_factor and factors[-1] < (1 - FALL) * top

    printout = run(job.text, until=fallen, timeout=timeout)
    factors = _load_factors(job, printout.text)
    if not factors:
        printout.or_fail()
    top = max(factors)
    if fallen(printout.text):
        return Collapse("peak", top, top, printout.cpu_seconds)
    status: Literal["rising", "not_converged"] = "rising" if printout.finished else "not_converged"
    return Collapse(status, None, top, printout.cpu_seconds)


def run(
    text: str, *, until: Callable[[str], bool] | None = None, timeout: float = 3600
) -> Printout:
    """Run a deck on one thread. CalculiX never stops at a peak, so `until` watches its printout."""
    program = shutil.which("ccx")
    if program is None:
        raise AnalysisError(message("calculix_ccx_not_installed"))
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "GFORTRAN_UNBUFFERED_ALL": "1"}
    before, deadline = _children_seconds(), time.monotonic() + timeout
    with tempfile.TemporaryDirectory() as name:
        deck_file, dat, log = (Path(name, f"job.{suffix}") for suffix in ("inp", "dat", "log"))
        # Nobody will see the pictures, and writing them takes time.
        deck_file.write_text(text.replace("*NODE FILE\nU\n", ""))
        dat.touch()
        with log.open("w") as stream:
            process = subprocess.Popen(
                [program, "job"], cwd=name, env=environment, stdout=stream, stderr=stream
            )
            try:
                while process.poll() is None and time.monotonic() < deadline:
                    time.sleep(0.05)
                    if until and until(_read(dat)):
                        break
            finally:
                process.kill()
                process.wait()
        messages = _read(log)
        finished = process.returncode == 0 and "*ERROR" not in messages
        return Printout(_read(dat), messages, finished, _children_seconds() - before)


def buckling_factors(printout: str) -> Floats:
    table = printout.partition("B U C K L I N G")[2].partition("displacements")[0]
    return np.array(re.findall(r"^ +\d+ +(\S+) *$", table, re.MULTILINE), dtype=float)


def last_displacements(printout: str) -> dict[int, Floats]:
    block = printout.rpartition("displacements (vx,vy,vz)")[2]
    # Fortran drops the E of an exponent that has three digits.
    block = re.sub(r"(\d)([-+]\d{3})", r"\1E\2", block)
    rows = re.findall(r"^ +(\d+) +(\S+) +(\S+) +(\S+) *$", block, re.MULTILINE)
    return {int(node): np.array(values, dtype=float) for node, *values in rows}


def _displacements(job: ExportedDeck) -> Displacements:
    printout = run(job.text)
    found = last_displacements(printout.or_fail())
    moved = np.array([found.get(node, np.zeros(3)) for node in job.nodes])
    return Displacements(moved, printout.cpu_seconds)


def _load_factors(job: ExportedDeck, printout: str) -> tuple[float, ...]:
    if job.control == "displacement":
        rows = re.findall(LOAD_CELL + r" and time +(\S+)\s+(\S+) +\S+ +\S+\n", printout)
        return tuple(job.scale * float(force) for at, force in rows if float(at) > job.start)
    times = map(float, re.findall(r"NALL and time +(\S+)\n", printout))
    return tuple(job.scale * (at - job.start) for at in times if at > job.start)


def _read(path: Path) -> str:
    try:
        return path.read_text(errors="replace")
    except FileNotFoundError:  # CalculiX deletes its old files as it starts
        return ""


def _children_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system
