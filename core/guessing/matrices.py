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
from .rule import Evidence, decide, surviving
from .table import Body, cell_at, counts_up, extent, filled, one_of
from .titles import MOST_TITLES

_NO_LINK = dict.fromkeys(MISSING | {"0", "0.0", ".", "false", "+inf"}, 0)
_MARKS = _NO_LINK | {"x": 1, "true": 1}
# The labels of the rows may follow this many columns of groups.
_MOST_GROUPS = 3
_IF_EDGE_LIST = Message(Remedy("columns", (1, 2)), " if it is an edge list, or ", Remedy("columns"))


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

    @cached_property
    def _edges(self) -> tuple[list[str], list[str]]:
        """The cells above the columns and before the rows, a total included."""
        top = list(self.body.names or ())
        most = (extent(top) or self.body.width) + 2
        rows = self.body.sample if most <= len(self.body.sample) else self.body.rows()
        side = [cell_at(cells, max(self.offset - 1, 0)) for _, cells in islice(rows, most)]
        return top[self.offset : extent(top)], side

    @cached_property
    def column_labels(self) -> list[str]:
        top, side = self._edges
        return _without_total(top, side) if self.labels_rows else top

    @cached_property
    def row_labels(self) -> list[str]:
        top, side = self._edges
        return (_without_total(side, top) if top else side) * self.labels_rows

    @property
    def labels(self) -> list[str]:
        """The names of the nodes, in the order of the columns; none if it has no labels."""
        are_renamed = self.labels_rows and set(self.row_labels) != set(self.column_labels)
        return self.row_labels if are_renamed else self.column_labels

    @property
    def has_totals(self) -> bool:
        """Whether a row or a column of totals follows, without its counterpart."""
        return self.has_both_labels and self._edges != (self.column_labels, self.row_labels)

    @property
    def has_both_labels(self) -> bool:
        return self.labels_rows and self.body.names is not None

    @property
    def size(self) -> int:
        return len(self.column_labels) if self.body.names else self.body.width - self.offset

    @property
    def row_count(self) -> int:
        """The number of rows, counted little further than ``size``."""
        return len(self.row_labels or self._edges[1])

    @cached_property
    def cells(self) -> list[list[str]]:
        """The top left corner, which is enough to judge by."""
        columns = range(self.offset, self.offset + min(self.size, 200))
        return [[cell_at(cells, at) for at in columns] for cells in self.body.cells[:200]]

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
        # No node is called 0.5 or -1.
        measured = all(any(value % 1 or value < 0 for value in side) for side in (sources, targets))
        if self.is_symmetric:
            return self.size > 3 or len(diagonal) == 1 or measured or self.is_sparse
        are_no_ends = measured and (self.size > 4 or len(sources & targets) < 2)
        return self.is_sparse or not any(diagonal) or are_no_ends


def find_matrix(top: Body, titles: int) -> Matrix | None:
    """Return the matrix that the table is, or None if it may be a list of links.

    A table that was meant as a matrix but is none gets a question.
    """
    readings = surviving(_readings(top, titles), _STRIKES)
    left = list(decide(readings, _MISFITS, _EVIDENCE))
    _refuse_triangle(top, bool(left))
    if left[1:]:
        labels, weights = Remedy("header", True), Remedy("header", False)
        raise left[0].body.unclear(
            "the first row and column of this matrix may be labels or weights",
            one_of(Message(labels, " for labels"), Message(weights, " for weights")),
        )
    for matrix in left:
        if matrix.is_matrix_like or (matrix.has_both_labels and not _is_pandas_list(matrix)):
            return matrix
        if matrix.has_both_labels or matrix.size > 4 or _makes_no_sound_links(matrix):
            doubt = "this square of numbers may be an adjacency matrix, or links"
            if matrix.has_both_labels:
                raise matrix.body.unclear(f"{doubt} under a row index")
            doubt += ". If it is a matrix, label its rows and columns"
            raise matrix.body.unclear(doubt, _IF_EDGE_LIST)
    for matrix in filter(_was_meant_as_one, () if left else readings):
        cause = "it is not square, or its rows and columns do not have the same labels"
        for odd in sorted({*matrix.column_labels} - {*matrix.row_labels})[: matrix.labels_rows]:
            cause += f": no row is called {shown(odd)}"
        doubt = f"this looks like an adjacency matrix, but {cause}. Check that it is complete"
        raise matrix.body.unclear(doubt, _IF_EDGE_LIST)
    return None


