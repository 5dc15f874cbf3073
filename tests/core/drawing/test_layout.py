from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

from fiedlerlab.core.drawing.layout import layout, map_of
from fiedlerlab.core.drawing.spacing import NODE_SPACING
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.geometry import Ruler
from fiedlerlab.core.opening import read_network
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


def on_a_plane(graph, positions):
    return replace(whole(graph), positions=np.array(positions, dtype=float), coordinates="plane")


def test_a_map_keeps_its_proportions_however_crowded():
    given = np.random.default_rng(0).lognormal(sigma=3, size=(200, 2))
    drawn = map_of(on_a_plane(nx.path_graph(200), given))
    scales = pdist(drawn.positions) / pdist(given)
    assert scales == pytest.approx(scales[0])
    assert drawn.km is None


def test_the_scale_of_a_map_in_degrees_is_in_kilometres():
    network = read_network("example:rail")
    drawn, links = map_of(network), network.links
    spans = np.hypot(*(drawn.positions[links.sources] - drawn.positions[links.targets]).T)
    assert spans / drawn.km == pytest.approx(Ruler(network).lengths(links), rel=1e-4)


def test_on_a_map_only_nodes_without_a_spot_of_their_own_move():
    graph = nx.disjoint_union(nx.path_graph(6), nx.path_graph(2))
    given = [(0, 0), (0, 0), (1, 0), (2, 0), (3, 0), *[(np.nan, np.nan)] * 3]
    drawn = map_of(on_a_plane(graph, given))
    assert drawn.placed.tolist() == [True] * 5 + [False] * 3
    assert (drawn.positions[2:5] - drawn.positions[0]).tolist() == [[50, 0], [100, 0], [150, 0]]
    assert 0 < pdist(drawn.positions).min() < 5
    assert np.hypot(*(drawn.positions[:5] - drawn.positions[5]).T).argmin() == 4


def test_there_is_no_map_of_a_mere_drawing_or_of_few_places():
    assert map_of(read_network("example:ring")) is None
    assert map_of(on_a_plane(nx.path_graph(5), [(0, 0), (1, 1), *[(np.nan, np.nan)] * 3])) is None
