"""Network files, read as their authors meant them or refused with the cause."""

from ..guessing.table import Preview, UnclearTable
from .drafts.options import NodeTable, Reading, ReadOptions, UnclearNodeTable
from .link_lists import read_link_list
from .pairing import is_node_table, links_and_nodes
from .pipeline import read_example
from .recognition import is_workspace
from .text.unpacking import NamedFile
