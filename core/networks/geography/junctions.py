"""Where the ends of lines meet each other, or meet a point."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ...support.arrays import Floats, Indices
from .plausibility import off_the_globe
from .shapes import Line, Point

# Ends meet if they are within about ten metres, and within this share of a typical line.
_NEAR_SHARE = 0.02
# A point takes a loose end within about a hundred metres, and within this share of its line.
BESIDE_SHARE = 0.1
_MOST_NEIGHBOURS = 8


@dataclass(eq=False)
class Stretch:
    """One or more parts of a line, between two junctions."""

    ends: list[int]
    parts: list[Line]


def junctions(lines: Sequence[Line], points: Floats) -> tuple[Indices, Floats, int]:
    """Number the junctions at which ``lines`` end. The first numbers are those of ``points``.

    Returns the two junctions of each line, the place of each junction, and how many ends had to
    move a little to meet. An end moves by less than half of its line, so short lines survive.
    """
    ends = np.array([(line[0], line[-1]) for line in lines], float).reshape(-1, 2)
    middles = np.array([line[len(line) // 2] for line in lines], float).reshape(-1, 2)
    spans = np.maximum(*(np.hypot(*(ends[0::2] - far).T) for far in (ends[1::2], middles)))
    on_globe = 2 * off_the_globe(ends).sum() < len(ends)
    ten_metres = 1e-4 if on_globe else 10.0
    near = min(ten_metres, _NEAR_SHARE * np.median(spans[spans > 0]) if spans.any() else 0)
    spots, spot_of, count = np.unique(
        _seamless(ends, on_globe), return_inverse=True, return_counts=True, axis=0
    )
    shortest = np.full(len(spots), np.inf)
    np.minimum.at(shortest, spot_of.ravel(), np.repeat(np.where(spans > 0, spans, np.inf), 2))
    reach = np.minimum(near, 0.49 * shortest)

    junction = np.full(len(spots), -1)
    if len(placed := np.flatnonzero(np.isfinite(points).all(axis=1))):
        gaps, nearest = KDTree(_seamless(points[placed], on_globe)).query(spots)
        junction = np.where(gaps <= reach, placed[nearest], -1)
        # Lines may stop at the fence of a station, whose point is in its middle.
        is_loose = (count == 1) | ~np.isin(placed[nearest], junction)
        is_beside = gaps <= np.minimum(10 * ten_metres, BESIDE_SHARE * shortest)
        junction = np.where(is_loose & is_beside, placed[nearest], junction)
    free = np.flatnonzero(junction < 0)
    _, first, group = np.unique(
        _groups(spots[free], reach[free]), return_index=True, return_inverse=True
    )
    junction[free] = len(points) + group
    places = np.concatenate([points, spots[free][first]])
    moved = (_seamless(places[junction], on_globe) != spots).any(axis=1)[spot_of.ravel()]
    return junction[spot_of.ravel()].reshape(-1, 2), places, int(moved.sum())


def chained(stretches: Iterable[Stretch], is_bend: Callable[[int], bool]) -> list[Stretch]:
    """Join the stretches of one feature at each junction that is a mere bend in it."""
    chains: dict[Stretch, None] = {}
    open_at: dict[int, Stretch] = {}
    for stretch in stretches:
        for side, joint in enumerate(list(stretch.ends)):
            earlier = open_at.pop(joint, stretch) if is_bend(joint) else stretch
            if earlier is stretch:
                open_at[joint] = stretch
                continue
            far = stretch.ends[side] = earlier.ends[earlier.ends[0] == joint]
            earlier.parts += stretch.parts
            stretch.parts, open_at[far] = earlier.parts, stretch
            del chains[earlier]
        chains[stretch] = None
    return list(chains)


def places_of_ends(
    links: Sequence[tuple[Hashable, Hashable, Point, Point]], known: dict[Hashable, Point]
) -> dict[Hashable, Point]:
    """Place the nodes that are not ``known``, given each link's nodes and the ends of its line.

    A line may be drawn from its target to its source. So a node is where most of its lines end,
    and one with a single neighbour is at the end that is farther from that neighbour.
    """
    votes: defaultdict[Hashable, Counter[Point]] = defaultdict(Counter)
    neighbours = defaultdict(set)
    for source, target, start, end in links:
        for node, other, own, far in (source, target, start, end), (target, source, end, start):
            votes[node][own] += 100
            votes[node][far] += 99
            neighbours[node].add(other)
    places = {node: counts.most_common(1)[0][0] for node, counts in votes.items()} | known
    for node, (other, *more) in neighbours.items():
        if not more and node not in known:
            places[node] = max(votes[node], key=lambda spot: math.dist(spot, places[other]))
    return places


def _seamless(points: Floats, on_globe: bool) -> Floats:
    """Return ``points`` with longitude -180 as 180, since a line is cut in two there."""
    return np.where((points == (-180, np.nan)) & on_globe, 180.0, points)


def _groups(spots: Floats, reach: Floats) -> Indices:
    """Give one number to the spots that are within each other's ``reach``."""
    if len(spots) < 2:
        return np.arange(len(spots))
    gaps, nearest = KDTree(spots).query(spots, k=min(_MOST_NEIGHBOURS, len(spots)))
    nearest = np.asarray(nearest)
    rows, ranks = np.nonzero(gaps <= np.minimum(reach[:, None], reach[nearest]))
    pairs = coo_array((np.ones(len(rows)), (rows, nearest[rows, ranks])), (len(spots),) * 2)
    return np.asarray(connected_components(pairs.tocsr(), directed=False)[1], np.intp)
