"""The search of ``exchange`` on an undirected network: tabu walks at shifts ever nearer μ."""

import numpy as np

from ...networks.links import Link, Links
from ...spectra.state import State
from ...spectra.undirected.spectrum import DENSE_NODES
from ...support.arrays import Floats
from ..base import Turn
from ..smooth.energy import shift_below
from .incumbent import Incumbent
from .tabu import Offers, TabuWalk

# Shifts as shares of μ. Low ones find the right region, and high ones make the energy follow μ.
_EXPLORING, _POLISHING = (0.75, 0.97), (0.97, 0.995)
# A walk ends after this many swaps without a new lowest energy.
_EXPLORING_PATIENCE, _POLISHING_PATIENCE = 20, 5
_SHAKES = 6
# Polishing seldom lifts a set to the record from below this share of it.
_WORTH_POLISHING = 0.98
# Up to this many nodes, μ costs less than a swap, so no set that a walk passes goes unmeasured.
_TINY = 20


def search_by_swaps(turn: Turn, best: Incumbent) -> None:
    """Shake, walk and polish; start afresh when that has stopped raising μ."""
    random = turn.random()
    search = _SwapSearch(turn, best, random)
    record = search.polish(_POLISHING)
    while best.goes_on:
        stale = 0
        # The more links there are, the longer a region takes to search and to find again.
        while best.goes_on and stale <= len(best.links) / 5:
            mu = search.walk(random.uniform(*_EXPLORING), _EXPLORING_PATIENCE, _SHAKES)
            if mu > _WORTH_POLISHING * record:
                mu = search.polish(_POLISHING)
            record, stale = (mu, 0) if mu > record * (1 + 1e-9) else (record, stale + 1)
        # At so low a shift, almost any swap that leaves μ above zero is safe.
        count = len(best.links)
        search.walk(0.01, 0, shakes=int(random.integers(count // 2 + 1, 2 * count + 2)))
        record = search.polish((random.uniform(0.5, 0.97),))


class _SwapSearch:
    """The set in hand, which each walk replaces with the lowest in energy that it passed."""

    def __init__(self, turn: Turn, best: Incumbent, random: np.random.Generator) -> None:
        self._network, self._best, self._random = turn.state.network, best, random
        size, k = self._network.node_count, min(turn.links_left, len(turn.pool.listing))
        self._offers = offers = Offers(turn.pool, k)
        self._chosen, self._mu = best.links, best.mu
        # Adding a multiple of J lifts the ones vector above any μ that the links could reach.
        lift = 3 * (self._network.degrees.max() + k * offers.links.weights.max()) / size
        self._matrix: Floats = self._network.dense_laplacian() + lift

        self._move_work = 1.6e-4 + 1.2e-8 * offers.swaps + 1.5e-9 * size**2 + 2e-9 * offers.empty
        self._inverse_work = 3e-4 + 4e-8 * size**2 + 1.2e-10 * size**3
        wandering = min(1.5, 0.05 * np.sqrt(k * offers.empty))
        if offers.capacity.funds is not None:
            wandering *= 2  # the number of links is free too
        best.allow(wandering + min(16.0, 10 * self._inverse_work + 4 * k * self._move_work))

    def polish(self, shares: tuple[float, ...]) -> float:
        for share in shares:
            self.walk(share, _POLISHING_PATIENCE)
        return self._mu

    def walk(self, share: float, patience: int, shakes: int = 0) -> float:
        """Make ``shakes`` random swaps, walk with the shift at ``share`` × μ, and return μ."""
        best, offers = self._best, self._offers
        if not best.goes_on:
            return self._mu
        shift = shift_below(self._mu, self._network, share)
        inverse = np.linalg.inv(self._shifted(self._chosen, shift))
        before = offers.numbered(self._chosen)
        kept, lowest, idle = before, np.inf, -1
        walk = TabuWalk(offers, kept, (inverse + inverse.T) / 2, self._random)
        best.spend(self._inverse_work)
        for _ in range(shakes):
            walk.shake()
            best.spend(self._move_work)
        while True:
            idle += 1
            if walk.affordable and walk.energy < lowest * (1 - 1e-7):
                kept, lowest, idle = walk.chosen.copy(), walk.energy, 0
            elif walk.affordable and len(self._matrix) <= _TINY:
                self._offer(offers.named(walk.chosen))
            if idle >= patience or not best.goes_on or not walk.step():
                break
            best.spend(self._move_work)
        self._chosen = offers.named(kept)
        if not np.array_equal(kept, before):
            self._mu = self._offer(self._chosen)
        return self._mu

    def _offer(self, links: list[Link]) -> float:
        """The exact μ of a set, which is offered for the record."""
        if len(self._matrix) > DENSE_NODES:
            mu = State(self._network.with_links(links)).mu
        else:
            values = np.linalg.eigvalsh(self._shifted(links, 0.0))
            mu = float(values[0]) if values[0] > 1e-14 * values[-1] else 0.0
        self._best.offer(links, mu)
        self._best.spend(min(self._inverse_work / 3, 0.03))
        return mu

    def _shifted(self, links: list[Link], shift: float) -> Floats:
        matrix = self._matrix + Links.of(links).dense_laplacian(len(self._matrix))
        matrix.flat[:: len(matrix) + 1] -= shift
        return matrix
