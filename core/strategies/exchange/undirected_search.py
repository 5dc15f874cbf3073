"""The search of ``exchange`` on an undirected network: which nodes it works on, and how long."""

import numpy as np

from ...networks.links import Links
from ...spectra.undirected.spectrum import DENSE_NODES
from ..base import Turn
from ..smooth.energy import shift_below
from .incumbent import Incumbent
from .offers import Offers
from .swap_search import SwapSearch
from .working_nodes import working_nodes
from .working_set import WorkingSet

_MODES, _MOST_IN_PLAY, _OTHERS, _ROUNDS, _SEARCH, _SHIFT, _LOSS = 16, 100, 120, 12, 0.07, 0.95, 0.02


def search_by_swaps(turn: Turn, best: Incumbent) -> None:
    """Improve ``best`` by swaps among all nodes, or among a new working set in each round."""
    if turn.state.network.node_count <= DENSE_NODES:
        _search_all_nodes(turn, best)
    else:
        _search_in_rounds(turn, best)


def _search_all_nodes(turn: Turn, best: Incumbent) -> None:
    network = turn.state.network
    offers = Offers(turn.pool, np.arange(network.node_count), turn.links_left)
    working = WorkingSet.whole(network, offers.places * offers.links.weights.max())
    search = SwapSearch(network, working, offers, best, turn.random())
    wandering = min(1.5, 0.05 * np.sqrt(offers.places * offers.empty))
    if offers.capacity.funds is not None:
        wandering *= 2  # the number of links is free too
    best.allow(wandering + 10 * search.inverse_work + 4 * offers.places * search.move_work)
    search.run()


def _search_in_rounds(turn: Turn, best: Incumbent) -> None:
    random, links = turn.random(), best.links
    state = turn.after(*links).state
    work = _SEARCH * (1 + len(links) / 10) / 2
    best.allow(_ROUNDS * work)
    while best.goes_on:
        shuffled = [links[position] for position in random.permutation(len(links))]
        in_play, fixed = shuffled[:_MOST_IN_PLAY], shuffled[_MOST_IN_PLAY:]
        pool, network = turn.pool.after(*fixed) if fixed else turn.pool, state.network
        spectrum = state.undirected
        modes = spectrum.lowest(_MODES) if spectrum.connected else spectrum.slow_subspace(_MODES)
        shift = shift_below(state.mu, network, _SHIFT)
        nodes = working_nodes(network, pool, Links.of(in_play), modes, shift, _OTHERS, random)
        working = WorkingSet.projected(network, Links.of(in_play), nodes, modes.vectors, shift)
        offers = Offers(pool, nodes, min(turn.links_left - len(fixed), 2 * _MOST_IN_PLAY))
        found = Incumbent(whole=best)
        found.offer(in_play, working.mu(offers.links.take(offers.numbered(in_play))))
        found.allow(work)
        SwapSearch(network, working, offers, found, random).run()
        trial = turn.after(*fixed, *found.links).state
        trial.undirected.lowest(_MODES)
        best.offer(fixed + found.links, trial.mu)
        if trial.mu >= (1 - _LOSS) * best.mu:
            links, state = fixed + found.links, trial
