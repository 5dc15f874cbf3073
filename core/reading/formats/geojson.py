"""GeoJSON, as a network or as a table of nodes. core/networks/layers.py finds the links in it."""

import json
import math
from collections.abc import Iterator
from typing import Any

from ...errors import InputError
from ...guessing.table import counts_up
from ...networks.attributes.weights import find_name
from ...networks.geography.reference_systems import WGS84
from ...networks.geography.shapes import point_in
from ...networks.layers import Feature, id_text, layer_of
from ...support.wording import shown
from ..drafts.draft import Draft

_BARE_SHAPES = ("LineString", "MultiLineString", "GeometryCollection")


def is_geojson(document: Any) -> bool:
    """Whether a parsed JSON file is GeoJSON."""
    kinds = ("FeatureCollection", "Feature", *_BARE_SHAPES)
    return isinstance(document, dict) and document.get("type") in kinds


def read_geojson(document: dict[str, Any], draft: Draft) -> None:
    """Fill ``draft`` with the lines as links. Our own export also states its direction."""
    draft.format, draft.unit, draft.crs = "GeoJSON", "feature", _crs(document)
    features, own = _features(document, draft), document.get("fiedlerlab")
    ends = ("source", "target") if isinstance(own, dict) else None
    if isinstance(own, dict):
        draft.directed = own.get("directed") is True
    layer = layer_of(draft.name, features, _asked_ends(features, draft) or ends)
    draft.notes += layer.notes
    if draft.crs != WGS84:
        draft.graph_attributes["crs"] = draft.crs
    for node, attributes in layer.nodes.items():
        draft.declare(id_text(node), attributes)
        draft.draw(id_text(node), *layer.places.get(node, (None, None)), y_down=False)
    for source, target, attributes, number in layer.links:
        for end in ends or ():
            attributes.pop(f"{end}_label", None)
        draft.link(id_text(source), id_text(target), number, attributes=attributes)


def point_rows(document: dict[str, Any], draft: Draft) -> Iterator[tuple[int, list[str]]]:
    """Yield a header, then a row for each feature that is a point or has no shape."""
    draft.unit, crs = "feature", _crs(document)
    features = [(f, point_in(f.shape)) for f in _features(document, draft)]
    points = [(f, point) for f, point in features if f.shape is None or math.isfinite(sum(point))]
    if not points:
        raise InputError(f"{draft.name} has no points. Save the nodes as a layer of points.")
    names = list({name: None for feature, _ in points for name in feature.properties})
    ids = [feature.id for feature, _ in points]
    own = ["fid" if "id" in names or counts_up([*map(id_text, ids)]) else "id"] if any(ids) else []
    # The geometry comes first, so that it is preferred to any coordinates among the properties.
    place = ["lon", "lat"] if crs == WGS84 else ["x", "y", "crs"]
    yield 0, [*own, *place, *names]
    for feature, point in points:
        values = [*[feature.id] * len(own), *point, *[crs] * len(place[2:])]
        yield feature.number, list(map(_cell, [*values, *map(feature.properties.get, names)]))


def _features(document: dict[str, Any], draft: Draft) -> list[Feature]:
    items = document.get("features") if document["type"] == "FeatureCollection" else [document]
    if not isinstance(items, list):
        raise InputError(f'{draft.name} is GeoJSON without a list of "features". Save it again.')
    features = []
    for at, item in enumerate(items, 1):
        if not isinstance(item, dict):
            raise draft.refusal(at, f"{shown(item)} is no feature. Remove it.")
        shape = item if item.get("type") in _BARE_SHAPES else item.get("geometry")
        properties = item.get("properties") or {}
        if not isinstance(shape, dict | None) or not isinstance(properties, dict):
            raise draft.refusal(at, "its geometry and its properties must be objects, or null.")
        features.append(Feature(at, item.get("id"), properties, shape))
    return features


def _crs(document: dict[str, Any]) -> str:
    """Return the system in the member ``crs``, which GeoJSON had until 2016, or else WGS 84."""
    crs = document.get("crs")
    if isinstance(crs, dict) and isinstance(said := crs.get("properties"), dict):
        crs = said.get("name") or said.get("code") or said.get("href")
    return WGS84 if not crs or str(crs).endswith("CRS84") else str(crs)


def _asked_ends(features: list[Feature], draft: Draft) -> tuple[str, str] | None:
    """Return the properties that the user named as the source and the target."""
    if not draft.options.columns:
        return None
    names = list({name: None for feature in features for name in feature.properties})
    source, target, *more = [find_name(str(n), names) for n in (*draft.options.columns, "", "")]
    if source is None or target is None or more[2:]:
        raise InputError(
            f"{draft.name}: the columns of GeoJSON are the two properties that name the ends of "
            f"a line. It has {', '.join(map(shown, names[:30])) or 'none'}."
        )
    return source, target


def _cell(value: object) -> str:
    if value is None or value != value:
        return ""
    text = json.dumps(value) if isinstance(value, list | dict) else id_text(value)
    return text.replace("\x00", "").encode(errors="replace").decode()
