"""A text file as a table: its separator, its comments and its rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count, islice, takewhile
from typing import TypeAlias

from ...guessing.names import named_ends
from ...guessing.table import Block, Row, Table, commonest, in_blocks
from ...support.numerals import is_number
from ...support.wording import shown
from ..drafts.draft import Draft
from ..text.decoding import lines_of, numbered_lines
from ..text.splitting import SPACES, WIDE_GAPS, Splitter, UnclosedQuote
from .separators import NAMES, guess_splitter

Lines: TypeAlias = Iterator[tuple[int, str]]

_BATCH_LINES = 500
# How databases dump a missing value.
_NULL = "\\N"
_SAMPLE_LINES = 300
_SAMPLE_CHARACTERS = 300_000
_SEPARATOR_LINE = re.compile(r'\s{0,9}"?sep=(\\t|[^\n])"?[,;\t ]*(?=\n|\Z)', re.IGNORECASE)
_PLAIN_COMMENT = re.compile(r"[#%](?:[\s#%!*=-]|$)|//(?:\s|$)")
_RULE = re.compile(r"(?=.*[-=]{3})[-=+|:\s]+")
# NetworkX names the nodes of a grid (0, 0), (0, 1), ... and writes them without quotes.
_TUPLE_NAMES = re.compile(r'^(\([^()"\n]*\))([ \t,;])(\([^()"\n]*\))(?![^\s,;])', re.MULTILINE)
_COMMENT_MARKS = "#%"


@dataclass(frozen=True)
class _Dialect:
    """How a file writes its rows. ``comment_marks`` lacks # or % if names begin with it."""

    splitter: Splitter
    comment_marks: str
    terminator: str


def text_table(text: str, draft: Draft) -> Table:
    """Return a text as a table, with its separator and its comments worked out."""
    stated = _SEPARATOR_LINE.match(text)
    if stated:
        text = "\n" * stated[0].count("\n") + text[stated.end() :]
    if _TUPLE_NAMES.match(text):
        text = _TUPLE_NAMES.sub(r'"\1"\2"\3"', text)
    dialect = _guess_dialect(text, stated[1].replace("\\t", "\t") if stated else None, draft)
    splitter = dialect.splitter
    top = filter(None, map(str.strip, islice(lines_of(text, draft.name), 1000)))
    opening = takewhile(lambda line: _is_comment(line, dialect.comment_marks), top)
    comments = [line[:10_000] for line in opening]
    kind = "edge list" if splitter.spaced else "TSV" if splitter.separator == "\t" else "CSV"
    return Table(
        format=f"{kind}, {NAMES.get(splitter.separator, shown(splitter.separator))}",
        rows=lambda: _rows(numbered_lines(text, draft.name), dialect, draft),
        grid=lambda: _rows(numbered_lines(text, draft.name), dialect, draft, blanks=True),
        blocks=lambda first: _blocks(text, first, dialect, draft),
        comments=comments,
        commented_names=_commented_names(comments[-1], splitter) if comments else (),
        spaced=splitter.spaced,
        quotes_text='\n"' in text[:_SAMPLE_CHARACTERS],
        prefers_decimal_comma=splitter.separator == ";",
    )


def _rows(
    lines: Lines, dialect: _Dialect, draft: Draft, more: Lines | None = None, blanks: bool = False
) -> Iterator[Row]:
    """Cut ``lines`` into cells. A quoted cell may go on in the lines of ``more``."""
    rest, marks = chain(lines, more or ()), dialect.comment_marks
    for at, line in lines:
        stripped = line.strip()
        if not stripped or (stripped[0] in "#%/-=+|" and _is_comment(stripped, marks)):
            continue
        if dialect.terminator:
            line = line.rstrip().rstrip(dialect.terminator)
        if "#" in line:
            line = _without_remark(line, dialect.splitter)
        try:
            cells = dialect.splitter.cells(line, rest)
        except UnclosedQuote:
            raise draft.refusal(
                at, f"the quote in {shown(stripped)} is never closed. Close it, or remove it."
            ) from None
        if _NULL in line:
            cells = ["" if cell == _NULL else cell for cell in cells]
        if any(cells) or (blanks and cells[1:]):
            yield at, cells


def _blocks(text: str, first: int, dialect: _Dialect, draft: Draft) -> Iterator[Block]:
    """Cut the lines from number ``first`` on into columns, many at a time where they are plain."""
    lines, numbers = islice(lines_of(text, draft.name), first - 1, None), count(first)
    while batch := list(islice(lines, _BATCH_LINES)):
        places = list(islice(numbers, len(batch)))
        if columns := _plain_columns(batch, dialect):
            yield places, columns
        else:
            own, more = zip(places, batch, strict=True), zip(numbers, lines, strict=False)
            yield from in_blocks(_rows(own, dialect, draft, more))


