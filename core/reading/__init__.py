"""Network files, read as their authors meant them or refused with the cause."""

from .link_lists import read_link_list
from .networks import read_bytes, read_example, read_network
from .options import Preview, Reading, ReadOptions, UnclearTable

__all__ = [
    "Preview",
    "ReadOptions",
    "Reading",
    "UnclearTable",
    "read_bytes",
    "read_example",
    "read_link_list",
    "read_network",
]
