"""The labels and the coordinates of nodes, and what the coordinates measure."""

import math
import re
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from ...errors import InputError, Message, Remedy
from ...support.arrays import Floats, Mask
from ...support.numerals import to_number
from ...support.wording import counted
from ..network import Coordinates, Network
from .names import LABELS, POINTS, coordinate_columns

DEGREES_RANGE = "Longitudes run from -180 to 360, and latitudes from -90 to 90"
AS_PLANE = Message(Remedy("coordinates", "plane"), " if these are not degrees")

# Beyond this a coordinate is a mistake, and would overflow a layout.
_FARTHEST = 1e15
_CRS_IN_DEGREES = re.compile(r"epsg\W{0,3}(4326|4269|4258)\b|crs:?84|longlat|^wgs ?84$|^geogc")
_POINT_TEXT = re.compile(r"(?:srid=\d+;)?(?:point ?z?)?[\s(\[]*([^()\[\]!]*)[\s)\]!]*")


class Places(NamedTuple):
    """One (x, y) a node, and what their source says of them. A layout measures nothing."""

    points: Floats
    kind: Literal["degrees", "plane", "layout"] | None = None


def with_labels(network: Network) -> Network:
    """``network`` labelled by the first of the usual attributes that each node has."""
    attributes = network.node_attributes
    names = [name for word in LABELS for name in attributes if name.lower() == word]
    if not names or network.labels:
        return network
    rows = zip(*(attributes[name] for name in names), strict=True)
    return labelled(network, [next(filter(None, map(_label, row)), "") for row in rows])


def labelled(network: Network, labels: Sequence[str]) -> Network:
    """A node with a blank label keeps the one it had."""
    shown = tuple(label or network.label(node) for node, label in enumerate(labels))
    return replace(network, labels=None if shown == tuple(map(str, network.nodes)) else shown)


def with_places(
    network: Network, asked: Coordinates | None = None, given: Places | None = None
) -> Network:
    """``network`` at the places ``given``, or else at those that its source holds."""
    if asked not in (None, "degrees", "plane"):
        raise InputError(f"coordinates is {asked!r}; it must be 'degrees' or 'plane'.")
    if given is None and network.coordinates and asked in (None, network.coordinates):
        return network
    # What was said of earlier coordinates no longer holds.
    notes = [note for note in network.notes if not ((given or asked) and _offers_a_kind(note))]
    places = given or _own_places(network, asked)
    if places is None:
        notes += [f"found no coordinates to take as {asked}"] if asked else []
        return replace(network, positions=None, notes=tuple(notes))

    known = np.abs(places.points).max(axis=1) < _FARTHEST
    points, kind = np.where(known[:, None], places.points, np.nan), asked or places.kind
    if kind == "layout":
        only_drawn = "took the layout for drawing only; "
        notes.append(Message(only_drawn, Remedy("coordinates", "plane"), " to measure by it"))
        return replace(network, positions=points, coordinates=None, notes=tuple(notes))
    if kind == "degrees" and (astray := off_the_globe(points)).any():
        node = int(np.argmax(astray))
        cause = f"node {network.nodes[node]} is at {in_degrees(points[node])}"
        if asked:
            raise InputError(f"{network.name}: {cause}. {DEGREES_RANGE}; ", AS_PLANE, ".")
        # Nobody asked for these coordinates, and μ does not depend on them.
        notes.append(Message(f"left out the coordinates, as {cause}; ", AS_PLANE))
        return replace(network, positions=None, coordinates=None, notes=tuple(notes))
    if kind is None and not off_the_globe(points).any():
        doubt = "took x and y as a plane, though they could be degrees; "
        notes.append(Message(doubt, Remedy("coordinates", "degrees"), " if they are"))
    if not known.all():
        notes.append(f"found no coordinates for {counted(int((~known).sum()), 'node')}")
    return replace(network, positions=points, coordinates=kind or "plane", notes=tuple(notes))


def off_the_globe(points: Floats) -> Mask:
    longitude, latitude = points.T
    return np.asarray((longitude < -180) | (longitude > 360) | (np.abs(latitude) > 90))


def in_degrees(point: Floats) -> str:
    return f"longitude {point[0]:.10g}, latitude {point[1]:.10g}"


def stated_kind(network: Network) -> Literal["degrees", "plane", "layout"] | None:
    """What the attributes of the graph say of x and y, as OSMnx's ``crs`` does."""
    for kind in "degrees", "plane", "layout":
        if str(network.graph_attributes.get("coordinates")) == kind:
            return kind
    if not (crs := str(network.graph_attributes.get("crs") or "").lower()):
        return None
    return "degrees" if _CRS_IN_DEGREES.search(crs) and "projc" not in crs else "plane"


