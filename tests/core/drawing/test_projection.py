from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

from fiedlerlab.core.drawing.projection import projected, spans_the_world
from fiedlerlab.core.networks.conversion import as_network

REGIONS = {
    "far north": [(10, 69), (19, 70), (25, 71), (14, 67)],
    "across the 180th meridian": [(178.4, -18.1), (-179.9, -16.8), (-175.2, -21.1), (177, -17)],
    "around the pole": [(0, -85), (90, -84), (180, -86), (-90, -88)],
}


def placed(positions, coordinates="degrees"):
    network = as_network(nx.path_graph(len(positions)))
    return replace(network, positions=np.array(positions, dtype=float), coordinates=coordinates)


def haversine(first, second):
    (x1, y1), (x2, y2) = np.radians([first, second])
    share = np.sin((y2 - y1) / 2) ** 2 + np.cos(y1) * np.cos(y2) * np.sin((x2 - x1) / 2) ** 2
    return 2 * 6371.0088 * np.arcsin(np.sqrt(share))


@pytest.mark.parametrize("name", REGIONS)
def test_distances_on_the_map_of_a_region_are_kilometres(name):
    true = [haversine(*pair) for pair in combinations(REGIONS[name], 2)]
    assert pdist(projected(placed(REGIONS[name]))) == pytest.approx(true, rel=0.005)


def test_north_is_up_and_east_is_right_across_the_180th_meridian():
    here, east, north, nowhere = projected(placed([(179, 0), (-179, 0), (179, 2), (np.nan,) * 2]))
    assert east - here == pytest.approx([222.4, 0], abs=0.2)
    assert north - here == pytest.approx([0, 222.4], abs=0.2)
    assert np.isnan(nowhere).all()


def test_the_world_is_cut_where_it_is_empty():
    singapore, sydney, lima, anchorage = (104, 1), (151, -34), (-77, -12), (-150, 61)
    network = placed([singapore, sydney, lima, anchorage])
    assert spans_the_world(network)
    assert projected(network)[:, 0].argsort().tolist() == [0, 1, 3, 2]


def test_a_plane_stays_as_it_is():
    assert projected(placed([(1, 2), (300, 4)], "plane")).tolist() == [[1, 2], [300, 4]]
