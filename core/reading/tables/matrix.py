"""Finding an adjacency matrix in a table, with labels on its rows, its columns, both or neither."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product

from ...errors import InputError, Message, Remedy
from ...networks.attributes.names import HEADER_WORDS, is_total, key_of
from ...support.numerals import MISSING, is_number, is_whole, to_number
from ..listing import shown
from .table import Body, cell_at, counts_rows, extent, filled
from .titles import MOST_TITLES

_NO_LINK = MISSING | {"0", "0.0", ".", "false", "+inf"}
_TICKS = ("x", "true")
# The labels of the rows may follow this many columns of groups.
_MOST_GROUPS = 3
_IF_EDGE_LIST = Message(Remedy("columns"), " if it is an edge list")


@dataclass(frozen=True)
class Matrix:
    """The cells of ``body`` from column ``offset`` on; the column before may label the rows.

    With ``totals``, a row or a column of them follows.
    """

    body: Body
    size: int
    offset: int
    column_labels: Sequence[str] | None = None
    row_labels: bool = False
    titles: int = 0
    totals: bool = False

    @cached_property
    def cells(self) -> list[list[str]]:
        """The top left corner, which is enough to judge by."""
        columns = range(self.offset, self.offset + min(self.size, 200))
        rows = self.body.sample[:200]
        return [[cell_at(cells, at) for at in columns] for _, cells in rows]

    @cached_property
    def values(self) -> list[list[float | None]]:
        return [list(map(entry_value, row)) for row in self.cells]

    @property
    def diagonal(self) -> list[str]:
        return [row[at] for at, row in enumerate(self.cells) if at < len(row)]

    @property
    def is_symmetric(self) -> bool:
        values, corner = self.values, range(len(self.diagonal))
        pairs = ((values[i][j] or 0, values[j][i] or 0) for i in corner for j in range(i))
        return all(math.isclose(*pair, rel_tol=1e-3) for pair in pairs)

    @property
    def row_count(self) -> int:
        """Counted no further than one too many."""
        return sum(1 for _ in islice(self.body.rows(), self.size + 1))

    def holds_entries(self, share: float = 0.98) -> bool:
        values = [entry_value(cell) for row in self.cells[:50] for cell in row]
        return bool(values) and values.count(None) <= (1 - share) * len(values)


def find_matrix(top: Body, titles: int) -> Matrix | None:
    """The matrix that the table is, or None if it is an edge list."""
    if not top.sample:
        return None
    header = top.listing.options.header
    margin = _margin(top.sample[titles:])
    if header is not False:
        rows = range(min(len(top.sample) - 1, MOST_TITLES))
        for row, column in product(rows, range(margin, margin + _MOST_GROUPS + 1)):
            if matrix := _with_both_labels(top, row, column, row <= titles and column == margin):
                return matrix
    if not header and (matrix := _with_blanks_for_zeros(top)):
        return matrix
    body = top.below(titles)
    if len(body.sample) < 2:
        return None
    shapes = [shape for shape in _with_fewer_labels(body, margin) if shape.holds_entries()]
    for shape in shapes:
        if shape.row_count == shape.size and _is_matrix_like(shape):
            return replace(shape, titles=titles)
    if header is not False:
        _refuse_unlike_labels(body, margin)
    for shape in shapes:
        _refuse_near_matrix(shape)
    if header is not False:
        _refuse_broken_matrix(top)
    return None


def entry_value(cell: str) -> float | None:
    """None for a cell that no matrix would hold."""
    if cell.lower() in _NO_LINK:
        return 0
    if is_number(cell):
        return to_number(cell, "," if "," in cell else ".")
    return 1 if cell.lower() in _TICKS else None


def _margin(rows: Sequence[tuple[int, list[str]]]) -> int:
    return min(next(at for at, cell in enumerate(cells) if cell) for _, cells in rows)


def _with_both_labels(top: Body, row: int, column: int, may_be_numbers: bool) -> Matrix | None:
    """The matrix whose corner is at ``row`` and ``column``, if the labels there agree."""
    header, below = top.sample[row][1], [cells for _, cells in top.sample[row + 1 : row + 3]]
    if header[0] and len(below[0]) == len(header) + 1:
        header = ["", *header]  # R leaves out the corner.
    labels = header[column + 1 : extent(header)]
    if len(labels) < 2 or not all(labels) or (not may_be_numbers and any(map(is_number, labels))):
        return None
    # pandas puts the name of the index on a row of its own.
    named = len(filled(below[0])) == 1 and cell_at(below[0], column) not in labels
    first = cell_at(below[-1] if named else below[0], column)
    if first not in labels and not _is_renamed(first, labels[0]):
        return None
    body = top.below(row + 1 + named, header)
    names = [cell_at(cells, column) for _, cells in islice(body.rows(), len(labels) + 2)]
    totals = [
        bool(a) and is_total(a[-1]) and a[-1] not in b
        for a, b in ((labels, names), (names, labels))
    ]
    labels, names = labels[: len(labels) - totals[0]], names[: len(names) - totals[1]]
    matrix = Matrix(body, len(labels), column + 1, labels, True, row, any(totals))
    corner, in_words = cell_at(header, column), len(labels) > 2 and not any(map(is_number, labels))
    if len(names) != len(labels) or not matrix.holds_entries(0.75 if in_words else 0.98):
        return None
    if sorted(names) != sorted(labels):
        renamed = not is_number(corner) and all(map(_is_renamed, names, labels))
        return replace(matrix, column_labels=None) if renamed else None
    if header is top.sample[row][1] and _could_be_entries(matrix, corner):
        return matrix if _are_node_numbers(matrix, corner, names) else None
    # Under these labels pandas also writes an edge list and its row index.
    if labels in (["0", "1"], ["0", "1", "2"]) and not _is_matrix_like(matrix):
        raise body.unclear("this may be an adjacency matrix, or links under a row index")
    return matrix


def _is_renamed(name: str, label: str) -> bool:
    """R writes the column X1 for the row 1, and New.York for New York."""
    keys = key_of(name), "x" + key_of(name), "v" + key_of(name)
    return not is_number(label) and key_of(label) in keys


def _kind(cell: str) -> str:
    return "0" if is_number(cell) else cell.lower()


def _could_be_entries(matrix: Matrix, corner: str) -> bool:
    """Whether the labels may be the first row of a symmetric matrix, equal to its first column."""
    values = [entry_value(cell) for cell in matrix.column_labels or ()]
    if matrix.body.listing.options.header or None in values or entry_value(corner) is None:
        return False
    unlike_names = len(set(values)) < len(values) or (corner and any((v or 0) % 1 for v in values))
    return bool(unlike_names) or is_number(corner) or _kind(corner) in map(_kind, matrix.diagonal)


def _are_node_numbers(matrix: Matrix, corner: str, names: list[str]) -> bool:
    """Whether numbers along the top and the side are labels after all."""
    labels = list(matrix.column_labels or ())
    numbers = [entry_value(label) or 0 for label in labels]
    if any(number % 1 for number in numbers) or len(set(numbers)) < len(numbers):
        return False
    if corner and (len(labels) < 4 or names != labels):
        return False
    counting = counts_rows([f"{number:.0f}" for number in numbers])
    values = {value for row in matrix.values for value in row}
    unlike_the_rest = values == {0, 1} or not matrix.is_symmetric
    if counting and not corner:
        return True
    if unlike_the_rest and len(labels) > 3 and numbers == sorted(numbers):
        return True
    if counting or unlike_the_rest or not corner:
        raise matrix.body.unclear(
            "the first row and column of this matrix may be labels or weights",
            Message(
                Remedy("header", True), " for labels, or ", Remedy("header", False), " for weights"
            ),
        )
    return False


def _with_blanks_for_zeros(top: Body) -> Matrix | None:
    """Here a blank row or column is a node too, so the table's whole grid counts."""
    cells = [cell for _, row in top.sample[:50] for cell in row[:200]]
    if top.table.grid is None or 4 * cells.count("") < len(cells):
        return None
    if not all(entry_value(cell) for cell in filled(cells)):
        return None
    grid = Body(replace(top.table, rows=top.table.grid), top.listing)
    matrix = Matrix(grid, len(grid.sample[0][1]), 0)
    fills_the_grid = grid.width == matrix.size and 0 < len(grid.column(0)) < len(grid.sample)
    is_square = matrix.size > 2 and matrix.row_count == matrix.size
    return matrix if is_square and (fills_the_grid or not any(matrix.diagonal)) else None


