"""Greedy on a smooth energy that sees all the slow modes, not μ alone."""

import numpy as np

from ..arrays import Floats
from ..links import Link, Links
from ..spectra.lyapunov import energy_gradient
from ..spectra.secular import quadratic_form
from ..spectra.undirected import DENSE_NODES
from ..state import State
from .base import Strategy, Turn
from .bounds import pick_by_lower_bound
from .fiedler import farthest_pair

# The shift s as a share of μ. Nearer 1, the energy sees less beyond μ.
SHIFT = 0.8
LYAPUNOV_NODES = 1000
MODES = 12


def pick_smoothly(turn: Turn) -> Link | None:
    network = turn.state.network
    if network.directed:
        return (
            _directed(turn) if network.node_count <= LYAPUNOV_NODES else pick_by_lower_bound(turn)
        )
    return _dense(turn) if network.node_count <= DENSE_NODES else _sparse(turn)


def _shift(state: State) -> float:
    """While μ is zero the shift must be negative to keep the energy finite."""
    return SHIFT * state.mu or -0.1 * (float(state.network.degrees.mean()) or 1.0)


def _dense(turn: Turn) -> Link | None:
    """The exact fall in Σ 1/(λ_k − s), which is w bᵀM²b / (1 + w bᵀMb) with M = (Q − sI)⁻¹."""
    values, vectors = turn.state.undirected.complete
    scaled = vectors / (values - _shift(turn.state))[:, None]
    inverse, square = vectors.T @ scaled, scaled.T @ scaled
    return turn.pool.best(
        lambda links: quadratic_form(square, links) / (1 + quadratic_form(inverse, links))
    )


def _sparse(turn: Turn) -> Link | None:
    return farthest_pair(turn.state, turn.pool)


def _directed(turn: Turn) -> Link | None:
    gradient = energy_gradient(turn.state.network, _shift(turn.state))
    return turn.pool.best(
        lambda links: (
            links.weights
            * (gradient[links.targets, links.targets] - gradient[links.targets, links.sources])
        )
    )


def _falls_back(turn: Turn) -> str | None:
    network = turn.state.network
    if not network.directed or network.node_count <= LYAPUNOV_NODES:
        return None
    return (
        f"smooth takes a directed network of at most {LYAPUNOV_NODES:,} nodes, so lower-bound "
        "chose these links"
    )


SMOOTH = Strategy(
    name="smooth",
    title="Smooth energy",
    summary="Speeds up all the slow modes together, so it does not stall when eigenvalues crowd.",
    kind="both",
    pick=pick_smoothly,
    beyond_paper=True,
    is_slow=lambda network: network.directed and 300 < network.node_count <= LYAPUNOV_NODES,
    caveat=_falls_back,
)
