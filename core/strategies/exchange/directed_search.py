"""The search of ``exchange`` on a directed network: redraw a few links, and judge by Re(μ)."""

from dataclasses import replace

import numpy as np

from ...networks.links import Link
from ...spectra.state import State
from ..base import Turn
from ..joining import pick_joining_first
from ..smooth.directed import pick_by_gradient
from .incumbent import Search

_SHIFTS = (0.6, 0.97)
# A redraw may lose about this share of Re(μ) and still be accepted.
_TOLERANCE = 0.004


def search_by_redraws(turn: Turn, search: Search) -> None:
    random, size = turn.random(), turn.state.network.node_count
    search.needs_at_most(0.2 * np.sqrt(len(search.links) * len(turn.pool.listing)))
    chosen, mu = search.links, search.mu
    while search.goes_on:
        count = min(len(chosen), int(random.choice([1, 1, 2, 2, 3, 4])))
        trial = _redrawn(turn, chosen, count, random)
        links = list(trial.pool.taken[turn.number :])
        if len(links) == len(chosen):
            search.offer(links, trial.state.mu)
            if trial.state.mu >= mu * (1 - random.exponential(_TOLERANCE)):
                chosen, mu = links, trial.state.mu
        search.spend((count + 0.4) * (6e-3 + 6e-7 * size**2 + 6e-9 * size**3))


def _redrawn(turn: Turn, chosen: list[Link], count: int, random: np.random.Generator) -> Turn:
    shuffled = [chosen[position] for position in random.permutation(len(chosen))]
    kept, share = shuffled[count:], random.uniform(*_SHIFTS)
    state = State(turn.state.network.with_links(kept))
    # Barring one of the links just taken out makes sure that the set changes.
    trial = replace(turn, state=state, pool=turn.pool.after(*kept).without(shuffled[0]))
    for drawn in range(count):
        # The gradient alone would never leave the few links that it favours.
        if not drawn and random.random() < 0.1:
            link = trial.pool.draw(random)
        else:
            link = pick_joining_first(lambda turn: pick_by_gradient(turn, share), trial)
        if link is None:
            break
        trial = trial.after(link)
    return trial
