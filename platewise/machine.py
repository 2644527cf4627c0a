"""What this machine has of the things that platewise uses, and how to get the rest."""

import os
import platform
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

from checks.words import message
from platewise.errors import INNER_PACKAGES
from platewise.limits import LIMITS, limit, variable

_REINSTALL = message("install_platewise_again_into")


@dataclass(frozen=True)
class Component:
    """`advice` says how to get what is missing. Without a `required` one, little works."""

    name: str
    ok: bool
    detail: str
    needed_for: str
    advice: str = ""
    required: bool = False


@dataclass(frozen=True)
class Diagnosis:
    """The parts of this machine, and the limits that its environment changes.

    Examples:
        >>> print(platewise.doctor().as_json())  # doctest: +SKIP
    """

    parts: tuple[Component, ...]
    limits: dict[str, int]

    @property
    def ok(self) -> bool:
        """Nothing is missing that every analysis or check needs."""
        return all(part.ok for part in self.parts if part.required)

    def __bool__(self) -> bool:
        return self.ok

    def as_json(self) -> dict[str, Any]:
        """What `platewise doctor --json` prints."""
        return {
            "ok": self.ok,
            "version": metadata.version("platewise"),
            "parts": [asdict(part) for part in self.parts],
            "limits": self.limits,
        }


@dataclass(frozen=True)
class _Probe:
    """`code` prints what it found, or fails. It runs apart, since a broken library may crash."""

    name: str
    needed_for: str
    code: str
    advice: str = ""
    required: bool = False

    def run(self) -> Component:
        try:
            done = subprocess.run(
                [sys.executable, "-P", "-c", self.code],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=180,
            )
            ok, words = done.returncode == 0, done.stderr if done.returncode else done.stdout
            lines = words.decode(errors="replace").strip().splitlines()
            detail = lines[-1] if lines else message("crashed")
        except (OSError, subprocess.TimeoutExpired) as error:
            ok, detail = False, str(error)
        advice = "" if ok else self.advice
        return Component(self.name, ok, detail, self.needed_for, advice, self.required)


def _imports(*modules: str) -> str:
    versions = f"', '.join(f'{{name}} {{version(name)}}' for name in {modules!r})"
    return f"import {', '.join(modules)}\nfrom importlib.metadata import version\nprint({versions})"


_CACHE = """
import sys, tempfile
from pathlib import Path
from fem.kernels.compiling import cache_folder
root = cache_folder().parent
if root.parent == Path(tempfile.gettempdir()) and root.name.startswith("platewise-"):
    sys.exit("no folder is writable, so every run compiles again")
print(root)
"""
_GMSH = """
import sys
from meshes.gmsh_gateway import GmshMissingError, load_gmsh
try:
    print("gmsh", load_gmsh().__version__)
except GmshMissingError as error:
    sys.exit(str(error))
"""
_OPENGL = """
import sys
from platewise.reports.pictures.opengl import ADVICE, has_opengl, has_screen
if not has_opengl():
    sys.exit(f"VTK cannot draw. {ADVICE}")
print("with a screen" if has_screen() else "no screen, so `view` cannot open a window")
"""
_FONT = """
import sys
from platewise.reports.charts import NO_JAPANESE_FONT, japanese_font
print(japanese_font() or sys.exit(NO_JAPANESE_FONT))
"""
_PROBES = (
    _Probe(
        "solver", message("for_analyses"), _imports("numpy", "scipy", "numba"), _REINSTALL, True
    ),
    _Probe(
        "readers",
        message("for_input"),
        _imports("pydantic", "openpyxl", "pint"),
        _REINSTALL,
        True,
    ),
    _Probe(
        "writers",
        message("for_reports"),
        _imports("jinja2", "matplotlib", "pyvista"),
        _REINSTALL,
        True,
    ),
    _Probe("cache", message("quick_start"), _CACHE, message("set_platewise_cache_writable")),
    _Probe("gmsh", message("gussets_geo_step_geometry"), _GMSH),
    _Probe("OpenGL", message("d_png_pictures_view"), _OPENGL),
    _Probe("Japanese font", message("japanese_png_pictures"), _FONT),
    _Probe("dask", "`sweep --scheduler`", _imports("distributed"), "pip install distributed"),
)


def doctor() -> Diagnosis:
    """Each part that platewise uses: whether this machine has it, and how to get it.

    Examples:
        >>> platewise.doctor().ok  # doctest: +SKIP
        True
    """
    limits = {variable(name): limit(name) for name in LIMITS if os.environ.get(variable(name))}
    system = f"{platform.python_version()} on {platform.system()} {platform.machine()}"
    with ThreadPoolExecutor(2) as pool:
        probed = list(pool.map(_Probe.run, _PROBES))
    python = Component("Python", True, system, message("everything"))
    return Diagnosis((python, *probed, _calculix(), _own_names()), limits)


def _calculix() -> Component:
    found = shutil.which("ccx")
    advice = "" if found else message("debian_ubuntu_apt_install")
    needed_for = message("running_what_export_writes")
    return Component("CalculiX", bool(found), found or message("no_ccx_path"), needed_for, advice)


def _own_names() -> Component:
    ours = Path(__file__).resolve().parent.parent
    names = () if Path.cwd().resolve() == ours else ("platewise", *INNER_PACKAGES)
    paths = [path for name in names for path in (f"{name}.py", f"{name}/__init__.py")]
    hiding = [path for path in paths if os.path.exists(path)]
    return Component(
        "this folder",
        not hiding,
        message("would_hide_part_platewise", hiding=", ".join(hiding))
        if hiding
        else message("no_names_clash"),
        message("python_scripts_notebooks_here"),
        message("rename") if hiding else "",
    )
