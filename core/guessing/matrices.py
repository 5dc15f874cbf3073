"""Whether a table is an adjacency matrix, with labels on its rows, its columns, both or neither."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice, pairwise, product

from ..errors import Message, Remedy
from ..support.numerals import MISSING, is_number, is_whole, to_number
from ..support.wording import shown
from .names import HEADER_WORDS, is_total, key_of, named_ends
from .rule import decide, surviving
from .table import CHOOSE_ENDS, Body, cell_at, counts_up, extent, filled, one_of
from .titles import MOST_TITLES

_NO_LINK = dict.fromkeys(MISSING | {"0", "0.0", ".", "false", "+inf"}, 0)
_MARKS = _NO_LINK | {"x": 1, "true": 1}
# The labels of the rows may follow this many columns of groups.
_MOST_GROUPS = 3
_IF_EDGE_LIST = Message(Remedy("columns", (1, 2)), " if it is an edge list, or ", CHOOSE_ENDS)
_AS_A_SQUARE = (
    "Write the whole square with its diagonal; or for an adjacency list, rename it to .adjlist"
)


def entry_value(cell: str) -> float | None:
    """Return the number that a cell of a matrix stands for, or None if no matrix would hold it."""
    if is_number(cell):
        return to_number(cell, "," if "," in cell else ".")
    return _MARKS.get(cell.lower())


@dataclass(frozen=True, eq=False)
class Matrix:
    """The cells of ``body`` from column ``offset`` on.

    The body's names label the columns, and the column before ``offset`` may label the rows.
    """

    body: Body
    offset: int
    labels_rows: bool = False
    titles: int = 0
    # The columns that it has even if the last are blank.
    least_size: int = 0

    @cached_property
    def _edges(self) -> tuple[list[str], list[str]]:
        """The cells above the columns and before the rows, a total included."""
        top = list(self.body.header)
        most = max(self.body.width, self.least_size) + 2
        rows = self.body.sample if most <= len(self.body.sample) else self.body.rows()
        side = [cell_at(cells, max(self.offset - 1, 0)) for _, cells in islice(rows, most)]
        return top[self.offset : extent(top)], side

    @cached_property
    def column_labels(self) -> list[str]:
        return _without_total(*self._edges) if self.labels_rows else self._edges[0]

    @cached_property
    def row_labels(self) -> list[str]:
        return _without_total(*self._edges[::-1]) if self.labels_rows else []

    @property
    def labels(self) -> list[str]:
        """The names of the nodes, in the order of the columns; none if it has no labels."""
        return (
            self.column_labels if {*self.row_labels} <= {*self.column_labels} else self.row_labels
        )

    @property
    def has_both_labels(self) -> bool:
        return self.labels_rows and self.body.names is not None

    @property
    def has_totals(self) -> bool:
        """Whether a row or a column of totals follows, without its counterpart."""
        return self.labels_rows and self._edges != (self.column_labels, self.row_labels)

    @property
    def corner(self) -> str:
        """The cell above the labels of the rows."""
        return self.body.name_of(self.offset - 1) if self.labels_rows else ""

    @property
    def size(self) -> int:
        return (
            len(self.column_labels)
            if self.body.names
            else max(self.body.width - self.offset, self.least_size)
        )

    @property
    def row_count(self) -> int:
        """The number of rows, counted little further than ``size``."""
        return len(self.row_labels or self._edges[1])

    @cached_property
    def cells(self) -> list[list[str]]:
        """The top left corner, which is enough to judge by."""
        columns = range(self.offset, self.offset + min(self.size, 200))
        return [[cell_at(cells, at) for at in columns] for _, cells in self.body.sample[:200]]

    @cached_property
    def values(self) -> list[list[float]]:
        return [[entry_value(cell) or 0 for cell in row] for row in self.cells]

    @property
    def diagonal(self) -> list[str]:
        return [row[at] for at, row in enumerate(self.cells[: min(self.size, 200)])]

    @property
    def is_symmetric(self) -> bool:
        values, corner = self.values, range(len(self.diagonal))
        pairs = ((values[i][j], values[j][i]) for i in corner for j in range(i))
        return all(math.isclose(*pair, rel_tol=1e-3) for pair in pairs)

    @property
    def is_sparse(self) -> bool:
        values = list(chain(*self.values))
        return set(values) <= {0, 1} or values.count(0) >= 0.4 * len(values)

    @property
    def is_matrix_like(self) -> bool:
        """Whether the numbers look like entries. Three weighted links also make a square."""
        diagonal = set(map(entry_value, self.diagonal))
        sources, targets = ({row[at] for row in self.values} for at in (0, 1))
        # No node is called 0.5 or -1, unless such names recur in both columns.
        measured = all(any(value % 1 or value < 0 for value in side) for side in (sources, targets))
        if self.is_sparse or not any(diagonal):
            return True
        if self.is_symmetric:
            return self.size > 3 or len(diagonal) == 1 or measured
        return measured and (self.size > 4 or len(sources & targets) < 2)


def find_matrix(top: Body, titles: int) -> Matrix | None:
    """Return the matrix that the table is, or None if it may be a list of links.

    A table that was meant as a matrix but is none gets a question.
    """
    readings = surviving(_readings(top, titles), _STRIKES)
    left = list(decide(readings, _MISFITS, {_edge_holds_ids: "its edge holds ids"}))
    if not left:
        for matrix in filter(_was_meant_as_one, readings):
            raise _broken(matrix)
        return None
    matrix, *others = left
    if others:
        labels, weights = Remedy("header", True), Remedy("header", False)
        raise matrix.body.unclear(
            "the first row and column of this matrix may be labels or weights",
            one_of(Message(labels, " for labels"), Message(weights, " for weights")),
        )
    if _is_a_shifted_triangle(matrix):
        raise top.unclear("this looks like one triangle of a matrix", _AS_A_SQUARE)
    if matrix.is_matrix_like or (matrix.has_both_labels and not _is_pandas_list(matrix)):
        return matrix
    if matrix.has_both_labels:
        raise matrix.body.unclear("this may be an adjacency matrix, or links under a row index")
    if matrix.size > 4 or len(set(matrix.diagonal)) == 1:
        doubt = "this square of numbers may be an adjacency matrix or an edge list"
        raise matrix.body.unclear(doubt, Message("Label its rows and columns, or ", _IF_EDGE_LIST))
    return None


def _broken(matrix: Matrix) -> Exception:
    odd = sorted({*matrix.column_labels} - {*matrix.row_labels}) if matrix.labels_rows else []
    cause = "it is not square, or its rows and columns do not have the same labels"
    cause = ": ".join([cause, *(f"no row is called {shown(label)}" for label in odd[:1])])
    doubt = f"this looks like an adjacency matrix, but {cause}. Check that it is complete"
    return matrix.body.unclear(doubt, _IF_EDGE_LIST)


def _readings(top: Body, titles: int) -> Iterator[Matrix]:
    """List the ways to lay a matrix over the table."""
    body = top.below(titles)
    margin = min(cells.index(filled(cells)[0]) for cells in body.cells[:200])
    corners = product(range(min(len(top.cells) - 1, MOST_TITLES)), range(_MOST_GROUPS + 1))
    for row, groups in corners:
        header, first, offset = top.cells[row], top.cells[row + 1], margin + groups + 1
        # R leaves out the corner, and pandas puts the name of the index on a row of its own.
        if header[0] and len(first) == len(header) + 1:
            header = ["", *header]
        index_name = len(filled(first)) == 1 and cell_at(first, offset - 1) not in header[offset:]
        # Further in, only words are labels.
        if (row <= titles and not groups) or not any(map(is_number, header[offset:])):
            yield Matrix(top.below(row + 1 + index_name, header), offset, True, row)
    yield Matrix(body.below(1, body.cells[0]), margin, False, titles)
    yield Matrix(body, margin + 1, True, titles)
    yield _with_blanks_for_zeros(top) or Matrix(body, margin, False, titles)


def _with_blanks_for_zeros(top: Body) -> Matrix | None:
    """Return the table's whole grid if it is a square in which a blank row is a node too."""
    cells = [cell for row in top.cells[:50] for cell in row[:200]]
    has_blanks = 4 * cells.count("") >= len(cells) and all(map(entry_value, filled(cells)))
    if not (top.table.grid and has_blanks):
        return None
    grid = Body(replace(top.table, rows=top.table.grid, blocks=None), top.origin)
    matrix = Matrix(grid, 0, least_size=len(grid.cells[0]))
    has_gaps = grid.width == matrix.size and 0 < len(grid.column(0)) < len(grid.cells)
    is_matrix = matrix.row_count == matrix.size and (has_gaps or not any(matrix.diagonal))
    return matrix if is_matrix else None