def _plain_columns(lines: Sequence[str], dialect: _Dialect) -> list[list[str]]:
    """Return the columns of lines that one plain split cuts rightly and evenly; else none."""
    separator, quote = dialect.splitter.separator, dialect.splitter.quote
    # No text that is read holds the character 0, so it can mark the end of each row.
    text = f"{separator}\0{separator}".join([*lines, ""])
    marks = ("#", "%", "//", "{", "---", "===", _NULL, dialect.terminator or "#")
    if separator == WIDE_GAPS or any(mark in text for mark in marks):
        return []
    cells = text.split() if separator == SPACES else text.split(separator)[:-1]
    if separator != SPACES and len(f"\0{text}".replace(separator, "").split(None, 1)) > 1:
        cells = list(map(str.strip, cells))
    if quote in text:
        cells = [c[1:-1].strip() if c[:1] == quote == c[1:][-1:] else c for c in cells]
    step = cells.index("\0") + 1
    is_even = len(cells) == step * len(lines) and set(cells[step - 1 :: step]) == {"\0"}
    if not is_even or not all(cells[::step]) or (quote in text and quote in "".join(cells)):
        return []
    return [cells[at::step] for at in range(step - 1)]


def _without_remark(line: str, splitter: Splitter) -> str:
    """Cut "1,2 # why" short, but neither "Room # 5" in a CSV nor a # between quotes."""
    remark = re.search(r"\s#(\s|$)", line)
    if remark is None or line.count(splitter.quote, 0, remark.start()) % 2:
        return line
    before = line[: remark.start()]
    cells = splitter.cells(before)
    return before if cells[1:] and (splitter.spaced or is_number(cells[-1])) else line


def _guess_dialect(text: str, separator: str | None, draft: Draft) -> _Dialect:
    sample = _first_lines(text, _COMMENT_MARKS, draft) or _first_lines(text, "", draft)
    splitter = Splitter(separator) if separator else guess_splitter(sample)
    usual = commonest(len(splitter.cells(line)) for line in sample)
    marks = [m for m in _COMMENT_MARKS if not _starts_names(m, text, splitter, usual, draft)]
    ended = sum(line.rstrip().endswith(";") and line.count(";") == 1 for line in sample)
    is_terminated = splitter.separator != ";" and ended > len(sample) / 2
    return _Dialect(splitter, "".join(marks), ";" if is_terminated else "")


def _first_lines(text: str, comment_marks: str, draft: Draft) -> list[str]:
    """Return the first lines that are not comments, less those inside a quoted cell."""
    lines: list[str] = []
    size, quoted = 0, False
    for _, line in numbered_lines(text, draft.name):
        stripped = line.strip()
        if not stripped or _is_comment(stripped, comment_marks):
            continue
        if not quoted or not lines[1:]:
            lines.append(line[:_SAMPLE_CHARACTERS])
        quoted ^= bool(line.count('"') % 2)
        size += len(line)
        if len(lines) == _SAMPLE_LINES or size > _SAMPLE_CHARACTERS:
            break
    return lines


def _is_comment(line: str, marks: str) -> bool:
    """Whether a stripped line starts with one of ``marks``, or is like "# why" or |---|---|."""
    return bool(line[0] in marks or _PLAIN_COMMENT.match(line) or _RULE.fullmatch(line[:1000]))


def _starts_names(mark: str, text: str, splitter: Splitter, usual: int, draft: Draft) -> bool:
    """Whether lines like "#a,b" are links, as opposed to comments or links switched off."""
    if not re.search(rf"{mark}(?<!\w{mark})[^\s#%]", text):
        return False
    doubtful = others = 0
    example = ""
    for at, line in numbered_lines(text, draft.name):
        stripped = line.strip()
        if mark not in line:
            others += bool(stripped)
        elif not _PLAIN_COMMENT.match(stripped) and len(cells := splitter.cells(line)) == usual > 1:
            if cells[1][1:] and cells[1][0] == mark and not line.count(splitter.quote + mark):
                return True
            if stripped[0] == mark and (others or doubtful or not named_ends(cells)):
                doubtful += 1
                example = example or f"{shown(stripped)} on line {at}"
    if doubtful and doubtful <= max(others, 1):
        draft.notes.append(
            f"took lines that start with {mark} as comments, such as {example}; "
            "put such a name in quotes"
        )
    return doubtful > max(others, 1)


def _commented_names(comment: str, splitter: Splitter) -> list[str]:
    # "#,source,target" heads a column of row numbers.
    if not splitter.spaced and comment[1:2] == splitter.separator:
        return splitter.cells(comment)
    return splitter.cells(comment.lstrip("#%/ "))
