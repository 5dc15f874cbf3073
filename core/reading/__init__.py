"""Network files, read as their authors meant them or refused with the cause."""

from .link_lists import read_link_list
from .networks import read_bytes, read_example, read_network
from .options import NodeTable, Preview, Reading, ReadOptions, UnclearNodeTable, UnclearTable
from .pairing import is_node_table, links_and_nodes
from .unpacking import NamedFile

__all__ = [
    "NamedFile",
    "NodeTable",
    "Preview",
    "ReadOptions",
    "Reading",
    "UnclearNodeTable",
    "UnclearTable",
    "is_node_table",
    "links_and_nodes",
    "read_bytes",
    "read_example",
    "read_link_list",
    "read_network",
]
