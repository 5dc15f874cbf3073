"""Naming the ends of bare lines after the points of a separate table, which lie on them."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from ..support.arrays import Mask
from .attributes.stated_places import Places
from .geography.junctions import BESIDE_SHARE
from .geography.reference_systems import in_wgs84
from .geography.shapes import NOWHERE, point_in
from .network import Network

# A point names a node within about a hundred metres.
_NEAR_DEGREES = 1e-3


def is_unnamed(network: Network) -> bool:
    """Whether the network is a layer of bare lines, most of whose ends have no name."""
    return bool(2 * _unnamed_nodes(network).sum() > network.node_count)


def _unnamed_nodes(network: Network) -> Mask:
    """Return the nodes of a layer that are called by their place, for want of a name."""
    if network.positions is None or not network.coordinates:
        return np.zeros(network.node_count, bool)
    named = [point_in(node) if str(node)[:1] == "(" else NOWHERE for node in network.nodes]
    return np.asarray((np.array(named) == network.positions).all(axis=1))


def named_by_place(network: Network, names: Sequence[Hashable], places: Places) -> Network:
    """Return ``network`` with each unnamed node called after the point that lies on it, if any."""
    assert network.positions is not None
    own, points = in_wgs84(network.positions, network.crs), in_wgs84(places.points, places.crs)
    rows = np.flatnonzero(np.isfinite(points).all(axis=1))
    nodes = np.flatnonzero(_unnamed_nodes(network) & np.isfinite(own).all(axis=1))
    if not len(rows) or not len(nodes):
        return network
    links, reach = network.links, np.full(network.node_count, _NEAR_DEGREES)
    spans = np.hypot(*(own[links.sources] - own[links.targets]).T)
    for ends in links.sources, links.targets:
        np.fmin.at(reach, ends, BESIDE_SHARE * spans)
    gaps, nearest = KDTree(points[rows]).query(own[nodes])
    gaps, nearest = np.asarray(gaps), np.asarray(nearest)
    renamed = list(network.nodes)
    taken: set[Hashable] = {"", None, *network.nodes}
    for at in np.argsort(gaps).tolist():
        if gaps[at] <= reach[nodes[at]] and (name := names[rows[nearest[at]]]) not in taken:
            renamed[nodes[at]] = name
            taken.add(name)
    return replace(network, nodes=tuple(renamed))
