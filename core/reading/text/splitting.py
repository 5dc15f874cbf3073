"""Cutting a line into cells.

The csv module cannot take runs of spaces and tabs as one separator, nor a padded quote, and it
swallows the rest of a file after a quote that is never closed.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

SPACES = " "
WIDE_GAPS = "  "

_ATTRIBUTES_START = re.compile(r"""[ \t,;|]\{(?:['"]|\}$)""")
_WIDE_GAP = re.compile(r"\s{2,}|\t")


class UnclosedQuote(Exception):
    """A quoted cell has no proper end."""


@dataclass(frozen=True)
class Splitter:
    """Cuts lines at one character, at any gap (``SPACES``), or at wide ones (``WIDE_GAPS``)."""

    separator: str
    quote: str = '"'

    @property
    def spaced(self) -> bool:
        return self.separator in (SPACES, WIDE_GAPS)

    def cells(self, line: str, more: Iterator[tuple[int, str]] | None = None) -> list[str]:
        """Cut ``line`` into cells. A quoted cell may go on in the lines of ``more``."""
        if "{" in line and (start := self._attributes_start(line)):
            before = line[:start].rstrip(" ").removesuffix(self.separator)
            return [*self._plain_cells(before, None), line[start:].strip()]
        return self._plain_cells(line, more)

    def _plain_cells(self, line: str, more: Iterator[tuple[int, str]] | None) -> list[str]:
        if self.quote in line:
            return self._quoted_cells(line.strip() if self.spaced else line, more)
        if self.separator == SPACES:
            return line.split()
        if self.separator == WIDE_GAPS:
            return _WIDE_GAP.split(line.strip())
        return list(map(str.strip, line.split(self.separator)))

    def _attributes_start(self, line: str) -> int:
        """Where NetworkX's last cell, {'weight': 3, 'colour': 'red'}, begins; else 0."""
        found = _ATTRIBUTES_START.search(line) if line.rstrip().endswith("}") else None
        if found is None or line.count('"', 0, found.start()) % 2:
            return 0
        before = line[: found.start() + 1]
        follows_gap = (
            before[-1].isspace() if self.spaced else before.rstrip(" ")[-1:] == self.separator
        )
        return len(before) if follows_gap else 0

    @cached_property
    def _patterns(self) -> tuple[re.Pattern[str], re.Pattern[str], re.Pattern[str]]:
        """A gap between cells, a quote that opens a cell, and what must follow the closing one."""
        if self.spaced:
            gap = r"\s+" if self.separator == SPACES else _WIDE_GAP.pattern
            return re.compile(gap), re.compile(self.quote), re.compile(rf"{gap}|\Z")
        gap, padding = re.escape(self.separator), " *" if self.separator == "\t" else "[ \t]*"
        return (
            re.compile(gap),
            re.compile(padding + self.quote),
            re.compile(rf"{padding}({gap}|\Z)"),
        )

    def _quoted_cells(self, line: str, more: Iterator[tuple[int, str]] | None) -> list[str]:
        gap, opening, closing = self._patterns
        cells, at = [], 0
        while True:
            after = None
            if opened := opening.match(line, at):
                end = self._closing_quote(line, opened.end())
                if end < 0 and more is not None:
                    line, at = self._continued(line[opened.end() - 1 :], more), 0
                    if not closing.match(line, self._closing_quote(line, 1) + 1):
                        raise UnclosedQuote
                    continue
                if end >= 0 and (after := closing.match(line, end + 1)):
                    cells.append(
                        line[opened.end() : end].replace(2 * self.quote, self.quote).strip()
                    )
                    if after.end() == len(line) and (self.spaced or not after[1]):
                        return cells
            if after is None:
                after = gap.search(line, at)
                cells.append(line[at : after.start() if after else None].strip())
                if after is None:
                    return cells
            at = after.end()

    def _closing_quote(self, line: str, start: int) -> int:
        end = line.find(self.quote, start)
        while end >= 0 and line.startswith(self.quote, end + 1):
            end = line.find(self.quote, end + 2)
        return end

    def _continued(self, opened: str, more: Iterator[tuple[int, str]]) -> str:
        lines = [opened]
        for _, line in more:
            lines.append(line)
            if self._closing_quote(line, 0) >= 0:
                return "\n".join(lines)
        raise UnclosedQuote
