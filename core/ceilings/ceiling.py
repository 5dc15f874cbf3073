"""A value of μ that no K allowed links can pass, for undirected networks.

Each of the three bounds holds on its own, and the ceiling is the least of them.
"""

from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from ..constraints.pool import Pool
from ..errors import InputError
from ..networks.network import Network
from ..problem import Problem
from ..spectra.state import State
from ..spectra.undirected.spectrum import DENSE_LIMIT
from ..support.monitor import checkpoint
from .relaxation import dual_bounds

# A large network gives the bounds at most this many eigenpairs to work with.
_MOST_MODES = 64
# The ascent has long settled at this effort.
_MOST_EFFORT = 20.0


def ceiling(problem: Problem) -> float:
    """Return a μ that no allowed set can pass, among those that hold the problem's kept links."""
    if problem.network.directed:
        raise InputError("The ceiling is proven for undirected networks only.")
    pool = Pool(problem.rules(), taken=problem.given)
    state = State(problem.network.with_links(problem.given))
    return min(ceilings(state, pool, problem.k - len(problem.given)))


def ceilings(state: State, pool: Pool, k: int) -> Iterator[float]:
    """Yield upper bounds on μ after ``k`` more links, each at least as tight as the last."""
    # The margin covers rounding, where a bound is attained.
    margin = 1e-14 * float(state.network.degrees.max())
    for least in accumulate(_bounds(state, pool, k), min):
        yield least * (1 + 1e-10) + margin if least > 0 else 0.0


def _bounds(state: State, pool: Pool, k: int) -> Iterator[float]:
    size = state.network.node_count
    if pool.capacity.funds is not None and pool.candidates is not None:
        cheapest = np.sort(pool.listing.known_costs)[:k]
        k = int((np.cumsum(cheapest) <= pool.capacity.funds).sum())
    if k < state.undirected.parts.root_count - 1:
        yield 0.0
        return
    yield _degree_bound(state.network, pool, k)
    checkpoint()
    modes = state.undirected.slow_subspace(size if size <= DENSE_LIMIT else min(k + 8, _MOST_MODES))
    if k < len(modes.values):
        # K links raise an eigenvalue at most K places. Ritz values only err upwards.
        yield float(modes.values[k])
    if k:
        yield from dual_bounds(modes, pool, k, min(pool.rules.settings.effort, _MOST_EFFORT))


def _degree_bound(network: Network, pool: Pool, k: int) -> float:
    """Fiedler's μ ≤ N/(N − 1) × the least degree, with 2K link ends spent to raise that degree."""
    size, strength = network.node_count, pool.rules.strength
    reinforce = pool.rules.settings.reinforce
    if pool.candidates is None:
        strongest = np.full(size, strength.strongest)
        room = size - 1 - np.diff(network.adjacency.indptr) * (not reinforce)
        unit_offers = strength.strongest == 1 and not strength.by_length
    else:
        listed = pool.listing.adjacency(size, directed=False)
        strongest, room = listed.max(axis=1).toarray().ravel(), np.diff(listed.indptr)
        unit_offers = bool((pool.listing.weights == 1).all())
    room = np.minimum(room, k if pool.capacity.room is None else np.minimum(pool.capacity.room, k))

    degrees, ends = network.degrees.copy(), 2 * k
    while ends and room[weakest := int(degrees.argmin())] > 0:
        degrees[weakest] += strongest[weakest]
        room[weakest] -= 1
        ends -= 1
    least = float(degrees.min())
    # Unweighted and short of complete, μ is at most the least degree itself.
    if not (network.weighted or reinforce) and unit_offers and least < size - 1:
        return least
    return least * size / (size - 1)
