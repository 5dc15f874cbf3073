"""A cleaned network, ready to be worked on."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array, triu

from .arrays import Floats, Sparse
from .links import Link, Links, laplacian_of


@dataclass(frozen=True, eq=False, kw_only=True)
class Network:
    """Nodes and links without self-loops or repeats, and notes on how they came to be.

    ``adjacency[i, j]`` is the weight of the link from ``nodes[i]`` to ``nodes[j]``. It is
    symmetric unless ``directed``, and holds ones unless ``weighted``.
    """

    nodes: tuple[Hashable, ...] = field(repr=False)
    adjacency: Sparse = field(repr=False)
    directed: bool
    weighted: bool = False
    name: str = "network"
    labels: tuple[str, ...] | None = field(default=None, repr=False)
    # One (x, y) row a node, y upwards; NaN where the source gave none.
    positions: Floats | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    # The counts before the component was cut.
    input_nodes: int
    input_links: int

    @property
    def node_count(self) -> int:
        return len(self.nodes)

    @property
    def link_count(self) -> int:
        return self.adjacency.nnz if self.directed else self.adjacency.nnz // 2

    @cached_property
    def laplacian(self) -> Sparse:
        """Q = D_in − Aᵀ."""
        return laplacian_of(self.adjacency)

    @cached_property
    def degrees(self) -> Floats:
        """The weight that each node listens to: its in-degree, if directed."""
        return np.asarray(self.adjacency.sum(axis=0), dtype=float)

    @cached_property
    def links(self) -> Links:
        """Every link once, by node position."""
        entries = (self.adjacency if self.directed else triu(self.adjacency)).tocoo()
        return Links(entries.row.astype(np.intp), entries.col.astype(np.intp), entries.data)

    def label(self, position: int) -> str:
        """The text to show for a node."""
        return self.labels[position] if self.labels else str(self.nodes[position])

    def with_links(self, links: Iterable[Link]) -> "Network":
        """This network with absent ``links`` added."""
        added = Links.of(links)
        return replace(
            self,
            adjacency=csr_array(self.adjacency + added.adjacency(self.node_count, self.directed)),
            weighted=self.weighted or bool((added.weights != 1).any()),
        )
