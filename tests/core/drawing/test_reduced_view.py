from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

from fiedlerlab.core.drawing import reduced_view
from fiedlerlab.core.drawing.reduced_view import view_of
from fiedlerlab.core.drawing.spacing import NODE_SPACING
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link

LARGE = {
    "hubs": nx.barabasi_albert_graph(1500, 2, seed=0),
    "roads": nx.grid_2d_graph(30, 30),
    "two-way roads": nx.grid_2d_graph(30, 30).to_directed(),
}


@pytest.fixture(autouse=True)
def _small_limits(monkeypatch):
    monkeypatch.setattr(reduced_view, "DRAWN_NODES", 400)
    monkeypatch.setattr(reduced_view, "DRAWN_LINKS", 800)
    monkeypatch.setattr(reduced_view, "_BACKBONE_HUBS", 10)


def drawn_graph(view):
    graph = nx.Graph((link.source, link.target) for link in view.links)
    assert set(graph) <= set(view.nodes.tolist())
    graph.add_nodes_from(view.nodes.tolist())
    return graph


def test_a_small_network_is_drawn_whole():
    view = view_of(as_network(nx.karate_club_graph()), [Link(16, 26)])
    assert (len(view.nodes), len(view.links), view.note) == (34, 78, None)


def test_a_dense_network_keeps_its_nodes_and_stays_connected():
    view = view_of(as_network(nx.gnm_random_graph(100, 2000, seed=0)))
    assert len(view.nodes) == 100
    assert nx.is_connected(drawn_graph(view))
    assert f"only {len(view.links)} of 2,000 links" in view.note


@pytest.mark.parametrize("name", LARGE)
def test_a_reduced_view_grows_to_the_added_links_and_nothing_moves(name):
    network = as_network(LARGE[name])
    first = view_of(network)
    hidden = np.setdiff1d(np.arange(network.node_count), first.nodes).tolist()
    added = [Link(hidden[0], hidden[-1]), Link(hidden[50], hidden[-50])]
    view = view_of(network, added, first)

    assert {end for link in added for end in link[:2]} <= set(view.nodes.tolist())
    assert np.array_equal(view.nodes[: len(first.nodes)], first.nodes)
    assert np.array_equal(view.positions[: len(first.nodes)], first.positions)
    assert list(view.links)[: len(first.links)] == list(first.links)
    assert len(set(view.links)) == len(view.links)
    assert set(view.links) <= set(network.links)
    assert nx.is_connected(drawn_graph(view))
    assert pdist(view.positions).min() >= NODE_SPACING
    assert "reduced view" in view.note
    assert view_of(network, added, view) is view


def test_late_nodes_go_where_the_file_puts_them():
    network = as_network(LARGE["roads"])
    network = replace(network, positions=np.array(network.nodes, dtype=float))
    view = view_of(network, [Link(0, 899), Link(29, 870)])
    assert np.corrcoef(pdist(view.positions), pdist(network.positions[view.nodes]))[0, 1] > 0.999


def test_lone_nodes_are_drawn_once_a_link_reaches_them():
    view = view_of(as_network(nx.empty_graph(1000), component="all"), [Link(1, 2), Link(2, 3)])
    assert {1, 2, 3} <= set(view.nodes.tolist())
    assert pdist(view.positions).min() >= NODE_SPACING


def test_a_reduced_map_stays_true_as_it_grows():
    network = as_network(LARGE["roads"])
    places = np.array(network.nodes, dtype=float) ** 2
    view = view_of(replace(network, positions=places, coordinates="plane"), [Link(0, 899)])
    scales = pdist(view.positions) / pdist(places[view.nodes])
    assert "reduced view" in view.note
    assert scales == pytest.approx(scales[0])
