"""Bounds from the dual of Ghosh and Boyd's relaxation, in which links are bought in fractions.

For any X ⪰ 0 with tr X = 1 and X1 = 0, no allowed set lifts μ above ⟨X, Q⟩ plus the most that its
links can bring in w bᵀXb. Mirror ascent on the fractions only looks for a good X, so every value
that it yields is a bound, converged or not.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..constraints.pool import Pool, scores_of
from ..networks.links import Links
from ..spectra.undirected.davidson import Eigenpairs
from ..spectra.undirected.secular import quadratic_form
from ..support.arrays import Floats, Indices
from ..support.monitor import report
from .knapsack import Knapsack

_ROUNDS = 300
# The ascent works among this many of the slowest modes, and on the pairs of this many nodes, or
# this many links of a list.
_MODES, _NODES, _LINKS = 160, 500, 8000
# The final check takes all pairs of this many nodes exactly.
_CHECKED_NODES = 3000


def dual_bounds(modes: Eigenpairs, pool: Pool, k: int, effort: float) -> Iterator[float]:
    """Yield ever tighter upper bounds on μ, from orthonormal ``modes`` in which Q is diagonal."""
    count, funds = max(_MODES, 3 * k), pool.capacity.funds
    values, vectors = modes.values[:count], modes.vectors[:count]
    small = pool.network.node_count <= _NODES
    listed = small or pool.candidates is not None
    complete = small or (listed and len(pool.listing) <= _LINKS)
    if complete:
        links = pool.listing
    elif listed:
        links = _promising(pool.listing, values, vectors)
    else:
        links = _pairs_among(pool, _prominent(vectors, k))
    if not len(links):
        yield float(values[0]) if listed else np.inf
        return

    best: Floats = np.eye(1, len(values))
    lowest, rounds = np.inf, max(1, round(_ROUNDS * effort))
    ascent = _ascend(values, vectors, links, Knapsack(k, links.costs, funds), rounds)
    for done, (bound, mixture) in enumerate(ascent, start=1):
        if bound < lowest:
            lowest, best = bound, mixture
            if complete:
                yield bound
        report("proving the ceiling", done / rounds)
    if complete:
        return
    # The ascent saw only some of the links, so its X is now held against all of them.
    level, embedded = float((best**2).sum(axis=0) @ values), best @ vectors
    if listed:
        gains = scores_of(pool.listing, partial(_gains, embedded))
        yield level + Knapsack(k, pool.listing.costs, funds).most(gains)
    else:
        yield level + _largest_gains(embedded, pool, k)


def _ascend(
    values: Floats, vectors: Floats, links: Links, knapsack: Knapsack, rounds: int
) -> Iterator[tuple[float, Floats]]:
    """Run the mirror ascent, and yield each round's bound over ``links`` with a matrix C.

    The round's X is (CV)ᵀ(CV), where the rows of V are the modes.
    """
    nodes, (sources, targets) = np.unique([links.sources, links.targets], return_inverse=True)
    links, vectors = Links(sources, targets, links.weights), vectors[:, nodes]
    k = min(knapsack.count, len(links))
    logits: Floats = np.zeros(len(links))
    mean, mean_gains = np.zeros((len(values),) * 2), np.zeros(len(links))
    scale = float(values[min(k, len(values) - 1)]) or float(links.weights.mean())

    for done in range(rounds):
        logits = knapsack.fitted(logits)
        bought = Links(links.sources, links.targets, links.weights * np.exp(logits))
        size = len(nodes)
        change = bought.dense_laplacian(size) if size <= _NODES else bought.laplacian(size, False)
        levels, rotation = np.linalg.eigh(np.diag(values) + vectors @ (change @ vectors.T))

        # X is a soft minimum over the slow modes, which sharpens as the ascent settles.
        progress = done / rounds
        shares = np.exp((levels[0] - levels) / (scale * 0.1 * 0.1**progress))
        mixture = (rotation * np.sqrt(shares / shares.sum())).T[shares > 1e-9]
        mixture /= np.linalg.norm(mixture)
        gains = _gains(mixture @ vectors, links)

        # The iterates circle the best X, so their running mean is closer to it than any of them.
        blend = max(1 / (done + 1), 0.06)
        mean += blend * (mixture.T @ mixture - mean)
        mean_gains += blend * (gains - mean_gains)
        bound = float(mean.diagonal() @ values) + knapsack.most(mean_gains)
        weights, directions = np.linalg.eigh(mean)
        yield bound, (directions * np.sqrt(weights.clip(0))).T[weights > 1e-16]
        scale = min(scale, bound) or scale
        logits += 1.5 * 0.15**progress * gains / (knapsack.most(gains) / k or 1.0)


def _gains(embedded: Floats, links: Links) -> Floats:
    """Return w bᵀXb for each link, where X = YᵀY and Y is ``embedded``."""
    if embedded.shape[1] <= _NODES:
        return quadratic_form(embedded.T @ embedded, links)
    squares = sum((row[links.sources] - row[links.targets]) ** 2 for row in embedded)
    return np.asarray(links.weights * squares)


def _promising(links: Links, values: Floats, vectors: Floats) -> Links:
    """The links that stretch the slow modes most, outright or for their cost."""
    found = []
    slow = vectors[:16] / (values[:16, None] + 1e-3 * (values[:16].mean() or 1.0))
    views = [slow, *slow[:7, None]]
    for embedded in views:
        gains = scores_of(links, partial(_gains, embedded))
        prices = [1.0] if links.costs is None else [1.0, links.costs + 1e-9 * links.costs.max()]
        count = _LINKS // (len(views) * len(prices))
        found += [np.argpartition(-gains / np.maximum(p, 1e-100), count)[:count] for p in prices]
    return links.take(np.unique(np.concatenate(found)))


def _prominent(vectors: Floats, k: int) -> Indices:
    """Return the nodes with the most extreme entries in the slowest modes, mode by mode."""
    slow = vectors[: 2 * k + 2]
    ranks = np.argsort(np.vstack([slow, -slow]), axis=1)[:, :_NODES].T.ravel()
    _, first = np.unique(ranks, return_index=True)
    return np.asarray(ranks[np.sort(first)[:_NODES]])


def _pairs_among(pool: Pool, nodes: Indices) -> Links:
    first, second = np.triu_indices(len(nodes), k=1)
    return pool.allowed(Links.unweighted(nodes[first], nodes[second]))


def _largest_gains(embedded: Floats, pool: Pool, k: int) -> float:
    """Return an upper bound on the sum of the K largest w‖Y_i − Y_j‖² over allowed pairs.

    Pairs of the nodes farthest out are measured; the triangle inequality covers the others.
    """
    radius = np.linalg.norm(embedded, axis=0)
    order = np.argsort(-radius)
    outer, inner = np.sort(order[:_CHECKED_NODES]), order[_CHECKED_NODES:][:k]
    pairs = _pairs_among(pool, outer)
    local = Links(
        np.searchsorted(outer, pairs.sources), np.searchsorted(outer, pairs.targets), pairs.weights
    )
    measured = quadratic_form(embedded[:, outer].T @ embedded[:, outer], local)
    covered = np.add.outer(radius[order[:k]], radius[inner]).ravel() ** 2
    return Knapsack(k).most(np.concatenate([measured, pool.rules.strength.strongest * covered]))
