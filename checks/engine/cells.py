"""What a cell of a member file may hold, and the spellings of its choices."""

import difflib
import math
import re
import unicodedata
from typing import Any

from checks.engine.columns import COLUMNS
from checks.errors import CheckError
from checks.quantities import Measure, divisor_of
from checks.words import message

# 対傾構 alone is left out on purpose: it may mean a strut or the spacing rules.
_OTHER_WORDS = {
    "strut": ("brace", "ブレース", "圧縮材", "横構", "斜材", "ストラット", "支材"),
    "column": ("柱部材",),
    "plate": ("板", "平板"),
    "outstand": ("突出板",),
    "beam": ("梁", "桁", "けた", "曲げ部材"),
    "web": ("ウェブ", "ウエブ"),
    "bearing_stiffener": ("支点補剛材", "荷重集中点"),
    "gusset": ("ガセットプレート", "gusset plate"),
    "corner": ("ラーメン隅角部",),
    "notched_end": ("切欠き", "切り欠き", "切り欠き部", "桁端切欠き"),
    "deck_plate": ("鋼床版",),
    "slab": ("RC床版",),
    "composite_girder": ("合成げた",),
    "bolt": ("高力ボルト",),
    "weld": ("溶接",),
    "pipe": ("パイプ",),
    "EN1993": ("EC3", "Eurocode", "Eurocode 3", "ユーロコード"),
    "design": ("factored", "設計", "設計断面力"),
    "working": ("unfactored", "service", "作用", "作用断面力", "常時"),
}


def _folded(text: str) -> str:
    return re.sub(r"[\s_\-]", "", unicodedata.normalize("NFKC", text).casefold())


_SPELLINGS = {
    key: {
        _folded(spelling): word
        for word, japanese in column.choices.items()
        for spelling in (
            word,
            japanese,
            *(_OTHER_WORDS.get(word, ()) if key in ("type", "code", "force_basis") else ()),
        )
    }
    for key, column in COLUMNS.items()
}


def admitted(key: str, value: Any) -> Any:
    """The value in its standard form, or a CheckError that says what is allowed."""
    if key not in COLUMNS:
        raise CheckError(message("unknown_column", key=_suggestion(key, COLUMNS)), key)
    column = COLUMNS[key]
    if column.choices:
        if type(value) is str and value in column.choices:
            return value
        if word := _SPELLINGS[key].get(_folded(str(value))):
            return word
        hint = _suggestion(str(value), column.choices)
        raise CheckError(message("must_one", choices=", ".join(column.choices), hint=hint), key)
    if column.kind == "text":
        return str(value)
    if column.kind == "flag":
        if not isinstance(value, bool):
            raise CheckError(message("must_yes_no"), key)
        return value
    if key == "deflection" and (divisor := divisor_of(value)):
        if divisor < 0:
            raise CheckError(message("must_not_negative"), key)
        return value
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        raise CheckError(message("must_finite_number"), key)
    if not Measure("", column.sign).admits(value):
        positive = message("must_be_positive")
        raise CheckError(
            positive if column.sign == "positive" else message("must_not_negative"), key
        )
    if not column.least <= value <= column.most:
        unit = f" {column.unit}".rstrip()
        raise CheckError(message("must_be_within", bounds=column.bounds, unit=unit), key)
    if column.kind == "count" and value != int(value):
        raise CheckError(message("must_whole_number_2"), key)
    return int(value) if column.kind == "count" else float(value)


def _suggestion(word: str, options: dict[str, Any]) -> str:
    nearest = difflib.get_close_matches(word[:100].lower(), options, 1)
    return message("did_you_mean_4", nearest=nearest[0]) if nearest else ""
