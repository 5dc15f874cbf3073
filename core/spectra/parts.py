"""The parts of a network that cannot hear one another, which is what makes μ zero."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ..arrays import Floats, Indices, Mask, Sparse


@dataclass(frozen=True, eq=False)
class Parts:
    """The (strong) components. A root is one that listens to no other; undirected, all are.

    Each root gives Q one zero eigenvalue, so μ > 0 exactly when there is one root.
    """

    label: Indices
    is_root: Mask

    @classmethod
    def of(cls, adjacency: Sparse) -> "Parts":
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

    def centred(self, rows: Floats) -> Floats:
        """Each row less its mean on every part: free of the undirected null space."""
        if len(self.sizes) == 1:
            return np.asarray(rows - rows.mean(axis=-1, keepdims=True))
        return np.asarray(rows - (self._averager @ rows.T).T[..., self.label])

    @cached_property
    def _averager(self) -> Sparse:
        return csr_array((1 / self.sizes[self.label], (self.label, np.arange(len(self.label)))))
