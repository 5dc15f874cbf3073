"""The search of ``exchange`` on a directed network: redraw a few links, and compare by Re(μ)."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from ...errors import SolverError
from ...networks.links import Link
from ...spectra.state import State
from ..base import Turn
from ..joining import pick_joining_first
from ..smooth.directed import LYAPUNOV_NODES, gradient_score, pick_directed
from ..smooth.shortlist import by_slow_modes
from .incumbent import Incumbent

# The ranges that a redraw takes its shift and its thrift from. A model of a few slow modes needs a
# shift near Re(μ), so that the other modes count for little.
_SHIFTS, _LARGE_SHIFTS, _THRIFTS = (0.6, 0.97), (0.9, 0.995), (0.0, 0.9)
# A redraw may lose about this share of Re(μ) and still be accepted.
_TOLERANCE = 0.004
# The ends of four links, and one node that an odd number leaves over.
_FEW_NODES = 9
# The most work on a small network, and the work on a large one as a multiple of smooth's.
_MOST_WORK, _TIMES_SMOOTH = 3.5, 4.0


def search_by_redraws(turn: Turn, best: Incumbent) -> None:
    """Improve ``best`` by taking a few links out and picking others, again and again."""
    random, large = turn.random(), turn.state.network.node_count > LYAPUNOV_NODES
    pick_work, check_work = _allow_work(turn, best)
    chosen, mu, like = best.links, best.mu, turn.state
    while best.goes_on:
        count = min(len(chosen), int(random.choice([1, 1, 1, 2] if large else [1, 1, 2, 2, 3, 4])))
        order = [chosen[position] for position in random.permutation(len(chosen))]
        if large:
            # There are too few redraws to leave it to chance that every link has its turn.
            order, chosen = list(dict.fromkeys([chosen[0], *order])), [*chosen[1:], chosen[0]]
        kept = [link for link in (chosen if large else order) if link not in order[:count]]
        trials = []
        # A set that defeats the solvers is passed over like any other that is no better.
        with suppress(SolverError):
            trials = list(_refilled(turn, kept, order[0], like, random))
            # Only a budget is a reason to end with fewer links.
            if ends := trials[count - 1 :] if turn.pool.capacity.funds is None else trials:
                trial = max(reversed(ends), key=lambda each: each.state.directed.rough_mu)
                links, spectrum = list(trial.pool.taken[turn.number :]), trial.state.directed
                reached, bar = spectrum.rough_mu, mu * (1 - random.exponential(_TOLERANCE))
                # The rough value spares most trials a full solve. A large network has one only
                # for a record.
                if reached >= (max(bar, best.mu) if large else bar):
                    best.offer(links, reached := spectrum.checked_mu)
                    best.spend(check_work)
                if reached >= bar:
                    chosen, mu, like = links, reached, trial.state
        best.spend((max(count, len(trials)) + 0.4) * pick_work)


def _allow_work(turn: Turn, best: Incumbent) -> tuple[float, float]:
    """Set the work that ``best`` allows, and return the work of one pick and of one full solve."""
    size, count = turn.state.network.node_count, len(best.links)
    if size > LYAPUNOV_NODES:
        # Here work is counted in steps of smooth, whose time no size foretells.
        best.allow(_TIMES_SMOOTH * (count + 1))
        return (0.9, 0.9) if turn.state.directed.well_connected else (0.25, 0.5)
    pick_work = 2.5e-3 + 2e-7 * size**2 + 8e-10 * size**3
    wandering = min(_MOST_WORK, 0.08 * np.sqrt(count * len(turn.pool.listing)))
    if turn.pool.capacity.room is not None:
        wandering *= 2  # where the limit binds, most redraws find nothing new
    # A mid-sized network is given a few redraws, however long they take.
    best.allow(max(wandering, 12 * pick_work))
    return pick_work, pick_work


def _refilled(
    turn: Turn, kept: list[Link], barred: Link, like: State, random: np.random.Generator
) -> Iterator[Turn]:
    """Add links to ``kept`` until no more fit, and yield the turn after each.

    Leaving out the ``barred`` link, which was just taken out, makes sure that the set changes.
    The solver starts from the slow modes of ``like``.
    """
    network = turn.state.network.with_links(kept)
    small = network.node_count <= LYAPUNOV_NODES
    share = random.uniform(*(_SHIFTS if small else _LARGE_SHIFTS))
    thrift = 0.0 if turn.pool.capacity.funds is None else random.uniform(*_THRIFTS)
    pick, state = partial(_pick_quickly, share=share, thrift=thrift), State(network)
    state.directed = turn.state.directed.after(network, like.directed, rough=True)
    trial = replace(turn, state=state, pool=turn.pool.after(*kept).without(barred))
    # Where only the ends of the links taken out have room, half of all redraws cross them by lot.
    crowded = trial.pool.capacity.room is not None and trial.pool.has_room.sum() <= _FEW_NODES
    crossing = crowded and random.random() < 0.5
    for drawn in range(trial.links_left):
        # The gradient alone would never leave the few links that it favours.
        by_lot = crossing or (not drawn and small and random.random() < 0.1)
        if not (link := trial.pool.draw(random) if by_lot else pick_joining_first(pick, trial)):
            break
        yield (trial := trial.after(link))


def _pick_quickly(turn: Turn, share: float, thrift: float) -> Link | None:
    """Pick as ``smooth`` does with the shift at ``share`` × Re(μ), but without checking."""
    if turn.state.network.node_count <= LYAPUNOV_NODES:
        return turn.pool.best(gradient_score(turn, share, thrift, rough=True))
    links = by_slow_modes(turn, thrift, share, rough=True) if turn.state.directed.connected else []
    return links[0] if links else pick_directed(turn, thrift)
