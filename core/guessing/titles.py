"""The rows above a table that are neither header nor links: titles, and counts of its size."""

from itertools import takewhile

from ..errors import Message, Remedy
from ..support.numerals import is_number, is_whole
from ..support.wording import shown
from .headers import KEEP_ROW, SKIP_ROW, FirstRow
from .table import Body, commonest, counts_up, extent, filled, one_of

MOST_TITLES = 30


def count_titles(top: Body) -> int:
    """Count the first rows that stand above a header, or that differ in form from the table."""
    rows = [FirstRow(cells, top.below(at + 1)) for at, cells in enumerate(top.cells[:MOST_TITLES])]
    titles = list(takewhile(_could_be_a_title, rows))
    reach = rows[: len(titles) + 1] * (top.origin.header is not False)
    headers = [at for at, row in enumerate(reach) if row.names_the_ends]
    headers += [at for at, row in enumerate(reach) if _heads_numbers(row)]
    usual = commonest(extent(cells) for cells in top.cells if len(filled(cells)) > 1)
    return next(iter(headers), len(list(takewhile(lambda row: _is_odd(row, usual), titles))))


def without_lone_nodes(top: Body, titles: int) -> int:
    """Return ``titles`` less those at its end that look like the name of a node."""
    names = [name for cells in top.cells[titles:200] for name in filled(cells)[:2]]
    numbered, gaps = all(map(is_number, names)), max((n.count(" ") for n in names), default=0)

    def is_node(cells: list[str]) -> bool:
        name, *more = filled(cells)
        return not more and (is_number(name) if numbered else name.count(" ") <= gaps)

    return titles - len(list(takewhile(is_node, reversed(top.cells[:titles]))))


def note_titles(top: Body, count: int) -> None:
    """Tell the user that the first ``count`` rows were skipped."""
    for at, cells in top.sample[: min(count, 1)]:
        more = f" and the {count - 1} after it" if count > 1 else ""
        title = shown(" ".join(filled(cells)))
        top.origin.notes.append(f"skipped {top.origin.unit} {at} ({title}){more} as a title")


def below_counts(body: Body) -> Body:
    """Return the rows below a first line such as "34 78", which counts the nodes and the links.

    The two counts may have a line each, and either may stand alone.
    """
    rows = 1 + (list(map(len, body.cells[:2])) == [1, 1])
    cells, rest = [cell for row in body.cells[:rows] for cell in row], body.below(rows)
    if len(cells) > 3 or not all(map(is_whole, cells)) or not rest.sample:
        return body
    counts, (at, first) = list(map(int, cells)), body.sample[0]
    is_like_a_link = len(first) == rest.usual_length
    # Only where spaces separate do programs write counts in the form of a link.
    if is_like_a_link and not (body.table.spaced and max(counts) >= len(rest.sample)):
        return body
    links, names, entries = 0, set[str](), 0
    for _, columns in rest.blocks():
        links += len(columns[0])
        names.update(*columns[:2])
        entries += sum(len(filled(column)) for column in columns)
    if links == counts[0] and counts[1:2] == [entries / 2] != [links]:
        cause = "this begins a METIS file, which fiedlerlab does not read. "
        raise body.origin.refusal(at, cause, "Save the network as CSV, xlsx, GraphML or GEXF.")
    largest = max(map(int, filter(is_whole, names)), default=0)
    sizes = {largest, largest + 1, len(filled(names))}
    forms = [form for n in sizes for form in ([n], [links], [n, links], [n, n, links])]
    if counts not in forms:
        return body
    if is_like_a_link and links <= largest:
        doubt = f"line {at} may be a link, or the numbers of nodes and links"
        raise body.unclear(doubt, one_of(SKIP_ROW, KEEP_ROW))
    note = f"took {body.origin.unit} {at} as the numbers of nodes or links; "
    body.origin.notes.append(Message(note, Remedy("header", False), " to read it as data"))
    return rest


def _could_be_a_title(row: FirstRow) -> bool:
    """Whether the row is a single cell, or holds words that no link holds."""
    words = filled(row.cells)
    is_link = len(words) > 1 and all(map(is_number, words[:2]))
    is_sentence = len(words) == 1 and " " in words[0]
    return bool(row.below.usual_length) and not is_link and (is_sentence or row.is_foreign)


def _is_set_off(row: FirstRow) -> bool:
    """Whether an empty line follows the row, where its cells may be the words of a sentence."""
    below = row.below
    lines = [at for at, _ in below.table.top[0][below.skipped - 1 :][:3]]
    return (
        below.table.spaced
        and lines[1:] == [lines[0] + 2, lines[0] + 3]
        and not row.numbers[1:]
        and len(row.cells) > 2
    )


def _heads_numbers(row: FirstRow) -> bool:
    """Whether the row is all words, one for each column, and stands above numbers."""
    fits = len(row.cells) == row.below.usual_length and extent(row.cells) >= row.below.width
    return (
        fits
        and not _is_set_off(row)
        and not row.numbers
        and row.is_foreign
        and bool(row.above_numbers)
    )


def _is_odd(row: FirstRow, usual: int) -> bool:
    """Whether the row has another form than the ``usual`` number of cells gives a link."""
    cells, below, words = row.cells, row.below, filled(row.cells)
    if len(words) == 1 or _is_set_off(row):
        return True
    if len(cells) == below.usual_length - 1 and counts_up(below.column(0)):
        return False  # R's header, which names every column but the row index
    links = [cells for cells in below.cells if extent(cells) >= usual]
    over_numbers = all(is_number(cell) for link in links[1:] or links for cell in filled(link)[:2])
    if len(cells) > below.usual_length:
        return over_numbers or len(cells) > 3 or not is_number(cells[-1])
    is_sentence = over_numbers and below.table.spaced and row.words.issuperset(words[:2])
    return (
        is_sentence
        if extent(cells) == usual and row.numbers
        else (extent(cells) < usual and (is_sentence or words[0].endswith(":")))
    )
