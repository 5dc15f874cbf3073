"""Columns of (Q − xI)⁻¹ at many complex points, from one decomposition in real arithmetic."""

from typing import Any, cast

import numpy as np
from scipy.linalg import eig, qr
from scipy.linalg.lapack import zgesv

from ...support.arrays import Complexes, Floats, Indices

# An eigenvalue is split off only if its condition number is below the first figure, and no other
# is nearer than the second, as a share of the largest entry.
_WORST_CONDITION, _LEAST_GAP = 1e5, 1e-7


class ComplexResolvent:
    """Gives columns of M = (Q − xI)⁻¹ at many points x, from one decomposition of Q.

    Each well-conditioned eigenvalue is split off, and then costs one division at a point.

    The others, which may be defective, stay together in a block with an orthonormal basis, and
    cost a small solve. ``values``, ``right`` and ``left`` describe those split off, by real part.
    """

    def __init__(self, matrix: Floats) -> None:
        poles, left, right = cast(Any, eig(matrix, left=True, check_finite=False))
        overlaps = np.einsum("ij,ij->j", left.conj(), right)
        crowd = (abs(poles[:, None] - poles) < _LEAST_GAP * abs(matrix).max()).sum(axis=1)
        apart = (abs(overlaps) * _WORST_CONDITION > 1) & (crowd == 1) & (poles.imag >= 0)
        modes = np.flatnonzero(apart)[np.argsort(poles.real[apart])]
        # A conjugate pair is listed twice: once for the real part of its vectors, then again.
        modes = np.repeat(modes, 1 + (poles.imag[modes] > 0))
        again = np.diff(modes, prepend=-1) == 0
        values, x = poles[modes], right[:, modes] + 0j
        y = left[:, modes].conj() / overlaps[modes] + 0j
        self.poles: Complexes = poles
        self.values, self.right, self.left = (np.where(again, v.conj(), v) for v in (values, x, y))

        # A pair adds 2 Re(xyᵀ) to the identity, which is Re x · Re yᵀ − Im x · Im yᵀ, twice.
        y = np.where(again, 1j, 1) * np.where(values.imag > 0, 2, 1) * y
        basis, self._weights = np.where(again, x.imag, x.real), np.ascontiguousarray(y.T)
        projector = np.eye(len(matrix)) - basis @ y.real.T
        block_basis = qr(projector, pivoting=True)[0][:, : len(matrix) - len(modes)]
        self._block = block_basis.T @ matrix @ block_basis
        self._into_block = block_basis.T @ projector
        self._basis = np.ascontiguousarray(np.hstack([basis, block_basis]))
        self._heights = values.imag
        self._identity = np.eye(len(self._block))

    def columns(self, point: complex, nodes: Indices) -> Complexes:
        """Return the columns of M at ``point`` for ``nodes``; not finite at an eigenvalue."""
        split, offsets = len(self.values), self.values.real - point
        solved = np.empty((len(self._basis), len(nodes), 2))
        with np.errstate(all="ignore"):
            # The inverse of each pair's 2 × 2 block mixes the two parts of its left vector.
            products = (offsets + 1j * self._heights) * (offsets - 1j * self._heights)
            mixes = (np.array([offsets, self._heights]) / products).T
            np.matmul(_parts(self._weights.take(nodes, axis=1)), _parts(mixes), out=solved[:split])
            if len(self._block):
                shifted = self._block - point * self._identity
                *_, inside, failure = zgesv(shifted, self._into_block.take(nodes, axis=1))
                solved[split:] = np.nan if failure else _parts(inside)
            return np.asarray((self._basis @ solved.reshape(len(solved), -1)).view(complex))


def _parts(matrix: Complexes) -> Floats:
    """View a complex matrix with its real and imaginary parts along a third axis."""
    return np.ascontiguousarray(matrix).view(float).reshape(*matrix.shape, 2)
