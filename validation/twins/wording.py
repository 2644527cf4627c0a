"""What the reports and the page of findings both say."""

from itertools import groupby

from checks.words import Words, message
from validation.twins.study import ROW_NUMBER, FormulaRange
from validation.twins.summary import ACCURACY, Summary, UnsafeRun

BASES = {
    "collapse": message("collapse"),
    "buckling": message("eigenvalue"),
    "elastic": message("elastic_stress"),
}
RATIO = message("analysis_formula")
HOW_TO_READ = message("ratio_analysis_over_formula", accuracy=1 - ACCURACY)


def region_words(comparison: FormulaRange, summary: Summary) -> Words:
    """Where the formula is above the analysis."""
    if summary.holds:
        return message("nowhere_above_analysis")
    if not summary.regions:
        return message("open_since_analyses_gave")
    by_series = groupby(summary.regions, lambda region: region.series)
    places = Words.joined("; ", (_series(comparison.x, list(runs)) for _, runs in by_series))
    return message("above_analysis_for", places=places)


def _series(x: str, regions: list[UnsafeRun]) -> Words:
    ends = [dict.fromkeys((f"{run.first:.3g}", f"{run.last:.3g}")) for run in regions]
    to, also = message("range_to"), message("list_and")
    spans = Words.joined(also, (Words.joined(to, pair) for pair in ends))
    name, worst = regions[0].series, min(run.worst for run in regions)
    if x == ROW_NUMBER:
        if len(ends) == len(ends[0]) == 1:
            return message("series_row", name=name, spans=spans, worst=worst)
        return message("series_rows", name=name, spans=spans, worst=worst)
    return message("series_region", name=name, x=x, spans=spans, worst=worst)


def figures(summary: Summary) -> list[str]:
    """Mean, scatter and worst ratio."""
    formats = (summary.mean, "{:.2f}"), (summary.scatter, "{:.0%}"), (summary.worst, "{:.3f}")
    return [
        "—" if value is None else form.format(value).replace("%", " %") for value, form in formats
    ]
