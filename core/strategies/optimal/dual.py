"""A linear condition that every set must meet to lift μ above a level t.

For any X ⪰ 0 with X1 = 0, the links' gains w bᵀXb must add up to more than ⟨X, tI − Q⟩. A few
rounds of mirror ascent look for the X that leaves the fewest links worth trying first.
"""

from dataclasses import dataclass

import numpy as np

from ...ceilings.knapsack import Knapsack
from ...networks.links import Links
from ...support.arrays import Floats, Indices

# The ascent takes this many rounds, among this many modes beyond those that the links must lift.
ROUNDS, SPARE_MODES = 6, 8
# The softness of the minimum as a share of t, and the weight of the newest X in the running mean.
_SOFTNESS, _BLEND = 0.04, 0.4


@dataclass(frozen=True, eq=False)
class Demand:
    """A test that a better set must pass: the ``gains`` of its links add up to over ``need``.

    The gains are sorted, largest first.

    Under a budget both are net of the costs at one price, so a gain may be negative.
    """

    gains: Floats
    need: float

    def branches(self, count: int) -> int:
        """How many links can be the first of a set of at most ``count`` that meets the need."""
        totals = np.concatenate([np.maximum(self.gains, 0.0), np.zeros(count)]).cumsum()
        size = len(self.gains)
        best = self.gains + totals[count - 1 : count - 1 + size] - totals[:size]
        return int(np.count_nonzero(best >= self.need))

    def least_gain(self, count: int) -> float:
        """The gain below which a link is in no such set at all."""
        return self.need - float(np.maximum(self.gains[: count - 1], 0.0).sum())

    def after(self, first: int, later: Indices) -> "Demand":
        """What is left for the ``later`` links to bring once the ``first`` is taken."""
        return Demand(self.gains[later], self.need - float(self.gains[first]))


def strongest_demand(
    values: Floats, vectors: Floats, links: Links, level: float, count: int, funds: float | None
) -> tuple[Indices, Demand]:
    """Find the ``Demand`` that prunes most, for ``count`` links to lift μ past ``level``.

    Returns the positions of the links that survive it, by falling gain, and that demand.

    ``values`` and the columns of ``vectors`` are the slowest modes of Q.
    """
    pulls = (vectors[links.sources] - vectors[links.targets]) * np.sqrt(links.weights)[:, None]
    knapsack, deficits = Knapsack(count, links.costs, funds), level - values
    possible = np.ones(len(links), dtype=bool)
    fewest = len(links) + 1
    strongest: tuple[Floats, float] = np.zeros(len(links)), 0.0

    def impose(gains: Floats, need: float) -> Floats:
        """Drop the links that this X rules out, and keep it if it leaves the fewest branches."""
        nonlocal fewest, strongest
        if price := knapsack.price(gains):
            gains, need = gains - price * links.known_costs, need - price * (funds or 0.0)
        demand = Demand(-np.sort(-gains[possible]), need)
        possible[gains < demand.least_gain(count)] = False
        if (branches := demand.branches(count)) < fewest:
            fewest, strongest = branches, (gains, need)
        return gains

    logits, bought = np.zeros(len(links)), np.zeros((len(values),) * 2)
    mean_gains, mean_need = np.zeros(len(links)), 0.0
    for done in range(ROUNDS):
        # X is a soft minimum over the modes that the fractions bought so far leave slowest.
        levels, rotation = np.linalg.eigh(bought - np.diag(deficits))
        shares = np.exp((levels[0] - levels) / (_SOFTNESS * level))
        mixture = rotation * np.sqrt(shares / shares.sum())
        gains, need = ((pulls @ mixture) ** 2).sum(axis=1), deficits @ (mixture**2).sum(axis=1)
        net = impose(gains, float(need))
        # The iterates circle the best X, so their running mean is often the stronger.
        blend = max(1 / (done + 1), _BLEND)
        mean_gains = mean_gains + blend * (gains - mean_gains)
        mean_need += blend * float(need - mean_need)
        if done and fewest:
            impose(mean_gains, mean_need)
        if not fewest or not possible.any():
            return np.zeros(0, dtype=np.intp), Demand(np.zeros(0), 0.0)
        logits += net / (abs(_mean_of_largest(net[possible], count)) or 1.0)
        # Buying about as much as it takes to reach t aims the ascent at this level.
        enough = mean_need / (_mean_of_largest(mean_gains[possible], count) or 1.0)
        fractions = _fractions(logits[possible], min(count, 1.5 * max(enough, 0.3)))
        bought = (pulls[possible].T * fractions) @ pulls[possible]

    order = np.flatnonzero(possible)
    order = order[np.argsort(-strongest[0][order], kind="stable")]
    return order, Demand(strongest[0][order], strongest[1])


def _mean_of_largest(values: Floats, count: int) -> float:
    largest = np.sort(values)[-count:]
    return float(largest.sum()) / len(largest)


def _fractions(logits: Floats, total: float) -> Floats:
    """Fractions of at most 1 that add up to about ``total``."""
    fractions: Floats = np.exp(logits - logits.max())
    for _ in range(3):
        fractions = np.minimum(fractions * (total / fractions.sum()), 1.0)
    return fractions
