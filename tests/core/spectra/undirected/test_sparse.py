"""The undirected sparse path against dense solves, on networks small enough for both."""

import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.spectra.state import State
from fiedlerlab.core.spectra.undirected import modes
from fiedlerlab.core.spectra.undirected import spectrum as undirected


def spider(legs, length):
    """Equal legs make eigenvectors that a link elsewhere leaves untouched."""
    graph = nx.Graph()
    for leg in range(legs):
        nx.add_path(graph, [0, *range(1 + leg * length, 1 + (leg + 1) * length)])
    return graph


@pytest.fixture(params=["factored", "unfactored"])
def sparse_only(request, monkeypatch):
    """No dense fallback, and each way of solving in turn."""
    monkeypatch.setattr(undirected, "DENSE_LIMIT", 0)
    if request.param == "unfactored":
        monkeypatch.setattr(modes.ModeSolver, "fills_in", True)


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


def test_a_solver_that_fails_falls_back_or_says_so(monkeypatch):
    monkeypatch.setattr(modes, "ITERATIONS", 1)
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
