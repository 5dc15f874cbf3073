"""The eigenvalues of least real part of a large, strongly connected block of a directed Q."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, Literal

import numpy as np
from scipy.sparse.linalg import ArpackError, ArpackNoConvergence, LinearOperator, eigs

from ..arrays import Complexes, Sparse
from ..monitor import checkpoint
from .factoring import factor, fills_in
from .undirected import probe

_MOST_EIGENVALUES = 192


class Unsettled(Exception):
    """Arnoldi's method gave no answer that passes the checks."""


def low_eigenvalues(block: Sparse, has_zero: bool, count: int) -> Complexes:
    """At least ``count`` non-trivial eigenvalues, among them the one of least real part."""
    if not fills_in(block):
        with suppress(Unsettled):
            return _by_shift_invert(block, has_zero, count)
    values, _ = leftmost_pairs(block, count + 1)
    return _without_zero(values, block, has_zero)


def leftmost_pairs(matrix: Sparse, count: int) -> tuple[Complexes, Complexes]:
    """Eigenvalues and vectors (columns) without a factor; quick where μ is not small."""
    values, vectors = _arnoldi(lambda x: matrix @ x, matrix.shape[0], count, "SR", width=60)
    _check_residuals(matrix, values, vectors)
    return values, vectors


def _by_shift_invert(block: Sparse, has_zero: bool, count: int) -> Complexes:
    """Shift-invert finds the values nearest zero, so make sure that none further out lies left."""
    degrees, size = block.diagonal(), block.shape[0]
    shift = 1e-5 * float(np.median(degrees))
    solver = factor(block, shift)
    wanted = max(count, 5) + 1
    while wanted <= min(max(_MOST_EIGENVALUES, count + 1), size // 3):
        inverted, vectors = _arnoldi(solver.solve, size, wanted, "LM")
        values = 1 / inverted - shift
        _check_residuals(block, values, vectors)
        values = _without_zero(values, block, has_zero)
        level = float(values.real.min())
        # By Gershgorin, every eigenvalue left of the level lies within this distance of zero.
        radius = float(np.sqrt(2 * degrees.max() * level))
        if abs(values).max() > radius + shift:
            return values
        with suppress(Unsettled):
            return _with_those_left_of(level, radius, block, values, has_zero)
        wanted *= 2
    raise Unsettled


def _with_those_left_of(
    level: float, radius: float, block: Sparse, values: Complexes, has_zero: bool
) -> Complexes:
    """Add to ``values`` any eigenvalue further left, however far from the real axis.

    The Cayley transform (λ − level − radius)/(λ − level + radius) maps exactly those outside the
    unit circle, where Arnoldi's method finds them first.
    """
    for _ in range(4):
        solver = factor(block, radius - level)
        images, vectors = _arnoldi(
            lambda x, solver=solver: x - 2 * radius * solver.solve(x),  # type: ignore[misc]
            block.shape[0],
            4,
            "LM",
            width=48,
        )
        found = level + radius * (1 + images) / (1 - images)
        _check_residuals(block, found, vectors)
        found = _without_zero(found, block, has_zero)
        further = found[found.real < level * (1 - 1e-8)]
        if not len(further):
            return values
        # The largest image need not be the leftmost value, so look again from the new level.
        values, level = np.concatenate([values, further]), float(further.real.min())
    raise Unsettled


def _arnoldi(
    apply: Callable[[Any], Any], size: int, count: int, which: Literal["LM", "SR"], width: int = 24
) -> tuple[Complexes, Complexes]:
    def stoppable(vector: Any) -> Any:
        checkpoint()
        return apply(vector)

    try:
        return eigs(
            LinearOperator((size, size), matvec=stoppable, dtype=float),
            k=count,
            which=which,
            v0=probe(size),
            ncv=min(size, max(width, 2 * count + 8)),
            maxiter=300 if which == "SR" else 40,
            tol=1e-12,
        )
    except (ArpackError, ArpackNoConvergence) as error:
        raise Unsettled from error


def _check_residuals(matrix: Sparse, values: Complexes, vectors: Complexes) -> None:
    residuals = np.linalg.norm(matrix @ vectors - vectors * values, axis=0)
    allowed = 1e-7 * abs(values) + 1e-11 * matrix.diagonal().max()
    if not (residuals <= allowed * np.linalg.norm(vectors, axis=0)).all():
        raise Unsettled


def _without_zero(values: Complexes, block: Sparse, has_zero: bool) -> Complexes:
    """Drop the trivial eigenvalue. ARPACK can pass over an exact zero, so look before dropping."""
    nearest = np.argmin(abs(values))
    if has_zero and abs(values[nearest]) < 1e-11 * block.diagonal().max():
        values = np.delete(values, nearest)
    if values.real.min() <= 0:
        raise Unsettled
    return values