def _without_total(labels: list[str], others: list[str]) -> list[str]:
    is_extra = any(map(is_total, set(labels[-1:]) - set(others)))
    return labels[: len(labels) - is_extra]


# Reasons to strike out a reading.


def _goes_against_the_user(matrix: Matrix) -> bool:
    return matrix.body.origin.header not in (None, matrix.body.names is not None)


def _is_too_small(matrix: Matrix) -> bool:
    """Whether it has under three nodes. Two need labels on both sides, or to be 0 x and x 0."""
    cells = list(chain(*matrix.cells))
    is_bare_pair = len(cells) == 4 and not (matrix.labels or all(map(is_whole, cells)))
    is_pair = matrix.has_both_labels or (
        is_bare_pair and not any(map(entry_value, matrix.diagonal))
    )
    return not cells or matrix.size < 3 - is_pair


def _holds_words(matrix: Matrix) -> bool:
    """Whether too many cells are no numbers. Between labels in words, a few are mere slips."""
    cells = list(chain(*matrix.cells[:50]))
    words = [
        label for label in {*matrix.column_labels} & {*matrix.row_labels} if not is_number(label)
    ]
    slips = (0.25 if len(words) > 2 else 0.02) * len(cells)
    return list(map(entry_value, cells)).count(None) > min(slips, len(filled(cells)) / 2)


