"""A block of cells that may be an adjacency matrix."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ....support.numerals import MISSING, is_number, to_number
from ..table import Body, cell_at

_NO_LINK = MISSING | {"0", "0.0", ".", "false", "+inf"}
_TICKS = ("x", "true")
# The labels of the rows may follow this many columns of groups.
MOST_GROUPS = 3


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


def entry_value(cell: str) -> float | None:
    """None for a cell that no matrix would hold."""
    if cell.lower() in _NO_LINK:
        return 0
    if is_number(cell):
        return to_number(cell, "," if "," in cell else ".")
    return 1 if cell.lower() in _TICKS else None


def is_matrix_like(matrix: Matrix) -> bool:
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
