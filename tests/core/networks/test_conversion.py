"""The networks that a caller holds in memory, and the warnings about defaults."""

import pickle
import warnings
from dataclasses import replace
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers.files import links_of, noted

from fiedlerlab import InputError, add_links, connectivity
from fiedlerlab.core.errors import DefaultWarning
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link

pytestmark = pytest.mark.filterwarnings("error")

PATH = nx.to_numpy_array(nx.path_graph(5))
PATH_MU = pytest.approx(2 - 2 * np.cos(np.pi / 5))


def capacities():
    return nx.Graph((at, at + 1, {"capacity": value}) for at, value in enumerate([10, 0.1, 10]))


def test_a_weight_under_another_name_is_pointed_out_or_used():
    with pytest.warns(DefaultWarning, match="weight='capacity'"):
        assert connectivity(capacities(), weighted=True) == pytest.approx(2 - 2**0.5)
    assert connectivity(capacities(), weight="capacity") == pytest.approx(0.0995, abs=1e-6)
    assert connectivity(nx.path_graph(5), weight="weight") == PATH_MU
    with pytest.raises(InputError, match=r"no link attribute 'flow'.*'capacity'"):
        connectivity(capacities(), weight="flow")


@pytest.mark.parametrize(
    ("graph", "mu", "option"),
    [
        (nx.disjoint_union(nx.path_graph(5), nx.path_graph(3)), 0.381966, {"component": "largest"}),
        (nx.karate_club_graph(), 0.468525, {"weighted": False}),
        (3 * PATH, 0.381966, {"weighted": False}),
        (nx.MultiGraph([(0, 1), (0, 1)]), 2, {"weighted": False}),
    ],
)
def test_a_default_that_changes_the_answer_warns_at_the_callers_line(graph, mu, option):
    for call in connectivity, lambda *graph, **options: add_links(*graph, 1, **options).initial_mu:
        with pytest.warns(DefaultWarning, match=next(iter(option))) as caught:
            assert call(graph) == pytest.approx(mu, abs=1e-6)
        assert [warning.filename for warning in caught] == [__file__]
        assert call(graph, **option) == pytest.approx(mu, abs=1e-6)


@pytest.mark.parametrize(
    ("rows", "links"),
    [
        ([(1, 2, 0.5), (2, 3, 1.0), (3, 4, 2.0)], "1-2:0.5 2-3 3-4:2"),
        ([(1, 2), (2, 3)], "1-2 2-3"),
        ([["a", "b"], ["b", "c"]], "a-b b-c"),
        ([[1, 2], [2, 3], [3, 4]], "1-2 2-3 3-4"),
        (nx.Graph([("a", "b", {"weight": 2})]).edges(data=True), "a-b:2"),
        (nx.path_graph(3).edges, "0-1 1-2"),
        ([[1, 2], [2, 3]], "0-1:2"),
        ([(0, 1, 0), (1, 0, 2), (0, 2, 0)], "0-1 1-2:2"),
        ([(1, 0.5, 0), (0.5, 1, 2), (0, 2, 1)], "0-1:0.5 1-2:2"),
    ],
)
def test_tuples_are_links_unless_they_make_a_matrix(rows, links):
    assert links_of(as_network(rows, weighted=True)) == links


def test_a_list_of_links_has_the_value_of_its_graph():
    links = [(1, 2, 0.5), (2, 3, 1.0), (3, 4, 2.0)]
    assert connectivity(links, weighted=True) == pytest.approx(0.476759, abs=1e-6)
    assert links_of(as_network(iter([(1, 2), (2, 3), (3, 1)]), directed=True)) == "1>2 2>3 3>1"


def test_masked_entries_and_the_diagonal_are_no_links():
    assert connectivity(np.ma.masked_array(np.ones((5, 5)), PATH == 0)) == PATH_MU
    for value in np.nan, np.inf, -1:
        assert connectivity(np.where(np.eye(5), value, PATH)) == PATH_MU


def test_an_igraph_graph():
    igraph = pytest.importorskip("igraph")
    ring = igraph.Graph.Ring(5)
    assert connectivity(ring) == pytest.approx(1.381966)
    ring.vs["name"], ring.es["weight"], ring["title"] = list("abcde"), [2] * 5, "ring"
    network = as_network(ring, weighted=True)
    assert links_of(network) == "a-b:2 a-e:2 b-c:2 c-d:2 d-e:2"
    assert network.graph_attributes == {"title": "ring"}


