"""Whether a table is a matrix, with labels on its rows, its columns, both or neither."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from ....guessing.names import HEADER_WORDS, key_of
from ....support.numerals import is_number, is_whole, to_number
from ..table import Body, cell_at, counts_rows, extent, filled
from ..titles import MOST_TITLES
from .labels import with_both_labels
from .matrix import MOST_GROUPS, Matrix, entry_value, is_matrix_like
from .refusals import refuse_broken_matrix, refuse_near_matrix, refuse_unlike_labels


def find_matrix(top: Body, titles: int) -> Matrix | None:
    """The matrix that the table is, or None if it is an edge list."""
    if not top.sample:
        return None
    header = top.draft.options.header
    margin = _margin(top.sample[titles:])
    if header is not False:
        rows = range(min(len(top.sample) - 1, MOST_TITLES))
        for row, column in product(rows, range(margin, margin + MOST_GROUPS + 1)):
            if matrix := with_both_labels(top, row, column, row <= titles and column == margin):
                return matrix
    if not header and (matrix := _with_blanks_for_zeros(top)):
        return matrix
    body = top.below(titles)
    if len(body.sample) < 2:
        return None
    shapes = [shape for shape in _with_fewer_labels(body, margin) if shape.holds_entries()]
    for shape in shapes:
        if shape.row_count == shape.size and is_matrix_like(shape):
            return replace(shape, titles=titles)
    if header is not False:
        refuse_unlike_labels(body, margin)
    for shape in shapes:
        refuse_near_matrix(shape)
    if header is not False:
        refuse_broken_matrix(top)
    return None


def _margin(rows: Sequence[tuple[int, list[str]]]) -> int:
    return min(next(at for at, cell in enumerate(cells) if cell) for _, cells in rows)


def _with_blanks_for_zeros(top: Body) -> Matrix | None:
    """Here a blank row or column is a node too, so the table's whole grid counts."""
    cells = [cell for _, row in top.sample[:50] for cell in row[:200]]
    if top.table.grid is None or 4 * cells.count("") < len(cells):
        return None
    if not all(entry_value(cell) for cell in filled(cells)):
        return None
    grid = Body(replace(top.table, rows=top.table.grid), top.draft)
    matrix = Matrix(grid, len(grid.sample[0][1]), 0)
    fills_the_grid = grid.width == matrix.size and 0 < len(grid.column(0)) < len(grid.sample)
    is_square = matrix.size > 2 and matrix.row_count == matrix.size
    return matrix if is_square and (fills_the_grid or not any(matrix.diagonal)) else None


def _with_fewer_labels(top: Body, margin: int) -> list[Matrix]:
    """The ways to read the table as a matrix with no labels, or with labels on one side."""
    first, header, shapes = top.sample[0][1], top.draft.options.header, []
    if not header:
        bare, names = Matrix(top, top.width - margin, margin), top.column(margin)
        # A blank corner above a written diagonal is the corner of labels.
        if cell_at(first, margin) or not all(bare.diagonal[1:]):
            shapes.append(bare)
        labelled = Matrix(top, top.width - margin - 1, margin + 1, row_labels=True)
        if not any(map(is_number, names)) or counts_rows(names) or _has_ids(labelled, names):
            shapes.append(labelled)
    labels = first[margin : extent(first)]
    heads_a_list = any(key_of(label) in HEADER_WORDS for label in labels[:5])
    are_names = all(label and not to_number(label) % 1 > 0 for label in labels)
    if header is not False and are_names and len({*labels}) == len(labels) and not heads_a_list:
        shapes.append(Matrix(top.below(1, first), len(labels), margin, labels))
    return [shape for shape in shapes if shape.size > 2 or _is_pair_of_nodes(shape)]


def _has_ids(matrix: Matrix, names: list[str]) -> bool:
    """Other numbers label the rows only if the rest is a square with an empty diagonal."""
    are_ids = all(map(is_whole, names)) and len({*names}) == len(names)
    is_square = are_ids and matrix.row_count == matrix.size
    return is_square and all(entry_value(cell) == 0 for cell in matrix.diagonal)


def _is_pair_of_nodes(matrix: Matrix) -> bool:
    """Two rows such as 0 2.5 and 2.5 0. In whole numbers they would be links."""
    cells = [cell for row in matrix.cells for cell in row]
    if len(cells) != 4 or matrix.row_labels or matrix.column_labels:
        return False
    return not any(map(entry_value, matrix.diagonal)) and not all(map(is_whole, cells))
