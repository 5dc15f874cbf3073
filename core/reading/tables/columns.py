"""A column of a table: how the user names it, and what its values are like."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...errors import Message
from ...guessing.names import key_of
from ...support.numerals import is_number, is_whole, to_number
from ...support.wording import shown
from .table import Body, cell_at

MOST_COLUMNS = 200

_DATE_OR_TIME = re.compile(r"(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4})([ T].*)?|\d?\d:\d\d(:\d\d)?")
# How databases dump a missing value.
_NULL = "\\N"


@dataclass(frozen=True)
class Column:
    """A column of the sample. ``key`` is its name in plain form, None without a header."""

    position: int
    key: str | None
    values: list[str]

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.values)

    @cached_property
    def numeric(self) -> bool:
        return all(map(is_number, self.distinct))

    @property
    def unique(self) -> bool:
        return len(self.distinct) == len(self.values)

    @property
    def has_digits(self) -> bool:
        return all(any(map(str.isdigit, value)) for value in self.distinct)

    @property
    def fractional(self) -> bool:
        return self.numeric and any(to_number(value, None) % 1 for value in self.distinct)

    @property
    def dated(self) -> bool:
        return bool(self.values) and all(map(_DATE_OR_TIME.fullmatch, self.distinct))

    @property
    def is_category(self) -> bool:
        return not self.numeric and len(self.distinct) <= max(1, min(12, len(self.values) // 3))

    def overlap(self, other: "Column") -> float:
        """The share of their values that two columns have in common. Ends have many."""
        return len(self.distinct & other.distinct) / max(len(self.distinct | other.distinct), 1)


def column_of(body: Body, position: int) -> Column:
    key = None if body.names is None else key_of(cell_at(body.names, position))
    return Column(position, key, [cell for cell in body.column(position) if cell != _NULL])


def column_positions(body: Body, asked: Sequence[str | int], way_out: str) -> list[int]:
    """The columns that the user gave by name or by position from 1, as positions from 0."""
    way_out = Message(way_out, ", by name or by position from 1")
    names, words = list(body.names or ()), [str(column).strip() for column in asked]
    folded = [name.casefold() for name in names]
    in_range = [is_whole(word) and 1 <= int(word) <= body.width for word in words]
    # pandas calls columns 0, 1, 2: digits are names only where they cannot all be positions.
    all_named = all(isinstance(column, str) and column in names for column in asked)
    positions = []
    for word, is_position in zip(words, in_range, strict=True):
        if is_position and (all(in_range) or not all_named):
            positions.append(int(word) - 1)
        elif word in names or word.casefold() in folded:
            positions.append(names.index(word) if word in names else folded.index(word.casefold()))
        else:
            raise body.unclear(f"there is no column {shown(word)}", way_out)
    if len(set(positions)) < len(positions):
        raise body.unclear("the same column is chosen twice", way_out)
    return positions
