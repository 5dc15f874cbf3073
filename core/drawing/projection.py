"""Longitudes and latitudes on a flat map."""

import numpy as np

from ..networks.geometry import EARTH_RADIUS, on_the_globe, on_unit_sphere
from ..networks.network import Network
from ..support.arrays import Floats

# Farther than this from its centre, in km, a network gets a map of the world.
_WIDEST_REGION = 6000


def projected(network: Network) -> Floats | None:
    """Return one (east, north) row a node, in the unit of its lengths; NaN without a place.

    A plane that is true to scale stays as it is.
    A region is drawn in the azimuthal equidistant projection about its centre, which is true to
    1% within 1,500 km and has no seam. The world is drawn in the equirectangular one.
    """
    if not network.placed or not (globe := on_the_globe(network)):
        return network.positions
    degrees, radius = globe
    return radius * (_world(degrees) if _is_wide(degrees) else _region(degrees))


def spans_the_world(network: Network) -> bool:
    """Whether the map is one of the world, whose scale holds only at the equator."""
    globe = on_the_globe(network) if network.placed else None
    return globe is not None and _is_wide(globe[0])


def _is_wide(degrees: Floats) -> bool:
    return bool(EARTH_RADIUS * np.nanmax(np.hypot(*_region(degrees).T)) > _WIDEST_REGION)


def _region(degrees: Floats) -> Floats:
    """Return the map of a region, in radii of the Earth."""
    on_globe = on_unit_sphere(degrees)
    x, y, z = np.nanmean(on_globe, axis=0)
    longitude, latitude = np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))
    east = np.array([-np.sin(longitude), np.cos(longitude), 0])
    up = np.array([*np.cos(latitude) * np.array([east[1], -east[0]]), np.sin(latitude)])
    sideways = on_globe @ east + 1j * (on_globe @ np.cross(up, east))
    distance = np.arctan2(np.abs(sideways), on_globe @ up)
    bearing = np.angle(sideways)
    return np.column_stack([distance * np.cos(bearing), distance * np.sin(bearing)])


def _world(positions: Floats) -> Floats:
    """Return the map of the world, in radii of the Earth, cut where the nodes leave most room."""
    longitudes, latitudes = positions.T
    ordered = np.sort(longitudes[np.isfinite(longitudes)] % 360)
    west = ordered[np.diff(ordered, prepend=ordered[-1] - 360).argmax()]
    unrolled = np.column_stack([(longitudes % 360 - west) % 360, latitudes])
    return np.asarray(np.radians(unrolled))
