"""Rows of cells, wherever they come from, and the questions that can be asked about them."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, zip_longest
from statistics import multimode
from typing import TypeAlias

from ..errors import InputError, Message, Remedy
from ..support.formula_guard import unguarded
from ..support.wording import shown

# A line number, and cells without the spaces around them. Never all blank.
Row: TypeAlias = tuple[int, list[str]]
# Several rows: their line numbers, and their cells column by column.
Block: TypeAlias = tuple[Sequence[int], Sequence[Sequence[str]]]

SAMPLE_ROWS = 5_000
CHOOSE_ENDS = Message(Remedy("columns"), " to name the source and the target")
_SAMPLE_CELLS = 200_000
_BLOCK_ROWS = 500
_PREVIEW_ROWS = 5
_PREVIEW_COLUMNS = 200


@dataclass(frozen=True)
class Preview:
    """The top of a table. ``columns`` are the positions taken, from 1; empty if undecided."""

    column_names: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    columns: tuple[int, ...]
    header: bool


class UnclearTable(InputError):
    """A table of links that another choice of columns or header may make readable."""

    def __init__(self, message: str, preview: Preview) -> None:
        super().__init__(message)
        self.preview = preview


@dataclass(eq=False)
class Origin:
    """Where a table comes from, what the user said about it, and the notes for that user."""

    name: str
    columns: Sequence[str | int] = ()
    header: bool | None = None
    weight_name: str | None = None
    uses_weights: bool = False
    keeps_all_components: bool = False
    # A list of candidate or forbidden links need not be connected, and names known nodes.
    is_link_list: bool = False
    known_nodes: Collection[str] = ()
    # How to answer a question, where there are no options to answer it with.
    way_out: str | None = None
    # What the numbers in messages count.
    unit: str = "line"
    notes: list[str] = field(default_factory=list)

    def place(self, at: int) -> str:
        return f"{self.name}, {self.unit} {at}"

    def refusal(self, at: int, *cause: str | Remedy) -> InputError:
        return InputError(f"{self.place(at)}: ", *cause)


@dataclass(frozen=True)
class Table:
    """A source of rows. ``rows`` starts anew with each call."""

    format: str
    rows: Callable[[], Iterator[Row]]
    # The rows again, with those that are all blank.
    grid: Callable[[], Iterator[Row]] | None = None
    # The rows from a given line on, where the source has a quick way to their columns.
    blocks: Callable[[int], Iterator[Block]] | None = None
    comments: Sequence[str] = ()
    # The last of the opening comments, cut into cells: it may be the header.
    commented_names: Sequence[str] = ()
    spaced: bool = False
    quotes_text: bool = False
    prefers_decimal_comma: bool = False

    @cached_property
    def top(self) -> tuple[list[Row], bool]:
        """Enough of the first rows to judge by, and whether they are all the rows."""
        sample: list[Row] = []
        cells = 0
        for row in self.rows():
            if len(sample) == SAMPLE_ROWS or (cells > _SAMPLE_CELLS and sample[40:]):
                return sample, False
            sample.append(row)
            cells += len(row[1])
        return sample, True


@dataclass(frozen=True, eq=False)
class Body:
    """A table less its first ``skipped`` rows, under ``names`` if it has a header."""

    table: Table
    origin: Origin
    skipped: int = 0
    names: Sequence[str] | None = None

    def rows(self) -> Iterator[Row]:
        """Yield all the rows. Only those beyond the sample are read anew."""
        yield from self.sample
        if not self.is_all_sampled:
            yield from islice(self.table.rows(), max(len(self.table.top[0]), self.skipped), None)

    def blocks(self) -> Iterator[Block]:
        """Return all the rows, many at a time and column by column."""
        if self.table.blocks and self.sample:
            return self.table.blocks(self.sample[0][0])
        return in_blocks(self.rows())

    def below(self, count: int, names: Sequence[str] | None = None) -> "Body":
        return Body(self.table, self.origin, self.skipped + count, names)

    @cached_property
    def sample(self) -> list[Row]:
        return self.table.top[0][self.skipped :]

    @cached_property
    def cells(self) -> list[list[str]]:
        """The sample's rows without their line numbers, and without repeats of the header."""
        return [cells for _, cells in self.sample if cells != self.names]

    @property
    def is_all_sampled(self) -> bool:
        return self.table.top[1]

    @cached_property
    def width(self) -> int:
        return max(map(extent, self.cells), default=0) if self.names is None else len(self.names)

    @cached_property
    def usual_length(self) -> int:
        return commonest(len(cells) for cells in self.cells if len(cells) > 1)

    def column(self, position: int) -> list[str]:
        """Return the sample's cells in one column, less the blank ones."""
        return [cells[position] for cells in self.cells if cell_at(cells, position)]

    @property
    def header(self) -> Sequence[str]:
        """The names of the columns; none without a header."""
        return self.names or ()

    def name_of(self, position: int) -> str:
        """Return a column's name, or "" if it has none."""
        return cell_at(self.header, position)

    def title_of(self, position: int) -> str:
        name = self.name_of(position)
        return f"{position + 1} ({name[:40]})" if name else str(position + 1)

    def named_columns(self, apart_from: Collection[int | None]) -> list[tuple[int, str]]:
        """Return the position and the name of each named column. A repeated name is numbered."""
        named: dict[str, int] = {}
        for at, name in enumerate(self.header):
            if name and at not in apart_from:
                named[f"{name} ({at + 1})" if name in named else unguarded(name)] = at
        return [(at, name) for name, at in named.items()]

    def preview(self, taken: Iterable[int] = ()) -> Preview:
        taken = tuple(position + 1 for position in taken)
        positions = range(max([min(self.width, _PREVIEW_COLUMNS), *taken]))
        return Preview(
            column_names=tuple(self.name_of(at)[:80] or str(at + 1) for at in positions),
            rows=tuple(
                tuple(cell_at(cells, at)[:80] for at in positions)
                for cells in self.cells[:_PREVIEW_ROWS]
            ),
            columns=taken,
            header=self.names is not None,
        )

    def unclear(self, doubt: str, way_out: str = CHOOSE_ENDS) -> UnclearTable:
        """Return a question for the user, with the columns to choose from."""
        first = next(iter(self.cells), [])
        columns = [
            self.title_of(at) if self.names else f"{at + 1} ({shown(cell_at(first, at))}, ...)"
            for at in range(min(self.width, 30))
        ]
        message = f"{self.origin.name}: {doubt}. The columns are {', '.join(columns)}. "
        return UnclearTable(Message(message, self.origin.way_out or way_out, "."), self.preview())


