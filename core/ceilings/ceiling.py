"""A value of μ that no K allowed links can pass, for undirected networks.

Each of the three bounds holds on its own, and the ceiling is the least of them.
"""

import numpy as np

from ..constraints.pool import Pool
from ..constraints.rules import Rules
from ..errors import InputError
from ..problem import Problem
from ..spectra.state import State
from ..spectra.undirected.spectrum import DENSE_LIMIT
from .relaxation import dual_bounds

# A large network gives the bounds at most this many eigenpairs to work with.
_MOST_MODES = 64


def ceiling(problem: Problem) -> float:
    """The bound for ``problem``, whatever its given links."""
    network, k = problem.network, problem.k
    if network.directed:
        raise InputError("The ceiling is proven for undirected networks only.")
    pool, state = Pool(Rules(network, problem.lists, problem.settings)), State(network)
    if pool.capacity.funds is not None and pool.candidates is not None:
        cheapest = np.sort(pool.listing.known_costs)[:k]
        k = int((np.cumsum(cheapest) <= pool.capacity.funds).sum())
    least = _degree_bound(pool, k)
    if k < state.undirected.parts.root_count - 1:
        return 0.0
    count = network.node_count if network.node_count <= DENSE_LIMIT else min(k + 8, _MOST_MODES)
    modes = state.undirected.slow_subspace(count)
    if k < len(modes.values):
        # K links raise an eigenvalue at most K places. Ritz values only err upwards.
        least = min(least, float(modes.values[k]))
    for bound in dual_bounds(modes, pool, k, problem.settings.effort) if k else ():
        least = min(least, bound)
    # The margin covers rounding, where a bound is attained.
    return max(0.0, least) * (1 + 1e-10) + 1e-14 * float(network.degrees.max())


def _degree_bound(pool: Pool, k: int) -> float:
    """Fiedler's μ ≤ N/(N − 1) × the least degree, with 2K link ends spent to raise that degree."""
    network, size = pool.network, pool.network.node_count
    strongest, room = np.ones(size), size - 1 - np.diff(network.adjacency.indptr)
    if pool.candidates is not None:
        listed = pool.listing.adjacency(size, directed=False)
        strongest, room = listed.max(axis=1).toarray().ravel(), np.diff(listed.indptr)
    room = np.minimum(room, min(k, pool.rules.settings.max_new_per_node or k))

    degrees, ends = network.degrees.copy(), 2 * k
    while ends and room[weakest := int(degrees.argmin())]:
        degrees[weakest] += strongest[weakest]
        room[weakest] -= 1
        ends -= 1
    return float(degrees.min()) * size / (size - 1)
