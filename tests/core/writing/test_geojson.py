import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from helpers.sample_plans import plan_for

from fiedlerlab import InputError
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.writing.geojson import network_geojson


def features(*points, coordinates="degrees", **more):
    """The features of a path through three ``points``, closed by one added link."""
    positions = np.array(points, dtype=float)
    network = as_network(nx.path_graph("abc"))
    network = replace(network, positions=positions, coordinates=coordinates, **more)
    document = json.loads(network_geojson(plan_for(network, given=[(0, 2)])))
    assert (document["type"], "crs" in document) == ("FeatureCollection", False)
    return document["features"]


def test_links_and_nodes_with_their_data():
    own = {"labels": ("A", "B", "C"), "node_attributes": {"id": [7, 8, np.nan]}}
    old, _, added, first, _, last = features((4, 0), (4.5, 1), (5, 0), **own)
    assert old["geometry"] == {"type": "LineString", "coordinates": [[4, 0], [4.5, 1]]}
    assert old["properties"]["step"] == 0
    degree = pytest.approx(6371.0088 * np.pi / 180)
    assert added["properties"] == {
        **{"source": "a", "target": "c", "source_label": "A", "target_label": "C"},
        **{"step": 1, "weight": 1, "length": degree, "cost": degree},
    }
    assert first["geometry"] == {"type": "Point", "coordinates": [4, 0]}
    assert first["properties"] == {"id": "a", "label": "A", "original_id": 7}
    assert last["properties"]["original_id"] is None


@pytest.mark.parametrize(
    ("start", "end", "lines"),
    [
        ((170, 40), (-150, 48), [[[170, 40], [180, 42]], [[-180, 42], [-150, 48]]]),
        ((-150, 48), (170, 40), [[[-150, 48], [-180, 42]], [[180, 42], [170, 40]]]),
        ((170, 40), (210, 48), [[[170, 40], [180, 42]], [[-180, 42], [-150, 48]]]),
        ((180, 1), (-179, 2), [[-180, 1], [-179, 2]]),
        ((180, 1), (-180, 2), [[-180, 1], [-180, 2]]),
        ((359, 1), (1, 2), [[-1, 1], [1, 2]]),
    ],
)
def test_a_link_is_cut_at_the_antimeridian(start, end, lines):
    assert features(start, end, (0, 0))[0]["geometry"]["coordinates"] == lines


def test_what_has_no_place_has_no_geometry():
    found = features((4, 0), (np.nan, np.nan), (5, 0))
    assert [bool(each["geometry"]) for each in found] == [False, False, True, True, False, True]


@pytest.mark.parametrize(("kind", "words"), [("plane", "are a plane"), (None, "has none")])
def test_a_network_without_degrees_is_refused(kind, words):
    with pytest.raises(InputError, match=words):
        features((0, 0), (1, 0), (2, 0), coordinates=kind)
