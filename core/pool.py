"""The links that may still be added. Every strategy chooses through it, so all obey constraints."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from .arrays import Floats, Indices, Mask
from .constraints import Constraints
from .links import Link, Links
from .monitor import checkpoint
from .network import Network

Score: TypeAlias = Callable[[Links], Floats]
Condition: TypeAlias = Callable[[Links], Mask]

# Scores closer than this share of the best are a tie.
TIE = 1e-9
# A search scores links in blocks of at most the first size, and settles for its best after the
# second. Only a large network that is disconnected or has a highly repeated μ comes that far.
_BLOCK, _PATIENCE = 250_000, 4_000_000


@dataclass(frozen=True, eq=False)
class Pool:
    """The allowed links of ``network`` once those in ``taken`` have been added to it."""

    network: Network
    candidates: Links | None
    barred_keys: Indices
    max_new_per_node: int | None
    taken: tuple[Link, ...] = ()
    conditions: tuple[Condition, ...] = ()

    @classmethod
    def of(cls, network: Network, constraints: Constraints) -> "Pool":
        size, directed = network.node_count, network.directed
        barred = [links.keys(size, directed) for links in (network.links, constraints.forbidden)]
        # The sentinel keeps every binary search inside the array.
        keys = np.sort(np.concatenate([*barred, [size * size]]))
        return cls(network, constraints.candidates, keys, constraints.max_new_per_node)

    def after(self, *links: Link) -> "Pool":
        return replace(self, taken=(*self.taken, *links))

    def where(self, condition: Condition) -> "Pool":
        return replace(self, conditions=(*self.conditions, condition))

    def without(self, link: Link) -> "Pool":
        key = self.keys(Links.of([link]))
        return self.where(lambda links: self.keys(links) != key)

    def keys(self, links: Links) -> Indices:
        return links.keys(self.network.node_count, self.network.directed)

    @cached_property
    def new_link_counts(self) -> Indices:
        taken = Links.of(self.taken)
        ends = np.concatenate([taken.sources, taken.targets])
        return np.bincount(ends, minlength=self.network.node_count)

    @cached_property
    def has_room(self) -> Mask:
        """Which nodes may take another link."""
        return self.new_link_counts < (self.max_new_per_node or np.inf)

    def allowed(self, links: Links) -> Links:
        """Those of ``links`` that break no rule; whether they are candidates is not checked."""
        keys, barred = self.keys(links), self._barred_or_taken
        fine = (links.sources != links.targets) & (barred[np.searchsorted(barred, keys)] != keys)
        if self.max_new_per_node:
            fine &= self.has_room[links.sources] & self.has_room[links.targets]
        for condition in self.conditions:
            fine &= condition(links)
        return links.take(fine)

    @cached_property
    def listing(self) -> Links:
        """Every allowed link. Without a list of candidates, that is for small networks only."""
        if self.candidates is not None:
            return self.allowed(self.candidates)
        pairs = np.ones((self.network.node_count,) * 2, dtype=bool)
        sources, targets = np.nonzero(pairs if self.network.directed else np.triu(pairs))
        return self.allowed(Links.unweighted(sources, targets))

    def at(self, nodes: Indices) -> Links:
        """The allowed links with an end among ``nodes``."""
        if self.candidates is not None:
            links = self.listing
            return links.take(np.isin(links.sources, nodes) | np.isin(links.targets, nodes))
        size = self.network.node_count
        near, far = np.repeat(nodes, size), np.tile(np.arange(size), len(nodes))
        if self.network.directed:
            near, far = np.concatenate([near, far]), np.concatenate([far, near])
        return self.allowed(Links.unweighted(near, far))

    def best(
        self, score: Score, reach: Floats | None = None, random: np.random.Generator | None = None
    ) -> Link | None:
        """The allowed link of highest ``score``, or None if no link is left.

        A tie goes to the nodes that come first in the network, or is drawn with ``random``.
        ``reach`` spares listing every link: none may score above the reach of both its ends.
        """
        if reach is None or self.candidates is not None:
            scores = score(self.listing)
            return _among_tied(self.listing, scores, scores.max(initial=-np.inf), random)

        nodes = np.flatnonzero(self.has_room)
        leader, top = None, -np.inf
        for block, tired in self._blocks(nodes[np.argsort(-reach[nodes])]):
            if leader and (tired or reach[block[0]] <= top + TIE * abs(top)):
                break
            links = self.at(block)
            if len(links) and (scores := score(links)).max() > top:
                leader, top = links.at(int(scores.argmax())), float(scores.max())
        if leader is None:
            return None

        nodes = nodes[reach[nodes] >= top - TIE * abs(top)]
        for block, tired in self._blocks(nodes if random is None else random.permutation(nodes)):
            if tired:
                break
            links = self.at(block)
            if link := _among_tied(links, score(links), top, random):
                return link
        return leader

    def draw(self, random: np.random.Generator) -> Link | None:
        """An allowed link at random."""
        if self.candidates is None:
            pairs = random.integers(self.network.node_count, size=(2, 256))
            if len(links := self.allowed(Links.unweighted(pairs[0], pairs[1]))):
                return links.at(0)
        level = np.zeros(self.network.node_count)
        return self.best(lambda links: np.zeros(len(links)), level, random)

    @cached_property
    def _barred_or_taken(self) -> Indices:
        taken = np.sort(self.keys(Links.of(self.taken)))
        return np.insert(self.barred_keys, np.searchsorted(self.barred_keys, taken), taken)

    def _blocks(self, nodes: Indices) -> Iterator[tuple[Indices, bool]]:
        """``nodes`` in doubling blocks, each with whether the search has gone on too long."""
        size, start = self.network.node_count, 0
        while start < len(nodes):
            checkpoint()
            end = start + max(1, min(start, _BLOCK // size))
            yield nodes[start:end], start * size > _PATIENCE
            start = end


def _among_tied(
    links: Links, scores: Floats, top: float, random: np.random.Generator | None
) -> Link | None:
    tied = np.flatnonzero(scores >= top - TIE * abs(top))
    if not len(tied):
        return None
    return links.at(int(tied[0] if random is None else random.choice(tied)))
