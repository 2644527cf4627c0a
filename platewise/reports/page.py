"""One self-contained HTML page, built from top to bottom. All text is escaped."""

import base64
import re
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from importlib import metadata
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import jinja2

from checks.words import Words, message
from platewise.language import language
from platewise.reports.words import NO_VALUE, Cell, Listing, Number, Tone, Wording, number, say
from platewise.sheets.wording import PHRASES

if TYPE_CHECKING:
    from matplotlib.figure import Figure


ASSETS = Path(__file__).with_name("assets")
VIEW_SCRIPTS = ("structure", "stage", "camera", "overlay", "controls")
NO_WEBGL = message("d_view_needs_javascript_webgl")
REVIEW = message("results_need_engineer_review")


@cache
def _templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("platewise.reports", "assets"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


class Page:
    """Wording is a `str`, or `Words` that the page's language picks from."""

    def __init__(
        self, title: Wording, lang: str = "en", subtitle: Wording = "", *, to_sign: bool = False
    ) -> None:
        self.lang = language(lang)
        self._title = say(title, lang)
        self._subtitle = say(subtitle, lang)
        self._signatures = PHRASES["signatures"].say(lang).split("|") if to_sign else []
        self._blocks: list[dict[str, Any]] = []

    def _add(self, kind: str, **content: Any) -> None:
        self._blocks.append({"kind": kind, **content})

    def _cell(self, cell: Cell) -> dict[str, Any]:
        if isinstance(cell, Words | str):
            # A short name, such as a clause's, must not break at its hyphens.
            text = say(cell, self.lang)
            return {"text": text, "style": "name" if re.fullmatch(r"[!-~]{1,20}", text) else ""}
        if isinstance(cell, Number):
            return {"text": say(cell.text, self.lang), "style": f"number {cell.tone or ''}".strip()}
        if cell is None:
            return {"text": NO_VALUE, "style": "number"}
        return {
            "text": str(cell) if isinstance(cell, Integral) else number(cell),
            "style": "number",
        }

    def heading(self, words: Wording, level: Literal[2, 3] = 2) -> None:
        self._add("heading", text=say(words, self.lang), level=level)

    def paragraph(self, words: Wording) -> None:
        self._add("paragraph", text=say(words, self.lang))

    def bullets(self, items: Iterable[Wording]) -> None:
        self._add("bullets", lines=[say(item, self.lang) for item in items])

    def notes(self, items: Iterable[Wording]) -> None:
        """Small print under a table, numbered from [1]."""
        self._add("notes", lines=[say(item, self.lang) for item in items])

    def notice(self, words: Wording, tone: Tone = "warning") -> None:
        """A boxed sentence that must not be missed."""
        self._add("notice", text=say(words, self.lang), tone=tone)

    def answer(self, statements: Iterable[tuple[Wording, Tone | None]]) -> None:
        """The sentences that the reader came for, in one box."""
        self._add("answer", lines=[(say(words, self.lang), tone) for words, tone in statements])

    def headline(self, figures: Iterable[tuple[Wording, str, str]]) -> None:
        """The few (label, value, unit) that the reader came for, in large type."""
        self._add("headline", figures=[(say(words, self.lang), *rest) for words, *rest in figures])

    def table(
        self, header: Sequence[Wording], rows: Iterable[Sequence[Cell]], caption: Wording = ""
    ) -> None:
        """A float shows four figures and None a dash. An empty `header` is left out."""
        body = [[self._cell(cell) for cell in row] for row in rows]
        numeric = {i for row in body for i, cell in enumerate(row) if "number" in cell["style"]}
        head = [
            {"text": say(words, self.lang), "style": "number" if i in numeric else ""}
            for i, words in enumerate(header)
        ]
        self._add("table", head=head, rows=body, caption=say(caption, self.lang))

    def listing(self, listing: Listing, level: Literal[2, 3] = 3) -> None:
        self.heading(listing.title, level)
        self.table(listing.header, listing.rows)
        self.notes(listing.notes)

    def working(self, lines: Iterable[Sequence[str]]) -> None:
        """Lines of our own MathML, each in the pieces between which it may break."""
        self._add("working", lines=list(lines))

    def figure(self, picture: "Figure | bytes", caption: Wording = "") -> None:
        """A matplotlib figure, or the bytes of an SVG or a PNG."""
        if not isinstance(picture, bytes):
            from platewise.reports.charts import to_svg

            picture = to_svg(picture)
        self._add("figure", source=data_address(picture), caption=say(caption, self.lang))

    def view(self, data: dict[str, Any], stills: Iterable[bytes] = ()) -> None:
        """The 3D view of `view_data`, and the pictures that stand in where there is no WebGL."""
        shown = [data_address(still) for still in stills]
        self._add("view", data=data, stills=shown, no_webgl=say(NO_WEBGL, self.lang))

    def html(self) -> str:
        return (
            _templates()
            .get_template("page.html")
            .render(
                lang=self.lang,
                title=self._title,
                subtitle=self._subtitle,
                signatures=self._signatures,
                blocks=self._blocks,
                view_script=view_script,
                has_view=any(block["kind"] == "view" for block in self._blocks),
                version=metadata.version("platewise"),
                review=say(REVIEW, self.lang),
            )
        )


def in_frame(html: str) -> str:
    """A page for a notebook cell, framed so that its style and the notebook's do not meet."""
    return (
        f'<iframe srcdoc="{escape(html)}" sandbox="allow-scripts" title="platewise" '
        'style="width:100%;height:860px;border:0"></iframe>'
    )


def data_address(picture: bytes) -> str:
    """Of an SVG or a PNG."""
    media = "image/png" if picture.startswith(b"\x89PNG") else "image/svg+xml"
    return f"data:{media};base64,{base64.b64encode(picture).decode()}"


@cache
def view_script() -> str:
    """three.js with its licence, which .ci/build-three makes, and then our own."""
    files = ["three.min.js", *(f"view_{name}.js" for name in VIEW_SCRIPTS)]
    licence = (ASSETS / "three.LICENSE.txt").read_text("utf-8")
    scripts = ((ASSETS / name).read_text("utf-8") for name in files)
    return "\n".join([f"/* {licence} */", '"use strict";', *scripts])
