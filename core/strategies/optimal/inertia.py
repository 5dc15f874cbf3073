"""Which links lift μ above a level t, from counts of eigenvalues alone.

Let m eigenvalues of Q lie below t, the first zero aside, and let M = (Q − tI)⁻¹. A set of links
with incidence matrix B lifts all m exactly when I + BᵀMB has m negative eigenvalues. Every test
here gives a link the benefit of the doubt, by a bound on the rounding in M.
"""

from dataclasses import dataclass

import numpy as np

from ...networks.links import Link, Links
from ...spectra.undirected.secular import quadratic_form
from ...support.arrays import Floats, Indices, Mask

_ROUNDING = 64 * np.finfo(float).eps


@dataclass(frozen=True, eq=False)
class Resolvent:
    """M = (Q − tI)⁻¹ for t = ``level``, with ``below`` eigenvalues under t.

    No entry of M is further off than ``error``.
    """

    level: float
    below: int
    matrix: Floats
    error: float

    @classmethod
    def of(cls, values: Floats, vectors: Floats, level: float) -> "Resolvent":
        """Build M from the eigenvalues of Q, and its eigenvectors as columns."""
        gaps = values - level
        # An eigenvalue on the level is moved up, which can only spare a set from being ruled out.
        gaps[abs(gaps) < 1e-8 * level] = 1e-8 * level
        matrix = vectors / gaps @ vectors.T
        return cls(level, int((gaps < 0).sum()), matrix, _ROUNDING / float(abs(gaps).min()))

    def after(self, link: Link) -> "Resolvent | None":
        """M once ``link`` is added, or None where that update would lose too many digits."""
        response = self.matrix[link.source] - self.matrix[link.target]
        pivot = 1 / link.weight + float(response[link.source] - response[link.target])
        if abs(pivot) < 1e3 * self.error:
            return None
        error = 2 * self.error * (1 + 2 * float(abs(response).max()) / abs(pivot)) ** 2
        if error * link.weight > 1e-3:
            return None
        matrix = self.matrix - response[:, None] * (response / pivot)
        return Resolvent(self.level, self.below - (pivot < 0), matrix, error)

    def pivots(self, links: Links) -> Floats:
        """A lower bound on 1/w + bᵀMb, which is negative if the link lifts an eigenvalue past t."""
        return (1 + quadratic_form(self.matrix, links)) / links.weights - 8 * self.error

    def pairs(self, links: Links, pivots: Floats, rows: slice, end: int) -> tuple[Indices, Indices]:
        """The pairs i < j, with i among ``rows`` and j below ``end``, that may lift μ past t.

        For m = 2, ``links`` must all have negative ``pivots``.
        """
        columns = slice(rows.start + 1, end)
        responses = self.matrix[:, links.sources[rows]] - self.matrix[:, links.targets[rows]]
        coupling = responses.take(links.sources[columns], axis=0)
        coupling -= responses.take(links.targets[columns], axis=0)
        coupling *= coupling
        # For m = 1, a pivot of 0 lets through each pair with a link that may do it alone.
        diagonal = pivots if self.below == 2 else np.maximum(pivots, 0.0)
        product = diagonal[columns, None] * diagonal[rows]
        lifts: Mask = coupling <= product if self.below == 2 else coupling >= product
        seconds, firsts = np.divmod(np.flatnonzero(lifts), lifts.shape[1])
        later = seconds >= firsts
        return firsts[later] + rows.start, seconds[later] + columns.start
