"""The interaction study as users call it."""

import json
import os
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Annotated, Any, TypeVar

import numpy as np
from pydantic import BeforeValidator, Field, ValidationError

from checks.quantities import length_of
from checks.words import Words, message
from fem.structures.plate.dimensions import Residual
from meshes.mesh import Floats
from platewise import console
from platewise.cases.common import MaterialTable
from platewise.cases.faults import faults
from platewise.cases.fields import AnyCase, Count, Number
from platewise.cases.plate_table import LARGEST_DEFLECTION, read_deflection
from platewise.cases.tables import Table
from platewise.errors import InputError, NoAnswerError, translated
from platewise.language import language
from platewise.limits import enforce
from platewise.output import OutputFolder, write_csv
from platewise.reading.spelling import tidy
from validation.interaction.fits import Exponents, fit_exponents
from validation.interaction.points import WIDTH, InteractionPoint, PlateStudy, analyse_all
from validation.interaction.records import curve_records, fit_records, flat_tables
from validation.interaction.study import PAPER, PATH_ERROR, InteractionStudy

T = TypeVar("T")

LARGEST_NORMALISED = 1.5
"""A larger N* or M* was not divided by the strength on its axis."""
FILES = (
    "report.html",
    "interaction.json",
    "points.csv",
    "curves.csv",
    "figure_*.png",
    "figure_*.svg",
)


def _listed(value: Any) -> Any:
    if isinstance(value, str):
        return tidy(value).split(",")
    return list(value) if hasattr(value, "__iter__") else [value]


_Several = Annotated[list[T], Field(min_length=1), BeforeValidator(_listed)]


class _Choices(Table):
    slenderness: _Several[Annotated[Number, Field(ge=0.1, le=10)]]
    phi: _Several[Annotated[Number, Field(ge=0, le=2)]]
    residual: _Several[Annotated[Residual, AnyCase]]
    aspect: Annotated[Number, Field(ge=0.1, le=20)]
    deflection: Annotated[float | str, BeforeValidator(read_deflection)]
    residual_ratio: Annotated[Number, Field(gt=0, le=1)]
    half_waves: Annotated[Count, Field(le=30)]
    steel: MaterialTable
    workers: Count | None

    def settings(self) -> PlateStudy:
        phi = set(self.phi)
        if len(phi) >= 3:
            # Two exponents and their scatter take three points between the axes.
            phi |= {0.0, 2.0} if len(phi - {0, 2}) >= 3 else set(PAPER.phi)
        if (deflection := length_of(self.deflection, WIDTH) / WIDTH) > LARGEST_DEFLECTION:
            raise InputError(message("deflection_must_most_b", deflection=self.deflection))
        return PlateStudy(
            tuple(sorted(set(self.slenderness))),
            tuple(sorted(phi)),
            tuple(dict.fromkeys(self.residual)),
            self.aspect,
            round(deflection / PAPER.deflection, 12) * PAPER.deflection,
            self.residual_ratio,
            tuple(sorted(phi - set(self.phi))),
            self.steel.build(),
            self.half_waves,
        )


@dataclass(frozen=True)
class Interaction:
    """The study's outcome. `curves`, `fits` and `warnings` are as in its JSON.

    Examples:
        >>> study = platewise.interaction(slenderness=0.7, residual="none", workers=1)
        >>> study.curves[0]["p_table"], study.curves[0]["q_table"]
        (1.0, 1.2)
    """

    curves: list[dict[str, Any]]
    fits: list[dict[str, Any]]
    warnings: list[str]
    failed: int
    """How many analyses gave no strength."""
    _study: InteractionStudy = field(repr=False)

    def as_json(self) -> dict[str, Any]:
        """What `platewise interaction --json` prints."""
        keys = ("curves", "fits", "warnings", "failed")
        values = {key: getattr(self, key) for key in keys}
        return console.plain({**values, "settings": asdict(self._study.settings)})

    def html(self, lang: str = "en") -> str:
        """The report, as one page."""
        from platewise.reports.studies.interaction import report_page

        return report_page(self._study, lang)

    def _repr_html_(self) -> str:
        from platewise.reports.page import in_frame

        return in_frame(self.html())


def summarise(study: InteractionStudy) -> Interaction:
    fits = console.plain(fit_records(study))
    return Interaction(curve_records(study), fits, study.warnings, study.failed, study)


def write_files(done: Interaction, output: OutputFolder, lang: str) -> Path:
    from platewise.reports.studies.interaction import write_report

    with output.writing() as folder:
        (folder / "interaction.json").write_text(json.dumps(done.as_json(), indent=1), "ascii")
        for name, rows in flat_tables(done.curves).items():
            write_csv(folder / f"{name}.csv", list(rows[0]), (list(row.values()) for row in rows))
        for warning in write_report(done._study, folder, lang):
            console.warn(warning)
    return output.folder / "report.html"