def given_places(network: Network, positions: Any, order: Sequence[Hashable]) -> Places:
    """A caller's ``{node: (x, y)}``, or one (x, y) for each node of ``order``."""
    are_degrees = stated_kind(network) == "degrees"
    if hasattr(positions, "columns") and hasattr(positions, "index"):
        for pair in coordinate_columns([str(name) for name in positions.columns])[:1]:
            positions = positions.iloc[:, [pair.x, pair.y]]
            are_degrees |= pair.degrees
        positions = dict(zip(positions.index, positions.to_numpy(), strict=True))
    elif isinstance(positions, list | tuple | np.ndarray):
        numbers = [int(node) for node in order if isinstance(node, int | np.integer)]
        if len(numbers) == len(order) and numbers != sorted(numbers):
            raise InputError(
                f"The nodes of {network.name} are numbers that come out of order, so it is unclear "
                "whose each row of positions is. Pass {node: (x, y)}, such as "
                "dict(enumerate(positions))."
            )
        positions = dict(zip(order, positions, strict=True)) if len(positions) == len(order) else {}
    if not isinstance(positions, Mapping):
        raise InputError(f"positions is a {type(positions).__name__}; pass {{node: (x, y)}}.")
    by_text = {str(node): point for node, point in positions.items()}
    given = [positions.get(node, by_text.get(str(node))) for node in network.nodes]
    if all(point is None for point in given):
        raise InputError(
            f"positions has no place for any node of {network.name}, such as "
            f"{network.nodes[0]!r}. Pass {{node: (x, y)}}, or one (x, y) for each node."
        )
    points = np.full((network.node_count, 2), np.nan)
    for node, point in enumerate(given):
        if point is None:
            continue
        is_pair = isinstance(point, Collection) and not isinstance(point, str) and len(point) == 2
        points[node] = list(map(to_number, point)) if is_pair else np.inf
        if np.isinf(points[node]).any() or any(isinstance(part, str) for part in point):
            raise InputError(
                f"The position of node {network.nodes[node]!r} is {point!r}; "
                "it must be two numbers, (x, y)."
            )
    return Places(points, "degrees" if are_degrees else None)


def coordinate(value: object) -> float:
    """A coordinate never groups its thousands with commas, so 52,375 has three decimals."""
    return to_number(value, "," if isinstance(value, str) and "," in value else ".")


def point_in(value: Any) -> tuple[float, float]:
    """From (1, 2), "1,2", "POINT (1 2)" or {"x": 1, "y": 2}. A third number is a height."""
    if isinstance(value, Mapping):
        value = value.get("x"), value.get("y")
    elif isinstance(value, np.ndarray):
        value = value.tolist()
    elif not isinstance(value, list | tuple):
        inner = _POINT_TEXT.fullmatch(str(value)[:200].strip().lower())
        value = inner[1].replace(",", " ").split() if inner else ()
    if not isinstance(value, list | tuple) or len(value) not in (2, 3):
        return math.nan, math.nan
    return coordinate(value[0]), coordinate(value[1])


def _own_places(network: Network, asked: Coordinates | None) -> Places | None:
    """Longitude and latitude come first, then x and y, then a point, and last a layout."""
    if network.coordinates and network.positions is not None:
        return Places(network.positions, network.coordinates)
    attributes, stated = network.node_attributes, stated_kind(network)
    names, found = list(attributes), []
    whole = [np.array(list(map(point_in, attributes[n]))) for n in names if n.lower() in POINTS]
    for pair in coordinate_columns(names, plane_first=(asked or stated) == "plane"):
        points = np.array([list(map(coordinate, attributes[names[at]])) for at in pair[:2]]).T
        if whole and not pair.degrees:
            points = np.where(np.isnan(points), whole[0], points)
        found.append(Places(points, "degrees" if pair.degrees else stated))
    # Lengths in a plane would be wrong for points in space.
    in_space = any(_has_height(v) for n in names if n.lower() in POINTS for v in attributes[n])
    found += [Places(points, stated or ("layout" if in_space else None)) for points in whole]
    if network.positions is not None:
        found.append(Places(network.positions, "layout"))
    found = list(filter(_are_spread_out, found))
    # A projection may have left metres under the names lon and lat.
    sound = (p for p in found if asked or p.kind != "degrees" or not off_the_globe(p.points).any())
    return next(sound, found[0] if found else None)


def _has_height(point: Any) -> bool:
    is_array = isinstance(point, np.ndarray) and point.ndim == 1
    return (is_array or isinstance(point, list | tuple)) and len(point) == 3 and point[2] != 0


def _are_spread_out(places: Places) -> bool:
    """Some programs put every node at the origin when they have no layout."""
    known = places.points[np.isfinite(places.points).all(axis=1)]
    return bool((known != known[:1]).any())


def _label(value: object) -> str:
    is_text = isinstance(value, str | int | float) and value == value
    return str(value).strip() if is_text else ""


def _offers_a_kind(note: str) -> bool:
    return any(remedy.option == "coordinates" for remedy in Message(note).remedies)
