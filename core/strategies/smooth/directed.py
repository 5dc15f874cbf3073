"""``smooth`` on a directed network."""

from contextlib import suppress

from ...errors import SolverError
from ...networks.links import Link
from ...networks.network import Network
from ...spectra.directed.lyapunov import energy_gradient
from ..base import Turn
from ..directed_metrics import pick_by_lower_bound
from .energy import SHIFT, THRIFT, per_price, shift_below

LYAPUNOV_NODES = 1000


def pick_directed(turn: Turn) -> Link | None:
    small = turn.state.network.node_count <= LYAPUNOV_NODES
    return pick_by_gradient(turn) if small else pick_by_lower_bound(turn)


def pick_by_gradient(
    turn: Turn, share: float = SHIFT, thrift: float = THRIFT, rough: bool = False
) -> Link | None:
    """The directed link along which the energy of the slow modes falls fastest.

    A ``rough`` pick is several times quicker, and leaves ties to rounding.
    """
    network, gradient = turn.state.network, None
    if rough:
        # The energy diverges if the rough Re(μ) has missed an eigenvalue left of the shift.
        with suppress(SolverError):
            shift = shift_below(turn.state.directed.rough_mu, network, share)
            gradient = energy_gradient(network, shift, rough=True)
    if gradient is None:
        gradient = energy_gradient(network, shift_below(turn.state.mu, network, share))
    own = gradient.diagonal()
    return turn.pool.best(
        lambda links: per_price(
            links.weights * (own[links.targets] - gradient[links.targets, links.sources]),
            links,
            turn,
            thrift,
        )
    )


def caveat(turn: Turn) -> str | None:
    network = turn.state.network
    if not network.directed or network.node_count <= LYAPUNOV_NODES:
        return None
    return (
        f"smooth takes a directed network of at most {LYAPUNOV_NODES:,} nodes, so lower-bound "
        "chose these links"
    )


def is_slow(network: Network) -> bool:
    return network.directed and 300 < network.node_count <= LYAPUNOV_NODES
