"""Which directed links can lift Re(μ) to a level, by the argument principle.

A link i → j multiplies det(Q − xI) by f(x) = 1 + w(M_jj − M_ij), with M = (Q − xI)⁻¹. As x climbs
the line Re x = t from the real axis, f turns by π for each eigenvalue that the link moves to the
left of that line. One inverse gives f for every link. No verdict rests on eigenvectors, as Q
may be defective, and a link whose count is in doubt is never ruled out.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.linalg import rsf2csf, schur, solve_triangular

from ...networks.links import Link, Links
from ...spectra.directed.spectrum import DirectedSpectrum
from ...support.arrays import Complexes, Floats, Indices, Mask
from ...support.monitor import checkpoint

# Beyond this condition number, f keeps fewer than three digits.
_WORST_CONDITION = 1e13
# Following the line costs as much as solving for this many links.
_WORTH_WINDING = 4
# Up to this size, solving for every link is bearable where the line cannot be followed.
_SMALL = 40
_GUESS_MODES = 10
# After this many halvings of a step, a link stays in doubt.
_DEEPEST = 8


class _Blurred(Exception):
    """The point is too close to an eigenvalue for its inverse to be trusted."""


class WindingScreen:
    def __init__(self, spectrum: DirectedSpectrum) -> None:
        self._spectrum, self._network = spectrum, (network := spectrum.network)
        self._scale = float(network.degrees.max()) or 1.0
        self._lift = 3 * self._scale
        # Adding a multiple of J moves the trivial eigenvalue to the far right, and no other.
        self._matrix = network.dense_laplacian() + self._lift / network.node_count
        triangle, self._basis = rsf2csf(*schur(self._matrix))
        self._triangle, self._poles = np.asfortranarray(triangle), triangle.diagonal().copy()

    def mu_with(self, link: Link) -> float:
        return self._spectrum.after(self._network.with_links([link])).mu

    def guess(self, links: Links) -> Floats:
        """Re(μ) after each link, as if only the slowest modes moved. It only orders the search."""
        if len(self._poles) <= _GUESS_MODES:
            return np.zeros(len(links))
        values, right, left = self._slow_modes
        residues = (right[links.targets] - right[links.sources]) * left[links.targets]
        residues *= links.weights[:, None]
        point = -float(values.real.max())
        with suppress(_Blurred, np.linalg.LinAlgError), np.errstate(all="ignore"):
            rest = self._factor(links, point, 0.0) - residues @ (1 / (values - point))
            models = np.diag(values) + (residues / rest[:, None])[:, None, :]
            return np.asarray(np.linalg.eigvals(models).real.min(axis=1))
        return np.zeros(len(links))

    @cached_property
    def _slow_modes(self) -> tuple[Complexes, Complexes, Complexes]:
        values, right = np.linalg.eig(self._matrix)
        slow = np.argsort(values.real)[:_GUESS_MODES]
        left = np.linalg.lstsq(right.T, np.eye(len(values))[:, slow])[0]
        return values[slow], right[:, slow].astype(complex), left

    def resolution(self, level: float) -> float:
        """Next to a defective eigenvalue, floating point cannot tell levels apart so finely."""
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
        # On a small network an eigensolve is so cheap that only many links repay the winding.
        worth_it = _WORTH_WINDING + 600 // len(self._poles) if thorough else 1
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
            angle += self._angle(links, level, (low, high), (below, above))
            below = above
        return (angle - np.angle(below)) / np.pi

    def _heights(self, level: float, top: float) -> Iterator[float]:
        """Steps no longer than about the distance to a pole of f, so that none is passed unseen."""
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
            angle = np.angle(first) + np.angle(second)
            sure = (abs(first - 1) < 0.9) & (abs(second - 1) < 0.9)
            if depth:
                # Well inside a step f is nearly straight, and its chords may pass zero closely.
                bend = abs(between - (below + above) / 2)
                sure |= (
                    np.minimum(_clearance(below, between), _clearance(between, above)) > 2 * bend
                )
        if depth == _DEEPEST:
            angle[~sure] = np.nan
        elif not sure.all():
            links, below, between, above = (
                links.take(~sure),
                below[~sure],
                between[~sure],
                above[~sure],
            )
            angle[~sure] = self._angle(links, level, (low, middle), (below, between), depth + 1)
            angle[~sure] += self._angle(links, level, (middle, high), (between, above), depth + 1)
        return np.asarray(angle)

    def _factor(self, links: Links, level: float, height: float) -> Complexes:
        is_target = np.bincount(links.targets, minlength=len(self._poles)) > 0
        columns = self._columns(complex(level, height), np.flatnonzero(is_target))
        column = (np.cumsum(is_target) - 1)[links.targets]
        pull = columns[links.targets, column] - columns[links.sources, column]
        return np.asarray(1 + links.weights * pull)

    def _columns(self, point: complex, nodes: Indices) -> Complexes:
        """Columns of M, through the Schur form: cheap once the links left have few targets."""
        checkpoint()
        np.fill_diagonal(self._triangle, self._poles - point)
        try:
            solved = solve_triangular(
                self._triangle, self._basis[nodes].conj().T, check_finite=False
            )
        except np.linalg.LinAlgError as error:
            raise _Blurred from error
        if not np.linalg.norm(solved) * self._scale < _WORST_CONDITION:
            raise _Blurred
        return np.asarray(self._basis @ solved)


def _clearance(start: Complexes, end: Complexes) -> Floats:
    """How close to zero the straight line from ``start`` to ``end`` comes."""
    nearest = np.clip((start / (start - end)).real, 0, 1)
    return np.asarray(abs(start + nearest * (end - start)))
