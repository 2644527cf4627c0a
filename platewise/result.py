"""The outcome of one case. It imports late what saves and draws it, since those import it."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib import metadata
from typing import TYPE_CHECKING, Any

import numpy as np

from checks.words import Words, message
from fem.analysis.answers import Answers
from fem.model import Model
from fem.results import Buckling, Snapshot, Status
from meshes.mesh import Floats, Mesh
from platewise.cases.summary import as_json, figure
from platewise.errors import InputError
from platewise.output import single_file, write_file
from validation.design.verdict import Design
from validation.twins.comparison import Comparison

if TYPE_CHECKING:
    import pyvista


@dataclass(frozen=True)
class Figure:
    """A labelled number for the terminal and the report; `key` is its name in JSON."""

    key: str
    label: Words
    value: float | None
    unit: str = ""


@dataclass(frozen=True)
class Curve:
    """The load-deflection path, one point a snapshot."""

    x_label: Words
    y_label: Words
    x: tuple[float, ...]
    y: tuple[float, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The numbers of one analysis, and every state that it reached. It draws itself in a notebook.

    Where a method takes them, `mode` counts from 1 and `step` from 0; with neither, the state is
    the step nearest to the strength, or else the first mode. `colour` is deflection, normal, ux,
    uy, uz, stress or yield.

    Examples:
        >>> plate = {"width": 1000, "aspect": 1, "thickness": 20}
        >>> case = {"material": {"grade": "SM400"}, "plate": plate}
        >>> result = platewise.run(case)
        >>> 0 < result.P_max < 235 * 1000 * 20  # under the squash load
        True
        >>> result.save_figure("path.svg", plot="path")
    """

    # The field names are the keys of the saved format.
    kind: str
    title: str
    case: dict[str, Any]
    """The input as read, in N and mm."""
    status: Status
    model: Model
    dofs: int
    iterations: int = 0
    cpu_seconds: float = 0.0
    figures: tuple[Figure, ...] = ()
    """Ku, P_max, load_factor, mesh_error and the like. A strength is None unless it was found."""
    displacement: dict[str, tuple[float, float, float]] = field(default_factory=dict)
    reactions: dict[str, tuple[float, ...]] = field(default_factory=dict)
    """Total force, and moment about the origin, of each support."""
    linear: Snapshot | None = None
    buckling: Buckling | None = None
    snapshots: tuple[Snapshot, ...] = ()
    curve: Curve | None = None
    comparisons: tuple[Comparison, ...] = ()
    assumptions: tuple[Words, ...] = ()
    warnings: tuple[str, ...] = ()
    platewise_version: str = field(default_factory=cache(lambda: metadata.version("platewise")))
    """The release that made the analysis."""
    answers: Answers = field(default_factory=Answers)
    state: Snapshot | None = None
    """Of a path, at the reported load."""
    design: Design | None = None
    """The verdict of a case with `[design]`."""
    name: str = ""
    """Of its load case."""
    load_cases: "tuple[Result, ...]" = ()
    """Each case's result. This one is then that of the case which governs."""
    joined: tuple[tuple[str, str, float], ...] = ()
    """Each two parts that are welded to each other, and the length of their joint."""
    taken: tuple[Words, ...] = ()
    """What was taken from a deck."""
    governed_by: str = ""
    """Of a strength with joints: "collapse", or the clause by which it breaks first."""

    @property
    def load_factor(self) -> float | None:
        """The strength, or 1 if the given loads are carried. None unless a path reached it."""
        return None if self.status == "not_converged" else figure(self, "load_factor")

    @property
    def buckling_factor(self) -> float | None:
        """The lowest. None if no modes were sought, or if nothing buckles."""
        return next(iter(self.buckling_factors.tolist()), None)

    @property
    def P_max(self) -> float | None:
        """The strength in N, if one force describes the load."""
        return None if self.status == "not_converged" else figure(self, "P_max")

    @property
    def buckling_factors(self) -> Floats:
        """The lowest positive factors on the loads. It is empty if none was found."""
        return self.buckling.factors if self.buckling else np.zeros(0)

    @property
    def modes(self) -> Floats:
        """(modes, nodes, 6): translations, the largest of which is one, and rotations."""
        return self.buckling.modes if self.buckling else np.zeros((0, self.mesh.node_count, 6))

    @property
    def mesh(self) -> Mesh:
        """The perfect shape: `points`, `quads`, `triangles` and `groups`."""
        return self.model.mesh

    @property
    def fields(self) -> Snapshot | None:
        """Arrays by node and by element, at the reported load. None if it did not converge."""
        if self.status == "not_converged":
            return None
        if self.state or not self.snapshots:
            return self.state or self.linear
        # An earlier release did not save that state.
        return max(self.snapshots, key=lambda step: step.load_factor)

    def grid(self, *, step: int | None = None) -> "pyvista.UnstructuredGrid":
        """The stress-free shape, with the modes and with `fields`, or those of one step."""
        import pyvista

        from fem.export.paraview import state_grid

        if step is not None and not -len(self.snapshots) <= step < len(self.snapshots):
            count = len(self.snapshots)
            raise InputError(message("no_such_step", step=step, count=count))
        state = self.fields if step is None else self.snapshots[step]
        return pyvista.UnstructuredGrid(
            state_grid(self.model, self.model.initial_points().copy(), state, self.buckling)
        )

    def as_json(self) -> dict[str, Any]:
        """What `platewise run --json` prints."""
        return as_json(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a file for `platewise.load_result` and `platewise view`."""
        from platewise.saving import write_result

        with single_file(path).writing() as folder:
            write_result(self, folder / os.path.basename(path))

    def html(self, lang: str = "en") -> str:
        """The report, as one page that needs no other file and no network."""
        from platewise.reports.case_page import case_page
        from platewise.reports.illustrations import Illustrations

        return case_page(Illustrations(self, lang)).html()

    def png(
        self,
        *,
        mode: int | None = None,
        step: int | None = None,
        colour: str | None = None,
        lang: str = "en",
    ) -> bytes:
        """A picture of one state. It needs OpenGL, but no screen."""
        from platewise.reports.figures import Wanted
        from platewise.reports.pictures.scene import Scene

        return Wanted(mode=mode, step=step, colour=colour, lang=lang).made(Scene(self), "png")

    def save_figure(
        self,
        path: str | os.PathLike[str],
        *,
        plot: str = "shape",
        mode: int | None = None,
        step: int | None = None,
        colour: str | None = None,
        view: str | Sequence[float] | None = None,
        hide: str | Sequence[str] = (),
        size: str | float | Sequence[float] | None = None,
        dpi: int = 200,
        lang: str = "en",
    ) -> None:
        """Write a figure as PNG, SVG, PDF, TIFF or JPEG, as the name of `path` asks.

        `plot` is shape (one state in 3D), path or model. `view` is x, y, z, iso, or an azimuth and
        an elevation in degrees. `hide` names plates. `size` is a width, or width and height, in mm.
        """
        from platewise.reports.figures import Wanted, format_of
        from platewise.reports.pictures.scene import Scene

        wanted = Wanted(plot, mode, step, colour, view, hide, size, dpi, lang)
        write_file(path, wanted.made(Scene(self), format_of(path)))

    def show(
        self,
        *,
        mode: int | None = None,
        step: int | None = None,
        colour: str | None = None,
        lang: str = "en",
    ) -> None:
        """Open a 3D window, and return when it is closed."""
        from platewise.reports.pictures.window import show

        show(self, mode, step, colour, lang)

    def __repr__(self) -> str:
        figures = "".join(f", {figure.key}={figure.value}" for figure in self.figures)
        return f"<Result of {self.kind} {self.title!r}: {self.status}{figures}>"

    def _repr_html_(self) -> str:
        from platewise.reports.case_page import notebook_frame

        return notebook_frame(self)


def load_result(path: str | os.PathLike[str]) -> Result:
    """Read a saved result.

    Args:
        path: A file from `Result.save`, or a folder that `run` wrote.

    Examples:
        >>> plate = {"width": 1000, "aspect": 1, "thickness": 20}
        >>> case = {"material": {"grade": "SM400"}, "plate": plate}
        >>> platewise.run(case).save("plate.npz")
        >>> platewise.load_result("plate.npz").status
        'peak'
    """
    from platewise.saving import read_result

    return read_result(path)
