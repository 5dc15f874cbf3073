"""The links that may still be added. Every strategy chooses through it, so all obey the rules."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from ..networks.links import Link, Links
from ..networks.network import Network
from ..support.arrays import Floats, Indices, Mask
from ..support.monitor import checkpoint
from .capacity import SLACK, Capacity
from .rules import Rules

Score: TypeAlias = Callable[[Links], Floats]
Condition: TypeAlias = Callable[[Links], Mask]

# Scores closer than this share of the best are a tie.
TIE = 1e-9
# Links are listed in blocks of the first size, and scored in blocks small enough for the cache.
_BLOCK, _SCORED = 250_000, 8192
# A scan settles for its best after this many links. Of all pairs, only a large network that is
# disconnected or has a highly repeated μ needs so many.
_MOST_SCANNED = 4_000_000
# A scan of near pairs, or of links of unequal strength, may be unable to stop early. Up to this
# many it sees them all.
_MOST_NEAR = 40_000_000


@dataclass(frozen=True, eq=False)
class Pool:
    """The allowed links once those in ``taken`` are added; ``only`` narrows those on offer.

    ``reserved`` are kept links whose steps are still to come. The pool leaves room for them.
    """

    rules: Rules
    taken: tuple[Link, ...] = ()
    conditions: tuple[Condition, ...] = ()
    only: Links | None = None
    reserved: tuple[Link, ...] = ()

    @property
    def network(self) -> Network:
        return self.rules.network

    @property
    def candidates(self) -> Links | None:
        """The links on offer, if they are held as a list."""
        return self.rules.candidates if self.only is None else self.only

    @property
    def offers_all_pairs(self) -> bool:
        return self.candidates is None and self.rules.vicinity is None

    def after(self, *links: Link) -> "Pool":
        reserved = tuple(link for link in self.reserved if link not in links)
        return replace(self, taken=(*self.taken, *links), reserved=reserved)

    def where(self, condition: Condition) -> "Pool":
        return replace(self, conditions=(*self.conditions, condition))

    def among(self, links: Links) -> "Pool":
        """This pool, cut down to some of the links that it offers."""
        return replace(self, only=self.rules.priced(links))

    def without(self, link: Link) -> "Pool":
        key = self.keys(Links.of([link]))
        return self.where(lambda links: self.keys(links) != key)

    def keys(self, links: Links) -> Indices:
        return self.rules.keys(links)

    @cached_property
    def capacity(self) -> Capacity:
        limit, budget = self.rules.settings.max_new_per_node, self.rules.settings.budget
        whole = Capacity(
            room=None if limit is None else np.full(self.network.node_count, float(limit)),
            funds=None if budget is None else budget * (1 + SLACK),
        )
        return whole.after(self.rules.priced(Links.of(self.taken + self.reserved)))

    @cached_property
    def has_room(self) -> Mask:
        """Which nodes may take another link."""
        room = self.capacity.room
        return np.ones(self.network.node_count, dtype=bool) if room is None else room > 0

    def allowed(self, links: Links) -> Links:
        """Those of ``links`` that can still be added, with their strengths and costs.

        Whether they are listed as candidates, or near enough, is not checked.
        """
        return self._fitting(self.rules.priced(self.rules.weighed(links)))

    def _fitting(self, links: Links) -> Links:
        if self.capacity.funds is not None or self.capacity.room is not None:
            links = links.take(self.capacity.admits(links))
        keys, barred = self.keys(links), self._barred_or_taken
        fine = (links.sources != links.targets) & (barred[np.searchsorted(barred, keys)] != keys)
        if self.rules.strength.by_length:
            fine &= ~np.isnan(links.weights)
        for condition in self.conditions:
            fine &= condition(links)
        return links.take(fine)

    @cached_property
    def listing(self) -> Links:
        """Every allowed link. Without a list of candidates, that is for small networks only."""
        if self.candidates is not None:
            return self._fitting(self.candidates)
        return self.between(np.arange(self.network.node_count))

    def between(self, nodes: Indices) -> Links:
        """Return the allowed links with both ends among ``nodes``, which must be ascending."""
        if (links := self.candidates) is not None:
            inside = np.isin(links.sources, nodes) & np.isin(links.targets, nodes)
            return self._fitting(links.take(inside))
        pairs = np.ones((len(nodes),) * 2, dtype=bool)
        sources, targets = np.nonzero(pairs if self.network.directed else np.triu(pairs))
        return self.allowed(self._near(Links.unweighted(nodes[sources], nodes[targets])))

    def at(self, nodes: Indices) -> Links:
        """The allowed links with an end among ``nodes``."""
        if self.candidates is not None:
            links = self.listing
            return links.take(np.isin(links.sources, nodes) | np.isin(links.targets, nodes))
        size, vicinity = self.network.node_count, self.rules.vicinity
        if vicinity:
            links = vicinity.around(nodes, self.capacity.funds)
        else:
            links = Links.unweighted(np.repeat(nodes, size), np.tile(np.arange(size), len(nodes)))
        if self.network.directed:
            links = Links.joined([links, links.reversed()])
        if vicinity:
            links = links.take(np.argsort(self.keys(links)))
        return self.allowed(links)

    def best(
        self, score: Score, reach: Floats | None = None, random: np.random.Generator | None = None
    ) -> Link | None:
        """The allowed link of highest ``score``, or None if no link is left.

        A tie goes to the nodes that come first in the network, or is drawn with ``random``.
        ``reach`` spares listing every link: none may score above the reach of both its ends.
        It must allow for the links' strengths, which ``rules.strength`` bounds.
        """
        if reach is None or self.candidates is not None:
            scores = scores_of(self.listing, score)
            return _among_tied(self.listing, scores, scores.max(initial=-np.inf), random)

        nodes = np.flatnonzero(self.has_room)
        leader, top = self._scan(nodes[np.argsort(-reach[nodes])], score, reach)
        if leader is None or self._samples:
            return leader

        nodes = nodes[reach[nodes] >= top - TIE * abs(top)]
        for block, over_limit in self._blocks(random.permutation(nodes) if random else nodes):
            if over_limit:
                break
            links = self.at(block)
            if link := _among_tied(links, score(links), top, random):
                return link
        return leader

    def draw(self, random: np.random.Generator) -> Link | None:
        """An allowed link at random."""
        if self.candidates is None:
            pairs = random.integers(self.network.node_count, size=(2, 256))
            if len(links := self.allowed(self._near(Links.unweighted(pairs[0], pairs[1])))):
                return links.at(0)
        level = np.zeros(self.network.node_count)
        return self.best(lambda links: np.zeros(len(links)), level, random)

    @property
    def _samples(self) -> bool:
        """Whether the near pairs are too many to go through, even in blocks."""
        vicinity = self.rules.vicinity
        return vicinity is not None and vicinity.size * self.network.node_count > _MOST_NEAR

    def _scan(self, nodes: Indices, score: Score, reach: Floats) -> tuple[Link | None, float]:
        """Return the best link at ``nodes``, and its score. The nodes come by falling ``reach``."""
        leader, top = None, -np.inf

        def improves(some: Indices) -> bool:
            nonlocal leader, top
            links = self.at(some)
            if not len(links) or (scores := score(links)).max() <= top:
                return False
            leader, top = links.at(int(scores.argmax())), float(scores.max())
            return True

        if self._samples:
            # The best short link is seldom at the nodes of highest reach, so look everywhere.
            sample = np.random.default_rng(0).permutation(nodes)
            for block, over_limit in self._blocks(sample):
                if over_limit:
                    break
                improves(block)
        over_limit = False
        for block, over_limit in self._blocks(nodes):
            if leader and (over_limit or reach[block[0]] <= top + TIE * abs(top)):
                break
            improves(block)
        # A scan that did not see every hopeful link goes on from the ends of its best one.
        climbs = self._samples or (over_limit and self.rules.strength.by_length)
        while climbs and leader and improves(np.array(leader[:2])):
            checkpoint()
        return leader, top

    def _near(self, links: Links) -> Links:
        return links.take(self.rules.vicinity.holds(links)) if self.rules.vicinity else links

    @cached_property
    def _barred_or_taken(self) -> Indices:
        barred = self.rules.barred_keys
        taken = np.sort(self.keys(Links.of(self.taken + self.reserved)))
        return np.insert(barred, np.searchsorted(barred, taken), taken)

    def _blocks(self, nodes: Indices) -> Iterator[tuple[Indices, bool]]:
        """Yield ``nodes`` in doubling blocks, each with whether the scan is over its limit."""
        vicinity, start = self.rules.vicinity, 0
        size = vicinity.size if vicinity else self.network.node_count
        thorough = (vicinity or self.rules.strength.by_length) and not self._samples
        most = _MOST_NEAR if thorough else _MOST_SCANNED
        while start < len(nodes):
            checkpoint()
            end = start + max(1, min(start, _BLOCK // size))
            yield nodes[start:end], start * size > most
            start = end


def scores_of(links: Links, score: Score, block: int = _SCORED) -> Floats:
    """Return ``score(links)``, computed for a ``block`` of links at a time to save memory."""
    if len(links) <= block:
        return score(links)
    scores = np.empty(len(links))
    for start in range(0, len(links), block):
        checkpoint()
        scores[start : start + block] = score(links.take(slice(start, start + block)))
    return scores


def _among_tied(
    links: Links, scores: Floats, top: float, random: np.random.Generator | None
) -> Link | None:
    tied = np.flatnonzero(scores >= top - TIE * abs(top))
    if not len(tied):
        return None
    return links.at(int(tied[0] if random is None else random.choice(tied)))
