"""Tables that are no list of links, and so must not be given a μ."""

from collections.abc import Sequence
from itertools import pairwise

from ...errors import Message, Remedy
from ...guessing.names import (
    COORDINATES,
    IDS,
    LABELS,
    QUANTITIES,
    RELATIVES,
    WEIGHTS,
    coordinate_columns,
    is_length,
    key_of,
    label_columns,
    names_a_node,
)
from .adjacency_lists import refuse_adjacency_list
from .columns import Column, column_of
from .table import CHOOSE_ENDS, Body, cell_at, counts_rows, filled

_AS_NODES = Message(
    "Open the file of links, and ", Remedy("nodes"), " to add a table of nodes; or ", CHOOSE_ENDS
)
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
            raise body.draft.refusal(body.sample[0][0], f"this is {kind}.")
    if body.names is None:
        refuse_adjacency_list(body, columns)
    elif _describes_places(body.names, columns):
        raise list_of_nodes(body)


def check_evidence(body: Body, source: Column, target: Column) -> None:
    """Ask unless the values of two unnamed columns bear out that they are the ends of links."""
    keys, shared = {source.key, target.key}, source.distinct & target.distinct
    if not shared:
        described = keys & {*COORDINATES} - {"x", "y"} or (keys & {*IDS} and keys & {*LABELS})
        if described or source.fractional != target.fractional or keys & {*WEIGHTS} - {"w"}:
            raise list_of_nodes(body)
    if body.draft.is_link_list:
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
        few = 20 if body.draft.options.component == "all" else 3
        return has_header or source.has_digits != target.has_digits or rows > few
    apart = target.position - source.position > 1 and source.has_digits != target.has_digits
    if has_header and apart and target.numeric and not source.overlap(target):
        return True
    # Small numbers recur by chance, so ages, zones or counts look like the ends of links.
    may_be_chance = has_header and target.numeric and rows > 2
    if may_be_chance and any(_is_quantity(column.key or "") for column in (source, target)):
        return True
    if rows < 3 or any(key_of(name) in WEIGHTS for name in body.names or ()):
        return False
    if may_be_chance and _are_properties(body, source, target):
        return True
    if source.numeric and (_count_alike(body, source) > 4 or _assigns_groups(source, target)):
        return True
    is_wide = body.width > 4 or len(filled(body.names or ())) > 3
    return is_wide and not _share_names(body, source, target)


def _is_quantity(key: str) -> bool:
    return key in QUANTITIES or is_length(key)


def _are_properties(body: Body, source: Column, target: Column) -> bool:
    """Whether two columns of numbers describe the rows, going by the rest of the table."""
    names, first = body.names or (), column_of(body, 0)
    own, other = (names_a_node(cell_at(names, column.position)) for column in (source, target))
    if source.unique and own:
        return not other
    is_far_or_labelled = target.position > 2 or any(at > 0 for at in label_columns(names))
    if len(filled(names)) > 4 and first.unique and is_far_or_labelled and not (own and other):
        return True
    are_codes = len(source.distinct | target.distinct) <= 6 < len(source.values) / 6
    return (are_codes and body.width > 3) or (not first.numeric and _count_alike(body, source) > 2)


def _assigns_groups(source: Column, target: Column) -> bool:
    """As links, a row for every node would make a cycle; a tree has no row for its root."""
    is_few = 1 < len(target.distinct) <= len(source.values) / 5
    return is_few and counts_rows(source.values) and target.distinct <= source.distinct


def _count_alike(body: Body, column: Column) -> int:
    """How many columns hold much the same values as this one. In a list of links, two do."""
    return sum(column.overlap(column_of(body, at)) >= 0.4 for at in range(min(body.width, 30)))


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
