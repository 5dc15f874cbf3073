"""A search for the best set of K links, which is then handed out in a greedy order."""

from ...networks.links import Link
from ...spectra.undirected.spectrum import DENSE_LIMIT
from ...support.monitor import Stopped, report
from ..base import Pick, SearchResult, Strategy, Turn, node_limit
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
    """The best set found by the time the work is spent or a stop comes."""
    network, best = turn.state.network, Incumbent(turn.problem.settings.effort)
    best.offer(*_greedy_set(turn, SMOOTH.picker()))
    others = [FIEDLER, LOWER_BOUND, LOWER_BOUND_REVERSED]
    if network.node_count <= _EXACT_START_NODES:
        others.append(EXACT)
    try:
        if 0 < len(best.links) < len(turn.pool.listing):
            for strategy in others:
                if strategy.suits(network):
                    best.offer(*_greedy_set(turn, strategy.picker()))
            (search_by_redraws if network.directed else search_by_swaps)(turn, best)
    except Stopped:
        return SearchResult(links=tuple(best.links), stopped=True)
    return SearchResult(links=tuple(best.links))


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
    beyond_paper=True,
    obstacle=node_limit(
        "exchange", undirected=DENSE_LIMIT, directed=LYAPUNOV_NODES, instead="smooth"
    ),
    is_slow=lambda _: True,
)