def test_anything_with_igraphs_methods():
    def item(attributes, **fields):
        return SimpleNamespace(attributes=lambda: attributes, **fields)

    graph = item(
        [],
        is_directed=lambda: True,
        vs=[item({"name": "a"}), item({"name": "b"})],
        es=[item({"weight": 2}, source=0, target=1), item({"weight": None}, source=1, target=0)],
    )
    assert links_of(as_network(graph, weighted=True)) == "a>b:2 b>a"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (nx.laplacian_matrix(nx.path_graph(5)), "Laplacian"),
        (np.tril(PATH), "directed=False"),
        (np.where(PATH, 1, np.nan), r"nan at \[0, 2\]"),
        (np.ones((4, 2)), "square"),
        (np.ones(3), "square"),
        ([[0, 1, 0], [1, 0, 1]], "square"),
        ([], "square"),
        ([1, 2, 3], "1 is no link"),
        ([(1, 2), (3,)], "no link"),
        ([([1], 2)], "no link"),
        (pd.Series([1, 2]), "no link"),
        ({0: [1], 1: [0]}, "A dict is no network"),
        (nx.Graph, "no network"),
        (None, "no network"),
        (3.5, "no network"),
    ],
)
def test_anything_else_is_refused(source, words):
    with pytest.raises(InputError, match=words):
        connectivity(source)


def described_graph():
    graph = nx.Graph(name="roads", year=2020)
    graph.add_nodes_from([("x", {"size": 0}), ("c", {"size": 3}), ("a", {"tags": {"port"}})])
    graph.add_edges_from(
        [
            ("x", "y", {"lanes": 9}),
            ("a", "b", {"lanes": 2, "weight": 5}),
            ("b", "c", {"toll": True}),
        ]
    )
    return graph


@pytest.mark.parametrize("directed", [None, True])
def test_attributes_stay_with_their_nodes_and_links(directed):
    graph = described_graph()
    network = as_network(graph, weighted=False, component="largest")
    network = pickle.loads(pickle.dumps(as_network(network, directed=directed)))

    def present(columns, at):
        return {name: values[at] for name, values in columns.items() if values[at] is not None}

    for at, node in enumerate(network.nodes):
        assert present(network.node_attributes, at) == graph.nodes[node]
    for at, (source, target, _) in enumerate(network.links):
        own = dict(graph.edges[network.nodes[source], network.nodes[target]])
        assert network.ignored_weights[at] == own.pop("weight", 1)
        assert present(network.link_attributes, at) == own
    assert (network.nodes, network.graph_attributes) == (("c", "a", "b"), graph.graph)


def test_a_length_that_is_taken_as_a_strength_is_noted():
    graph = nx.Graph([(0, 1, {"travel_time": 3})])
    with warnings.catch_warnings(action="error"):
        assert noted(as_network(graph, weight="travel_time"), "longer or dearer links count as")


def test_the_keys_of_a_multigraphs_links_are_no_weights():
    doubled = nx.MultiGraph([*nx.path_graph(5).edges] * 2)
    assert connectivity(doubled.edges, weighted=True) / 2 == PATH_MU


def test_a_frame_of_positions_goes_by_its_column_names():
    places = pd.DataFrame({"lat": [60.0] * 5, "lon": [4, 5, 6, 7, 8]})
    (step,) = add_links(nx.path_graph(5), 1, positions=places).steps
    # Four degrees along the 60th parallel.
    assert step.length == pytest.approx(2 * 6371.0088 * np.arcsin(0.5 * np.sin(np.radians(2))))


def test_rows_of_positions_are_refused_where_their_order_is_in_doubt():
    places, links = [(0, 0), (1, 0), (5, 0)], [(1, 2), (0, 1)]
    with pytest.raises(InputError, match=r"dict\(enumerate\(positions\)\)"):
        add_links(links, 1, positions=places)
    assert add_links(links, 1, positions=dict(enumerate(places))).cost == 5


def test_tuples_of_ones_and_zeros_are_a_matrix_whatever_its_diagonal():
    assert connectivity([(1, 1, 0), (1, 1, 1), (0, 1, 1)]) == pytest.approx(1)


def test_a_copy_with_other_links_does_not_inherit_the_ignored_weights():
    karate = as_network(nx.karate_club_graph(), weighted=False)
    doubled = replace(karate, adjacency=2 * karate.adjacency, weighted=True)
    assert connectivity(doubled, component="largest") == pytest.approx(2 * 0.468525, rel=1e-5)
    longer = replace(karate, adjacency=karate.with_links([Link(16, 26)]).adjacency)
    assert connectivity(longer, component="largest") == pytest.approx(0.620355, rel=1e-5)


def test_x_and_y_serve_where_lon_and_lat_are_no_degrees():
    graph = nx.path_graph(3)
    for node in graph:
        graph.nodes[node].update(x=node, y=0, lon=500_000 + node, lat=5e6)
    assert add_links(graph, 1).cost == 2


def test_a_dict_of_candidates_without_values_is_a_list_of_pairs():
    assert add_links(PATH, 1, candidates=dict.fromkeys([(0, 3)])).links == [(0, 3)]
