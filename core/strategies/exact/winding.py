"""Which directed links can lift Re(μ) to a level, by the argument principle.

A link i → j multiplies det(Q − xI) by f(x) = 1 + w(M_jj − M_ij), with M = (Q − xI)⁻¹. As x climbs
the line Re x = t from the real axis, f turns by π for each eigenvalue that the link moves to the
left of that line. One inverse gives f for every link. A link whose count is in doubt is never
ruled out.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

import numpy as np

from ...networks.links import Link, Links
from ...spectra.state import State
from ...support.arrays import Complexes, Floats, Indices, Mask
from ...support.monitor import checkpoint
from .resolvent import ComplexResolvent

# Beyond this condition number, f keeps fewer than three digits.
_WORST_CONDITION = 1e13
# Up to this size, solving for every link is bearable where the line cannot be followed.
_SMALL = 40
_GUESS_MODES = 10
# f counts as steady over a step if it changes by less than this share.
_CALM = 0.4
# After this many halvings of a step, a link stays in doubt.
_DEEPEST = 8


class _Blurred(Exception):
    """The point is too close to an eigenvalue for its inverse to be trusted."""


class WindingScreen:
    """Rules out the directed links that cannot lift Re(μ) to a level."""

    def __init__(self, state: State) -> None:
        self._state, self._network = state, (network := state.network)
        self._scale = float(network.degrees.max()) or 1.0
        self._lift = 3 * self._scale
        # Adding a multiple of J moves the trivial eigenvalue to the far right, and no other.
        self._matrix = network.dense_laplacian() + self._lift / network.node_count
        self._resolvent = ComplexResolvent(self._matrix)
        self._poles = self._resolvent.poles

    def mu_with(self, link: Link) -> float:
        return self._state.trying(link).mu

    def guess(self, links: Links) -> Floats:
        """Re(μ) after each link, as if only the slowest modes moved. It only orders the search."""
        modes = self._resolvent
        if len(modes.values) <= _GUESS_MODES:
            return np.zeros(len(links))
        count = _GUESS_MODES + (modes.values[_GUESS_MODES].imag < 0)  # pairs stay together
        values, right, left = modes.values[:count], modes.right[:, :count], modes.left[:, :count]
        residues = (right[links.targets] - right[links.sources]) * left[links.targets]
        residues *= links.weights[:, None]
        point = 0.9 * self._state.mu or -float(values.real.max())
        with suppress(_Blurred, np.linalg.LinAlgError), np.errstate(all="ignore"):
            rest = self._factor(links, point, 0.0) - residues @ (1 / (values - point))
            models = np.diag(values) + (residues / rest[:, None])[:, None, :]
            return np.asarray(np.linalg.eigvals(models).real.min(axis=1))
        return np.zeros(len(links))

    def resolution(self, level: float) -> float:
        """Return how far from ``level`` a Re(μ) must be to differ by more than rounding.

        That is further next to a defective eigenvalue.
        """
        gap = 1e-9 * level + 1e-11 * self._scale
        if self._network.node_count <= _SMALL:
            return gap
        near = self._poles[(abs(self._poles.real - level) < 1e-3 * level) & (self._poles.imag >= 0)]
        for height in np.unique(near.imag.round(12))[:3]:
            while gap < 1e-3 * level:
                with suppress(_Blurred):
                    self._columns(complex(level + gap, height), np.arange(len(self._poles)))
                    break
                gap *= 4
        return gap

    def may_reach(self, links: Links, level: float, thorough: bool) -> Mask:
        """Mark the links that may lift Re(μ) to ``level``. The others certainly do not."""
        # On a small network an eigensolve is so cheap that only many links repay the winding.
        worth_it = 1 + 600 // len(self._poles) if thorough else 1
        if 0 < level < self._lift and len(links) > worth_it:
            left = int((self._poles.real < level).sum())
            with suppress(_Blurred):
                if thorough:
                    return ~(abs(left + self._half_turns(links, level)) > 0.5)
                # A negative determinant means an odd number of real eigenvalues to the left.
                return np.asarray((-1) ** left * self._factor(links, level, 0.0).real > -1e-2)
        return np.ones(len(links), dtype=bool)

    def _half_turns(self, links: Links, level: float) -> Floats:
        """The change in the number of eigenvalues left of ``level``; NaN where in doubt."""
        # Above the numerical range of Q, f stays too close to 1 to turn.
        top = abs(self._matrix - self._matrix.T).sum(axis=1).max() / 2 + 2 * links.weights.max()
        angle, below = np.zeros(len(links)), self._factor(links, level, 0.0)
        for low, high in pairwise(self._heights(level, top)):
            above = self._factor(links, level, high)
            with np.errstate(divide="ignore", invalid="ignore"):
                ratio = above / below
            # For most links f hardly changes over a step, and needs no look in between.
            turn, moved = np.angle(ratio), np.flatnonzero(~(abs(ratio - 1) < _CALM))
            if len(moved):
                ends = below[moved], above[moved]
                turn[moved] = self._angle(links.take(moved), level, (low, high), ends)
            angle += turn
            below = above
        return (angle - np.angle(below)) / np.pi

    def _heights(self, level: float, top: float) -> Iterator[float]:
        """Return the imaginary parts at which to sample the line Re x = ``level``.

        No step is much longer than the distance to the nearest pole of f, so none is passed unseen.
        """
        height = 0.0
        while height < top:
            yield height
            distance = abs(self._poles - complex(level, height))
            stride = float((distance * np.where(self._poles.imag > height, 0.6, 1.5)).min())
            if stride < 1e-14 * self._scale:
                raise _Blurred
            height += stride
        yield height

    def _angle(
        self,
        links: Links,
        level: float,
        span: tuple[float, float],
        ends: tuple[Complexes, Complexes],
        depth: int = 0,
    ) -> Floats:
        """The angle through which f turns over ``span``, halving it where f comes close to zero."""
        (low, high), (below, above) = span, ends
        middle = (low + high) / 2
        between = self._factor(links, level, middle)
        with np.errstate(divide="ignore", invalid="ignore"):
            first, second = between / below, above / between
            sure = (abs(first - 1) < 0.9) & (abs(second - 1) < 0.9)
            if depth and not sure.all():
                # Well inside a step f is nearly straight, and its chords may pass zero closely:
                # each of the two strays from f by about a quarter of the bend.
                bend = abs(between - (below + above) / 2)
                clearance = np.minimum(_clearance(below, between), _clearance(between, above))
                sure |= clearance > bend
            angle = np.angle(first) + np.angle(second)
        if depth == _DEEPEST:
            angle[~sure] = np.nan
        elif not sure.all():
            unsure = np.flatnonzero(~sure)
            links = links.take(unsure)
            below, between, above = below[unsure], between[unsure], above[unsure]
            angle[unsure] = self._angle(links, level, (low, middle), (below, between), depth + 1)
            angle[unsure] += self._angle(links, level, (middle, high), (between, above), depth + 1)
        return np.asarray(angle)

    def _factor(self, links: Links, level: float, height: float) -> Complexes:
        is_target = np.bincount(links.targets, minlength=len(self._poles)) > 0
        nodes, column = is_target.nonzero()[0], (is_target.cumsum() - 1).take(links.targets)
        columns = self._columns(complex(level, height), nodes)
        pulls = columns[nodes, np.arange(len(nodes))].take(column)
        pulls -= columns.take(links.sources * len(nodes) + column)
        return np.asarray(1 + links.weights * pulls)

    def _columns(self, point: complex, nodes: Indices) -> Complexes:
        """Return columns of M at ``point``, which is cheap once the links have few targets."""
        checkpoint()
        columns = self._resolvent.columns(point, nodes)
        if not np.vdot(columns, columns).real < (_WORST_CONDITION / self._scale) ** 2:
            raise _Blurred
        return columns


def _clearance(start: Complexes, end: Complexes) -> Floats:
    """How close to zero the straight line from ``start`` to ``end`` comes."""
    nearest = (start / (start - end)).real.clip(0, 1)
    return np.asarray(abs(start + nearest * (end - start)))