def interaction(
    *,
    slenderness: Sequence[float] | float | str = PAPER.slenderness,
    phi: Sequence[float] | float | str = PAPER.phi,
    residual: Sequence[str] | str = PAPER.residual,
    aspect: float | str = PAPER.aspect,
    deflection: float | str = "b/150",
    residual_ratio: float | str = PAPER.residual_ratio,
    half_waves: int | str = PAPER.half_waves,
    grade: str | None = None,
    fy: float | str | None = None,
    E: float | str = PAPER.steel.E,
    fu: float | str | None = None,
    tangent_modulus: float | str | None = None,
    plateau_strain: float | str | None = None,
    out: str | os.PathLike[str] | None = None,
    lang: str = "en",
    workers: int | None = None,
    progress: bool = False,
) -> Interaction:
    """Recompute the study of Tsuda, Nara and Fukumoto. The defaults are the paper's.

    The steel's keywords are the keys of `[material]`.

    Args:
        slenderness: The values of R.
        phi: The stress gradients, from 0 (compression) to 2 (bending). Three or more values bring
            in any others that p and q need.
        residual: The treatments of residual stress: "none", "held", "released" or "matched".
        aspect: A plate's length over its width.
        deflection: The initial one: "b/n", or a length on a plate 1000 mm wide.
        residual_ratio: The residual compression over fy.
        half_waves: Of the deflection, along the plate.
        grade: A grade of steel, at the yield stress of its thinnest plates.
        fy: The yield stress; 235 N/mm² if there is no grade either.
        E: Young's modulus.
        fu: The tensile strength, with which the steel hardens as hot-rolled steel does.
        tangent_modulus: In place of `fu`, the slope after yield. With neither it does not harden.
        plateau_strain: The strain at which that slope starts.
        out: A folder for the report, the tables and the figures.
        lang: The language of the report, "en" or "ja".
        workers: The number of processes; one for each core if left out.
        progress: Show progress on standard error.

    Examples:
        >>> study = platewise.interaction(slenderness=0.7, residual="none", workers=1)
        >>> round(study.curves[0]["q"], 1)  # the paper has 1.2
        1.2
    """
    given = {key: value for key, value in locals().items() if key in _Choices.model_fields}
    steel = {"grade": grade, "fy": PAPER.steel.fy if grade is None and fy is None else fy, "fu": fu}
    steel |= {"tangent_modulus": tangent_modulus, "plateau_strain": plateau_strain}
    given["steel"] = {"E": E, "nu": PAPER.steel.nu} | {
        k: v for k, v in steel.items() if v is not None
    }
    try:
        choices = _Choices.model_validate(given)
    except ValidationError as error:
        listed = {key: _listed(given[key]) for key in ("slenderness", "phi", "residual")}
        raise InputError(
            Words.joined("\n", (fault.words for fault in faults(error, given | listed)))
        ) from None
    if plateau_strain is not None and tangent_modulus is None:
        raise InputError(Words.joined(": ", ("plateau_strain", message("plateau_alone"))))
    with translated():
        settings = choices.settings()
    count = len(settings.slenderness) * len(settings.phi) * len(settings.residual)
    enforce("sweep_size", count, message("study"))
    output = None if out is None else report_folder(out, lang)

    from fem.solver.warmup import compile_if_needed

    compile_if_needed(console.note)
    done = summarise(
        InteractionStudy(settings, tuple(_analysed(settings, choices.workers, progress)))
    )
    if output:
        write_files(done, output, lang)
    return done


def fit_interaction(
    N: Sequence[float] | Floats, M: Sequence[float] | Floats, *, uncertainty: float = PATH_ERROR
) -> Exponents:
    """Fit p and q of `N*^p + M*^q = 1` to strengths of your own, as `interaction` does.

    The point with M = 0 and the one with N = 0 normalise the rest; without those two, the points
    are taken to be normalised already. It takes two or more points between the axes.

    Args:
        N: The axial forces at collapse, in any unit.
        M: The moments that go with them.
        uncertainty: The relative standard error of each strength.

    Examples:
        >>> fit = platewise.fit_interaction(N=[1, 0.8, 0.6, 0], M=[0, 0.6, 0.8, 1])  # a circle
        >>> round(fit.p, 2), round(fit.q, 2)
        (2.0, 2.0)
    """
    try:
        points = np.array([N, M], dtype=float)
    except (TypeError, ValueError):
        points = np.zeros(0)
    if (
        points.ndim != 2
        or not np.all(np.isfinite(points) & (points >= 0))
        or not 0 <= uncertainty < 1
    ):
        raise InputError(message("fit_needs_lists"))
    on_axis = (points[::-1] == 0) & (points > 0)
    scales = [
        row[own].mean() if own.any() else 1.0 for row, own in zip(points, on_axis, strict=True)
    ]
    n, m = points[:, points.all(axis=0)] / np.reshape(scales, (2, 1))
    if len(n) < 2 or max(n.max(), m.max()) > LARGEST_NORMALISED or min(np.maximum(n, m)) < 0.01:
        raise InputError(message("fit_needs_points"))
    if (exponents := fit_exponents(n, m, uncertainty)) is None:
        raise NoAnswerError(message("fit_has_no_answer"))
    return exponents


def _analysed(settings: PlateStudy, workers: int | None, progress: bool) -> list[InteractionPoint]:
    """Ctrl-C leaves an earlier report as it is, so the finished plates are listed instead."""
    finished: list[InteractionPoint] = []
    count = len(settings.cases())
    bar = (
        console.progress(message("plates_progress"), count)
        if progress
        else nullcontext(lambda: None)
    )

    try:
        with translated(), bar as advance:

            def keep(point: InteractionPoint) -> None:
                finished.append(point)
                advance()

            return analyse_all(settings, workers, keep)
    except KeyboardInterrupt:
        for point in finished:
            console.note(
                f"{point.residual}, R = {point.R:g}, phi = {point.phi:g}: "
                f"Ku = {console.format_number(point.Ku)} ({point.status})"
            )
            for warning in point.warnings:
                console.warn(warning)
        raise


def report_folder(out: str | os.PathLike[str], lang: str) -> OutputFolder:
    language(lang)
    return OutputFolder(out, FILES)
