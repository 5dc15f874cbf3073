import csv
import io
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from helpers.files import links_of, network_of
from helpers.sample_plans import plan_for, random_graph

from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.reading import read_link_list
from fiedlerlab.core.writing import (
    curves_csv,
    network_csv,
    network_gexf,
    network_graphml,
    steps_csv,
)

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


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("seed", range(16))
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
        network = replace(network, labels=tuple(names[::-1]), positions=positions)
    plan = plan_for(network, k=seed % 3)

    back = network_of(write(plan), weighted=True, component="all")
    order = [back.nodes.index(name) for name in names]
    assert (back.directed, back.node_count) == (network.directed, len(names))
    assert (back.adjacency[order][:, order] != improved(plan).adjacency).nnz == 0
    assert [back.label(node) for node in order] == list(network.labels or names)
    if network.positions is not None:
        np.testing.assert_array_equal(back.positions[order], network.positions)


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
