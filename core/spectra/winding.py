"""Which directed links can lift Re(μ) to a level, by the argument principle.

A link i → j multiplies det(Q − xI) by f(x) = 1 + w(M_jj − M_ij), with M = (Q − xI)⁻¹. As x climbs
the line Re x = t from the real axis, f turns by π for each eigenvalue that the link moves to the
left of that line. One inverse gives f for every link. No eigenvector is used, as Q may be
defective, and a link whose count is in doubt is never ruled out.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

import numpy as np

from ..arrays import Complexes, Floats, Mask
from ..links import Link, Links
from ..monitor import checkpoint
from ..network import Network
from .directed import DirectedSpectrum

# Beyond this condition number, f keeps fewer than three digits.
_WORST_CONDITION = 1e13
# Following the line costs as much as solving for this many links.
_WORTH_WINDING = 12
# Up to this size, solving for every link is bearable where the line cannot be followed.
_SMALL = 40


class _Blurred(Exception):
    """The point is too close to an eigenvalue for its inverse to be trusted."""


class WindingJudge:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._scale = float(network.degrees.max()) or 1.0
        self._lift = 2 * self._scale + 2
        # Adding a multiple of J moves the trivial eigenvalue to the far right, and no other.
        self._matrix = network.laplacian.toarray() + self._lift / network.node_count
        self._poles = np.linalg.eigvals(self._matrix).astype(complex)

    def mu_with(self, link: Link) -> float:
        return DirectedSpectrum(self._network.with_links([link])).mu

    def resolution(self, level: float) -> float:
        """Next to a defective eigenvalue, floating point cannot tell levels apart so finely."""
        gap = 1e-9 * level + 1e-11 * self._scale
        if self._network.node_count <= _SMALL:
            return gap
        near = self._poles[(abs(self._poles.real - level) < 1e-3 * level) & (self._poles.imag >= 0)]
        for height in np.unique(near.imag.round(12))[:3]:
            while gap < 1e-3 * level:
                with suppress(_Blurred):
                    self._inverse(level + gap, height)
                    break
                gap *= 4
        return gap

    def may_reach(self, links: Links, level: float, thorough: bool) -> Mask:
        if 0 < level < self._lift and len(links) > (_WORTH_WINDING if thorough else 1):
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
        self, links: Links, level: float, span: tuple[float, float], ends: tuple[Complexes, ...]
    ) -> Floats:
        """The angle through which f turns over ``span``, halving it where f changes quickly."""
        low, high = span
        middle = (low + high) / 2
        between = self._factor(links, level, middle)
        with np.errstate(divide="ignore", invalid="ignore"):
            first, second = np.log(between / ends[0]), np.log(ends[1] / between)
        angle = first.imag + second.imag
        quick = ~((abs(first) < 1) & (abs(second) < 1))
        if quick.sum() < 4 or high - low < 1e-13 * self._scale:
            angle[quick] = np.nan
        else:
            links, between = links.take(quick), between[quick]
            angle[quick] = self._angle(links, level, (low, middle), (ends[0][quick], between))
            angle[quick] += self._angle(links, level, (middle, high), (between, ends[1][quick]))
        return np.asarray(angle)

    def _factor(self, links: Links, level: float, height: float) -> Complexes:
        inverse = self._inverse(level, height)
        pull = inverse[links.targets, links.targets] - inverse[links.sources, links.targets]
        return np.asarray(1 + links.weights * pull, dtype=complex)

    def _inverse(self, level: float, height: float) -> Floats | Complexes:
        checkpoint()
        point = complex(level, height) if height else level
        try:
            inverse = np.linalg.inv(self._matrix - point * np.eye(len(self._matrix)))
        except np.linalg.LinAlgError as error:
            raise _Blurred from error
        if not abs(inverse).max() * self._scale < _WORST_CONDITION:
            raise _Blurred
        return inverse
