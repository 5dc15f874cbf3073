"""Tabu walks on one working set of nodes, at shifts ever nearer μ."""

import numpy as np

from ...networks.network import Network
from ...support.arrays import Indices
from ..smooth.energy import shift_below
from .incumbent import Incumbent
from .offers import Offers
from .tabu import TabuWalk, Tactics
from .working_set import WorkingSet

# Shifts as shares of μ, so high that the energy follows μ.
_POLISHING = (0.97, 0.995)
# A walk ends after this many swaps without a new lowest energy.
_EXPLORING_PATIENCE, _POLISHING_PATIENCE = 20, 5
# Polishing seldom lifts a set to the record from below this share of it.
_WORTH_POLISHING = 0.98
# Up to this many nodes, μ costs less than a swap, so no set that a walk passes goes unmeasured.
_TINY = 20


class SwapSearch:
    """A search among ``offers`` that starts from the links of ``best``, and reports to it.

    Each walk replaces the set in hand with the lowest in energy that it passed. ``merits`` holds,
    for each working node, the highest μ of such a set with a link there.
    """

    def __init__(
        self,
        network: Network,
        working: WorkingSet,
        offers: Offers,
        tactics: Tactics,
        best: Incumbent,
        random: np.random.Generator,
    ) -> None:
        self._network, self._working, self._offers = network, working, offers
        self._tactics, self._best, self._random = tactics, best, random
        self._chosen, self._mu = offers.numbered(best.links), best.mu
        size = len(offers.numbers)
        self.merits = np.zeros(size)
        self.move_work = tactics.move_work(offers)
        self.inverse_work = 3e-4 + 4e-8 * size**2 + 1.2e-10 * size**3

    def run(self) -> None:
        """Shake, walk and polish until the work is spent; start afresh when μ stops rising."""
        best, random, tactics = self._best, self._random, self._tactics
        record = self._polish(_POLISHING)
        while best.goes_on:
            stale = 0
            # The more links there are, the longer a region takes to search and to find again.
            while best.goes_on and stale <= len(best.links) / 5:
                share = random.uniform(*tactics.shifts)
                mu = self._walk(share, _EXPLORING_PATIENCE, tactics.shakes)
                if mu > _WORTH_POLISHING * record:
                    mu = self._polish(_POLISHING)
                record, stale = (mu, 0) if mu > record * (1 + 1e-9) else (record, stale + 1)
            # At so low a shift, almost any swap that leaves μ above zero is safe.
            count = len(best.links)
            self._walk(0.01, 0, shakes=int(random.integers(count // 2 + 1, 2 * count + 2)))
            record = self._polish((random.uniform(0.5, 0.97),))

    def _polish(self, shares: tuple[float, ...]) -> float:
        for share in shares:
            self._walk(share, _POLISHING_PATIENCE)
        return self._mu

    def _walk(self, share: float, patience: int, shakes: int = 0) -> float:
        """Make ``shakes`` random moves, walk with the shift at ``share`` × μ, and return μ."""
        best, offers, kept = self._best, self._offers, self._chosen
        if not best.goes_on:
            return self._mu
        shift = shift_below(self._mu, self._network, share)
        energy = self._working.energy(offers.links.take(kept), shift)
        walk = TabuWalk(offers, kept, energy, self._tactics, self._random)
        lowest, idle = np.inf, -1
        best.spend(self.inverse_work)
        for _ in range(shakes):
            walk.shake()
            best.spend(self.move_work)
        while True:
            idle += 1
            if walk.affordable and walk.energy < lowest * (1 - 1e-7):
                kept, lowest, idle = walk.chosen.copy(), walk.energy, 0
            elif walk.affordable and len(self._working.matrix) <= _TINY:
                self._offer(walk.chosen)
            if idle >= patience or not best.goes_on or not walk.step():
                break
            best.spend(self.move_work)
        if not np.array_equal(kept, self._chosen):
            self._mu = self._offer(kept)
        self._chosen = kept[np.argsort(kept == offers.empty, kind="stable")]  # empty places last
        return self._mu

    def _offer(self, chosen: Indices) -> float:
        """Offer a set for the record, and return its μ."""
        mu = self._working.mu(links := self._offers.links.take(chosen))
        ends = np.array([links.sources, links.targets])[:, links.weights > 0]
        self.merits[ends] = np.maximum(self.merits[ends], mu)
        self._best.offer(self._offers.named(chosen), mu)
        self._best.spend(self.inverse_work / 3)
        return mu
