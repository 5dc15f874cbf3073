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
from .rule import Evidence, decide
from .table import Body, cell_at, counts_up, filled, one_of

SKIP_ROW = Message(Remedy("header", True), " to skip it")
KEEP_ROW = Message(Remedy("header", False), " to read it as a link")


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
        """Whether none of its words recurs in the sample below."""
        return all(map(self.words.isdisjoint, self.below.cells))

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
        return self.numbers[:2] == ["0", "1"] and counts_up(self.numbers)

    @cached_property
    def names_the_ends(self) -> bool:
        """Whether it holds the columns that the user asked for, or words like source and target."""
        asked = {str(name).strip().casefold() for name in self.below.origin.columns or ()}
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


@dataclass(frozen=True, eq=False)
class _Reading:
    row: FirstRow
    is_header: bool


def under_header(top: Body) -> Body:
    """Return the rows of data, under the names in the header if the table has one."""
    origin, commented = top.origin, top.table.commented_names
    if origin.header is False or not top.sample:
        return top
    row, comment = FirstRow(top.cells[0], top.below(1)), FirstRow(commented, top)
    is_named = comment.names_the_ends or (comment.is_foreign and _pairs_up(comment))
    if is_named and len(commented) == top.usual_length and not row.names_the_ends:
        return top.below(0, commented)
    if not (origin.header or _is_header(row, top)):
        return top
    names = ["", *row.cells] if _lacks_a_name(row) else list(row.cells)
    # The user may choose a column beyond those that have names.
    return top.below(1, names + [""] * (row.below.width - len(names)) * bool(origin.columns))


def _is_header(row: FirstRow, top: Body) -> bool:
    readings = [_Reading(row, True), _Reading(row, False)]
    left = decide(readings, _STRIKES, _EVIDENCE)
    place = f"{top.origin.unit} {top.sample[0][0]} ({shown(', '.join(filled(row.cells)))})"
    if len(left) > 1:
        raise top.unclear(f"{place} may be a header or a link", one_of(SKIP_ROW, KEEP_ROW))
    ((reading, evidence),) = left.items()
    if reading.is_header and not (row.names_the_ends or _pairs_up(row)):
        top.origin.notes.append(Message(f"took {place} as a header, since {evidence}; ", KEEP_ROW))
    elif not reading.is_header and _is_worth_a_note(readings[0]):
        top.origin.notes.append(Message(f"took {place} as a link; ", SKIP_ROW))
    return reading.is_header


def _is_worth_a_note(header: _Reading) -> bool:
    """Whether a row that is taken as a link could have been a header."""
    row = header.row
    is_possible = not row.below.origin.is_link_list and not any(s(header) for s in _STRIKES)
    return is_possible and (not row.numbers or not (row.words or row.below.table.spaced))


def _lacks_a_name(row: FirstRow) -> bool:
    """Whether the header is R's, which names every column but the first, of row numbers."""
    data, firsts = row.below, row.below.column(0)
    if {data.width, *map(len, data.cells)} != {len(row.cells) + 1}:
        return False
    if not all(map(is_whole, firsts)) or sorted(set(firsts), key=int) != firsts:
        return False
    # Without R's quotes, "1 2 5" under "from to" may as well be a link and its weight.
    if data.table.quotes_text or not all(map(is_number, data.column(1))):
        data.origin.notes.append("took the first column, which has no name, as row numbers")
        return True
    if counts_up(firsts) and not data.origin.columns:
        choices = one_of(Remedy("columns", (1, 2)), Remedy("columns", (2, 3)))
        raise data.unclear("the header lacks a name: for row numbers, or the last column", choices)
    return False


# Reasons to strike out a reading. They only ever rule out the header.


def _names_known_nodes(reading: _Reading) -> bool:
    """Whether the header would hold two nodes of the network that the list is for."""
    known = reading.row.below.origin.known_nodes
    return reading.is_header and sum(cell in known for cell in reading.row.cells[:2]) == 2


def _recurs_below(reading: _Reading) -> bool:
    """Whether a word of the header is also a value, or nothing is below it."""
    row = reading.row
    is_alone = row.is_foreign and bool(row.below.sample)
    return reading.is_header and not is_alone and not row.is_plainly_a_header


def _begins_with_a_number(reading: _Reading) -> bool:
    """Whether one of the header's first two names would be a number, other than pandas' own."""
    row = reading.row
    has_number = any(map(is_number, filled(row.cells)[:2]))
    return reading.is_header and has_number and not (row.numbers_the_columns or row.names_the_ends)


# Signs of a header.


