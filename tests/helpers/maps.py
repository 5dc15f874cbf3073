"""Small maps for the tests of places, and an independent way to measure them."""

import csv
import json
from math import asin, cos, radians, sin, sqrt

import networkx as nx
from helpers.files import FIXTURES

MAPS = FIXTURES / "maps"


def haversine(start, end):
    """The distance in km between two (longitude, latitude)."""
    (lon1, lat1), (lon2, lat2) = map(radians, start), map(radians, end)
    share = sin((lat2 - lat1) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon2 - lon1) / 2) ** 2
    return 2 * 6371.0088 * asin(sqrt(share))


def _rows(name):
    return list(csv.reader((MAPS / name).read_text().splitlines()))[1:]


# Sixteen stops east of Stockholm.
STOPS = {name: (float(x), float(y)) for name, x, y in _rows("xy-degrees.csv")}
TRACKS = [tuple(row) for row in _rows("links.csv")]
FAR_PAIR = ("674", "924")
FAR_KM = haversine(*map(STOPS.get, FAR_PAIR))


def railway(places=STOPS, axes=("x", "y"), **graph_attributes):
    graph = nx.Graph(TRACKS, **graph_attributes)
    graph.add_nodes_from((n, dict(zip(axes, p, strict=True))) for n, p in places.items())
    return graph


def feature(kind, coordinates, **properties):
    shape = kind and {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": shape, "properties": properties}


def line(*points, **properties):
    return feature("LineString", points, **properties)


def dot(point, **properties):
    return feature("Point", point, **properties)


def collection(*features, **members):
    return json.dumps({"type": "FeatureCollection", **members, "features": features})
