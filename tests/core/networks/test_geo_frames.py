"""Frames, series and shapes as the network and as its positions, and OSMnx's round trip."""

import geopandas as gpd
import networkx as nx
import numpy as np
import osmnx as ox
import pandas as pd
import polars as pl
import pytest
from helpers.maps import FAR_KM, FAR_PAIR, MAPS, STOPS, TRACKS, haversine, railway
from shapely import LineString, Point

import fiedlerlab as fl

BARE = nx.Graph(TRACKS)
TABLE = pd.DataFrame(
    [(name, *point) for name, point in STOPS.items()], columns=["id", "lon", "lat"]
)
POINTS = gpd.GeoSeries({name: Point(point) for name, point in STOPS.items()}, crs=4326)
LAYER = gpd.GeoDataFrame({"stop": list(STOPS)}, geometry=POINTS.values)
LINES = gpd.GeoSeries([LineString([STOPS[u], STOPS[v]]) for u, v in TRACKS], crs=4326)
POSITIONS = {
    "frame": TABLE,
    "frame by index": TABLE.set_index("id"),
    "frame with numbers as ids": TABLE.astype({"id": float}),
    "polars": pl.DataFrame(TABLE.to_dict("list")),
    "series of pairs": pd.Series(STOPS),
    "GeoSeries": POINTS,
    "projected GeoSeries": POINTS.to_crs(3857),
    "GeoDataFrame": LAYER.to_crs(3006).rename_geometry("where"),
    "shapely points": POINTS.to_dict(),
    "list of points": [POINTS[node] for node in BARE],
}


@pytest.mark.parametrize("positions", POSITIONS.values(), ids=POSITIONS)
def test_ways_to_give_positions(positions):
    plan = fl.add_links(BARE, 1, candidates=[FAR_PAIR], positions=positions, coordinates="degrees")
    assert plan.cost == pytest.approx(FAR_KM)


@pytest.mark.parametrize(("crs", "per_km"), [(4326, 1), (3857, 1000)])
def test_positions_bring_their_reference_system(crs, per_km):
    plan = fl.add_links(BARE, 1, candidates=[FAR_PAIR], positions=POINTS.to_crs(crs), budget=1e6)
    assert plan.cost == pytest.approx(FAR_KM * per_km)
    again = fl.add_links(plan.to_networkx(), 0).network
    assert (again.coordinates, again.crs) == (plan.network.coordinates, plan.network.crs)


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame])
@pytest.mark.parametrize("name", ["id", "station"])
def test_the_column_of_ids_comes_before_the_numbers_of_the_rows(kind, name):
    frame = kind({"fid": [0, 1, 2], name: [2, 0, 1], "x": [5.0, 0.0, 1.0], "y": [0.0] * 3})
    assert fl.add_links(nx.path_graph(3), 1, positions=frame).cost == 5


@pytest.mark.parametrize(
    ("positions", "words"),
    [
        (POINTS.to_crs(3006).buffer(5), "pass its centroid"),
        (TABLE.assign(stop_id=TABLE.id[::-1].to_list()), "Both id and stop_id"),
        (TABLE.set_axis(["id", "a", "b"], axis=1).assign(c=1), "Call them x and y"),
    ],
)
def test_unclear_positions_are_refused(positions, words):
    with pytest.raises(fl.InputError, match=words):
        fl.add_links(BARE, 1, positions=positions)


def test_a_frame_made_from_a_dict_of_positions_keeps_tuples_as_nodes():
    grid = nx.grid_2d_graph(2, 3)
    frame = pd.DataFrame({node: (node[0], 2 * node[1]) for node in reversed(list(grid))}).T
    network = fl.add_links(grid, 0, positions=frame).network
    assert network.positions.tolist() == [[row, 2 * column] for row, column in network.nodes]


def test_a_missing_or_empty_point_is_no_place():
    points = POINTS.copy()
    points["674"], points["924"] = None, Point()
    assert fl.add_links(BARE, 0, positions=points).network.placed == 14


def test_lines_are_a_network():
    mu = np.sort(nx.laplacian_spectrum(railway()))[1]
    assert fl.connectivity(LINES) == fl.connectivity(LINES.to_crs(3006)) == pytest.approx(mu)
    ends = tuple(STOPS[node] for node in FAR_PAIR)
    assert fl.add_links(LINES, 1, candidates=[ends]).cost == pytest.approx(FAR_KM)
    lines = gpd.GeoDataFrame({"trains": [2] * 21}, geometry=LINES)
    both = pd.concat([lines, LAYER.rename(columns={"stop": "name"})])
    for network, positions in (both, None), (lines, LAYER), (lines, POINTS), (lines, TABLE):
        plan = fl.add_links(network, 1, weight="trains", candidates=[FAR_PAIR], positions=positions)
        assert (plan.initial_mu, plan.cost) == pytest.approx((2 * mu, FAR_KM))
    assert isinstance(plan.to_networkx().edges[TRACKS[0]]["geometry"], LineString)


@pytest.fixture
def streets():
    graph = ox.load_graphml(MAPS / "streets.graphml")
    graph.edges[101, 102, 0].update(osmid=[7, 8], reversed=[True, False], highway=["a", "b"])
    return graph


def test_a_frame_that_names_the_ends_of_its_lines_is_read_as_any_frame_of_links():
    table = pd.DataFrame(TRACKS, columns=["from", "to"]).assign(Weight=range(1, 22))
    plan = fl.add_links(
        gpd.GeoDataFrame(table, geometry=LINES), 1, weighted=True, candidates=[FAR_PAIR]
    )
    assert plan.initial_mu == pytest.approx(fl.connectivity(table, weighted=True))
    assert plan.cost == pytest.approx(FAR_KM)


def test_the_links_of_osmnx_are_a_network(streets):
    plan = fl.add_links(ox.graph_to_gdfs(streets, nodes=False), 0, directed=True)
    assert plan.mu == pytest.approx(2 - 3**0.5)
    assert plan.network.positions[plan.network.nodes.index(106)].tolist() == [8.49, 47.315]


@pytest.mark.parametrize("projected", [False, True])
def test_osmnx_opens_the_plan_and_routes_over_the_new_link(streets, projected, tmp_path):
    plan = fl.add_links(ox.project_graph(streets) if projected else streets, 1)
    metres = pytest.approx(1000 * haversine((8.5, 47.3), (8.49, 47.315)), rel=0.002)
    fl.save(plan, path := tmp_path / "plan.graphml")
    ox.save_graphml(nx.MultiDiGraph(plan.to_networkx()), other := tmp_path / "other.graphml")
    for graph in plan.to_networkx(), ox.load_graphml(path), ox.load_graphml(other):
        assert nx.shortest_path_length(graph, *plan.links[0], weight="length") == metres
    assert ox.load_graphml(path).edges[101, 102, 0].items() >= streets.edges[101, 102, 0].items()
    assert fl.connectivity(fl.read_network(path, weighted=True)) == pytest.approx(plan.mu)


@pytest.mark.parametrize("projected", [False, True])
def test_geopandas_opens_the_plan_with_its_curved_streets(streets, projected, tmp_path):
    plan = fl.add_links(ox.project_graph(streets) if projected else streets, 1)
    fl.save(plan, path := tmp_path / "plan.geojson")
    layer = gpd.read_file(path)
    (curved,) = layer.geometry[(layer.source == "102") & (layer.target == "103")]
    assert len(layer) == 17
    assert curved.equals_exact(streets.edges[102, 103, 0]["geometry"], 1e-7)
    assert fl.connectivity(layer, directed=True, weighted=True) == pytest.approx(plan.mu)
