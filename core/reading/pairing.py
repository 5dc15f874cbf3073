"""Telling a table of nodes from a file of links, where the user did not say which is which."""

from collections.abc import Callable

from ..errors import InputError
from ..networks.attributes.names import named_ends
from ..networks.network import Network
from .listing import Listing
from .node_tables import add_node_table, describes_nodes, open_node_table
from .options import ReadOptions, UnclearNodeTable, UnclearTable
from .recognition import fill
from .unpacking import NODE_FILE, NamedFile, unpack


def links_and_nodes(first: NamedFile, second: NamedFile) -> tuple[NamedFile, NamedFile]:
    """The two files, the one of links first. The surest sign that tells them apart decides."""
    signs: list[Callable[[NamedFile], bool]] = [
        _is_headed_as_nodes,
        _is_table_without_links,
        lambda file: bool(NODE_FILE.search(file.name.lower())),
    ]
    for is_of_nodes in signs:
        if (swapped := is_of_nodes(first)) != is_of_nodes(second):
            return (second, first) if swapped else (first, second)
    raise InputError(
        f"It is unclear which of {first} and {second} lists the links and which the nodes. "
        "Open the links first, and then add the table of nodes."
    )


def is_node_table(file: NamedFile, network: Network) -> bool:
    """Whether ``file`` describes the nodes of ``network``, and is no network of its own."""
    try:
        top = open_node_table(file)
        try:
            taken = add_node_table(network, top, ReadOptions())[1]
        except UnclearNodeTable as refusal:
            taken = refusal.node_table
    except InputError:
        return False
    found = network.node_count - taken.missing
    if 2 * found < min(network.node_count, len(top.sample)):
        return False
    return _is_table_without_links(file)


def _is_headed_as_nodes(file: NamedFile) -> bool:
    try:
        top = open_node_table(file)
        has_ends = any(pair.certain for _, row in top.sample[:5] for pair in named_ends(row))
        return describes_nodes(top) and not has_ends and _is_table_without_links(file)
    except InputError:
        return False


def _is_table_without_links(file: NamedFile) -> bool:
    try:
        fill(Listing(file.name, ReadOptions()), unpack(file.data, file.name))
    except InputError as error:
        return isinstance(error, UnclearTable)
    return False
