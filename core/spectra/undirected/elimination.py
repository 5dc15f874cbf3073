"""Solving with a Laplacian by Gaussian elimination, exactly or roughly.

Eliminating a node joins its neighbours in a clique. Nodes of low degree that share no link are
eliminated together in a round, which NumPy does several times faster than SuperLU.

An exact solver leaves the core that remains to SuperLU. A rough one, for networks whose factor
would fill in, follows Kyng and Sachdeva's approximate elimination: a large clique gives way to a
random tree with the same expected weights, so the links never multiply.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.sparse import (
    coo_array,
    csc_array,
    csr_array,
    diags_array,
    safely_cast_index_arrays,
    triu,
)

from ...networks.links import Links, laplacian_of
from ...support.arrays import Floats, Mask, Sparse
from ...support.monitor import checkpoint
from ..factoring import factor

# The rounds end at a core of this many nodes: for SuperLU, and for a dense inverse.
_FACTORED_CORE, _DENSE_CORE = 5000, 300
# They also end once a round would remove less than this share of the nodes.
_LEAST_EXACT_SHARE, _LEAST_ROUGH_SHARE = 0.15, 0.03
# An exact round takes nodes of at most the first degree. A rough one samples above the second.
_EXACT_DEGREE, _SAMPLED_CLIQUE = 16, 4


class Elimination:
    """Solves (Q + diag(``ground``))x = b, where Q is the Laplacian of a symmetric ``adjacency``.

    Unless ``exact``, the solution is rough, and takes time and memory linear in the links.
    An exact solver also takes a negative ``ground`` above −μ, which gives (Q − sI)⁻¹.
    """

    def __init__(self, adjacency: Sparse, ground: Floats, exact: bool) -> None:
        random, adjacency = np.random.default_rng(0), _compact(adjacency)
        nodes, eliminated = np.arange(len(ground)), []
        while len(nodes) > (_FACTORED_CORE if exact else _DENSE_CORE):
            checkpoint()
            gone = _independent_low_degree_nodes(adjacency, exact, random)
            if gone.mean() < (_LEAST_EXACT_SHARE if exact else _LEAST_ROUGH_SHARE):
                break
            stars = csr_array(adjacency[gone][:, ~gone])
            pivots = stars.sum(axis=1) + ground[gone]
            shares = csr_array(diags_array(1 / pivots) @ stars)
            fill = _cliques(shares, pivots) if exact else _sampled_cliques(shares, pivots, random)
            adjacency = _compact(adjacency[~gone][:, ~gone] + fill + fill.T)
            ground = ground[~gone] + shares.T @ ground[gone]
            eliminated.append((nodes[gone], pivots, shares, nodes := nodes[~gone]))
        self._solve_core = _core_solver(adjacency, ground, exact)

        # In the order of elimination, each round works on two adjoining slices of a vector.
        self._order = np.concatenate([*(taken for taken, *_ in eliminated), nodes])
        self._place = np.empty_like(self._order)
        self._place[self._order] = np.arange(len(self._order))
        # A round keeps its nodes' pivots, and the share of each that goes to every later node.
        self._rounds = []
        for _, pivots, shares, staying in eliminated:
            columns = self._place[staying[shares.indices]] - (len(self._order) - len(staying))
            shares = csr_array((shares.data, columns, shares.indptr), shares.shape)
            self._rounds.append((pivots[:, None], by_columns(shares), by_columns(shares.T)))

    def solve(self, columns: Floats) -> Floats:
        """Solve the factored system Ax = b for each column b, and return the x."""
        solved = rest = columns.take(self._order, axis=0)
        slices = []
        for pivots, _, transposed in self._rounds:
            gone, rest = rest[: len(pivots)], rest[len(pivots) :]
            rest += transposed @ gone
            slices.append((gone, rest))
        rest[:] = self._solve_core(rest)
        for (pivots, shares, _), (gone, rest) in zip(self._rounds[::-1], slices[::-1], strict=True):
            gone /= pivots
            gone += shares @ rest
        return solved.take(self._place, axis=0)


def by_columns(matrix: Sparse | csc_array) -> coo_array:
    """Return ``matrix`` as a list of entries, column by column.

    On short rows of uneven length, its product with a vector takes half the time of CSR's.
    """
    return _compact(csr_array(matrix.T)).T.tocoo()


def _compact(matrix: Sparse) -> Sparse:
    """Return ``matrix`` with 32-bit indices."""
    return csr_array((matrix.data, *safely_cast_index_arrays(matrix)), matrix.shape)


def _core_solver(adjacency: Sparse, ground: Floats, exact: bool) -> Callable[[Floats], Floats]:
    """Return a solver for the nodes that the rounds have left."""
    if exact:
        factored: Any = factor(laplacian_of(adjacency), ground)
        # The matrix is symmetric, and SuperLU solves with the transpose faster.
        return lambda columns: factored.solve(columns, "T")
    core = laplacian_of(adjacency) + diags_array(ground)
    # A core that stays large is so well connected that its diagonal will do.
    small = len(ground) <= _DENSE_CORE
    inverse = np.linalg.inv(core.toarray()) if small else diags_array(1 / core.diagonal())
    return lambda columns: np.asarray(inverse @ columns)


def _independent_low_degree_nodes(
    adjacency: Sparse, exact: bool, random: np.random.Generator
) -> Mask:
    """Choose many nodes of low degree, no two of them neighbours."""
    counts = np.diff(adjacency.indptr)
    rank = counts + random.random(len(counts))
    highest = max(_SAMPLED_CLIQUE, np.quantile(counts, 0.7))
    eligible = counts <= (min(highest, _EXACT_DEGREE) if exact else highest)
    chosen = np.zeros(len(counts), dtype=bool)
    for _ in range(3):
        neighbour_ranks = np.append(np.where(eligible, rank, np.inf)[adjacency.indices], np.inf)
        rival = np.minimum.reduceat(neighbour_ranks, adjacency.indptr[:-1])
        chosen |= eligible & ((rank < rival) | (counts == 0))
        eligible &= ~chosen & (adjacency @ chosen == 0)
    return chosen


def _cliques(shares: Sparse, pivots: Floats) -> Sparse:
    """Return the links, each listed one way, that join the neighbours of each eliminated node."""
    return csr_array(triu(shares.T @ diags_array(pivots) @ shares, k=1))


def _sampled_cliques(shares: Sparse, pivots: Floats, random: np.random.Generator) -> Sparse:
    """Return the links of ``_cliques``, with a random tree in place of each large clique."""
    small = np.diff(shares.indptr) <= _SAMPLED_CLIQUE
    cliques = _cliques(shares[small], pivots[small])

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
