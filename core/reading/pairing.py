"""Telling a table of nodes from a file of links, where the user did not say which is which."""

from ..errors import InputError, Remedy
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
    # A table that may just as well hold links gets its question, unless its header says otherwise.
    doubt = _doubt_of_links(file)
    if isinstance(doubt, UnclearTable):
        return Remedy("nodes") in doubt.remedies or describes_nodes(top)
    return doubt is not None


def _signs_of_nodes(file: NamedFile) -> tuple[bool, bool, bool]:
    """Return the signs that ``file`` is a table of nodes, the surest first."""
    lacks_links = _doubt_of_links(file) is not None
    has_header = lacks_links and describes_nodes(open_node_table(file))
    return has_header, lacks_links, bool(NODE_FILE.search(file.name.lower()))


def _doubt_of_links(file: NamedFile) -> InputError | None:
    """Return the refusal of a file that holds only points, or a table whose ends are not found."""
    try:
        parse(file, Draft(file.name, ReadOptions()))
    except UnclearTable as doubt:
        is_named = any(pair.certain for pair in named_ends(doubt.preview.column_names))
        return None if is_named else doubt
    except InputError as refusal:
        return refusal if isinstance(refusal, OnlyPoints) else None
    return None
