"""Whether a table has a header, and on which row."""

from collections.abc import Sequence

from ...errors import Message
from ...guessing.names import HEADER_WORDS, WEIGHTS, key_of, named_ends
from ...support.numerals import MISSING, is_number, is_whole
from ...support.wording import shown
from .table import Body, counts_rows, extent, filled
from .titles import (
    KEEP_ROW,
    MOST_TITLES,
    SKIP_OR_KEEP_ROW,
    SKIP_ROW,
    could_be_lone_node,
    is_foreign,
    note_titles,
    starts_with_size_line,
)


def find_named_header(top: Body) -> Body | None:
    """The rows under a header that names the ends, be it below titles or in a comment."""
    if top.draft.options.header is False:
        return None
    rows = [cells for _, cells in top.sample]
    for index, cells in enumerate(rows[:MOST_TITLES]):
        above = [cell for row in rows[:index] for cell in row[:2]]
        if _names_the_ends(cells, rows[index + 1 :], top) and (
            not index or _are_titles(rows[:index], above, rows[index + 1 :])
        ):
            note_titles(top, index)
            return _under_header(top, index)
    names = top.table.commented_names
    if rows and len(names) == top.usual_length and _names_the_ends(names, rows, top):
        return top.below(0, names)
    return None


def settle_header(top: Body, titles: int) -> Body:
    """The rows of data, where no known words mark a header."""
    body, wanted = top.below(titles), top.draft.options.header
    if body.sample and (wanted or (wanted is None and _guess_header(body))):
        note_titles(top, titles)
        return _under_header(top, titles)
    if wanted is None and starts_with_size_line(body):
        note_titles(top, titles)
        return body.below(1)
    while titles and could_be_lone_node(top.sample[titles - 1][1], body):
        titles -= 1
    note_titles(top, titles)
    return top.below(titles)


def _are_titles(rows: list[list[str]], words: list[str], below: list[list[str]]) -> bool:
    if any(len(filled(row)) > 1 and all(map(is_number, row[:2])) for row in rows):
        return False
    return is_foreign(words, below) or all(len(filled(row)) == 1 for row in rows)


def _under_header(top: Body, index: int) -> Body:
    names = top.sample[index][1]
    if _has_row_names(top.below(index + 1), len(names)):
        top.draft.notes.append("took the first column, which has no name, as row numbers")
        names = ["", *names]
    if top.draft.options.columns:
        names = names + [""] * (top.below(index + 1).width - len(names))
    return top.below(index + 1, names)


def _has_row_names(data: Body, named: int) -> bool:
    """R names every column but the first, which holds rising row numbers."""
    firsts = data.column(0)
    if not data.column(named) or any(len(cells) != named + 1 for _, cells in data.sample):
        return False
    if not all(map(is_whole, firsts)) or sorted(set(firsts), key=int) != firsts:
        return False
    # Without R's quotes, "1 2 5" under "from to" may as well be a link and its weight.
    if data.table.quotes_text or not all(map(is_number, data.column(1))):
        return True
    if counts_rows(firsts) and not data.draft.options.columns:
        raise data.unclear("the header lacks a name: for row numbers, or for the last column")
    return False


def _names_the_ends(cells: Sequence[str], below: list[list[str]], top: Body) -> bool:
    asked = [str(column) for column in top.draft.options.columns or ()]
    words = [column for column in asked if not is_whole(column)]
    if words:
        return {word.strip().casefold() for word in words} <= {cell.casefold() for cell in cells}
    # A title's words also become cells where spaces separate.
    if top.table.spaced and below and len(cells) > max(map(len, below)) and len(cells) > 3:
        return False
    pairs = named_ends(cells)
    if not pairs or pairs[0].certain:
        return bool(pairs)
    pair = pairs[0]
    names = [cells[pair.source], cells[pair.target]]
    keys = {key_of(cell) for row in below[:200] for cell in row[:20]}
    if pair.stem:
        alike = any(key.startswith(pair.stem) and len(key) < len(pair.stem) + 9 for key in keys)
    else:
        alike = top.draft.is_link_list and any(len(key) == 1 and key.isalpha() for key in keys)
    has_numbers = any(map(is_number, cells))
    return bool(below) and not alike and not has_numbers and is_foreign(names, below)


