"""Moving points apart until no two nodes overlap. Points are complex numbers, x + iy."""

import numpy as np
from scipy.spatial import KDTree

from ..support.arrays import Complexes, Floats, Indices, Mask
from ..support.monitor import checkpoint

# The least distance between two nodes' centres, in the layout's units.
NODE_SPACING = 24.0

_NEIGHBOURS = 6
_ROUNDS_BEFORE_GROWING = 30
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def sunflower(ranks: Indices) -> Complexes:
    """The places of a spiral that fills a disc evenly from its centre, a little over 1 apart."""
    return np.asarray(0.75 * np.sqrt(ranks + np.sign(ranks)) * np.exp(1j * _GOLDEN_ANGLE * ranks))


def separated(points: Complexes) -> Complexes:
    """Push crowded points apart, and enlarge the whole picture where that is not enough."""
    points = points + NODE_SPACING * sunflower(_rank_on_spot(points.round()))
    rounds = 0
    while True:
        checkpoint()
        distances, neighbours = nearest_others(points, _NEIGHBOURS)
        if distances.min() >= NODE_SPACING:
            return points
        # Aiming past the spacing lets the pushing end instead of creeping up to it.
        overlap = np.maximum(1.2 * NODE_SPACING - distances, 0)
        away = (points[:, None] - points[neighbours]) / np.maximum(distances, 1e-9)
        points = points + 0.4 * (overlap * away).sum(axis=1)
        rounds += 1
        if rounds > _ROUNDS_BEFORE_GROWING:
            points = 1.01 * points + 0.01 * sunflower(_rank_on_spot(points.round()))


def fanned_out(points: Complexes, placed: Mask) -> Complexes:
    """Move only points that share a spot: the ``placed`` ones barely, and the others well clear."""
    shifts = np.zeros_like(points)
    for group, gap, first in [(placed, NODE_SPACING / 8, 0), (~placed, NODE_SPACING, 1)]:
        shifts[group] = gap * sunflower(first + _rank_on_spot(points[group]))
    return points + shifts


def nearest_others(points: Complexes, count: int) -> tuple[Floats, Indices]:
    """For each point, the distances to its ``count`` nearest others, and which they are."""
    plane = as_rows(points)
    distances, neighbours = KDTree(plane).query(plane, k=min(count + 1, len(points)))
    return np.asarray(distances)[:, 1:], np.asarray(neighbours)[:, 1:]


def as_rows(points: Complexes) -> Floats:
    return np.column_stack([points.real, points.imag])


def as_points(rows: Floats) -> Complexes:
    return np.asarray(rows[:, 0] + 1j * rows[:, 1])


def _rank_on_spot(points: Complexes) -> Indices:
    """For each point, how many earlier ones lie on the same spot."""
    order = np.argsort(points, kind="stable")
    ranks = np.empty_like(order)
    ranks[order] = np.arange(len(order)) - np.searchsorted(points[order], points[order])
    return ranks
