"""Bounds from the dual of Ghosh and Boyd's relaxation, in which links are bought in fractions.

For any X ⪰ 0 with tr X = 1 and X1 = 0, no K links lift μ above ⟨X, Q⟩ plus the K largest values
of w bᵀXb. Mirror ascent on the fractions only looks for a good X, so every value that it yields
is a bound, converged or not.
"""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import brentq

from ..constraints.pool import Pool
from ..networks.links import Links
from ..spectra.undirected.davidson import Eigenpairs
from ..spectra.undirected.secular import quadratic_form
from ..support.arrays import Floats, Indices
from ..support.monitor import report

_ROUNDS = 300
# The ascent works among this many of the slowest modes, and the pairs of this many nodes.
_MODES, _NODES = 160, 500
# The final check takes all pairs of this many nodes exactly.
_CHECKED_NODES = 3000


def dual_bounds(modes: Eigenpairs, pool: Pool, k: int, effort: float) -> Iterator[float]:
    """Ever lower bounds, from orthonormal ``modes`` in which Q is diagonal."""
    count = max(_MODES, 3 * k)
    values, vectors = modes.values[:count], modes.vectors[:count]
    listed = pool.candidates is not None or pool.network.node_count <= _NODES
    links = pool.listing if listed else _pairs_among(pool, _prominent(vectors, k))
    if not len(links):
        yield float(values[0]) if listed else np.inf
        return

    best: Floats = np.eye(1, len(values))
    lowest, rounds = np.inf, max(1, round(_ROUNDS * effort))
    for done, (bound, mixture) in enumerate(_ascend(values, vectors, links, k, rounds), start=1):
        if bound < lowest:
            lowest, best = bound, mixture
            if listed:
                yield bound
        report("proving the ceiling", done / rounds)
    if not listed:
        yield float((best**2).sum(axis=0) @ values) + _largest_gains(best @ vectors, pool, k)


def _ascend(
    values: Floats, vectors: Floats, links: Links, k: int, rounds: int
) -> Iterator[tuple[float, Floats]]:
    """Each round's bound over ``links``, and C such that X = (CV)ᵀ(CV) for the modes V."""
    nodes, ends = np.unique([links.sources, links.targets], return_inverse=True)
    ends = ends.reshape(2, -1)
    links, vectors = Links(ends[0], ends[1], links.weights), vectors[:, nodes]
    k = min(k, len(links))
    logits: Floats = np.zeros(len(links))
    mean, mean_gains = np.zeros((len(values),) * 2), np.zeros(len(links))
    scale = float(values[min(k, len(values) - 1)]) or float(links.weights.mean())

    for done in range(rounds):
        logits = _within_budget(logits, k)
        bought = Links(links.sources, links.targets, links.weights * np.exp(logits))
        change = bought.dense_laplacian(len(nodes))
        levels, rotation = np.linalg.eigh(np.diag(values) + vectors @ change @ vectors.T)

        # X is a soft minimum over the slow modes, which sharpens as the ascent settles.
        progress = done / rounds
        shares = np.exp((levels[0] - levels) / (scale * 0.1 * 0.1**progress))
        mixture = (rotation * np.sqrt(shares / shares.sum())).T[shares > 1e-9]
        mixture /= np.linalg.norm(mixture)
        embedded = mixture @ vectors
        gains = quadratic_form(embedded.T @ embedded, links)

        # The iterates circle the best X, so their running mean is closer to it than any of them.
        blend = max(1 / (done + 1), 0.06)
        mean += blend * (mixture.T @ mixture - mean)
        mean_gains += blend * (gains - mean_gains)
        bound = float(mean.diagonal() @ values) + _sum_of_largest(mean_gains, k)
        weights, directions = np.linalg.eigh(mean)
        yield bound, (directions * np.sqrt(weights.clip(0))).T
        scale = min(scale, bound) or scale
        logits += 1.5 * 0.15**progress * gains / (_sum_of_largest(gains, k) / k or 1.0)


def _within_budget(logits: Floats, k: int) -> Floats:
    """The logarithms of fractions in the same proportions, but at most 1 each and K in all."""
    if k == len(logits):
        return np.zeros(k)
    # The floor lets a link that once looked useless come back.
    fractions = np.exp(np.maximum(logits - logits.max(), -25.0))
    factor = brentq(
        lambda factor: np.minimum(np.exp(factor) * fractions, 1).sum() - k, -30, 30, xtol=1e-3
    )
    return np.asarray(np.minimum(np.log(fractions) + factor, 0.0))


def _sum_of_largest(gains: Floats, k: int) -> float:
    return float(np.partition(gains, -k)[-k:].sum() if k < len(gains) else gains.sum())


def _prominent(vectors: Floats, k: int) -> Indices:
    """The nodes that stand out most in the slowest modes, each mode having its turn."""
    slow = vectors[: 2 * k + 2]
    ranks = np.argsort(np.vstack([slow, -slow]), axis=1)[:, :_NODES].T.ravel()
    _, first = np.unique(ranks, return_index=True)
    return np.asarray(ranks[np.sort(first)[:_NODES]])


def _pairs_among(pool: Pool, nodes: Indices) -> Links:
    first, second = np.triu_indices(len(nodes), k=1)
    return pool.allowed(Links.unweighted(nodes[first], nodes[second]))


def _largest_gains(embedded: Floats, pool: Pool, k: int) -> float:
    """At least the sum of the K largest ‖Y_i − Y_j‖² over all allowed pairs.

    Pairs of the nodes farthest out are measured; the triangle inequality covers the others.
    """
    radius = np.linalg.norm(embedded, axis=0)
    order = np.argsort(-radius)
    outer, inner = np.sort(order[:_CHECKED_NODES]), order[_CHECKED_NODES:][:k]
    pairs = _pairs_among(pool, outer)
    local = Links.unweighted(
        np.searchsorted(outer, pairs.sources), np.searchsorted(outer, pairs.targets)
    )
    measured = quadratic_form(embedded[:, outer].T @ embedded[:, outer], local)
    covered = np.add.outer(radius[order[:k]], radius[inner]).ravel() ** 2
    return _sum_of_largest(np.concatenate([measured, covered]), k)
