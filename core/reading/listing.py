"""Nodes and links as a file lists them. Every reader fills in one ``Listing``."""

import math
import unicodedata
from array import array
from collections.abc import Iterable, Mapping, Sequence
from itertools import filterfalse

import numpy as np

from ..errors import InputError, Message, Remedy
from ..networks.cleaning import RawNetwork
from ..networks.links import Links
from ..support.monitor import checkpoint
from ..support.wording import counted
from .limits import MAX_LINKS, MAX_NODES, MAX_WEIGHT, check_size
from .node_details import NodeDetails
from .options import Preview, ReadOptions
from .text.numerals import DecimalMark, reads_either_way, to_number

_CHECKPOINT_EVERY = 50_000


def shown(value: object) -> str:
    """A value from a file, short and printable enough for a message."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


class Listing:
    """``is_link_list`` marks a list of candidate or forbidden links, as opposed to a network."""

    def __init__(self, name: str, options: ReadOptions, *, is_link_list: bool = False) -> None:
        self.name = name
        self.options = options
        self.is_link_list = is_link_list
        self.format = ""
        self.preview: Preview | None = None
        self.notes: list[str] = []
        self.has_weights = False
        # What the file says of links that do not say for themselves.
        self.directed: bool | None = None
        self.decimal_mark: DecimalMark | None = "."
        # What the numbers in messages count.
        self.unit = "line"
        self.nodes: dict[str, int] = {}
        self.details = NodeDetails()
        self._declared: set[int] = set()
        self._redeclared = 0
        self._sources, self._targets, self._weights = array("i"), array("i"), array("d")
        self._directions: list[bool | None] = []
        self._weights_given = 0

    @property
    def link_count(self) -> int:
        return len(self._sources)

    def place(self, at: int) -> str:
        return f"{self.name}, {self.unit} {at}"

    def refusal(self, at: int, *cause: str | Remedy) -> InputError:
        return InputError(f"{self.place(at)}: ", *cause)

    def node(self, name: str) -> int:
        position = self.nodes.setdefault(name, len(self.nodes))
        if position >= MAX_NODES:
            check_size(self.name, nodes=position + 1)
        return position

    def numbered_nodes(self, count: int, at: int) -> None:
        """Add the nodes 1 to ``count``, as a header promises."""
        check_size(self.place(at), nodes=count)
        for number in range(1, count + 1):
            self.node(str(number))

    def declare(self, name: str, attributes: Mapping[str, object], *, y_down: bool = False) -> None:
        """Add a node from a file's list of nodes."""
        position = self.node(name)
        self._redeclared += position in self._declared
        self._declared.add(position)
        self.details.take(position, attributes, y_down=y_down)

    def link(
        self, source: str, target: str, at: int, weight: object = None, directed: bool | None = None
    ) -> None:
        self._sources.append(self.node(source))
        self._targets.append(self.node(target))
        self._weights.append(self._weight(weight, at))
        self._directions.append(directed)
        count = len(self._sources)
        if count > MAX_LINKS or not count % _CHECKPOINT_EVERY:
            check_size(self.name, links=count)
            checkpoint()

    def link_all(
        self, ends: Iterable[str], places: Sequence[int], weights: Iterable[object] | None
    ) -> None:
        """Many links at once, for speed. ``ends`` alternates sources and targets."""
        nodes = self.nodes
        positions = [nodes.setdefault(name, len(nodes)) for name in ends]
        self._sources.extend(positions[0::2])
        self._targets.extend(positions[1::2])
        self._weights.extend(map(self._weight, weights, places) if weights else [1.0] * len(places))
        self._directions += [None] * len(places)
        check_size(self.name, nodes=len(nodes), links=self.link_count)

    def links(self) -> Links:
        sources, targets = np.array(self._sources, np.intp), np.array(self._targets, np.intp)
        return Links(sources, targets, np.array(self._weights))

    def is_symmetric(self) -> bool:
        """Whether every link comes with its reverse, at the same weight but for rounding."""
        links = self.links()
        forth, back = (way.keys(len(self.nodes), True) for way in (links, links.reversed()))
        order, reverse_order = np.argsort(forth), np.argsort(back)
        return np.array_equal(forth[order], back[reverse_order]) and np.allclose(
            links.weights[order], links.weights[reverse_order], 1e-9, 0, equal_nan=True
        )

    def raw(self) -> RawNetwork:
        """Settle the direction: in a directed network, an undirected link goes both ways."""
        meaning = {None: self.directed, True: True, False: False}
        kinds = {meaning[own] for own in set(self._directions) or [None]}
        directed = True in kinds if self.options.directed is None else self.options.directed
        links = self.links()
        if directed and False in kinds:
            two_way = np.array([meaning[own] is False for own in self._directions], bool)
            back = links.take(two_way & (links.sources != links.targets))
            links = Links.joined([links, back.reversed()])
        nodes = list(self.nodes)
        return RawNetwork(
            name=self.name,
            nodes=nodes,
            links=links,
            directed=directed,
            labels=self.details.labels(nodes),
            positions=self.details.positions(len(nodes)),
            notes=(
                *self.notes,
                *self._direction_notes(kinds, directed),
                *self._gap_notes(),
                *_name_notes(nodes),
            ),
        )

    def _weight(self, value: object, at: int) -> float:
        if value is None:
            return 1.0
        self.has_weights = True
        self._weights_given += 1
        weight = to_number(value, self.decimal_mark)
        if 0 < weight <= MAX_WEIGHT or not self.options.weighted:
            return weight
        if weight == 0 and not self.is_link_list:
            return weight
        if value == "":
            cause = "the weight is missing"
        elif not math.isnan(weight):
            fault = "negative" if weight < 0 else "zero" if weight == 0 else "too large"
            cause = f"weight {weight:g} is {fault}"
        elif reads_either_way(str(value)):
            raise self.refusal(
                at,
                f"the comma in weight {value} may mark decimals or thousands. "
                "Write the weights with a decimal point and no other mark.",
            )
        else:
            cause = f"weight {shown(value)} is not a number"
        way_out = () if self.is_link_list else ("; ", Remedy("weighted", False), " to ignore them")
        raise self.refusal(at, f"{cause}. Weights must be positive numbers", *way_out, ".")

    def _direction_notes(self, kinds: set[bool | None], directed: bool) -> list[str]:
        if kinds == {None} and self.options.directed is None:
            guess = "the file states no direction: read as undirected; "
            return [Message(guess, Remedy("directed", True), " for one-way links")]
        if directed and False in kinds:
            return ["took each undirected link as a link each way"]
        if not directed and True in kinds:
            return ["ignored the directions that the file gives"]
        return []

    def _gap_notes(self) -> list[str]:
        notes = []
        if self.options.weighted and (lacking := self.link_count - self._weights_given):
            notes.append(f"gave weight 1 to {counted(lacking, 'link')} without a weight")
        if self._declared and (undeclared := len(self.nodes) - len(self._declared)):
            notes.append(f"added {counted(undeclared, 'node')} that the list of nodes lacks")
        if self._redeclared:
            notes.append(f"merged {counted(self._redeclared, 'node')} with an id already in use")
        return notes


def _name_notes(names: list[str]) -> list[str]:
    """Point out names that are likely slips: they stay as they are."""
    notes = []
    spellings: dict[str, str] = {}
    for name in filterfalse(str.isdigit, names):
        first = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if first != name:
            notes.append(f"kept names such as {shown(first)} and {shown(name)} as different nodes")
            break
    if broken := next((name for name in names if "\n" in name), None):
        notes.append(f"the name {shown(broken)} holds a line break; a quote may be astray")
    return notes
