"""Matrix Market, also with the banners and size lines that Network Repository breaks."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from ...errors import InputError, Remedy
from ...guessing.table import Row
from ...support.numerals import is_number, is_whole, to_number
from ...support.wording import shown
from ..drafts.draft import Draft
from ..drafts.entries import Entries
from ..text.decoding import numbered_lines
from ..text.limits import check_size

_MIRRORED = {"symmetric", "skew-symmetric", "hermitian"}


class _Size(NamedTuple):
    """What the size line promises."""

    line: int
    rows: int
    columns: int
    entries: int


def read_matrix_market(text: str, draft: Draft) -> None:
    draft.format = "Matrix Market"
    banner = set(text[:300].lstrip().partition("\n")[0].lower().split())
    if "complex" in banner and draft.options.uses_weights:
        raise InputError(f"{draft.name} holds complex numbers. ", Remedy("weighted", False), ".")
    draft.directed = False if banner & _MIRRORED else None
    if "array" in banner:
        _read_array(_rows(text, draft), banner, draft)
    else:
        _read_coordinates(text, banner, draft)


def _add(entries: Entries, ends: Sequence[str], parts: Sequence[str], at: int) -> None:
    """Add one entry. A complex one has two ``parts``, and that of a pattern none."""
    numbers = [to_number(part) for part in parts] or [1.0]
    if entries.draft.options.uses_weights and math.isnan(numbers[0]) and ends[0] != ends[1]:
        raise entries.draft.bad_weight(parts[0], at)
    row, column = map(entries.draft.node, ends)
    entries.add(row, [column], [numbers[0] or abs(numbers[-1])], at)


def _rows(text: str, draft: Draft) -> Iterator[Row]:
    for at, line in numbered_lines(text, draft.name):
        cells = line.replace(",", " ").split()
        if cells and cells[0][0] not in "%#":
            yield at, cells


def _read_coordinates(text: str, banner: set[str], draft: Draft) -> None:
    # A file without its banner is a list of links, with no direction.
    matrix = Entries(draft) if any("market" in word for word in banner) else None
    size = _size_line(text, banner, draft)
    rows = islice(_rows(text, draft), 1 if size else 0, None)
    size = size or _commented_size(text, draft)
    if size:
        _begin(size, draft)
    else:
        draft.notes.append("found no size line, and took the first row as a link")
    count = zeros = 0
    for at, cells in rows:
        count += 1
        source, target = _ends(cells, size, draft, at)
        values = [] if "pattern" in banner else cells[2:]
        if values and not any(map(to_number, values)):
            zeros += 1
        elif matrix:
            _add(matrix, (source, target), values[: 1 + ("complex" in banner)], at)
        else:
            draft.link(source, target, at, values[0] if values else None)
    if zeros:
        draft.notes.append(f"left out the entries that are zero ({zeros:,})")
    if size and count != size.entries:
        raise _miscount(size, count, draft)
    if matrix:
        matrix.finish()


def _size_line(text: str, banner: set[str], draft: Draft) -> _Size | None:
    """Read the first row as the size, unless it is an entry: both may be three whole numbers."""
    rows = _rows(text, draft)
    at, cells = next(rows, (0, []))
    if len(cells) != 3 or not all(map(is_whole, cells)):
        return None
    size = _Size(at, *map(int, cells))
    if size.rows == size.columns and banner & {"pattern", "%%matrixmarket"}:
        return size
    count = largest = 0
    for _, entry in rows:
        count += 1
        largest = max(largest, 0, *(int(cell) for cell in entry[:2] if is_whole(cell)))
    covers = max(size.rows, size.columns) >= largest
    return size if covers and (size.rows == size.columns or size.entries == count) else None


def _commented_size(text: str, draft: Draft) -> _Size | None:
    for at, line in numbered_lines(text, draft.name):
        if line.strip() and not line.startswith("%"):
            break
        cells = line.lstrip("%").split()
        if len(cells) == 3 and all(map(is_whole, cells)) and cells[0] == cells[1]:
            return _Size(at, *map(int, cells))
    return None


def _begin(size: _Size, draft: Draft) -> None:
    check_size(draft.place(size.line), nodes=size.rows, links=size.entries)
    if size.rows != size.columns:
        raise draft.refusal(
            size.line,
            f"the matrix has {size.rows:,} rows and {size.columns:,} columns. "
            "An adjacency matrix must be square.",
        )
    draft.numbered_nodes(size.rows)


def _ends(cells: list[str], size: _Size | None, draft: Draft, at: int) -> list[str]:
    ends = [str(int(cell)) for cell in cells[:2] if is_whole(cell)]
    if len(ends) < 2 or (size and not (ends[0] in draft.nodes and ends[1] in draft.nodes)):
        span = f" from 1 to {size.rows}" if size else ""
        raise draft.refusal(
            at, f"{shown(' '.join(cells))} is no entry. It must be a row and a column{span}."
        )
    return ends


def _read_array(rows: Iterator[Row], banner: set[str], draft: Draft) -> None:
    """Read a dense matrix column by column. A mirrored one lists only its lower triangle."""
    at, cells = next(rows, (1, []))
    if len(cells) != 2 or not all(map(is_whole, cells)):
        raise draft.refusal(at, "the size line must give the numbers of rows and columns.")
    count, skip = int(cells[0]), int("skew-symmetric" in banner)
    mirrored = bool(banner & _MIRRORED)
    entries = count * (count + 1 - 2 * skip) // 2 if mirrored else count * count
    size = _Size(at, count, int(cells[1]), entries)
    _begin(size._replace(entries=0), draft)
    places = (
        (str(row), str(column))
        for column in range(1, count + 1)
        for row in range(column + skip if mirrored else 1, count + 1)
    )
    width = 2 if "complex" in banner else 1
    values = (
        (at, cells[start : start + width])
        for at, cells in rows
        for start in range(0, len(cells), width)
    )
    matrix, found = Entries(draft), 0
    for (at, parts), place in zip(values, chain(places, [None]), strict=False):
        found += 1
        if not all(map(is_number, parts)) and not (place and place[0] == place[1]):
            raise draft.refusal(at, f"{shown(parts[0])} is not a number. Correct it.")
        if place and any(map(to_number, parts)):
            _add(matrix, place, parts, at)
    if found != entries:
        raise _miscount(size, found, draft)
    matrix.finish()


def _miscount(size: _Size, found: int, draft: Draft) -> InputError:
    cause = (
        f"only {found:,} follow: the file is cut short" if found < size.entries else "more follow"
    )
    return draft.refusal(
        size.line,
        f"{size.entries:,} entries are promised, but {cause}. Get it again, or correct this line.",
    )
