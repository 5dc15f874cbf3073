"""The search of ``exchange`` on an undirected network: on which nodes it works, and how long."""

import numpy as np

from ...networks.links import Link, Links
from ...spectra.undirected.spectrum import DENSE_NODES, UndirectedSpectrum
from ...support.arrays import Floats
from ..base import Turn
from ..smooth.energy import shift_below
from .incumbent import Incumbent
from .offers import Offers
from .swap_search import SwapSearch
from .tabu import Tactics
from .working_nodes import working_nodes
from .working_set import WorkingSet

# A round projects the network on this many slow modes, with the shift at this share of μ.
_MODES, _SHIFT = 12, 0.95
# A round moves at most this many links. Its projection holds a number for each node of the
# network and each working node, so it gets fewer working nodes as the network grows.
_MOST_IN_PLAY, _MOST_NUMBERS, _LEAST_NODES, _MOST_NODES = 100, 25_000_000, 90, 500
# The walks of this many rounds are allowed. A search ends once this share of its work is idle.
_ROUNDS, _MOST_IDLE = 18, 0.5


def search_by_swaps(turn: Turn, best: Incumbent) -> None:
    """Improve ``best`` by swaps among all nodes, or among a new working set in each round."""
    if turn.state.network.node_count <= DENSE_NODES:
        _search_all_nodes(turn, best)
    elif turn.state.undirected.parts.root_count <= turn.links_left + 1:  # or else μ stays 0
        _Rounds(turn, best).run()


def _search_all_nodes(turn: Turn, best: Incumbent) -> None:
    network = turn.state.network
    offers = Offers(turn.pool, np.arange(network.node_count), turn.links_left)
    working = WorkingSet.whole(network, offers.places * offers.links.weights.max())
    # Without a limit for each node, the walks have time to cross links by two swaps.
    tactics = Tactics(offers.places, crossing_period=int(offers.capacity.room is not None))
    search = SwapSearch(network, working, offers, tactics, best, turn.random())
    wandering = min(1.5, 0.05 * np.sqrt(offers.places * offers.empty))
    if offers.capacity.funds is not None:
        wandering *= 2  # the number of links is free too
    best.allow(wandering + 10 * search.inverse_work + 4 * offers.places * search.move_work)
    search.run()


class _Rounds:
    """The search of a large network. Each round goes on from the set that the last one found."""

    def __init__(self, turn: Turn, best: Incumbent) -> None:
        self._turn, self._best, self._random = turn, best, turn.random()
        network, count = turn.state.network, len(best.links)
        most_nodes = min(_MOST_NODES, max(_LEAST_NODES, _MOST_NUMBERS // network.node_count))
        self._in_play = min(turn.links_left, _MOST_IN_PLAY, most_nodes // 4)
        moved = min(count, self._in_play)
        # More nodes are cheap on a smaller network. Listed links take two nodes each, and so
        # need twice as many and longer walks.
        wanted = min(300, 100 + 3 * moved + 250_000 // (network.node_count + 1000))
        width = 1 if turn.pool.offers_all_pairs else 2
        self._other_nodes = min(width * wanted, most_nodes - 2 * moved)
        self._merits: Floats = np.zeros(network.node_count)

        size = network.node_count + network.link_count
        self._walk_work = max(0.08 * width**2, 0.08 + 0.003 * moved)
        self._solve_work = size * (2e-6 + 2e-8 * (2 * moved + self._other_nodes))
        # The solves may take a few times as long as those of smooth did.
        walks = _ROUNDS * self._walk_work * (count / moved) ** 0.5
        best.allow(walks + 1.6e-6 * size * (count + 5))

    def run(self) -> None:
        best, links = self._best, self._best.links
        spectrum = self._solved(links)
        while best.goes_on and best.idle_share < _MOST_IDLE:
            found = self._search(links, spectrum)
            if set(found) != set(links):
                links, spectrum = found, self._solved(found)
            best.spend(self._solve_work)

    def _solved(self, links: list[Link]) -> UndirectedSpectrum:
        """Solve the whole network with ``links``, and offer them for the record with that μ."""
        spectrum = self._turn.after(*links).state.undirected
        spectrum.lowest(_MODES)  # one solve then serves both μ and the next round
        self._best.offer(links, spectrum.mu)
        return spectrum

    def _search(self, links: list[Link], spectrum: UndirectedSpectrum) -> list[Link]:
        """Return the best set on a new working set, given the ``spectrum`` with ``links`` added."""
        turn, random, network = self._turn, self._random, spectrum.network
        shuffled = [links[position] for position in random.permutation(len(links))]
        moving, fixed = shuffled[: self._in_play], shuffled[self._in_play :]
        pool, in_play = turn.pool.after(*fixed) if fixed else turn.pool, Links.of(moving)
        modes = spectrum.lowest(_MODES) if spectrum.connected else spectrum.slow_subspace(_MODES)
        shift = shift_below(spectrum.mu, network, _SHIFT)
        nodes = working_nodes(
            network, pool, in_play, modes, shift, self._merits, self._other_nodes, random
        )
        working = WorkingSet.projected(network, in_play, nodes, modes.vectors, shift)
        offers = Offers(pool, nodes, min(turn.links_left - len(fixed), 2 * self._in_play))

        found = Incumbent(whole=self._best)
        found.offer(moving, working.mu(offers.links.take(offers.numbered(moving))))
        found.allow(self._walk_work)
        tactics = Tactics(places=15, crossing_period=3 if offers.capacity.room is None else 1)
        if len(moving) > 25:
            # A round is short, so with many links its walks stay near the set in hand.
            tactics = tactics._replace(shakes=3, shifts=(0.85, 0.99))
        search = SwapSearch(network, working, offers, tactics, found, random)
        search.run()
        self._merits *= 0.97  # a node that has not served for a while makes way
        self._merits[nodes] = np.maximum(self._merits[nodes], search.merits)
        return fixed + found.links
