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
_GAPS = {SPACES: r"\s+", WIDE_GAPS: _WIDE_GAP.pattern}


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
    def _patterns(self) -> tuple[re.Pattern[str], re.Pattern[str]]:
        """A quoted cell up to its closing quote, and any whole cell with the gap after it."""
        quote, gap = self.quote, _GAPS.get(self.separator, re.escape(self.separator))
        padding = "" if self.spaced else " *" if self.separator == "\t" else "[ \t]*"
        # Between quotes, a quote is written twice. For speed, *+ never gives back what it took.
        opened = f"{padding}{quote}(?P<quoted>[^{quote}]*+(?:{quote}{quote}[^{quote}]*+)*)"
        bare = r"\S*+.*?" if self.spaced else f"[^{gap}]*+"
        cell = rf"(?:{opened}{quote}{padding}|(?P<bare>{bare}))(?P<gap>{gap}|\Z)"
        return re.compile(opened), re.compile(cell, re.DOTALL)

    def _quoted_cells(self, line: str, more: Iterator[tuple[int, str]] | None) -> list[str]:
        opened, cell = self._patterns
        cells, at = [], 0
        while True:
            if goes_on := more and opened.fullmatch(line, at):
                line, at = self._continued(line[at:], more), 0
            found = cell.match(line, at)
            if found is None or (goes_on and found["bare"]):
                raise UnclosedQuote
            quoted, bare, gap = found.groups("")
            cells.append((bare or quoted.replace(2 * self.quote, self.quote)).strip())
            at = found.end()
            if not gap or (self.spaced and at == len(line)):
                return cells

    def _continued(self, opened: str, more: Iterator[tuple[int, str]]) -> str:
        """Return an open cell with the lines that follow it, up to that of its closing quote."""
        lines = [opened]
        for _, line in more:
            lines.append(line)
            if self.quote in line.replace(2 * self.quote, ""):
                return "\n".join(lines)
        raise UnclosedQuote
