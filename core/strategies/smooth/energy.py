"""What the undirected and the directed energy share: the shift, and the price of a link."""

import numpy as np

from ...networks.links import Link, Links
from ...networks.network import Network
from ...support.arrays import Floats
from ..base import Turn

# The shift s as a share of μ. The nearer 1, the less the energy sees beyond μ.
SHIFT = 0.8


def shift_below(mu: float, network: Network, share: float) -> float:
    """Return the shift ``share`` × μ. While μ is zero it is negative, to keep the energy finite."""
    return share * mu or -0.1 * (float(network.degrees.mean()) or 1.0)


def per_price(gains: Floats, links: Links, turn: Turn, thrift: float) -> Floats:
    """Divide each gain by the share that its link takes of the funds and of the links left.

    ``thrift`` is how much the funds count. Gain for its cost alone would fill K with tiny links,
    and gain alone spend all on one. The last link has nothing to save for. No gain grows, so a
    bound on the gains still holds.
    """
    funds = turn.pool.capacity.funds
    if not funds or turn.links_left <= 1:
        return gains
    prices = 1 + thrift / (1 - thrift) * turn.links_left * links.known_costs / funds
    return np.where(gains > 0, gains / prices, gains)


def best_product(turn: Turn, as_source: Floats, as_target: Floats, thrift: float) -> Link | None:
    """Return the link with the largest product of its strength and the merits of its two ends."""

    def score(links: Links) -> Floats:
        products = links.weights * as_source[links.sources] * as_target[links.targets]
        return per_price(products, links, turn, thrift)

    return turn.pool.best(score, as_target * as_source.max() * turn.pool.rules.strength.strongest)
