"""A column of a table: how the user names it, and what its values are like."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..errors import Message
from ..support.numerals import MISSING, is_number, is_whole, to_number
from ..support.wording import shown
from .names import DIRECTIONS, KINDS, ROW_NUMBERS, TIMES, is_quantity, key_of
from .rule import Strike, surviving
from .table import Body

MOST_COLUMNS = 200

_DATE_OR_TIME = re.compile(r"(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4})([ T].*)?|\d?\d:\d\d(:\d\d)?")
_YEAR = re.compile(r"(1[89]|20)\d\d")
# Seconds since 1970, from 1985 to 2065, and the same in milliseconds.
_TIMESTAMP = re.compile(r"([5-9]|[12]\d)\d{8}(\d{3})?")


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a table's sample. Its ``name`` is "" if it has none."""

    position: int
    name: str
    # The cells that are not blank.
    values: list[str]

    @cached_property
    def key(self) -> str:
        return key_of(self.name)

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.values)

    @cached_property
    def known(self) -> list[str]:
        """The values without the marks for a missing one, such as NA."""
        return [value for value in self.values if value.lower() not in MISSING]

    @cached_property
    def share_of_numbers(self) -> float:
        return sum(map(is_number, self.known)) / max(len(self.known), 1)

    @property
    def numeric(self) -> bool:
        return self.share_of_numbers == 1

    @property
    def unique(self) -> bool:
        return len(self.distinct) == len(self.values)

    @cached_property
    def counts_rows(self) -> bool:
        """Whether three values or more go up by one, as in 0, 1, 2 or L7, L8, L9."""
        numbers = ["0" + re.sub(r"\D", "", value)[-18:] for value in self.values]
        return len(numbers) > 2 and all(int(b) - int(a) == 1 for a, b in pairwise(numbers))

    @cached_property
    def holds_measurements(self) -> bool:
        """Whether the values are dates or times, or numbers of which some have decimals."""
        if self.numeric:
            return any(to_number(value, None) % 1 for value in set(self.known))
        return all(map(_DATE_OR_TIME.fullmatch, self.distinct))

    @cached_property
    def holds_years(self) -> bool:
        return all(map(_YEAR.fullmatch, self.known))

    @cached_property
    def holds_dictionaries(self) -> bool:
        """Whether the cells are attributes as NetworkX writes them: {'weight': 3}."""
        return {value[0] for value in self.distinct} == {"{"}

    @cached_property
    def holds_timestamps(self) -> bool:
        return all(map(_TIMESTAMP.fullmatch, self.known))

    @cached_property
    def styles(self) -> set[tuple[str, bool, bool]]:
        """How the values are written. 7, 7.0, bus7, Bern, years and time stamps all differ."""
        stems = {re.sub(r"^\D+$", "word", re.sub(r"\d+", "0", value)) for value in self.distinct}
        return {(stem, self.holds_years, self.holds_timestamps) for stem in stems}

    def overlap(self, other: "Column") -> float:
        """Return the share of their values that two columns have in common."""
        shared = len(self.distinct & other.distinct)
        return shared / max(len(self.distinct) + len(other.distinct) - shared, 1)


def column_of(body: Body, position: int) -> Column:
    return Column(position, body.name_of(position), body.column(position))


def columns_in(body: Body) -> list[Column]:
    """Return the columns that are not blank."""
    columns = (column_of(body, at) for at in range(min(body.width, MOST_COLUMNS)))
    return [column for column in columns if column.values]


def possible_ends(body: Body, columns: Sequence[Column]) -> list[Column]:
    """Return the columns that could hold nodes, going by their names and their values."""
    strikes: list[Strike[Column]] = [
        lambda column: column.holds_measurements,
        lambda column: column.holds_dictionaries,
        lambda column: {value.lower() for value in column.distinct} <= {*DIRECTIONS, "-", "--"},
        lambda column: body.names and column.key in ROW_NUMBERS and column.unique,
        lambda column: column.key in KINDS and body.width > 2,
        lambda column: column.numeric and (column.key in TIMES or is_quantity(column.name)),
    ]
    return surviving(columns, strikes)


def column_positions(body: Body, asked: Sequence[str | int], way_out: str) -> list[int]:
    """Return the columns that the user gave by name or by position from 1, as positions from 0."""
    way_out = Message(way_out, ", by name or by position from 1")
    names = list(body.header)
    by_name = {name.casefold(): at for at, name in reversed(list(enumerate(names)))}
    by_name |= {name: at for at, name in reversed(list(enumerate(names)))}
    words = [str(column).strip() for column in asked]
    by_position = {word: int(word) - 1 for word in filter(is_whole, words)}
    by_position = {word: at for word, at in by_position.items() if 0 <= at < body.width}
    # pandas calls columns 0, 1, 2: digits are names only where they cannot all be positions.
    are_names = set(asked) <= set(names) and len(by_position) < len(set(words))
    known = by_name if are_names else by_name | by_position
    positions = [known.get(word, known.get(word.casefold(), -1)) for word in words]
    if -1 in positions:
        raise body.unclear(f"there is no column {shown(words[positions.index(-1)])}", way_out)
    if len(set(positions)) < len(positions):
        raise body.unclear("the same column is chosen twice", way_out)
    return positions
