"""Whether a table's first row is a header or a link."""

import re
import string
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..errors import Message, Remedy
from ..support.numerals import MISSING, is_number, is_whole
from ..support.wording import shown
from .columns import Column, columns_in
from .names import HEADER_WORDS, WEIGHTS, key_of, named_ends
from .rule import surviving
from .table import Body, cell_at, filled, one_of

SKIP_ROW = Message(Remedy("header", True), " to skip it")
KEEP_ROW = Message(Remedy("header", False), " to read it as a link")
_WHOLE = Column(0, "", ["0"])
_SHORT_OR_CODED = re.compile(r"^..?$|\d")


@dataclass(frozen=True, eq=False)
class FirstRow:
    """A row of ``cells`` above the rest of a table."""

    cells: Sequence[str]
    below: Body

    @cached_property
    def words(self) -> set[str]:
        return {cell for cell in filled(self.cells) if not is_number(cell)}

    @cached_property
    def numbers(self) -> list[str]:
        return list(filter(is_number, self.cells))

    @cached_property
    def is_foreign(self) -> bool:
        """Whether none of its words recurs in the sample below, or is a known node."""
        return all(map(self.words.isdisjoint, [*self.below.cells, self.below.origin.known_nodes]))

    @cached_property
    def columns(self) -> list[Column]:
        return columns_in(self.below)

    @cached_property
    def labels(self) -> list[tuple[str, Column]]:
        """Each word with the column below it."""
        cells = [(cell_at(self.cells, column.position), column) for column in self.columns]
        return [pair for pair in cells if pair[0] in self.words and pair[0].lower() not in MISSING]

    @cached_property
    def above_numbers(self) -> list[str]:
        return [word for word, column in self.labels if column.numeric]

    @property
    def numbers_the_columns(self) -> bool:
        """Whether its numbers are 0, 1, 2, ..., as pandas calls columns that have no name."""
        counts = [str(at) for at in range(max(len(self.numbers), 2))]
        return self.numbers == counts and not self.below.table.spaced

    @cached_property
    def names_the_ends(self) -> bool:
        """Whether it holds the columns that the user asked for, or words like source and target."""
        asked = {str(name).strip().casefold() for name in self.below.origin.columns}
        if asked := {name for name in asked if not is_whole(name)}:
            return asked <= {cell.casefold() for cell in self.cells}
        # Where spaces separate, the words of a title such as "Roads from A to B" are cells too.
        is_sentence = self.below.table.spaced and len(self.cells) > max(self.below.width, 3)
        return not is_sentence and any(pair.certain for pair in named_ends(self.cells))

    @property
    def is_plainly_a_header(self) -> bool:
        """Whether it is a header even if a row below repeats one of its words."""
        return (
            self.names_the_ends
            or any(key_of(word) in WEIGHTS for word in self.above_numbers)
            or (len(self.above_numbers) > 1 and len(self.below.cells) > 2)
        )


def under_header(top: Body) -> Body:
    """Return the rows of data, under the names in the header if the table has one."""
    origin, commented = top.origin, top.table.commented_names
    if origin.header is False:
        return top
    row, comment = FirstRow(top.cells[0], top.below(1)), FirstRow(commented, top)
    if len(commented) == top.usual_length and _is_named(comment) and not row.names_the_ends:
        return top.below(0, commented)
    if not (origin.header or _is_header(row, top)):
        return top
    names = ["", *row.cells] if _lacks_a_name(row) else list(row.cells)
    if origin.columns:
        names += [""] * (row.below.width - len(names))
    return top.below(1, names)


def _is_header(row: FirstRow, top: Body) -> bool:
    """Whether the reading as a header survives and has evidence. Nothing rules out a link."""
    origin, signs = top.origin, _SURE_SIGNS if top.origin.is_link_list else _SIGNS
    place = f"{origin.unit} {top.sample[0][0]} ({shown(', '.join(filled(row.cells)))})"
    if not surviving([row], _STRIKES):
        return False
    sign = next((sign for sign in signs if sign(row)), None)
    if sign is _stands_apart and origin.keeps_all_components:
        raise top.unclear(f"{place} may be a header or a link", one_of(SKIP_ROW, KEEP_ROW))
    if sign is None and top.width > 1 and not origin.is_link_list:
        origin.notes.append(Message(f"took {place} as a link; ", SKIP_ROW))
    if sign not in (None, _is_named):
        origin.notes.append(Message(f"took {place} as a header, since {signs[sign]}; ", KEEP_ROW))
    return sign is not None


