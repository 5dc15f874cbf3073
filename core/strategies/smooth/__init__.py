"""Greedy on a smooth energy that sees all the slow modes, not μ alone."""

from ...networks.links import Link, Links
from ...problem import Problem
from ..base import Pick, Strategy, Turn, Work
from ..fiedler import FIEDLER
from ..joining import after_all_picks
from .directed import pick_directed
from .undirected import pick_undirected

# The budget binds once the best link costs more than this many even shares of what is left.
_MOST_SHARES = 1.5
# How much the budget then counts in the price of a link, beside the number of links.
_THRIFT = 0.5
# Up to this size a whole run is quick enough to be rehearsed.
_REHEARSED_NODES = 5000
# The paper's heuristic takes over only if it ends this much higher.
_CLEAR_LEAD = 1.02


def pick_smoothly(turn: Turn) -> Link | None:
    """Return the link that lowers the energy most; or most for its price, if the budget binds."""
    pick = pick_directed if turn.state.network.directed else pick_undirected
    link, funds = pick(turn, 0.0), turn.pool.capacity.funds
    if link is None or funds is None:
        return link
    cost = float(turn.pool.rules.costs(Links.of([link]))[0])
    return link if cost * turn.links_left <= _MOST_SHARES * funds else pick(turn, _THRIFT)


class Smooth:
    """The picks of one run. Under a budget, the run is first rehearsed beside ``fiedler``'s.

    No greedy pick can see whether the money or the links will run out first, and a planner should
    not be left with both money and a plan that the paper's heuristic beats.
    """

    def __init__(self) -> None:
        self._pick: Pick | None = None

    def __call__(self, turn: Turn) -> Link | None:
        self._pick = self._pick or _best_in_rehearsal(turn.problem)
        return self._pick(turn)


def _best_in_rehearsal(problem: Problem) -> Pick:
    network = problem.network
    if problem.settings.budget is None or network.directed or network.node_count > _REHEARSED_NODES:
        return pick_smoothly
    start, rival = Turn.first(problem).after(*problem.given), FIEDLER.picker()
    rivals_mu, own_mu = (after_all_picks(pick, start).state.mu for pick in (rival, pick_smoothly))
    return rival if rivals_mu > _CLEAR_LEAD * own_mu else pick_smoothly


SMOOTH = Strategy(
    name="smooth",
    title="Smooth energy",
    summary="Speeds up all the slow modes together, so it does not stall when eigenvalues crowd.",
    kind="both",
    pick=Smooth,
    work=Work.SLOW_MODES,
    beyond_paper=True,
    extra_memory=450,
    is_slow=lambda network: network.directed and network.node_count > 300,
)
