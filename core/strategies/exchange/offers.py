"""The links that a search may choose from, numbered so that a set is an array of numbers."""

from dataclasses import replace

import numpy as np

from ...constraints.pool import Pool
from ...networks.links import Link, Links
from ...support.arrays import Indices


class Offers:
    """The links that ``pool`` allows among ascending ``nodes``, for a set of ``places`` links.

    ``links`` and ``capacity`` refer to a node by its position in ``nodes``. The last link has
    weight 0 and the number ``empty``; it fills the places that a set leaves free.
    """

    def __init__(self, pool: Pool, nodes: Indices, places: int) -> None:
        self._nodes, size, room = nodes, len(nodes), pool.capacity.room
        listing, node = self._by_position(pool.between(nodes)), np.zeros(1, dtype=np.intp)
        self.links = Links.joined([listing, Links(node, node, np.zeros(1), np.zeros(1))])
        self.empty, self.places = len(listing), min(places, len(listing))
        self.capacity = replace(pool.capacity, room=None if room is None else room[nodes])
        self.numbers = np.full((size, size), self.empty, dtype=np.int32)
        self.numbers[listing.sources, listing.targets] = np.arange(len(listing))
        self.numbers[listing.targets, listing.sources] = np.arange(len(listing))

    def numbered(self, links: list[Link]) -> Indices:
        """Return the numbers of the network's ``links``, and ``empty`` for each place left."""
        own = self._by_position(Links.of(links))
        free = np.full(self.places - len(links), self.empty)
        return np.concatenate([self.numbers[own.sources, own.targets], free])

    def named(self, numbers: Indices) -> list[Link]:
        """Return the network's links that have these numbers."""
        own, nodes = self.links.take(numbers[numbers != self.empty]), self._nodes
        return list(Links(nodes[own.sources], nodes[own.targets], own.weights))

    def around(self, nodes: Indices) -> tuple[Indices, Links]:
        """Return the numbers and links from each of ``nodes`` to every node, a row for each."""
        numbers, costs = self.numbers[nodes], self.links.costs
        return numbers, Links(
            nodes[:, None],
            np.arange(len(self.numbers)),
            self.links.weights.take(numbers),
            None if costs is None else costs.take(numbers),
        )

    def _by_position(self, links: Links) -> Links:
        sources, targets = np.searchsorted(self._nodes, [links.sources, links.targets])
        return replace(links, sources=sources, targets=targets)