def _readings(top: Body, titles: int) -> Iterator[Matrix]:
    """List the ways to lay a matrix over the table."""
    body = top.below(titles)
    margin = min(cells.index(filled(cells)[0]) for cells in body.cells[:200])
    corners = product(range(min(len(top.cells) - 1, MOST_TITLES)), range(_MOST_GROUPS + 1))
    for row, groups in corners:
        header, first, offset = top.cells[row], top.cells[row + 1], margin + groups + 1
        # R leaves out the corner, and pandas puts the name of the index on a row of its own.
        header = [""] * (len(first) == len(header) + 1 and bool(header[0])) + header
        index_name = len(filled(first)) == 1 and cell_at(first, offset - 1) not in header[offset:]
        is_further_in = row > titles or groups
        if not (is_further_in and any(map(is_number, header[offset:]))):
            yield Matrix(top.below(row + 1 + index_name, header), offset, True, row)
    yield Matrix(body.below(1, body.cells[0]), margin, False, titles)
    yield Matrix(body, margin + 1, True, titles)
    yield _with_blanks_for_zeros(top) or Matrix(body, margin, False, titles)


def _with_blanks_for_zeros(top: Body) -> Matrix | None:
    """Return the table's whole grid if it is a square in which a blank row is a node too."""
    cells = [cell for row in top.cells[:50] for cell in row[:200]]
    if (
        not top.table.grid
        or 4 * cells.count("") < len(cells)
        or not all(map(entry_value, filled(cells)))
    ):
        return None
    grid = Body(replace(top.table, rows=top.table.grid, blocks=None), top.origin)
    size, first_column = len(grid.cells[0]), len(grid.column(0))
    fills_the_grid = grid.width == size and 0 < first_column < len(grid.cells)
    grid.__dict__["width"] = size
    matrix = Matrix(grid, 0)
    return (
        matrix
        if matrix.row_count == size and (fills_the_grid or not any(matrix.diagonal))
        else None
    )


def _without_total(labels: list[str], others: list[str]) -> list[str]:
    is_extra = any(is_total(label) and label not in others for label in labels[-1:])
    return labels[: len(labels) - is_extra]


# Reasons to strike out a reading.


def _goes_against_the_user(matrix: Matrix) -> bool:
    return matrix.body.origin.header not in (None, matrix.body.names is not None)


def _is_too_small(matrix: Matrix) -> bool:
    """Whether it has under three nodes. Two need labels, or fractions beside a zero diagonal."""
    if matrix.size != 2 or not matrix.body.sample:
        return matrix.size < 2 or not matrix.body.sample
    is_bare = not (matrix.labels_rows or matrix.body.names)
    are_entries = not any(map(entry_value, matrix.diagonal)) and not all(
        map(is_whole, chain(*matrix.cells))
    )
    return not (matrix.has_both_labels or (is_bare and are_entries))


def _holds_words(matrix: Matrix) -> bool:
    """Whether too many cells are no numbers. Between labels in words, a few are mere slips."""
    values = [entry_value(cell) for row in matrix.cells[:50] for cell in row]
    shared = {*matrix.column_labels} & {*matrix.row_labels}
    slips = 0.25 if len([label for label in shared if not is_number(label)]) > 2 else 0.02
    return values.count(None) > min(slips * len(values), len(filled(chain(*matrix.cells))) / 2)


