"""The eigenvalues of least real part of a directed Q whose factor stays sparse, as on roads."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import ArpackError, LinearOperator, eigs

from ...support.arrays import Complexes, Floats, Mask, Sparse
from ...support.monitor import checkpoint
from ..factoring import factor
from ..undirected.spectrum import probe
from .eigenvalues import NotConverged, Pairs, leftmost

Operator = Callable[[Floats], Floats]

_POLE_RATIO = 16


def low_eigenvalues(block: Sparse, has_zero: bool, count: int, persist: bool) -> Complexes:
    """Return ``count`` or more non-trivial eigenvalues, among them the one of least real part.

    Where they crowd, asking for more helps, which is tried only if told to ``persist``.
    """
    for wanted in [max(count, 5), *(more for more in (24, 96, 192) if persist and more > count)]:
        with suppress(NotConverged):
            values, are_alike = _by_shift_invert(block, wanted + 1)
            # ARPACK can pass over an exact zero, so none is dropped unseen. Two would be rounding.
            if (zero := _is_zero(values, block)).sum() > has_zero:
                continue
            # Nearly parallel vectors may belong to a defective value that rounding has scattered.
            if not are_alike or _transpose_agrees(block, values[~zero], wanted + 1):
                return values[~zero]
    raise NotConverged


def pairs_near(shift: float, solve: Operator, size: int, count: int) -> Pairs:
    """Return the non-trivial pairs nearest ``shift``, to five digits.

    ``solve`` applies (Q − shift·I)⁻¹.
    """
    values, vectors = _arnoldi(lambda x: (y := solve(x)) - y.sum() / size, size, count, 1e-5)
    return Pairs(shift + 1 / values, vectors)


def _transpose_agrees(block: Sparse, values: Complexes, count: int) -> bool:
    """Whether the transpose of ``block`` gives the same Re(μ) as these ``values``."""
    again, _ = _by_shift_invert(csr_array(block.T), count)
    sides, scale = (values, again[~_is_zero(again, block)]), float(block.diagonal().max())
    first, second = (leftmost(side, scale).value.real for side in sides)
    return abs(first - second) < 1e-6 * first


def _by_shift_invert(block: Sparse, count: int) -> tuple[Complexes, bool]:
    """Return ``count`` or more low eigenvalues, and whether any two vectors are nearly parallel.

    Shift-invert finds the values nearest zero, so make sure that none further out lies left.
    """
    degrees = block.diagonal()
    shift = 1e-5 * float(np.median(degrees))
    solver = factor(block, shift)
    vectors = _arnoldi(solver.solve, len(degrees), count).vectors
    known = _checked(block, vectors)
    are_alike = bool(np.triu(abs(vectors @ vectors.conj().T), 1).max() > 0.99)
    # By Gershgorin, every eigenvalue further left lies within this distance of zero.
    if abs(known).max() > np.sqrt(2 * degrees.max() * _level(known, block)) + shift:
        return known, are_alike
    order = np.argsort(solver.perm_c)
    block = block[order][:, order]
    for _ in range(4):
        level = _level(known, block)
        # Above the slow modes already known, the first pole damps them least of all.
        apply, gain = _cayley_filter(block, level, 3 * float(known.real.max()))
        # A rough look is enough if all that the filter lets through is known already.
        gains = _arnoldi(apply, len(degrees), 3, 1e-5, width=20).values
        expected = gain(np.concatenate([known, known.conj(), [0]]))
        if ((abs(gains[:, None] - expected).min(axis=1) < 1e-4) | (abs(gains) < 0.999)).all():
            return known, are_alike
        values = _checked(block, _arnoldi(apply, len(degrees), 3, width=30).vectors)
        further = (values.real < level * (1 - 1e-8)) & ~_is_zero(values, block)
        if not further.any():
            return known, are_alike
        # The least damped need not be the leftmost, so look again from the new level.
        known = np.append(known, values[further])
    raise NotConverged


def _cayley_filter(
    block: Sparse, level: float, first_pole: float
) -> tuple[Operator, Callable[[Complexes], Complexes]]:
    """Return a filter that damps just the modes right of Re λ = ``level``, and its gain at λ.

    The Cayley transform (λ − t − p)/(λ − t + p) has modulus above 1 exactly where Re λ < t. It
    damps only eigenvalues of about the size of p, so the filter has poles of every size.
    """
    poles = [first_pole]
    while poles[-1] * _POLE_RATIO < 2 * block.diagonal().max():
        poles.append(poles[-1] * _POLE_RATIO)
    factors = [factor(block, pole - level, ordered=True) for pole in poles]

    def apply(vector: Floats) -> Floats:
        for pole, solver in zip(poles, factors, strict=True):
            vector = vector - 2 * pole * solver.solve(vector)
        return vector

    return apply, lambda x: np.prod([1 - 2 * pole / (x - level + pole) for pole in poles], axis=0)


def _arnoldi(
    apply: Operator, size: int, count: int, tolerance: float = 1e-11, width: int = 24
) -> Pairs:
    """Return the ``count`` pairs of largest modulus, by ARPACK."""

    def stoppable(vector: Floats) -> Floats:
        checkpoint()
        # Along a long one-way chain a solve can overflow, and ARPACK would print complaints.
        with np.errstate(all="ignore"):
            if not np.isfinite(np.linalg.norm(image := apply(vector))):
                raise NotConverged
        return image

    operator = LinearOperator((size, size), matvec=stoppable, dtype=float)
    width = min(size, max(width, 2 * count + 8))
    try:
        values, columns = eigs(
            operator, count, v0=probe(size), ncv=width, maxiter=25, tol=tolerance
        )
    except ArpackError as error:
        raise NotConverged from error
    return Pairs(values, columns.T)


def _checked(block: Sparse, vectors: Complexes) -> Complexes:
    """Return the eigenvalues of these unit vectors; raise ``NotConverged`` on a long residual."""
    images = (block @ vectors.T).T
    values = np.einsum("ij,ij->i", vectors.conj(), images)
    residuals = np.linalg.norm(images - values[:, None] * vectors, axis=1)
    if not (residuals <= 1e-7 * abs(values) + 1e-10 * block.diagonal().max()).all():
        raise NotConverged
    return np.asarray(values)


def _is_zero(values: Complexes, block: Sparse) -> Mask:
    return np.asarray(abs(values) < 1e-11 * block.diagonal().max())


def _level(values: Complexes, block: Sparse) -> float:
    """Return the least real part among ``values``, leaving out the trivial zero."""
    level = float(values.real[~_is_zero(values, block)].min(initial=np.inf))
    if not 0 < level < np.inf:
        raise NotConverged
    return level
