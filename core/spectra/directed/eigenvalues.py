"""What the nonsymmetric solvers return, and how μ is read from it."""

from typing import NamedTuple

import numpy as np

from ...support.arrays import Complexes, Indices


class NotConverged(Exception):
    """An iteration gave no answer that passes the checks."""


class Pairs(NamedTuple):
    """Eigenvalues of a real matrix, and their unit vectors as rows."""

    values: Complexes
    vectors: Complexes

    def upper_half(self) -> "Pairs":
        """Return the pairs by rising real part, with only the upper of each conjugate pair."""
        lower = self.values.imag < 0
        values = np.where(lower, self.values.conj(), self.values)
        kept = np.flatnonzero(~lower | ~np.isin(values, self.values))
        kept = kept[np.argsort(values[kept])]
        return Pairs(
            values[kept], np.where(lower[:, None], self.vectors.conj(), self.vectors)[kept]
        )

    def with_conjugates(self) -> "Pairs":
        """Return these pairs, followed by the conjugate of each above the real axis."""
        return self.joined(Pairs(*(part[self.values.imag > 0].conj() for part in self)))

    def joined(self, other: "Pairs") -> "Pairs":
        return Pairs(*map(np.concatenate, zip(self, other, strict=True)))


class Leftmost(NamedTuple):
    """μ with Im μ ≥ 0, and how many eigenvalues share its real part, a conjugate pair as one."""

    value: complex
    multiplicity: int


def leftmost(eigenvalues: Complexes, scale: float) -> Leftmost:
    """Find μ among the non-trivial ``eigenvalues`` of a matrix with entries up to ``scale``.

    Rounding scatters an m-fold defective eigenvalue on a circle of radius about 1e-16^(1/m), but
    leaves the mean of the m copies accurate.
    """
    values = eigenvalues.astype(complex)
    merged = np.zeros(len(values), dtype=bool)
    while not merged[first := int(np.argmin(values.real))]:
        copies = _copies_of(first, values, scale)
        values[copies] = values[first] + (values[copies] - values[first]).mean()
        merged[copies] = True

    tolerance = 1e-8 * abs(values[first].real) + 1e-13 * scale
    level = values[(values.real <= values[first].real + tolerance) & (values.imag >= -tolerance)]
    if not len(level):  # a sparse solver may return one of a conjugate pair
        level = values[[first]].conj()
    imaginary = float(level.imag.min())
    return Leftmost(complex(values[first].real, imaginary * (imaginary > tolerance)), len(level))


def _copies_of(position: int, values: Complexes, scale: float) -> Indices:
    """Return the positions of the values that are one eigenvalue with that at ``position``.

    They are the largest isolated group whose polynomial is (x − mean)^m to within rounding.
    """
    distance = abs(values - values[position])
    nearest = np.argsort(distance, kind="stable")
    spread, size = np.append(distance[nearest], np.inf), abs(values[position])
    isolated = (spread[1:] > 2 * spread[:-1]) & (spread[:-1] < 0.3 * size)
    for count in np.flatnonzero(isolated)[::-1] + 1:
        group = values[nearest[:count]]
        coefficients = np.poly((group - group.mean()) / size)[1:]
        if (abs(coefficients) <= 1e-14 * count * min(scale / size, 1e3)).all():
            return nearest[:count]
    return np.array([position])
