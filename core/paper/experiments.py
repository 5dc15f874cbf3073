"""The paper's Table 1 and the runs behind its four figures."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

from ..greedy import GreedyLoop
from ..networks.conversion import as_network
from ..networks.links import Link
from ..networks.network import Network
from ..problem import Problem
from ..reading import read_example
from ..results import Plan
from ..settings import Settings
from ..spectra.perron import largest_eigenvalue
from ..spectra.state import State
from ..support.monitor import report
from .networks import Row

# Strategies (1) to (5) of the paper's two comparisons.
UNDIRECTED_STRATEGIES = ("exact", "fiedler", "degree", "eigenvector", "betweenness")
DIRECTED_STRATEGIES = (
    "exact",
    "lower-bound",
    "lower-bound-reversed",
    "upper-bound",
    "as-undirected",
)


@dataclass(frozen=True, eq=False)
class Experiment:
    """One panel of one of the paper's figures."""

    figure: int
    key: str
    problem: Problem
    strategies: tuple[str, ...]

    def run(self) -> list[Plan]:
        runs = [GreedyLoop(self.problem, strategy) for strategy in self.strategies]
        phrase = f"figure {self.figure}, {self.problem.network.name}"
        for done, _ in enumerate(chain.from_iterable(runs), start=1):
            report(phrase, done / (len(runs) * self.problem.k))
        return [run.plan() for run in runs]


def table_one(networks: Mapping[str, Network]) -> dict[str, Row]:
    """Measure each network's line of Table 1."""
    return {
        key: Row(each.node_count, each.link_count, largest_eigenvalue(each), State(each).mu)
        for key, each in networks.items()
    }


def experiments(networks: Mapping[str, Network], k: int, seed: int) -> Iterator[Experiment]:
    """List the panels that can be drawn from ``networks``, without running any."""
    asked = partial(Problem, k=k, settings=Settings(seed=seed))
    harmful = Problem(read_example("harmful-link").network, k=1, given=(Link(3, 0),))
    yield Experiment(1, "harmful-link", harmful, ("exact",))

    for key, network in [("ring", read_example("ring").network), ("karate", networks["karate"])]:
        yield Experiment(2, key, asked(network), ("random-pairs",))

    for key, network in networks.items():
        if not network.directed:
            yield Experiment(3, key, asked(network), UNDIRECTED_STRATEGIES)

    directed = {key: network for key, network in networks.items() if network.directed}
    both_ways = replace(as_network(networks["karate"], directed=True), name="Bi-directed Karate")
    stand_in = {} if directed else {"town": read_example("town").network}
    for key, network in ({"karate": both_ways} | directed | stand_in).items():
        yield Experiment(4, key, asked(network), DIRECTED_STRATEGIES)
