"""The search of ``exchange`` on a directed network: redraw a few links, and compare by Re(μ)."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ...networks.links import Link
from ...spectra.state import State
from ..base import Turn
from ..joining import pick_joining_first
from ..smooth.directed import pick_by_gradient
from .incumbent import Incumbent

_SHIFTS, _THRIFTS = (0.6, 0.97), (0.0, 0.9)
# A redraw may lose about this share of Re(μ) and still be accepted.
_TOLERANCE = 0.004
_MOST_WORK = 9.0


def search_by_redraws(turn: Turn, best: Incumbent) -> None:
    random, size = turn.random(), turn.state.network.node_count
    best.allow(min(_MOST_WORK, 0.2 * np.sqrt(len(best.links) * len(turn.pool.listing))))
    chosen, mu = best.links, best.mu
    while best.goes_on:
        count = min(len(chosen), int(random.choice([1, 1, 2, 2, 3, 4])))
        trials = list(_redrawn(turn, chosen, count, random))
        # Only a budget is a reason to end with fewer links.
        if turn.pool.capacity.funds is None:
            trials = trials[count - 1 :]
        if trials:
            trial = max(reversed(trials), key=lambda each: each.state.mu)
            links = list(trial.pool.taken[turn.number :])
            best.offer(links, trial.state.mu)
            if trial.state.mu >= mu * (1 - random.exponential(_TOLERANCE)):
                chosen, mu = links, trial.state.mu
        best.spend((max(count, len(trials)) + 0.4) * (6e-3 + 6e-7 * size**2 + 6e-9 * size**3))


def _redrawn(
    turn: Turn, chosen: list[Link], count: int, random: np.random.Generator
) -> Iterator[Turn]:
    """Take ``count`` links out, and yield the set after each link that goes in instead."""
    shuffled = [chosen[position] for position in random.permutation(len(chosen))]
    kept, share = shuffled[count:], random.uniform(*_SHIFTS)
    thrift = 0.0 if turn.pool.capacity.funds is None else random.uniform(*_THRIFTS)
    pick = partial(pick_by_gradient, share=share, thrift=thrift)
    state = State(turn.state.network.with_links(kept))
    # Barring one of the links just taken out makes sure that the set changes.
    trial = replace(turn, state=state, pool=turn.pool.after(*kept).without(shuffled[0]))
    for drawn in range(trial.links_left):
        # The gradient alone would never leave the few links that it favours.
        by_lot = not drawn and random.random() < 0.1
        if not (link := trial.pool.draw(random) if by_lot else pick_joining_first(pick, trial)):
            break
        yield (trial := trial.after(link))
