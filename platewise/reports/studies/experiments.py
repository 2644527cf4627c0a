"""The report of `validate experiments`: test over prediction by family, and its trends."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from checks.words import message
from platewise.output import write_csv
from platewise.reports.charts import COLOURS, GREY, MARKERS, chart, png_language, to_png
from platewise.reports.listings import AGREEMENT, agreement_cells
from platewise.reports.page import Page
from platewise.reports.words import Cell, say
from validation.experiments.evidence import ANALYSIS
from validation.experiments.topic import PredictedFamily

_HEADER = (message("prediction_by"), *AGREEMENT)
_RATIO = message("test_by_prediction")
_ANALYSIS = message("by_analysis")


def write_report(found: Sequence[PredictedFamily], folder: Path, lang: str) -> None:
    page = Page(message("physical_tests"), lang)
    for series in found:
        page.heading(series.family.title)
        page.paragraph(series.family.model)
        if not series.counted():
            page.notice(message("none_counted"), "bad")
            continue
        page.table(_HEADER, _rows(series), _RATIO)
        page.figure(_ratios(series, lang), message("below_line_unsafe"))
        picture = to_png(_ratios(series, png_language(lang)))
        (folder / f"tests-{series.family.name}.png").write_bytes(picture)
        _write_pairs(series, folder)
    (folder / "report.html").write_text(page.html(), encoding="utf-8")


def _rows(series: PredictedFamily) -> list[list[Cell]]:
    return [
        [_ANALYSIS if way == ANALYSIS else way, *agreement_cells(agreement)]
        for way, agreement in series.agreements().items()
    ]


def _ratios(series: PredictedFamily, lang: str) -> Figure:
    trends = series.family.trends
    names = list(trends(series.counted()[0][0].values))
    with chart(len(names), 1, size=(2.6 * len(names) + 1, 3.2), sharey=True) as (figure, axes):
        for plot, name in zip(axes, names, strict=True):
            for order, way in enumerate(series.loads):
                counted = series.counted(way)
                plot.plot(
                    [trends(one.values)[name] for one, _ in counted],
                    [one.test / load for one, load in counted],
                    MARKERS[order],
                    color=COLOURS[order],
                    markersize=3,
                    alpha=0.7,
                    zorder=5 - order,
                    label=say(_ANALYSIS, lang) if way == ANALYSIS else way,
                )
            plot.axhline(1, color=GREY, linewidth=0.8)
            plot.set_xlabel(name)
        axes[0].set_ylabel(say(_RATIO, lang))
        figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


def _write_pairs(series: PredictedFamily, folder: Path) -> None:
    """A table for each way of predicting, as `calibrate` reads it."""
    for way in series.loads:
        if counted := series.counted(way):
            names = list(series.family.needed)
            rows = (
                [one.name, one.test, load, *map(one.values.get, names)] for one, load in counted
            )
            file = f"tests-{series.family.name}-{way.replace(' ', '')}.csv"
            write_csv(folder / file, ["#id", "test", "formula", *names], rows)
