"""Which two columns of a table hold the ends of its links."""

from itertools import combinations

from ...errors import Message, Remedy
from ...guessing.names import (
    IDS,
    KINDS,
    ROW_NUMBERS,
    TIMES,
    WEIGHTS,
    NamedEnds,
    named_ends,
    names_a_node,
)
from ...support.numerals import is_whole
from ..drafts.direction_words import TYPES
from .adjacency_lists import refuse_neighbours_as_ends, refuse_uneven_rows
from .columns import Column, column_of
from .not_links import (
    are_separate_stars,
    check_evidence,
    list_of_nodes,
    refuse_known_kinds,
)
from .table import Body, counts_rows

_MOST_COLUMNS = 30
_WHICH = "it is unclear which columns hold the two ends of a link"


def find_ends(body: Body) -> tuple[int, int]:
    pairs = [
        (column_of(body, pair.source), column_of(body, pair.target))
        for pair in named_ends(body.names or ())
        if _can_be_ends(body, pair)
    ]
    if len(pairs) > 1:
        pairs = [pair for pair in pairs if not pair[0].fractional and pair[0].overlap(pair[1])]
        if len(pairs) != 1:
            raise body.unclear("several pairs of columns could be the two ends of a link")
    source, target = pairs[0] if pairs else _by_values(body)
    refuse_neighbours_as_ends(body, source, target)
    ends = source.position, target.position
    plainly_named = source.key in ("source", "from") and target.key in ("target", "to")
    obvious = (
        ends == (0, 1) and body.width == 3 and body.names is None and column_of(body, 2).numeric
    )
    may_be_index = not pairs and len(source.values) > 2 and counts_rows(source.values)
    if body.width > 2 and not plainly_named and (may_be_index or not obvious):
        titles = " and ".join(map(body.title_of, ends))
        doubt = ", though the first may only number the rows" if may_be_index else ""
        taken = f"took columns {titles} as the ends{doubt}; "
        body.draft.notes.append(Message(taken, Remedy("columns"), " for others"))
    return ends


def _can_be_ends(body: Body, pair: NamedEnds) -> bool:
    """Names like x1, x2 or start, end count only where the values bear them out."""
    first, second = column_of(body, pair.source), column_of(body, pair.target)
    if first.dated and second.dated and first.overlap(second) <= 0.5:
        return (first.key, second.key) == ("source", "target")
    if pair.certain:
        return True
    # The links of a list of candidates need not share any node.
    may_be_apart = body.draft.is_link_list or names_a_node(pair.stem)
    if are_separate_stars(first, second) and len(first.values) > 3 and not may_be_apart:
        return False
    if {pair.source, pair.target} == {0, 1} or pair.stem in ("node", "vertex"):
        return not first.fractional
    lead = column_of(body, 0)
    is_index = lead.key in ROW_NUMBERS and counts_rows(lead.values)
    leading = 0 if is_index else lead.overlap(column_of(body, 1))
    in_time = first.key in TIMES and first.position > 1 and (leading > 0 or first.has_digits)
    return not first.fractional and not in_time and first.overlap(second) >= leading / 2


def _by_values(body: Body) -> tuple[Column, Column]:
    columns = [column_of(body, at) for at in range(min(body.width, _MOST_COLUMNS))]
    columns = [column for column in columns if column.values]
    if len(columns) < 2:
        return column_of(body, 0), column_of(body, 1)
    refuse_uneven_rows(body, columns)
    refuse_known_kinds(body, columns)
    kept = [column for column in columns if not _is_other_than_an_end(column, columns)]
    if len(kept) < 2:
        if columns[2:] and not columns[0].overlap(columns[1]):
            raise list_of_nodes(body)
        kept = columns[:2]
    source, target = (kept[0], kept[1]) if len(kept) == 2 else _most_alike(body, kept)
    check_evidence(body, source, target)
    for passed in columns:
        if passed not in kept and _suits_better(passed, source, target):
            raise body.unclear(_WHICH)
    return source, target


def _suits_better(passed: Column, source: Column, target: Column) -> bool:
    """Whether a column that was passed over for its name, such as "label", may yet be an end."""
    if passed.position > target.position or counts_rows(passed.values):
        return False
    return max(passed.overlap(source), passed.overlap(target)) > 0.2 + 2 * source.overlap(target)


