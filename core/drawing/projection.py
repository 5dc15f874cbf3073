"""Longitudes and latitudes on a flat map."""

import numpy as np

from ..networks.geometry import EARTH_RADIUS, points
from ..networks.network import Network
from ..support.arrays import Floats

# Farther than this from its centre, in km, a network gets a map of the world.
_WIDEST_REGION = 6000


def projected(network: Network) -> Floats | None:
    """One (east, north) row a node, NaN without a place. Degrees become km; a plane stays as it is.

    A region is drawn in the azimuthal equidistant projection about its centre, which is true to
    1% within 1,500 km and has no seam. The world is drawn in the equirectangular one.
    """
    if network.positions is None or network.coordinates != "degrees" or not network.placed:
        return network.positions
    return _world(network.positions) if spans_the_world(network) else _region(network)


def spans_the_world(network: Network) -> bool:
    """Whether the map is one of the world, whose scale holds only at the equator."""
    if network.coordinates != "degrees" or not network.placed:
        return False
    return bool(np.nanmax(np.hypot(*_region(network).T)) > _WIDEST_REGION)


def _region(network: Network) -> Floats:
    on_globe = points(network) / EARTH_RADIUS
    x, y, z = np.nanmean(on_globe, axis=0)
    longitude, latitude = np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))
    east = np.array([-np.sin(longitude), np.cos(longitude), 0])
    up = np.array([*np.cos(latitude) * np.array([east[1], -east[0]]), np.sin(latitude)])
    sideways = on_globe @ east + 1j * (on_globe @ np.cross(up, east))
    distance = EARTH_RADIUS * np.arctan2(np.abs(sideways), on_globe @ up)
    bearing = np.angle(sideways)
    return np.column_stack([distance * np.cos(bearing), distance * np.sin(bearing)])


def _world(positions: Floats) -> Floats:
    """The map is cut in the widest band of longitudes that holds no node."""
    longitudes, latitudes = positions.T
    ordered = np.sort(longitudes[np.isfinite(longitudes)] % 360)
    west = ordered[np.diff(ordered, prepend=ordered[-1] - 360).argmax()]
    unrolled = np.column_stack([(longitudes % 360 - west) % 360, latitudes])
    return np.asarray(EARTH_RADIUS * np.radians(unrolled))
