"""The coordinates that a network's own attributes hold, and what those say they measure."""

import re
from collections.abc import Callable
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from ...guessing.names import coordinate_columns, key_of
from ...support.arrays import Floats
from ..geography.plausibility import off_the_globe
from ..geography.reference_systems import reference_system, system_name
from ..geography.shapes import coordinate, point_in, stated_srid
from ..network import Attributes, Coordinates, Network

Kind: TypeAlias = Literal["degrees", "plane", "layout"]

_GEOMETRY = re.compile(r"pos(ition)?|(the)?geom(etry)?(wkt)?|wkt(geom|srid\d+)?|ewkt|point")


class Places(NamedTuple):
    """One (x, y) a node, and what their source says of them. A layout measures nothing.

    A table of nodes gives ``row_of``, which names the row of a node, as in "stops.csv, line 3".
    """

    points: Floats
    kind: Kind | None = None
    crs: str | None = None
    row_of: Callable[[int], str] | None = None


def stated_places(network: Network, asked: Coordinates | None) -> Places | None:
    """Return the places that ``network`` has, or else those in its attributes, or None.

    Longitude and latitude come first, then x and y, then a point, and last a layout.
    """
    if network.coordinates and network.positions is not None:
        said = None if network.plane_assumed else network.coordinates
        return Places(network.positions, said, network.crs)
    attributes, stated = network.node_attributes, stated_kind(network)
    names, found = list(attributes), []
    columns = [attributes[name] for name in names if holds_geometry(name)]
    whole = [np.array(list(map(point_in, column))) for column in columns]
    is_plane = asked == "plane" or (not asked and stated != "degrees" and is_projected(network))
    for pair in coordinate_columns(names, is_plane or (not asked and stated == "plane")):
        points = np.array([list(map(coordinate, attributes[names[at]])) for at in pair[:2]]).T
        if whole and not pair.degrees:
            points = np.where(np.isnan(points), whole[0], points)
        found.append(described(network, points, attributes, degrees=pair.degrees))
    # Lengths in a plane would be wrong for points in space.
    in_space = any(_has_height(value) for column in columns for value in column)
    for places in (described(network, points, attributes) for points in whole):
        only_drawn = in_space and not places.kind and not places.crs
        found.append(places._replace(kind="layout") if only_drawn else places)
    if network.positions is not None:
        found.append(Places(network.positions, "layout"))
    found = list(filter(_are_spread_out, found))
    # A projection may have left metres under the names lon and lat.
    sound = (p for p in found if asked or p.kind != "degrees" or not off_the_globe(p.points).any())
    return next(sound, found[0] if found else None)


def described(
    network: Network, points: Floats, columns: Attributes, *, degrees: bool = False
) -> Places:
    """Return ``points`` with what the ``columns`` beside them, or else the graph, say of them.

    ``degrees`` says that they came under names such as lon and lat.
    """
    own = _system_in(columns, points)
    crs = own or stated_crs(network)
    if not degrees:
        return Places(points, None if own else stated_kind(network), crs)
    system = reference_system(crs)
    return Places(points, "degrees", crs if system and system.in_degrees else None)


def holds_geometry(name: str) -> bool:
    """Whether the name is that of a column of points or lines, such as pos, geometry or wkt."""
    return bool(_GEOMETRY.fullmatch(key_of(name)))


def stated_kind(network: Network) -> Kind | None:
    """Return the graph's attribute ``coordinates``, which our own exports write."""
    kinds: tuple[Kind, ...] = "degrees", "plane", "layout"
    return next((k for k in kinds if k == str(network.graph_attributes.get("coordinates"))), None)


def stated_crs(network: Network) -> str | None:
    """Return the graph's attribute ``crs``, the system of its other attributes, as in OSMnx."""
    return system_name(network.graph_attributes.get("crs"))


def is_projected(network: Network) -> bool:
    """Whether the graph names a system that is not in degrees."""
    system = reference_system(crs := stated_crs(network))
    return crs is not None and not (system and system.in_degrees)


def _system_in(columns: Attributes, points: Floats) -> str | None:
    """Return the system that a column such as ``crs`` names, or one of the same points as text."""
    for name in columns:
        if key_of(name) in ("crs", "srid", "epsg"):
            # Rows that disagree make one name, which is then told as an unknown system.
            if stated := {system_name(value) or "0" for value in columns[name]} - {"0"}:
                return " and ".join(sorted(stated)[:3])
        elif holds_geometry(name) and (crs := stated_srid(columns[name])):
            same = np.isclose(list(map(point_in, columns[name])), points, rtol=1e-4)
            if 2 * same.sum() > np.isfinite(points).sum():
                return crs
    return None


def _has_height(point: Any) -> bool:
    is_array = isinstance(point, np.ndarray) and point.ndim == 1
    return (is_array or isinstance(point, list | tuple)) and len(point) == 3 and point[2] != 0


def _are_spread_out(places: Places) -> bool:
    """Whether the places differ. Some programs put every node at the origin if it has no layout."""
    known = places.points[np.isfinite(places.points).all(axis=1)]
    return bool((known != known[:1]).any())