def _with_fewer_labels(top: Body, margin: int) -> list[Matrix]:
    """The ways to read the table as a matrix with no labels, or with labels on one side."""
    first, header, shapes = top.sample[0][1], top.listing.options.header, []
    if not header:
        bare, names = Matrix(top, top.width - margin, margin), top.column(margin)
        # A blank corner above a written diagonal is the corner of labels.
        if cell_at(first, margin) or not all(bare.diagonal[1:]):
            shapes.append(bare)
        if not any(map(is_number, names)) or counts_rows(names):
            shapes.append(Matrix(top, top.width - margin - 1, margin + 1, row_labels=True))
    labels = first[margin : extent(first)]
    heads_a_list = any(key_of(label) in HEADER_WORDS for label in labels[:5])
    are_names = all(label and not to_number(label) % 1 > 0 for label in labels)
    if header is not False and are_names and len({*labels}) == len(labels) and not heads_a_list:
        shapes.append(Matrix(top.below(1, first), len(labels), margin, labels))
    return [shape for shape in shapes if shape.size > 2 or _is_pair_of_nodes(shape)]


def _is_pair_of_nodes(matrix: Matrix) -> bool:
    """Two rows such as 0 2.5 and 2.5 0. In whole numbers they would be links."""
    cells = [cell for row in matrix.cells for cell in row]
    if len(cells) != 4 or matrix.row_labels or matrix.column_labels:
        return False
    return not any(map(entry_value, matrix.diagonal)) and not all(map(is_whole, cells))


