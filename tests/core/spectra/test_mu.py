"""μ, its multiplicity and λ₁ against closed forms and published values."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.spectra.perron import largest_eigenvalue
from fiedlerlab.core.spectra.state import State

TABLE_1 = {
    "karate": (False, 34, 78, 6.73, 0.469),
    "lesmis": (False, 77, 254, 12.00, 0.205),
    "netscience": (False, 379, 914, 10.38, 0.015),
    "illinois": (True, 67, 359, 5.780, 0.115),
    "berlin": (True, 216, 514, 3.35, 0.022),
    "celegans": (True, 239, 1912, 9.15, 0.364),
}


@pytest.mark.parametrize("name", TABLE_1)
def test_table_1_of_the_paper(data, name):
    directed, nodes, links, lambda1, mu = TABLE_1[name]
    network = fl.read_network(data / f"networks/{name}.csv", directed=directed)
    assert (network.node_count, network.link_count) == (nodes, links)
    assert round(State(network).mu, 3) == mu
    assert largest_eigenvalue(network) == pytest.approx(lambda1, abs=0.01)


@pytest.mark.parametrize("name", ["power", "pgp", "internet-as", "email-eu", "wiki-vote", "austin"])
def test_larger_public_networks(data, name):
    expected = json.loads((data / "networks/expected.json").read_text())[f"{name}.csv"]
    network = fl.read_network(data / f"networks/{name}.csv", directed=expected["directed"])
    assert fl.connectivity(network) == pytest.approx(expected["mu"], rel=1e-7)


@pytest.mark.parametrize("size", [20, 600, 5000])
@pytest.mark.parametrize("shape", ["path", "ring", "star", "one-way ring", "two-way ring"])
def test_closed_forms(shape, size):
    turn = np.pi / size
    graph, mu, multiplicity, lambda1 = {
        "path": (nx.path_graph(size), 2 - 2 * np.cos(turn), 1, 2 * np.cos(np.pi / (size + 1))),
        "ring": (nx.cycle_graph(size), 2 - 2 * np.cos(2 * turn), 2, 2),
        "star": (nx.star_graph(size - 1), 1, size - 2, np.sqrt(size - 1)),
        "one-way ring": (nx.cycle_graph(size, nx.DiGraph), 1 - np.cos(2 * turn), 1, 1),
        "two-way ring": (nx.cycle_graph(size).to_directed(), 2 - 2 * np.cos(2 * turn), 2, 2),
    }[shape]
    found = State(as_network(graph))
    assert (found.mu, found.multiplicity, largest_eigenvalue(found.network)) == pytest.approx(
        (mu, multiplicity, lambda1)
    )


def test_a_hypercube_repeats_mu_once_for_each_dimension():
    state = State(as_network(nx.hypercube_graph(10)))
    assert (state.mu, state.multiplicity) == (pytest.approx(2), 10)


def test_a_defective_mu_keeps_its_digits_and_has_no_one_term_estimate():
    network = fl.read_network(
        Path(__file__).parents[2] / "fixtures/inputs/defective.csv", directed=True
    )
    state = State(network)
    assert (state.mu, state.multiplicity) == (pytest.approx(2, abs=1e-12), 4)
    assert fl.add_links(network, 1, "lower-bound").steps[0].one_term is None


@pytest.mark.parametrize("size", [60, 400, pytest.param(1500, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("forward", "back"), [(10, 1), (1, 10), (1.5, 1)])
def test_a_lopsided_chain_where_a_plain_eigensolve_goes_wrong(size, forward, back):
    a = forward * np.eye(size, k=1) + back * np.eye(size, k=-1)
    coupling, found = 2 * np.sqrt(forward * back), State(as_network(a, weighted=True))
    assert found.mu == pytest.approx(forward + back - coupling * np.cos(np.pi / size))
    assert largest_eigenvalue(found.network) == pytest.approx(coupling * np.cos(np.pi / (size + 1)))


def test_close_eigenvalues_are_not_taken_for_one():
    a = oracles.adjacency(nx.cycle_graph(8))
    a[0, 1] += 1e-4
    state = State(as_network(a, weighted=True))
    assert (state.mu, state.multiplicity) == (pytest.approx(oracles.mu(a), rel=1e-10), 1)


@pytest.mark.parametrize("scale", [1e-9, 1e9])
@pytest.mark.parametrize("name", ["exact", "smooth", "exchange"])
@pytest.mark.parametrize("directed", [False, True])
def test_the_unit_of_the_weights_does_not_matter(directed, name, scale):
    a = oracles.adjacency(oracles.random_graph(0, 9, directed, 0.3, weighted=True), weighted=True)

    def reached(unit):
        candidates = [(*link, unit) for link in oracles.absent(a, directed)]
        return fl.add_links(a * unit, 2, name, weighted=True, candidates=candidates, effort=0.2).mu

    assert reached(scale) / scale == pytest.approx(reached(1.0))


def test_a_mu_lost_in_rounding_is_refused():
    graph = nx.path_graph(4)
    graph.edges[1, 2]["weight"] = 1e-20
    with pytest.raises(fl.SolverError, match="lost in rounding"):
        fl.connectivity(graph, weighted=True)


@pytest.mark.parametrize("size", [64, 512, pytest.param(1024, marks=pytest.mark.slow)])
def test_a_de_bruijn_digraph_whose_mu_is_defective_in_every_copy(size):
    """Its adjacency matrix has the eigenvalues 2 and 0, so all of Q's but one are 2."""
    links = [(node, (2 * node + bit) % size) for node in range(size) for bit in (0, 1)]
    assert fl.connectivity(nx.DiGraph(links)) == pytest.approx(2, rel=1e-9)
