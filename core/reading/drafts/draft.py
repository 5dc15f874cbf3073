"""Nodes and links as a file lists them. Every reader fills in one ``Draft``."""

import math
import unicodedata
from array import array
from collections.abc import Iterator, Mapping, Sequence
from itertools import filterfalse

import numpy as np

from ...errors import InputError, Message, Remedy
from ...guessing.table import Origin, Preview
from ...networks.attributes.columns import Gathered
from ...networks.attributes.weights import Weight, choose_weight
from ...networks.cleaning import RawNetwork
from ...networks.geography.shapes import NOWHERE, coordinate
from ...networks.links import MAX_WEIGHT, Links
from ...support.arrays import Floats, Indices
from ...support.monitor import checkpoint
from ...support.numerals import (
    DecimalMark,
    decimal_mark,
    plain_numbers,
    reads_either_way,
    to_number,
)
from ...support.wording import counted, shown
from ..text.limits import MAX_LINKS, MAX_NODES, check_size
from ..text.unpacking import NamedFile
from .options import ReadOptions

_CHECKPOINT_EVERY = 50_000
_LIST_HEADER = "Give the list the header source,target or source,target,weight"


class Draft(Origin):
    """The nodes, links and attributes that a reader has found so far in one file."""

    def __init__(self, name: str, options: ReadOptions, *, is_link_list: bool = False) -> None:
        super().__init__(
            name,
            columns=options.columns or (),
            header=options.header,
            weight_name=options.weight,
            uses_weights=options.uses_weights,
            keeps_all_components=options.component == "all",
            is_link_list=is_link_list,
            way_out=_LIST_HEADER if is_link_list else None,
        )
        self.options = options
        self.format = ""
        self.preview: Preview | None = None
        self.has_weights = False
        # What the file says of links that do not say for themselves.
        self.directed: bool | None = None
        self.decimal_mark: DecimalMark | None = "."
        self.nodes: dict[str, int] = {}
        self.node_attributes, self.link_attributes = Gathered(), Gathered()
        self.graph_attributes: dict[str, object] = {}
        # The reference system, if what ``draw`` is given is a map and no mere layout.
        self.crs: str | None = None
        # A table of nodes that came in the same zip or workbook.
        self.node_file: NamedFile | None = None
        # A table chooses its column of weights. Other formats leave that to ``settle_weight``.
        self.weight: Weight | None = None
        self.usual_weights: tuple[str, ...] = ("weight", "value")
        self.link_lines = array("i")
        self._layout: dict[str, tuple[float, float]] = {}
        self._declared: list[int] = []
        self._sources, self._targets, self._weights = array("i"), array("i"), array("d")
        self._directions: list[bool | None] = []
        self._unweighed = 0

    @property
    def link_count(self) -> int:
        return len(self._sources)

    def node(self, name: str) -> int:
        position = self.nodes.setdefault(name, len(self.nodes))
        if position >= MAX_NODES:
            check_size(self.name, nodes=position + 1)
        return position

    def numbered_nodes(self, count: int) -> None:
        """Add the nodes 1 to ``count``, as a header promises."""
        for number in range(1, count + 1):
            self.node(str(number))

    def declare(self, name: str, attributes: Mapping[str, object]) -> None:
        """Add a node from a file's list of nodes."""
        position = self.node(name)
        self._declared.append(position)
        self.node_attributes.add(position, attributes)

    def draw(self, name: str, x: object, y: object, *, y_down: bool = True) -> None:
        """Keep a node's place on the screen. A user who measures by it gets it as it is given."""
        flip = -1 if y_down and not self.options.coordinates else 1
        self._layout.setdefault(name, (coordinate(x), flip * coordinate(y)))

    def link(
        self,
        source: str,
        target: str,
        at: int,
        weight: object = None,
        directed: bool | None = None,
        attributes: Mapping[str, object] | None = None,
    ) -> None:
        if attributes:
            self.link_attributes.add(self.link_count, attributes)
        self._sources.append(self.node(source))
        self._targets.append(self.node(target))
        self._weights.append(self._weight(weight, at))
        self._unweighed += weight is None
        self._directions.append(directed)
        self.link_lines.append(at)
        count = len(self._sources)
        if count > MAX_LINKS or not count % _CHECKPOINT_EVERY:
            check_size(self.name, links=count)
            checkpoint()

    def link_all(
        self, links: Links, lines: Indices, directions: Sequence[bool | None] | None = None
    ) -> None:
        """Add many links at once, between the positions of nodes that are already listed."""
        check_size(self.name, links=len(links))
        self._sources.frombytes(links.sources.astype(np.intc).tobytes())
        self._targets.frombytes(links.targets.astype(np.intc).tobytes())
        self._weights.frombytes(links.weights.tobytes())
        self.link_lines.frombytes(lines.astype(np.intc).tobytes())
        self._directions += directions or [None] * len(links)

    def settle_decimal_mark(self, cells: Sequence[str], prefers_comma: bool) -> None:
        """Take the decimal mark that some of the weights show."""
        doubtful = [cell for cell in cells if "," in cell and reads_either_way(cell)]
        self.decimal_mark = decimal_mark(cells) or ("," if prefers_comma and doubtful else None)
        example = next(filter(reads_either_way, cells), None)
        if self.uses_weights and example and self.decimal_mark == ",":
            self.notes.append(f"took the comma as the decimal mark, also in {example}")

    def weights_in(self, cells: Sequence[str], lines: Indices) -> Floats:
        """Return the weights that ``cells`` hold. A bad one is refused if weights are used."""
        weights = plain_numbers(cells, self.decimal_mark)
        for row in np.flatnonzero(~((weights > 0) & (weights <= MAX_WEIGHT))).tolist():
            weights[row] = self._weight(cells[row], int(lines[row]))
        return weights

    def links(self) -> Links:
        sources, targets = np.array(self._sources, np.intp), np.array(self._targets, np.intp)
        return Links(sources, targets, np.array(self._weights))

    def settle_weight(self) -> Weight:
        """Take one attribute as the weight of every link, unless the format has a place for it."""
        if self.weight is None:
            own = self.has_weights
            samples = {"weight": [1]} if own else self.link_attributes.samples()
            self.weight = choose_weight(self.name, samples, self.options.weight, self.usual_weights)
            if self.weight.name is not None and not own:
                values = self.link_attributes[self.weight.name].spread(self.link_count)
                self._weights = array("d", map(self._weight, values, self.link_lines))
                self._unweighed = values.count(None)
        named, lacking = self.options.weight is not None, self._unweighed * self.has_weights
        return self.weight._replace(named_by_user=named, lacking=lacking)

    def raw(self) -> RawNetwork:
        """Return what was read, ready to be cleaned.

        In a directed network, an undirected link becomes a link each way.
        """
        meaning = {None: self.directed, True: True, False: False}
        kinds = {meaning[own] for own in set(self._directions) or [None]}
        directed = True in kinds if self.options.directed is None else self.options.directed
        weight, nodes = self.settle_weight(), list(self.nodes)
        places = [self._layout.get(name, NOWHERE) for name in nodes] if self._layout else None
        # The links of a matrix come last, and have no line.
        lines = self.link_lines
        raw = RawNetwork(
            name=self.name,
            nodes=nodes,
            links=self.links(),
            directed=directed,
            stated_directed=True in kinds,
            weight=weight,
            positions=np.array(places) if places else None,
            coordinates="plane" if self.crs else None,
            crs=self.crs,
            plane_assumed=bool(self.crs),
            node_attributes=self.node_attributes.columns(len(nodes)),
            link_attributes=self.link_attributes.columns(self.link_count),
            graph_attributes=self.graph_attributes,
            notes=(*self.notes, *self._closing_notes(kinds, directed), *_name_notes(nodes)),
            place_of=lambda row: self.place(lines[row]) if row < len(lines) else self.name,
        )
        if directed and False in kinds:
            two_way = [meaning[own] is False for own in self._directions]
            return raw.with_reverses(np.flatnonzero(two_way))
        return raw

    def bad_weight(self, value: object, at: int, advice: str = "") -> InputError:
        weight = to_number(value, self.decimal_mark)
        if value == "":
            cause = "the weight is missing"
        elif not math.isnan(weight):
            fault = "negative" if weight < 0 else "zero" if weight == 0 else "too large"
            cause = f"weight {weight:g} is {fault}"
        elif reads_either_way(str(value)):
            return self.refusal(
                at,
                f"the comma in weight {value} may mark decimals or thousands. "
                "Write the weights with a decimal point and no other mark.",
            )
        else:
            cause = f"weight {shown(value)} is not a number"
        asked = Weight(named_by_user=self.options.weight is not None)
        ignore = asked.way_to_ignore(self.options.invert_weights)
        way_out = () if self.is_link_list else ("; ", ignore, " to ignore them")
        return self.refusal(
            at, f"{cause}. Weights must be positive numbers", *way_out, f".{advice}"
        )

    def _weight(self, value: object, at: int) -> float:
        if value is None or (value == "" and self.is_link_list):
            # The settings give a strength to a listed link that has none.
            return math.nan if self.is_link_list else 1.0
        self.has_weights = True
        weight = to_number(value, self.decimal_mark)
        if 0 < weight <= MAX_WEIGHT or not self.uses_weights:
            return weight
        if weight == 0 and not self.is_link_list:
            return weight
        raise self.bad_weight(value, at)

    def _closing_notes(self, kinds: set[bool | None], directed: bool) -> Iterator[str]:
        """Say how the directions were taken, and where the list of nodes was at fault."""
        if kinds == {None} and self.options.directed is None:
            guess = "the file states no direction: read as undirected; "
            yield Message(guess, Remedy("directed", True), " for one-way links")
        elif directed and False in kinds:
            yield "took each undirected link as a link each way"
        elif not directed and True in kinds:
            yield "ignored the directions that the file gives"
        declared = len(set(self._declared))
        if declared and (undeclared := len(self.nodes) - declared):
            yield f"added {counted(undeclared, 'node')} that the list of nodes lacks"
        if repeats := len(self._declared) - declared:
            yield f"merged {counted(repeats, 'node')} with an id already in use"


def _name_notes(names: list[str]) -> Iterator[str]:
    """Point out names that are likely slips: they stay as they are."""
    spellings: dict[str, str] = {}
    for name in filterfalse(str.isdigit, names):
        first = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if first != name:
            yield f"kept names such as {shown(first)} and {shown(name)} as different nodes"
            break
    if broken := next((name for name in names if "\n" in name), None):
        yield f"the name {shown(broken)} holds a line break; a quote may be astray"
