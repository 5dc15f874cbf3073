"""Results as the bytes of a file, and files written whole or not at all."""

from .files import check_writable, write_whole
from .tables import curves_csv, network_csv, steps_csv
from .xml_graphs import network_gexf, network_graphml

__all__ = [
    "check_writable",
    "curves_csv",
    "network_csv",
    "network_gexf",
    "network_graphml",
    "steps_csv",
    "write_whole",
]
