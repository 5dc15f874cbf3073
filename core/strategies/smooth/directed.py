"""``smooth`` on a directed network, where a link can do harm and each pick is checked."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ...constraints.pool import Pool, Score
from ...errors import SolverError
from ...networks.links import Link, Links
from ...spectra.undirected.spectrum import DENSE_NODES
from ...support.arrays import Floats
from ..base import Turn
from ..directed_metrics import pick_by_lower_bound
from .energy import SHIFT, best_product, per_price, shift_below
from .lyapunov import energy_gradient
from .shortlist import by_slow_modes, steadiness

# Up to this size the whole gradient takes no more than seconds.
LYAPUNOV_NODES = 1000
# The shortlist holds the best link into each of this many targets.
_TARGETS = 5


def pick_directed(turn: Turn, thrift: float) -> Link | None:
    """Return the first link of a shortlist that does not lower Re(μ), or else the least harmful."""
    state, reached = turn.state, {}
    for link in filter(None, _shortlist(turn, thrift)):
        try:
            reached[link] = state.trying(link).mu
        except SolverError:
            # If it comes to this link after all, the step reports the error.
            reached[link] = -np.inf
        if reached[link] >= state.mu * (1 - 1e-8):
            return link
    return max(reached, key=reached.__getitem__, default=None)


def _shortlist(turn: Turn, thrift: float) -> Iterator[Link | None]:
    """Yield links in the order in which to try them, each found only when it is asked for."""
    if turn.state.network.node_count <= DENSE_NODES:
        with suppress(SolverError):
            yield from _best_by_target(turn.pool, gradient_score(turn, SHIFT, thrift))
    elif turn.state.directed.connected:
        yield from by_slow_modes(turn, thrift)[:_TARGETS]
    yield _from_a_hub(turn, thrift)
    yield pick_by_lower_bound(turn)


def gradient_score(turn: Turn, share: float, thrift: float, rough: bool = False) -> Score:
    """Return a score of links by how fast they lower the energy, at ``share`` × Re(μ).

    A ``rough`` score is several times quicker, and leaves ties to rounding.
    """
    network, gradient = turn.state.network, None
    if rough:
        # The energy diverges if the rough Re(μ) has missed an eigenvalue left of the shift.
        with suppress(SolverError):
            shift = shift_below(turn.state.directed.rough_mu, network, share)
            gradient = energy_gradient(network, shift, rough=True)
    if gradient is None:
        gradient = energy_gradient(network, shift_below(turn.state.mu, network, share))

    def slope(links: Links) -> Floats:
        gaps = gradient.diagonal()[links.targets] - gradient[links.targets, links.sources]
        return per_price(links.weights * gaps, links, turn, thrift)

    return slope


def _best_by_target(pool: Pool, score: Score) -> Iterator[Link]:
    """Yield the best link, then the best into another target, and so on."""
    used: list[int] = []
    while len(used) < _TARGETS and (link := pool.best(score)):
        yield link
        used.append(link.target)
        pool = pool.where(lambda links: ~np.isin(links.targets, used))


def _from_a_hub(turn: Turn, thrift: float) -> Link | None:
    """Return a link from a node of high in-degree to one of low in-degree, using no modes.

    While μ is zero, the target is the node most heard in a small root component instead.
    """
    network, parts = turn.state.network, turn.state.directed.parts
    hub = steadiness(turn.state)
    if turn.state.directed.connected:
        need = 1 / hub
    else:
        heard = network.adjacency.sum(axis=1) + hub.min()
        need = heard * (parts.is_root / parts.sizes)[parts.label]
    return best_product(turn, hub, need, thrift)
