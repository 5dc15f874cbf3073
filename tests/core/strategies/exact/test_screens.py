"""The tests that spare `exact` its eigensolves must never rule out a link that qualifies."""

import networkx as nx
import numpy as np
import oracles
import pytest

from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link, Links
from fiedlerlab.core.spectra.state import State
from fiedlerlab.core.strategies.exact.resolvent import ComplexResolvent
from fiedlerlab.core.strategies.exact.secular import SecularScreen
from fiedlerlab.core.strategies.exact.winding import WindingScreen


def ring_with_chords(seed):
    """Nearly one-way, so that the slow eigenvalues are complex."""
    graph, random = nx.cycle_graph(26, nx.DiGraph), np.random.default_rng(seed)
    graph.add_edges_from((i, j) for i, j in random.integers(26, size=(seed, 2)).tolist() if i != j)
    return graph


@pytest.mark.parametrize(
    "graph",
    [
        *(oracles.random_graph(seed, 24, True, 0.12, weighted=bool(seed % 2)) for seed in range(4)),
        *(ring_with_chords(seed) for seed in (0, 2, 5, 9)),
        *(oracles.random_graph(seed, 24, False, 0.15, weighted=True) for seed in range(2)),
    ],
)
def test_verdicts_agree_with_trying_every_link(graph):
    directed, a = graph.is_directed(), oracles.adjacency(graph, weighted=True)
    state, absent = State(as_network(a, weighted=True)), oracles.absent(a, directed)
    screen = WindingScreen(state) if directed else SecularScreen(state.undirected)
    links = Links.of(Link(*ends) for ends in absent)
    reached = np.array([oracles.mu(oracles.added(a, [ends], directed)) for ends in absent])

    spared = []
    for level in (*np.quantile(reached, [0.1, 0.5, 0.9, 1]) - 1e-7, state.mu + 1e-7):
        kept = screen.may_reach(links, level, False) & screen.may_reach(links, level, True)
        assert kept[reached > level + 1e-8].all()
        spared.extend(~kept[reached < level - 1e-3])
    # A link in doubt is kept, as all are at a level next to a defective eigenvalue.
    assert np.mean(spared) > 0.6
    assert screen.mu_with(links.at(reached.argmax())) == pytest.approx(reached.max())


@pytest.mark.parametrize(
    "graph",
    [
        oracles.random_graph(0, 24, True, 0.12, weighted=True),
        nx.star_graph(9).to_directed(),
        nx.path_graph(9, nx.DiGraph),
        nx.DiGraph([(0, 2), (0, 3), (0, 4), (1, 4), (2, 1), (3, 1), (4, 0), (4, 3)]),
    ],
    ids=["simple", "repeated", "one Jordan block", "defective"],
)
def test_the_resolvent_is_the_inverse_whatever_the_eigenvectors(graph):
    q, point = oracles.laplacian(oracles.adjacency(graph, weighted=True)), 0.4 + 0.3j
    nodes, inverse = np.array([0, 3]), np.linalg.inv(q - point * np.eye(len(q)))
    assert ComplexResolvent(q).columns(point, nodes) == pytest.approx(inverse[:, nodes], abs=1e-9)
