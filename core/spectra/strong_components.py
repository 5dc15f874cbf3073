"""The parts of a network that cannot hear one another, which is what makes μ zero."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ..networks.links import Links
from ..support.arrays import Floats, Indices, Mask, Sparse


@dataclass(frozen=True, eq=False)
class StrongComponents:
    """The (strong) components. A root is one that listens to no other; undirected, all are.

    Each root gives Q one zero eigenvalue, so μ > 0 exactly when there is one root.
    """

    label: Indices
    is_root: Mask

    @classmethod
    def of(cls, adjacency: Sparse) -> "StrongComponents":
        count, label = connected_components(adjacency, connection="strong")
        is_root = np.ones(count, dtype=bool)
        if count > 1:
            entries = adjacency.tocoo()
            is_root[label[entries.col[label[entries.row] != label[entries.col]]]] = False
        return cls(label, is_root)

    @cached_property
    def sizes(self) -> Indices:
        return np.bincount(self.label)

    @property
    def root_count(self) -> int:
        return int(self.is_root.sum())

    def blocks(self, links: Links) -> Iterator[tuple[int, Indices, Links]]:
        """Yield each part of several nodes: its label, its nodes, and its links numbered in it."""
        order, ends = np.argsort(self.label, kind="stable"), np.cumsum(self.sizes)
        starts = ends - self.sizes
        local = np.argsort(order) - starts[self.label]
        inner = links.take(self.label[links.sources] == self.label[links.targets])
        inner = inner.take(np.argsort(self.label[inner.sources], kind="stable"))
        cuts = np.searchsorted(self.label[inner.sources], np.arange(len(self.sizes) + 1))
        for part in np.flatnonzero(self.sizes > 1).tolist():
            own = inner.take(slice(cuts[part], cuts[part + 1]))
            nodes = order[starts[part] : ends[part]]
            yield part, nodes, Links(local[own.sources], local[own.targets], own.weights)

    def centred(self, rows: Floats) -> Floats:
        """Return each row less its mean on every part, which removes the undirected null space."""
        if len(self.sizes) == 1:
            return np.asarray(rows - rows.mean(axis=-1, keepdims=True))
        return np.asarray(rows - (self._averager @ rows.T).T[..., self.label])

    @cached_property
    def _averager(self) -> Sparse:
        """The matrix that takes a vector to its mean on each part."""
        return csr_array((1 / self.sizes[self.label], (self.label, np.arange(len(self.label)))))
