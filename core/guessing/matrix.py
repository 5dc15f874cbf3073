"""A block of cells that may be an adjacency matrix, and what its numbers are like."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice

from ..support.numerals import MISSING, is_number, to_number
from .names import is_total
from .table import Body, cell_at, extent

_NO_LINK = dict.fromkeys(MISSING | {"0", "0.0", ".", "false", "+inf"}, 0)
_MARKS = _NO_LINK | {"x": 1, "true": 1}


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
        rows = islice(self.body.rows(), most)
        side = [cell_at(cells, max(self.offset - 1, 0)) for _, cells in rows]
        return top[self.offset : extent(top)], side

    @cached_property
    def _sides(self) -> tuple[list[str], list[str]]:
        """The edges without a total that only one of them has."""
        top, side = self._edges
        if not self.labels_rows:
            return top, side
        return _without_total(top, side), _without_total(side, top)

    @property
    def column_labels(self) -> list[str]:
        return self._sides[0]

    @property
    def row_labels(self) -> list[str]:
        return self._sides[1] if self.labels_rows else []

    @property
    def labels(self) -> list[str]:
        """The names of the nodes, in the order of the columns; none if it has no labels."""
        rows, columns = self.row_labels, self.column_labels
        return columns if {*rows} <= {*columns} else rows

    @property
    def has_both_labels(self) -> bool:
        return self.labels_rows and self.body.names is not None

    @property
    def has_totals(self) -> bool:
        """Whether a row or a column of totals follows, without its counterpart."""
        return self._sides != self._edges

    @property
    def corner(self) -> str:
        """The cell above the labels of the rows."""
        return self.body.name_of(self.offset - 1) if self.labels_rows else ""

    @property
    def size(self) -> int:
        width = max(self.body.width - self.offset, self.least_size)
        return len(self.column_labels) if self.body.names else width

    @property
    def row_count(self) -> int:
        """The number of rows, counted little further than ``size``."""
        return len(self._sides[1])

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
    def is_hollow(self) -> bool:
        return not any(map(entry_value, self.diagonal))

    @property
    def is_measured(self) -> bool:
        """Whether each of the first two columns holds a number such as 0.5, which is no node."""
        columns = list(zip(*self.values, strict=True))[:2]
        return all(any(value % 1 or value < 0 for value in column) for column in columns)

    @property
    def is_matrix_like(self) -> bool:
        """Whether the numbers look like entries. Three weighted links also make a square."""
        is_mirrored = self.is_symmetric and (self.size > 3 or len(set(self.diagonal)) == 1)
        return self.is_sparse or self.is_hollow or self.is_measured or is_mirrored


def _without_total(labels: list[str], others: list[str]) -> list[str]:
    is_extra = any(map(is_total, set(labels[-1:]) - set(others)))
    return labels[: len(labels) - is_extra]
