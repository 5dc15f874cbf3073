"""Results as the bytes of a file, and files written whole or not at all."""

from .files import check_writable, write_whole
from .geojson import network_geojson
from .graphs import network_gexf, network_graphml
from .tables import all_steps_csv, curves_csv, network_csv, steps_csv

__all__ = [
    "all_steps_csv",
    "check_writable",
    "curves_csv",
    "network_csv",
    "network_geojson",
    "network_gexf",
    "network_graphml",
    "steps_csv",
    "write_whole",
]