def _lacks_a_name(row: FirstRow) -> bool:
    """Whether the header is R's, which names every column but the first, of row numbers."""
    data, firsts = row.below, row.below.column(0)
    is_short = {data.width, *map(len, data.cells)} == {len(row.cells) + 1}
    if not (is_short and all(map(is_whole, firsts)) and sorted(set(firsts), key=int) == firsts):
        return False
    # Without R's quotes, "1 2 5" under "from to" may as well be a link and its weight.
    if data.table.quotes_text or not all(map(is_number, data.column(1))):
        data.origin.notes.append("took the first column, which has no name, as row numbers")
        return True
    if not data.origin.columns:
        choices = one_of(Remedy("columns", (1, 2)), Remedy("columns", (2, 3)))
        raise data.unclear("the header lacks a name: for row numbers, or the last column", choices)
    return False


# Reasons to strike out the reading as a header.


def _names_known_nodes(row: FirstRow) -> bool:
    """Whether it holds two nodes of the network that a list of links is for."""
    return sum(cell in row.below.origin.known_nodes for cell in row.cells[:2]) == 2


def _recurs_below(row: FirstRow) -> bool:
    """Whether one of its words is also a value, or nothing is below it."""
    return not ((row.is_foreign and row.below.sample) or row.is_plainly_a_header)


def _holds_a_number(row: FirstRow) -> bool:
    """Whether it has a number and at most two words, as a link has. pandas' header is spared."""
    is_like_a_link = len(row.numbers) > 0 and len(row.words) <= 2
    return is_like_a_link and not (row.numbers_the_columns or row.is_plainly_a_header)


# Evidence for a header.


def _is_named(row: FirstRow) -> bool:
    """Whether it names the ends, or has a pair such as bus0 and bus1 unlike the names below."""
    names = {cell for cells in row.below.cells[:200] for cell in cells[:20]}
    stems = {name.rstrip(string.digits) for name in names} - {""}
    is_pair = any(row.cells[pair.source][:-1] not in stems for pair in named_ends(row.cells))
    return row.names_the_ends or is_pair


def _differs_from_its_columns(row: FirstRow) -> bool:
    """Whether a word stands above numbers, or is unlike codes such as N12 and AMS below it."""
    return bool(row.above_numbers) or any(
        all(map(has_trait, column.known)) and not has_trait(word)
        for word, column in row.labels
        for has_trait in (str.isupper, re.compile(r"\d").search)
        if column.known[2:]
    )


def _holds_a_usual_word(row: FirstRow) -> bool:
    """Whether a word such as name or type stands in it."""
    return not HEADER_WORDS.isdisjoint(map(key_of, row.words))


def _has_a_blank_corner(row: FirstRow) -> bool:
    """Whether it lacks a name above a row index."""
    return not row.cells[0] and all(is_whole(cells[0]) for cells in row.below.cells)


def _cannot_be_the_first_link(row: FirstRow) -> bool:
    """Whether a row 0,1 or 0,1,2 is unlike the links below, and so a header from pandas."""
    pairs = [tuple(cells[:2]) for cells in row.below.cells]
    is_apart = all(map({"0", "1"}.isdisjoint, pairs))
    repeats_alone = ("0", "1") in pairs and len(set(pairs)) == len(pairs)
    is_odd = any(
        column.styles.isdisjoint(_WHOLE.styles)
        for column in row.columns
        if is_whole(cell_at(row.cells, column.position))
    )
    return row.numbers_the_columns and (is_apart or repeats_alone or is_odd)


def _stands_apart(row: FirstRow) -> bool:
    """Whether no row of the whole table repeats its words, though those rows share their names."""
    names = [name for cells in row.below.cells for name in filled(cells)[:2]]
    if all(map(_SHORT_OR_CODED.search, [*names, *row.cells[:2]])):
        return False
    columns = (column for _, block in row.below.blocks() for column in block)
    return len(set(names)) <= 0.8 * len(names) and all(map({*row.cells[:2]}.isdisjoint, columns))


_STRIKES = (_names_known_nodes, _recurs_below, _holds_a_number)
# A list of candidate or forbidden links need not be connected, so only these signs count there.
_SURE_SIGNS: dict[Callable[[FirstRow], bool], str] = {
    _is_named: "it names the ends",
    _holds_a_usual_word: "it holds a word that headers use",
    _has_a_blank_corner: "its corner is blank",
    _cannot_be_the_first_link: "it numbers the columns",
    lambda row: row.is_plainly_a_header: "its words are unlike the values below",
}
# The note gives the first sign that the row shows.
_SIGNS = _SURE_SIGNS | {
    _differs_from_its_columns: "its words are unlike the values below",
    _stands_apart: "no other row repeats its words",
}
