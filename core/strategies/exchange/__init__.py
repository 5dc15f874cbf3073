"""A search for the best set of K links, which is then handed out in a greedy order."""

import numpy as np

from ...networks.links import Link, Links
from ...networks.network import Network
from ...spectra.undirected.spectrum import DENSE_LIMIT
from ...support.monitor import Stopped, report
from ..base import Pick, SearchResult, Strategy, Turn, Work
from ..directed_metrics import LOWER_BOUND, LOWER_BOUND_REVERSED
from ..exact import EXACT
from ..fiedler import FIEDLER
from ..joining import pick_joining_first
from ..smooth import SMOOTH, pick_smoothly
from ..smooth.directed import LYAPUNOV_NODES
from .directed_search import search_by_redraws
from .incumbent import Incumbent
from .undirected_search import search_by_swaps

# Up to this size, exact greedy is cheap enough to be one of the starts.
_EXACT_START_NODES = 16


def search_by_exchange(turn: Turn) -> SearchResult:
    """Return the best set found by the time the work is spent or a stop comes."""
    network, best = turn.state.network, Incumbent(turn.problem.settings.effort)
    best.offer(*_greedy_set(turn, SMOOTH.picker()))
    others = [] if _is_large(network) else [FIEDLER, LOWER_BOUND, LOWER_BOUND_REVERSED]
    if network.node_count <= _EXACT_START_NODES:
        others.append(EXACT)
    try:
        if best.links and _has_choice(turn, best.links):
            for strategy in others:
                if strategy.suits(network):
                    best.offer(*_greedy_set(turn, strategy.picker()))
            (search_by_redraws if network.directed else search_by_swaps)(turn, best)
    except Stopped:
        return SearchResult(links=tuple(best.links), stopped=True)
    return SearchResult(links=tuple(best.links))


def _is_large(network: Network) -> bool:
    return network.node_count > (LYAPUNOV_NODES if network.directed else DENSE_LIMIT)


def _has_choice(turn: Turn, links: list[Link]) -> bool:
    """Whether the pool offers any link besides ``links``."""
    keys = turn.pool.keys(Links.of(links))
    others = turn.pool.where(lambda some: ~np.isin(turn.pool.keys(some), keys))
    return others.draw(turn.random()) is not None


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
    pick=pick_smoothly,
    search=search_by_exchange,
    work=Work.SEARCH,
    beyond_paper=True,
    waits_to_be_asked=_is_large,
    is_slow=lambda _: True,
)
