"""The part that each column of a table plays."""

from dataclasses import dataclass

from ...errors import Message, Remedy
from ...guessing.names import (
    IDS,
    KINDS,
    ROW_NUMBERS,
    TIMES,
    WEIGHTS,
    detail_columns,
    is_id,
)
from ...networks.attributes.weights import Weight
from ...support.numerals import MISSING, is_number, is_whole
from ..drafts.direction_words import FLAGS, TYPES
from .columns import MOST_COLUMNS, Column, column_of, column_positions
from .ends import find_ends
from .table import CHOOSE_ENDS, Body, cell_at

CHOOSE_WEIGHT = Message(Remedy("weight"), " to name the one that holds the weights")
_NEVER_OFFERED = (*ROW_NUMBERS, "step")
# Seconds since 1970, from 1985 to 2065, and the same in milliseconds.
_TIMESTAMPS = (range(473_000_000, 3_000_000_000), range(473_000_000_000, 3_000_000_000_000))


@dataclass(frozen=True)
class Roles:
    """The columns of a table of links, by position from 0."""

    source: int
    target: int
    weight: int | None
    direction: int | None
    # The column in which NetworkX writes a link's attributes, as {'weight': 3}.
    dictionary: int | None
    # The columns that describe the two ends, by attribute.
    details: dict[str, tuple[int, int]]
    # The columns that are kept as attributes of the links, with their names.
    attributes: list[tuple[int, str]]

    @property
    def taken(self) -> tuple[int, ...]:
        weight = self.dictionary if self.weight is None else self.weight
        return self.source, self.target, *([] if weight is None else [weight])


def find_roles(body: Body) -> Roles:
    """Also tells the draft which weights were on offer."""
    options = body.draft.options
    if options.columns and len(options.columns) not in (2, 3):
        raise body.unclear(f"two or three columns are needed, not {len(options.columns)}")
    asked = column_positions(body, options.columns or (), CHOOSE_ENDS)
    ends = (asked[0], asked[1]) if asked else body.table.ends or find_ends(body)
    details = detail_columns(body.names or (), ends)
    used: set[int | None] = {*ends, *(position for pair in details.values() for position in pair)}
    others = [column_of(body, at) for at in range(min(body.width, MOST_COLUMNS)) if at not in used]
    direction = next((column.position for column in others if _states_direction(column)), None)
    dictionary = next((column.position for column in others if _holds_dictionaries(column)), None)
    others = [column for column in others if column.position not in (direction, dictionary)]

    if options.weight is not None and dictionary is None:
        asked = [*ends, *column_positions(body, [options.weight], CHOOSE_WEIGHT)]
        if asked[2] in ends:
            raise body.unclear("the same column is chosen twice", CHOOSE_WEIGHT)
    weight = asked[2] if asked[2:] and asked[2] != dictionary else None
    if weight is None and dictionary is None:
        weight = _weight_column(body, others, max(ends))
    if weight is not None or dictionary is None:
        body.draft.weight = _on_offer(body, others, weight)
    attributes = body.named_columns({*used, direction, dictionary})
    return Roles(*ends, weight, direction, dictionary, details, attributes)


def _on_offer(body: Body, others: list[Column], weight: int | None) -> Weight:
    def name(position: int) -> str:
        return cell_at(body.names or (), position) or str(position + 1)

    numeric = [c.position for c in others if _holds_numbers(c, 0.9) and c.key not in _NEVER_OFFERED]
    offered = {at for at in numeric if not is_id(name(at))} | (
        {weight} if weight is not None else set()
    )
    return Weight(None if weight is None else name(weight), tuple(map(name, sorted(offered))))


def _holds_dictionaries(column: Column) -> bool:
    return bool(column.values) and all(value[0] == "{" for value in column.values)


def _states_direction(column: Column) -> bool:
    values = [value.lower() for value in column.values]
    if column.key in ("directed", "isdirected"):
        return all(value in FLAGS or value in TYPES for value in values)
    # "Mutual" alone may be a kind of friendship. A misspelt word among the rest is refused later.
    stated = [value for value in values if value in TYPES]
    return 2 * len(stated) > len(values) and not set(stated) <= {"mutual", "arc"}


def _weight_column(body: Body, others: list[Column], last_end: int) -> int | None:
    draft = body.draft
    # An export keeps the weights that were not used, and a candidate's cost is no strength.
    apart = ("ignoredweight", "cost") if draft.is_link_list else ("ignoredweight",)
    others = [column for column in others if column.key not in apart]
    named = [column for word in WEIGHTS for column in others if column.key == word]
    named += [column for column in others if "weight" in (column.key or "")]
    named = [column for column in named if "weight" in str(column.key) or _holds_numbers(column)]
    if named := [column for column in named if column.values]:
        return named[0].position

    unexplained = [column for column in others if _could_be_weights(column, last_end)]
    choices = [column for column in unexplained if _holds_numbers(column)]
    if draft.is_link_list and body.names is not None:
        if choices and draft.options.uses_weights:
            titles = ", ".join(body.title_of(column.position) for column in choices[:5])
            draft.notes.append(f"ignored column {titles}; name a column weight or cost to use it")
        return None
    draft.has_weights = bool(choices)
    if not draft.options.uses_weights:
        if len(choices) > 1:
            draft.notes.append(Message("ignored the other columns; ", CHOOSE_WEIGHT))
        return choices[0].position if len(choices) == 1 else None
    if len(choices) == 1 or (len(unexplained) == 1 and body.names is None):
        position = (choices or unexplained)[0].position
        if body.names is not None or body.width > 3:
            draft.notes.append(f"took column {body.title_of(position)} as the weights")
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


def _holds_numbers(column: Column, share: float = 0.5) -> bool:
    """Most will do, so that a bad weight is refused with its line and not overlooked."""
    values = [value for value in column.values if value.lower() not in MISSING]
    return bool(values) and sum(map(is_number, values)) >= share * len(values)
