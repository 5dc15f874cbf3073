"""Strategies that join the two least central nodes."""

from collections.abc import Callable

import numpy as np

from ..networks.links import Link
from ..networks.network import Network
from ..spectra.perron import eigenvector_centrality
from ..support.arrays import Floats
from ..support.monitor import checkpoint
from .base import Pick, Strategy, Turn
from .betweenness import betweenness, betweenness_apart

# Betweenness costs nodes × links a step, which at this product is several seconds.
_BETWEENNESS_WORK = 100_000_000


def _least_product(centrality_of: Callable[[Network], Floats]) -> Pick:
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
    size, pairs = network.node_count, [link[:2] for link in network.links]
    apart = betweenness_apart(size, pairs, checkpoint) if _is_slow(network) else None
    return np.array(apart or betweenness(size, pairs))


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
