"""The paper's Algorithm 3: directed strategies that follow its bounds on the change in Re(μ)."""

from functools import partial

import numpy as np
from scipy.sparse import csr_array, eye_array

from ..constraints.pool import Score, scores_of
from ..networks.links import Link, Links
from ..networks.network import Network
from ..spectra.state import State
from ..support.arrays import Floats
from .base import Strategy, Turn

# The entries of Q² that fit comfortably in memory.
_TWO_STEP_PATHS = 50_000_000


def _metric(state: State, source: Floats, target: Floats, weight: Floats | float) -> Floats:
    """½z_j(z_j − z_i) − ε((2z_j − z_i)² + z_j²)/(4λ₁(H)) for a link i → j, as printed."""
    penalty = (state.theta or 0.0) / 4 * ((2 * target - source) ** 2 + target**2)
    return weight * target * (target - source) / 2 - weight**2 * penalty


def lower_bound_score(state: State) -> Score:
    return lambda links: _metric(
        state, state.z[links.sources], state.z[links.targets], links.weights
    )


def _best_as_target(turn: Turn) -> Floats:
    """For each node, a bound on the metric of the links into it."""
    state, strength = turn.state, turn.pool.rules.strength
    z, ordered, weight = state.z, np.sort(state.z), strength.strongest
    if strength.by_length:
        # A weak link has next to no penalty, so only the first term bounds them all.
        return np.asarray(weight / 2 * np.maximum(z * (z - ordered[0]), z * (z - ordered[-1])))
    # The metric is a parabola in z_i, so the best source is one next to its vertex.
    vertex = z * (2 - 1 / (weight * (state.theta or 0.0) or 1e-300))
    above = np.searchsorted(ordered, vertex)
    sides = ordered[np.maximum(above - 1, 0)], ordered[np.minimum(above, len(z) - 1)]
    return np.maximum(*(_metric(state, source, z, weight) for source in sides))


def pick_by_lower_bound(turn: Turn) -> Link | None:
    return turn.pool.best(lower_bound_score(turn.state), _best_as_target(turn))


def _pick_reversed(turn: Turn) -> Link | None:
    score = lower_bound_score(turn.state)
    return turn.pool.best(lambda links: score(links.reversed()), _best_as_target(turn))


def _pick_by_upper_bound(turn: Turn) -> Link | None:
    """The largest max_k |W_ik − W_jk|, with W = 2I − εQ + ½(I − εQ)²."""
    network = turn.state.network
    identity = eye_array(network.node_count)
    walk = csr_array(identity - turn.state.epsilon * network.laplacian)
    spread = csr_array(identity + walk + walk @ walk / 2)
    chunk = max(1, 2_000_000 // int(np.diff(spread.indptr).max()))

    def distance(links: Links) -> Floats:
        gaps = abs(spread[links.sources] - spread[links.targets])
        return np.asarray(links.weights * gaps.max(axis=1).toarray().ravel())

    score = partial(scores_of, score=distance, block=chunk)
    reach = spread.max(axis=1).toarray().ravel() - min(0.0, spread.data.min())
    return turn.pool.best(score, reach * turn.pool.rules.strength.strongest, turn.random())


def _too_many_paths(network: Network) -> str | None:
    into = np.bincount(network.links.targets, minlength=network.node_count)
    paths = min(int(into @ np.diff(network.adjacency.indptr)), network.node_count**2)
    if paths <= _TWO_STEP_PATHS:
        return None
    return (
        f"upper-bound takes at most {_TWO_STEP_PATHS:,} paths of two links, and this network "
        f"has {paths:,}; use lower-bound"
    )


LOWER_BOUND = Strategy(
    name="lower-bound",
    title="Lower-bound metric",
    summary="Takes the best link by the metric from Theorem 2: the paper's Algorithm 3.",
    kind="directed",
    pick=pick_by_lower_bound,
)

LOWER_BOUND_REVERSED = Strategy(
    name="lower-bound-reversed",
    title="Lower-bound, reversed",
    summary="Turns the lower-bound metric's link around, to show how much direction matters.",
    kind="directed",
    pick=_pick_reversed,
)

UPPER_BOUND = Strategy(
    name="upper-bound",
    title="Upper-bound metric",
    summary="Takes the best pair by the metric from Theorem 3, which cannot tell a direction.",
    kind="directed",
    pick=_pick_by_upper_bound,
    obstacle=_too_many_paths,
    caveat=lambda _: "upper-bound cannot choose a direction, and ties often; the seed decides",
)
