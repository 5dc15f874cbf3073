"""The pairs of nodes that are near enough to link, by length and by hops.

They are found with a k-d tree or a breadth-first search, and never by trying every pair.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array, eye_array
from scipy.spatial import KDTree

from ..networks.geometry import Ruler
from ..networks.links import Links
from ..networks.network import Network
from ..support.arrays import Indices, Mask, Sparse
from ..support.monitor import checkpoint
from .capacity import SLACK

_PAIRS_A_BLOCK, _SAMPLE = 500_000, 200


class Vicinity:
    """The pairs at most ``length`` apart and at most ``hops`` apart. Either may be None."""

    def __init__(self, network: Network, length: float | None, hops: int | None) -> None:
        self._network, self._length, self._hops = network, length, hops
        self._ruler = Ruler(network)

    def is_short(self, links: Links) -> Mask:
        if self._length is None:
            return np.ones(len(links), dtype=bool)
        return self._ruler.lengths(links) <= self._length * (1 + SLACK)

    def holds(self, links: Links) -> Mask:
        """Which of ``links`` join nodes that are near enough."""
        near = self.is_short(links)
        if self._hops is not None:
            for block in self.blocks(np.unique(links.sources)):
                asked = np.flatnonzero((block[0] <= links.sources) & (links.sources <= block[-1]))
                rows = np.searchsorted(block, links.sources[asked])
                near[asked] &= self._within_hops(block)[rows, links.targets[asked]]
        return near

    def around(self, nodes: Indices, affordable: float | None = None) -> Links:
        """A link from each of ``nodes`` to each node near it, and perhaps to itself.

        Links longer than ``affordable`` may be left out.
        """
        if self._hops is not None:
            rows, targets = self._within_hops(nodes).nonzero()
        else:
            assert self._length is not None
            length = self._length if affordable is None else min(self._length, affordable)
            nodes = nodes[np.isfinite(self._ruler.points[nodes, 0])]
            placed, tree = self._tree
            radius = self._ruler.chord(max(length, 0.0)) * (1 + 1e-9)
            found = KDTree(self._ruler.points[nodes]).sparse_distance_matrix(
                tree, radius, output_type="ndarray"
            )
            rows, targets = found["i"], placed[found["j"]]
        links = Links.unweighted(nodes[rows], targets.astype(np.intp))
        return links.take(self.is_short(links))

    def blocks(self, nodes: Indices) -> Iterator[Indices]:
        """``nodes`` in blocks whose vicinities together fit in memory."""
        step = max(1, _PAIRS_A_BLOCK // self.size)
        for start in range(0, len(nodes), step):
            checkpoint()
            yield nodes[start : start + step]

    @cached_property
    def size(self) -> int:
        """About how many nodes are looked at around each one, judged from an even sample."""
        count = self._network.node_count
        sample = np.unique(np.linspace(0, count - 1, _SAMPLE).astype(np.intp))
        if self._hops is not None:
            return 1 + self._within_hops(sample).nnz // len(sample)
        assert self._length is not None
        points = self._tree[1].data[:: max(1, self._tree[1].n // _SAMPLE)]
        radius = self._ruler.chord(self._length)
        found = self._tree[1].query_ball_point(points, radius, return_length=True)
        return 1 + int(np.sum(found)) // max(1, len(points))

    def listing(self, most: int) -> Links | None:
        """Each near pair once, the earlier node first; None if there are more than ``most``."""
        count, found, total = self._network.node_count, [], 0
        if self._hops is None and count * self.size > 4 * most:
            return None
        for block in self.blocks(np.arange(count)):
            links = self.around(block)
            found.append(links.take(links.sources < links.targets))
            if (total := total + len(found[-1])) > most:
                return None
        return Links.joined(found)

    @cached_property
    def _tree(self) -> tuple[Indices, KDTree]:
        placed = np.flatnonzero(np.isfinite(self._ruler.points[:, 0]))
        return placed, KDTree(self._ruler.points[placed])

    @cached_property
    def _one_hop(self) -> Sparse:
        adjacency = self._network.adjacency
        return csr_array(adjacency + adjacency.T + eye_array(adjacency.shape[0])).astype(bool)

    def _within_hops(self, nodes: Indices) -> Sparse:
        reached = self._one_hop[nodes]
        for _ in range((self._hops or 1) - 1):
            before, reached = reached.nnz, reached @ self._one_hop
            if reached.nnz == before:
                break
        return reached
