"""The cells of an adjacency matrix as links, from row to column."""

from collections.abc import Sequence
from itertools import chain, islice

import numpy as np

from ...errors import InputError
from ...guessing.matrix import Matrix, entry_value
from ...guessing.names import is_total
from ...guessing.table import extent
from ...support.arrays import Floats, Sparse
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

    square = entries.as_listed().adjacency(matrix.size, directed=True)
    if is_total(names[0]) and _holds_totals(square, 0, names[0], draft):
        raise InputError(
            f"{draft.name}: the first row and column, {shown(names[0])}, hold totals. "
            "Remove them, or move them to the end."
        )
    ends_in_totals = _holds_totals(square, matrix.size - 1, names[-1], draft)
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


def _holds_totals(square: Sparse, edge: int, name: str, draft: Draft) -> bool:
    """Whether the row and column at ``edge`` add up the others. A node may be called Total too."""
    diagonal = square.diagonal()
    if not is_total(name) and (not diagonal[edge] or len(diagonal) < 4):
        return False
    others = np.arange(len(diagonal)) != edge
    # The grand total may be left blank.
    stated = others | (diagonal != 0)
    sides = square[stated], square.T.tocsr()[stated]
    if all(np.allclose(rows @ ~others, rows @ others, rtol=0.01, atol=0) for rows in sides):
        return True
    if is_total(name) and diagonal[edge] not in diagonal[others]:
        raise InputError(
            f"{draft.name}: the row and column {shown(name)} may hold totals, but are not "
            "the sums of the others. Remove them, or rename them if they are a node."
        )
    return False