def _guess_header(body: Body) -> bool:
    at, cells = body.sample[0]
    data, draft = body.below(1), body.draft
    place = f"{draft.unit} {at} ({shown(', '.join(filled(cells)))})"
    if not (is_header := _is_marked_header(cells, data)):
        may_be_from_pandas = _numbers_the_columns(cells) and not body.table.spaced
        if draft.is_link_list or not (may_be_from_pandas or _stands_apart(cells, data)):
            return False
        is_header = not may_be_from_pandas and _might_be_header(cells, data)
        # As a link the row would be a component of its own, which matters only if all are kept.
        if is_header and draft.options.component == "all":
            raise body.unclear(f"{place} may be a header or a link", SKIP_OR_KEEP_ROW)
    guess = ("a header; ", KEEP_ROW) if is_header else ("a link; ", SKIP_ROW)
    draft.notes.append(Message(f"took {place} as ", *guess))
    return is_header


def _is_marked_header(cells: list[str], data: Body) -> bool:
    """Whether the row differs in kind from those below, as words above numbers do."""
    rows = [row for _, row in data.sample]
    # The blank corner above a row index.
    if not cells[0] and len(filled(cells)) > 1 and rows and all(is_whole(row[0]) for row in rows):
        return True
    columns = [
        [value for value in data.column(at) if value.lower() not in MISSING]
        for at in range(min(len(cells), 50))
    ]
    if _numbers_the_columns(cells):
        return len(rows) > 1 and _is_no_link(cells, rows, data)
    unlike = [
        at
        for at, values in enumerate(columns)
        if cells[at].lower() not in MISSING and _is_unlike(cells[at], values, data)
    ]
    # Some of pandas' columns have been given names, and two are still called 0 and 1.
    if [cell for cell in cells if is_number(cell)] == ["0", "1"] and len(rows) > 1:
        under_numbers = data.column(cells.index("0")) + data.column(cells.index("1"))
        if any(is_number(columns[at][0]) for at in unlike) or not any(
            map(is_number, under_numbers)
        ):
            return True
    # With words above several columns of numbers, it does not matter that a row repeats one.
    above_numbers = sum(len(columns[at]) > 2 and is_number(columns[at][0]) for at in unlike)
    if any(key_of(cells[at]) in WEIGHTS for at in unlike) or (
        above_numbers > 1 and not any(map(is_number, cells))
    ):
        return True
    if any(map(is_number, filled(cells)[:2])) or not is_foreign(cells, rows):
        return False
    known = sum(key_of(cell) in HEADER_WORDS for cell in cells)
    if data.draft.is_link_list and len(rows) < 3:
        return False
    return bool(unlike) or (known > 0 and bool(rows) and not any(map(is_number, cells)))


def _numbers_the_columns(cells: list[str]) -> bool:
    """Whether these are the names that pandas gives to unnamed columns: 0, 1, 2, ..."""
    return cells == [str(at) for at in range(len(cells))]


def _is_no_link(cells: list[str], rows: list[list[str]], data: Body) -> bool:
    """Whether a row 0,1 or 0,1,2 cannot well be the first link."""
    if not any(is_number(name) for row in rows for name in row[:2]):
        return True
    if len(cells) < 3 or len(rows) < 3 or data.table.spaced:
        return False
    # As a link it would be the only one listed twice, or the only one whose weight lacks ".0".
    pairs, weights = [tuple(row[:2]) for row in rows], data.column(2)
    repeats_alone = ("0", "1") in pairs and len(set(pairs)) == len(pairs)
    all_floats = all("." in weight for weight in weights) and any(w[-2:] == ".0" for w in weights)
    return repeats_alone or all_floats


def _is_unlike(cell: str, values: list[str], data: Body) -> bool:
    if values and all(map(is_number, values)):
        return not is_number(cell)
    if len(values) < 3 or data.draft.is_link_list:
        return False
    if all(any(map(str.isdigit, value)) for value in values):
        return not any(map(str.isdigit, cell))
    return all(map(str.isupper, values)) and any(map(str.islower, cell))


def _stands_apart(cells: list[str], data: Body) -> bool:
    """Whether the row is all words, and no row of the whole table repeats one of them."""
    if extent(cells) < 2 or any(map(is_number, cells)) or not data.sample:
        return False
    words = set(filled(cells))
    return all(words.isdisjoint(row) for _, row in data.rows())


def _might_be_header(cells: list[str], data: Body) -> bool:
    """Whether such a row is the odd one out, among rows that share their names."""
    names = [name for _, row in data.sample for name in filled(row)[:2]]
    knit = len(data.sample) > 1 and len(set(names)) <= 0.8 * len(names)
    short = max(map(len, [*names, *cells[:2]])) <= 2
    coded = all(any(map(str.isdigit, name)) for name in [*names, *cells[:2]])
    return knit and not short and not coded
