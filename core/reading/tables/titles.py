"""The rows above a table's data that are neither header nor links: titles, and a size line."""

from collections.abc import Sequence

from ...errors import Message, Remedy
from ...support.numerals import is_number, is_whole
from ...support.wording import shown
from .table import Body, commonest, counts_rows, extent, filled

MOST_TITLES = 30
SKIP_ROW = Message(Remedy("header", True), " to skip it")
KEEP_ROW = Message(Remedy("header", False), " to read it as a link")
SKIP_OR_KEEP_ROW = Message(SKIP_ROW, ", or ", KEEP_ROW)


def count_titles(top: Body) -> int:
    """How many of the first rows differ in form from the table, and share no name with it."""
    sample = top.sample
    usual = commonest(extent(cells) for _, cells in sample if len(filled(cells)) > 1)
    count = 0
    while count < min(MOST_TITLES, len(sample) - 1) and usual:
        cells, below = sample[count][1], [cells for _, cells in sample[count + 1 :]]
        if not _is_title(cells, below, usual, top):
            break
        count += 1
    return count


def is_foreign(cells: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
    """Whether no word of ``cells`` is found in ``rows``."""
    words = {cell for cell in cells if cell and not is_number(cell)}
    return all(words.isdisjoint(row) for row in rows)


def could_be_lone_node(cells: Sequence[str], data: Body) -> bool:
    names = [name for _, row in data.sample[:200] for name in filled(row)[:2]]
    if len(words := filled(cells)) > 1:
        return False
    if all(map(is_number, names)):
        return is_number(words[0])
    return words[0].count(" ") <= max(name.count(" ") for name in names)


def note_titles(top: Body, count: int) -> None:
    if count:
        at, cells = top.sample[0]
        more = f" and the {count - 1} after it" if count > 1 else ""
        title = shown(" ".join(filled(cells)))
        top.draft.notes.append(f"skipped {top.draft.unit} {at} ({title}){more} as a title")


def starts_with_size_line(body: Body) -> bool:
    """Whether the first row counts the nodes and the links below it, as in "34 78"."""
    if not body.table.spaced or len(body.sample) < 2 or body.draft.is_link_list:
        return False
    at, cells = body.sample[0]
    if len(cells) not in (2, 3) or not all(map(is_whole, cells)):
        return False
    counts, rest = [int(cell) for cell in cells], body.below(1)
    nodes, links = counts[0], counts[2] if cells[2:] and cells[0] == cells[1] else counts[1]
    ids = [int(cell) for _, row in rest.sample for cell in row[:2] if is_whole(cell)]
    if not ids or max(ids) > nodes or max(links, nodes) < len(rest.sample):
        return False
    rows, entries, largest = 0, 0, 0
    for _, row in rest.rows():
        rows, entries = rows + 1, entries + len(row)
        largest = max(largest, 0, *(int(cell) for cell in row[:2] if is_whole(cell)))
    if rows == nodes != links and entries == 2 * links:
        raise body.draft.refusal(
            at,
            "this begins a METIS file, which fiedlerlab does not read. "
            "Save the network as CSV, xlsx, GraphML or GEXF.",
        )
    if rows != links or largest not in (nodes - 1, nodes):
        return False
    if links <= largest and len(cells) == rest.usual_length:
        doubt = f"line {at} may be a link, or the numbers of nodes and links"
        raise body.unclear(doubt, SKIP_OR_KEEP_ROW)
    body.draft.notes.append(f"took line {at} as the numbers of nodes and links")
    return True


def _is_title(cells: list[str], below: list[list[str]], usual: int, top: Body) -> bool:
    words = filled(cells)
    if len(words) == 1:
        return is_foreign(cells, below) or (not is_number(words[0]) and " " in words[0])
    if all(map(is_number, words)) or not is_foreign(cells, below):
        return False
    if len(cells) == top.usual_length - 1 and counts_rows([row[0] for row in below]):
        return False  # R's header, which names every column but the row index
    full = [row for row in below if extent(row) >= usual]
    over_numbers = all(is_number(cell) for row in full[1:] or full for cell in filled(row)[:2])
    if len(cells) > top.usual_length:
        return over_numbers or len(cells) > 3 or not is_number(cells[-1])
    if extent(cells) < usual and (words[0].endswith(":") or (over_numbers and top.table.spaced)):
        return True
    is_weighted_link = extent(cells) > 2 and is_number(words[-1])
    return _starts_with_header(full) and not is_weighted_link


def _starts_with_header(rows: list[list[str]]) -> bool:
    """Whether the first row holds only words of its own, and every other row a number."""
    if len(rows) < 2 or any(map(is_number, rows[0])) or not is_foreign(rows[0], rows[1:]):
        return False
    return all(any(map(is_number, row)) for row in rows[1:])