def _has_unfit_labels(matrix: Matrix) -> bool:
    """Whether a label is blank or a fraction, or a number that labels two columns or rows."""
    for labels in matrix.column_labels, matrix.row_labels[: matrix.size]:
        numbers = [to_number(label) for label in labels if is_number(label)]
        if any(number % 1 for number in numbers) or len(set(numbers)) < len(numbers):
            return True
    return not all([*matrix.column_labels, *matrix.row_labels[: matrix.size]])


def _has_sources_for_labels(matrix: Matrix) -> bool:
    """Whether the only labels repeat, or are numbers with nothing to show that they are labels."""
    labels = [] if matrix.has_both_labels else matrix.column_labels or matrix.row_labels
    if any(map(is_number, labels)) and matrix.labels_rows and not counts_up(labels):
        return any(map(entry_value, matrix.diagonal)) or matrix.row_count != matrix.size
    return len(set(labels)) < len(labels)


def _is_headed_like_a_list(matrix: Matrix) -> bool:
    """Whether words such as source, target or weight head columns but no rows."""
    labels = matrix.column_labels
    if set(labels) >= set(matrix.row_labels) != set():
        return False
    are_entries = matrix.size > 4 or any(value % 1 for row in matrix.values for value in row[:1])
    names_ends = named_ends(labels) and not (are_entries and matrix.row_count == matrix.size)
    return bool(names_ends) or not HEADER_WORDS.isdisjoint(map(key_of, labels[:5]))


def _lacks_its_corner(matrix: Matrix) -> bool:
    """Whether a blank stands first on a diagonal that is written out, as the corner of labels."""
    is_bare = not (matrix.labels_rows or matrix.body.names)
    return (
        is_bare
        and [cell == "" for cell in matrix.diagonal[:2]] == [True, False]
        and all(matrix.diagonal[1:])
    )


def _is_not_square(matrix: Matrix) -> bool:
    return matrix.row_count != matrix.size


def _has_unlike_labels(matrix: Matrix) -> bool:
    """Whether rows and columns are labelled differently, beyond how R renames 1 to X1 or V1."""
    rows, columns = matrix.row_labels, matrix.column_labels
    renamed = (
        not is_number(column) and key_of(column) in [mark + key_of(row) for mark in ("", "x", "v")]
        for row, column in zip(rows, columns, strict=False)
    )
    return matrix.has_both_labels and sorted(rows) != sorted(columns) and not all(renamed)


# Evidence on whether numbers along the top and the side are labels or weights.


def _corner(matrix: Matrix) -> str:
    return matrix.body.name_of(matrix.offset - 1) if matrix.labels_rows else ""


def _are_unlike_entries(matrix: Matrix) -> bool:
    """Whether the entries are 0 and 1, or asymmetric, or all below the numbers at the edge."""
    values = set(chain(*matrix.values))
    least = min(entry_value(label) or 0 for label in matrix.column_labels)
    return values <= {0, 1} or not matrix.is_symmetric or max(values) < least


def _rise(labels: Sequence[str]) -> bool:
    return all(to_number(a) < to_number(b) for a, b in pairwise(labels))


def _edge_holds_ids(matrix: Matrix, _: Sequence[Matrix]) -> bool:
    """Whether the corner is no entry, or the edge rises as ids do and is unlike the entries."""
    if not matrix.has_both_labels:
        return False
    corner, labels = _corner(matrix), matrix.column_labels
    is_own_mark = not is_number(corner) and corner.lower() not in map(str.lower, matrix.diagonal)
    if is_own_mark or (not corner and counts_up(labels)):
        return True
    is_unlike = _are_unlike_entries(matrix) or (matrix.size > 4 and matrix.is_sparse)
    return matrix.size > 3 and _rise(labels) and is_unlike and any(chain(*matrix.values))