def _is_matrix_like(matrix: Matrix) -> bool:
    """Three or four weighted links also make a square of numbers."""
    flat = [value for row in matrix.values for value in row]
    diagonal = set(map(entry_value, matrix.diagonal))
    if set(flat) <= {0, 1} or not any(diagonal) or flat.count(0) >= 0.4 * len(flat):
        return True
    sources, targets = ({row[at] or 0 for row in matrix.values} for at in (0, 1))
    # No node is called 0.5 or -1.
    measured = all(any(value % 1 or value < 0 for value in side) for side in (sources, targets))
    if matrix.is_symmetric:
        return matrix.size > 3 or len(diagonal) == 1 or measured
    return measured and (matrix.size > 4 or len(sources & targets) < 2)


def _is_mostly_blank_or_one(matrix: Matrix) -> bool:
    """Whether the first two columns are too empty to hold the ends of links."""
    values = matrix.values
    ends = [value for row in values for value in row[:2]]
    loops = sum(row[0] == row[1] for row in values)
    return len(values) > 1 and (set(ends) <= {0, 1} or loops > len(values) / 3 < ends.count(0))


def _refuse_unlike_labels(top: Body, margin: int) -> None:
    first = top.sample[0][1]
    corner, labels = cell_at(first, margin), first[margin + 1 : extent(first)]
    matrix = Matrix(top.below(1, first), len(labels), margin + 1, labels, row_labels=True)
    names = matrix.body.column(margin)
    if len(labels) < 2 or is_number(corner) or not all(labels) or not matrix.holds_entries():
        return
    if names and set(labels).issuperset(names):
        is_matrix = len(labels) > 3 or not (corner or labels in (["0", "1"], ["0", "1", "2"]))
    else:
        has_row_labels = not corner or not all(map(is_number, names))
        is_matrix = has_row_labels and len(labels) > 2 and _is_mostly_blank_or_one(matrix)
    if is_matrix:
        raise _not_square(matrix.body, "its rows and its columns do not have the same labels")


def _refuse_near_matrix(matrix: Matrix) -> None:
    rows, size = matrix.row_count, matrix.size
    even_diagonal = len(set(matrix.diagonal)) == 1
    is_bare_square = rows == size and matrix.column_labels is None
    if is_bare_square and (size > 4 or (even_diagonal and not _makes_sound_links(matrix))):
        raise matrix.body.unclear(
            "this square of numbers may be an adjacency matrix or an edge list. "
            "If it is a matrix, label its rows and columns",
            _IF_EDGE_LIST,
        )
    # Numbers that count the rows may as well be the sources of links.
    numbered = matrix.row_labels and counts_rows(matrix.body.column(matrix.offset - 1))
    if rows != size and (rows > 2 or size > 3) and not numbered and _is_mostly_blank_or_one(matrix):
        raise _not_square(matrix.body, f"it is not square: it has {size} columns")


def _makes_sound_links(matrix: Matrix) -> bool:
    """Whether the rows, read as links, have weights and are enough to join their ends."""
    ends = {value for row in matrix.values for value in row[:2]}
    return len(ends) <= matrix.size + 1 and all(row[2] for row in matrix.values)


def _refuse_broken_matrix(top: Body) -> None:
    """Words that head columns of numbers, and also name the rows, were meant as a matrix."""
    sides = [{*top.column(at)} for at in {*range(_MOST_GROUPS + 1), top.width - 1}]
    for row, (_, cells) in enumerate(top.sample[:MOST_TITLES]):
        labels = {name for name in cells if entry_value(name) is None}
        side = max(sides, key=lambda side: len(labels & side))
        below = [cell for _, line in top.sample[row + 1 : row + 20] for cell in filled(line)]
        numbers = sum(entry_value(cell) is not None for cell in below)
        if len(labels & side) >= max(3, len(labels) / 2) and 2 * numbers >= len(below) > 0:
            cause = "it is not square, or its rows and its columns have different labels"
            if (odd := labels - side) and top.is_all_sampled:
                cause += f": no row is called {shown(min(odd))}"
            raise _not_square(top.below(row + 1, cells), cause)


def _not_square(body: Body, cause: str) -> InputError:
    doubt = f"this looks like an adjacency matrix, but {cause}. Check that it is complete"
    return body.unclear(doubt, _IF_EDGE_LIST)
