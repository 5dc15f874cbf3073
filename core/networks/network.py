"""A cleaned network, ready to be worked on."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from ..support.arrays import Floats, Mask, Sparse
from .links import Link, Links, laplacian_of

Coordinates: TypeAlias = Literal["degrees", "plane"]
# One column of values for each attribute, with None where a node or link lacks it.
Attributes: TypeAlias = Mapping[str, Sequence[object]]


@dataclass(frozen=True, eq=False, kw_only=True)
class Network:
    """Nodes and links without self-loops or repeats, and notes on how they came to be.

    ``read_network`` returns one, and every function that takes a network accepts it.

    Attributes
    ----------
    nodes : tuple
        The nodes: text for a file, and the caller's own objects for a graph.
    adjacency : scipy.sparse.csr_array
        ``adjacency[i, j]`` is the weight of the link from ``nodes[i]`` to ``nodes[j]``. It is
        symmetric unless ``directed``, and holds ones unless ``weighted``.
    directed, weighted : bool
    inverted : bool
        Whether the source gave lengths, times or reactances, whose reciprocals are the weights.
    name : str
    labels : tuple of str, or None
        The text to show for each node.
    positions : numpy.ndarray or None
        One (x, y) or (longitude, latitude) row a node, as given; NaN for a node without a place.
    coordinates : {"degrees", "plane", None}
        What the positions measure. None if they only serve to draw the network.
    crs : str or None
        The reference system of the positions, if one other than WGS 84 was named.
    plane_assumed : bool
        Whether the positions count as a plane only because nothing says what they are.
    node_attributes, link_attributes : mapping of str to list
        The source's own data, in the order of ``nodes`` and ``links``; None where one lacks it.
    graph_attributes : mapping
    ignored_weights : numpy.ndarray or None
        The weight that the source gave each of ``links``, if weights were not used.
    notes : tuple of str
        Every guess and every change that was made on the way in.
    input_nodes, input_links : int
        The counts before smaller components were left out.

    Examples
    --------
    >>> import fiedlerlab as fl
    >>> network = fl.read_network("example:karate")
    >>> network.node_count, network.link_count, network.directed
    (34, 78, False)
    >>> network.notes
    ('ignored the weights; pass weighted=True to use them',)
    >>> network.node_attributes["club"][0]
    'Mr. Hi'
    """

    nodes: tuple[Hashable, ...] = field(repr=False)
    adjacency: Sparse = field(repr=False)
    directed: bool
    weighted: bool = False
    inverted: bool = False
    name: str = "network"
    labels: tuple[str, ...] | None = field(default=None, repr=False)
    positions: Floats | None = field(default=None, repr=False)
    coordinates: Coordinates | None = None
    crs: str | None = None
    plane_assumed: bool = False
    node_attributes: Attributes = field(default_factory=dict, repr=False)
    link_attributes: Attributes = field(default_factory=dict, repr=False)
    graph_attributes: Mapping[str, object] = field(default_factory=dict, repr=False)
    ignored_weights: Floats | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    input_nodes: int
    input_links: int

    def __post_init__(self) -> None:
        # A copy by ``dataclasses.replace`` may have other links than these columns describe.
        ignored, count = self.ignored_weights, self.link_count
        if ignored is not None and (self.weighted or len(ignored) != count):
            object.__setattr__(self, "ignored_weights", None)
        # A file's columns stay packed until they are looked up, so their shared rows are counted.
        rows = getattr(self.link_attributes, "rows", None)
        columns = self.link_attributes.values() if rows is None else [rows]
        if any(len(column) != count for column in columns):
            object.__setattr__(self, "link_attributes", {})

    def __setstate__(self, state: dict[str, object]) -> None:
        # A network that release 0.1 pickled has no attributes.
        self.__dict__.update(node_attributes={}, link_attributes={}, graph_attributes={})
        self.__dict__.update(state)

    @property
    def node_count(self) -> int:
        return len(self.nodes)

    @property
    def link_count(self) -> int:
        return self.adjacency.nnz if self.directed else self.adjacency.nnz // 2

    @property
    def placed(self) -> int:
        """How many nodes have coordinates."""
        if self.positions is None or self.coordinates is None:
            return 0
        return int(np.isfinite(self.positions).all(axis=1).sum())

    @cached_property
    def laplacian(self) -> Sparse:
        """Q = D_in − Aᵀ."""
        return laplacian_of(self.adjacency)

    def dense_laplacian(self) -> Floats:
        """Q as an array, for small networks."""
        return np.diag(self.degrees) - self.adjacency.toarray().T

    @cached_property
    def degrees(self) -> Floats:
        """The weight that each node listens to: its in-degree, if directed."""
        return np.bincount(self.adjacency.indices, self.adjacency.data, self.node_count).astype(
            float
        )

    @cached_property
    def links(self) -> Links:
        """Every link once, by node position."""
        sources = np.repeat(np.arange(self.node_count), np.diff(self.adjacency.indptr))
        arcs = Links(sources, self.adjacency.indices.astype(np.intp), self.adjacency.data)
        return arcs if self.directed else arcs.take(arcs.sources < arcs.targets)

    def label(self, position: int) -> str:
        """The text to show for a node."""
        return self.labels[position] if self.labels else str(self.nodes[position])

    def distinct_label(self, position: int) -> str:
        """The node's label, followed by its id if another node has the same label."""
        label = self.label(position)
        return f"{label} ({self.nodes[position]})" if label in self._shared_labels else label

    @cached_property
    def _shared_labels(self) -> set[str]:
        return {label for label, uses in Counter(self.labels or ()).items() if uses > 1}

    def has_links(self, links: Links) -> Mask:
        """Which of ``links`` the network has already."""
        if not len(links):  # SciPy answers an empty look-up with a matrix
            return np.zeros(0, dtype=bool)
        return np.asarray(self.adjacency[links.sources, links.targets] != 0)

    def with_links(self, links: Iterable[Link]) -> "Network":
        """This network with ``links`` added. One that exists already gains the new weight."""
        added = Links.of(links)
        return replace(
            self,
            adjacency=self.adjacency + added.adjacency(self.node_count, self.directed),
            weighted=self.weighted or bool(((added.weights != 1) | self.has_links(added)).any()),
            link_attributes={},
            ignored_weights=None,
        )
