"""What coordinates show of themselves: whether they are degrees, and which cannot be right.

``points`` is always one (x, y) row a node, with NaN for a node without a place.
"""

from typing import NamedTuple

import numpy as np

from ...support.arrays import Floats, Indices, Mask

# No land lies within this many degrees of longitude 0, latitude 0.
_OPEN_SEA = 5.0


class Slips(NamedTuple):
    """The nodes whose places are in doubt, by cause."""

    # At a point that stands for "unknown", such as 0, 0.
    placeholder: Mask
    # With x and y the wrong way round.
    swapped: Mask
    # Far from all the rest, which may still be true.
    remote: Mask


def off_the_globe(points: Floats) -> Mask:
    """Return which points are out of the range of a longitude and a latitude."""
    longitude, latitude = points.T
    return np.asarray((longitude < -180) | (longitude > 360) | (np.abs(latitude) > 90))


def resemble_degrees(points: Floats, *, strongly: bool = False) -> bool:
    """Whether the points are in range, have decimals, and lie away from the origin, as a map does.

    Made-up positions begin at the origin or surround it. A country or a city resembles degrees
    ``strongly``. A continent or the world is hard to tell from a plane.
    """
    known = _known(points)
    if off_the_globe(known).any() or not _have_decimals(known):
        return False
    low, high = known.min(axis=0), known.max(axis=0)
    distance, extent = np.hypot(*np.clip(0, low, high)), (high - low).max()
    # A few made-up points may lie to one side of the origin by chance.
    if strongly or len(known) < 10:
        return bool(distance > _OPEN_SEA + 2 * extent)
    is_the_world = low[0] < 0 and extent > 180 and low[1] > -60 and high[1] < 80
    return bool(distance > _OPEN_SEA + extent / 2 or is_the_world)


def lengths_agree(stated: Floats, straight: Floats) -> bool:
    """Whether the ``stated`` lengths of links are their ``straight`` ones, or a little longer."""
    usable = (stated > 0) & (straight > 0)
    if usable.sum() < 3:
        return False
    least, median = np.quantile(stated[usable] / straight[usable], [0.1, 0.5])
    return bool(least > 0.95 and median < 1.4)


def find_slips(points: Floats, sources: Indices, targets: Indices, *, degrees: bool) -> Slips:
    """Find the places that cannot be right, given that the links of a map are mostly short.

    A plane is searched beyond 0, 0 only if it is as large as a projection in metres or feet.
    """
    placeholder = _at_false_origin(points, degrees)
    points = np.where(placeholder[:, None], np.nan, points)
    if len(known := _known(points)) < 4:
        return Slips(placeholder, *np.zeros((2, len(points)), bool))
    centre = np.median(known, axis=0)
    distance, turned = np.hypot(*(points - centre).T), np.hypot(*(points[:, ::-1] - centre).T)
    radius = np.nanquantile(distance, 0.75, method="lower")
    # Anything within a day's drive may be a true outpost.
    outside = distance > max(2 * radius, 2.0 if degrees else 200_000)
    if not outside.any():
        return Slips(placeholder, outside, outside)

    suspect = outside & (turned < distance / 2)
    before = _mean_link(points, sources, targets)
    after = _mean_link(np.where(suspect[:, None], points[:, ::-1], points), sources, targets)
    inner = before[~outside & (before > 0)]
    typical = np.quantile(inner, 0.5, method="lower") if len(inner) else radius
    mends_links = (before > 10 * typical) & (before > 5 * after)
    swapped = suspect & (mends_links | (distance > 10 * np.maximum(radius, turned)))
    is_isolated = outside & (distance > 10 * radius) & ~(before < 20 * typical)
    # On a wide map the swap shows less clearly, and the place may be a true one.
    remote = (is_isolated | (suspect & (before > 3 * np.maximum(typical, after)))) & ~swapped
    # Remote nodes that share one point are at another placeholder, such as -1, -1.
    _, group, count = np.unique(points[remote], axis=0, return_inverse=True, return_counts=True)
    placeholder[remote] = count[group.ravel()] > 1
    return Slips(placeholder, swapped, remote & ~placeholder)


def _at_false_origin(points: Floats, degrees: bool) -> Mask:
    """Return the nodes at 0, 0, unless that is a true place, as it often is in a plane."""
    at_origin = np.asarray((points == 0).all(axis=1))
    others = _known(points[~at_origin])
    if not at_origin.any() or len(others) < (1 if degrees else 3):
        return np.zeros(len(points), bool)
    gap, extent = np.hypot(*others.T).min(), np.ptp(others, axis=0).max()
    if degrees:
        is_far = gap > _OPEN_SEA and (_have_decimals(others) or gap > 2 * extent > 0)
    else:
        is_far = gap > extent if gap > 10_000 else gap > 5 * extent and _have_decimals(others)
    return np.asarray(at_origin & (is_far or _is_oddly_shared(at_origin, others)))


def _is_oddly_shared(at_origin: Mask, others: Floats) -> bool:
    """Whether several nodes are at the origin, while measured places hardly ever coincide."""
    is_measured = _have_decimals(others) or np.abs(others).max() > 10_000
    if at_origin.sum() < 2 or not is_measured:
        return False
    return len(np.unique(others, axis=0)) > 0.9 * len(others)


def _mean_link(points: Floats, sources: Indices, targets: Indices) -> Floats:
    """Return the mean length of each node's links, and NaN if none of them has a length."""
    lengths = np.hypot(*(points[sources] - points[targets]).T)
    known = np.isfinite(lengths)
    ends = np.concatenate([sources[known], targets[known]])
    counts = np.bincount(ends, minlength=len(points))
    totals = np.bincount(ends, np.tile(lengths[known], 2), len(points))
    return np.asarray(totals / np.where(counts, counts, np.nan))


def _have_decimals(known: Floats) -> bool:
    """Whether most numbers have two decimals or more, other than the quarters of a grid."""
    tenths, quarters = (np.abs(known * n - np.round(known * n)) < 1e-6 for n in (10, 4))
    return bool(2 * (~tenths & ~quarters).sum() > known.size)


def _known(points: Floats) -> Floats:
    return np.asarray(points[np.isfinite(points).all(axis=1)])
