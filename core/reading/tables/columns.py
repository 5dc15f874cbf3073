"""The part that each column of a table plays."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...errors import Message, Remedy
from ..direction_words import FLAGS, TYPES
from ..listing import shown
from ..text.numerals import MISSING, is_number, is_whole
from .ends import Column, column_of, find_ends
from .header_words import IDS, KINDS, ROW_NUMBERS, TIMES, WEIGHTS, detail_columns
from .table import CHOOSE_ENDS, Body

CHOOSE_WEIGHT = Message(Remedy("columns"), " to name the one that holds the weights")
_MOST_COLUMNS = 200
# Seconds since 1970, from 1985 to 2065, and the same in milliseconds.
_TIMESTAMPS = (range(473_000_000, 3_000_000_000), range(473_000_000_000, 3_000_000_000_000))


@dataclass(frozen=True)
class Roles:
    """Positions from 0. ``details`` are the columns that describe the two ends, by attribute."""

    source: int
    target: int
    weight: int | None
    direction: int | None
    details: dict[str, tuple[int, int]]

    @property
    def taken(self) -> tuple[int, ...]:
        return self.source, self.target, *([] if self.weight is None else [self.weight])


def find_roles(body: Body) -> Roles:
    asked = _positions(body, body.listing.options.columns) if body.listing.options.columns else []
    ends = (asked[0], asked[1]) if asked else body.table.ends or find_ends(body)
    details = detail_columns(body.names or (), ends)
    used = {*ends, *asked, *(position for pair in details.values() for position in pair)}
    others = [column_of(body, at) for at in range(min(body.width, _MOST_COLUMNS)) if at not in used]
    direction = next((column for column in others if _states_direction(column)), None)
    others = [column for column in others if column is not direction]
    weight = asked[2] if asked[2:] else _weight_column(body, others, max(ends))
    return Roles(*ends, weight, direction.position if direction else None, details)


def _positions(body: Body, asked: Sequence[str | int]) -> list[int]:
    way_out = Message(CHOOSE_ENDS, ", by name or by position from 1")
    if len(asked) not in (2, 3):
        raise body.unclear(f"two or three columns are needed, not {len(asked)}", way_out)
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


def _states_direction(column: Column) -> bool:
    values = [value.lower() for value in column.values]
    if column.key in ("directed", "isdirected"):
        return all(value in FLAGS or value in TYPES for value in values)
    # "Mutual" alone may be a kind of friendship. A misspelt word among the rest is refused later.
    stated = [value for value in values if value in TYPES]
    return 2 * len(stated) > len(values) and not set(stated) <= {"mutual", "arc"}


def _weight_column(body: Body, others: list[Column], last_end: int) -> int | None:
    listing = body.listing
    named = [column for word in WEIGHTS for column in others if column.key == word]
    named += [column for column in others if "weight" in (column.key or "")]
    named = [column for column in named if "weight" in str(column.key) or _holds_numbers(column)]
    named += [column for column in others if all(value[0] == "{" for value in column.values)]
    if named := [column for column in named if column.values]:
        return named[0].position

    unexplained = [column for column in others if _could_be_weights(column, last_end)]
    choices = [column for column in unexplained if _holds_numbers(column)]
    if listing.is_link_list and body.names is not None:
        if choices and listing.options.weighted:
            titles = ", ".join(body.title_of(column.position) for column in choices[:5])
            listing.notes.append(f"ignored column {titles}; name a column weight to use it")
        return None
    listing.has_weights = bool(choices)
    if not listing.options.weighted:
        if len(choices) > 1:
            listing.notes.append(Message("ignored the other columns; ", CHOOSE_WEIGHT))
        return choices[0].position if len(choices) == 1 else None
    if len(choices) == 1 or (len(unexplained) == 1 and body.names is None):
        position = (choices or unexplained)[0].position
        if body.names is not None or body.width > 3:
            listing.notes.append(f"took column {body.title_of(position)} as the weights")
        return position
    if choices:
        raise body.unclear("it is unclear which column holds the weights", CHOOSE_WEIGHT)
    return None


def _could_be_weights(column: Column, last_end: int) -> bool:
    if not column.values or column.key in (*TIMES, *KINDS, *ROW_NUMBERS, *IDS):
        return False
    if column.key == "name" or (column.key or "").endswith("id"):
        return False
    numbers_links = column.unique and all(map(is_whole, column.values))
    if column.position < last_end and (column.key is None or numbers_links):
        return False
    stamps = [int(value) for value in column.distinct if is_whole(value)]
    in_time = any(all(stamp in span for stamp in stamps) for span in _TIMESTAMPS)
    return not (column.key is None and stamps and in_time)


def _holds_numbers(column: Column) -> bool:
    """Most will do, so that a bad weight is refused with its line and not overlooked."""
    values = [value for value in column.values if value.lower() not in MISSING]
    return bool(values) and 2 * sum(map(is_number, values)) >= len(values)