def _is_other_than_an_end(column: Column, columns: list[Column]) -> bool:
    if column.key in (*WEIGHTS, *TIMES, *KINDS) or column.fractional or column.dated:
        return True
    if column.key in ROW_NUMBERS and (column.unique or column is columns[0]):
        return True
    if column.key in IDS and column.unique and column is columns[0] and columns[2:]:
        return columns[1].overlap(columns[2]) >= min(0.2, 2 * column.overlap(columns[1]))
    return all(value[0] == "{" or value.lower() in TYPES for value in column.distinct)


def _most_alike(body: Body, columns: list[Column]) -> tuple[Column, Column]:
    """The first two of three or more columns, unless the values speak against them."""
    first, second, third = columns[:3]
    if first.numeric and second.numeric and third.numeric:
        return _among_numbers(body, first, second, third)
    after_row_numbers = counts_rows(first.values) and not second.numeric and not third.numeric
    if after_row_numbers and second.overlap(third):
        return second, third
    # Small numbers recur by chance, so distant columns of them prove nothing.
    pairs = [
        (a, b)
        for (i, a), (j, b) in combinations(enumerate(columns), 2)
        if not (a.numeric and b.numeric and any(c.numeric for c in columns[i + 1 : j]))
    ]
    best = max(pairs, key=lambda pair: len(pair[0].distinct & pair[1].distinct))
    if leading := first.overlap(second):
        shared = [len(a.distinct & b.distinct) for a, b in (best, (first, second))]
        if best[0].numeric or shared[0] <= (1 if first.numeric else 2) * shared[1]:
            return first, second
    elif best[0].overlap(best[1]):
        if after_row_numbers and best[0] is first and body.names is None:
            raise body.unclear("column 1 may number the rows, or hold the sources")
        words_first = not first.numeric and not second.numeric and best[0].numeric
        if not words_first and (not best[0].numeric or best[0].overlap(best[1]) >= 0.2):
            return best
        if words_first and not first.is_category and not second.is_category:
            return first, second
    if not leading and not best[0].overlap(best[1]):
        return _without_overlap(body, columns)
    raise body.unclear(_WHICH)


def _without_overlap(body: Body, columns: list[Column]) -> tuple[Column, Column]:
    """A star, a few separate links, or links between two kinds of node."""
    if counts_rows(columns[0].values) and not columns[1].numeric and not columns[2].numeric:
        columns = columns[1:]
    first, second, *rest = columns
    if all(column.numeric for column in rest) and (not rest or not second.is_category):
        return first, second
    if all(column.numeric or column.is_category for column in rest) and (
        len(body.sample) == 1 or not second.is_category or rest[0].numeric != first.numeric
    ):
        return first, second
    if second.is_category and not first.is_category and not rest[0].is_category:
        return first, rest[0]
    raise body.unclear(_WHICH)


def _among_numbers(
    body: Body, first: Column, second: Column, third: Column
) -> tuple[Column, Column]:
    """Source, target and weight; or a link's number, source and target."""
    leading, trailing, rows = first.overlap(second), second.overlap(third), len(first.values)
    if not trailing or rows < 3:
        return first, second
    if counts_rows(first.values):
        if _is_chain(first, second) or leading >= max(2 * trailing, 0.25):
            return first, second
        if rows >= 20 and trailing > leading:
            return second, third
        raise body.unclear("column 1 may number the rows, or hold the sources")
    if rows >= 10 and trailing >= 0.2 and leading < trailing / 3:
        if first.unique and not leading:
            return second, third
        raise body.unclear(_WHICH)
    if not leading and trailing >= 0.5 and len(first.distinct) > 1:
        raise body.unclear("column 1 may number or date the links, or hold the sources")
    if _loops(first, second) > max(rows / 6, 1) and not _loops(second, third):
        raise body.unclear("column 1 may name a layer, or hold the sources")
    return first, second


def _loops(first: Column, second: Column) -> int:
    return sum(a == b for a, b in zip(first.values, second.values, strict=False))


def _is_chain(first: Column, second: Column) -> bool:
    """Whether the rows run 1 2, 2 3, 3 4, ... as in a path or a ring."""
    # The last link may close the ring.
    pairs = zip(first.values[:-1], second.values, strict=False)
    return all(is_whole(b) and abs(int(b) - int(a)) == 1 for a, b in pairs)
