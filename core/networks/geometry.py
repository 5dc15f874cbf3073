"""The lengths of links: great circles on the globe, and straight distances in a plane."""

import numpy as np
from scipy.spatial import KDTree

from ..support.arrays import Floats
from .geography.reference_systems import reference_system
from .links import Links
from .network import Network

EARTH_RADIUS = 6371.0088


def on_the_globe(network: Network) -> tuple[Floats, float] | None:
    """Return the nodes' longitudes and latitudes, and the Earth's radius in the unit of length.

    Returns None if straight distances in a plane are the lengths, as in a national grid. A
    projection that distorts them, such as Web Mercator, is measured on the globe in its own unit.
    """
    if network.positions is None or network.coordinates is None:
        return None
    if network.coordinates == "degrees":
        return network.positions, EARTH_RADIUS
    system = reference_system(network.crs)
    if system and system.unit_km and system.distorts(network.positions):
        return system.to_wgs84(network.positions), EARTH_RADIUS / system.unit_km
    return None


def has_place_on_earth(network: Network) -> bool:
    """Whether the network has degrees, or a reference system that converts to them."""
    system = reference_system(network.crs)
    return network.coordinates == "degrees" or bool(system and system.transformer)


def unit_km(network: Network) -> float | None:
    """Return the unit of the network's lengths in kilometres, or None if it is unknown."""
    if network.coordinates == "degrees":
        return 1.0
    system = reference_system(network.crs)
    return system.unit_km if system else None


def on_unit_sphere(degrees: Floats) -> Floats:
    """Return each (longitude, latitude) as a point in space, where there is no seam at 180°."""
    longitude, latitude = np.radians(degrees).T
    ring = np.cos(latitude)
    return np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)])


class Ruler:
    """Measures links between the nodes of one network.

    ``points`` has one row a node, such that nearer rows are nearer places; NaN without a place.
    """

    def __init__(self, network: Network) -> None:
        self.points: Floats = np.full((network.node_count, 2), np.nan)
        self._diameter: float | None = None
        if globe := on_the_globe(network):
            degrees, radius = globe
            self.points, self._diameter = radius * on_unit_sphere(degrees), 2 * radius
        elif network.positions is not None and network.coordinates:
            self.points = network.positions

    def lengths(self, links: Links) -> Floats:
        """Return the length of each link, or NaN at a node without a place."""
        gaps = [axis[links.sources] - axis[links.targets] for axis in self.points.T]
        chords: Floats = np.sqrt(sum(gap * gap for gap in gaps))
        if self._diameter is None:
            return chords
        return np.asarray(self._diameter * np.arcsin(np.minimum(chords / self._diameter, 1.0)))

    def nearest_pairs(self, count: int = 16) -> Links:
        """A link from each node that has a place to each of the ``count`` nodes nearest it."""
        placed = np.flatnonzero(np.isfinite(self.points[:, 0]))
        ranks = list(range(1, min(count + 1, len(placed)) + 1))
        _, nearest = KDTree(self.points[placed]).query(self.points[placed], k=ranks)
        links = Links.unweighted(np.repeat(placed, len(ranks)), placed[np.ravel(nearest)])
        return links.take(links.sources != links.targets)

    def chord(self, length: float) -> float:
        """The distance between the ``points`` at the ends of a link of ``length``."""
        if self._diameter is None:
            return length
        return float(self._diameter * np.sin(min(length / self._diameter, np.pi / 2)))


def typical_length(network: Network) -> float | None:
    """The median length of the existing links that have one."""
    lengths = Ruler(network).lengths(network.links)
    lengths = lengths[lengths > 0]
    return float(np.median(lengths)) if len(lengths) else None
