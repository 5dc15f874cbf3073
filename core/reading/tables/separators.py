"""Guessing the separator and the quote of a text table from its first lines."""

import re
from collections.abc import Sequence

from ...guessing.names import named_ends
from ...guessing.table import commonest, filled
from ...support.numerals import is_number
from ..text.splitting import SPACES, WIDE_GAPS, Splitter

NAMES = {
    "\t": "tabs",
    ";": "semicolons",
    ",": "commas",
    "|": "bars",
    SPACES: "spaces",
    WIDE_GAPS: "aligned columns",
}
# Of separators that fit equally well the first wins: a comma often stands inside a cell.
MARKS = ("\t", ";", ",", "|")
_RARE_MARKS = "#:~^"

_IN_SINGLE_QUOTES = re.compile(r"(?<![^,;|\t])'[^']*'(?![^,;|\t])")
_SINGLE_QUOTED = re.compile(r"\s*'[^']*'\s*[,;|\s]|.*[,;|\s]'[^']*'\s*$")


def guess_splitter(lines: Sequence[str]) -> Splitter:
    """Return the separator and the quote that suit the first lines of a table."""
    quote = _quote(lines)
    # What stands between quotes says nothing about the separator.
    quoted = re.compile(rf"(?<![^\s,;|]){quote}[^{quote}]*{quote}")
    lines = [quoted.sub(lambda cell: re.sub(r"[\s,;|]", "_", cell[0]), line) for line in lines]
    rows = {mark: [Splitter(mark, quote).cells(line) for line in lines] for mark in NAMES}
    mark = _best_mark(rows) or _rare_mark(lines, quote)
    if mark is None or (mark == "\t" and _gaps_fit_better(rows)):
        aligned = _evenness(rows[WIDE_GAPS]) > max(_evenness(rows[SPACES]), 0.9)
        return Splitter(WIDE_GAPS if aligned else SPACES, quote)
    return Splitter(mark, quote)


def _best_mark(rows: dict[str, list[list[str]]]) -> str | None:
    """Return the mark that separates best, or None where spaces do."""
    marks = [mark for mark in MARKS if not _merely_pads(mark, rows[mark])]
    for mark in marks:
        if any(_is_header(cells) for cells in rows[mark][:5]):
            return mark
    best = max(marks, key=lambda mark: _fit(rows[mark]), default=None)
    if best is None or (best == "," and _only_decimal_commas(rows[SPACES])):
        return None
    return best if _coverage(rows[best]) >= min(0.5, _coverage(rows[SPACES])) else None


def _rare_mark(lines: Sequence[str], quote: str) -> str | None:
    """Return a mark such as # that cuts every line evenly, into a header or recurring names."""
    for mark in _RARE_MARKS:
        rows = [Splitter(mark, quote).cells(line) for line in lines]
        if _evenness(rows) == 1 and all(map(all, rows)) and (_fit(rows)[2] or _is_header(rows[0])):
            return mark if _evenness([line.split() for line in lines]) < 1 else None
    return None


def _quote(lines: Sequence[str]) -> str:
    """Return the double quote, unless single ones hold the cells together."""
    text = "\n".join(lines)
    outside = "".join(_IN_SINGLE_QUOTES.sub("", line[:5000]) for line in lines)
    if '"' in text:
        return '"' if '"' in outside or "{" in outside else "'"
    if "{" in text or "'=" in text:
        return '"'
    single = sum(bool(_SINGLE_QUOTED.match(line[:500])) for line in lines)
    return "'" if single > len(lines) / 2 or (single and _spaced(lines)) else '"'


def _spaced(lines: Sequence[str]) -> bool:
    """Whether single quotes hold names together in a table that spaces separate."""
    rows = [Splitter(SPACES, "'").cells(line) for line in lines]
    return _evenness(rows) == 1 > _evenness([line.split() for line in lines])


def _is_header(cells: Sequence[str]) -> bool:
    return any(pair.certain for pair in named_ends(cells))


def _fit(rows: Sequence[list[str]]) -> tuple[float, float, bool]:
    """Rate a separator: by the rows it cuts, how evenly, and whether a source is also a target."""
    cut = [cells for cells in rows if len(cells) > 1]
    shared = {cells[0] for cells in cut} & {cells[1] for cells in cut}
    return _coverage(rows), _evenness(rows), bool(shared)


def _coverage(rows: Sequence[list[str]]) -> float:
    """The share of rows that the separator cuts at all."""
    return sum(len(cells) > 1 for cells in rows) / max(len(rows), 1)


def _evenness(rows: Sequence[list[str]]) -> float:
    """The share of rows that have the usual number of cells, two or more."""
    usual = commonest(len(cells) for cells in rows if len(cells) > 1)
    return sum(len(cells) == usual for cells in rows) / max(len(rows), 1)


def _merely_pads(mark: str, rows: Sequence[list[str]]) -> bool:
    """Whether the mark only ends lines, or follows the true separator as in "a,<tab>b"."""
    cut = [filled(cells) for cells in rows if len(cells) > 1]
    if mark == "\t" and cut and all(cells and cells[0][-1] in ",;" for cells in cut):
        return True
    return all(len(cells) == 1 and re.search(r"[,;|\s]", cells[0]) for cells in cut)


def _only_decimal_commas(spaced: Sequence[list[str]]) -> bool:
    """Whether the lines are like "a b 0,5", or like NetworkX's "a b {'x': 1, 'y': 2}"."""
    with_comma = [cells for cells in spaced if "," in "".join(cells)]
    # In "Bus stop 1,2" and "Bus stop 2,3" the first two words never change.
    varied = len(spaced) == 1 or len({tuple(cells[:2]) for cells in spaced}) > 1
    return varied and all(
        len(cells) > 2
        and all("," not in cell for cell in cells[:2])
        and all("," not in cell or is_number(cell) or cell[0] == "{" for cell in cells[2:])
        for cells in with_comma
    )


def _gaps_fit_better(rows: dict[str, list[list[str]]]) -> bool:
    """Whether tabs and spaces are mixed, or tabs repeated to line the columns up."""
    tabbed, spaced = rows["\t"], rows[SPACES]
    firsts = [filled(cells)[0].split() for cells in tabbed if any(cells)]
    if sum(len(words) > 1 and all(map(is_number, words)) for words in firsts) > len(firsts) / 2:
        return _evenness(spaced) > 0.9
    return _evenness(spaced) == 1 > _evenness(tabbed) and all(
        len(cells) == 1 or filled(cells) == words
        for cells, words in zip(tabbed, spaced, strict=True)
    )
