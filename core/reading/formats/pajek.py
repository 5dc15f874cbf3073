"""Pajek networks: arcs, edges, their list forms, and matrices."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...errors import InputError
from ...guessing.table import Row, cell_at
from ...support.numerals import is_number, is_whole, to_number
from ...support.wording import shown
from ..drafts.draft import Draft
from ..drafts.entries import Entries
from ..text.decoding import numbered_lines
from ..text.limits import check_size

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_IS_DIRECTED = {"arcs": True, "arcslist": True, "edges": False, "edgeslist": False, "links": False}
# These sections list values, under a *Vertices line of their own.
_VALUES = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read_pajek(text: str, draft: Draft) -> None:
    draft.format = "Pajek"
    reader, previous = _Sections(draft), ""
    for (at, words), section in groupby(_lines(text, draft), key=lambda line: line[0]):
        heading, rows = words[0], (row for _, row in section if row)
        if heading == "vertices" and previous in _VALUES:
            continue
        if heading in ("vertices", "network") and reader.size is not None:
            draft.notes.append(f"read only the first network; another begins on line {at}")
            break
        if heading == "vertices":
            reader.vertices(rows, [int(word) for word in words[1:3] if is_whole(word)], at)
        elif heading == "matrix":
            reader.matrix(rows, at)
        elif heading in _IS_DIRECTED:
            reader.links(rows, heading)
        elif heading not in ("network", *_VALUES):
            raise draft.refusal(
                at, f"Pajek has no section {shown('*' + heading)}. Use *Arcs or *Edges."
            )
        previous = heading
    # Only the links of a matrix have no direction of their own. Its relations add up.
    draft.directed = False if reader.first_mode else None
    reader.entries.finish()


def _lines(text: str, draft: Draft) -> Iterator[tuple[Row, Row | None]]:
    """Yield each row with the ``*Heading`` above it. A heading itself comes without a row."""
    heading = 0, ["network"]
    for at, line in numbered_lines(text, draft.name):
        line = line.strip()
        if line.startswith("*"):
            heading = at, line[1:].lower().split() or [""]
            yield heading, None
        elif line and not line.startswith(("%", "#", "/*")):
            yield heading, (at, [quoted or bare for quoted, bare in _WORD.findall(line)])


class _Sections:
    """Reads the rows of each kind of section."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.size: int | None = None
        # In a two-mode network, the vertices up to this number are of the first kind.
        self.first_mode = 0
        self.by_label: dict[str, str] = {}
        self.entries = Entries(draft)

    def vertices(self, rows: Iterable[Row], counts: list[int], heading_at: int) -> None:
        """Add the vertices, numbered from 1 unless the file lists them all under other ids."""
        draft = self.draft
        if not counts:
            raise draft.refusal(heading_at, "*Vertices lacks their number. Add it.")
        self.size, self.first_mode = counts[0], sum(counts[1:])
        check_size(draft.place(heading_at), nodes=self.size)
        rows = list(rows)
        ids = [str(int(words[0])) if is_whole(words[0]) else words[0] for _, words in rows]
        are_usual = all(is_whole(own) and 1 <= int(own) <= self.size for own in ids)
        if are_usual or len(set(ids)) != self.size:
            draft.numbered_nodes(self.size)
        else:
            for name in ids:
                draft.node(name)
        for at, words in rows:
            name = self._named(words[0], at)
            draft.node_attributes.add(draft.node(name), {"label": cell_at(words, 1) or None})
            draft.draw(name, cell_at(words, 2), cell_at(words, 3))
            self.by_label.setdefault(cell_at(words, 1), name)

    def links(self, rows: Iterable[Row], heading: str) -> None:
        directed = _IS_DIRECTED[heading]
        for at, words in rows:
            # A link may begin with the number of its relation, as in "2: 1 5".
            first, *rest = words[1:] if words[1:] and words[0].endswith(":") else words
            source = self._named(first, at)
            if heading.endswith("list"):
                # In a list, Pajek ignores the sign of a vertex's number.
                for word in rest:
                    unsigned = word[1:] if word[:1] == "-" and is_whole(word[1:]) else word
                    self.draft.link(source, self._named(unsigned, at), at, directed=directed)
            elif not rest:
                raise self.draft.refusal(at, "this link has only one end. Complete or remove it.")
            else:
                weight = rest[1] if rest[1:] and not rest[1].isalpha() else None
                self.draft.link(source, self._named(rest[0], at), at, weight, directed)

    def matrix(self, rows: Iterable[Row], heading_at: int) -> None:
        size, first_mode = self.size or 0, self.first_mode
        if first_mode >= size:
            raise self.draft.refusal(heading_at, "*Matrix needs a sound *Vertices line above it.")
        cells = ((r, c) for r in range(first_mode or size) for c in range(first_mode, size))
        for at, words in rows:
            for word in words:
                cell = next(cells, None)
                if cell is None or not is_number(word):
                    raise self.draft.refusal(
                        at, f"{shown(word)} does not fit the *Matrix: one number for each pair."
                    )
                if to_number(word):
                    self.entries.add(cell[0], cell[1:], [to_number(word)], at)
        if next(cells, None):
            raise InputError(f"{self.draft.name}: the *Matrix is cut short. Get it again.")

    def _named(self, word: str, at: int) -> str:
        number = str(int(word)) if is_whole(word) else self.by_label.get(word, word)
        if self.size is not None and number not in self.draft.nodes:
            raise self.draft.refusal(
                at,
                f"{shown(word)} is not one of the vertices 1 to {self.size}. "
                "Correct it, or the number after *Vertices.",
            )
        return number
