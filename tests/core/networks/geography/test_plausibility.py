"""Places that cannot be right, and x and y that could be degrees."""

import networkx as nx
import numpy as np
import pytest
from helpers.files import network_of, noted
from helpers.maps import FAR_KM, FAR_PAIR, MAPS, STOPS, TRACKS, haversine, railway

import fiedlerlab as fl
from fiedlerlab.core.errors import Caveat
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.reading import NamedFile

DEGREES = ("lon", "lat")
CONTINENT = {node: (40 * x - 725, 60 * y - 3520) for node, (x, y) in STOPS.items()}
# Where the railway lies, the names of its axes, and the attributes of the graph.
SETTINGS = {
    "Stockholm": (STOPS, DEGREES, {}),
    "Seattle": ({n: (x - 140, y - 12) for n, (x, y) in STOPS.items()}, DEGREES, {}),
    "bare x and y": (STOPS, "xy", {}),
    "bare metres": ({n: (x * 3e4, y * 1.1e5) for n, (x, y) in STOPS.items()}, "xy", {}),
    "UTM": ({n: (x * 3e4, y * 1.1e5) for n, (x, y) in STOPS.items()}, "xy", {"crs": 32634}),
}


def unplaced(network):
    return {
        n for n, point in zip(network.nodes, network.positions, strict=True) if any(point != point)
    }


def caveats(network):
    return " ".join(note for note in network.notes if isinstance(note, Caveat) and note.remedies)


@pytest.mark.parametrize(("places", "axes", "own"), SETTINGS.values(), ids=SETTINGS)
@pytest.mark.parametrize("nodes", [["674"], ["674", "924"], ["290", "745", "295"]])
@pytest.mark.parametrize("slip", [lambda x, y: (0, 0), lambda x, y: (y, x)], ids=["0,0", "swap"])
def test_a_place_that_cannot_be_right_is_left_out_and_named(places, axes, own, nodes, slip):
    assert unplaced(as_network(railway(places, axes, **own))) == set()
    network = as_network(railway(places | {n: slip(*places[n]) for n in nodes}, axes, **own))
    assert unplaced(network) == set(nodes)
    assert all(node in caveats(network) for node in nodes)
    plan = fl.add_links(network, 3, budget=1e9, coordinates=network.coordinates)
    assert set(nodes).isdisjoint(end for link in plan.links for end in link)


@pytest.mark.parametrize("axes", [DEGREES, "xy"])
def test_slips_on_the_map_of_a_continent_are_named_too(axes):
    assert caveats(as_network(railway(CONTINENT, DEGREES))) == ""
    assert unplaced(as_network(railway(CONTINENT | {"290": (0, 0)}, axes))) == {"290"}
    swapped = railway(CONTINENT | {"987": CONTINENT["987"][::-1]}, DEGREES)
    assert "987" in caveats(as_network(swapped))


def test_a_swapped_row_that_is_out_of_range_is_no_reason_to_refuse_a_table():
    places = SETTINGS["Seattle"][0]
    rows = [f"{n},{y},{x}" if n == "290" else f"{n},{x},{y}" for n, (x, y) in places.items()]
    nodes = NamedFile("stops.csv", "\n".join(["id,lon,lat", *rows]).encode())
    assert unplaced(fl.read_network(MAPS / "links.csv", nodes=nodes)) == {"290"}


def test_a_remote_node_keeps_its_place_unless_others_share_it():
    network = as_network(railway(STOPS | {"674": (-18.79, 59.54)}, DEGREES))
    assert (unplaced(network), "674" in caveats(network)) == (set(), True)
    network = as_network(railway(STOPS | dict.fromkeys(FAR_PAIR, (-1, -1)), DEGREES))
    assert (unplaced(network), "-1, -1" in caveats(network)) == (set(FAR_PAIR), True)


