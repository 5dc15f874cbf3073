"""A set of undirected links, and the exact effect of swapping any of them for another.

The energy is tr M, with M = (Q − sI)⁻¹ on the complement of the ones vector and s below μ. A swap
changes Q by rank two, so M and M² give the new energy of thousands of swaps at once, and the sign
of a 2 × 2 determinant shows which of them would drop μ below s. Only their entries at the ends of
the links are needed, and a swap updates those from themselves, so a block of each is enough.
"""

import numpy as np
from scipy.linalg.blas import dgemm

from ...networks.links import Links
from ...support.arrays import Floats, Indices

# A move counts as dropping μ to the shift if 1 − w bᵀMb of a leaving link is below this.
_LEAST_PIVOT = 1e-6


class SwapEnergy:
    """The blocks of M and M² at some nodes, and tr M, for one set of links among those nodes.

    A link of weight 0 stands for an empty place in the set.
    """

    def __init__(self, inverse: Floats, square: Floats, energy: float) -> None:
        self._powers, self.energy = np.stack([inverse, square]), energy

    def falls(self, links: Links) -> Floats:
        """Return how far the energy falls if each of ``links`` is added."""
        once, twice = self._forms(links)
        return np.asarray(twice / (1 + once))

    def changes(self, leaving: Links, entering: Links) -> Floats:
        """Return the change in energy if the link of a row leaves and that of a column enters."""
        responses = self._responses(leaving)
        shared = responses.take(entering.sources, axis=2)
        shared -= responses.take(entering.targets, axis=2)
        shared *= np.sqrt(entering.weights)
        return _changes(self._forms(leaving)[..., None], self._forms(entering)[:, None], shared)

    def pivot_changes(self, leaving: Links, weights: Floats) -> Floats:
        """Return the change in energy if a row's link moves its target to a column's node.

        ``weights`` holds the weight that the link would have there.
        """
        kept, responses = leaving.sources, self._responses(leaving)
        diagonals = self._powers.diagonal(axis1=1, axis2=2)
        entering = diagonals[:, None] - 2 * self._powers[:, kept]
        entering += diagonals[:, kept, None]
        entering *= weights
        shared = responses[:, np.arange(len(kept)), kept, None] - responses
        shared *= np.sqrt(weights)
        return _changes(self._forms(leaving)[..., None], entering, shared)

    def crossing_changes(self, leaving: Links, entering: Links) -> Floats:
        """Return the change in energy if the two links of a column leave and two others enter.

        The arrays of both arguments have two rows. The change is infinite where μ would drop to
        the shift. The four links are eliminated one by one, and those that enter go first.
        """
        links, size = Links.joined([entering, leaving]), self._powers.shape[1]
        flat, roots = self._powers.reshape(2, -1), np.sqrt(links.weights)

        def across(ends: Indices) -> Floats:
            rows = ends[:, None] * size
            first, second = (flat.take(rows + each, 1) for each in (links.sources, links.targets))
            return np.asarray(first - second)

        once, twice = (across(links.sources) - across(links.targets)) * (roots[:, None] * roots)
        changes = np.zeros(roots.shape[1])
        for sign in (1, 1, -1, -1):
            pivot = sign + once[0, 0]
            unsafe = sign * pivot <= _LEAST_PIVOT
            pivot[unsafe] = np.inf
            changes -= np.where(unsafe, -np.inf, twice[0, 0] / pivot)
            pull = once[0, 1:] / pivot
            shared = pull[:, None] * (twice[0, 1:] - pull * twice[0, 0] / 2)
            once = once[1:, 1:] - pull[:, None] * once[0, 1:]
            twice = twice[1:, 1:] - shared - shared.swapaxes(0, 1)
        return changes

    def swap(self, pair: Links) -> None:
        """Take the first link of ``pair`` out and put the second in, by the Woodbury identity."""
        once, twice = responses = self._responses(pair)
        ends = responses[:, :, pair.sources] - responses[:, :, pair.targets]
        corners = ends * np.sqrt(pair.weights)
        # Any asymmetry left by rounding would grow with every update.
        (a, b), (_, d) = (corners[0] + corners[0].T) / 2 + [[-1, 0], [0, 1]]
        core = np.array([[d, -b], [-b, a]]) / (a * d - b * b)
        pull = core @ once
        twice -= (corners[1] + corners[1].T) @ pull / 4
        _subtract_product(self._powers[0], once, pull)
        _subtract_product(self._powers[1], np.vstack([twice, pull]), np.vstack([pull, twice]))
        self.energy -= float(np.vdot(core, corners[1]))

    def _forms(self, links: Links) -> Floats:
        """Return w bᵀMb and w bᵀM²b for each link."""
        size = self._powers.shape[1]
        flat = self._powers.reshape(2, -1)
        diagonals = flat[:, :: size + 1]
        ends = diagonals.take(links.sources, axis=1) + diagonals.take(links.targets, axis=1)
        across = flat.take(links.sources * size + links.targets, axis=1)
        return np.asarray(links.weights * (ends - 2 * across))

    def _responses(self, links: Links) -> Floats:
        """Return the rows √w bᵀM and √w bᵀM² of each link."""
        gaps = self._powers.take(links.sources, axis=1) - self._powers.take(links.targets, axis=1)
        return np.asarray(np.sqrt(links.weights)[:, None] * gaps)


def _changes(leaving: Floats, entering: Floats, shared: Floats) -> Floats:
    """Return what each swap adds to the energy; infinite where it would drop μ to the shift.

    The arguments are aᵀXa, bᵀXb and aᵀXb for X = M and M², where a leaves and b enters.
    """
    remaining, stiffness = 1 - leaving[0], 1 + entering[0]
    rise = leaving[1] * stiffness
    rise -= entering[1] * remaining
    shared[1] *= 2 * shared[0]
    rise -= shared[1]
    determinant = np.square(shared[0], out=shared[0])
    determinant += remaining * stiffness
    unsafe = determinant <= _LEAST_PIVOT * stiffness
    determinant[unsafe] = 1.0
    rise /= determinant
    rise[unsafe] = np.inf
    return np.asarray(rise)


def _subtract_product(matrix: Floats, left: Floats, right: Floats) -> None:
    """Subtract leftᵀ·right from ``matrix`` in place; a temporary would cost more than that."""
    dgemm(-1.0, right.T, left.T, 1.0, matrix.T, trans_b=True, overwrite_c=True)
