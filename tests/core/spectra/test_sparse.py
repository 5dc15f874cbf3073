"""The sparse path against dense solves, on networks small enough for both."""

import tracemalloc

import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.spectra import factoring
from fiedlerlab.core.spectra.directed import hermitian
from fiedlerlab.core.spectra.directed import spectrum as directed
from fiedlerlab.core.spectra.state import State
from fiedlerlab.core.spectra.undirected import spectrum as undirected
from fiedlerlab.core.strategies import default_comparison


def spider(legs, length):
    """Equal legs make eigenvectors that a link elsewhere leaves untouched."""
    graph = nx.Graph()
    for leg in range(legs):
        nx.add_path(graph, [0, *range(1 + leg * length, 1 + (leg + 1) * length)])
    return graph


def one_way_streets(side, seed):
    graph, random = nx.grid_2d_graph(side, side).to_directed(), np.random.default_rng(seed)
    graph.remove_edges_from([link for link in graph.edges if random.random() < 0.15])
    largest = max(nx.strongly_connected_components(graph), key=len)
    return nx.convert_node_labels_to_integers(graph.subgraph(largest))


@pytest.fixture(params=["factored", "unfactored"])
def sparse_only(request, monkeypatch):
    """No dense fallback, and each way of solving in turn."""
    for module in (undirected, directed, hermitian):
        monkeypatch.setattr(module, "DENSE_LIMIT", 0)
    monkeypatch.setattr(directed, "_QUICK_DENSE", 0)
    if request.param == "unfactored":
        monkeypatch.setattr(factoring, "_WIDEST_FRONT", 1)


@pytest.mark.usefixtures("sparse_only")
@pytest.mark.parametrize(
    "graph",
    [
        spider(7, 60),
        nx.barabasi_albert_graph(450, 1, seed=1),
        nx.barabasi_albert_graph(450, 3, seed=1),
        nx.convert_node_labels_to_integers(nx.grid_2d_graph(21, 21)),
    ],
    ids=["spider", "tree", "scale-free", "grid"],
)
def test_fiedler_on_the_sparse_path(graph):
    a = oracles.adjacency(graph)
    for step in fl.add_links(graph, 10, "fiedler").steps:
        z = oracles.eigenspace(a)
        distances = np.linalg.norm(z[:, None] - z, axis=2) * (a == 0)
        assert distances[step.source, step.target] == pytest.approx(distances.max(), rel=1e-5)
        a = oracles.added(a, [(step.source, step.target)], False)
        assert step.mu == pytest.approx(oracles.mu(a), rel=1e-9)


@pytest.mark.usefixtures("sparse_only")
def test_lower_bound_on_the_sparse_path():
    graph = one_way_streets(22, seed=0)
    a = oracles.adjacency(graph)
    for step in fl.add_links(graph, 1, "lower-bound").steps:
        scores = oracles.SCORES["lower-bound"](a, True)(*np.indices(a.shape))
        assert scores[step.source, step.target] == pytest.approx(
            scores[a + np.eye(len(a)) == 0].max()
        )
        values, right = np.linalg.eig(oracles.laplacian(a))
        second, before = np.argsort(values.real)[1], a
        a = oracles.added(a, [(step.source, step.target)], True)
        shift = np.linalg.inv(right)[second] @ oracles.laplacian(a - before) @ right[:, second]
        assert (step.mu, step.one_term_previous) == pytest.approx(
            (oracles.mu(a), (values[second] + shift).real)
        )


@pytest.mark.usefixtures("sparse_only")
def test_the_least_real_part_is_found_though_many_eigenvalues_are_nearer_zero():
    # A fast one-way ring rings on and on; weakly held leaves give slow modes close to zero.
    random, ring, size = np.random.default_rng(0), 120, 500
    a = np.zeros((size, size))
    a[np.arange(ring), (np.arange(ring) + 1) % ring] = 20
    for leaf in range(ring, size):
        a[leaf % ring, leaf], a[leaf, leaf % ring] = random.uniform(0.1, 0.6), 1e-4
    values = np.linalg.eigvals(oracles.laplacian(a))
    slowest = values[np.argsort(values.real)[1]]
    assert (abs(values) < abs(slowest)).sum() > 300
    assert fl.connectivity(a, weighted=True) == pytest.approx(slowest.real)


def test_h_is_solved_where_its_eigenvalues_crowd(monkeypatch):
    monkeypatch.setattr(hermitian, "DENSE_LIMIT", 0)
    graph = nx.gn_graph(1200, seed=1)
    top, z = oracles.principal_of_h(oracles.adjacency(graph))
    state = State(as_network(graph, component="all"))
    assert (state.epsilon / state.theta, abs(state.z @ z)) == pytest.approx((top, 1))


def test_a_solver_that_fails_falls_back_or_says_so(monkeypatch):
    monkeypatch.setattr(undirected, "_ITERATIONS", 1)
    assert fl.connectivity(nx.path_graph(500)) == pytest.approx(2 - 2 * np.cos(np.pi / 500))
    with pytest.raises(fl.SolverError, match="did not converge"):
        fl.connectivity(nx.path_graph(4000))


def test_the_lowest_eigenvalues_of_a_disconnected_network():
    graph = nx.disjoint_union_all([nx.path_graph(300), nx.path_graph(200), nx.empty_graph(1)])
    expected = np.linalg.eigvalsh(oracles.laplacian(oracles.adjacency(graph)))[1:7]
    assert State(as_network(graph, component="all")).lowest(6) == pytest.approx(expected, abs=1e-9)


def test_smooth_is_well_ahead_of_fiedler_on_a_large_tree_like_network():
    graph = nx.random_labeled_tree(900, seed=2)
    smooth, fiedler = (fl.add_links(graph, 15, name) for name in ("smooth", "fiedler"))
    assert smooth.mu == pytest.approx(
        oracles.mu(oracles.added(oracles.adjacency(graph), smooth.links, False))
    )
    assert smooth.mu > 1.1 * fiedler.mu


def test_smooth_falls_back_with_a_note_on_a_large_directed_network():
    graph = one_way_streets(34, seed=1)
    plan = fl.add_links(graph, 1)
    assert plan.links == fl.add_links(graph, 1, "lower-bound").links
    assert "lower-bound chose these links" in plan.notes[0]


@pytest.mark.parametrize("is_directed", [False, True])
def test_no_strategy_builds_a_square_array_for_a_large_network(is_directed):
    streets = one_way_streets(100, seed=2)
    streets.add_node("island")
    network = as_network(streets, directed=is_directed, component="all")
    tracemalloc.start()
    try:
        for name in default_comparison(network)[0]:
            assert fl.add_links(network, 1, name, max_new_per_node=1).steps
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < network.node_count**2  # not even one byte for each pair
