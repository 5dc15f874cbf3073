"""The cells of an adjacency matrix as links, from row to column."""

from collections.abc import Sequence
from itertools import chain, islice

import numpy as np

from ...errors import InputError
from ...guessing.matrix import Matrix, entry_value
from ...guessing.names import is_total
from ...guessing.table import extent
from ...networks.links import Links
from ...support.arrays import Floats
from ...support.formula_guard import unguarded
from ...support.numerals import is_number, plain_numbers
from ...support.wording import shown
from ..drafts.draft import Draft
from ..drafts.entries import Entries


def add_matrix(matrix: Matrix, draft: Draft) -> None:
    """Add the labels of a matrix to ``draft`` as nodes, and its entries as links."""
    body, entries = matrix.body, Entries(draft)
    draft.format = f"adjacency matrix, {draft.format}"
    names = list(map(unguarded, matrix.labels)) or [str(at + 1) for at in range(matrix.size)]
    position = {name: at for at, name in enumerate(names)}
    for name in (name for at, name in enumerate(names) if position[name] != at):
        raise InputError(f"{draft.name}: the matrix has {shown(name)} twice. Rename one.")

    draft.settle_decimal_mark(list(chain(*matrix.cells)), body.table.prefers_decimal_comma)
    for index, (at, cells) in enumerate(islice(body.rows(), matrix.size)):
        row = position[unguarded(cells[matrix.offset - 1])] if matrix.labels_rows else index
        if extent(cells) > matrix.offset + matrix.size + matrix.has_totals:
            raise draft.refusal(at, f"this row of the matrix has over {matrix.size} entries.")
        values = _values(cells[matrix.offset : matrix.offset + matrix.size], row, at, draft)
        columns = np.flatnonzero(values)
        entries.add(row, columns.tolist(), values[columns].tolist(), at)

    listed = entries.as_listed()
    if is_total(names[0]) and _ends_in_totals(_backwards(listed, len(names)), names[::-1], draft):
        raise InputError(
            f"{draft.name}: the first row and column, {shown(names[0])}, hold totals. "
            "Remove them, or move them to the end."
        )
    ends_in_totals = _ends_in_totals(listed, names, draft)
    if ends_in_totals or matrix.has_totals:
        draft.notes.append("left out the totals at the edge of the matrix")
    for name in names[: len(names) - ends_in_totals]:
        draft.node(name)
    entries.finish()
    way = ", with links from row to column" if draft.directed else ""
    draft.notes.append(f"read the table as an adjacency matrix{way}")


def _values(cells: Sequence[str], row: int, at: int, draft: Draft) -> Floats:
    values = plain_numbers(cells, draft.decimal_mark)
    for column in np.flatnonzero(~np.isfinite(values)).tolist():
        values[column] = cells[column] != "" and _marked(cells[column], column == row, at, draft)
    return values


def _marked(cell: str, on_diagonal: bool, at: int, draft: Draft) -> float:
    """Return the value of a cell that is no plain number, such as NA or x."""
    value = entry_value(cell)
    if on_diagonal:
        return value or 0
    if value is None or "inf" in cell.lower():
        raise draft.refusal(at, f"{shown(cell)} is not a number. Write 0 for no link.")
    if is_number(cell) and draft.options.uses_weights:
        raise draft.bad_weight(cell, at)
    return value


def _backwards(entries: Links, size: int) -> Links:
    return Links(size - 1 - entries.sources, size - 1 - entries.targets, entries.weights)


def _ends_in_totals(entries: Links, names: Sequence[str], draft: Draft) -> bool:
    """Whether the last row and column add up the others. A node may be called Total too."""
    last, named = len(names) - 1, is_total(names[-1])
    on_diagonal = entries.take(entries.sources == entries.targets)
    diagonal = np.bincount(on_diagonal.sources, on_diagonal.weights, len(names))
    if not named and (not diagonal[last] or last < 3):
        return False

    def adds_up(links: Links) -> bool:
        at_edge = links.targets == last
        stated = np.bincount(links.sources, links.weights * at_edge, len(names))
        sums = np.bincount(links.sources, links.weights * ~at_edge, len(names))
        # The grand total may be left blank.
        count = len(names) if diagonal[last] else last
        return np.allclose(stated[:count], sums[:count], rtol=0.01, atol=0)

    with np.errstate(invalid="ignore"):
        if adds_up(entries) and adds_up(entries.reversed()):
            return True
    if named and diagonal[last] not in diagonal[:last]:
        raise InputError(
            f"{draft.name}: the row and column {shown(names[-1])} may hold totals, but are not "
            "the sums of the others. Remove them, or rename them if they are a node."
        )
    return False
