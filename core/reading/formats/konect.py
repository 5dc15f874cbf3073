"""KONECT's lists, whose first line says what their columns mean."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...guessing.table import Body, Row, cell_at
from ...support.numerals import to_number
from ..drafts.draft import Draft
from ..tables.reader import read_table
from ..tables.text_table import text_table

FIRST_LINE = re.compile(r"\s*%+[ \t]*(sym|asym|bip)(?:[ \t]+([a-z]+))?[ \t]*(\n|$)")
_COLUMNS = ("source", "target", "weight", "time")


def read_konect(text: str, draft: Draft) -> None:
    kind, weights = next(FIRST_LINE.finditer(text)).group(1, 2)
    draft.directed = kind == "asym"
    table = listed = text_table(text, draft)
    if kind == "bip":
        draft.notes.append("the network has two kinds of node: named them L1, ... and R1, ...")
        table = replace(table, rows=lambda: _with_sides(listed.rows()), blocks=None)
    if weights == "dynamic":
        final = _final_state(table.rows(), draft)
        table = replace(table, rows=lambda: iter(final), blocks=None, comments=())
    width = max(Body(table, draft).width, 2)
    names = [*_COLUMNS, *[""] * width][:width]
    read_table(replace(table, format="KONECT list"), draft, names)


def _with_sides(rows: Iterable[Row]) -> Iterator[Row]:
    for at, cells in rows:
        yield at, [*map("".join, zip("LR", cells, strict=False)), *cells[2:]]


def _final_state(events: Iterable[Row], draft: Draft) -> list[Row]:
    """Return the links that remain once each +1 has added its link and each -1 removed it."""
    present: dict[tuple[str, ...], Row] = {}
    for at, cells in sorted(events, key=lambda row: to_number(cell_at(row[1], 3) or 0)):
        ends = tuple(cells[:2] if draft.directed else sorted(cells[:2]))
        for name in cells[:2]:
            draft.node(name)
        if to_number(cell_at(cells, 2)) < 0:
            present.pop(ends, None)
        else:
            present[ends] = at, cells[:2]
    draft.notes.append("the network changes over time: took its state after all removals")
    return sorted(present.values())
