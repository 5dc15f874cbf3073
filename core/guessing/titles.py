"""The rows above a table that are neither header nor links: titles, and counts of its size."""

import re
from collections.abc import Iterable
from itertools import takewhile

from ..errors import Message, Remedy
from ..support.numerals import is_number, is_whole
from ..support.wording import counted, shown
from .headers import KEEP_ROW, SKIP_ROW, FirstRow
from .table import Body, extent, filled, one_of

MOST_TITLES = 30
# Any letter but the e of 1e-3.
_LETTER = re.compile(r"[^\W\deE]")


def count_titles(top: Body) -> int:
    """Count the first rows that stand above a header, or that differ in form from the table."""
    rows = [FirstRow(cells, top.below(at + 1)) for at, cells in enumerate(top.cells[:MOST_TITLES])]
    titles = list(takewhile(_could_be_a_title, rows))
    reach = [] if top.origin.header is False else rows[: len(titles) + 1]
    headers = [at for at, row in enumerate(reach) if row.names_the_ends]
    headers += [at for at, row in enumerate(reach[:-1]) if _heads_numbers(row, reach[at + 1])]
    set_off = max((at for at, row in enumerate(titles, 1) if _ends_a_preamble(row)), default=0)
    return next(iter(headers), set_off + len(list(takewhile(_is_odd, titles[set_off:]))))


def without_lone_nodes(top: Body, titles: int) -> int:
    """Return ``titles`` less those at its end that look like the name of a node."""
    names = [name for cells in top.cells[titles:200] for name in filled(cells)[:2]]
    numbered, most = all(map(is_number, names)), max(map(_gaps, names), default=0)

    def is_node(cells: list[str]) -> bool:
        name, *more = filled(cells)
        return not more and (is_number(name) if numbered else _gaps(name) <= most)

    return titles - len(list(takewhile(is_node, reversed(top.cells[:titles]))))


def note_titles(top: Body, count: int) -> None:
    """Tell the user that the first ``count`` rows were skipped."""
    for at, cells in top.sample[: min(count, 1)]:
        rows, title = counted(count, top.origin.unit), shown(" ".join(filled(cells)))
        top.origin.notes.append(f"skipped {rows} as a title, from {top.origin.unit} {at} ({title})")


def below_counts(body: Body) -> Body:
    """Return the rows below a first line such as "34 78", which counts the nodes and the links.

    The two counts may have a line each, and either may stand alone.
    """
    rows = 2 if list(map(len, body.cells[:2])) == [1, 1] else 1
    cells, rest = [cell for row in body.cells[:rows] for cell in row], body.below(rows)
    are_counts = all(re.fullmatch("[0-9]{1,9}", cell) for cell in cells)
    if not (are_counts and rest.usual_length):
        return body
    counts, (at, first) = list(map(int, cells)), body.sample[0]
    is_like_a_link = len(first) == rest.usual_length
    # Spare a long table the count where its top already holds a larger id.
    if is_like_a_link and counts[0] < _largest(rest.column(0)):
        return body
    links, names, entries = 0, set[str](), 0
    for _, columns in rest.blocks():
        links += len(columns[0])
        names.update(*columns[:2])
        entries += sum(len(filled(column)) for column in columns)
    if counts[:2] == [links, entries / 2] != [links, links]:
        cause = "this begins a METIS file, which fiedlerlab does not read. "
        raise body.origin.refusal(at, cause, "Save the network as CSV, xlsx, GraphML or GEXF.")
    largest = _largest(names)
    sizes = {largest, largest + 1, len(filled(names))}
    if counts not in [form for n in sizes for form in ([n], [links], [n, links], [n, n, links])]:
        return body
    if is_like_a_link and links <= largest:
        doubt = f"line {at} may be a link, or the numbers of nodes and links"
        raise body.unclear(doubt, one_of(SKIP_ROW, KEEP_ROW))
    note = f"took {body.origin.unit} {at} as the numbers of nodes or links; "
    body.origin.notes.append(Message(note, Remedy("header", False), " to read it as data"))
    return rest


def _gaps(name: str) -> int:
    return name.count(" ") + name.count(":")


def _largest(names: Iterable[str]) -> int:
    return max(map(int, filter(is_whole, names)), default=0)


def _could_be_a_title(row: FirstRow) -> bool:
    """Whether a row above others holds words that no link holds, and is no link of two numbers."""
    is_numbered = list(map(_LETTER.search, filled(row.cells)[:2])) == [None, None]
    return row.is_foreign and not is_numbered and row.below.usual_length > 0


def _ends_a_preamble(row: FirstRow) -> bool:
    """Whether an empty line follows it, and it has not two names as a link has."""
    own, *next_two = [at for at, _ in row.below.table.top[0][row.below.skipped - 1 :][:3]]
    names = [word for word in row.words if not word.endswith(":")]
    return next_two == [own + 2, own + 3] and len(names) != 2


def _heads_numbers(row: FirstRow, following: FirstRow) -> bool:
    """Whether the row is all words, one for each column, and stands right above numbers."""
    fits = len(row.words) == extent(row.cells) == extent(following.cells) == row.below.width
    is_sentence = row.below.table.spaced and _ends_a_preamble(row)
    return fits and bool(row.above_numbers) and not is_sentence


def _is_odd(row: FirstRow) -> bool:
    """Whether the row has another form than the links below it, as "Source: survey" has."""
    surplus = len(row.cells) - row.below.usual_length
    # A header may lack one name, and one link alone may have a weight.
    allowed = {0, -1} if not row.numbers else {0} if row.above_numbers else {0, 1}
    names = [cell for cell in filled(row.cells) if not cell.endswith(":")]
    return len(names) < 2 or surplus not in allowed
