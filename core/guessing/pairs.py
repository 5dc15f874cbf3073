"""Two columns taken as the ends of links, and what kind of network they would make."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, filterfalse

import rustworkx as rx

from ..support.numerals import is_number, to_number
from .columns import Column, possible_ends
from .names import NamedEnds, all_named_ends, names_a_node
from .table import Body, cell_at

_MOST_UNNAMED = 30


@dataclass(frozen=True, eq=False)
class Pair:
    """A reading of a table as links from ``source`` to ``target``."""

    body: Body
    source: Column
    target: Column
    # How the header names the two as a pair. If it does not, the rank is infinite.
    naming: NamedEnds
    # The table's columns, those that could hold nodes, and all its pairs.
    columns: Sequence[Column]
    possible: Sequence[Column]
    others: Sequence["Pair"]

    @property
    def ends(self) -> tuple[Column, Column]:
        return self.source, self.target

    @property
    def positions(self) -> tuple[int, int]:
        return self.source.position, self.target.position

    @property
    def is_surely_named(self) -> bool:
        """Whether the header calls them something like source and target, or node1 and node2."""
        return self.naming.certain or names_a_node(self.naming.stem)

    @property
    def is_named(self) -> bool:
        """Whether the header names them as a pair. Weak names count only if the values agree."""
        return self.is_surely_named or (self.naming.rank < math.inf and self.is_sound)

    @property
    def rank(self) -> float:
        """How well the header names them: 0 is best."""
        return self.naming.rank if self.is_named else math.inf

    @property
    def leads(self) -> bool:
        """Whether no other column that could hold nodes stands before either end."""
        before = {column for column in self.possible if column.position < max(self.positions)}
        return before <= set(self.ends)

    @property
    def is_side_by_side(self) -> bool:
        """Whether the two are adjacent, or alike around one column such as an arrow or a class."""
        first, last = sorted(map(self.columns.index, self.ends))
        between = self.columns[first + 1]
        is_class = not between.numeric and len(between.distinct) <= len(self.target.distinct)
        return last - first <= 1 + (self.is_alike and (is_class or between not in self.possible))

    @property
    def next(self) -> "Pair | None":
        """The pair of this one's target and the next column that could hold nodes."""
        later = (other for other in self.others if other.source is self.target)
        return next((other for other in later if other.target in self.possible), None)

    @property
    def is_alike(self) -> bool:
        """Whether the sources are written in the same way as the targets."""
        return bool(self.source.styles & self.target.styles)

    @cached_property
    def overlap(self) -> float:
        return self.source.overlap(self.target)

    @cached_property
    def links(self) -> list[tuple[str, str]]:
        first, second = self.positions
        links = ((cell_at(row, first), cell_at(row, second)) for row in self.body.cells)
        return list(filter(all, links))

    @cached_property
    def nodes(self) -> dict[str, int]:
        """The names, numbered as they first appear."""
        names = dict.fromkeys(name for link in self.links for name in link)
        return {name: number for number, name in enumerate(names)}

    @cached_property
    def shape(self) -> list[tuple[int, int]]:
        """The links without their names."""
        return [(self.nodes[source], self.nodes[target]) for source, target in self.links]

    @cached_property
    def loops(self) -> Counter[str]:
        """The names that are both ends of a row, and how often."""
        return Counter(source for source, target in self.links if source == target)

    @property
    def share_of_loops(self) -> float:
        return self.loops.total() / max(len(self.links), 1)

    @cached_property
    def flaws(self) -> float:
        """The share of links that are self-loops or repeat an earlier one."""
        repeats = len(self.links) - len(set(self.links))
        return (self.loops.total() + repeats) / max(len(self.links), 1)

    @cached_property
    def is_connected(self) -> bool:
        """Whether one component holds four nodes in five."""
        graph: rx.PyGraph[None, None] = rx.PyGraph()
        graph.extend_from_edge_list(self.shape)
        return max(map(len, rx.connected_components(graph)), default=0) >= 0.8 * len(self.nodes)

    @property
    def is_tidy(self) -> bool:
        """Whether the links are connected, with hardly a self-loop or a repeat.

        Neither a list of candidates nor the top of a long table need be connected.
        """
        is_a_part = self.body.origin.is_link_list or not self.body.is_all_sampled
        return self.flaws <= 0.05 and (is_a_part or self.is_connected)

    @property
    def is_tree_or_ring(self) -> bool:
        """Whether the links are what a network is if each source has just one link."""
        is_ring = all(end.unique for end in self.ends)
        return self.is_connected and (is_ring or len(self.nodes) > len(self.links))

    @property
    def fills_a_range(self) -> bool:
        """Whether the nodes are numbers without a gap."""
        numbers = set(map(to_number, self.nodes))
        return max(numbers, default=0) - min(numbers, default=0) == len(numbers) - 1

    @cached_property
    def shares_words(self) -> bool:
        """Whether words are both sources and targets. Unlike numbers, they are not by chance."""
        words = set(filterfalse(is_number, self.source.distinct & self.target.distinct))
        # In a table of airports, a town and its airport often have the same name.
        return any(word not in self.loops for word in words) and self.share_of_loops <= 0.2

    @cached_property
    def is_sound(self) -> bool:
        """Whether the values look like those of a network, beyond what chance explains."""
        share_numbers = self.overlap >= 0.4 and self.share_of_loops <= 0.02
        return share_numbers or self.shares_words or (self.is_alike and self.is_tidy)


def pairs_in(body: Body, columns: Sequence[Column]) -> list[Pair]:
    """List each two of the first columns, and all that the header names as a pair."""
    by_position = {column.position: column for column in columns}
    namings = {frozenset(n[1:3]): n for n in reversed(all_named_ends(body.header))}
    possible = possible_ends(body, columns)
    pairs: list[Pair] = []
    every = {*map(frozenset, combinations(list(by_position)[:_MOST_UNNAMED], 2)), *namings}
    for first, second in sorted(sorted(both) for both in every if both <= by_position.keys()):
        naming = namings.get(frozenset((first, second)), NamedEnds(math.inf, first, second, ""))
        source, target = by_position[naming.source], by_position[naming.target]
        pairs.append(Pair(body, source, target, naming, columns, possible, pairs))
    return pairs
