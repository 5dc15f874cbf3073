"""Whether a table is an adjacency matrix, with labels on its rows, its columns, both or neither."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, filterfalse, pairwise, product

from ..errors import Message, Remedy
from ..support.numerals import is_number, to_number
from ..support.wording import shown
from .matrix import Matrix, entry_value
from .names import HEADER_WORDS, key_of, named_ends
from .other_tables import lists_neighbours
from .rule import decide, surviving
from .table import CHOOSE_ENDS, Body, cell_at, counts_up, extent, filled, one_of
from .titles import MOST_TITLES

# The labels of the rows may follow this many columns of groups.
_MOST_GROUPS = 3


def find_matrix(top: Body, titles: int) -> Matrix | None:
    """Return the matrix that the table is, or None if it may be a list of links.

    A table that was meant as a matrix but is none gets a question.
    """
    if top.origin.columns or lists_neighbours(top.below(titles)):
        return None
    readings = surviving(_readings(top, titles), _STRIKES)
    left = decide(surviving(readings, _MISFITS), _edge_holds_ids)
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
        doubt = "this looks like one triangle of a matrix, or an adjacency list"
        raise top.unclear(doubt, "Write the whole square, or rename it to .adjlist")
    if matrix.is_matrix_like or (matrix.has_both_labels and not _is_pandas_list(matrix)):
        return matrix
    if matrix.has_both_labels or matrix.size > 4 or len(set(matrix.diagonal)) == 1:
        ends = Remedy("columns", (matrix.offset + 1, matrix.offset + 2))
        way_out = Message("Label a matrix's rows and columns with words; for links, ", ends)
        raise matrix.body.unclear("this square may be an adjacency matrix, or links", way_out)
    return None


def _broken(matrix: Matrix) -> Exception:
    """Return the question for a table that was meant as a matrix."""
    cause = "it is not square, or its rows and columns do not have the same labels"
    if odd := matrix.labels_rows and sorted({*matrix.column_labels} - {*matrix.row_labels}):
        cause += f": no row is called {shown(odd[0])}"
    doubt = f"this looks like an adjacency matrix, but {cause}. Check that it is complete"
    return matrix.body.unclear(
        doubt, one_of(Message(Remedy("columns", (1, 2)), " if it is an edge list"), CHOOSE_ENDS)
    )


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
    if 4 * cells.count("") < len(cells) or not all(map(entry_value, filled(cells))):
        return None
    grid = Body(replace(top.table, rows=top.table.grid or top.table.rows), top.origin)
    matrix = Matrix(grid, 0, least_size=len(grid.cells[0]))
    has_gaps = 0 < len(grid.column(0)) < len(grid.cells) or not any(matrix.diagonal)
    return matrix if has_gaps and matrix.row_count == matrix.size else None


# Reasons to strike out a reading.


def _goes_against_the_user(matrix: Matrix) -> bool:
    """Whether it has labels on top though the user said there is no header, or the reverse."""
    return matrix.body.origin.header not in (None, matrix.body.names is not None)


def _is_too_small(matrix: Matrix) -> bool:
    """Whether it has under three nodes. Two need labels on both sides, or to be 0 0.5, 0.5 0."""
    is_plain_pair = matrix.has_both_labels or (matrix.is_measured and matrix.is_hollow)
    return min(matrix.size, matrix.row_count + 1) < (2 if is_plain_pair else 3)


def _holds_words(matrix: Matrix) -> bool:
    """Whether too many cells are no numbers. Between labels in words, a few are mere slips."""
    cells = list(chain(*matrix.cells[:50]))
    words = list(filterfalse(is_number, {*matrix.column_labels} & {*matrix.row_labels}))
    slips = (0.5 if len(words) > 2 else 0.02) * len(cells)
    return list(map(entry_value, cells)).count(None) > min(slips, len(filled(cells)) / 2)


def _has_unfit_labels(matrix: Matrix) -> bool:
    """Whether a label is blank, a fraction or a repeat. Between words, that is a mere slip."""
    sides = matrix.column_labels, matrix.row_labels[: matrix.size]
    numbers = [to_number(label) for label in chain(*sides) if is_number(label)]
    if matrix.has_both_labels and not numbers:
        return "" in matrix.column_labels
    repeats = any(len({*side} - {""}) < len(side) for side in sides)
    return repeats or any(number % 1 for number in numbers)


def _has_weights_for_labels(matrix: Matrix) -> bool:
    """Whether the corner is an entry, and the numbers along the edges are unlike ids."""
    labels = matrix.column_labels
    is_entry = is_number(matrix.corner) or matrix.corner in filled(matrix.diagonal)
    may_be_ids = _rise(labels) and matrix.size >= (4 if counts_up(labels) else 5)
    return is_entry and not (
        None in map(entry_value, labels) or may_be_ids or _edge_holds_ids(matrix)
    )


def _has_labels_for_weights(matrix: Matrix) -> bool:
    """Whether the first row is a header: a word, and then the labels of the rows below it."""
    labels, first_row = matrix.row_labels[:200], list(chain(*matrix.cells[:1]))
    return None in map(entry_value, labels[:1]) and labels[1:] == first_row[:-1]


def _is_headed_like_a_list(matrix: Matrix) -> bool:
    """Whether words such as source, target or weight head columns but no rows."""
    labels = matrix.column_labels
    names_ends = any(pair.certain for pair in named_ends(labels))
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
    _has_weights_for_labels,
    _has_labels_for_weights,
    _is_headed_like_a_list,
    _lacks_its_corner,
)
# A reading that only these strike out may be a matrix that is broken.
_MISFITS = (_is_not_square, _has_unlike_labels)


def _edge_holds_ids(matrix: Matrix) -> bool:
    """Whether the corner is no entry, or the edge rises as ids do and is unlike the entries."""
    corner, labels, values = matrix.corner, matrix.column_labels, list(chain(*matrix.values))
    is_marked = not (is_number(corner) or corner in matrix.diagonal)
    least = min(map(to_number, labels), default=0)
    is_unlike = matrix.is_sparse or not matrix.is_symmetric or max(values, default=0) < least
    are_ids = (not corner and counts_up(labels)) or (
        matrix.size > 3 and _rise(labels) and is_unlike
    )
    return matrix.has_both_labels and (is_marked or are_ids)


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
    """Whether most labels head a column and a row, or the numbers cannot well be links."""
    rows, columns = matrix.row_labels, matrix.column_labels
    # Numbers that count the rows may as well be sources, or the index of a list from pandas.
    if counts_up(rows) and columns[:1] in ([], ["0"]) and matrix.size < 5:
        return False
    ends = [row[:2] for row in matrix.values]
    are_no_ends = set(chain(*ends)) <= {0, 1} or 3 * ends.count([0, 0]) > len(ends)
    are_no_ends = are_no_ends or set(matrix.diagonal) == {"0"}
    is_shared = len({*rows} & {*columns}) >= max(2, len(columns) / 2, len(rows) / 2)
    return (is_shared and not is_number(matrix.corner)) or (
        are_no_ends and min(len(ends), matrix.size) > 2
    )
