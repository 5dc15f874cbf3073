"""TNTP road networks: metadata in angle brackets, then a table of one-way links."""

import re
from collections.abc import Iterator
from functools import partial

from ...errors import InputError
from ...guessing.table import Row, Table
from ...support.numerals import is_whole
from ..drafts.draft import Draft
from ..tables.reader import read_table
from ..text.decoding import numbered_lines
from ..text.limits import check_size

_COUNT = re.compile(r"<NUMBER OF (NODES|LINKS)>[ \t]*(\d{1,19})", re.IGNORECASE)
_COLUMNS = (
    *("init_node", "term_node", "capacity", "length", "free_flow_time"),
    *("b", "power", "speed", "toll", "link_type"),
)


def read_tntp(text: str, draft: Draft) -> None:
    counts = {kind.lower(): int(count) for kind, count in _COUNT.findall(text[:10_000])}
    if "links" not in counts:
        raise InputError(
            f"{draft.name} is a TNTP file without <NUMBER OF LINKS>, such as a table of trips. "
            "Open the file that ends in _net.tntp."
        )
    check_size(draft.name, nodes=counts.get("nodes", 0), links=counts["links"])
    rows = partial(tntp_rows, text, draft)
    draft.directed = True
    width = len(next(rows(), (0, _COLUMNS))[1])
    read_table(Table("TNTP", rows), draft, _column_names(text, width))
    if draft.link_count < counts["links"]:
        raise InputError(
            f"{draft.name} promises {counts['links']:,} links but lists {draft.link_count:,}: "
            "it is cut short. Get it again, or correct <NUMBER OF LINKS>."
        )
    size = counts.get("nodes", 0)
    if all(is_whole(node) and 1 <= int(node) <= size for node in draft.nodes):
        draft.numbered_nodes(size)


def tntp_rows(text: str, draft: Draft) -> Iterator[Row]:
    """The rows of a file of links or of nodes."""
    for at, line in numbered_lines(text, draft.name):
        cells = line.replace(";", " ").split()
        if cells and cells[0][0] not in "<~":
            yield at, cells


def _column_names(text: str, width: int) -> list[str]:
    """Return the names in the line that starts with ~ if they fit, or else the standard ones."""
    for line in re.findall(r"^[ \t]{0,9}~(.*)", text[:10_000], re.MULTILINE):
        cells = line.replace(";", "").split("\t" if "\t" in line else None)
        if len(names := [cell.strip() for cell in cells if cell.strip()]) == width:
            return names
    return [*_COLUMNS, *[""] * width][:width]
