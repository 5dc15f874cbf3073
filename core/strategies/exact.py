"""The paper's Algorithm 1, without an eigensolve for every candidate.

A judge can rule out, for all links at once, those that fail to lift μ to a given level. Try one
link, raise the level to its μ, rule out the rest, and repeat: in random order each round halves
the field.
"""

from itertools import count
from typing import NamedTuple, Protocol

import numpy as np

from ..arrays import Mask
from ..links import Link, Links
from ..monitor import checkpoint
from ..pool import TIE, Score
from ..spectra.secular import SecularJudge
from ..spectra.undirected import DENSE_LIMIT
from ..spectra.winding import WindingJudge
from .base import Strategy, Turn, node_limit
from .bounds import lower_bound_score
from .fiedler import fiedler_score

# After this many contenders in a row have failed, the judge's costlier test pays.
_FAILURES_BEFORE_THOROUGH = 3


class Judge(Protocol):
    def mu_with(self, link: Link) -> float:
        """μ once ``link`` is added."""

    def may_reach(self, links: Links, level: float, thorough: bool) -> Mask:
        """False only for links that leave μ below ``level``."""

    def resolution(self, level: float) -> float:
        """How far from ``level`` a μ must be to differ by more than rounding."""


class _Found(NamedTuple):
    link: Link
    mu: float
    untried: Links


def _pick(turn: Turn) -> Link | None:
    state, links = turn.state, turn.pool.listing
    directed = state.network.directed
    preference = (lower_bound_score if directed else fiedler_score)(state)
    favourite = turn.pool.best(preference)
    # One link moves one eigenvalue past no other, so all links tie on a repeated symmetric μ.
    if favourite is None or (state.multiplicity > 1 and not (directed and state.mu > 0)):
        return favourite

    judge: Judge = WindingJudge(state.network) if directed else SecularJudge(state.undirected)
    best = _Found(favourite, judge.mu_with(favourite), links)
    shuffle = np.random.default_rng(0)
    while better := _first_reaching(
        judge, best.untried, best.mu + judge.resolution(best.mu), shuffle
    ):
        best = better
    if best.link == favourite:
        return favourite
    preferred = _first_reaching(judge, links, best.mu - judge.resolution(best.mu), preference)
    return (preferred or best).link


def _first_reaching(
    judge: Judge, links: Links, level: float, order: np.random.Generator | Score
) -> _Found | None:
    """The first link that lifts μ to ``level``, in random order or from the highest score down."""
    links = links.take(judge.may_reach(links, level, thorough=False))
    if isinstance(order, np.random.Generator):
        links = links.take(order.permutation(len(links)))
    else:
        scores = order(links)
        rounded = np.round(scores / (TIE * abs(scores).max(initial=1e-290)))
        links = links.take(np.argsort(-rounded, kind="stable"))

    for failures in count():
        checkpoint()
        if failures == _FAILURES_BEFORE_THOROUGH:
            links = links.take(judge.may_reach(links, level, thorough=True))
        if not len(links):
            break
        link, links = links.at(0), links.take(slice(1, None))
        if (mu := judge.mu_with(link)) >= level:
            return _Found(link, mu, links)
    return None


EXACT = Strategy(
    name="exact",
    title="Exact greedy",
    summary="Takes the link that gives the largest μ at each step: the paper's Algorithm 1.",
    kind="both",
    pick=_pick,
    obstacle=node_limit("exact", undirected=DENSE_LIMIT, directed=1000, instead="smooth"),
    is_slow=lambda network: network.node_count > (60 if network.directed else 600),
)
