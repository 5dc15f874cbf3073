"""NetworkX graphs and adjacency matrices as networks."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from scipy.sparse import coo_array, issparse

from ..errors import InputError, Message, Remedy
from .cleaning import Component, RawNetwork, clean
from .links import Link, Links
from .network import Network

if TYPE_CHECKING:
    import networkx as nx
    from scipy.sparse import sparray, spmatrix

NetworkLike: TypeAlias = "Network | nx.Graph[Any] | sparray | spmatrix | np.ndarray[Any, Any]"


def as_network(
    source: NetworkLike,
    *,
    directed: bool | None = None,
    weighted: bool | None = None,
    component: Component | None = None,
) -> Network:
    """Clean ``source``. A ``Network`` stays as it was read, but for the options that are set."""
    if isinstance(source, Network):
        return _recleaned(source, directed, weighted, component)
    if hasattr(source, "is_directed"):
        raw = raw_from_graph(source)
    elif issparse(source) or isinstance(source, np.ndarray | list):
        raw = _raw_from_matrix(source)
    else:
        raise InputError(
            f"A {type(source).__name__} is no network. Pass a NetworkX graph, an adjacency "
            "matrix, or what read_network returns for a file."
        )
    return clean(
        redirected(raw, directed), weighted=bool(weighted), component=component or "largest"
    )


def redirected(raw: RawNetwork, directed: bool | None) -> RawNetwork:
    """Overrule the direction: an undirected link becomes a link each way."""
    if directed is None or directed == raw.directed:
        return raw
    links = Links.joined([raw.links, raw.links.reversed()]) if directed else raw.links
    return replace(raw, links=links, directed=directed)


def raw_from_graph(graph: Any) -> RawNetwork:
    """The nodes and links of a NetworkX graph."""
    position = {node: index for index, node in enumerate(graph)}
    links = Links.of(
        Link(position[source], position[target], _number(weight))
        for source, target, weight in graph.edges(data="weight", default=1.0)
    )
    name = str(graph.name or "the graph")
    return RawNetwork(name=name, nodes=list(position), links=links, directed=graph.is_directed())


def _number(weight: Any) -> float:
    """NaN for what is no number: cleaning refuses it only if weights are used."""
    try:
        return float(weight)
    except (TypeError, ValueError):
        return float("nan")


def _raw_from_matrix(source: Any) -> RawNetwork:
    try:
        if np.iscomplexobj(source):
            raise TypeError("it is complex")
        entries: Any = source if issparse(source) else np.array(source, float)
        matrix = coo_array(entries).astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"An adjacency matrix must hold real numbers: {error}.") from error
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"An adjacency matrix must be square; this one has shape {matrix.shape}.")
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    if not (np.isfinite(matrix.data) & (matrix.data > 0)).all():
        raise InputError("An adjacency matrix may hold no negative, infinite or missing entry.")
    # Rounding in the caller's arithmetic must not turn a symmetric matrix into a directed network.
    directed = bool((abs(matrix - matrix.T) > 1e-12 * (matrix + matrix.T)).sum())
    links = Links(matrix.row.astype(np.intp), matrix.col.astype(np.intp), matrix.data)
    if not directed:
        links = links.take(links.sources <= links.targets)
    nodes = range(matrix.shape[0])
    return RawNetwork(name="the matrix", nodes=nodes, links=links, directed=directed)


def _ignored_weights(network: Network) -> bool:
    return any(Remedy("weighted", True) in Message(note).remedies for note in network.notes)


def _recleaned(
    network: Network, directed: bool | None, weighted: bool | None, component: Component | None
) -> Network:
    if weighted and _ignored_weights(network) and not network.weighted:
        raise InputError(f"{network.name} was read without weights; read it with weighted=True.")
    if component == "all" and network.input_nodes > network.node_count:
        raise InputError(
            f"{network.name} was cut to its largest component; read it with component='all'."
        )
    weighted = network.weighted if weighted is None else weighted
    if directed in (None, network.directed) and weighted == network.weighted and not component:
        return network
    raw = RawNetwork(
        name=network.name,
        nodes=network.nodes,
        links=network.links,
        directed=network.directed,
        labels=network.labels,
        positions=network.positions,
        coordinates=network.coordinates,
        notes=network.notes,
    )
    cleaned = clean(redirected(raw, directed), weighted=weighted, component=component or "all")
    return replace(cleaned, input_nodes=network.input_nodes, input_links=network.input_links)
