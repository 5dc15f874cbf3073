"""Tables that list each node's neighbours, of which an edge list would keep only the first."""

import re
from collections.abc import Sequence

from ...errors import Message
from ...guessing.names import key_of
from ...support.numerals import is_number
from .columns import Column, column_of
from .table import CHOOSE_ENDS, Body, cell_at, extent, filled

_DOUBT = "this may be an adjacency list, with a node and then its neighbours on each row"
_AS_ADJACENCY_LIST = Message("If it is one, rename it to .adjlist; if not, ", CHOOSE_ENDS)


def refuse_adjacency_list(body: Body, columns: Sequence[Column]) -> None:
    """A node and then its neighbours, on each row."""
    rows = [filled(cells) for _, cells in body.sample]
    if len(columns) < 3 or not columns[0].unique or body.draft.is_link_list:
        return
    first, second, third = columns[:3]
    if third.numeric:
        # With weights in the third column, its values would not all be nodes with a row.
        listed = {(row[0], other) for row in rows for other in row[1:]}
        mutual = all((b, a) in listed and a != b for a, b in listed)
        uneven = min(map(len, rows)) < 3 and all(b in first.distinct for _, b in listed)
        all_alike = (
            len(columns) > 3 and len(rows) > 5 and all(first.overlap(c) >= 0.5 for c in columns)
        )
        is_one = mutual or uneven or all_alike
    else:
        names = first.distinct | second.distinct
        is_one = bool(first.overlap(second)) and 2 * len(third.distinct & names) >= len(
            third.distinct
        )
    if is_one:
        raise body.unclear(_DOUBT, _AS_ADJACENCY_LIST)


def refuse_uneven_rows(body: Body, columns: Sequence[Column]) -> None:
    """Rows of many lengths are an adjacency list, or hold names that the separator cut up."""
    extents = {extent(cells) for _, cells in body.sample} - {1}
    if body.names is not None or len(extents) < 2:
        return
    names = columns[0].distinct | columns[1].distinct
    extra = [column for column in columns if column.position >= min(extents)]
    all_names = all(column.distinct <= names for column in extra)
    # Rows that all have the same number of separators only lack their last values.
    if len({len(cells) for _, cells in body.sample if extent(cells) > 1}) == 1:
        words = {value for column in extra for value in column.distinct if not is_number(value)}
        are_neighbours = words and 2 * len(words & names) >= len(words)
        if not are_neighbours and not (all_names and len(extents) > 2):
            return
    if len(extents) == 2 and all(column.numeric for column in extra) and not all_names:
        return
    if len(extents) == 2 and all(value[0] == "{" for value in extra[-1].values):
        return
    at, cells = next(row for row in body.sample if extent(row[1]) == max(extents))
    raise body.unclear(
        f"{body.draft.unit} {at} has {extent(cells)} cells and others have {min(extents)}. "
        "Either a name that holds the separator lacks its quotes, or this is an adjacency list",
        _AS_ADJACENCY_LIST,
    )


def refuse_neighbours_as_ends(body: Body, source: Column, target: Column) -> None:
    """Whatever the header calls them, the ends may be lists, or the neighbours of a third."""
    lists = [re.split(r"\s*[,;|\s]\s*", cell.strip("[]{}()")) for cell in target.values[:200]]
    lists = [names for names in lists if names[1:] and source.distinct.issuperset(names)]
    if source.unique and 4 * len(lists) > min(len(target.values), 200) and not source.fractional:
        raise body.draft.refusal(
            body.sample[0][0],
            f"column {body.title_of(target.position)} lists several neighbours in a cell, as an "
            "adjacency list does. Give each link a row of its own.",
        )
    first, name = column_of(body, 0), cell_at(body.names or (), 0)
    # Numbers in a first column are as a rule those of the links, and recur by chance.
    holds_nodes = not first.numeric or key_of(name) in ("node", "vertex", "nodeid")
    shares_names = min(first.overlap(source), first.overlap(target)) >= 0.5
    if (
        body.names is not None
        and min(source.position, target.position) > 0
        and first.unique
        and holds_nodes
        and shares_names
    ):
        raise body.unclear(
            _DOUBT, Message("If it is one, give each link a row of its own; if not, ", CHOOSE_ENDS)
        )
