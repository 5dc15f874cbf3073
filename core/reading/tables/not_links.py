"""Tables that are no list of links, and so must not be given a μ."""

from collections.abc import Sequence
from itertools import pairwise

from ...errors import Message, Remedy
from ...networks.attributes.names import (
    COORDINATES,
    IDS,
    LABELS,
    QUANTITIES,
    RELATIVES,
    WEIGHTS,
    coordinate_columns,
    key_of,
    names_a_node,
)
from ...support.numerals import is_number
from .columns import Column, column_of
from .table import CHOOSE_ENDS, Body, cell_at, extent, filled

_AS_NODES = Message(
    "Open the file of links, and ", Remedy("nodes"), " to add a table of nodes; or ", CHOOSE_ENDS
)
_AS_ADJACENCY_LIST = Message("If it is one, rename it to .adjlist; if not, ", CHOOSE_ENDS)
# Known by these words in the header. No choice of columns would give their network.
_EXPORTS = {
    ("suid", "interaction"): "Cytoscape's table of edges, which joins both ends in one name. "
    "Export the network from Cytoscape as .cyjs, GraphML or SIF",
    ("tripid", "stopid", "stopsequence"): "part of a GTFS timetable, which fiedlerlab does not "
    "read. Save the pairs of consecutive stops as CSV",
}


def refuse_known_kinds(body: Body, columns: Sequence[Column]) -> None:
    """Before the ends are guessed from the values, in a table whose header does not name them."""
    keys = {key_of(name) for name in body.names or ()}
    for words, kind in _EXPORTS.items():
        if keys.issuperset(words):
            raise body.listing.refusal(body.sample[0][0], f"this is {kind}.")
    if body.names is None:
        _refuse_adjacency_list(body, columns)
    elif _describes_places(body.names, columns):
        raise list_of_nodes(body)


def check_evidence(body: Body, source: Column, target: Column) -> None:
    """Ask unless the values of two unnamed columns bear out that they are the ends of links."""
    keys, shared = {source.key, target.key}, source.distinct & target.distinct
    if not shared:
        described = keys & {*COORDINATES} - {"x", "y"} or (keys & {*IDS} and keys & {*LABELS})
        if described or source.fractional != target.fractional or keys & {*WEIGHTS} - {"w"}:
            raise list_of_nodes(body)
    if body.listing.is_link_list:
        return
    # Names such as 1.1 and 1.2 recur in both columns. Measurements do so only by chance.
    measured = source.fractional and (source.overlap(target) < 0.3 or body.width > 3)
    if source.dated or target.dated or measured or _is_weak(body, source, target):
        raise body.unclear(
            f"columns {body.title_of(source.position)} and {body.title_of(target.position)} do not "
            "look like the ends of links; this may be a list of nodes, or of something else",
            _AS_NODES,
        )


def list_of_nodes(body: Body) -> Exception:
    return body.unclear("this looks like a list of nodes, not of links between them", _AS_NODES)


def are_separate_stars(source: Column, target: Column) -> bool:
    """Whether each row holds a name of its own and a property of it, as a table of nodes does."""
    several = min(len(source.distinct), len(target.distinct)) > 1
    return several and (source.unique or target.unique) and not source.overlap(target)


def _is_weak(body: Body, source: Column, target: Column) -> bool:
    rows, has_header = len(source.values), body.names is not None
    if target.key in RELATIVES:
        return False
    if are_separate_stars(source, target):
        few = 20 if body.listing.options.component == "all" else 3
        return has_header or source.has_digits != target.has_digits or rows > few
    apart = target.position - source.position > 1 and source.has_digits != target.has_digits
    if has_header and apart and target.numeric and not source.overlap(target):
        return True
    # Small numbers recur by chance, so ages, zones or counts look like the ends of links.
    may_be_chance = has_header and target.numeric and rows > 2
    if may_be_chance and not {source.key, target.key}.isdisjoint(QUANTITIES):
        return True
    if rows < 3 or any(key_of(name) in WEIGHTS for name in body.names or ()):
        return False
    if may_be_chance and _are_properties(body, source, target):
        return True
    is_wide = body.width > 4 or len(filled(body.names or ())) > 3
    return is_wide and not _share_names(body, source, target)


def _are_properties(body: Body, source: Column, target: Column) -> bool:
    """Whether the numbers stand beside the ids of nodes, or in a table of counts."""
    own, other = (cell_at(body.names or (), column.position) for column in (source, target))
    if source.unique and names_a_node(own):
        return not names_a_node(other)
    label, *rest = (column_of(body, at) for at in range(min(body.width, 30)))
    return not label.numeric and sum(column.overlap(source) >= 0.5 for column in rest) > 2


def _share_names(body: Body, source: Column, target: Column) -> bool:
    """A name that is merely repeated along its row, as a town's is for its airport, is no sign."""
    rows = [
        (cell_at(row, source.position), cell_at(row, target.position)) for _, row in body.sample
    ]
    pairs = [row for row in rows if row[0] != row[1]]
    shared = len({first for first, _ in pairs} & {second for _, second in pairs} - {""})
    if len(source.distinct) == 1:
        return source.has_digits and target.has_digits  # a star
    fewer = min(len(source.distinct), len(target.distinct))
    return shared >= (fewer / 5 if body.is_all_sampled else 1)


def _describes_places(names: Sequence[str], columns: Sequence[Column]) -> bool:
    """Whether each row has a name of its own and a place, and no two columns share their names."""
    pairs = coordinate_columns(names)
    rest = [c for c in columns if all(c.position not in pair[:2] for pair in pairs)]
    if not pairs or not rest or not rest[0].unique:
        return False
    if not all(column.numeric for column in columns if column.position in pairs[0][:2]):
        return False
    if rest[0].position > pairs[0].x or rest[0].key == "":
        return pairs[0].degrees
    neighbours = pairwise(rest[:3])
    return not any(a.overlap(b) >= (0.5 if a.numeric else 0.1) for a, b in neighbours)


def _refuse_adjacency_list(body: Body, columns: Sequence[Column]) -> None:
    """A node and then its neighbours, on each row."""
    rows = [filled(cells) for _, cells in body.sample]
    if len(columns) < 3 or not columns[0].unique or body.listing.is_link_list:
        return
    first, second, third = columns[:3]
    if third.numeric:
        # With weights in the third column, its values would not all be nodes with a row.
        listed = {(row[0], other) for row in rows for other in row[1:]}
        mutual = all((b, a) in listed and a != b for a, b in listed)
        uneven = min(map(len, rows)) < 3 and all(b in first.distinct for _, b in listed)
        is_one = mutual or uneven
    else:
        names = first.distinct | second.distinct
        is_one = bool(first.overlap(second)) and 2 * len(third.distinct & names) >= len(
            third.distinct
        )
    if is_one:
        doubt = "this may be an adjacency list, with a node and then its neighbours on each row"
        raise body.unclear(doubt, _AS_ADJACENCY_LIST)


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
        f"{body.listing.unit} {at} has {extent(cells)} cells and others have {min(extents)}. "
        "Either a name that holds the separator lacks its quotes, or this is an adjacency list",
        _AS_ADJACENCY_LIST,
    )
