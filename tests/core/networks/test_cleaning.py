"""Cleaning, by way of the graphs and matrices that a caller passes in."""

import networkx as nx
import numpy as np
import pytest
from helpers.files import links_of, network_of, noted
from scipy.sparse import csr_array, csr_matrix

import fiedlerlab as fl
from fiedlerlab import InputError
from fiedlerlab.core.networks.conversion import as_network


def test_each_change_is_noted():
    graph = nx.MultiGraph(
        [("a", "b"), ("a", "b"), ("b", "b"), ("b", "c", {"weight": 4}), ("x", "y")]
    )
    network = as_network(graph)
    assert (links_of(network), network.input_nodes, network.input_links) == ("a-b b-c", 5, 3)
    for change in "1 self-loop", "1 repeated link", "ignored the weights", "largest of 2":
        assert noted(network, change)
    assert graph.number_of_edges() == 5


@pytest.mark.parametrize(
    ("text", "directed", "links"),
    [
        ("a,b,2\nb,a,2", False, "a-b:2"),
        ("a,b,2\na,b,2", False, "a-b:4"),
        ("a,b,2\nb,a,3", False, "a-b:5"),
        ("a,b,2\nb,a,2\na,b,1", True, "a>b:3 b>a:2"),
        ("a,b,2\nb,c,0", False, "a-b:2"),
    ],
)
def test_weights_of_repeated_links(text, directed, links):
    assert links_of(network_of(text, weighted=True, directed=directed)) == links


@pytest.mark.parametrize("seed", range(5))
def test_the_largest_strong_component_is_kept(seed):
    graph = nx.gnp_random_graph(30, 0.08, seed=seed, directed=True)
    largest = graph.subgraph(max(nx.strongly_connected_components(graph), key=len))
    network = as_network(graph)
    assert (set(network.nodes), network.link_count) == (set(largest), largest.number_of_edges())


@pytest.mark.parametrize("kind", [np.array, list, csr_array, csr_matrix])
def test_a_matrix_is_directed_only_if_asymmetric(kind):
    assert links_of(as_network(kind([[0, 2], [2, 0]]), weighted=True)) == "0-1:2"
    assert links_of(as_network(kind([[0, 2], [3, 0]]), weighted=True)) == "0>1:2 1>0:3"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (np.ones((2, 3)), "square"),
        (-np.ones((2, 2)), "negative"),
        (np.ones((2, 2), complex), "real numbers"),
        (nx.Graph([(0, 1, {"weight": "heavy"})]), "from 0 to 1 has weight nan"),
        (nx.path_graph(3, nx.DiGraph), "no cycle"),
        (nx.empty_graph(3), "no links.*component='all'"),
        ("roads.csv", "read_network"),
    ],
)
def test_what_is_no_network_is_refused(source, words):
    with pytest.raises(InputError, match=words):
        as_network(source, weighted=True)


def test_a_two_way_link_of_a_directed_source_is_no_double_circuit(tmp_path):
    graph = nx.cycle_graph(6, nx.DiGraph)
    graph.add_edge(1, 0)
    nx.set_edge_attributes(graph, 2.0, "weight")
    nx.write_graphml(graph, path := tmp_path / "one-way.graphml")
    options = {"directed": False, "weighted": True}
    for source in (graph, fl.read_network(path, **options), fl.read_network(path, weighted=True)):
        assert set(fl.add_links(source, 0, **options).network.links.weights) == {2}


def test_only_weighted_rows_that_are_listed_each_way_make_a_double_circuit():
    pairs = [("a", "b"), ("b", "a"), ("b", "c"), ("c", "d"), ("d", "e")]
    assert as_network(pairs, weighted=True).adjacency[0, 1] == 1
    rated = as_network([(*pair, 500) for pair in pairs], weighted=True)
    assert rated.adjacency[0, 1] == 1000
    assert noted(rated, "both rows of 1 link listed each way")
