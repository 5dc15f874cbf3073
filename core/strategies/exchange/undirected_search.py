"""The search of ``exchange`` on an undirected network: shake a few links, then swap downhill."""

import numpy as np

from ...networks.links import Link, Links
from ...spectra.state import State
from ...spectra.undirected.spectrum import DENSE_NODES
from ...support.arrays import Floats
from ..base import Turn
from ..smooth.energy import shift_below
from .incumbent import Search
from .swap_energy import Landscape

# Shifts as shares of μ. Low ones find the right region, and high ones make the energy follow μ.
_EXPLORING, _POLISHING = (0.6, 0.92), (0.95, 0.995)
_SHAKES_PER_SHIFT = 12
# A shake may cost about this share of the slowest mode's energy and still be accepted.
_TOLERANCE = 0.02


def search_by_swaps(turn: Turn, search: Search) -> None:
    swapper, random = _Swapper(turn, search), turn.random()
    chosen, record = swapper.polish(search.links)
    while search.goes_on:
        stale = 0
        # The more links there are, the longer a region takes to search and to find again.
        while search.goes_on and stale < (len(chosen) + 1) // 5:
            chosen = swapper.explore(chosen, random.uniform(*_EXPLORING), random)
            _, mu = swapper.polish(chosen)
            record, stale = (mu, 0) if mu > record * (1 + 1e-9) else (record, stale + 1)
        if search.goes_on:
            chosen, record = swapper.polish(swapper.scramble(chosen, random))


class _Swapper:
    def __init__(self, turn: Turn, search: Search) -> None:
        self._turn, self._search = turn, search
        network, offers, k = turn.state.network, turn.pool.listing, len(search.links)
        size = network.node_count
        # Adding a multiple of J lifts the ones vector above any μ that the links could reach.
        lift = 3 * (network.degrees.max() + k * offers.weights.max()) / size
        self._matrix: Floats = network.dense_laplacian() + lift
        swaps = k * min(len(offers), 2 * size if turn.pool.candidates is None else len(offers))
        self._look_work = 8e-4 + 3e-8 * min(swaps, 200_000) + 7e-9 * size**2
        self._inverse_work = 1.5e-3 + 1.5e-7 * size**2 + 2e-10 * size**3
        search.needs_at_most(0.25 * np.sqrt(k * len(offers)) + 1e-8 * size**3)
        search.set_aside(6 * k * self._inverse_work)

    def explore(self, chosen: list[Link], share: float, random: np.random.Generator) -> list[Link]:
        """Wander between local minima of the energy at one shift."""
        landscape, gap = self._landscape(chosen, share)
        self._descend(landscape)
        for _ in range(min(_SHAKES_PER_SHIFT, 1 + len(chosen) // 3)):
            if not self._search.goes_on:
                break
            trial, count = landscape.copy(), int(random.integers(2, 5))
            trial.shake(count, random)
            self._search.spend(count * self._look_work)
            self._descend(trial)
            rise = (trial.energy - landscape.energy) * gap
            if abs(rise) > 1e-8 and rise < random.exponential(_TOLERANCE):
                landscape = trial
                landscape.look_around()
                self._mu_with(landscape.chosen)
        return landscape.chosen

    def polish(self, chosen: list[Link]) -> tuple[list[Link], float]:
        """Raise the shift towards μ, and return the set that this leads to with its μ."""
        for share in _POLISHING:
            landscape, _ = self._landscape(chosen, share)
            self._descend(landscape)
            chosen = landscape.chosen
        return chosen, self._mu_with(chosen)

    def scramble(self, chosen: list[Link], random: np.random.Generator) -> list[Link]:
        """A fresh start: at so low a shift, almost any swap that leaves μ above zero is safe."""
        landscape, _ = self._landscape(chosen, 0.01)
        count = int(random.integers(len(chosen) // 2 + 1, 2 * len(chosen) + 1))
        landscape.shake(count, random)
        self._search.spend(count * self._look_work)
        return landscape.chosen

    def _descend(self, landscape: Landscape) -> None:
        self._search.spend(landscape.descend(3 * len(landscape.chosen)) * self._look_work)

    def _landscape(self, chosen: list[Link], share: float) -> tuple[Landscape, float]:
        """The landscape at a shift of ``share`` × μ, and the gap between the shift and μ."""
        mu = self._mu_with(chosen)
        shift = shift_below(mu, self._turn.state.network, share)
        self._search.spend(self._inverse_work)
        inverse = np.linalg.inv(self._matrix_with(chosen) - shift * np.eye(len(self._matrix)))
        return Landscape(self._turn.pool, chosen, (inverse + inverse.T) / 2), mu - shift

    def _mu_with(self, chosen: list[Link]) -> float:
        """The exact μ of a set, which is offered for the record."""
        if len(self._matrix) > DENSE_NODES:
            mu = State(self._turn.state.network.with_links(chosen)).mu
        else:
            values = np.linalg.eigvalsh(self._matrix_with(chosen))
            mu = float(values[0]) if values[0] > 1e-14 * values[-1] else 0.0
        self._search.offer(chosen, mu)
        self._search.spend(min(self._inverse_work / 2, 0.03))
        return mu

    def _matrix_with(self, chosen: list[Link]) -> Floats:
        return self._matrix + Links.of(chosen).dense_laplacian(len(self._matrix))
