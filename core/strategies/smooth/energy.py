"""What the undirected and the directed energy share: the shift, and the price of a link."""

import numpy as np

from ...networks.links import Links
from ...networks.network import Network
from ...support.arrays import Floats
from ..base import Turn

# The shift s as a share of μ. The nearer 1, the less the energy sees beyond μ.
SHIFT = 0.8
# How much the budget counts in the price of a link, beside the number of links.
THRIFT = 0.5


def shift_below(mu: float, network: Network, share: float) -> float:
    """Return the shift ``share`` × μ. While μ is zero it is negative, to keep the energy finite."""
    return share * mu or -0.1 * (float(network.degrees.mean()) or 1.0)


def per_price(gains: Floats, links: Links, turn: Turn, thrift: float = THRIFT) -> Floats:
    """Divide each gain by the share that its link takes of the funds and of the links left.

    Gain for its cost alone would fill K with tiny links, and gain alone spend all on one. The
    last link has nothing to save for. No gain grows, so a bound on the gains still holds.
    """
    funds = turn.pool.capacity.funds
    if not funds or turn.links_left <= 1:
        return gains
    prices = 1 + thrift / (1 - thrift) * turn.links_left * links.known_costs / funds
    return np.where(gains > 0, gains / prices, gains)
