"""The exact effect of one undirected link on μ, from the secular equation.

With b = e_i − e_j and g(t) = 1 + wΣ(v_kᵀb)²/(λ_k − t), the link lifts a simple μ above a level t
between λ₂ and λ₃ exactly when g(t) < 0.
"""

import numpy as np
from scipy.optimize import brentq

from ...networks.links import Link, Links
from ...spectra.undirected.secular import quadratic_form
from ...spectra.undirected.spectrum import UndirectedSpectrum
from ...support.arrays import Floats, Mask


class SecularScreen:
    """Rules out the undirected links that cannot lift μ to a level, from all eigenpairs."""

    def __init__(self, spectrum: UndirectedSpectrum) -> None:
        self._values, self._vectors = spectrum.complete
        self._mu = float(self._values[0])
        self._next = float(self._values[1]) if len(self._values) > 1 else np.inf
        self._rounding = 1e-14 * float(self._values[-1])

    def resolution(self, level: float) -> float:
        """Return how far from ``level`` a μ must be to differ by more than rounding."""
        return 1e-10 * level + self._rounding

    def mu_with(self, link: Link) -> float:
        """Return μ once ``link`` is added."""
        pulls = link.weight * (self._vectors[:, link.source] - self._vectors[:, link.target]) ** 2

        def secular(level: float) -> float:
            return float(1 + (pulls / (self._values - level)).sum())

        highest = min(self._next, self._mu + 2 * link.weight)
        margin = self.resolution(highest) / 10
        if secular(self._mu + margin) >= 0:
            return self._mu
        if secular(highest - margin) <= 0:
            return highest
        return float(brentq(secular, self._mu + margin, highest - margin, xtol=margin / 100))

    def guess(self, links: Links) -> Floats:
        """μ after each link to a few digits, by bisection on all of them at once."""
        gaps = self._vectors[:, links.sources] - self._vectors[:, links.targets]
        pulls = links.weights * gaps**2
        step = np.minimum(self._next - self._mu, 2 * links.weights) / 2
        level = self._mu + step
        for _ in range(12):
            step /= 2
            level -= step * np.sign(
                1 + (pulls / np.subtract.outer(self._values, level)).sum(axis=0)
            )
        return np.asarray(level)

    def may_reach(self, links: Links, level: float, thorough: bool) -> Mask:
        """Mark the links that may lift μ to ``level``. Those marked False certainly do not."""
        if thorough or not self._mu < level < self._next:
            return np.full(len(links), level < self._next)
        inverses = 1 / (self._values - level)
        if len(links) < len(inverses):
            gaps = self._vectors[:, links.sources] - self._vectors[:, links.targets]
            forms: Floats = links.weights * (inverses @ gaps**2)
        else:
            forms = quadratic_form((self._vectors.T * inverses) @ self._vectors, links)
        return np.asarray(1 + forms < 1e-14 * abs(inverses).max() * links.weights)
