"""Which nodes of a large network a round of the search works on."""

import numpy as np

from ...constraints.pool import Pool, scores_of
from ...networks.links import Links
from ...networks.network import Network
from ...spectra.undirected.davidson import Eigenpairs
from ...support.arrays import Floats, Indices
from ..smooth.shortlist import links_in_view

_NEAR, _HUBS, _POWER, _FAR, _STEER = 0.45, 0.04, 2.0, 0.3, 2.0


def working_nodes(
    network: Network,
    pool: Pool,
    links: Links,
    modes: Eigenpairs,
    shift: float,
    count: int,
    random: np.random.Generator,
) -> Indices:
    """Return the ends of ``links`` and about ``count`` nodes where a link might go instead."""
    ends = np.union1d(links.sources, links.targets)
    inverses = 1 / (modes.values - shift)
    powers, local = np.array([inverses, inverses**2]), _local_resistances(network)
    weight = float(np.median(links.weights))
    once, twice = powers @ modes.vectors**2
    odds = (twice / (1 / weight + 2 * local + once)) ** _POWER
    free = pool.has_room.copy()
    free[ends] = False
    near = _wandered(network, ends, 1 / (1 / weight + 2 * local), 4 * count, random)
    if pool.offers_all_pairs:
        hubs, outstanding = (_drawn(free * each, count, random) for each in (local**-4, odds))
        groups = [(near[free[near]], _NEAR), (hubs, _HUBS), (outstanding, 1.0)]
    else:
        some = links_in_view(pool, odds, random)
        by_node, funds = np.ascontiguousarray(modes.vectors.T), pool.capacity.funds
        place_price = (funds or 0.0) * 50 ** -random.random()

        def appeal(links: Links) -> Floats:
            gaps = by_node.take(links.sources, axis=0) - by_node.take(links.targets, axis=0)
            once, twice = powers @ (gaps**2).T
            falls = twice / (1 / links.weights + local[links.sources] + local[links.targets] + once)
            falls *= random.lognormal(0, 0.3, len(links))
            return np.asarray(falls / (links.known_costs + place_price) if funds else falls)

        odds, partners = _best_at_each_node(some, scores_of(some, appeal), len(free))
        near = random.permutation(np.concatenate([ends, near]))
        groups = [
            (np.column_stack([each, partners[each]]).ravel(), share)
            for each, share in [
                (near[odds[near] > 0], _NEAR),
                (_drawn(odds**_POWER, count, random), 1.0),
            ]
        ]
    nodes = ends
    for group, share in groups:
        fresh = group[np.sort(np.unique(group, return_index=True)[1])]
        nodes = np.append(nodes, fresh[~np.isin(fresh, nodes)][: int(share * count)])
    return np.sort(nodes[: len(ends) + count])


def _best_at_each_node(links: Links, scores: Floats, size: int) -> tuple[Floats, Indices]:
    """Return the highest score of a link at each node, as a share of all, and its other end."""
    top, partners = np.zeros(size), np.arange(size)
    for side in (links, links.reversed()):
        np.maximum.at(top, side.sources, scores)
        best = scores == top[side.sources]
        partners[side.sources[best]] = side.targets[best]
    return top / (top.max() or 1.0), partners


def _local_resistances(network: Network) -> Floats:
    """Estimate the resistance from each node to the nodes three links away."""
    adjacency = network.adjacency
    conductances: Floats = network.degrees
    sources = np.repeat(np.arange(network.node_count), np.diff(adjacency.indptr))
    weights, targets = adjacency.data, adjacency.indices
    onward = weights
    for _ in range(2):
        beyond = np.maximum(conductances[targets] - onward, 0)
        through = weights * beyond / (weights + beyond)
        onward = weights * conductances[sources] / (weights + conductances[sources])
        conductances = np.bincount(sources, through, network.node_count).astype(float)
    return 1 / np.maximum(conductances, 0.2 * network.degrees + 1e-150) / 1.5


def _wandered(
    network: Network, starts: Indices, appeal: Floats, count: int, random: np.random.Generator
) -> Indices:
    adjacency = network.adjacency
    running = np.concatenate([[0], np.cumsum(appeal[adjacency.indices] ** _STEER)])
    nodes = np.resize(random.permutation(starts), count)
    longest = max(4.0, _FAR * network.node_count**0.5)
    lengths = longest ** (random.random(count) ** 2)
    for step in range(int(longest)):
        first, last = adjacency.indptr[nodes], adjacency.indptr[nodes + 1]
        drawn = np.searchsorted(running, random.uniform(running[first], running[last])) - 1
        nodes = np.where(
            step + 0.5 < lengths, adjacency.indices[np.clip(drawn, first, last - 1)], nodes
        )
    return nodes


def _drawn(odds: Floats, count: int, random: np.random.Generator) -> Indices:
    """Draw up to ``count`` different positions with these ``odds``, and return them in turn."""
    possible = np.flatnonzero(odds > 0)
    waits = random.exponential(size=len(possible)) / odds[possible]
    first = np.argpartition(waits, count)[:count] if count < len(waits) else np.arange(len(waits))
    return possible[first[np.argsort(waits[first])]]
