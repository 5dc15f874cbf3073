"""Telling a table of nodes from a file of links, where the user did not say which is which."""

from ..errors import InputError
from ..guessing.names import named_ends
from ..guessing.table import UnclearTable
from ..networks.layers import OnlyPoints
from ..networks.network import Network
from .drafts.draft import Draft
from .drafts.options import ReadOptions, UnclearNodeTable
from .node_tables import add_node_table, describes_nodes, open_node_table
from .pipeline import parse
from .text.unpacking import NODE_FILE, NamedFile


def links_and_nodes(first: NamedFile, second: NamedFile) -> tuple[NamedFile, NamedFile]:
    """Return the two files with that of the links first, or refuse if that is unclear."""
    signs = _signs_of_nodes(first), _signs_of_nodes(second)
    if signs[0] != signs[1]:
        return (first, second) if signs[0] < signs[1] else (second, first)
    raise InputError(
        f"It is unclear which of {first} and {second} lists the links and which the nodes. "
        "Open the links first, and then add the table of nodes."
    )


def is_node_table(file: NamedFile, network: Network) -> bool:
    """Whether ``file`` describes the nodes of ``network``, and is no network of its own."""
    try:
        top = open_node_table(file)
        taken = add_node_table(network, top, ReadOptions())[1]
    except UnclearNodeTable as refusal:
        taken = refusal.node_table
    except InputError:
        return False
    found = network.node_count - taken.missing
    if 2 * found < min(network.node_count, len(top.sample)):
        return False
    return _is_table_without_links(file)


def _signs_of_nodes(file: NamedFile) -> tuple[bool, bool, bool]:
    """Return the signs that ``file`` is a table of nodes, the surest first."""
    lacks_links = _is_table_without_links(file)
    has_header = lacks_links and describes_nodes(open_node_table(file))
    return has_header, lacks_links, bool(NODE_FILE.search(file.name.lower()))


def _is_table_without_links(file: NamedFile) -> bool:
    try:
        parse(file, Draft(file.name, ReadOptions()))
    except UnclearTable as doubt:
        return not any(pair.certain for pair in named_ends(doubt.preview.column_names))
    except InputError as refusal:
        return isinstance(refusal, OnlyPoints)
    return False
