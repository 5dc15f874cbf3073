"""A set of undirected links, and the exact effect of swapping any of them for another.

The energy is tr M, with M = (Q − sI)⁻¹ on the complement of the ones vector and s below μ. A swap
changes Q by rank two, so M and M² give the new energy of thousands of swaps at once, and the sign
of a 2 × 2 determinant shows which of them would drop μ below s.
"""

import numpy as np
from scipy.linalg.blas import dgemm

from ...networks.links import Links
from ...support.arrays import Floats


class SwapEnergy:
    """M and M² for one set of links. A link of weight 0 stands for an empty place in the set."""

    def __init__(self, inverse: Floats) -> None:
        self._powers = np.stack([inverse, inverse @ inverse])
        self.energy = float(inverse.trace())

    def falls(self, links: Links) -> Floats:
        """How far the energy falls if each of ``links`` is added."""
        once, twice = self._forms(links)
        return np.asarray(twice / (1 + once))

    def changes(self, leaving: Links, entering: Links) -> Floats:
        """The change in energy if the link of a row leaves and that of a column enters."""
        responses = self._responses(leaving)
        shared = responses.take(entering.sources, axis=2)
        shared -= responses.take(entering.targets, axis=2)
        shared *= np.sqrt(entering.weights)
        return _changes(self._forms(leaving)[..., None], self._forms(entering)[:, None], shared)

    def pivot_changes(self, leaving: Links, weights: Floats) -> Floats:
        """The same where each row's link keeps its source, and its target moves to each node."""
        kept, responses = leaving.sources, self._responses(leaving)
        diagonals = self._powers.diagonal(axis1=1, axis2=2)
        entering = diagonals[:, None] - 2 * self._powers[:, kept]
        entering += diagonals[:, kept, None]
        entering *= weights
        shared = responses[:, np.arange(len(kept)), kept, None] - responses
        shared *= np.sqrt(weights)
        return _changes(self._forms(leaving)[..., None], entering, shared)

    def swap(self, pair: Links) -> None:
        """Take the first link of ``pair`` out and put the second in, by the Woodbury identity."""
        once, twice = responses = self._responses(pair)
        ends = responses[:, :, pair.sources] - responses[:, :, pair.targets]
        corners = ends * np.sqrt(pair.weights)
        # Any asymmetry left by rounding would grow with every update.
        (a, b), (_, d) = (corners[0] + corners[0].T) / 2 + [[-1, 0], [0, 1]]
        pull = np.array([[d, -b], [-b, a]]) / (a * d - b * b) @ once
        twice -= (corners[1] + corners[1].T) @ pull / 4
        _subtract_product(self._powers[0], once, pull)
        _subtract_product(self._powers[1], np.vstack([twice, pull]), np.vstack([pull, twice]))
        self.energy = float(self._powers[0].trace())

    def _forms(self, links: Links) -> Floats:
        """w bᵀMb and w bᵀM²b for each link."""
        size = self._powers.shape[1]
        flat = self._powers.reshape(2, -1)
        diagonals = flat[:, :: size + 1]
        ends = diagonals.take(links.sources, axis=1) + diagonals.take(links.targets, axis=1)
        across = flat.take(links.sources * size + links.targets, axis=1)
        return np.asarray(links.weights * (ends - 2 * across))

    def _responses(self, links: Links) -> Floats:
        """The rows √w bᵀM and √w bᵀM² of each link."""
        gaps = self._powers.take(links.sources, axis=1) - self._powers.take(links.targets, axis=1)
        return np.asarray(np.sqrt(links.weights)[:, None] * gaps)


def _changes(leaving: Floats, entering: Floats, shared: Floats) -> Floats:
    """What each swap adds to the energy; infinite where it would drop μ to the shift.

    The arguments are aᵀXa, bᵀXb and aᵀXb for X = M and M², where a leaves and b enters.
    """
    remaining, stiffness = 1 - leaving[0], 1 + entering[0]
    rise = leaving[1] * stiffness
    rise -= entering[1] * remaining
    shared[1] *= 2 * shared[0]
    rise -= shared[1]
    determinant = np.square(shared[0], out=shared[0])
    determinant += remaining * stiffness
    unsafe = determinant <= 1e-6 * stiffness
    determinant[unsafe] = 1.0
    rise /= determinant
    rise[unsafe] = np.inf
    return np.asarray(rise)


def _subtract_product(matrix: Floats, left: Floats, right: Floats) -> None:
    """``matrix`` −= leftᵀ·right in place; the temporary would cost more than the product."""
    dgemm(-1.0, right.T, left.T, 1.0, matrix.T, trans_b=True, overwrite_c=True)
