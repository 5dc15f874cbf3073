"""The part that each column of a table of links plays: end, weight, direction or attribute."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from ..errors import Message, Remedy
from .columns import Column, column_positions, columns_in
from .ends import find_ends
from .names import (
    DIRECTIONS,
    FLAGS,
    IDS,
    KINDS,
    ROW_NUMBERS,
    TIMES,
    WEIGHTS,
    detail_columns,
    is_code,
    is_quantity,
)
from .rule import decide, surviving
from .table import CHOOSE_ENDS, Body, counts_up, one_of

_CHOOSE_WEIGHT = Message(Remedy("weight"), " to name the one that holds the weights")
# An export keeps the weights that were not used, and the share of a reinforced link that is new.
_SET_ASIDE = ("ignoredweight", "addedweight")
_NEVER_OFFERED = re.compile("|".join([*filter(None, ROW_NUMBERS), *IDS, ".*id", "step", "name"]))


@dataclass(frozen=True)
class Roles:
    """The columns of a table of links, by position from 0."""

    body: Body
    source: int
    target: int
    # Whether the user or the format gave the ends.
    are_given: bool
    weight: int | None
    # All that the user could choose as the weight.
    numeric: list[int]
    direction: int | None
    # The column in which NetworkX writes a link's attributes, as {'weight': 3}.
    dictionary: int | None
    # The columns that describe the two ends, by attribute.
    details: dict[str, tuple[int, int]]

    @property
    def taken(self) -> tuple[int, ...]:
        """The source, the target, and the column that holds the weights, if any."""
        parts = self.source, self.target, self.weight, self.dictionary
        return tuple(at for at in parts if at is not None)[:3]

    @property
    def attributes(self) -> list[tuple[int, str]]:
        """The columns that are kept as attributes of the links, with their names."""
        details = [at for pair in self.details.values() for at in pair]
        used = {self.source, self.target, self.direction, self.dictionary, *details}
        return self.body.named_columns(used)


def find_roles(body: Body, ends: tuple[int, int] | None = None) -> Roles:
    """Give each column its part. A format may fix the ``ends``; the user's choice goes first."""
    origin = body.origin
    asked = column_positions(body, origin.columns, CHOOSE_ENDS)
    if len(asked) not in (0, 2, 3):
        raise body.unclear(f"two or three columns are needed, not {len(asked)}")
    given = (asked[0], asked[1]) if asked else ends
    ends = given or find_ends(body)
    details = detail_columns(body.header, ends)
    used = {*ends, *(position for pair in details.values() for position in pair)}
    others = [column for column in columns_in(body) if column.position not in used]
    direction = next((column.position for column in filter(_states_direction, others)), None)
    dictionary = next((column.position for column in others if column.holds_dictionaries), None)
    others = [column for column in others if column.position not in (direction, dictionary)]
    if dictionary is not None:
        weight = next((at for at in asked[2:] if at != dictionary), None)
    elif origin.weight_name is not None:
        (weight,) = column_positions(body, [origin.weight_name], _CHOOSE_WEIGHT)
    else:
        weight = asked[2] if asked[2:] else _find_weight(body, others, max(ends))
    if weight in ends:
        raise body.unclear("the same column is chosen twice", _CHOOSE_WEIGHT)
    numeric = [c.position for c in others if c.share_of_numbers >= 0.9 and not _is_never_offered(c)]
    numeric = numeric if weight is None else sorted({*numeric, weight})
    return Roles(body, *ends, bool(given), weight, numeric, direction, dictionary, details)


def _states_direction(column: Column) -> bool:
    values = [value.lower() for value in column.values]
    if column.key in ("directed", "isdirected"):
        return set(values) <= {*FLAGS, *DIRECTIONS}
    # "Mutual" alone may be a kind of friendship. A misspelt word among the rest is refused later.
    stated = [value for value in values if value in DIRECTIONS]
    return 2 * len(stated) > len(values) and not set(stated) <= {"mutual", "arc"}


def _find_weight(body: Body, others: Sequence[Column], last_end: int) -> int | None:
    """Return the column that is named as the weight, or else the only one that could be it."""
    origin = body.origin
    apart = (*_SET_ASIDE, "cost") if origin.is_link_list else _SET_ASIDE
    others = [column for column in others if column.key not in apart]
    # Half will do as numbers, so that a bad weight is refused with its line and not overlooked.
    numbers = [column for column in others if column.share_of_numbers >= 0.5]
    named = [c for c in others if "weight" in c.key] + [c for c in numbers if c.key in WEIGHTS]
    if named:
        return min(named, key=lambda column: (*WEIGHTS, column.key).index(column.key)).position
    numbers = [c for c in numbers if c.name or c.position > last_end]
    unexplained = surviving(numbers, [_is_never_offered, _holds_times])
    if origin.is_link_list and body.names:
        titles = ", ".join(body.title_of(column.position) for column in unexplained[:5])
        if titles and origin.uses_weights:
            origin.notes.append(f"ignored column {titles}; name a column weight or cost to use it")
        return None
    choices = surviving(unexplained, [_numbers_or_classes])
    # Beside other numbers, years are no rival.
    choices = decide(choices, lambda column: column.name or not column.holds_years)
    if len(choices) == 1:
        if origin.uses_weights:
            origin.notes.append(f"took column {body.title_of(choices[0].position)} as the weights")
        return choices[0].position
    if origin.uses_weights and unexplained:
        raise _which_weight(body, choices, unexplained[0])
    if choices:
        origin.notes.append(Message("ignored the other columns; ", _CHOOSE_WEIGHT))
    return None


def _which_weight(body: Body, choices: Sequence[Column], first: Column) -> Exception:
    """Return the question for a table with several columns that could be the weight, or none."""
    if choices:
        way_out = one_of(*map(_as_weight, choices[:4]), _CHOOSE_WEIGHT)
        return body.unclear("it is unclear which column holds the weights", way_out)
    return body.unclear(
        f"column {body.title_of(first.position)} seems only to number or class the links, "
        "so there are no weights",
        one_of(Remedy("weighted", False), Message(_as_weight(first), " to use it all the same")),
    )


def _as_weight(column: Column) -> Remedy:
    return Remedy("weight", column.name or str(column.position + 1))


def _is_never_offered(column: Column) -> bool:
    """Whether the name is that of an id, a row number, or the step in an export."""
    return bool(_NEVER_OFFERED.fullmatch(column.key))


def _holds_times(column: Column) -> bool:
    """Whether the name is like year or type, or says little, as t does, above time stamps."""
    return column.key in (*TIMES, *KINDS) if column.name[1:] else column.holds_timestamps


def _numbers_or_classes(column: Column) -> bool:
    """Whether the name is like line or route, or the values run 1, 2, 3 or 1, 1, 2, 2, 3."""
    runs = [value for value, _ in groupby(column.values)]
    # A few weights may count up by chance, but hardly in the first column.
    least = 8 if column.position else 3
    is_serial = len(column.values) >= least and len(runs) > 2 and counts_up(runs)
    return not is_quantity(column.name) and (is_serial or is_code(column.name))
