"""Greedy on a smooth energy that sees all the slow modes, not μ alone."""

import numpy as np

from ..networks.links import Link, Links
from ..networks.network import Network
from ..spectra.directed.lyapunov import energy_gradient
from ..spectra.undirected.secular import quadratic_form
from ..spectra.undirected.spectrum import DENSE_NODES
from ..support.arrays import Floats, Indices
from .base import Strategy, Turn
from .directed_metrics import pick_by_lower_bound

LYAPUNOV_NODES = 1000
# The shift s as a share of μ. The nearer 1, the less the energy sees beyond μ; on a large network,
# where only a few modes are followed, those left out must count for little.
_SHIFT, _SPARSE_SHIFT = 0.8, 0.93
_MODES = 12


def pick_smoothly(turn: Turn) -> Link | None:
    size = turn.state.network.node_count
    if turn.state.network.directed:
        return pick_by_gradient(turn) if size <= LYAPUNOV_NODES else pick_by_lower_bound(turn)
    if size <= DENSE_NODES:
        return _pick_by_all_modes(turn)
    return _pick_by_slow_modes(turn) if turn.state.undirected.connected else _pick_hubs(turn)


def shift_below(mu: float, network: Network, share: float) -> float:
    """``share`` × μ. While μ is zero, the shift must be negative to keep the energy finite."""
    return share * mu or -0.1 * (float(network.degrees.mean()) or 1.0)


def pick_by_gradient(turn: Turn, share: float = _SHIFT) -> Link | None:
    """The directed link along which the energy of the slow modes falls fastest."""
    network = turn.state.network
    gradient = energy_gradient(network, shift_below(turn.state.mu, network, share))
    own = gradient.diagonal()
    return turn.pool.best(
        lambda links: links.weights * (own[links.targets] - gradient[links.targets, links.sources])
    )


def _pick_by_all_modes(turn: Turn) -> Link | None:
    """The exact fall in Σ 1/(λ_k − s), which is w bᵀM²b / (1 + w bᵀMb) with M = (Q − sI)⁻¹."""
    values, vectors = turn.state.undirected.complete
    scaled = vectors / (values - shift_below(turn.state.mu, turn.state.network, _SHIFT))[:, None]
    inverse, square = vectors.T @ scaled, scaled.T @ scaled
    return turn.pool.best(
        lambda links: quadratic_form(square, links) / (1 + quadratic_form(inverse, links))
    )


def _pick_by_slow_modes(turn: Turn) -> Link | None:
    """The same fall, from the slowest modes alone.

    The fast modes add little to M², but about 1/degree to M at each end of a link. That term is
    what keeps links off the tips of thin branches, where they would be held back by the branch.
    """
    values, vectors = turn.state.undirected.lowest(_MODES)
    inverses = 1 / (values - _SPARSE_SHIFT * values[0])
    powers, local = np.array([inverses, inverses**2]), 1 / turn.state.network.degrees
    by_node = np.ascontiguousarray(vectors.T)

    def fall(links: Links) -> Floats:
        gaps = by_node.take(links.sources, axis=0) - by_node.take(links.targets, axis=0)
        once, twice = powers @ (gaps**2).T
        resistance = 1 / links.weights + local[links.sources] + local[links.targets]
        return np.asarray(twice / (resistance + once))

    # Search from the few nodes that stand out most, then from both ends of the best link.
    once, twice = powers @ vectors**2
    standing = np.where(turn.pool.has_room, twice / (1 + local + once), -np.inf)
    nodes: Indices = np.argsort(-standing)[:4]
    best = None
    for _ in range(2 if turn.pool.candidates is None else 0):
        if not len(links := turn.pool.at(nodes)):
            break
        best = links.at(int(fall(links).argmax()))
        nodes = np.array(best[:2])
    return best or turn.pool.best(fall, np.zeros(len(local)))


def _pick_hubs(turn: Turn) -> Link | None:
    """Join the parts of a large network at their best connected nodes."""
    size = 1 + turn.state.network.degrees
    return turn.pool.best(
        lambda links: links.weights * size[links.sources] * size[links.targets], size * size.max()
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
