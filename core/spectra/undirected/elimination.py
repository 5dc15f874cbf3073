"""A rough inverse of a Laplacian whose exact factor would fill in.

Eliminating a node joins its neighbours in a clique. Following Kyng and Sachdeva's approximate
Gaussian elimination, a large clique gives way to a random tree with the same expected weights,
so the links never multiply. Whole independent sets go at once, which suits NumPy.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array, triu

from ...networks.links import Links, laplacian_of
from ...support.arrays import Floats, Indices, Mask, Sparse
from ...support.monitor import checkpoint

_DENSE_CORE = 300
_EXACT_CLIQUE = 4
# A core that sheds less than this share in a round is so well connected that its diagonal will do.
_LEAST_SHARE = 0.03


class _Round(NamedTuple):
    """Eliminated nodes, and the share of each that goes to every node that stays."""

    gone: Indices
    staying: Indices
    pivots: Floats
    shares: Sparse


class RoughInverse:
    """Approximates (Q + diag(``ground``))⁻¹ in time and memory linear in the links."""

    def __init__(self, adjacency: Sparse, ground: Floats) -> None:
        random = np.random.default_rng(0)
        self._rounds: list[_Round] = []
        while len(ground) > _DENSE_CORE:
            checkpoint()
            chosen = _independent_low_degree_nodes(adjacency, random)
            if chosen.mean() < _LEAST_SHARE:
                break
            gone, staying = np.flatnonzero(chosen), np.flatnonzero(~chosen)
            stars = csr_array(adjacency[gone][:, staying])
            pivots = stars.sum(axis=1) + ground[gone]
            shares = csr_array(diags_array(1 / pivots) @ stars)
            self._rounds.append(_Round(gone, staying, pivots[:, None], shares))
            fill = _fill(shares, pivots, random)
            adjacency = csr_array(adjacency[staying][:, staying] + fill + fill.T)
            ground = ground[staying] + shares.T @ ground[gone]

        core = laplacian_of(adjacency) + diags_array(ground)
        small = len(ground) <= _DENSE_CORE
        self._core = np.linalg.inv(core.toarray()) if small else diags_array(1 / core.diagonal())

    def solve(self, columns: Floats) -> Floats:
        held = []
        for step in self._rounds:
            held.append(columns.take(step.gone, axis=0))
            columns = columns.take(step.staying, axis=0) + step.shares.T @ held[-1]
        columns = self._core @ columns
        for step in reversed(self._rounds):
            wider = np.empty((len(step.gone) + len(step.staying), columns.shape[1]))
            wider[step.staying] = columns
            wider[step.gone] = held.pop() / step.pivots + step.shares @ columns
            columns = wider
        return columns


def _independent_low_degree_nodes(adjacency: Sparse, random: np.random.Generator) -> Mask:
    counts = np.diff(adjacency.indptr)
    rank = counts + random.random(len(counts))
    eligible = counts <= max(_EXACT_CLIQUE, np.quantile(counts, 0.7))
    chosen = np.zeros(len(counts), dtype=bool)
    for _ in range(3):
        neighbour_ranks = np.append(np.where(eligible, rank, np.inf)[adjacency.indices], np.inf)
        rival = np.minimum.reduceat(neighbour_ranks, adjacency.indptr[:-1])
        chosen |= eligible & ((rank < rival) | (counts == 0))
        eligible &= ~chosen & (adjacency @ chosen == 0)
    return chosen


def _fill(shares: Sparse, pivots: Floats, random: np.random.Generator) -> Sparse:
    """The links, each listed one way, that stand in for the eliminated nodes."""
    small = np.diff(shares.indptr) <= _EXACT_CLIQUE
    cliques = triu(shares[small].T @ diags_array(pivots[small]) @ shares[small], k=1)

    # From light to heavy, each neighbour links to one heavier neighbour, drawn by weight.
    large = shares[~small]
    star = np.repeat(np.arange(large.shape[0]), np.diff(large.indptr))
    order = np.lexsort((large.data, star))
    share, neighbour = large.data[order], large.indices[order]
    running, last = np.cumsum(share), large.indptr[star + 1] - 1
    own = np.flatnonzero(np.arange(len(share)) < last)
    heavier = running[last[own]] - running[own]
    drawn = np.searchsorted(running, running[own] + random.random(len(own)) * heavier)
    partner = neighbour[np.clip(drawn, own + 1, last[own])]
    trees = Links(neighbour[own], partner, share[own] * heavier * pivots[~small][star[own]])
    return csr_array(cliques + trees.adjacency(shares.shape[1], directed=True))
