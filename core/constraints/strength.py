"""The strength of a new link that no list gives one: a number, typical, or by its length."""

from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from ..errors import InputError, Remedy
from ..networks.geometry import Ruler, typical_length
from ..networks.links import MAX_WEIGHT, Links
from ..networks.network import Network
from ..support.arrays import Floats, Indices

# ``Strength.reach`` groups the nodes into at most this many cells of neighbours.
_MOST_CELLS = 1024


def typical_strength(network: Network) -> float:
    """The median strength of the network's links."""
    return float(np.median(network.links.weights))


def strength_rule(network: Network, new_weight: float | str | None) -> float | str:
    """The rule in force: ``new_weight``, or the network's default if that is None.

    A rule that has nothing to go by in ``network`` is refused.
    """
    if new_weight is None:
        if not network.inverted:
            return 1.0
        return "by-length" if typical_length(network) else "typical"
    if not isinstance(new_weight, str) and new_weight > MAX_WEIGHT:
        raise InputError(f"A strength is at most {MAX_WEIGHT:g}. ", Remedy("new_weight"), ".")
    if isinstance(new_weight, str) and not network.link_count:
        raise InputError(
            f"A {new_weight} strength is taken from the network's links, and {network.name} has "
            "none. ",
            *(Remedy("new_weight"), " with a number."),
        )
    if new_weight == "by-length" and not typical_length(network):
        raise InputError(
            f"A by-length strength needs the lengths of links, and {network.name} has no "
            "coordinates to take them from. ",
            *(Remedy("nodes"), " to give them, or ", Remedy("new_weight", "typical"), "."),
        )
    return new_weight


class Strength:
    """Gives new links their strength under one rule. None gets more than ``strongest``.

    By length, a link's strength is c/length, capped at the network's strongest link. Here c is
    the median of strength × length over the links that exist.
    """

    def __init__(self, network: Network, new_weight: float | str | None) -> None:
        self.rule = strength_rule(network, new_weight)
        self.by_length = self.rule == "by-length"
        self._network, self.ruler = network, Ruler(network)
        if self.by_length:
            self.strongest = float(network.links.weights.max())
        else:
            self.strongest = typical_strength(network) if isinstance(self.rule, str) else self.rule

    @cached_property
    def times_length(self) -> float:
        """The median of strength × length over the network's links: the c in c/length."""
        links = self._network.links
        lengths = self.ruler.lengths(links)
        return float(np.median((links.weights * lengths)[lengths > 0]))

    def of(self, links: Links) -> Floats:
        """The strength of each link. By length, it is NaN at a node without a place."""
        if self.by_length:
            return self._at_length(self.ruler.lengths(links))
        return np.full(len(links), self.strongest)

    def reach(self, rows: Floats) -> Floats:
        """For each node i, a bound on w‖Y_i − Y_j‖² over its links, by length; Y_i is a column.

        Strong links are short and far pairs are weak, so the bound is taken cell by cell of the
        map. The strongest link times the widest gap would rule out no node.
        """
        order, starts, strongest = self._cells
        gaps = _gaps_between_cells(rows[:, order], starts, widest=True)
        reach = np.zeros(rows.shape[1])
        reach[order] = np.repeat((strongest * gaps).max(axis=1), np.diff([*starts, len(order)]))
        return reach

    def _at_length(self, lengths: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return np.asarray(np.minimum(self.times_length / lengths, self.strongest))

    @cached_property
    def _cells(self) -> tuple[Indices, Indices, Floats]:
        """The placed nodes by cell, where each cell starts, and the strongest link between two."""
        points = self.ruler.points
        placed = np.flatnonzero(np.isfinite(points[:, 0]))
        order = placed[KDTree(points[placed], leafsize=4).indices]
        count = min(_MOST_CELLS, 2 ** int(np.log2(max(1, len(order) / 4))))
        starts = np.arange(count) * len(order) // count
        # On the globe these are chords, which are shorter than the arcs and so keep the bound.
        nearest = np.sqrt(_gaps_between_cells(points[order].T, starts, widest=False))
        return order, starts, self._at_length(nearest)


def _gaps_between_cells(rows: Floats, starts: Indices, widest: bool) -> Floats:
    """The greatest or least squared distance between the bounding boxes of each two cells."""
    total = np.zeros((len(starts),) * 2)
    for row in rows:
        spans = np.maximum.reduceat(row, starts)[:, None] - np.minimum.reduceat(row, starts)
        gaps = np.maximum(spans, spans.T) if widest else np.minimum(spans, spans.T).clip(max=0)
        total += gaps**2
    return total
