"""Numbers as people write them: 0.5 and 0,5, 1,234.5 and 1 234,5."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, Literal, TypeAlias

import numpy as np

from .arrays import Floats

DecimalMark: TypeAlias = Literal[".", ","]

MISSING = frozenset({"", "-", "?", "na", "n/a", "#n/a", "nan", "none", "null", "inf", "-inf"})

_NUMBER = re.compile(
    r"[-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"
    r"|[-+−]?\d{1,3}([.,'’ \xa0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?",
    re.ASCII,
)
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_INTEGER = re.compile(r"0|-?[1-9]\d{0,17}", re.ASCII)
# Postcodes and long serial numbers would lose digits as numbers.
_CODE = re.compile(r"[-+]?0\d|\+?\d{19,}$")
_NO_NUMBER = ("na", "n/a", "#n/a", "nan", "null")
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


def to_number(value: Any, mark: DecimalMark | None = ".") -> float:
    """Parse ``value``; NaN if it is no number, or is like 1,234 and ``mark`` is unknown."""
    if not isinstance(value, str):
        try:
            return math.nan if getattr(value, "ndim", 0) else float(value)
        except (TypeError, ValueError, OverflowError):
            return math.nan
    text = value.strip()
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


def plain_numbers(cells: Sequence[str], mark: DecimalMark | None) -> Floats:
    """Convert many cells as ``to_number`` does, but quickly where they are plainly written."""
    if mark != "," and "_" not in "".join(cells):
        with suppress(ValueError):
            return np.fromiter(map(float, cells), float, len(cells))
    numbers = {cell: to_number(cell, mark) for cell in set(cells)}
    return np.fromiter(map(numbers.__getitem__, cells), float, len(cells))


def typed_cells(cells: Sequence[str]) -> list[object]:
    """Convert a column to integers, floats or booleans if every cell is one; blanks are None."""
    distinct = set(cells) - {""}
    known = {cell for cell in distinct if cell.lower() not in _NO_NUMBER}
    values: dict[str, object]
    if known and all(cell.lower() in ("true", "false") for cell in known):
        values = {cell: cell.lower() == "true" for cell in known}
    elif known and all(map(_INTEGER.fullmatch, known)):
        values = {cell: int(cell) for cell in known}
    elif known and all(is_number(cell) and not _CODE.match(cell) for cell in known):
        mark = decimal_mark(known) or "."
        # Where nothing shows whether 1,234 has decimals, the text stays as it is.
        in_doubt = not decimal_mark(known) and any("," in cell for cell in known)
        values = {cell: cell if in_doubt else to_number(cell, mark) for cell in known}
    else:
        values = {cell: cell for cell in distinct}
    return [values.get(cell) for cell in cells]


def _mark_in(number: str) -> DecimalMark | None:
    if number.count(".") > 1 or number.count(",") > 1:
        return "," if number.count(".") > 1 else "."
    point, comma = number.rfind("."), number.rfind(",")
    return None if point == comma else "." if point > comma else ","
