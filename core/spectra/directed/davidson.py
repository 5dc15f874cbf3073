"""The eigenpairs of least real part of a well-connected network, by the block Davidson method.

It needs no factor, and it ranks Ritz values by real part alone, so it also finds a leftmost pair
far from the real axis. A complex vector enters the real basis as its two parts.
"""

from typing import Any

import numpy as np
from scipy.sparse import csr_array, diags_array

from ...support.arrays import Complexes, Floats, Sparse
from ...support.monitor import checkpoint
from ..undirected.davidson import ROUNDING, orthonormal
from .eigenvalues import NotConverged, Pairs, leftmost

ITERATIONS = 300
# The basis grows by this many corrections at a time, and restarts from half of its capacity.
_BLOCK, _CAPACITY = 4, 48
_SWEEPS, _DAMPING = 12, 0.8


def both_sides(
    block: Sparse,
    has_zero: bool,
    count: int,
    loose: float,
    start: tuple[Pairs, Pairs] | None,
    rough: bool = False,
) -> tuple[Pairs, Pairs]:
    """Return the ``count`` leftmost pairs of ``block`` and of its transpose, most to ``loose``.

    The two solves must agree on μ, which a small residual alone does not prove if Q is far from
    symmetric. With ``has_zero``, every vector has its mean removed, and with it the trivial zero.
    If ``rough``, two or three digits of μ are enough.
    """
    scale, transposed = float(block.diagonal().max()), csr_array(block.T)
    attempts = [(1e-2, 2e-2), (1e-9, 1e-8), (0.0, 1e-6)]
    for tight, agreement in attempts[0 if rough else 1 :]:
        right = _solve(block, has_zero, count, tight, loose, start[0] if start else None)
        left = _solve(transposed, has_zero, count, tight, loose, start[1] if start else right)
        mu, again = (leftmost(side.with_conjugates().values, scale).value for side in (right, left))
        if abs(mu.real - again.real) < agreement * mu.real:
            return right, left
        # Each side goes on from what either has found, down to rounding.
        start = (right.joined(left),) * 2
    raise NotConverged


def _solve(
    matrix: Sparse, centred: bool, count: int, tight: float, loose: float, start: Pairs | None
) -> Pairs:
    """Return the ``count`` leftmost pairs of ``matrix``: μ to ``tight``, the rest to ``loose``."""

    def project(rows: Floats) -> Floats:
        return rows - rows.mean(axis=1, keepdims=True) if centred else rows

    degrees, random = matrix.diagonal(), np.random.default_rng(matrix.nnz)
    scale, least = degrees.max(), degrees[degrees > 0].min()
    heard = csr_array((diags_array(degrees) - matrix) / scale).astype(np.float32)

    def sweep(rows: Any, shift: Any, sweeps: int = _SWEEPS) -> Any:
        return _jacobi(heard, (degrees[:, None] - shift) / scale, rows, sweeps)

    # Many sweeps bring out every mode that is slow for its own nodes, however fast it turns.
    fresh = sweep(random.standard_normal((_BLOCK, len(degrees))), 0.0, 3 * _SWEEPS)
    fresh = np.vstack([fresh, _parts(*start)]) if start else fresh
    capacity = max(_CAPACITY, 6 * count, len(fresh))
    basis, images = np.empty((2, capacity + 2 * _BLOCK, len(degrees)))
    used, reduced = 0, np.zeros((len(basis), len(basis)))

    for iteration in range(ITERATIONS):
        checkpoint()
        fresh = orthonormal(fresh, basis[:used], project)
        new, used = slice(used, used + len(fresh)), used + len(fresh)
        basis[new], images[new] = fresh, project((matrix @ fresh.T).T)
        reduced[:used, new] = basis[:used] @ images[new].T
        reduced[new, :used] = fresh @ images[:used].T
        values, columns = np.linalg.eig(reduced[:used, :used])
        ritz = Pairs(values + 0j, columns.T + 0j).upper_half()

        values = ritz.values[:count]
        weights = _parts(values, ritz.vectors[:count])
        residuals = weights @ images[:used] - (weights @ reduced[:used, :used].T) @ basis[:used]
        lengths = np.sqrt(_whole(values, np.einsum("ij,ij->i", residuals, residuals), 1.0))
        # A value after μ must show that it hides none further left. Late on, that is all it must.
        gaps, late = values.real - values[0].real, iteration > ITERATIONS // 3
        spare = 0.5 * gaps if late else np.minimum(0.1 * gaps, loose * abs(values))
        tolerances = np.maximum(spare, tight * values.real) + ROUNDING * scale
        if not len(unconverged := np.flatnonzero(lengths > tolerances)[:_BLOCK]):
            return Pairs(values, _whole(values, weights @ basis[:used], 1j))

        rows = _whole(values, residuals, 1j)[unconverged] / lengths[unconverged, None]
        shift, heights = 0.9 * np.clip(values[0].real, 0, least), values.imag[unconverged]
        turning = sweep(rows[heights > 0], shift + 1j * heights[heights > 0])
        fresh = np.vstack([sweep(rows[heights == 0].real, shift), turning.real, turning.imag])

        if used + len(fresh) > capacity:
            kept = np.searchsorted(np.cumsum(1 + (ritz.values.imag > 0)), capacity // 2)
            restart = np.linalg.qr(_parts(ritz.values[:kept], ritz.vectors[:kept]).T)[0]
            old, used = used, restart.shape[1]
            basis[:used], images[:used] = restart.T @ basis[:old], restart.T @ images[:old]
            reduced[:used, :used] = restart.T @ reduced[:old, :old] @ restart
    raise NotConverged


def _jacobi(heard: Sparse, diagonals: Any, rows: Any, sweeps: int) -> Any:
    """Apply (diagonal − heard)⁻¹ roughly to real or complex rows, in single precision."""
    kind = np.complex64 if np.iscomplexobj(rows) else np.float32
    # A node that hears nobody has nothing to divide by.
    steps = (_DAMPING / np.where(diagonals.real > 0, diagonals, 1) * np.ones(len(rows))).astype(
        kind
    )
    solved = first = np.ascontiguousarray(steps * rows.T, dtype=kind)
    for _ in range(sweeps if len(rows) else 0):
        pull = (heard @ solved.view(np.float32)).view(kind)
        solved = (1 - _DAMPING) * solved + steps * pull + first
    return solved.T.astype(rows.dtype, order="C")


def _parts(values: Complexes, vectors: Complexes) -> Floats:
    """Return the real parts of all rows, then the imaginary parts of those with a complex value."""
    return np.vstack([vectors.real, vectors.imag[values.imag > 0]])


def _whole(values: Complexes, parts: Floats, unit: complex) -> Any:
    """Undo ``_parts``: add ``unit`` times each imaginary part to its real part."""
    whole = parts[: len(values)].astype(type(unit))
    whole[values.imag > 0] += unit * parts[len(values) :]
    return whole
