"""The search of ``exchange`` on a directed network: redraw a few links, and compare by Re(μ)."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ...networks.links import Link
from ...spectra.state import State
from ..base import Turn
from ..joining import pick_joining_first
from ..smooth.directed import LYAPUNOV_NODES, pick_by_gradient, pick_directed
from ..smooth.shortlist import by_slow_modes
from .incumbent import Incumbent

_SHIFTS, _THRIFTS = (0.6, 0.97), (0.0, 0.9)
# A redraw may lose about this share of Re(μ) and still be accepted.
_TOLERANCE = 0.004
_MOST_WORK = 3.5
_PICKS = 10


def search_by_redraws(turn: Turn, best: Incumbent) -> None:
    """Improve ``best`` by taking a few links out and picking others, again and again."""
    random, size = turn.random(), turn.state.network.node_count
    if size <= LYAPUNOV_NODES:
        pick_work, offers = 2.5e-3 + 2e-7 * size**2 + 8e-10 * size**3, len(turn.pool.listing)
        # A mid-sized network is given a few redraws, however long they take.
        best.allow(max(min(_MOST_WORK, 0.08 * np.sqrt(len(best.links) * offers)), 12 * pick_work))
    else:
        pick_work = 1.0
        best.allow(_PICKS * len(best.links))
    chosen, mu, state = best.links, best.mu, turn.state
    while best.goes_on:
        count = min(len(chosen), int(random.choice([1, 1, 2, 2, 3, 4])))
        trials = list(_redrawn(turn, chosen, state, count, random))
        # Only a budget is a reason to end with fewer links.
        if turn.pool.capacity.funds is None:
            trials = trials[count - 1 :]
        if trials:
            trial = max(reversed(trials), key=lambda each: each.state.directed.rough_mu)
            links, bar = list(trial.pool.taken[turn.number :]), 1 - random.exponential(_TOLERANCE)
            # The rough value can only be too high, so it spares most trials a full solve.
            if trial.state.directed.rough_mu >= mu * bar and trial.state.mu >= mu * bar:
                chosen, mu, state = links, trial.state.mu, trial.state
                best.offer(chosen, mu)
                best.spend(pick_work)
        best.spend((max(count, len(trials)) + 0.4) * pick_work)


def _redrawn(
    turn: Turn, chosen: list[Link], like: State, count: int, random: np.random.Generator
) -> Iterator[Turn]:
    """Take ``count`` links out, and yield the set after each link that goes in instead.

    The solver starts from the slow modes of ``like``.
    """
    shuffled = [chosen[position] for position in random.permutation(len(chosen))]
    kept, share = shuffled[count:], random.uniform(*_SHIFTS)
    thrift = 0.0 if turn.pool.capacity.funds is None else random.uniform(*_THRIFTS)
    pick = partial(_pick_quickly, share=share, thrift=thrift)
    state = State(turn.state.network.with_links(kept))
    state.directed = turn.state.directed.after(state.network, like.directed)
    # Barring one of the links just taken out makes sure that the set changes.
    trial = replace(turn, state=state, pool=turn.pool.after(*kept).without(shuffled[0]))
    for drawn in range(trial.links_left):
        # The gradient alone would never leave the few links that it favours.
        by_lot = not drawn and random.random() < 0.1
        if not (link := trial.pool.draw(random) if by_lot else pick_joining_first(pick, trial)):
            break
        yield (trial := trial.after(link))


def _pick_quickly(turn: Turn, share: float, thrift: float) -> Link | None:
    """Pick as ``smooth`` does with the shift at ``share`` × Re(μ), but without checking."""
    if turn.state.network.node_count <= LYAPUNOV_NODES:
        return pick_by_gradient(turn, share, thrift, rough=True)
    links = by_slow_modes(turn, thrift, share, rough=True) if turn.state.directed.connected else []
    return links[0] if links else pick_directed(turn, thrift)