def _edge_holds_weights(matrix: Matrix, survivors: Sequence[Matrix]) -> bool:
    """Whether the corner is an entry, and nothing about the edge suggests ids."""
    rival = survivors[0]
    if matrix.has_both_labels or not rival.has_both_labels or _edge_holds_ids(rival, survivors):
        return False
    labels = rival.column_labels
    is_written = bool(_corner(rival))
    if not any(chain(*rival.values)) or (
        is_written and (rival.size < 4 or labels != rival.row_labels)
    ):
        return True
    may_be_ids = (
        counts_up(labels) or _are_unlike_entries(rival) or (_rise(labels) and rival.size > 4)
    )
    return is_written and not may_be_ids


# Tables that would give a wrong network as a list of links.


def _is_pandas_list(matrix: Matrix) -> bool:
    """Whether the labels are those under which pandas also writes links and a row index."""
    return matrix.column_labels in (["0", "1"], ["0", "1", "2"])


def _makes_no_sound_links(matrix: Matrix) -> bool:
    """Whether the diagonal is even, and the rows as links lack weights or are not connected."""
    ends = {value for row in matrix.values for value in row[:2]}
    are_sound = len(ends) <= matrix.size + 1 and all(row[-1] for row in matrix.values)
    return len(set(matrix.diagonal)) == 1 and not (are_sound or matrix.body.names)


def _was_meant_as_one(matrix: Matrix) -> bool:
    """Whether most labels head a column and a row, or the first columns cannot be ends."""
    rows, columns, values = matrix.row_labels, matrix.column_labels, matrix.values
    is_numbered = counts_up(rows) and (
        not columns or (counts_up(columns[:2]) and columns[0] == "0")
    )
    if is_number(_corner(matrix)) or (
        is_numbered and len(rows) > min(len(columns), 3) - (len(columns) < 4)
    ):
        return False
    if len({*rows} & {*columns}) >= max(2, len(columns) / 2, len(rows) / 2):
        return True
    ends = [value for row in values for value in row[:2]]
    loops = sum(row[0] == row[1] for row in values)
    are_no_ends = set(ends) <= {0, 1} or loops > len(values) / 3 < ends.count(0)
    is_at_the_top = not filled(matrix.body.table.top[0][matrix.body.skipped][1][: matrix.offset])[
        1:
    ]
    return (
        are_no_ends
        and is_at_the_top
        and matrix.size > 2
        and len(values) + matrix.size > 5 > 0
        and len(values) > 1
    )


def _refuse_triangle(top: Body, makes_a_matrix: bool) -> None:
    """Refuse rows of numbers that grow or shrink by one, unless they end on a diagonal."""
    labels = int(not any(map(is_number, top.column(0)[:200])))
    rows = [cells[labels : extent(cells)] for cells in top.cells[:200]]
    steps = {len(below) - len(above) for above, below in pairwise(rows)}
    if len(rows) < 4 or steps not in ({1}, {-1}) or not all(map(is_number, chain(*rows))):
        return
    has_diagonal = makes_a_matrix and steps == {1} and len({tuple(row[-1:]) for row in rows}) == 1
    # In an adjacency list the names are whole, and no row repeats one.
    are_neighbours = all(len(set(filter(is_whole, row))) == len(row) for row in rows)
    if not has_diagonal and (makes_a_matrix or not are_neighbours):
        cause = "this looks like one triangle of a matrix. Write the whole square, with a diagonal."
        cause += " If it is an adjacency list, rename it to .adjlist." * are_neighbours
        raise top.origin.refusal(top.sample[0][0], cause)


_STRIKES = (
    _goes_against_the_user,
    _is_too_small,
    _has_unfit_labels,
    _holds_words,
    _has_sources_for_labels,
    _is_headed_like_a_list,
    _lacks_its_corner,
)
# A reading that only these strike out may be a matrix that is broken.
_MISFITS = (_is_not_square, _has_unlike_labels)
_EVIDENCE: dict[Evidence[Matrix], str] = {_edge_holds_ids: "labels", _edge_holds_weights: "weights"}
