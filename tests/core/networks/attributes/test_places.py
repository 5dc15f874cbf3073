"""Coordinates from a graph's attributes, from ``positions=`` and from a file's layout."""

import networkx as nx
import numpy as np
import pytest
from helpers.files import FIXTURES, noted

from fiedlerlab import InputError, read_network
from fiedlerlab.core.errors import Message, Remedy
from fiedlerlab.core.networks.conversion import as_network

POINTS = [[4.0, 52.0], [5.5, 51.0]]


def pair(describe, points=POINTS, **graph_attributes):
    graph = nx.Graph([(0, 1)], **graph_attributes)
    graph.add_nodes_from((node, describe(*point)) for node, point in enumerate(points))
    return graph


def offers(network, remedy):
    return any(remedy in Message(note).remedies for note in network.notes)


@pytest.mark.parametrize(
    ("describe", "graph_attributes", "kind"),
    [
        (lambda x, y: {"lon": x, "lat": y}, {}, "degrees"),
        (lambda x, y: {"Latitude": str(y), "Longitude": str(x)}, {}, "degrees"),
        (lambda x, y: {"x": 1e5 * x, "y": 1e5 * y, "lon": x, "lat": y}, {}, "degrees"),
        (lambda x, y: {"x": x, "y": y}, {}, "plane"),
        (lambda x, y: {"x": x, "y": y}, {"crs": "epsg:4326"}, "degrees"),
        (lambda x, y: {"x": x, "y": y}, {"crs": "+proj=longlat +datum=WGS84"}, "degrees"),
        (lambda x, y: {"x": x, "y": y}, {"crs": "+proj=utm +zone=31 +datum=WGS84"}, "plane"),
        (lambda x, y: {"pos": (x, y)}, {}, "plane"),
        (lambda x, y: {"pos": np.array([x, y])}, {}, "plane"),
        (lambda x, y: {"pos": f"{x},{y}!"}, {}, "plane"),
        (lambda x, y: {"geometry": f"POINT ({x} {y})"}, {"crs": "EPSG:4326"}, "degrees"),
    ],
)
def test_attributes_give_the_coordinates_as_they_are(describe, graph_attributes, kind):
    network = as_network(pair(describe, **graph_attributes))
    assert (network.positions.tolist(), network.coordinates) == (POINTS, kind)
    in_doubt = kind == "plane" and not graph_attributes
    assert offers(network, Remedy("coordinates", "degrees")) == in_doubt


def test_the_user_overrules_the_source():
    network = as_network(as_network(pair(lambda x, y: {"x": x, "y": y})), coordinates="degrees")
    assert (network.coordinates, network.notes) == ("degrees", ())
    with pytest.raises(InputError, match="'degrees' or 'plane'"):
        as_network(network, coordinates="km")


def test_points_that_cannot_be_degrees_need_no_note():
    assert as_network(pair(lambda x, y: {"x": x, "y": 1000 * y})).notes == ()


def test_points_in_space_only_draw_the_network():
    network = as_network(pair(lambda x, y: {"pos": (x, y, x * y)}))
    assert (network.positions.tolist(), network.coordinates) == (POINTS, None)


def test_a_slip_in_coordinates_that_nobody_asked_for_costs_only_the_coordinates():
    graph = pair(lambda x, y: {"lon": x, "lat": y}, [[4, 52], [5, 510]])
    assert as_network(graph).coordinates is None
    assert noted(as_network(graph), "node 1 is at longitude 5, latitude 510")
    with pytest.raises(InputError, match="node 1 is at longitude 5, latitude 510"):
        as_network(graph, coordinates="degrees")


def test_positions_follow_the_nodes_into_the_largest_component():
    matrix = nx.to_numpy_array(nx.disjoint_union(nx.empty_graph(1), nx.path_graph(3)))
    for positions in {0: (0, 0), 1: (1, 1), 3: (3, 9)}, [(0, 0), (1, 1), None, (3, 9)]:
        network = as_network(matrix, positions=positions, component="largest")
        assert np.array_equal(network.positions, [[1, 1], [np.nan] * 2, [3, 9]], equal_nan=True)
        assert (network.placed, network.coordinates) == (2, "plane")
        assert noted(network, "no coordinates for 1 node")


@pytest.mark.parametrize(
    ("positions", "words"),
    [
        ({"a": (1, 2)}, "no place for any node"),
        ([(1, 2)], "no place for any node"),
        ({0: (1, 2, 3)}, "two numbers"),
        ({0: "12"}, "two numbers"),
        ({0: (1, np.inf)}, "two numbers"),
        ("pos", "positions is a str"),
    ],
)
def test_positions_that_place_nothing_are_refused(positions, words):
    with pytest.raises(InputError, match=words):
        as_network(nx.path_graph(2), positions=positions)


def test_an_example_needs_no_note_on_its_layout():
    assert read_network("example:ring").notes == ()


@pytest.mark.parametrize("name", ["kite.net", "kite.gml", "kite.cyjs"])
def test_a_screen_layout_measures_only_if_the_user_says_so(name):
    drawn = read_network(FIXTURES / "kite" / name)
    assert (drawn.coordinates, drawn.positions[0].tolist()) == (None, [0, -1])
    assert offers(drawn, Remedy("coordinates", "plane"))
    measured = read_network(FIXTURES / "kite" / name, coordinates="plane")
    assert (measured.placed, measured.positions[0].tolist()) == (4, [0, 1])
