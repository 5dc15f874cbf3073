"""Pajek networks: arcs, edges, their list forms, and matrices."""

import re
from collections.abc import Iterator

from ...errors import InputError
from ..listing import Listing, shown
from ..text.decoding import numbered_lines
from ..text.numerals import is_number, is_whole, to_number

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_IS_DIRECTED = {"arcs": True, "arcslist": True, "edges": False, "edgeslist": False}
_NOT_LINKS = ("network", "partition", "vector", "permutation", "cluster", "hierarchy")


def read_pajek(text: str, listing: Listing) -> None:
    listing.format = "Pajek"
    reader = _Sections(listing)
    for at, line in numbered_lines(text, listing.name):
        line = line.strip()
        if not line or line.startswith(("%", "#", "/*")):
            continue
        if not line.startswith("*"):
            reader.read([quoted or bare for quoted, bare in _WORD.findall(line)], at)
        elif not reader.begin(line[1:].lower().split() or [""], at):
            listing.notes.append(f"read only the first network; another begins on line {at}")
            break
    reader.check_matrix_ended()
    # Only the links of a matrix have no direction of their own.
    listing.directed = not reader.first_mode and not listing.is_symmetric()


class _Sections:
    """Reads each line as the latest ``*Heading`` asks."""

    def __init__(self, listing: Listing) -> None:
        self.listing = listing
        self.section = "network"
        self.size: int | None = None
        # In a two-mode network, the vertices up to this number are of the first kind.
        self.first_mode = 0
        self.by_label: dict[str, str] = {}
        self.matrix_cells: Iterator[tuple[int, int]] = iter(())

    def begin(self, words: list[str], at: int) -> bool:
        """False where a second network begins."""
        self.check_matrix_ended()
        heading, counts = words[0], [int(word) for word in words[1:3] if is_whole(word)]
        if heading == "vertices" and self.section in _NOT_LINKS[1:]:
            return True
        if heading in ("vertices", "network") and self.size is not None:
            return False
        if heading == "vertices":
            if not counts:
                raise self.listing.refusal(at, "*Vertices lacks their number. Add it.")
            self.size, self.first_mode = counts[0], sum(counts[1:])
            self.listing.numbered_nodes(self.size, at)
        elif heading == "matrix":
            size = self.size or 0
            rows, columns = range(self.first_mode or size), range(self.first_mode, size)
            self.matrix_cells = ((row + 1, column + 1) for row in rows for column in columns)
            if self.first_mode >= size:
                raise self.listing.refusal(at, "*Matrix needs a sound *Vertices line above it.")
        elif heading not in (*_IS_DIRECTED, *_NOT_LINKS):
            raise self.listing.refusal(
                at, f"Pajek has no section {shown('*' + heading)}. Use *Arcs or *Edges."
            )
        self.section = heading
        return True

    def read(self, words: list[str], at: int) -> None:
        if self.section == "vertices":
            self._vertex(words, at)
        elif self.section == "matrix":
            self._matrix_entries(words, at)
        elif self.section in _IS_DIRECTED:
            # A link may begin with the number of its relation, as in "2: 1 5".
            self._links(words[1:] if words[1:] and words[0].endswith(":") else words, at)

    def check_matrix_ended(self) -> None:
        if next(self.matrix_cells, None):
            raise InputError(f"{self.listing.name}: the *Matrix is cut short. Get it again.")

    def _vertex(self, words: list[str], at: int) -> None:
        name = self._named(words[0], at)
        attributes = dict(zip(("label", "x", "y"), words[1:], strict=False))
        self.listing.details.take(self.listing.node(name), attributes, y_down=True)
        self.by_label.setdefault(attributes.get("label", name), name)

    def _links(self, words: list[str], at: int) -> None:
        source, directed = self._named(words[0], at), _IS_DIRECTED[self.section]
        if self.section.endswith("list"):
            for word in words[1:]:
                self.listing.link(source, self._named(word, at), at, directed=directed)
        elif len(words) < 2:
            raise self.listing.refusal(at, "this link has only one end. Complete or remove it.")
        else:
            weight = words[2] if words[2:] and not words[2].isalpha() else None
            self.listing.link(source, self._named(words[1], at), at, weight, directed)

    def _matrix_entries(self, words: list[str], at: int) -> None:
        for word in words:
            cell = next(self.matrix_cells, None)
            if cell is None or not is_number(word):
                raise self.listing.refusal(
                    at, f"{shown(word)} does not fit the *Matrix: one number for each pair."
                )
            if to_number(word):
                self.listing.link(str(cell[0]), str(cell[1]), at, word)

    def _named(self, word: str, at: int) -> str:
        number = str(int(word)) if is_whole(word) else self.by_label.get(word)
        if self.size is None:
            return number or word
        if number not in self.listing.nodes:
            raise self.listing.refusal(
                at,
                f"{shown(word)} is not one of the vertices 1 to {self.size}. "
                "Correct it, or the number after *Vertices.",
            )
        return number or word
