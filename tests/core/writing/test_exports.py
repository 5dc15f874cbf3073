import csv
import io
from copy import deepcopy
from dataclasses import replace
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers.files import links_of, network_of
from helpers.sample_plans import plan_for, random_graph

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.reading import read_link_list
from fiedlerlab.core.writing.geojson import network_geojson
from fiedlerlab.core.writing.graphs import network_gexf, network_graphml
from fiedlerlab.core.writing.tables import all_steps_csv, curves_csv, network_csv, steps_csv

WRITERS = [network_csv, network_graphml, network_gexf]
NAMES = [
    *("=1+1", "'=1+1", "''@x", "-2", "+x", "'t Hart", "---", "#tag", "% x", "// x", "a # b"),
    *("a,b", "a;b", "a|b", "a\tb", "two\nlines", '"q"', "<b>&amp;", "{'weight': 3}", "(0, 0)"),
    *("source", "target", "Directed", "001", "1", "1.0", "NA", "Zürich", "東京", "sep=;"),
]


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def improved(plan):
    position = plan.network.nodes.index
    return plan.network.with_links(
        (position(step.source), position(step.target), step.weight) for step in plan.steps
    )


@pytest.mark.parametrize(
    ("write", "seed"),
    [*product(WRITERS, range(16)), *product([network_geojson], range(12, 16))],
)
def test_an_exported_network_reads_back_the_same(write, seed):
    random = np.random.default_rng(seed)
    names = random.permutation(NAMES).tolist()[: [6, len(NAMES)][seed // 8]]
    graph = random_graph(seed, len(names) - 1, directed=bool(seed % 2), weighted=True, degree=4)
    graph.add_node(len(graph))
    network = as_network(graph, weighted=bool(seed // 2 % 2), component="all")
    network = replace(network, nodes=tuple(names))
    if seed // 4 % 2:
        positions = random.normal(size=(len(names), 2))
        positions[1] = np.nan
        kind = ["plane", "degrees"][seed // 8]
        network = replace(network, labels=tuple(names[::-1]), positions=positions, coordinates=kind)
    plan = plan_for(network, k=seed % 3)

    back = network_of(write(plan), weighted=True, component="all")
    order = [back.nodes.index(name) for name in names]
    assert (back.directed, back.node_count) == (network.directed, len(names))
    assert (back.adjacency[order][:, order] != improved(plan).adjacency).nnz == 0
    assert [back.label(node) for node in order] == list(network.labels or names)
    if network.positions is not None:
        np.testing.assert_array_equal(back.positions[order], network.positions)
    assert back.coordinates == network.coordinates


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_network_without_links_keeps_its_direction(write, kind):
    back = network_of(write(plan_for(nx.empty_graph(3, kind))), component="all")
    assert (back.nodes, back.directed) == (("0", "1", "2"), kind is nx.DiGraph)


@pytest.mark.parametrize("write", WRITERS)
def test_unwritable_and_clashing_names_stay_apart(write):
    plan = plan_for(nx.path_graph([1, "1", " 1", "a\x00", "a\x01", "", "\ud800"]))
    back = network_of(write(plan))
    assert (back.node_count, back.link_count) == (7, 6)


@pytest.mark.parametrize(
    ("write", "read"), [(network_graphml, nx.read_graphml), (network_gexf, nx.read_gexf)]
)
def test_networkx_sees_the_step_of_each_link(write, read):
    graph = read(io.BytesIO(write(plan_for(nx.path_graph("abc"), given=[(0, 2, 2.5)]))))
    assert sorted(graph.edges(data="step")) == [("a", "b", 0), ("a", "c", 1), ("b", "c", 0)]
    assert graph.edges["a", "c"]["weight"] == 2.5


def test_the_steps_of_an_exported_csv_are_not_weights():
    data = network_csv(plan_for(nx.path_graph("abcd"), given=[(0, 2), (0, 3)]))
    assert [row["step"] for row in rows_of(data)] == ["0", "0", "0", "1", "2"]
    assert links_of(network_of(data, weighted=True)) == "a-b a-c a-d b-c c-d"


def test_steps():
    plan = plan_for(nx.path_graph(["=cmd()", "b", "@c"]), given=[(0, 2)])
    (row,) = rows_of(steps_csv(plan))
    assert (row["step"], row["source"], row["target"]) == ("1", "'=cmd()", "'@c")
    assert (float(row["mu"]), float(row["gain"])) == pytest.approx((3, 2))
    assert float(row["one_term"]) == plan.steps[0].one_term
    assert read_link_list(steps_csv(plan)) == [("=cmd()", "@c", 1.0)]


def test_curves_of_unequal_length():
    long, short = (plan_for(nx.path_graph(5), k, name) for k, name in [(2, "exact"), (1, "degree")])
    rows = rows_of(curves_csv([long, short]))
    assert [row["step"] for row in rows] == ["0", "1", "2"]
    assert [float(row["exact"]) for row in rows] == [long.initial_mu, *(s.mu for s in long.steps)]
    assert [row["degree"] for row in rows[1:]] == [str(short.mu), ""]


def test_the_links_of_all_strategies_with_their_lengths_and_limits():
    places = {node: (node**2, 0) for node in range(5)}
    plans = fl.compare(nx.path_graph(5), 2, ["fiedler", "degree"], positions=places, max_length=12)
    rows = rows_of(all_steps_csv(list(plans.values())))
    assert [(row["strategy"], int(row["source"]), int(row["target"])) for row in rows] == [
        (name, *link) for name, plan in plans.items() for link in plan.links
    ]
    for row in rows:
        length = abs(int(row["source"]) ** 2 - int(row["target"]) ** 2)
        assert [float(row[name]) for name in ("length", "cost", "max_length")] == [length] * 2 + [
            12
        ]


def town():
    """Attributes of every type, some under names that the formats or the exports also use."""
    graph = nx.Graph(survey="2020", id=5)
    graph.add_node("a", lon=4.0, lat=52.0, people=10, name="Aa", type="hub", open=True)
    graph.add_node("b", lon=4.1, lat=52.0, people=2.5, tags=["x", "y"], start="1901")
    graph.add_node("c", lon=4.2, lat=52.1, people=np.nan, osm=2**70)
    graph.add_edge("a", "b", weight=3.0, value=7, type="rail", length=6900.0, step=4, key=0)
    graph.add_edge("b", "c", weight=0.5, value=9, type="road", id="E2")
    return graph


READERS = {network_graphml: nx.read_graphml, network_gexf: nx.read_gexf}


@pytest.mark.parametrize("write", READERS)
def test_a_graph_file_keeps_the_users_data(write):
    plan = fl.add_links(town(), 1, budget=50)
    graph = READERS[write](io.BytesIO(write(plan)))
    a, b, c = (graph.nodes[node] for node in "abc")
    kept = {"lon": 4.0, "lat": 52.0, "people": 10, "name": "Aa", "type": "hub", "open": True}
    assert a.items() >= kept.items()
    assert (b["tags"], b["start"], "people" in c, c["osm"]) == (
        '["x", "y"]',
        "1901",
        False,
        str(2**70),
    )
    kept = {"ignored_weight": 3, "value": 7, "type": "rail", "length": 6900, "original_step": 4}
    assert graph.edges["a", "b"].items() >= (kept | {"weight": 1, "step": 0}).items()
    assert graph.edges["a", "c"]["added_length"] == plan.steps[0].length
    assert b"budget" in write(plan)


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("options", [{}, {"weighted": True}, {"weight": "value"}])
def test_a_file_with_the_users_data_reads_back_as_the_network_worked_on(write, options):
    plan = fl.add_links(town(), 1, **options)
    for _ in range(2):
        back = network_of(write(plan), weighted=True)
        assert fl.connectivity(back) == pytest.approx(plan.mu)
        assert (back.coordinates, back.labels) == ("degrees", ("Aa", "b", "c"))
        assert back.positions[0].tolist() == [4, 52]
        plan = fl.add_links(back, 0)


@pytest.mark.parametrize("write", READERS)
def test_a_drawing_does_not_become_a_map(write):
    network = replace(as_network(nx.path_graph(3)), positions=np.arange(6.0).reshape(3, 2))
    back = network_of(write(plan_for(network)))
    assert (back.positions.tolist(), back.coordinates) == (network.positions.tolist(), None)


def test_to_networkx_gives_the_callers_attributes_back_and_leaves_their_graph_alone():
    graph = town()
    del graph.nodes["c"]["people"]
    before = deepcopy(graph)
    plan = fl.add_links(graph, 1, candidates={("a", "c"): 0.25})
    improved = plan.to_networkx()
    assert (dict(improved.nodes), improved.graph) == (dict(graph.nodes), graph.graph)
    kept = {"value": 9, "type": "road", "id": "E2", "ignored_weight": 0.5}
    assert improved.edges["b", "c"] == kept | {"weight": 1, "step": 0}
    assert np.sort(nx.laplacian_spectrum(improved))[1] == pytest.approx(plan.mu)
    improved.nodes["a"]["people"] = 0
    assert nx.utils.graphs_equal(graph, before)


def test_to_networkx_keeps_direction_own_nodes_and_places_given_apart():
    graph = nx.cycle_graph([(0, 0), (0, 1), (1, 1)], nx.DiGraph)
    plan = fl.add_links(graph, 1, positions={node: node for node in graph}, coordinates="degrees")
    improved = plan.to_networkx()
    assert set(improved.edges) == {*graph.edges, *plan.links}
    assert improved.nodes[0, 1] == {"lon": 0, "lat": 1}
    nx.set_node_attributes(graph, {node: np.array(node) for node in graph}, "pos")
    improved = fl.add_links(graph, 1, coordinates="degrees").to_networkx()
    assert set(improved.nodes[0, 1]) == {"pos"}
    assert as_network(improved).coordinates == "degrees"


def test_to_networkx_keeps_the_names_and_the_lengths_of_two_tables(tmp_path):
    (tmp_path / "links.csv").write_text("source,target,Length\n1,2,3\n2,3,4\n")
    (tmp_path / "nodes.csv").write_text("id,Bus Name,lng,lat\n1,Abel,4,52\n2,Bo,5,52\n3,Cy,5,53\n")
    network = fl.read_network(tmp_path / "links.csv", nodes=tmp_path / "nodes.csv")
    improved = fl.add_links(network, 1).to_networkx()
    assert improved.nodes["1"] == {"Bus Name": "Abel", "lng": 4, "lat": 52, "label": "Abel"}
    assert improved.edges["1", "2"]["Length"] == 3


@pytest.mark.parametrize("suffix", ["gexf", "graphml"])
def test_a_projected_graph_that_also_has_degrees_reads_back_as_a_plane(suffix, tmp_path):
    graph = nx.path_graph(4)
    graph.graph["crs"] = "epsg:32631"
    for node in graph:
        graph.nodes[node].update(x=500_000.0 + 1000 * node, y=5e6, lon=3 + node / 70, lat=45.0)
    fl.save(fl.add_links(graph, 1), path := tmp_path / f"roads.{suffix}")
    back = fl.read_network(path)
    assert (back.coordinates, back.positions[3].tolist()) == ("plane", [503_000, 5e6])


def test_weights_that_are_words_are_given_back():
    graph = nx.Graph([(0, 1, {"weight": "heavy"}), (1, 2, {"weight": "light"})])
    improved = fl.add_links(graph, 1, weighted=False).to_networkx()
    assert improved.edges[0, 1] == {"original_weight": "heavy", "weight": 1, "step": 0}


def test_igraph_finds_the_names_of_nodes_that_have_an_attribute_id(tmp_path):
    igraph = pytest.importorskip("igraph")
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": 7, "b": 8, "c": 9}, "id")
    fl.save(fl.add_links(graph, 1), path := tmp_path / "plan.graphml")
    nodes = igraph.Graph.Read_GraphML(str(path)).vs
    assert (nodes["id"], nodes["original_id"]) == (["a", "b", "c"], [7, 8, 9])


def test_a_negative_number_is_no_formula():
    data = steps_csv(plan_for(nx.path_graph([-1, -2, "-4+1"]), given=[(0, 2)]))
    assert (rows_of(data)[0]["source"], rows_of(data)[0]["target"]) == ("-1", "'-4+1")
    assert network_of("source,target\n'-1,-4\n-1,''-4").nodes == ("-1", "-4", "'-4")


@pytest.mark.parametrize("write", [*READERS, network_geojson])
def test_the_missing_values_of_pandas_are_no_text(write):
    graph = town()
    graph.nodes["b"].update(people=pd.NA, opened=pd.NaT, name=pd.NA)
    graph.edges["a", "b"].update(type=pd.NA, step=pd.NA)
    data = write(fl.add_links(graph, 1))
    assert b"NA" not in data
    assert b"NaT" not in data


@pytest.mark.parametrize("write", [*WRITERS, network_geojson])
@pytest.mark.parametrize("directed", [False, True])
def test_a_reinforced_link_reads_back_with_the_same_mu(write, directed):
    options = {"weighted": True, "directed": directed, "reinforce": True}
    plan = fl.add_links(town(), 1, candidates=[("c", "b", 0.5)], **options)
    assert plan.mu > plan.initial_mu
    assert fl.connectivity(network_of(write(plan), weighted=True)) == pytest.approx(plan.mu)
