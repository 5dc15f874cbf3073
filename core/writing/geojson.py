"""The improved network as GeoJSON (RFC 7946), for a GIS."""

import json
import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import InputError, Remedy
from ..networks.attributes.stated_places import holds_geometry, stated_crs
from ..networks.geography.reference_systems import in_wgs84
from ..networks.geography.shapes import Point, lines_in
from ..networks.geometry import has_place_on_earth
from ..networks.network import Network
from ..plans.improved import Columns, improved_links, link_columns, merged, records, run_facts
from ..plans.values import json_bytes, node_ids, plain
from ..results import Plan


def require_degrees(network: Network) -> None:
    """Refuse a network that has no place on the globe."""
    if has_place_on_earth(network):
        return
    needs = "GeoJSON holds longitudes and latitudes, and"
    if network.coordinates == "plane":
        raise InputError(
            f"{needs} the coordinates of {network.name} are a plane. Write GraphML instead, or if "
            "they are degrees after all, ",
            *(Remedy("coordinates", "degrees"), "."),
        )
    raise InputError(f"{needs} {network.name} has none. ", Remedy("nodes"), " to give them.")


def network_geojson(plan: Plan) -> bytes:
    """Return a line for each link, then a point for each node, in WGS 84.

    What has no place has no geometry.
    """
    network, ids, links = plan.network, node_ids(plan.network), improved_links(plan)
    require_degrees(network)
    assert network.positions is not None
    points = [_point(*row) for row in in_wgs84(network.positions, network.crs).tolist()]
    names = {"": ids, "_label": network.labels} if network.labels else {"": ids}
    ends: Columns = {
        end + suffix: [texts[getattr(link, end)] for link in links]
        for suffix, texts in names.items()
        for end in ("source", "target")
    }
    own: Columns = {"id": ids} | ({"label": list(network.labels)} if network.labels else {})
    of_links = link_columns(plan)
    shapes = next((of_links[name] for name in of_links if holds_geometry(name)), None)
    lines = []
    for row, link in enumerate(links):
        start, end = points[link.source], points[link.target]
        course = shapes and start and end and _course(shapes[row], stated_crs(network), start, end)
        lines.append(course or _line(start, end))
        if shapes and course and shapes is of_links.get("geometry"):
            shapes[row] = None
    dots = [point and {"type": "Point", "coordinates": point} for point in points]
    features = _features(lines, merged(of_links, ends))
    features += _features(dots, merged(network.node_attributes, own))
    facts = {"directed": network.directed, **run_facts(plan)}
    return json_bytes(
        {"type": "FeatureCollection", "fiedlerlab": facts, "features": _uniform(features)}
    )


def _features(geometries: Sequence[object], columns: Columns) -> list[dict[str, Any]]:
    # A GIS has a column of that name already.
    columns = merged(columns, {"geometry": [None] * len(geometries)})
    return [
        {"type": "Feature", "geometry": geometry, "properties": plain(properties)}
        for geometry, properties in zip(geometries, records(columns, len(geometries)), strict=True)
    ]


def _uniform(features: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Write a property as text throughout if its types differ, as a GIS allows only one."""
    kinds = defaultdict(set)
    for feature in features:
        for name, value in feature["properties"].items():
            if value is not None:
                kinds[name].add(float if type(value) is int else type(value))
    mixed = {name for name, found in kinds.items() if len(found) > 1}
    for properties in (feature["properties"] for feature in features):
        for name in mixed & properties.keys():
            if not isinstance(properties[name], str | None):
                properties[name] = json.dumps(properties[name], ensure_ascii=False)
    return features


def _point(longitude: float, latitude: float) -> Point | None:
    """Return the point with its longitude within ±180, or None if it is no place."""
    return (
        (math.remainder(longitude, 360), latitude) if math.isfinite(longitude + latitude) else None
    )


def _course(shape: object, crs: str | None, start: Point, end: Point) -> dict[str, Any] | None:
    """Return a link's own line in WGS 84, or None if it has none that runs between its nodes."""
    try:
        parts = [in_wgs84(np.array(part), crs) for part in lines_in(shape)]
    except ValueError:
        return None
    if not parts or not all(len(part) > 1 and (abs(part) <= (180, 90)).all() for part in parts):
        return None
    tips = np.array([part[side] for part in parts for side in (0, -1)])
    gap = max(np.hypot(*(tips - node).T).min() for node in (start, end))
    if gap > math.dist(start, end) / 2 or any(np.ptp(part[:, 0]) > 180 for part in parts):
        return None
    if parts[1:]:
        return {"type": "MultiLineString", "coordinates": [part.tolist() for part in parts]}
    return {"type": "LineString", "coordinates": parts[0].tolist()}


def _line(start: Point | None, end: Point | None) -> dict[str, Any] | None:
    """Return a straight link. It goes the short way round, and is cut at the antimeridian."""
    if start is None or end is None:
        return None
    if abs(start[0]) == 180:
        start = math.copysign(180, end[0]), start[1]
    if abs(end[0]) == 180:
        end = math.copysign(180, start[0]), end[1]
    if abs(end[0] - start[0]) <= 180:
        return {"type": "LineString", "coordinates": [start, end]}
    before, after = 180 - abs(start[0]), 180 - abs(end[0])
    latitude = start[1] + (end[1] - start[1]) * before / (before + after)
    edge = math.copysign(180, start[0])
    parts = [[start, (edge, latitude)], [(-edge, latitude), end]]
    return {"type": "MultiLineString", "coordinates": parts}
