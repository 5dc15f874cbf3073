"""Matrices whose rows and columns carry the same labels."""

from dataclasses import replace
from itertools import islice

from ....errors import Message, Remedy
from ....guessing.names import is_total, key_of
from ....support.numerals import is_number
from ..table import Body, cell_at, counts_rows, extent, filled
from .matrix import Matrix, entry_value, is_matrix_like


def with_both_labels(top: Body, row: int, column: int, may_be_numbers: bool) -> Matrix | None:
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
    if labels in (["0", "1"], ["0", "1", "2"]) and not is_matrix_like(matrix):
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
    if matrix.body.draft.options.header or None in values or entry_value(corner) is None:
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
    if counting and not corner:
        return True
    values = [value or 0 for row in matrix.values for value in row]
    if not any(values):
        return False
    # Ids rise, and are unlike the entries: these are 0 and 1, or smaller, or often absent.
    rising = numbers == sorted(numbers)
    unlike = set(values) <= {0, 1} or not matrix.is_symmetric or max(values) < min(numbers)
    sparse = len(labels) > 4 and values.count(0) >= 0.4 * len(values)
    if rising and len(labels) > 3 and (unlike or sparse):
        return True
    if counting or unlike or not corner or (rising and len(labels) > 4):
        raise matrix.body.unclear(
            "the first row and column of this matrix may be labels or weights",
            Message(
                Remedy("header", True), " for labels, or ", Remedy("header", False), " for weights"
            ),
        )
    return False
