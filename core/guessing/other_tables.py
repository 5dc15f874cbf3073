"""Tables of another kind than a list of links, from which any two columns give a wrong network."""

import re
from collections.abc import Sequence

from ..errors import Message, Remedy
from ..support.numerals import MISSING, is_number
from .columns import Column
from .names import key_of
from .pairs import Pair
from .table import CHOOSE_ENDS, Body, extent, filled, one_of

_ANYWAY = one_of(Remedy("columns", (1, 2)), CHOOSE_ENDS)
_AS_ADJACENCY_LIST = Message("If it is an adjacency list, rename it to .adjlist; if not, ", _ANYWAY)
# Known by these words in the header. No choice of columns would give their network.
_EXPORTS = {
    ("suid", "interaction"): "Cytoscape's table of edges, which joins both ends in one name. "
    "Export the network from Cytoscape as .cyjs, GraphML or SIF",
    ("tripid", "stopid", "stopsequence"): "part of a GTFS timetable, which fiedlerlab does not "
    "read. Save the pairs of consecutive stops as CSV",
}


def refuse_other_tables(body: Body, columns: Sequence[Column]) -> None:
    """Refuse or question a table that is of another kind."""
    for words, kind in _EXPORTS.items():
        if {*map(key_of, body.header)}.issuperset(words):
            raise body.origin.refusal(body.sample[0][0], f"this is {kind}.")
    # Numbers such as pandas gives to its columns are no header here.
    kinds = _KINDS.items() if all(map(is_number, filled(body.header))) else ()
    for is_of_kind, (doubt, way_out) in kinds:
        if is_of_kind(body, columns):
            at, cells = max(body.sample, key=lambda row: extent(row[1]))
            longest = f"{body.origin.unit} {at} has {extent(cells)} cells"
            raise body.unclear(doubt.format(longest=longest), way_out)


def refuse_lists_in_cells(pair: Pair) -> None:
    """Refuse a column of targets whose cells each list several of the sources."""
    source, cells = pair.source, pair.target.values[:200]
    lists = [re.split(r"\s*[,;|\s]\s*", cell.strip("[]{}()")) for cell in cells]
    lists = [names for names in lists if names[1:] and source.distinct.issuperset(names)]
    if source.unique and 4 * len(lists) > len(cells):
        raise pair.body.origin.refusal(
            pair.body.sample[0][0],
            f"column {pair.body.title_of(pair.target.position)} lists several neighbours in a "
            "cell, as an adjacency list does. Give each link a row of its own.",
        )


def lists_neighbours(body: Body, _: Sequence[Column] = ()) -> bool:
    """Whether each node has one row, which goes on with nothing but other nodes."""
    nodes = {cells[0] for cells in body.cells}
    rows = [(cells[0], filled(cells[1:])) for cells in body.cells]
    links = {(node, other) for node, others in rows for other in others}
    are_nodes = all(len(nodes.intersection(others)) == len(others) for _, others in rows)
    # Three full columns may be links and small weights, unless each link is listed at both ends.
    may_be_links = {len(others) for _, others in rows} == {2} and {
        link[::-1] for link in links
    } != links
    return len(nodes) == len(rows) and body.width > 2 and are_nodes and not may_be_links


def _has_uneven_rows(body: Body, columns: Sequence[Column]) -> bool:
    """Whether the rows differ in length, beyond lacking a last number or two."""
    lengths = set(map(_known_length, body.cells)) - {1}
    extra = [column for column in columns if column.position >= min(lengths, default=0)]
    values = {value for column in extra for value in column.known if value[0] != "{"}
    if not values:
        return False
    are_nodes = values <= columns[0].distinct | columns[1].distinct
    is_odd = len(lengths) > 2 or not all(map(is_number, values))
    # Rows with the same number of separators may only lack their last values.
    is_padded = len({len(row) for row in body.cells if row[1:]}) == 1
    return (are_nodes and is_odd) if is_padded else (are_nodes or is_odd)


def _known_length(row: Sequence[str]) -> int:
    """Count the cells up to the last with a value. Beyond the two ends, NA is no value."""
    return extent([*row[:2], *(cell.lower() not in MISSING for cell in row[2:])])


def _lies_on_its_side(body: Body, _: Sequence[Column]) -> bool:
    """Whether two long rows share their names, as a tensor of sources and targets does."""
    links = [link for link in zip(*body.cells[:2], strict=False) if len({*link}) == 2]
    names = {name for link in links[1:] for name in link}
    is_long = len(body.cells) + 2 <= body.width and len(links) >= max(4, 0.8 * body.width)
    are_alike = len(set(map(is_number, names))) == 1 and len(names) <= body.width + 1
    return len(body.cells) <= 3 and is_long and are_alike


def _has_stray_marks(_: Body, columns: Sequence[Column]) -> bool:
    """Whether the links are written "(1, 2)" or "1: 2"."""
    return all(re.fullmatch(r".*:|[(\[{][^)\]}]*", value) for value in columns[0].values)


# For each kind of table without a header, the doubt and the way out.
_KINDS = {
    _has_uneven_rows: (
        "{longest}, and others have fewer. A name that holds the separator may lack its quotes, "
        "or this may be one triangle of a matrix, or an adjacency list",
        _AS_ADJACENCY_LIST,
    ),
    lists_neighbours: (
        "this may be an adjacency list, with a node and then its neighbours on each row",
        _AS_ADJACENCY_LIST,
    ),
    _lies_on_its_side: (
        "the sources and the targets seem to fill two rows",
        Message("Turn the table so that each link has a row, or ", CHOOSE_ENDS),
    ),
    _has_stray_marks: (
        "every source has a stray bracket or colon",
        "Write each link as source,target",
    ),
}
