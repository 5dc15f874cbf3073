"""The one registry of strategies, which the picker, the commands and the tests all read."""

from typing import Literal, TypeAlias

from ..errors import InputError, Message, Remedy
from ..networks.network import Network
from .base import Strategy
from .baselines import RANDOM, RANDOM_PAIRS
from .centrality import BETWEENNESS, DEGREE, EIGENVECTOR
from .directed_metrics import LOWER_BOUND, LOWER_BOUND_REVERSED, UPPER_BOUND
from .exact import EXACT
from .exchange import EXCHANGE
from .fiedler import AS_UNDIRECTED, BATCHED, FIEDLER
from .optimal import OPTIMAL
from .smooth import SMOOTH

STRATEGIES = {
    strategy.name: strategy
    for strategy in (
        EXACT,
        FIEDLER,
        DEGREE,
        EIGENVECTOR,
        BETWEENNESS,
        BATCHED,
        RANDOM_PAIRS,
        LOWER_BOUND,
        LOWER_BOUND_REVERSED,
        UPPER_BOUND,
        AS_UNDIRECTED,
        RANDOM,
        SMOOTH,
        EXCHANGE,
        OPTIMAL,
    )
}

# The names again, for editors to complete. A test keeps the two lists equal.
StrategyName: TypeAlias = Literal[
    "exact", "fiedler", "degree", "eigenvector", "betweenness", "batched", "random-pairs",
    "lower-bound", "lower-bound-reversed", "upper-bound", "as-undirected", "random",
    "smooth", "exchange", "optimal",
]  # fmt: skip

DEFAULT_STRATEGY = SMOOTH.name


def paper_heuristic(network: Network) -> str:
    return (LOWER_BOUND if network.directed else FIEDLER).name


def strategy_for(network: Network, name: str) -> Strategy:
    """The strategy called ``name``, if it can work on ``network``."""
    choices = ", ".join(each.name for each in STRATEGIES.values() if each.suits(network))
    if name not in STRATEGIES:
        raise InputError(f"There is no strategy {name!r}. For this network, choose from {choices}.")
    strategy = STRATEGIES[name]
    if not strategy.suits(network):
        raise InputError(
            f"{name} is for {strategy.kind} networks, and {network.name} is "
            f"{'directed' if network.directed else 'undirected'}. Choose from {choices}."
        )
    if obstacle := strategy.obstacle(network):
        raise InputError(obstacle, ".")
    return strategy


def default_comparison(network: Network) -> tuple[list[str], list[str]]:
    """Return the strategies to compare on ``network`` unasked, and a note on each too costly."""
    names, notes = [], list[str]()
    for name, strategy in STRATEGIES.items():
        if not (strategy.suits(network) and strategy.compared_by_default):
            continue
        if obstacle := strategy.obstacle(network):
            notes.append(Message(f"left out {name}: ", obstacle))
        elif strategy.waits_to_be_asked(network):
            cause = "it can find better links, but at this size it runs only when asked for; "
            notes.append(Message(f"left out {name}: ", cause, Remedy("strategy", name)))
        else:
            names.append(name)
    return names, notes
