"""Strategies that join the two least central nodes."""

from collections.abc import Callable, Iterator

import numpy as np

from ..networks.links import Link
from ..networks.network import Network
from ..spectra.perron import eigenvector_centrality
from ..support.arrays import Floats
from ..support.worker import in_worker
from .base import Pick, Strategy, Turn

# Betweenness costs nodes × links a step, which at this product is several seconds.
_BETWEENNESS_WORK = 100_000_000


def _least_product(centrality_of: Callable[[Network], Floats]) -> Pick:
    """Make a pick of the allowed link whose ends have the least product of centralities."""

    def pick(turn: Turn) -> Link | None:
        centrality = centrality_of(turn.state.network)
        # Lifting zeros a little makes the other end decide between products of zero.
        least = centrality[centrality > 0].min(initial=1.0)
        centrality = np.maximum(centrality, 1e-12 * least)
        return turn.pool.best(
            lambda links: -centrality[links.sources] * centrality[links.targets],
            reach=-centrality * centrality.min(),
        )

    return pick


def _betweenness(network: Network) -> Floats:
    """Count the shortest paths, measured in links, that run through each node."""
    graph = network.node_count, [link[:2] for link in network.links]
    # rustworkx holds the interpreter while it works, which would freeze the page and ignore a stop.
    slow = _is_slow(network)
    counts = in_worker(_path_counts, *graph, heeds_stop=False) if slow else _path_counts(*graph)
    return np.concatenate(list(counts))


def _path_counts(size: int, pairs: list[tuple[int, int]]) -> Iterator[Floats]:
    """Yield the betweenness of all nodes, as one array."""
    import rustworkx  # only this strategy pays for the import

    graph: rustworkx.PyGraph[int, None] = rustworkx.PyGraph()
    graph.add_nodes_from(range(size))
    graph.add_edges_from_no_data(pairs)
    found = rustworkx.graph_betweenness_centrality(graph, normalized=False, parallel_threshold=500)
    yield np.array([found[node] for node in range(size)])


def _is_slow(network: Network) -> bool:
    return network.node_count * network.link_count > _BETWEENNESS_WORK / 40


def _too_large_for_betweenness(network: Network) -> str | None:
    work = network.node_count * network.link_count
    if work <= _BETWEENNESS_WORK:
        return None
    return (
        f"betweenness takes at most {_BETWEENNESS_WORK:,} nodes × links, and this network has "
        f"{work:,}; use degree or fiedler"
    )


DEGREE = Strategy(
    name="degree",
    title="Lowest degree",
    summary="Joins the two nodes with the smallest product of degrees.",
    kind="undirected",
    pick=_least_product(lambda network: network.degrees),
    joins_parts_first=False,
)

EIGENVECTOR = Strategy(
    name="eigenvector",
    title="Lowest eigenvector centrality",
    summary="Joins the two nodes with the smallest product of eigenvector centralities.",
    kind="undirected",
    pick=_least_product(eigenvector_centrality),
    joins_parts_first=False,
)

BETWEENNESS = Strategy(
    name="betweenness",
    title="Lowest betweenness",
    summary="Joins the two nodes with the smallest product of betweenness centralities.",
    kind="undirected",
    pick=_least_product(_betweenness),
    joins_parts_first=False,
    obstacle=_too_large_for_betweenness,
    is_slow=_is_slow,
)
