"""The lengths of links: great-circle kilometres for degrees, straight distances in a plane."""

import numpy as np
from scipy.spatial import KDTree

from ..support.arrays import Floats
from .links import Links
from .network import Network

EARTH_RADIUS = 6371.0088


def points(network: Network) -> Floats:
    """One row a node, such that nearer rows are nearer places; NaN for a node without a place.

    Degrees become points on the globe, which has no seam at the 180th meridian.
    """
    if network.positions is None or network.coordinates is None:
        return np.full((network.node_count, 2), np.nan)
    if network.coordinates == "plane":
        return network.positions
    longitude, latitude = np.radians(network.positions).T
    ring = np.cos(latitude)
    on_sphere = [ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)]
    return np.asarray(EARTH_RADIUS * np.column_stack(on_sphere))


class Ruler:
    """Measures links between the nodes of one network."""

    def __init__(self, network: Network) -> None:
        self.points = points(network)
        self._on_globe = network.coordinates == "degrees"

    def lengths(self, links: Links) -> Floats:
        """NaN for a link at a node without a place."""
        gaps = [axis[links.sources] - axis[links.targets] for axis in self.points.T]
        chords: Floats = np.sqrt(sum(gap * gap for gap in gaps))
        if not self._on_globe:
            return chords
        diameter = 2 * EARTH_RADIUS
        return np.asarray(diameter * np.arcsin(np.minimum(chords / diameter, 1.0)))

    def nearest_pairs(self, count: int = 16) -> Links:
        """A link from each node that has a place to each of the ``count`` nodes nearest it."""
        placed = np.flatnonzero(np.isfinite(self.points[:, 0]))
        ranks = list(range(1, min(count + 1, len(placed)) + 1))
        _, nearest = KDTree(self.points[placed]).query(self.points[placed], k=ranks)
        links = Links.unweighted(np.repeat(placed, len(ranks)), placed[np.ravel(nearest)])
        return links.take(links.sources != links.targets)

    def chord(self, length: float) -> float:
        """The distance between the ``points`` at the ends of a link of ``length``."""
        if not self._on_globe:
            return length
        return float(2 * EARTH_RADIUS * np.sin(min(length / (2 * EARTH_RADIUS), np.pi / 2)))


def typical_length(network: Network) -> float | None:
    """The median length of the existing links that have one."""
    lengths = Ruler(network).lengths(network.links)
    lengths = lengths[lengths > 0]
    return float(np.median(lengths)) if len(lengths) else None
