"""The improved network as GeoJSON (RFC 7946), for a GIS."""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

from ..errors import InputError, Remedy
from ..networks.network import Network
from ..plans.improved import Columns, improved_links, link_columns, merged, records, run_facts
from ..plans.values import json_bytes, node_ids, plain
from ..results import Plan

Point: TypeAlias = tuple[float, float]


def require_degrees(network: Network) -> None:
    """Refuse a network that has no place on the globe."""
    if network.coordinates == "degrees":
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
    """A line for each link, then a point for each node. What has no place has no geometry."""
    network, ids, links = plan.network, node_ids(plan.network), improved_links(plan)
    require_degrees(network)
    assert network.positions is not None
    points = [_point(*row) for row in network.positions.tolist()]
    names = {"": ids, "_label": network.labels} if network.labels else {"": ids}
    ends: Columns = {
        end + suffix: [texts[getattr(link, end)] for link in links]
        for suffix, texts in names.items()
        for end in ("source", "target")
    }
    own: Columns = {"id": ids} | ({"label": list(network.labels)} if network.labels else {})
    lines = [_line(points[link.source], points[link.target]) for link in links]
    dots = [point and {"type": "Point", "coordinates": point} for point in points]
    features = _features(lines, merged(link_columns(plan), ends))
    features += _features(dots, merged(network.node_attributes, own))
    facts = {"directed": network.directed, **run_facts(plan)}
    return json_bytes({"type": "FeatureCollection", "fiedlerlab": facts, "features": features})


def _features(geometries: Sequence[object], columns: Columns) -> list[dict[str, Any]]:
    return [
        {"type": "Feature", "geometry": geometry, "properties": plain(properties)}
        for geometry, properties in zip(geometries, records(columns, len(geometries)), strict=True)
    ]


def _point(longitude: float, latitude: float) -> Point | None:
    """Longitudes that run from 0 to 360 are brought within ±180."""
    return (
        (math.remainder(longitude, 360), latitude) if math.isfinite(longitude + latitude) else None
    )


def _line(start: Point | None, end: Point | None) -> dict[str, Any] | None:
    """A link goes the short way round, and is cut in two where it crosses the antimeridian."""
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
