"""Adjacency matrices, with labels on the rows, the columns, both or neither."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from ...errors import InputError, Message, Remedy
from ..listing import shown
from ..text.formula_guard import unguarded
from ..text.numerals import MISSING, is_number, to_number
from .header_words import HEADER_WORDS, key_of
from .links import settle_decimal_mark
from .table import Body, cell_at, extent

_NO_LINK = (MISSING - {"inf", "-inf"}) | {"0", "0.0", ".", "false"}
_TICKS = ("x", "true")


@dataclass(frozen=True)
class Matrix:
    """The cells of ``body`` from column ``offset`` on; the column before may label the rows."""

    body: Body
    size: int
    offset: int
    column_labels: Sequence[str] | None = None
    row_labels: bool = False

    def entries(self) -> list[list[str]]:
        """The top left corner, which is enough to judge by."""
        columns = range(self.offset, self.offset + min(self.size, 200))
        return [[cell_at(cells, at) for at in columns] for _, cells in self.body.sample[:200]]


def find_matrix(top: Body) -> Matrix | None:
    """The matrix that the table is, or None if it is an edge list."""
    if len(top.sample) < 2:
        return None
    first, header = top.sample[0][1], top.listing.options.header
    margin = min(next(at for at, cell in enumerate(cells) if cell) for _, cells in top.sample)
    if header is not False and (labelled := _with_both_labels(top, first, margin)):
        return labelled
    shapes = [Matrix(top, top.width - margin, margin)] if not header else []
    if not header and not any(map(is_number, top.column(margin))):
        shapes.append(Matrix(top, top.width - margin - 1, margin + 1, row_labels=True))
    labels = first[margin : extent(first)]
    heads_a_list = any(key_of(label) in HEADER_WORDS for label in labels[:5])
    if header is not False and all(labels) and len({*labels}) == len(labels) and not heads_a_list:
        shapes.append(Matrix(top.below(1, first), len(labels), margin, labels))
    shapes = [shape for shape in shapes if shape.size > 2 and _holds_entries(shape)]
    for shape in shapes:
        if _row_count(shape) == shape.size and _is_matrix_like(shape):
            return shape
    for shape in shapes:
        _refuse_near_matrix(shape)
    if header is not False:
        _refuse_broken_matrix(top.below(1, first))
    return None


def add_matrix(matrix: Matrix) -> None:
    """An entry is a link from its row to its column."""
    body, listing = matrix.body, matrix.body.listing
    names = [unguarded(label) for label in matrix.column_labels or ()]
    if matrix.row_labels and not names:
        names = [unguarded(cells[matrix.offset - 1]) for _, cells in body.rows()]
    names = names or [str(number) for number in range(1, matrix.size + 1)]
    for count, name in enumerate(names):
        if listing.node(name) != count:
            raise InputError(f"{listing.name}: the matrix has {shown(name)} twice. Rename one.")
    settle_decimal_mark(body, [cell for row in matrix.entries() for cell in row])
    for index, (at, cells) in enumerate(body.rows()):
        source = unguarded(cells[matrix.offset - 1]) if matrix.row_labels else names[index]
        if extent(cells) > matrix.offset + matrix.size:
            raise listing.refusal(at, f"this row of the matrix has over {matrix.size} entries.")
        for target, cell in zip(names, cells[matrix.offset :], strict=False):
            if cell != "0" and (value := _value(cell)) != 0:
                if value is None:
                    raise listing.refusal(
                        at, f"{shown(cell)} is not a number. Write 0 for no link."
                    )
                listing.link(source, target, at, None if cell.lower() in ("1", *_TICKS) else cell)
    if listing.is_symmetric():
        listing.directed = bool(listing.directed)
    elif listing.directed is not False:
        listing.directed = True
    way = ", with links from row to column" if listing.directed else ""
    listing.notes.append(f"read the table as an adjacency matrix{way}")


def _with_both_labels(top: Body, first: list[str], margin: int) -> Matrix | None:
    # R leaves out the corner cell.
    cornerless = top.below(1).usual_length == len(first) + 1 and bool(first[0])
    labels = first[0 if cornerless else margin + 1 : extent(first)]
    body = top.below(1, ["", *first] if cornerless else first)
    matrix = Matrix(body, len(labels), margin + 1, labels, row_labels=True)
    known, seen = set(labels), body.column(margin)
    is_labelled = len(labels) > 2 and known == set(seen) and not any(map(is_number, labels))
    if len(labels) < 2 or not seen or not _holds_entries(matrix, 0.75 if is_labelled else 0.98):
        return None
    corner = "" if cornerless else first[margin]
    if not known.issuperset(seen):
        return _with_unlike_labels(matrix, corner)
    rows = [cell_at(cells, margin) for _, cells in islice(body.rows(), len(labels) + 1)]
    # Under these labels pandas also writes an edge list and its row index.
    may_be_list = labels in (["0", "1"], ["0", "1", "2"])
    if sorted(rows) != sorted(labels):
        if (len(labels) > 3 and not is_number(corner)) or not (corner or may_be_list):
            raise _not_square(matrix, "its rows and its columns do not have the same labels")
        return None
    if is_number(corner) and (len(labels) < 4 or len(known) < len(labels)):
        return None
    if may_be_list and not _is_matrix_like(matrix):
        raise body.unclear("this may be an adjacency matrix, or links under a row index")
    return matrix


def _with_unlike_labels(matrix: Matrix, corner: str) -> Matrix | None:
    """R writes the column X1 for the row 1, and New.York for New York."""
    body, labels = matrix.body, matrix.column_labels or ()
    if is_number(corner) or not all(labels) or len(set(labels)) < len(labels):
        return None
    rows = [cell_at(cells, matrix.offset - 1) for _, cells in islice(body.rows(), matrix.size + 1)]
    if len(rows) == matrix.size and all(
        key_of(label) in (key_of(row), "x" + key_of(row), "v" + key_of(row))
        for row, label in zip(rows, labels, strict=True)
    ):
        return Matrix(body, matrix.size, matrix.offset, row_labels=True)
    has_row_labels = not corner or not all(map(is_number, rows))
    if has_row_labels and matrix.size > 2 and _is_mostly_blank_or_one(matrix):
        raise _not_square(matrix, "its rows and its columns do not have the same labels")
    return None


def _value(cell: str) -> float | None:
    if cell.lower() in _NO_LINK:
        return 0
    if is_number(cell):
        return to_number(cell, "," if "," in cell else ".")
    return 1 if cell.lower() in _TICKS else None


def _holds_entries(matrix: Matrix, share: float = 0.98) -> bool:
    values = [_value(cell) for row in matrix.entries()[:50] for cell in row]
    return bool(values) and values.count(None) <= (1 - share) * len(values)


def _row_count(matrix: Matrix) -> int:
    return sum(1 for _ in islice(matrix.body.rows(), matrix.size + 1))


def _is_mostly_blank_or_one(matrix: Matrix) -> bool:
    """Whether the first two columns are too empty to hold the ends of links."""
    values = [[_value(cell) for cell in row] for row in matrix.entries()]
    ends = [value for row in values for value in row[:2]]
    loops = sum(row[0] == row[1] for row in values)
    return len(values) > 1 and (set(ends) <= {0, 1} or loops > len(values) / 3 < ends.count(0))


def _is_matrix_like(matrix: Matrix) -> bool:
    """Three or four weighted links also make a square of numbers."""
    values = [[_value(cell) for cell in row] for row in matrix.entries()]
    flat = [value for row in values for value in row]
    corner = range(min(len(values), len(values[0])))
    if set(flat) <= {0, 1} or not any(values[at][at] for at in corner):
        return True
    symmetric = all(values[i][j] == values[j][i] for i in corner for j in corner)
    diagonal = {values[at][at] for at in corner}
    if symmetric and (matrix.size > 4 or len(diagonal) == 1):
        return True
    return flat.count(0) >= 0.4 * len(flat)


def _refuse_near_matrix(matrix: Matrix) -> None:
    rows = _row_count(matrix)
    if rows == matrix.size > 4 and matrix.column_labels is None:
        raise matrix.body.unclear(
            "this square of numbers may be an adjacency matrix or an edge list. "
            "If it is a matrix, label its rows and columns"
        )
    if rows != matrix.size and (rows > 2 or matrix.size > 3) and _is_mostly_blank_or_one(matrix):
        raise _not_square(matrix, f"it is not square: it has {matrix.size} columns")


def _refuse_broken_matrix(body: Body) -> None:
    """Words that head columns of numbers, and also name the rows, were meant as a matrix."""
    labels = {name for name in body.names or () if name and not is_number(name)}
    naming = max(len(labels & {*body.column(at)}) for at in (0, body.width - 1))
    matrix = Matrix(body, body.width, 0)
    if naming >= max(3, len(labels) / 2) and _holds_entries(matrix, 0.5):
        raise _not_square(matrix, "it has a row or a column too many or too few")


def _not_square(matrix: Matrix, cause: str) -> InputError:
    return matrix.body.unclear(
        f"this looks like an adjacency matrix, but {cause}. Check that it is complete",
        Message(Remedy("columns"), " if it is an edge list"),
    )
