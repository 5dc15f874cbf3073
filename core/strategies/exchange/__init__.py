"""A search for the best set of K links, which is then handed out in a greedy order."""

import numpy as np

from ...errors import Message, SolverError
from ...networks.links import Link, Links
from ...networks.network import Network
from ...spectra.undirected.spectrum import DENSE_LIMIT
from ...support.monitor import Stopped, report
from ..base import SearchResult, Strategy, Turn, Work
from ..directed_metrics import LOWER_BOUND, LOWER_BOUND_REVERSED
from ..exact import EXACT
from ..fiedler import FIEDLER
from ..joining import after_all_picks, pick_joining_first
from ..smooth import SMOOTH, pick_smoothly
from ..smooth.directed import LYAPUNOV_NODES
from .directed_search import search_by_redraws
from .incumbent import Incumbent
from .undirected_search import search_by_swaps

# Up to this size, exact greedy is cheap enough to be one of the starts.
_EXACT_START_NODES = 16


def search_by_exchange(turn: Turn) -> SearchResult:
    """Return the best set found by the time the work is spent, a stop comes or a solver fails."""
    network, best = turn.state.network, Incumbent(turn.problem.settings.effort)
    others = [] if _is_large(network) else [FIEDLER, LOWER_BOUND, LOWER_BOUND_REVERSED]
    if network.node_count <= _EXACT_START_NODES:
        others.append(EXACT)
    try:
        last, pick = turn, SMOOTH.picker()
        while last.links_left and (link := pick_joining_first(pick, last)):
            last = last.after(link)
            best.links.append(link)  # a stop from now on keeps these
            report("finding a start", 0.0)
        best.mu = last.state.mu
        if best.links and _has_choice(turn, best.links):
            for strategy in others:
                if strategy.suits(network):
                    _offer_greedy_set(best, turn, [], strategy)
            (search_by_redraws if network.directed else search_by_swaps)(turn, best)
            # What a search leaves of a limit may still allow links outside its working sets.
            if len(best.links) < turn.links_left:
                _offer_greedy_set(best, turn, best.links, SMOOTH)
    except Stopped:
        if not best.links:
            raise
        return SearchResult(links=tuple(best.links), stopped=True)
    except SolverError as error:
        if best.mu < 0:
            raise
        note = Message("the search ended early, with its best set so far: ", error.message)
        return SearchResult(links=tuple(best.links), notes=(note,))
    return SearchResult(links=tuple(best.links))


def _is_large(network: Network) -> bool:
    """Whether the search may take minutes, and does without the paper's heuristics as starts."""
    return network.node_count > (LYAPUNOV_NODES if network.directed else DENSE_LIMIT)


def _has_choice(turn: Turn, links: list[Link]) -> bool:
    """Whether the pool offers any link besides ``links``."""
    keys = turn.pool.keys(Links.of(links))
    others = turn.pool.where(lambda some: ~np.isin(turn.pool.keys(some), keys))
    return others.draw(turn.random()) is not None


def _offer_greedy_set(best: Incumbent, first: Turn, links: list[Link], strategy: Strategy) -> None:
    """Offer ``best`` the set that ``strategy`` ends with if it goes on from ``links``."""
    last = after_all_picks(strategy.picker(), first.after(*links))
    if len(found := last.pool.taken[first.number :]) > len(links):
        best.offer(list(found), last.state.mu)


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
    extra_memory=800,
)
