"""The paper's Algorithm 1, without an eigensolve for every candidate.

A screen can rule out, for all links at once, those that fail to lift μ to a given level. Try a
hopeful link, raise the level to its μ, rule out those below, and repeat until none is left.
"""

from itertools import count
from typing import NamedTuple, TypeAlias

import numpy as np

from ...constraints.pool import TIE, Score
from ...networks.links import Link, Links
from ...spectra.undirected.spectrum import DENSE_LIMIT
from ...support.arrays import Indices
from ...support.monitor import checkpoint
from ..base import Strategy, Turn, Work, too_many_nodes
from ..directed_metrics import lower_bound_score
from ..fiedler import fiedler_score
from .secular import SecularScreen
from .winding import WindingScreen

LinkScreen: TypeAlias = SecularScreen | WindingScreen

_SAMPLE = 200


class _Found(NamedTuple):
    """A link, the μ that it gives, and the links that were not yet ruled out when it was found."""

    link: Link
    mu: float
    rivals: Links


def _pick(turn: Turn) -> Link | None:
    """Return the allowed link that gives the largest μ, with ties going to the heuristic's."""
    state, links = turn.state, turn.pool.listing
    directed = state.network.directed
    preference = (lower_bound_score if directed else fiedler_score)(state)
    favourite = turn.pool.best(preference)
    # One undirected link cannot raise a repeated μ, nor can any link join three parts: all tie.
    if favourite is None or (state.multiplicity > 1 and not (directed and state.mu > 0)):
        return favourite

    screen = WindingScreen(state) if directed else SecularScreen(state.undirected)
    best = _Found(favourite, screen.mu_with(favourite), links)
    while better := _first_reaching(screen, best.rivals, best.mu + screen.resolution(best.mu)):
        best = better
    if best.link == favourite:
        return favourite
    # Whatever ties with the best link was not yet ruled out when that link was found.
    rivals = best.rivals.take(_preferred_order(preference, best.rivals))
    is_best = (rivals.sources == best.link.source) & (rivals.targets == best.link.target)
    ahead = rivals.take(slice(int(is_best.argmax())))
    level = best.mu - screen.resolution(best.mu)
    preferred = _first_reaching(screen, ahead, level, in_order=True)
    return (preferred or best).link


def _hopeful_order(screen: LinkScreen, links: Links) -> Indices:
    """Order the links at random, but for a first sample that is sorted by estimated μ."""
    order = np.random.default_rng(0).permutation(len(links))
    sample = order[:_SAMPLE]
    if len(sample) > 1:
        order[:_SAMPLE] = sample[np.argsort(-screen.guess(links.take(sample)))]
    return order


def _preferred_order(preference: Score, links: Links) -> Indices:
    """Order the links by falling ``preference``, with ties going to the earlier nodes."""
    scores = preference(links)
    rounded = np.round(scores / (TIE * abs(scores).max(initial=1e-290)))
    return np.lexsort((links.targets, links.sources, -rounded))


def _first_reaching(
    screen: LinkScreen, links: Links, level: float, in_order: bool = False
) -> _Found | None:
    """Find a link that lifts μ to ``level``, trying hopeful ones first unless ``in_order``."""
    links = links.take(screen.may_reach(links, level, thorough=False))
    if not in_order:
        links = links.take(_hopeful_order(screen, links))
    for failures in count():
        checkpoint()
        if failures == 1:  # only now is the screen's costlier test likely to pay
            links = links.take(screen.may_reach(links, level, thorough=True))
        if not len(links):
            break
        if (mu := screen.mu_with(links.at(0))) >= level:
            return _Found(links.at(0), mu, links)
        links = links.take(slice(1, None))
    return None


EXACT = Strategy(
    name="exact",
    title="Exact greedy",
    summary="Takes the link that gives the largest μ at each step: the paper's Algorithm 1.",
    kind="both",
    pick=_pick,
    work=Work.EVERY_LINK,
    obstacle=lambda network: too_many_nodes(
        "exact", network, 1000 if network.directed else DENSE_LIMIT
    ),
    is_slow=lambda network: network.node_count > (60 if network.directed else 600),
)
