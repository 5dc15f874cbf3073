"""GeoJSON as a network, and as a table of nodes."""

import json

import networkx as nx
import numpy as np
import pytest
from helpers.files import FIXTURES, links_of, network_of, noted, zipped
from helpers.maps import FAR_KM, FAR_PAIR, STOPS, TRACKS, collection, dot, feature, line, railway
from pyproj import Transformer

import fiedlerlab as fl
from fiedlerlab.core.reading import NamedFile, links_and_nodes

MU = np.sort(nx.laplacian_spectrum(railway()))[1]
A, B, C, D = (4.1, 52.1), (4.2, 52.1), (4.2, 52.2), (4.3, 52.2)
DOTS = [dot(point, name=name) for name, point in zip("abcd", (A, B, C, D), strict=True)]
STOP_DOTS = [dot(point, stop_id=int(name), zone=1) for name, point in STOPS.items()]
TO_SWEDISH_GRID = Transformer.from_crs(4326, 3006, always_xy=True).transform
SWEDISH_GRID = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3006"}}


def tracks(move=lambda *point: point, ends=()):
    """The railway's lines, every other one drawn backwards."""
    return [
        line(
            *[move(*STOPS[node]) for node in link][:: (-1) ** at],
            **dict(zip(ends, link, strict=False)),
        )
        for at, link in enumerate(TRACKS)
    ]


def jittered(seed, by=3e-5):
    random = np.random.default_rng(seed)
    return lambda *point: (point + random.uniform(-by, by, 2)).tolist()


def assert_is_the_railway(network):
    assert (network.node_count, network.link_count) == (16, 21)
    assert fl.connectivity(network) == pytest.approx(MU)
    plan = fl.add_links(network, 1, candidates=[FAR_PAIR], coordinates="degrees")
    assert plan.cost == pytest.approx(FAR_KM, rel=1e-3)


LAYERS = {
    "lines and points": collection(*tracks(), *STOP_DOTS),
    "heights": collection(*tracks(lambda x, y: (x, y, x * y)), *STOP_DOTS),
    "rounded ends": collection(*tracks(lambda x, y: (round(x, 4), round(y, 4))), *STOP_DOTS),
    "ends at the fence": collection(*tracks(jittered(3, 4e-4)), *STOP_DOTS),
    "named ends alone": collection(*tracks(ends=("from", "to"))),
    "named ends that miss": collection(*tracks(jittered(0), ("bus0", "bus1")), *STOP_DOTS),
    "row numbers as ids": collection(
        *tracks(), *(point | {"id": str(at)} for at, point in enumerate(STOP_DOTS))
    ),
    "from and to are termini": collection(
        *(each | {"properties": {"from": "290", "to": "924"}} for each in tracks()), *STOP_DOTS
    ),
    "a legacy crs": collection(
        *tracks(TO_SWEDISH_GRID),
        *(dot(TO_SWEDISH_GRID(*point), id=name) for name, point in STOPS.items()),
        crs=SWEDISH_GRID,
    ),
    "other features": collection(
        feature(None, None, note="x"), feature("Polygon", [[A, B, C, A]]), *tracks(), *STOP_DOTS
    ),
}


@pytest.mark.parametrize("layer", LAYERS.values(), ids=LAYERS)
def test_ways_to_draw_one_network(layer):
    assert_is_the_railway(network_of(layer, component="all"))


@pytest.mark.parametrize("move", [lambda *point: point, jittered(1)])
def test_bare_lines_meet_at_their_ends(move):
    network = network_of(collection(*tracks(move)))
    assert (network.placed, fl.connectivity(network)) == (16, pytest.approx(MU))


def test_a_line_shorter_than_a_rounding_error_stays_a_link():
    near = (B[0] + 1e-6, B[1])
    assert network_of(collection(line(A, B), line(B, near), line(near, C))).link_count == 3


@pytest.mark.parametrize(
    ("parts", "points", "links"),
    [
        ([[A, B], [B, C], [C, D]], "ad", "a-d"),
        ([[C, D], [B, A], [B, C]], "ad", "a-d"),
        ([[A, B], [B, C], [C, D]], "abd", "a-b b-d"),
        ([[A, B], [C, D]], "abcd", "a-b c-d"),
    ],
)
def test_the_parts_of_a_line_are_one_link_between_two_nodes(parts, points, links):
    dots = [each for each in DOTS if each["properties"]["name"] in points]
    layer = collection(feature("MultiLineString", parts), *dots)
    assert links_of(network_of(layer, component="all")) == links


