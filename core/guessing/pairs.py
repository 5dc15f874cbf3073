"""Two columns taken as the ends of links, and what kind of network they would make."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ..support.numerals import is_number, to_number
from .columns import Column
from .names import (
    DIRECTIONS,
    KINDS,
    ROW_NUMBERS,
    TIMES,
    NamedEnds,
    all_named_ends,
    is_quantity,
    names_a_node,
)
from .table import Body, cell_at

_MOST_UNNAMED = 30


@dataclass(frozen=True, eq=False)
class Pair:
    """A reading of a table as links from ``source`` to ``target``."""

    body: Body
    source: Column
    target: Column
    # How the header names the two as a pair, if it does.
    naming: NamedEnds | None
    # The table's columns that could hold nodes, and all its pairs.
    possible: Sequence[Column]
    others: Sequence["Pair"]

    @property
    def ends(self) -> tuple[Column, Column]:
        return self.source, self.target

    @property
    def positions(self) -> tuple[int, int]:
        return self.source.position, self.target.position

    @property
    def rank(self) -> float:
        """How well the header names them as a pair: 0 is best."""
        return self.naming.rank if self.naming else math.inf

    @property
    def is_surely_named(self) -> bool:
        """Whether the header calls them something like source and target, or node1 and node2."""
        return self.naming is not None and (self.naming.certain or names_a_node(self.naming.stem))

    @property
    def leads(self) -> bool:
        """Whether no other column that could hold nodes stands before either end."""
        before = {column for column in self.possible if column.position < max(self.positions)}
        return before <= set(self.ends)

    @property
    def is_side_by_side(self) -> bool:
        return abs(self.source.position - self.target.position) == 1

    @property
    def next(self) -> "Pair | None":
        """The pair of this one's target and the next column that could hold nodes."""
        later = (other for other in self.others if other.source is self.target)
        return next((other for other in later if other.target in self.possible), None)

    @property
    def numeric(self) -> bool:
        return all(end.numeric for end in self.ends)

    @property
    def likeness(self) -> tuple[bool, bool]:
        """Whether both ends are numbers or neither is, and whether they have one style."""
        return self.source.numeric == self.target.numeric, self.source.style == self.target.style

    @property
    def is_star(self) -> bool:
        return min(len(end.distinct) for end in self.ends) == 1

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
    def loops(self) -> int:
        return sum(source == target for source, target in self.links)

    @cached_property
    def flaws(self) -> float:
        """The share of links that are self-loops or repeat an earlier one."""
        return (self.loops + len(self.links) - len(set(self.links))) / max(len(self.links), 1)

    @cached_property
    def is_connected(self) -> bool:
        """Whether one component holds four nodes in five."""
        ends, size = np.array([(0, 0), *self.shape]).T, len(self.nodes) + 1
        adjacency = coo_array((np.ones(ends.shape[1]), tuple(ends)), shape=(size, size))
        parts = connected_components(adjacency, directed=False)[1]
        return bool(np.bincount(parts).max() >= 0.8 * len(self.nodes))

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
        if all(map(is_number, self.source.distinct & self.target.distinct)):
            return False
        sources, targets = ({link[at] for link in self.links if len({*link}) > 1} for at in (0, 1))
        return 5 * self.loops <= len(self.links) and bool(sources & targets)

    @cached_property
    def is_sound(self) -> bool:
        """Whether the values look like those of a network, beyond what chance explains."""
        if not self.numeric:
            return self.shares_words or (self.likeness[0] and self.is_tidy)
        are_shared = self.overlap >= 0.4 and 50 * self.loops <= len(self.links)
        return are_shared or (self.is_tidy and self.fills_a_range)


def pairs_in(body: Body, columns: Sequence[Column]) -> list[Pair]:
    """List each two of the first columns, and all that the header names as a pair."""
    by_position = {column.position: column for column in columns}
    namings = {frozenset(n[1:3]): n for n in reversed(all_named_ends(body.header))}
    possible = [column for column in columns if _could_hold_nodes(column, body)]
    pairs: list[Pair] = []
    every = {*map(frozenset, combinations(list(by_position)[:_MOST_UNNAMED], 2)), *namings}
    for positions in sorted(sorted(both) for both in every if both <= by_position.keys()):
        naming = namings.get(frozenset(positions))
        source, target = (by_position[at] for at in (naming[1:3] if naming else positions))
        pairs.append(Pair(body, source, target, naming, possible, pairs))
    return pairs


def _could_hold_nodes(column: Column, body: Body) -> bool:
    """Whether neither its values nor its name show that a column holds something else."""
    is_index = body.names is not None and column.key in ROW_NUMBERS and column.unique
    is_kind = column.key in KINDS and body.width > 2
    is_measure = column.key in TIMES or is_quantity(column.name)
    is_arrow = {value.lower() for value in column.distinct} <= DIRECTIONS.keys()
    is_other = column.holds_measurements or column.holds_dictionaries or is_arrow
    return not (is_index or is_kind or (is_measure and column.numeric) or is_other)
