"""The report of one case: the answer first, then what it rests on."""

from collections.abc import Iterator, Sequence

import numpy as np

from checks.words import Words, message
from fem.model import Model
from fem.results import Status
from platewise.reports.answer import heading, statements
from platewise.reports.design import add_design_sheet, error_of_stresses
from platewise.reports.illustrations import Illustrations
from platewise.reports.input_table import input_listing
from platewise.reports.listings import effort, listings, shown_figure, utilisations
from platewise.reports.page import Page, in_frame
from platewise.reports.pictures.web_view import view_data
from platewise.reports.words import NO_VALUE, Cell, Tone, number, utilisation_text, warning_words
from platewise.result import Result

OUTCOMES: dict[Status, tuple[Words, Tone | None]] = {
    "ok": (
        message("analysis_finished_did_not"),
        None,
    ),
    "peak": (
        message("load_rose_peak_fell"),
        None,
    ),
    "strain_limit": (
        message("there_no_peak_analysis"),
        "warning",
    ),
    "not_converged": (
        message("analysis_did_not_converge"),
        "bad",
    ),
}
HEADLINE_KEYS = ("Ku", "P_max", "load_factor")


def case_page(pictures: Illustrations) -> Page:
    result, lang = pictures.scene.result, pictures.lang
    subtitle = message(
        "shell_analysis_platewise", kind=result.kind, platewise_version=result.platewise_version
    )
    page = Page(heading(result), lang, subtitle, to_sign=result.design is not None)
    _add_outcome(page, result)
    add_design_sheet(page, result)
    for listing in utilisations(result):
        page.listing(listing, level=2)
    add_shapes_and_path(page, pictures)
    for index, listing in enumerate(listings(result)):
        page.listing(listing, level=3 if index else 2)
    page.paragraph(effort(result))
    add_model(page, pictures)
    if result.assumptions:
        page.heading(message("assumptions"))
        page.bullets(result.assumptions)
    if result.case:
        page.listing(input_listing(result.kind, result.case), level=2)
    return page


def notebook_frame(result: Result) -> str:
    page = Page("", "en")
    _add_outcome(page, result)
    pictures = Illustrations(result, "en")
    page.view(view_data(pictures.scene, "en"), pictures.stand_ins())
    return in_frame(page.html())


def _add_outcome(page: Page, result: Result) -> None:
    words, tone = OUTCOMES[result.status]
    if tone == "bad":
        page.notice(words, tone)
    page.answer(statements(result))
    shown = {figure.key: shown_figure(figure, result) for figure in result.figures}
    headline = [shown[key] for key in shown if key in HEADLINE_KEYS]
    if result.buckling:
        factors = result.buckling.factors
        label = message("lowest_elastic_buckling_factor")
        headline.append((label, number(factors[0]) if len(factors) else NO_VALUE, ""))
    if (error := error_of_stresses(result)) is not None:
        label = message("error_bound_of_verdict")
        shown["error_bound"] = label, f"{100 * error:.2f}", "%"
    headline += [shown[key] for key in ("error_bound", "mesh_error") if key in shown][:1]
    if result.design:
        label = message("design_utilisation")
        headline.insert(0, (label, utilisation_text(result.design.utilisation), ""))
    if headline:
        page.headline(headline)
    if tone == "warning":
        page.notice(words, tone)
    elif not tone:
        page.paragraph(words)
    for warning in result.warnings:
        page.notice(warning_words(warning))


def add_shapes_and_path(page: Page, pictures: Illustrations) -> None:
    page.heading(message("shapes_stresses"))
    page.view(view_data(pictures.scene, page.lang), pictures.stand_ins())
    if pictures.path:
        page.heading(message("load_deflection_2"))
        caption = message("each_dot_converged_step")
        page.figure(pictures.path, caption)


def add_model(page: Page, pictures: Illustrations) -> None:
    scene = pictures.scene
    lengths = np.ptp(scene.skin.points, axis=0).round(6)
    size = " × ".join(f"{length:.5g}" for length in lengths if length)
    page.heading(message("model_supports_loads"))
    caption = message("overall_size_mm_symbols", size=size)
    page.figure(pictures.drawing, caption)
    page.table([], _model_rows(scene.result.model))


def _model_rows(model: Model) -> Iterator[list[Cell]]:
    mesh = model.mesh
    nodes, quads, triangles = mesh.node_count, len(mesh.quads), len(mesh.triangles)
    yield [message("mesh_2"), message("mesh_counts", nodes=nodes, quads=quads, triangles=triangles)]
    values = [f"{value:.4g}" for value in np.unique(model.thickness)]
    listed = ", ".join(values) if len(values) <= 10 else f"{values[0]} – {values[-1]}"
    yield [message("thickness"), f"{listed} mm"]
    for steel in dict.fromkeys(model.materials):
        elastic = f"E = {steel.E:g} N/mm², ν = {steel.nu:g}"
        law = message("no_yielding")
        if steel.curve:
            elastic += f", fy = {steel.fy:g} N/mm²"
            law = message("perfectly_plastic")
        if len(steel.curve) > 1:
            law = message("strain_hardening")
        yield [message("material"), message("elastic_law", elastic=elastic, law=law)]
    deflection: Cell = message("none")
    if model.imperfection is not None:
        largest = number(np.linalg.norm(model.imperfection[:, :3], axis=1).max())
        deflection = message("up_mm", largest=largest)
    yield [message("initial_deflection_2"), deflection]
    stress: Cell = message("none")
    if residual := model.residual_stress:
        low, high = number(residual.stress.min()), number(residual.stress.max())
        stress = message("n_mm_tension_positive", low=low, high=high)
    yield [message("residual_stress"), stress]


def drawing_page(pictures: Illustrations, warnings: Sequence[str]) -> Page:
    """Of a model that has not been solved."""
    result = pictures.scene.result
    page = Page(heading(result), pictures.lang, message("model_not_yet_analysed"))
    for warning in warnings:
        page.notice(warning_words(warning))
    page.view(view_data(pictures.scene, page.lang))
    add_model(page, pictures)
    page.listing(input_listing(result.kind, result.case), level=2)
    return page
