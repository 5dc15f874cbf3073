"""Numbers as people write them: 0.5 and 0,5, 1,234.5 and 1 234,5."""

import math
import re
from collections.abc import Iterable
from typing import Literal, TypeAlias

DecimalMark: TypeAlias = Literal[".", ","]

MISSING = frozenset({"", "-", "?", "na", "n/a", "#n/a", "nan", "none", "null", "inf", "-inf"})

_NUMBER = re.compile(
    r"[-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"
    r"|[-+−]?\d{1,3}([.,'’ \xa0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?",
    re.ASCII,
)
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_PLAIN = str.maketrans("−", "-", "'’ \xa0\u202f")


def is_number(text: str) -> bool:
    return len(text) < 400 and _NUMBER.fullmatch(text) is not None


def is_whole(text: str) -> bool:
    return text.isdigit() and text.isascii() and len(text) < 20


def reads_either_way(text: str) -> bool:
    """Whether ``text`` is like 1,234: a little over one, or over a thousand."""
    return _EITHER_WAY.fullmatch(text) is not None


def decimal_mark(cells: Iterable[str]) -> DecimalMark | None:
    """The decimal mark that a column shows beyond doubt."""
    marks = {_mark_in(cell) for cell in cells if is_number(cell) and not reads_either_way(cell)}
    return "." if "." in marks else "," if "," in marks else None


def to_number(value: object, mark: DecimalMark | None = ".") -> float:
    """NaN for what is no number, and for 1,234 where the decimal ``mark`` is unknown."""
    if not isinstance(value, str | int | float):
        return math.nan
    text = str(value).strip()
    if mark != "," and "_" not in text:
        try:
            return float(text)
        except ValueError:
            pass
    if not is_number(text):
        return math.nan
    if not reads_either_way(text):
        mark = _mark_in(text)
    elif mark is None:
        return math.nan
    for grouping in {".", ","} - {mark}:
        text = text.replace(grouping, "")
    return float(text.translate(_PLAIN).replace(",", "."))


def _mark_in(number: str) -> DecimalMark | None:
    if number.count(".") > 1 or number.count(",") > 1:
        return "," if number.count(".") > 1 else "."
    point, comma = number.rfind("."), number.rfind(",")
    return None if point == comma else "." if point > comma else ","
