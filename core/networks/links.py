"""Links by node position, singly and in bulk, and the matrices they make."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy.sparse import csr_array

from ..support.arrays import Floats, Indices, Mask, Sparse

# A larger weight would overflow once it is squared and summed.
MAX_WEIGHT = 1e100


class Link(NamedTuple):
    """A link between two positions in ``Network.nodes``. If directed, the target listens."""

    source: int
    target: int
    weight: float = 1.0


@dataclass(frozen=True, eq=False)
class Links:
    """Many links, as parallel arrays. A weight is a strength; a cost is what a budget pays."""

    sources: Indices
    targets: Indices
    weights: Floats
    costs: Floats | None = None

    @classmethod
    def of(cls, links: Iterable[Link]) -> Self:
        table = np.array(list(links), dtype=float).reshape(-1, 3)
        return cls(table[:, 0].astype(np.intp), table[:, 1].astype(np.intp), table[:, 2])

    @classmethod
    def unweighted(cls, sources: Indices, targets: Indices) -> Self:
        return cls(sources, targets, np.ones(len(sources)))

    @classmethod
    def joined(cls, parts: Sequence["Links"]) -> Self:
        """Concatenate ``parts``. The result has costs only if each part has them."""
        costs = [part.costs for part in parts if part.costs is not None]
        return cls(
            np.concatenate([part.sources for part in parts]),
            np.concatenate([part.targets for part in parts]),
            np.concatenate([part.weights for part in parts]),
            np.concatenate(costs) if len(costs) == len(parts) else None,
        )

    @property
    def known_costs(self) -> Floats:
        """The costs of links that have been priced, as all are under a budget."""
        assert self.costs is not None
        return self.costs

    def __len__(self) -> int:
        return len(self.sources)

    def __iter__(self) -> Iterator[Link]:
        return map(Link, self.sources.tolist(), self.targets.tolist(), self.weights.tolist())

    def at(self, position: int) -> Link:
        return Link(
            int(self.sources[position]), int(self.targets[position]), float(self.weights[position])
        )

    def take(self, which: Mask | Indices | slice) -> "Links":
        costs = None if self.costs is None else self.costs[which]
        return Links(self.sources[which], self.targets[which], self.weights[which], costs)

    def reversed(self) -> "Links":
        return Links(self.targets, self.sources, self.weights, self.costs)

    def keys(self, size: int, directed: bool) -> Indices:
        """One integer a link, equal exactly for links that join the same nodes the same way."""
        first, second = self.sources.astype(np.int64), self.targets.astype(np.int64)
        if not directed:
            first, second = np.minimum(first, second), np.maximum(first, second)
        return first * size + second

    def adjacency(self, size: int, directed: bool) -> Sparse:
        arcs = self if directed else Links.joined([self, self.reversed()])
        return csr_array((arcs.weights, (arcs.sources, arcs.targets)), shape=(size, size))

    def laplacian(self, size: int, directed: bool) -> Sparse:
        """Q = D_in − Aᵀ of these links alone, which is the ΔQ that adding them makes."""
        arcs = self if directed else Links.joined([self, self.reversed()])
        rows, columns = np.tile(arcs.targets, 2), np.concatenate([arcs.targets, arcs.sources])
        entries = np.concatenate([arcs.weights, -arcs.weights])
        return csr_array((entries, (rows, columns)), shape=(size, size))

    def dense_laplacian(self, size: int) -> Floats:
        """The undirected Laplacian as an array, without the cost of a sparse matrix on the way."""
        listed = np.bincount(self.keys(size, directed=True), self.weights, size * size)
        adjacency = listed.reshape(size, size) + listed.reshape(size, size).T
        return np.asarray(np.diag(adjacency.sum(axis=0)) - adjacency)


def laplacian_of(adjacency: Sparse) -> Sparse:
    """Q = D_in − Aᵀ, where A[i, j] is the weight with which j listens to i."""
    size = adjacency.shape[0]
    degrees, steps = np.bincount(adjacency.indices, adjacency.data, size), np.arange(size + 1)
    return csr_array(csr_array((degrees, steps[:-1], steps), shape=(size, size)) - adjacency.T)