def test_a_line_that_is_cut_at_the_antimeridian_is_one_link():
    cut = feature("MultiLineString", [[(179, 1), (180, 2)], [(-180, 2), (-179, 3)]])
    assert network_of(collection(cut)).positions.tolist() == [[179, 1], [-179, 3]]


def test_a_line_that_passes_through_a_node_is_noted():
    network = network_of(collection(line(A, B, C), line(B, D), *DOTS), component="all")
    assert (links_of(network), noted(network, "pass through 1 node, such as b")) == (
        "a-c b-d",
        True,
    )


def test_two_places_of_one_name_are_not_merged_in_silence():
    twins = {name: "Stop " + name.replace("924", "674") for name in STOPS}
    named = zip(tracks(), TRACKS, strict=True)
    lines = [each | {"properties": {"from": twins[u], "to": twins[v]}} for each, (u, v) in named]
    assert noted(network_of(collection(*lines)), "which lie far off for 2 lines")
    dots = [dot(point, id=name, name=twins[name]) for name, point in STOPS.items()]
    assert network_of(collection(*lines, *dots)).node_count == 16


def test_weights_and_directions():
    layer = collection(line(A, B, weight=2, x=0.5), line(C, B, weight=3, x=0.25), *DOTS[:3])
    assert links_of(network_of(layer, weighted=True)) == "a-b:2 b-c:3"
    assert links_of(network_of(layer, weight="x", invert_weights=True)) == "a-b:2 b-c:4"
    assert links_of(network_of(layer, directed=True, component="all")) == "a>b c>b"


def test_the_user_names_the_properties_that_hold_the_ends():
    layer = collection(line(A, B, p=1, q=2), feature(None, None, p=2.0, q=3))
    assert links_of(network_of(layer, columns=("p", "q"))) == "1-2 2-3"


@pytest.mark.parametrize(
    ("layer", "options", "words"),
    [
        (collection(*DOTS), {}, "no lines"),
        (collection(), {}, "no lines"),
        (collection(line(A, B), line(B, ("x", 1))), {}, "feature 2: its line"),
        (collection(line(A, B), line(B, 7)), {}, "feature 2: its line"),
        (collection(line(A, B), 7), {}, "feature 2: '7' is no feature"),
        (collection(line(A, B), line(B, C, weight=-1)), {"weighted": True}, "feature 2: weight -1"),
        (collection(line(A, B, p=1)), {"columns": ("p", "q")}, "It has 'p'"),
        ('{"type": "FeatureCollection"}', {}, '"features"'),
    ],
)
def test_a_refusal_names_the_feature(layer, options, words):
    with pytest.raises(fl.InputError, match=words):
        network_of(layer, **options)


LINKS = {
    "table": "source,target\n" + "\n".join(map(",".join, TRACKS)),
    "named lines": collection(*tracks(ends=("from", "to"))),
    "bare lines": collection(*tracks(jittered(2))),
}
NODES = {
    "points": collection(*STOP_DOTS),
    "projected points": collection(
        *(dot(TO_SWEDISH_GRID(*point), name=name) for name, point in STOPS.items()),
        crs=SWEDISH_GRID,
    ),
    "table": "id,lat,lon\n" + "\n".join(f"{name},{y},{x}" for name, (x, y) in STOPS.items()),
}


@pytest.mark.parametrize("links", LINKS.values(), ids=LINKS)
@pytest.mark.parametrize("nodes", NODES.values(), ids=NODES)
def test_the_nodes_may_be_a_file_of_their_own(links, nodes):
    pair = NamedFile("a", links.encode()), NamedFile("b", nodes.encode())
    assert links_and_nodes(*pair) == links_and_nodes(*reversed(pair)) == pair
    assert_is_the_railway(network_of(links, nodes=pair[1]))


def test_two_layers_in_a_zip():
    layers = {"tracks.geojson": LINKS["bare lines"], "stations.geojson": NODES["points"]}
    assert_is_the_railway(network_of(zipped(layers)))


def test_an_export_of_the_second_release_reads_back():
    path = FIXTURES / "release-43c1698" / "plan.geojson"
    network = fl.read_network(path, weighted=True, component="all")
    assert fl.connectivity(network) == pytest.approx(
        json.loads(path.read_text())["fiedlerlab"]["mu"]
    )
    assert (network.directed, network.node_count, network.placed) == (True, 5, 4)
    assert network.labels == ("Suva", "Apia", "Nukuʻalofa", "Funafuti", "Unknown")
