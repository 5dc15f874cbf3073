"""Tables that were meant as a matrix but are none, and must not pass for edge lists."""

from itertools import chain, pairwise

from ....errors import InputError, Message, Remedy
from ....support.numerals import is_number, is_whole
from ....support.wording import shown
from ..table import Body, cell_at, counts_rows, extent, filled
from ..titles import MOST_TITLES
from .matrix import MOST_GROUPS, Matrix, entry_value

_IF_EDGE_LIST = Message(Remedy("columns"), " if it is an edge list")


def refuse_unlike_labels(top: Body, margin: int) -> None:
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


def refuse_near_matrix(matrix: Matrix) -> None:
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


def refuse_broken_matrix(top: Body) -> None:
    """Words that head columns of numbers, and also name the rows, were meant as a matrix."""
    sides = [{*top.column(at)} for at in {*range(MOST_GROUPS + 1), top.width - 1}]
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


def unless_triangle(top: Body, matrix: Matrix | None) -> Matrix | None:
    """Rows of numbers that grow or shrink by one make ``matrix`` only up to its diagonal."""
    labels = int(not any(map(is_number, top.column(0))))
    rows = [cells[labels : extent(cells)] for _, cells in top.sample[:200]]
    steps = {len(below) - len(above) for above, below in pairwise(rows)}
    if len(rows) < 4 or steps not in ({1}, {-1}) or not all(map(is_number, chain(*rows))):
        return matrix
    if matrix and steps == {1} and len({tuple(row[-1:]) for row in rows}) == 1:
        return matrix
    # In an adjacency list the names are whole, and no row repeats one.
    if any(len(set(row)) < len(row) for row in rows) or not all(map(is_whole, chain(*rows))):
        cause = "this looks like one triangle of a matrix. Write the whole square, with a diagonal."
        raise top.draft.refusal(top.sample[0][0], cause)
    return None


def _makes_sound_links(matrix: Matrix) -> bool:
    """Whether the rows, read as links, have weights and are enough to join their ends."""
    ends = {value for row in matrix.values for value in row[:2]}
    return len(ends) <= matrix.size + 1 and all(row[2] for row in matrix.values)


def _is_mostly_blank_or_one(matrix: Matrix) -> bool:
    """Whether the first two columns are too empty to hold the ends of links."""
    values = matrix.values
    ends = [value for row in values for value in row[:2]]
    loops = sum(row[0] == row[1] for row in values)
    return len(values) > 1 and (set(ends) <= {0, 1} or loops > len(values) / 3 < ends.count(0))


def _not_square(body: Body, cause: str) -> InputError:
    doubt = f"this looks like an adjacency matrix, but {cause}. Check that it is complete"
    return body.unclear(doubt, _IF_EDGE_LIST)
