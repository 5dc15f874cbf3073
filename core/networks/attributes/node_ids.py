"""Which column of a table or a frame holds the ids of a network's nodes."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import chain

from ...guessing.names import ROW_NUMBERS, key_of

# A GIS numbers the rows too.
_COUNTERS = (*ROW_NUMBERS, "fid", "objectid", "ogcfid", "sno")
_PADDED = re.compile(r"0*(\d+)(?:\.0)?", re.ASCII)
_ANY_PADDED = re.compile(r"^0\d|\.0$", re.MULTILINE)


def numbers_rows(name: str) -> bool:
    """Whether the name is that of a column which only counts the rows, such as FID."""
    return key_of(name) in _COUNTERS


def matching(ids: Iterable[str], naming: Mapping[str, int]) -> dict[str, int]:
    """Return the node that each of ``ids`` names. ``naming`` maps a node's name to the node.

    A spreadsheet turns 007 into 7, and pandas 7 into 7.0. So a number that names no node as it is
    written goes by its value, if just one id and one node have that value.
    """
    ids = set(ids)
    found = {name: naming[name] for name in ids & naming.keys()}
    sides = ids - found.keys(), naming.keys() - found.keys()
    # One search spares a pass over each name of a large table that has no such number.
    if all(sides) and _ANY_PADDED.search("\n".join(chain(*sides))):
        spare, nodes = map(_by_value, sides)
        found |= {spare[value]: naming[nodes[value]] for value in spare.keys() & nodes.keys()}
    return found


def _by_value(names: Iterable[str]) -> dict[str, str]:
    """Return the whole numbers among ``names`` by their plain digits, less those that coincide."""
    values = {name: number[1] for name in names if (number := _PADDED.fullmatch(name))}
    counts = Counter(values.values())
    return {value: name for name, value in values.items() if counts[value] == 1}
