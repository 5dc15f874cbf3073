"""Attributes, kept compactly until someone asks for them."""

import sys
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count

import numpy as np

from ...support.arrays import Indices
from ...support.numerals import typed_cells
from ..network import Attributes

_SAMPLE = 50
# No text file that is read holds this character.
_BETWEEN_CELLS = "\x00"
_LOW_BYTES = np.array([256**size - 1 for size in range(9)], "<u8")


@dataclass
class Values:
    """One attribute's values, each with the number of the node or link that has it."""

    owners: "array[int]" = field(default_factory=lambda: array("i"))
    values: list[object] = field(default_factory=list)
    default: object = None

    def spread(self, size: int) -> list[object]:
        column: list[object] = [self.default] * size
        for owner, value in zip(self.owners, self.values, strict=True):
            column[owner] = value
        return column


@dataclass
class Cells:
    """A table's column as joined text, which takes no more memory than it did in the file."""

    chunks: list[str] = field(default_factory=list)

    def extend(self, cells: Iterable[str]) -> None:
        self.chunks.append(_BETWEEN_CELLS.join(cells))

    def text(self) -> list[str]:
        return _BETWEEN_CELLS.join(self.chunks).split(_BETWEEN_CELLS)

    def numbered(self) -> tuple[list[str], Indices]:
        """Return the different cells as they first appear, and the number of each cell."""
        data = _BETWEEN_CELLS.join([*self.chunks, _BETWEEN_CELLS * 7]).encode()
        stops = np.flatnonzero(np.frombuffer(data, np.uint8)[:-7] == 0)
        lengths = np.diff(stops, prepend=-1) - 1
        if not self.chunks or lengths.max() > 8:
            numbers: defaultdict[str, int] = defaultdict(count().__next__)
            cells = chain.from_iterable(chunk.split(_BETWEEN_CELLS) for chunk in self.chunks)
            numbered = np.fromiter(map(numbers.__getitem__, cells), np.intp)
            return list(numbers), numbered
        # A cell of up to eight bytes fits in an integer, and sorting those beats a dict.
        windows = np.ndarray(len(data) - 7, "<u8", data, strides=(1,))
        keys, which = np.unique(windows[stops - lengths] & _LOW_BYTES[lengths], return_inverse=True)
        first = np.full(len(keys), len(which))
        np.minimum.at(first, which, np.arange(len(which)))
        order = np.argsort(first)
        return [key.decode() for key in keys[order].view("S8").tolist()], np.argsort(order)[which]

    def spread(self, size: int) -> list[object]:
        return typed_cells(self.text()[:size])


class Gathered(dict[str, Values | Cells]):
    """Attributes by name, while their source is being read."""

    def add(self, owner: int, attributes: Mapping[str, object]) -> None:
        for name, value in attributes.items():
            if value is not None:
                column = self.get(name) or self.setdefault(name, Values())
                assert isinstance(column, Values)
                column.owners.append(owner)
                column.values.append(sys.intern(value) if type(value) is str else value)

    def set_default(self, name: str, value: object) -> None:
        self[name] = Values(default=value)

    def samples(self) -> dict[str, Sequence[object]]:
        """The first few values of each attribute that was added one by one."""
        added = {name: column for name, column in self.items() if isinstance(column, Values)}
        return {name: column.values[:_SAMPLE] or [column.default] for name, column in added.items()}

    def columns(self, size: int) -> Attributes:
        return _Columns({str(name): c for name, c in self.items()}, size, np.arange(size))


class _Columns(Mapping[str, Sequence[object]]):
    """The ``rows`` of gathered attributes. A column becomes a list when it is first looked up."""

    def __init__(self, stored: Mapping[str, Values | Cells], size: int, rows: Indices) -> None:
        self.stored, self.size, self.rows = stored, size, rows if stored else rows[:0].copy()
        self._lists: dict[str, list[object]] = {}

    def __getitem__(self, name: str) -> list[object]:
        if name not in self._lists:
            column = self.stored[name].spread(self.size)
            self._lists[name] = [column[row] for row in self.rows.tolist()]
        return self._lists[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.stored)

    def __len__(self) -> int:
        return len(self.stored)


def rows_of(attributes: Attributes, rows: Indices, without: str | None = None) -> Attributes:
    """The attributes of some nodes or links, in the order of ``rows``."""
    names = [name for name in attributes if name != without]
    if names and isinstance(attributes, _Columns):
        stored = {name: attributes.stored[name] for name in names}
        return _Columns(stored, attributes.size, attributes.rows[rows])
    return {name: list(map(attributes[name].__getitem__, rows.tolist())) for name in names}