def _has_unfit_labels(matrix: Matrix) -> bool:
    """Whether a label is blank, a fraction or a repeat. Between words, that is refused later."""
    sides = matrix.column_labels, matrix.row_labels[: matrix.size]
    numbers = [to_number(label) for label in chain(*sides) if is_number(label)]
    repeats = any(len(set(side)) < len(side) for side in sides)
    is_slip = matrix.has_both_labels and not numbers
    return "" in chain(*sides) or any(number % 1 for number in numbers) or (repeats and not is_slip)


def _has_sources_for_labels(matrix: Matrix) -> bool:
    """Whether only rows have labels, in numbers that neither count nor leave a zero diagonal."""
    labels = [] if matrix.body.names else matrix.row_labels
    are_ids = counts_up(labels) or not (
        _is_not_square(matrix) or any(map(entry_value, matrix.diagonal))
    )
    return any(map(is_number, labels)) and not are_ids


def _has_weights_for_labels(matrix: Matrix) -> bool:
    """Whether the corner is an entry, and the numbers along the edges are unlike ids."""
    corner, labels = matrix.corner, matrix.column_labels
    if not (is_number(corner) or corner in filled(matrix.diagonal)) or _is_too_small(matrix):
        return False
    values = set(chain(*matrix.values))
    may_be_ids = values == {0, 1} or counts_up(labels) or (_rise(labels) and matrix.size > 4)
    are_weights = matrix.size < 4 or values == {0} or not (may_be_ids or _edge_holds_ids(matrix))
    return None not in map(entry_value, labels) and are_weights


