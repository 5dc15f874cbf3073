"""A model of a large directed network by its slowest modes, which predicts what a link does.

A link i → j multiplies det(Q − xI) by 1 + w(M_jj − M_ij), with M = (Q − xI)⁻¹. The model follows
the slow modes' share of M as x varies, and holds the share of all others at its value at the
shift s. That takes one solve for a target j, and serves every source i.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy.sparse import csr_array, diags_array, eye_array
from scipy.sparse.linalg import bicgstab

from ...networks.links import Links
from ...spectra.directed.arnoldi import pairs_near
from ...spectra.directed.eigenvalues import NotConverged, Pairs
from ...spectra.directed.spectrum import MODES, DirectedSpectrum
from ...spectra.factoring import factor, fills_in
from ...support.arrays import Complexes, Floats, Indices, Mask, Sparse
from ...support.monitor import checkpoint

# A left and a right eigenvalue this close, as a share of their real part, are the same one.
_MATCH = 0.03


@dataclass(frozen=True, eq=False)
class SlowModes:
    """Eigenvalues of Q − sI, with vectors as rows X and Y such that YXᵀ = I.

    ``solve`` applies (Q − sI)⁻¹ to a vector, to a few digits at least.
    """

    rates: Complexes
    right: Complexes
    left: Complexes
    solve: Callable[[Floats], Floats]

    @classmethod
    def of(cls, spectrum: DirectedSpectrum, shift: float, rough: bool = False) -> "SlowModes":
        """Find the modes of a connected network, for a shift below Re(μ), or raise NotConverged.

        A ``rough`` model may lack a μ that is far from the real axis.
        """
        laplacian = spectrum.network.laplacian
        if spectrum.unfactored:
            (right, left), solve = spectrum.unfactored, _iterative(laplacian, shift)
        else:
            right, left, solve = _factored(spectrum, shift, rough)
        right, left = right.with_conjugates(), left.with_conjugates()
        # Where eigenvalues crowd, the last modes of the two sides may not be the same ones.
        same = abs(right.values[:, None] - left.values) < _MATCH * right.values.real[:, None]
        same[right.values.real <= shift] = False
        if not same.any():
            raise NotConverged
        x, y = right.vectors[same.any(axis=1)], left.vectors[same.any(axis=0)]
        rates = right.values[same.any(axis=1)] - shift
        return cls(rates, x, np.linalg.pinv(y @ x.T, 1e-8) @ y, solve)

    @cached_property
    def gradient(self) -> Complexes:
        """Rows F such that the energy's gradient is G = FᵀX. Both Gramians have a closed form."""
        sums = self.rates[:, None] + self.rates.conj()
        reachable = self.left @ self.left.conj().T / sums
        observable = self.right.conj() @ self.right.T / sums.conj()
        return np.asarray(reachable @ observable @ self.left)

    def slopes(self, links: Links) -> Floats:
        """Return how fast each link lowers the energy: w(G_jj − G_ji)."""
        gaps = self.right[:, links.targets] - self.right[:, links.sources]
        return np.asarray(links.weights * (self.gradient[:, links.targets] * gaps).sum(axis=0).real)

    def steepest_slopes(self) -> Floats:
        """Return, for each target, its best slope with a source at which some mode peaks."""
        parts = np.vstack([self.right.real, self.right.imag])
        peaks = np.unique([parts.argmin(axis=1), parts.argmax(axis=1)])
        own = (self.gradient * self.right).sum(axis=0).real
        return np.asarray(own - (self.gradient.T @ self.right[:, peaks]).real.min(axis=1))


