from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

from fiedlerlab.core.drawing.layout import layout
from fiedlerlab.core.drawing.spacing import NODE_SPACING
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.support.monitor import Monitor, Stopped, watched_by

GRAPHS = {
    "one link": nx.path_graph(2),
    "path": nx.path_graph(30),
    "complete": nx.complete_graph(25),
    "star": nx.star_graph(200),
    "no links": nx.empty_graph(12),
    "many parts": nx.gnm_random_graph(200, 110, seed=1),
    "directed": nx.gnm_random_graph(40, 120, seed=1, directed=True),
    "more nodes than pivots": nx.barabasi_albert_graph(700, 2, seed=1),
}


def whole(graph):
    return as_network(graph, component="all")


@pytest.mark.parametrize("name", GRAPHS)
def test_no_two_nodes_overlap_and_the_picture_is_wide(name):
    positions = layout(whole(GRAPHS[name]))
    assert positions.shape == (len(GRAPHS[name]), 2)
    assert pdist(positions).min() >= NODE_SPACING
    width, height = np.ptp(positions, axis=0)
    assert width > height


def test_the_layout_repeats():
    graph = nx.les_miserables_graph()
    assert np.array_equal(layout(whole(graph)), layout(whole(graph)))


@pytest.mark.parametrize("side", [8, 30])
def test_a_grid_is_drawn_unfolded(side):
    network = whole(nx.grid_2d_graph(side, side))
    positions, links = layout(network), network.links
    assert np.corrcoef(pdist(positions), pdist(np.array(network.nodes)))[0, 1] > 0.95
    lengths = np.linalg.norm(positions[links.sources] - positions[links.targets], axis=1)
    assert 40 < np.median(lengths) < 60


def test_given_coordinates_are_scaled_and_turned_to_screen_order():
    given = np.array([[13.0, 52.0], [13.1, 52.0], [13.1, 52.1], [13.0, 52.1]])
    positions = layout(replace(whole(nx.cycle_graph(4)), positions=given))
    expected = np.array([[0, 0], [50, 0], [50, -50], [0, -50]])
    assert positions - positions[0] == pytest.approx(expected, abs=1e-6)


def test_missing_and_coinciding_coordinates_get_room():
    graph = nx.path_graph(7)
    graph.add_edge(7, 8)
    given = np.full((9, 2), np.nan)
    given[:6] = [[0, 0], [0, 0], [0, 0], [1, 0], [2, 0], [3, 0]]
    positions = layout(replace(whole(graph), positions=given))
    assert pdist(positions).min() >= NODE_SPACING
    assert np.linalg.norm(positions[:6] - positions[6], axis=1).argmin() == 5


@pytest.mark.parametrize("value", [0.0, np.nan])
def test_coordinates_that_say_nothing_are_ignored(value):
    network = whole(nx.path_graph(5))
    blank = replace(network, positions=np.full((5, 2), value))
    assert np.array_equal(layout(blank), layout(network))


def test_a_layout_can_be_stopped():
    monitor = Monitor()
    monitor.stop.set()
    with watched_by(monitor), pytest.raises(Stopped):
        layout(whole(nx.path_graph(5)))
