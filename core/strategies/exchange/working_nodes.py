"""Which nodes of a large network a round of the search works on."""

import numpy as np

from ...constraints.pool import Pool, scores_of
from ...networks.links import Links
from ...networks.network import Network
from ...spectra.undirected.davidson import Eigenpairs
from ...support.arrays import Floats, Indices
from ..smooth.shortlist import links_in_view

# The shares of the nodes that served well in earlier rounds, that lie near the links in play, and
# that are hubs. The rest are drawn by how far a link there would lower the energy, to a power.
_PROVEN, _NEAR, _HUBS, _POWER = 0.3, 0.35, 0.1, 1.5


def working_nodes(
    network: Network,
    pool: Pool,
    links: Links,
    modes: Eigenpairs,
    shift: float,
    merits: Floats,
    count: int,
    random: np.random.Generator,
) -> Indices:
    """Return the ends of ``links`` and up to ``count`` nodes where they might go, ascending.

    ``network`` has those links, and ``modes`` are its slowest. ``merits`` is positive at the nodes
    that good sets have used. Where the pool lists its links, nodes come with a partner each.
    """
    ends = np.union1d(links.sources, links.targets)
    inverses = 1 / (modes.values - shift)
    powers, local = np.array([inverses, inverses**2]), _local_resistances(network)
    resistances = 1 / np.median(links.weights) + 2 * local
    once, twice = powers @ modes.vectors**2
    falls = pool.has_room * twice / (resistances + once)
    near = _wandered(network, ends, resistances**-2, 4 * count, random)
    proven = np.argsort(-merits)[: np.count_nonzero(merits)]
    groups: list[tuple[Indices, float]] = [(proven, _PROVEN)]

    if pool.offers_all_pairs:
        hubs = _drawn(pool.has_room * (local.min() / local) ** 4, count, random)
        outstanding = _drawn(falls**_POWER, 2 * count, random)
        groups += [(near[pool.has_room[near]], _NEAR), (hubs, _HUBS), (outstanding, 1.0)]
    else:
        by_node, funds = np.ascontiguousarray(modes.vectors.T), pool.capacity.funds
        # One round favours the links that gain most, and another those that gain most per cost.
        base_cost = (funds or 0.0) * 50 ** -random.random()

        def appeal(some: Links) -> Floats:
            gaps = by_node.take(some.sources, axis=0) - by_node.take(some.targets, axis=0)
            once, twice = powers @ (gaps**2).T
            gains = twice / (1 / some.weights + local[some.sources] + local[some.targets] + once)
            gains *= random.lognormal(0, 0.3, len(some))
            return np.asarray(gains / (some.known_costs + base_cost) if funds else gains)

        offered = links_in_view(pool, falls, random)
        falls, partners = _best_at_each_node(offered, scores_of(offered, appeal), len(falls))
        near = random.permutation(np.concatenate([ends, near]))
        outstanding = _drawn(falls**_POWER, 2 * count, random)
        for group, share in ((near[falls[near] > 0], _NEAR), (outstanding, 1.0)):
            groups.append((np.column_stack([group, partners[group]]).ravel(), share))

    nodes = ends
    for group, share in groups:
        distinct = group[np.sort(np.unique(group, return_index=True)[1])]
        nodes = np.append(nodes, distinct[~np.isin(distinct, nodes)][: int(share * count)])
    return np.sort(nodes[: len(ends) + count])


def _local_resistances(network: Network) -> Floats:
    """Estimate the resistance from each node to the nodes two links away, as if on a tree."""
    links, degrees, size = network.links, network.degrees, network.node_count
    conductances = np.zeros(size)
    for side in (links, links.reversed()):
        in_series = side.weights * (1 - side.weights / degrees[side.targets])
        conductances += np.bincount(side.sources, in_series, size)
    # The centre of a star and a lone node have no nodes two links away.
    return np.asarray(1 / np.maximum(conductances, 0.2 * degrees + 1e-9 * degrees.max()))


def _wandered(
    network: Network, starts: Indices, odds: Floats, count: int, random: np.random.Generator
) -> Indices:
    """Return where ``count`` random walks from ``starts`` end, stepping to nodes by their ``odds``.

    Most walks are short, and a few go far enough to matter on a large map.
    """
    pointers, neighbours = network.adjacency.indptr, network.adjacency.indices
    running = np.concatenate([[0], np.cumsum(odds[neighbours])])
    nodes = np.resize(random.permutation(starts), count)
    longest = 0.3 * network.node_count**0.5
    lengths = longest ** (random.random(count) ** 2)
    for step in range(int(longest)):
        first, last = pointers[nodes], pointers[nodes + 1]
        drawn = np.searchsorted(running, random.uniform(running[first], running[last])) - 1
        nodes = np.where(step + 0.5 < lengths, neighbours[np.clip(drawn, first, last - 1)], nodes)
    return nodes


def _best_at_each_node(links: Links, scores: Floats, size: int) -> tuple[Floats, Indices]:
    """Return the highest score of a link at each node, and the other end of that link."""
    top, partners = np.zeros(size), np.arange(size)
    for side in (links, links.reversed()):
        np.maximum.at(top, side.sources, scores)
        best = scores == top[side.sources]
        partners[side.sources[best]] = side.targets[best]
    return top, partners


def _drawn(odds: Floats, count: int, random: np.random.Generator) -> Indices:
    """Draw up to ``count`` different positions with these ``odds``, and return them in turn."""
    possible = np.flatnonzero(odds > 1e-100 * odds.max())
    waits = random.exponential(size=len(possible)) * (odds.max() / odds[possible])
    return possible[np.argsort(waits)[:count]]
