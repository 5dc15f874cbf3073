"""Tables of another kind than a list of links, from which any two columns give a wrong network."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ..errors import Message, Remedy
from ..support.numerals import MISSING, is_number
from ..support.wording import shown
from .columns import Column
from .names import coordinate_columns, key_of
from .pairs import Pair
from .table import CHOOSE_ENDS, Body, extent, filled, one_of

_ANYWAY = one_of(Remedy("columns", (1, 2)), CHOOSE_ENDS)
_AS_ADJACENCY_LIST = Message("If it is one, rename it to .adjlist; if not, ", _ANYWAY)
# Known by these words in the header. No choice of columns would give their network.
_EXPORTS = {
    ("suid", "interaction"): "Cytoscape's table of edges, which joins both ends in one name. "
    "Export the network from Cytoscape as .cyjs, GraphML or SIF",
    ("tripid", "stopid", "stopsequence"): "part of a GTFS timetable, which fiedlerlab does not "
    "read. Save the pairs of consecutive stops as CSV",
}


def refuse_other_tables(body: Body, columns: Sequence[Column], pairs: Sequence[Pair]) -> None:
    """Refuse or question a table that is of another kind, unless its header names the ends."""
    if any(pair.is_surely_named for pair in pairs):
        return
    for words, kind in _EXPORTS.items():
        if {*map(key_of, body.names or ())}.issuperset(words):
            raise body.origin.refusal(body.sample[0][0], f"this is {kind}.")
    doubts = [check(body, columns) for check in _KINDS]
    for doubt, way_out in filter(None, doubts):
        raise body.unclear(doubt, way_out)


def refuse_lists_in_cells(pair: Pair) -> None:
    """Refuse a column of targets whose cells each list several of the sources."""
    source, cells = pair.source, pair.target.values[:200]
    lists = [re.split(r"\s*[,;|\s]\s*", cell.strip("[]{}()")) for cell in cells]
    lists = [names for names in lists if names[1:] and source.distinct.issuperset(names)]
    if source.unique and 4 * len(lists) > len(cells) and not source.fractional:
        raise pair.body.origin.refusal(
            pair.body.sample[0][0],
            f"column {pair.body.title_of(pair.target.position)} lists several neighbours in a "
            "cell, as an adjacency list does. Give each link a row of its own.",
        )


def _has_uneven_rows(body: Body, columns: Sequence[Column]) -> tuple[str, str] | None:
    """Doubt rows of many lengths: they list neighbours, or hold names that the separator cut."""
    lengths = [
        extent([*row[:2], *(c * (c.lower() not in MISSING) for c in row[2:])]) for row in body.cells
    ]
    uneven = set(lengths) - {1}
    if not all(map(is_number, body.names or ())) or len(uneven) < 2:
        return None
    extra = [column for column in columns if column.position >= min(uneven)]
    values = {value for column in extra for value in column.known if value[0] != "{"}
    words = {value for value in values if not is_number(value)}
    names = columns[0].distinct | columns[1].distinct
    are_neighbours = set() < values <= names
    if len({len(row) for row in body.cells if row[1:]}) == 1:
        # Rows with the same number of separators may only lack their last values.
        is_odd = 2 * len(words & names) >= len(words) > 0 or (
            are_neighbours and len(set(lengths)) > 2
        )
    else:
        is_odd = len(uneven) > 2 or bool(words) or are_neighbours
    at = body.sample[lengths.index(max(uneven))][0]
    doubt = (
        f"{body.origin.unit} {at} has {max(uneven)} cells and others have {min(uneven)}. Either a "
        "name that holds the separator lacks its quotes, or this is an adjacency list"
    )
    return (doubt, _AS_ADJACENCY_LIST) if is_odd else None


def _lists_neighbours(body: Body, columns: Sequence[Column]) -> tuple[str, str] | None:
    """Doubt a table with a row for each node, in which all of three columns hold nodes."""
    first, second, *rest = columns
    if not rest or not first.unique or body.origin.is_link_list:
        return None
    if rest[0].numeric:
        links = {(row[0], other) for row in map(filled, body.cells) for other in row[1:]}
        are_mutual = all((b, a) in links and a != b for a, b in links)
        are_alike = (
            len(rest) > 1
            and len(first.values) > 5
            and all(first.overlap(c) >= 0.5 for c in columns)
        )
        have_rows = min(map(len, body.cells)) < 3 and all(b in first.distinct for _, b in links)
        is_one = (
            are_mutual
            or have_rows
            or (
                are_alike
                and all(len({*row}) > len(row) - 2 for row in body.cells)
                and not body.names
            )
        )
    else:
        shared = rest[0].distinct & (first.distinct | second.distinct)
        is_one = (
            first.overlap(second) > 0
            and 2 * len(shared) >= len(rest[0].distinct)
            and not first.numeric
        )
    doubt = "this may be an adjacency list, with a node and then its neighbours on each row"
    return (doubt, _AS_ADJACENCY_LIST) if is_one else None


def _lists_places(body: Body, columns: Sequence[Column]) -> tuple[str, str] | None:
    """Doubt a table with coordinates and a name for each row, whose first columns share none."""
    places = coordinate_columns(body.names or ())
    rest = [c for c in columns if all(c.position not in place[:2] for place in places)]
    are_related = any(a.overlap(b) >= (0.5 if a.numeric else 0.1) for a, b in pairwise(rest[:3]))
    if (
        not places
        or are_related
        or not any(c.unique and c.name and c.position < places[0].x for c in rest[:1])
    ):
        return None
    way_out = Message("Open the file of links, and ", Remedy("nodes"), " to add a table of nodes")
    return "this looks like a list of nodes, not of links between them", one_of(
        way_out, CHOOSE_ENDS
    )


def _lies_on_its_side(body: Body, _: Sequence[Column]) -> tuple[str, str] | None:
    """Doubt two long rows that share their names, as a tensor of sources and targets has."""
    if len(body.cells) not in (2, 3) or body.width < len(body.cells) + 2:
        return None
    links = [(a, b) for a, b in zip(*body.cells[:2], strict=False) if a != b]
    sources, targets = {a for a, _ in links}, {b for _, b in links}
    is_mixed = len({is_number(name) for link in links[1:] for name in link}) > 1
    if is_mixed or len(links) < max(4, 0.8 * body.width) or len(sources | targets) > body.width + 2:
        return None
    doubt = "the sources and the targets seem to fill two rows"
    return doubt, Message("Turn the table so that each link has a row, or ", CHOOSE_ENDS)


def _has_stray_marks(_: Body, columns: Sequence[Column]) -> tuple[str, str] | None:
    """Doubt links that are written "(1, 2)" or "1: 2"."""
    values = columns[0].values
    if not all(re.fullmatch(r".*:|[(\[{][^)\]}]*", value) for value in values):
        return None
    doubt = f"every source has a stray bracket or colon, as {shown(values[0])} does"
    return doubt, "Write each link as source,target"


_KINDS = (_has_uneven_rows, _lists_neighbours, _lists_places, _lies_on_its_side, _has_stray_marks)
