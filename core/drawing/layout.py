"""Where to draw each node. Within this file, points are complex numbers, x + iy."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from ..networks.geometry import unit_km
from ..networks.network import Network
from ..support.arrays import Complexes, Floats, Mask, Sparse
from .projection import projected, spans_the_world
from .spacing import NODE_SPACING, as_points, as_rows, fanned_out, nearest_others, separated
from .stress import stress_layout

LINK_LENGTH = 50.0

# Width over height of the space that the picture is shown in.
_ASPECT = 1.5
# No node with coordinates is farther from the middle, so that the page can zoom out to them all.
_WIDEST = 30_000


class Map(NamedTuple):
    """Every node where it really is. Those not ``placed`` stand beside a neighbour.

    ``km`` is a kilometre in the layout's units, if the unit is known. On a map of the ``world``
    it holds only at the equator.
    """

    positions: Floats
    placed: Mask
    km: float | None
    world: bool


def layout(network: Network) -> Floats:
    """One (x, y) row a node, y downwards, no two closer than ``NODE_SPACING``.

    The file's own coordinates are used if at least half of the nodes have them. The same
    network always gives the same picture.
    """
    return arranged(joined_pairs(network), projected(network))


def joined_pairs(network: Network) -> Sparse:
    """The symmetric matrix with a 1 for each two nodes that a link joins, either way."""
    return csr_array((network.adjacency + network.adjacency.T) > 0, dtype=float)


def arranged(joined: Sparse, given: Floats | None) -> Floats:
    """The layout of ``joined``; ``given`` holds coordinates as ``Network.positions`` does."""
    if given is None or not _mostly_known(given):
        return as_rows(_from_links(joined))
    return _from_coordinates(joined, given, as_map=False)[0]


def map_of(network: Network) -> Map | None:
    """The true map, if the coordinates measure something and at least half the nodes have them."""
    given = projected(network) if network.coordinates else None
    if given is None or not _mostly_known(given):
        return None
    positions, scale = _from_coordinates(joined_pairs(network), given, as_map=True)
    return Map(
        positions=positions,
        placed=np.isfinite(as_points(given)),
        km=scale / unit if (unit := unit_km(network)) else None,
        world=spans_the_world(network),
    )


def _mostly_known(given: Floats) -> bool:
    known = np.isfinite(as_points(given))
    return bool(2 * known.sum() >= len(known) and np.ptp(given[known], axis=0).any())


def _from_coordinates(joined: Sparse, given: Floats, *, as_map: bool) -> tuple[Floats, float]:
    """Return the coordinates in the layout's units, and the factor that they were scaled by.

    Crowded nodes are pushed apart, but on a map only those that share a spot.
    """
    points = as_points(given).conj()
    known = np.isfinite(points)
    points -= np.median(points[known].real) + 1j * np.median(points[known].imag)
    scale = _scale_for(points[known], csr_array(joined[known][:, known]))
    scale = min(scale, _WIDEST / float(np.abs(points[known]).max()))
    points *= scale

    # Each node without coordinates starts on the nearest that has them.
    hosts = dijkstra(
        joined, indices=np.flatnonzero(known), min_only=True, return_predecessors=True
    )[2]
    reached = hosts >= 0
    starts = points[hosts[reached]]
    points[reached] = fanned_out(starts, known[reached]) if as_map else separated(starts)
    if not reached.all():
        rest = _from_links(csr_array(joined[~reached][:, ~reached]))
        beside = points[reached].real.max() + 2 * LINK_LENGTH + 1j * points[reached].imag.min()
        points[~reached] = rest + beside
    return as_rows(points), scale


def _scale_for(points: Complexes, joined: Sparse) -> float:
    """The factor that gives a typical link its length and a typical node its room."""
    gaps, _ = nearest_others(np.unique(points), 1)
    links = joined.tocoo()
    lengths = np.abs(points[links.row] - points[links.col])
    typical = np.median(lengths[lengths > 0] if lengths.any() else gaps)
    return float(max(LINK_LENGTH / typical, 0.8 * NODE_SPACING / np.median(gaps)))


def _from_links(joined: Sparse) -> Complexes:
    """Draw each component on its own, the largest first; the top left corner is at 0."""
    _, part = connected_components(joined, directed=False)
    order = np.lexsort((part, -np.bincount(part)[part]))
    blocks = csr_array(joined[order][:, order])
    ends = [*(np.flatnonzero(np.diff(part[order])) + 1), len(order)]
    random = np.random.default_rng(0)
    shapes: dict[tuple[bytes, bytes], Complexes] = {}
    pictures = []
    for start, end in zip([0, *ends], ends, strict=False):
        block = csr_array(blocks[start:end, start:end])
        # Small components come in a few shapes, and often by the hundred.
        shape = block.indptr.tobytes(), block.indices.tobytes()
        if shape not in shapes:
            shapes[shape] = _picture_of(block, random)
        pictures.append(shapes[shape])
    points = np.empty(len(order), dtype=complex)
    points[order] = np.concatenate(_packed(pictures))
    return points


def _picture_of(joined: Sparse, random: np.random.Generator) -> Complexes:
    if joined.shape[0] == 1:
        return np.zeros(1, dtype=complex)
    points = _widened(stress_layout(joined, random))
    points = separated(points * _scale_for(points, joined))
    return np.asarray(points - points.real.min() - 1j * points.imag.min())


def _widened(points: Complexes) -> Complexes:
    """Turn the picture to fit a wide space best, and stretch it a little if it is round."""
    turns = np.exp(1j * np.linspace(0, np.pi, 60, endpoint=False))
    sizes = [(np.ptp((points * turn).real), np.ptp((points * turn).imag)) for turn in turns]
    best = int(np.argmin([width / _ASPECT + 2 * height for width, height in sizes]))
    width, height = sizes[best]
    stretch = np.clip(_ASPECT * height / width, 1, 1.3)
    turned = points * turns[best]
    return np.asarray(stretch * turned.real + 1j * turned.imag)


def _packed(pictures: list[Complexes]) -> list[Complexes]:
    """Stand the pictures in columns, from left to right."""
    boxes = [(each.real.max() + LINK_LENGTH, each.imag.max() + LINK_LENGTH) for each in pictures]
    area = sum(width * height for width, height in boxes)
    column_height = max(np.sqrt(area / _ASPECT), *(height for _, height in boxes))
    left = top = right = 0.0
    packed = []
    for picture, (width, height) in zip(pictures, boxes, strict=True):
        if top + height > column_height:
            left, top = right, 0.0
        packed.append(picture + left + 1j * top)
        top, right = top + height, max(right, left + width)
    return packed