def _is_headed_like_a_list(matrix: Matrix) -> bool:
    """Whether words such as source, target or weight head columns but no rows."""
    labels = matrix.column_labels
    has_decimals = any(value % 1 for row in matrix.values for value in row[:1])
    may_be_nodes = (matrix.size > 4 or has_decimals) and not _is_not_square(matrix)
    names_ends = bool(named_ends(labels)) and not may_be_nodes
    has_words = names_ends or not HEADER_WORDS.isdisjoint(map(key_of, labels[:5]))
    return has_words and not set() < set(matrix.row_labels) <= set(labels)


def _lacks_its_corner(matrix: Matrix) -> bool:
    """Whether a blank stands first on a diagonal that is written out, as the corner of labels."""
    return not matrix.labels and [at for at, cell in enumerate(matrix.diagonal) if not cell] == [0]


def _is_not_square(matrix: Matrix) -> bool:
    return matrix.row_count != matrix.size


def _has_unlike_labels(matrix: Matrix) -> bool:
    """Whether rows and columns are labelled differently, beyond how R renames 1 to X1 or V1."""
    rows, columns = matrix.row_labels, matrix.column_labels
    renamed = (
        key_of(column) in [mark + key_of(row) for mark in ("", "x", "v")]
        for row, column in zip(rows, columns, strict=False)
    )
    return sorted(rows) != sorted(columns) and not all(renamed)


_STRIKES = (
    _goes_against_the_user,
    _is_too_small,
    _has_unfit_labels,
    _holds_words,
    _has_sources_for_labels,
    _has_weights_for_labels,
    _is_headed_like_a_list,
    _lacks_its_corner,
)
# A reading that only these strike out may be a matrix that is broken.
_MISFITS = (_is_not_square, _has_unlike_labels)


def _edge_holds_ids(matrix: Matrix, _: Sequence[Matrix] = ()) -> bool:
    """Whether the corner is no entry, or the edge rises as ids do and is unlike the entries."""
    corner, labels, values = matrix.corner, matrix.column_labels, list(chain(*matrix.values))
    if not is_number(corner):
        return matrix.has_both_labels and (corner not in matrix.diagonal or counts_up(labels))
    is_unlike = matrix.is_sparse or not matrix.is_symmetric or max(values) < to_number(labels[0])
    return _rise(labels) and is_unlike


def _rise(labels: Sequence[str]) -> bool:
    return all(to_number(a) < to_number(b) for a, b in pairwise(labels))


def _is_pandas_list(matrix: Matrix) -> bool:
    """Whether the labels are those under which pandas also writes links and a row index."""
    return matrix.column_labels in (["0", "1"], ["0", "1", "2"])


def _is_a_shifted_triangle(matrix: Matrix) -> bool:
    """Whether the rows grow or shrink by one cell, without ending on an even diagonal."""
    steps = {extent(below) - extent(above) for above, below in pairwise(matrix.cells)}
    return steps in ({1}, {-1}) and len(set(matrix.diagonal)) > 1 and not matrix.has_both_labels


def _was_meant_as_one(matrix: Matrix) -> bool:
    """Whether most labels head a column and a row, or the first columns cannot be ends."""
    rows, columns, values = matrix.row_labels, matrix.column_labels, matrix.values
    # Numbers that count the rows may as well be sources, or the index of a list from pandas.
    if is_number(matrix.corner) or (
        counts_up(rows)
        and columns[:1] in ([], ["0"])
        and len(rows) > len(columns) - (matrix.size < 4)
    ):
        return False
    ends = [value for row in values for value in row[:2]]
    loops = sum(row[0] == row[1] for row in values)
    are_no_ends = set(ends) <= {0, 1} or loops > len(values) / 3 < ends.count(0)
    is_shared = len({*rows} & {*columns}) >= max(2, len(columns) / 2, len(rows) / 2)
    return is_shared or (
        are_no_ends and min(len(values), matrix.size - 1, len(values) + matrix.size - 4) > 1
    )
