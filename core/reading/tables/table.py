"""Rows of cells, wherever they come from, and what is known of their top."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TypeAlias

from ...errors import Message, Remedy
from ...support.formula_guard import unguarded
from ...support.numerals import is_whole
from ...support.wording import shown
from ..drafts.draft import Draft
from ..drafts.options import Preview, UnclearTable

# A line number, and cells without the spaces around them. Never all blank.
Row: TypeAlias = tuple[int, list[str]]

_SAMPLE_ROWS = 5_000
_SAMPLE_CELLS = 200_000
_PREVIEW_ROWS = 5
_PREVIEW_COLUMNS = 200
CHOOSE_ENDS = Message(Remedy("columns"), " to name the source and the target")


@dataclass(frozen=True)
class Table:
    """``rows`` starts anew with each call. ``names`` and ``ends`` are set by a fixed format."""

    format: str
    rows: Callable[[], Iterator[Row]]
    # The rows again, with those that are all blank.
    grid: Callable[[], Iterator[Row]] | None = None
    comments: Sequence[str] = ()
    # The last of the opening comments, cut into cells: it may be the header.
    commented_names: Sequence[str] = ()
    names: Sequence[str] | None = None
    ends: tuple[int, int] | None = None
    spaced: bool = False
    quotes_text: bool = False
    prefers_decimal_comma: bool = False


@dataclass(frozen=True)
class Body:
    """A table less its first ``skipped`` rows, under ``names`` if it has a header."""

    table: Table
    draft: Draft
    skipped: int = 0
    names: Sequence[str] | None = None

    def rows(self) -> Iterator[Row]:
        return islice(self.table.rows(), self.skipped, None)

    def below(self, count: int, names: Sequence[str] | None = None) -> "Body":
        return Body(self.table, self.draft, self.skipped + count, names)

    @cached_property
    def sample(self) -> list[Row]:
        """Enough of the first rows to judge the columns by."""
        sample, cells = [], 0
        for row in islice(self.rows(), _SAMPLE_ROWS):
            sample.append(row)
            cells += len(row[1])
            if cells > _SAMPLE_CELLS and len(sample) > 2:
                break
        return sample

    @property
    def is_all_sampled(self) -> bool:
        return next(islice(self.rows(), len(self.sample), None), None) is None

    @cached_property
    def width(self) -> int:
        if self.names is not None:
            return len(self.names)
        return max((extent(cells) for _, cells in self.sample), default=0)

    @cached_property
    def usual_length(self) -> int:
        return commonest(len(cells) for _, cells in self.sample if len(cells) > 1)

    def column(self, position: int) -> list[str]:
        """The sample's cells in one column, less the blank ones."""
        return [cells[position] for _, cells in self.sample if cell_at(cells, position)]

    def named_columns(self, apart_from: Collection[int | None]) -> list[tuple[int, str]]:
        """The position and the name of each column with a name. A repeated name is numbered."""
        named: dict[str, int] = {}
        for at, name in enumerate(self.names or ()):
            if name and at not in apart_from:
                named[f"{name} ({at + 1})" if name in named else unguarded(name)] = at
        return [(at, name) for name, at in named.items()]

    def title_of(self, position: int) -> str:
        name = cell_at(self.names or (), position)
        return f"{position + 1} ({name[:40]})" if name else str(position + 1)

    def preview(self, taken: Iterable[int] = ()) -> Preview:
        taken = tuple(position + 1 for position in taken)
        positions = range(max([min(self.width, _PREVIEW_COLUMNS), *taken]))
        return Preview(
            column_names=tuple(
                cell_at(self.names or (), at)[:80] or str(at + 1) for at in positions
            ),
            rows=tuple(
                tuple(cell_at(cells, at)[:80] for at in positions)
                for _, cells in self.sample[:_PREVIEW_ROWS]
            ),
            columns=taken,
            header=self.names is not None,
        )

    def unclear(self, doubt: str, way_out: str = CHOOSE_ENDS) -> UnclearTable:
        """A question for the user, with the columns to choose from."""
        first = self.sample[0][1] if self.sample else []
        columns = [
            self.title_of(at) if self.names else f"{at + 1} ({shown(cell_at(first, at))}, ...)"
            for at in range(min(self.width, 30))
        ]
        if self.draft.is_link_list:
            way_out = "Give the list the header source,target or source,target,weight"
        message = f"{self.draft.name}: {doubt}. The columns are {', '.join(columns)}. "
        return UnclearTable(Message(message, way_out, "."), self.preview())


def cell_at(cells: Sequence[str], position: int) -> str:
    return cells[position] if position < len(cells) else ""


def filled(cells: Sequence[str]) -> list[str]:
    return [cell for cell in cells if cell]


def extent(cells: Sequence[str]) -> int:
    """The number of cells up to the last that is not blank."""
    return next((at for at in range(len(cells), 0, -1) if cells[at - 1]), 0)


def commonest(counts: Iterable[int]) -> int:
    """The most frequent count, the latest to appear if they tie; 0 if there are none."""
    tally = Counter(counts)
    return max(reversed(tally), key=tally.__getitem__, default=0)


def counts_rows(values: Sequence[str]) -> bool:
    """Whether the values run 0, 1, 2, ... or 1, 2, 3, ..., as a row index does."""
    start = int(values[0]) if values and is_whole(values[0]) else -1
    return start in (0, 1) and all(value == str(at) for at, value in enumerate(values, start))