class LinkModel:
    """The predicted effect of each of ``links``, which must have few targets between them."""

    def __init__(self, modes: SlowModes, links: Links) -> None:
        self._modes, self._links = modes, links
        is_target = np.bincount(links.targets) > 0
        self._targets = np.flatnonzero(is_target)
        self._row = (is_target.cumsum() - 1)[links.targets]
        self._left = modes.left[:, self._targets].T
        pushes = -(self._left @ modes.right).real
        pushes[np.arange(len(pushes)), self._targets] += 1
        solved = np.array([modes.solve(push) for push in pushes])
        # The fast modes hold a link back, as the resistance of its ends would.
        self._drag = 1 + self._across(solved) - self._across_modes(solved @ modes.left.T)

    def slopes(self) -> Floats:
        """Return how fast each link lowers the energy."""
        return self._across_modes(self._modes.gradient[:, self._targets].T)

    def trace_falls(self) -> Floats:
        """Return each link's fall in Σ 1/(λ_k − s), which unlike the slope sees an overshoot."""
        once, twice = (self._across_modes(self._left / self._modes.rates**n) for n in (1, 2))
        ratios = self._drag + once
        return np.where(ratios > 0, twice / np.where(ratios > 0, ratios, 1), -np.inf)

    def outcomes(self, which: Indices) -> tuple[Floats, Mask]:
        """Return the fall in Σ 1/(Re λ_k − s) for the links ``which``, and whether Re(μ) drops.

        The fall is −∞ if a mode drops below s.
        """
        links, drag = self._links.take(which), self._drag[which]
        rates, right = self._modes.rates, self._modes.right
        residues = (right[:, links.targets] - right[:, links.sources]).T * self._left[
            self._row[which]
        ]
        residues *= (links.weights / np.where(drag > 0, drag, np.inf))[:, None]
        after = np.linalg.eigvals(np.diag(rates) + residues[:, None, :]).real
        stable = (drag > 0) & (after.min(axis=1) > 0)
        falls = np.where(stable, (1 / rates.real).sum() - (1 / after).sum(axis=1), -np.inf)
        return falls, ~stable | (after.min(axis=1) < (1 - 1e-4) * rates.real.min())

    def _across_modes(self, weights: Complexes) -> Floats:
        return self._across((weights @ self._modes.right).real)

    def _across(self, rows: Floats) -> Floats:
        """Return w(v_j − v_i) for each link i → j, where v is the row that belongs to j."""
        links, row = self._links, self._row
        return np.asarray(links.weights * (rows[row, links.targets] - rows[row, links.sources]))


def _factored(
    spectrum: DirectedSpectrum, shift: float, rough: bool
) -> tuple[Pairs, Pairs, Callable[[Floats], Floats]]:
    """Return the right and left pairs nearest the shift, and (Q − sI)⁻¹, from one factor."""
    laplacian, size = spectrum.network.laplacian, spectrum.network.node_count
    if spectrum.well_connected and fills_in(laplacian):
        raise NotConverged
    solver = factor(laplacian, -shift, pivot=True)
    right = pairs_near(shift, solver.solve, size, MODES).upper_half()
    left = pairs_near(shift, partial(solver.solve, trans="T"), size, MODES).upper_half()
    # A μ far from the real axis is not among the eigenvalues nearest the shift.
    missed = not rough and right.values[0].real > 1.001 * spectrum.mu
    if missed and (vectors := spectrum.eigenvectors):
        mu = np.array([spectrum.slowest.value])
        right = right.joined(Pairs(mu, vectors.right[None] - vectors.right.mean()))
        left = left.joined(Pairs(mu, vectors.left[None].conj()))
    return right, left, solver.solve


def _iterative(laplacian: Sparse, shift: float) -> Callable[[Floats], Floats]:
    """Return a rough (Q − sI)⁻¹ by BiCGSTAB, which needs no factor.

    On a well-connected network the diagonal is preconditioner enough.
    """
    scale = 1 / abs(laplacian.diagonal() - shift)
    scaled = csr_array(diags_array(scale) @ (laplacian - shift * eye_array(len(scale))))

    def solve(vector: Floats) -> Floats:
        checkpoint()
        # The answer only ranks links, so one that falls short of the tolerance serves too.
        return np.nan_to_num(bicgstab(scaled, scale * vector, rtol=1e-2, maxiter=40)[0])

    return solve