@pytest.mark.parametrize("axes", [DEGREES, "xy"])
def test_the_origin_is_a_true_place_for_a_network_that_lies_there(axes):
    east, north = STOPS["924"]
    places = {node: (x - east, y - north) for node, (x, y) in STOPS.items()}
    network = as_network(railway(places, axes))
    assert (unplaced(network), caveats(network)) == (set(), "")
    assert unplaced(as_network(railway(places | {"674": (0, 0)}, axes))) == set(FAR_PAIR)


@pytest.mark.parametrize("seed", range(40))
def test_made_up_positions_work_with_a_limit_and_lose_no_place(seed):
    random = np.random.default_rng(seed)
    size, side = random.integers(4, 30), [1, 10, 50, 90, 1000][seed % 5]
    points = side * (random.random((size, 2)) if seed % 3 else random.normal(size=(size, 2)))
    points = points.round() if seed % 4 == 0 else points
    points[0] = 0
    for limit in side / 2, 1e9:
        plan = fl.add_links(nx.path_graph(size), 0, positions=points, max_length=limit)
        assert (plan.network.placed, plan.network.coordinates) == (size, "plane")


@pytest.mark.parametrize(
    "setting", [{"max_length": 30}, {"budget": 1}, {"new_weight": "by-length"}]
)
def test_what_depends_on_x_and_y_that_look_like_degrees_gets_a_question(setting):
    with pytest.raises(fl.InputError, match="look like degrees") as refusal:
        fl.add_links(railway(), 1, **setting)
    for _, kind in refusal.value.remedies:
        assert fl.add_links(railway(), 0, coordinates=kind, **setting).network.coordinates == kind


def test_what_does_not_depend_on_them_gets_a_caveat():
    priced = [(*FAR_PAIR, {"cost": 5})]
    for options in {}, {"max_hops": 2}, {"budget": 9, "candidates": priced}:
        assert "could be degrees" in caveats(fl.add_links(railway(), 1, **options).network)


def test_a_limit_of_the_size_of_the_links_is_in_the_unit_of_the_plane():
    plan = fl.add_links(railway(), 1, max_length=0.3)
    assert (0 < plan.cost <= 0.3, "could be degrees" in caveats(plan.network)) == (True, True)


def test_a_continent_gets_the_question_if_the_limit_seems_to_be_in_km():
    graph = railway(CONTINENT)
    assert fl.add_links(graph, 1, max_length=20).links
    with pytest.raises(fl.InputError, match="look like degrees"):
        fl.add_links(graph, 1, max_length=500)


@pytest.mark.parametrize(("per_km", "kind"), [(1.1, "degrees"), (1050, "degrees"), (30, "plane")])
def test_the_links_own_lengths_can_show_that_x_and_y_are_degrees(per_km, kind):
    graph = railway()
    lengths = {link: per_km * haversine(*map(STOPS.get, link)) for link in TRACKS}
    nx.set_edge_attributes(graph, lengths, "length")
    assert as_network(graph).coordinates == kind


def test_a_column_of_the_same_points_can_show_it_too():
    rows = [f"{n},{x},{y},SRID=4326;POINT({x} {y})" for n, (x, y) in STOPS.items()]
    nodes = NamedFile("stops.csv", "\n".join(["id,x,y,wkt_srid_4326", *rows]).encode())
    network = fl.read_network(MAPS / "links.csv", nodes=nodes)
    assert fl.add_links(network, 1, candidates=[FAR_PAIR]).cost == pytest.approx(FAR_KM)


def test_degrees_without_a_header_come_with_a_way_to_turn_them_round():
    files = {"path": MAPS / "links.csv", "nodes": MAPS / "no-header.csv", "coordinates": "degrees"}
    (caveat,) = (note for note in fl.read_network(**files).notes if isinstance(note, Caveat))
    network = fl.read_network(**files, **dict(caveat.remedies))
    assert fl.add_links(network, 1, candidates=[FAR_PAIR]).cost == pytest.approx(FAR_KM)


def test_an_export_does_not_turn_the_guess_into_a_fact(tmp_path):
    fl.save(fl.add_links(railway(), 1), path := tmp_path / "plan.graphml")
    assert noted(network_of(path.read_bytes()), "could be degrees")
