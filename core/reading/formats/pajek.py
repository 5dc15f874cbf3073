"""Pajek networks: arcs, edges, their list forms, and matrices."""

import re
from collections.abc import Iterator

from ...errors import InputError
from ...guessing.table import cell_at
from ...support.numerals import is_number, is_whole, to_number
from ...support.wording import shown
from ..drafts.draft import Draft
from ..drafts.entries import Entries
from ..text.decoding import numbered_lines
from ..text.limits import check_size

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_IS_DIRECTED = {"arcs": True, "arcslist": True, "edges": False, "edgeslist": False, "links": False}
_NOT_LINKS = ("network", "partition", "vector", "permutation", "cluster", "hierarchy")


def read_pajek(text: str, draft: Draft) -> None:
    draft.format = "Pajek"
    reader = _Sections(draft)
    for at, line in numbered_lines(text, draft.name):
        line = line.strip()
        if not line or line.startswith(("%", "#", "/*")):
            continue
        if not line.startswith("*"):
            reader.read([quoted or bare for quoted, bare in _WORD.findall(line)], at)
        elif not reader.begin(line[1:].lower().split() or [""], at):
            draft.notes.append(f"read only the first network; another begins on line {at}")
            break
    reader.end_section()
    # Only the links of a matrix have no direction of their own. Its relations add up.
    draft.directed = False if reader.first_mode else None
    reader.entries.finish()


class _Sections:
    """Reads each line as the latest ``*Heading`` asks."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.section = "network"
        self.size: int | None = None
        # In a two-mode network, the vertices up to this number are of the first kind.
        self.first_mode = 0
        self.vertices: list[tuple[int, list[str]]] = []
        self.by_label: dict[str, str] = {}
        self.entries = Entries(draft)
        self.matrix_cells: Iterator[tuple[int, int]] = iter(())

    def begin(self, words: list[str], at: int) -> bool:
        """Start the section under a heading. Return False if a second network begins there."""
        self.end_section()
        heading, counts = words[0], [int(word) for word in words[1:3] if is_whole(word)]
        if heading == "vertices" and self.section in _NOT_LINKS[1:]:
            return True
        if heading in ("vertices", "network") and self.size is not None:
            return False
        if heading == "vertices":
            if not counts:
                raise self.draft.refusal(at, "*Vertices lacks their number. Add it.")
            self.size, self.first_mode = counts[0], sum(counts[1:])
            check_size(self.draft.place(at), nodes=self.size)
        elif heading == "matrix":
            size = self.size or 0
            rows, columns = range(self.first_mode or size), range(self.first_mode, size)
            self.matrix_cells = ((row, column) for row in rows for column in columns)
            if self.first_mode >= size:
                raise self.draft.refusal(at, "*Matrix needs a sound *Vertices line above it.")
        elif heading not in (*_IS_DIRECTED, *_NOT_LINKS):
            raise self.draft.refusal(
                at, f"Pajek has no section {shown('*' + heading)}. Use *Arcs or *Edges."
            )
        self.section = heading
        return True

    def read(self, words: list[str], at: int) -> None:
        if self.section == "vertices":
            self.vertices.append((at, words))
        elif self.section == "matrix":
            self._matrix_entries(words, at)
        elif self.section in _IS_DIRECTED:
            # A link may begin with the number of its relation, as in "2: 1 5".
            self._links(words[1:] if words[1:] and words[0].endswith(":") else words, at)

    def end_section(self) -> None:
        if next(self.matrix_cells, None):
            raise InputError(f"{self.draft.name}: the *Matrix is cut short. Get it again.")
        if self.section == "vertices":
            self._add_vertices()
            self.section = "network"

    def _add_vertices(self) -> None:
        """Add the vertices, numbered from 1 unless the file lists them all under other ids."""
        draft, size = self.draft, self.size or 0
        ids = [str(int(words[0])) if is_whole(words[0]) else words[0] for _, words in self.vertices]
        if len(set(ids)) != size or all(is_whole(own) and 1 <= int(own) <= size for own in ids):
            draft.numbered_nodes(size)
        else:
            for name in ids:
                draft.node(name)
        for at, words in self.vertices:
            name = self._named(words[0], at)
            draft.node_attributes.add(draft.node(name), {"label": cell_at(words, 1) or None})
            draft.draw(name, cell_at(words, 2), cell_at(words, 3))
            self.by_label.setdefault(cell_at(words, 1), name)

    def _links(self, words: list[str], at: int) -> None:
        source, directed = self._named(words[0], at), _IS_DIRECTED[self.section]
        if self.section.endswith("list"):
            # In a list, Pajek ignores the sign of a vertex's number.
            for word in words[1:]:
                name = self._named(
                    word[1:] if word[0:1] == "-" and is_whole(word[1:]) else word, at
                )
                self.draft.link(source, name, at, directed=directed)
        elif len(words) < 2:
            raise self.draft.refusal(at, "this link has only one end. Complete or remove it.")
        else:
            weight = words[2] if words[2:] and not words[2].isalpha() else None
            self.draft.link(source, self._named(words[1], at), at, weight, directed)

    def _matrix_entries(self, words: list[str], at: int) -> None:
        for word in words:
            cell = next(self.matrix_cells, None)
            if cell is None or not is_number(word):
                raise self.draft.refusal(
                    at, f"{shown(word)} does not fit the *Matrix: one number for each pair."
                )
            if to_number(word):
                self.entries.add(cell[0], cell[1:], [to_number(word)], at)

    def _named(self, word: str, at: int) -> str:
        number = str(int(word)) if is_whole(word) else self.by_label.get(word, word)
        if self.size is not None and number not in self.draft.nodes:
            raise self.draft.refusal(
                at,
                f"{shown(word)} is not one of the vertices 1 to {self.size}. "
                "Correct it, or the number after *Vertices.",
            )
        return number