def _pairs_up(row: FirstRow) -> bool:
    """Whether two words are a pair such as bus0 and bus1, and no names below are like them."""
    names = {cell for cells in row.below.cells[:200] for cell in cells[:20]}
    stems = {name[:-1] for name in names} | {name.rstrip(string.digits) for name in names}
    # In a list of links between single letters, u and v are two more.
    if not (row.below.origin.is_link_list and names & {*string.ascii_letters}):
        stems.discard("")
    pairs = named_ends(row.cells)
    return not row.numbers and any(row.cells[pair.source][:-1] not in stems for pair in pairs)


def _differs_from_its_columns(row: FirstRow) -> bool:
    """Whether a word stands above numbers, or is unlike codes such as N12 and AMS below it."""
    if row.below.origin.is_link_list:
        return bool(row.above_numbers and row.below.sample[2:])
    return bool(row.above_numbers) or any(
        all(map(has_trait, column.known)) and not has_trait(word)
        for word, column in row.labels
        for has_trait in (str.isupper, re.compile(r"\d").search)
        if column.known[2:]
    )


def _holds_a_usual_word(row: FirstRow) -> bool:
    """Whether a word such as name or type stands in a row without numbers."""
    return not row.numbers and not HEADER_WORDS.isdisjoint(map(key_of, row.words))


def _has_a_blank_corner(row: FirstRow) -> bool:
    """Whether it lacks a name above a row index."""
    return not row.cells[0] and all(is_whole(cells[0]) for cells in row.below.cells)


def _cannot_be_the_first_link(row: FirstRow) -> bool:
    """Whether a row 0,1 or 0,1,2 is unlike the links below, and so a header from pandas."""
    rows = row.below.cells
    if not row.numbers_the_columns or len(rows) < 2:
        return False
    pairs = [frozenset(cells[:2]) for cells in rows]
    is_apart = {"0", "1"}.isdisjoint(cell for cells in rows for cell in cells[:2])
    if row.below.table.spaced or row.below.origin.is_link_list or len(rows) < 3:
        return not any(column.share_of_numbers for column in row.columns[:2])
    repeats_alone = {"0", "1"} in pairs and len(set(pairs)) == len(pairs)
    is_odd = any(
        not column.share_of_numbers or column.holds_years or _is_written_as_floats(column)
        for column in row.columns
        if is_whole(cell_at(row.cells, column.position))
    )
    return is_apart or repeats_alone or is_odd


def _is_written_as_floats(column: Column) -> bool:
    """Whether a 2 in this column would be written 2.0."""
    has_points = all("." in value for value in column.values)
    return has_points and any(value.endswith(".0") for value in column.values)


def _stands_apart(row: FirstRow) -> bool:
    """Whether, as a link, it would be a component of its own beside rows that share names."""
    names = [name for cells in row.below.cells for name in filled(cells)[:2]]
    are_like_them = max(map(len, [*names, *row.cells[:2]])) <= 2 or all(
        re.search(r"\d", name) for name in [*names, *row.cells[:2]]
    )
    if row.numbers or row.below.origin.is_link_list or are_like_them:
        return False
    is_knit = len(set(names)) <= 0.8 * len(names)
    blocks = row.below.blocks()
    return is_knit and all(row.words.isdisjoint(cells) for _, block in blocks for cells in block)


_SIGNS = {
    _holds_a_usual_word: "it holds a word that headers use",
    _has_a_blank_corner: "its corner is blank",
    _cannot_be_the_first_link: "it numbers the columns",
    _pairs_up: "two of its words are a pair",
    _differs_from_its_columns: "its words are unlike the values below",
    lambda row: row.is_plainly_a_header: "it names the columns",
}


def _for_header(sign: Callable[[FirstRow], bool]) -> Evidence[_Reading]:
    return lambda reading, _: reading.is_header and sign(reading.row)


def _would_be_cut_off(row: FirstRow) -> bool:
    """Whether the row stands apart, and only the largest component counts anyway."""
    return not row.below.origin.keeps_all_components and _stands_apart(row)


def _is_like_the_links(reading: _Reading, survivors: Sequence[_Reading]) -> bool:
    """Whether the row is read as a link, and nothing sets it apart from the others."""
    signs = [*_SIGNS, _stands_apart] * (len(survivors) - 1)
    return not reading.is_header and not any(sign(reading.row) for sign in signs)


_STRIKES = (_names_known_nodes, _recurs_below, _begins_with_a_number)
_EVIDENCE: dict[Evidence[_Reading], str] = {
    _is_like_the_links: "it is like the other rows",
    _for_header(_would_be_cut_off): "no other row repeats its words",
    **{_for_header(sign): words for sign, words in _SIGNS.items()},
}
