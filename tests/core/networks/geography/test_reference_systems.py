"""Networks that name their reference system."""

import json
import subprocess
import sys

import numpy as np
import pytest
from helpers.files import network_of, noted
from helpers.maps import FAR_KM, FAR_PAIR, MAPS, STOPS, haversine, railway
from pyproj import CRS, Transformer

import fiedlerlab as fl
from fiedlerlab.core.drawing.layout import map_of
from fiedlerlab.core.errors import Caveat
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.reading import NamedFile

NEW_YORK = {node: (x - 92.2, y - 18.7) for node, (x, y) in STOPS.items()}
PARIS = {node: (x - 16, y - 11) for node, (x, y) in STOPS.items()}


def in_system(crs, places=STOPS):
    way = Transformer.from_crs("EPSG:4326", crs, always_xy=True)
    return railway({node: way.transform(*point) for node, point in places.items()}, crs=crs)


def far_link(network, **options):
    return fl.add_links(network, 1, candidates=[FAR_PAIR], max_length=1e9, **options)


@pytest.mark.parametrize(
    "crs",
    [
        *("EPSG:4283", "epsg 4674", 4167, "WGS84", "urn:ogc:def:crs:OGC:1.3:CRS84"),
        *("+init=epsg:4269", {"init": "epsg:4326"}, "+proj=longlat +ellps=GRS80"),
        *(CRS(4612), CRS(4490).to_wkt("WKT1_ESRI"), "EPSG:4326+5773"),
    ],
    ids=lambda crs: str(crs)[:20],
)
def test_any_geographic_system_is_degrees(crs):
    plan = far_link(railway(crs=crs))
    assert (plan.network.coordinates, plan.cost) == ("degrees", pytest.approx(FAR_KM))


@pytest.mark.parametrize(
    ("crs", "places", "per_km"),
    [
        ("EPSG:3857", STOPS, 1000),  # Web Mercator, which doubles lengths here
        ("EPSG:32634", STOPS, 1000),
        ("EPSG:3006", STOPS, 1000),  # northing first
        ("EPSG:4087", STOPS, 1000),  # plate carrée, which stretches one way only
        ("EPSG:2263", NEW_YORK, 3280.833),  # feet
        ("+proj=merc +units=ft", STOPS, 3280.84),
    ],
)
def test_a_projected_system_gives_ground_lengths_in_its_own_unit(crs, places, per_km):
    graph, km = in_system(crs, places), haversine(*map(places.get, FAR_PAIR))
    plan = far_link(graph)
    assert plan.network.coordinates == "plane"
    assert plan.cost == pytest.approx(km * per_km, rel=0.005)
    assert far_link(graph, coordinates="degrees").cost == pytest.approx(km)
    assert far_link(plan.network, coordinates="degrees").cost == pytest.approx(km)
    for share, count in (0.99, 0), (1.01, 1):
        limited = fl.add_links(graph, 1, candidates=[FAR_PAIR], max_length=share * km * per_km)
        assert len(limited.links) == count
    drawn, ends = map_of(plan.network), [plan.network.nodes.index(node) for node in FAR_PAIR]
    on_paper = np.hypot(*np.subtract(*drawn.positions[ends]))
    assert on_paper / drawn.km == pytest.approx(km, rel=0.005)


def test_a_system_in_grads_is_converted():
    plan = far_link(in_system("EPSG:4807", PARIS))
    assert plan.cost == pytest.approx(haversine(*map(PARIS.get, FAR_PAIR)))


def test_a_distorted_plane_can_be_asked_for_but_comes_with_a_caveat():
    plan = far_link(in_system("EPSG:3857"), coordinates="plane")
    assert plan.cost == pytest.approx(1000 * FAR_KM / np.cos(np.radians(59.44)), rel=0.005)
    assert isinstance(plan.network.notes[-1], Caveat)


def test_degrees_under_the_name_of_a_projection_are_not_taken_for_metres():
    with pytest.raises(fl.InputError, match="look like degrees"):
        far_link(railway(crs="EPSG:3857"))
    assert far_link(railway(crs="EPSG:3857"), coordinates="degrees").cost == pytest.approx(FAR_KM)


@pytest.mark.parametrize("crs", ["EPSG:99999", "foo", "+proj=nothing", "EPSG:4978"])
def test_an_unknown_system_is_named_and_stops_only_what_needs_lengths(crs):
    graph = railway(crs=crs)
    assert noted(as_network(graph), f"{crs!r} is unknown")
    with pytest.raises(fl.InputError) as refusal:
        far_link(graph)
    assert crs in str(refusal.value)
    assert ("coordinates", "plane") in refusal.value.remedies
    assert far_link(graph, coordinates="degrees").cost == pytest.approx(FAR_KM)


@pytest.mark.parametrize(
    "row", ["{},SRID=3006;POINT({} {})", "{},{},{},3006", "{},{},{},EPSG:3006"]
)
def test_a_table_of_nodes_can_name_its_system(row):
    header = "id,geom" if "POINT" in row else "id,x,y,crs"
    rows = [row.format(node, own["x"], own["y"]) for node, own in in_system(3006).nodes.items()]
    nodes = NamedFile("stops.csv", "\n".join([header, *rows]).encode())
    network = fl.read_network(MAPS / "links.csv", nodes=nodes, coordinates="degrees")
    assert far_link(network).cost == pytest.approx(FAR_KM)


@pytest.mark.parametrize("coordinates", [None, "degrees"])
@pytest.mark.parametrize("suffix", ["graphml", "gexf", "geojson", "networkx"])
def test_an_export_of_a_projected_network_keeps_its_lengths(suffix, coordinates, tmp_path):
    plan = fl.add_links(in_system("EPSG:3857"), 0, coordinates=coordinates)
    if suffix == "networkx":
        back = plan.to_networkx()
    else:
        fl.save(plan, path := tmp_path / f"plan.{suffix}")
        back = network_of(path.read_bytes())
    per_km = 1 if coordinates or suffix == "geojson" else 1000
    assert far_link(back).cost == pytest.approx(FAR_KM * per_km)


def test_geojson_is_in_wgs84_whatever_the_datum(tmp_path):
    tokyo = {node: (x + 121, y - 24) for node, (x, y) in STOPS.items()}
    plan = fl.add_links(in_system("EPSG:4301", tokyo), 0)
    assert haversine(plan.network.positions[0], tokyo[plan.network.nodes[0]]) > 0.3
    fl.save(plan, path := tmp_path / "plan.geojson")
    last = json.loads(path.read_text())["features"][-1]
    assert haversine(last["geometry"]["coordinates"], tokyo[last["properties"]["id"]]) < 0.001


def test_pyproj_is_not_imported_unless_a_system_is_named():
    program = (
        "import sys, fiedlerlab as fl\n"
        "fl.add_links(fl.read_network(sys.argv[1]), 1, max_length=60)\n"
        "assert not {'pyproj', 'shapely', 'geopandas'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program, MAPS / "lines-and-points.geojson"], check=True)