def in_blocks(rows: Iterator[Row]) -> Iterator[Block]:
    """Turn rows into blocks of columns. A short row is filled up with blanks."""
    while batch := list(islice(rows, _BLOCK_ROWS)):
        places, cells = zip(*batch, strict=True)
        yield places, list(zip_longest(*cells, fillvalue=""))


def one_of(*remedies: Remedy | str) -> Message:
    """Join the choices of a question with "or"."""
    return Message(*[part for remedy in remedies for part in (", or ", remedy)][1:])


def cell_at(cells: Sequence[str], position: int) -> str:
    return cells[position] if position < len(cells) else ""


def filled(cells: Iterable[str]) -> list[str]:
    return list(filter(None, cells))


def extent(cells: Sequence[object]) -> int:
    """Return the number of cells up to the last that is not blank."""
    return next((at for at in range(len(cells), 0, -1) if cells[at - 1]), 0)


def commonest(counts: Iterable[int]) -> int:
    """Return the most frequent count, the latest to appear if they tie; 0 if there are none."""
    return next(reversed(multimode(counts)), 0)


def counts_up(values: Sequence[str]) -> bool:
    """Whether the values run 0, 1, 2, ... or 1, 2, 3, ..., as a row index does."""
    start = int("0" not in values[:1])
    return bool(values) and all(value == str(at) for at, value in enumerate(values, start))
