"""``smooth`` on an undirected network."""

import numpy as np

from ...constraints.pool import Pool, Score, scores_of
from ...networks.links import Link, Links
from ...spectra.undirected.secular import quadratic_form
from ...spectra.undirected.spectrum import DENSE_NODES
from ...support.arrays import Floats
from ..base import Turn
from .energy import SHIFT, best_product, per_price, shift_below

# A large network has only a few modes followed, so the shift must make the rest count for little.
_SPARSE_SHIFT = 0.93
# How many nodes the search for a link starts from.
_STARTS = 4


def pick_undirected(turn: Turn, thrift: float) -> Link | None:
    """Return the allowed link that most lowers the energy Σ 1/(λ_k − s)."""
    if turn.state.network.node_count <= DENSE_NODES:
        return _pick_by_all_modes(turn, thrift)
    if turn.state.undirected.connected:
        return _pick_by_slow_modes(turn, thrift)
    # The parts of a large network are joined at their best connected nodes.
    size = 1 + turn.state.network.degrees
    return best_product(turn, size, size, thrift)


def _pick_by_all_modes(turn: Turn, thrift: float) -> Link | None:
    """Pick by the exact fall in the energy: w bᵀM²b / (1 + w bᵀMb), with M = (Q − sI)⁻¹."""
    values, vectors = turn.state.undirected.complete
    scaled = vectors / (values - shift_below(turn.state.mu, turn.state.network, SHIFT))[:, None]
    inverse, square = vectors.T @ scaled, scaled.T @ scaled

    def fall(links: Links) -> Floats:
        falls = quadratic_form(square, links) / (1 + quadratic_form(inverse, links))
        return per_price(falls, links, turn, thrift)

    return turn.pool.best(fall)


def _pick_by_slow_modes(turn: Turn, thrift: float) -> Link | None:
    """Pick by the fall in the energy, with M built from the slowest modes alone.

    The fast modes add little to M², but about 1/degree to M at each end of a link. That term is
    what keeps links off the tips of thin branches, where they would be held back by the branch.
    """
    values, vectors = turn.state.undirected.slow_modes
    inverses = 1 / (values - _SPARSE_SHIFT * values[0])
    powers, local = np.array([inverses, inverses**2]), 1 / turn.state.network.degrees
    once, twice = powers @ vectors**2
    by_node = np.ascontiguousarray(vectors.T)

    def fall(links: Links) -> Floats:
        gaps = by_node.take(links.sources, axis=0) - by_node.take(links.targets, axis=0)
        once, twice = powers @ (gaps**2).T
        resistance = 1 / links.weights + local[links.sources] + local[links.targets]
        return per_price(twice / (resistance + once), links, turn, thrift)

    # Search from the few nodes that stand out most, then from both ends of the best link.
    least = local + 1 / turn.pool.rules.strength.strongest
    standing = np.where(turn.pool.has_room, twice / (least + once), -np.inf)
    best = _climb(turn.pool, fall, standing) if turn.pool.offers_all_pairs else None
    # No link spans more than twice the distance of its outer end from the centre.
    reach = 4 * twice / (least + 4 * twice / inverses[0])
    return best or turn.pool.best(fall, reach)


def _climb(pool: Pool, score: Score, standing: Floats) -> Link | None:
    """Return the best link at the nodes of highest ``standing``, or a better one at its far end."""
    best, top = None, -np.inf

    def look_at(node: int) -> None:
        nonlocal best, top
        links = pool.at(np.array([node]))
        if len(links) and (scores := scores_of(links, score)).max() > top:
            best, top = links.at(int(scores.argmax())), scores.max()

    for node in np.argsort(-standing)[:_STARTS].tolist():
        look_at(node)
    if best:
        look_at(best.target)
    return best
