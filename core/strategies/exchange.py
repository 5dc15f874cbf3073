"""A search for the best set of K links, which is then handed out in a greedy order."""

from contextlib import suppress
from dataclasses import replace

from ..links import Link, Links
from ..monitor import Stopped, report, stop_requested, wrap_up
from ..spectra.undirected import DENSE_LIMIT
from .base import Pick, Strategy, Turn, node_limit
from .bounds import LOWER_BOUND, LOWER_BOUND_REVERSED
from .exact import EXACT
from .fiedler import FIEDLER
from .joining import pick_joining_first
from .redrawing import search_by_redraws
from .searching import Search
from .smooth import LYAPUNOV_NODES, SMOOTH, pick_smoothly
from .swapping import search_by_swaps

# Up to this size, exact greedy is cheap enough to be one of the starts.
_EXACT_START_NODES = 16


class Exchange:
    def __init__(self) -> None:
        self._best_set: Links | None = None

    def __call__(self, turn: Turn) -> Link | None:
        if self._best_set is None:
            self._best_set = Links.of(_best_set(turn))
            # Part of the set is not what was optimised, so from here on all of it is handed out.
            wrap_up()
        among_best = replace(turn, pool=replace(turn.pool, candidates=self._best_set))
        if stop_requested():
            return next(iter(among_best.pool.listing), None)
        return pick_joining_first(pick_smoothly, among_best)


def _best_set(turn: Turn) -> list[Link]:
    """The best set found by the time the work is spent or a stop comes."""
    network, search = turn.state.network, Search(turn.problem.effort)
    search.offer(*_greedy_set(turn, SMOOTH.picker()))
    others = [FIEDLER, LOWER_BOUND, LOWER_BOUND_REVERSED]
    if network.node_count <= _EXACT_START_NODES:
        others.append(EXACT)
    with suppress(Stopped):
        if 0 < len(search.links) < len(turn.pool.listing):
            for strategy in others:
                if strategy.suits(network):
                    search.offer(*_greedy_set(turn, strategy.picker()))
            (search_by_redraws if network.directed else search_by_swaps)(turn, search)
    return search.links


def _greedy_set(first: Turn, pick: Pick) -> tuple[list[Link], float]:
    turn = first
    while turn.number < turn.problem.k and (link := pick_joining_first(pick, turn)):
        turn = turn.after(link)
        report("finding a start", 0.0)
    return list(turn.pool.taken[first.number :]), turn.state.mu


EXCHANGE = Strategy(
    name="exchange",
    title="Exchange search",
    summary="Swaps links in and out to find the best final set; it does not optimise each prefix.",
    kind="both",
    pick=Exchange,
    joins_parts_first=False,
    beyond_paper=True,
    plans_ahead=True,
    obstacle=node_limit(
        "exchange", undirected=DENSE_LIMIT, directed=LYAPUNOV_NODES, instead="smooth"
    ),
    is_slow=lambda _: True,
)
