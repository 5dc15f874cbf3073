"""The eigenvalues of least real part of a large, strongly connected block of a directed Q."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, Literal

import numpy as np
from scipy.sparse.linalg import ArpackError, ArpackNoConvergence, LinearOperator, eigs

from ..arrays import Complexes, Floats, Sparse
from ..monitor import checkpoint
from .factoring import LARGEST_FILLED, factor, fills_in
from .undirected import probe


class Unsettled(Exception):
    """Arnoldi's method gave no answer that passes the checks."""


def low_eigenvalues(block: Sparse, has_zero: bool, count: int, persist: bool) -> Complexes:
    """At least ``count`` non-trivial eigenvalues, among them the one of least real part.

    Unless told to ``persist``, give up after the first attempt.
    """
    counts = [max(count, 5), *(more for more in (24, 96, 192) if more > count)]
    factored = [partial(_by_shift_invert, block, has_zero, each) for each in counts]
    unfactored = partial(_without_a_factor, block, has_zero, count)
    if fills_in(block):
        attempts = [unfactored, *factored[: 2 * (block.shape[0] <= LARGEST_FILLED)]]
    else:
        attempts = [*factored, unfactored]
    for attempt in attempts if persist else attempts[:1]:
        with suppress(Unsettled):
            return attempt()
    raise Unsettled


def _without_a_factor(block: Sparse, has_zero: bool, count: int) -> Complexes:
    return _without_zero(leftmost_pairs(block, count + 1)[0], block, has_zero)


def leftmost_pairs(matrix: Sparse, count: int) -> tuple[Complexes, Complexes]:
    """Eigenvalues and vectors (columns) without a factor; quick where μ is not small."""
    values, vectors = _arnoldi(lambda x: matrix @ x, matrix.shape[0], count, "SR", width=60)
    _check_residuals(matrix, values, vectors)
    return values, vectors


def _by_shift_invert(block: Sparse, has_zero: bool, count: int) -> Complexes:
    """Shift-invert finds the values nearest zero, so make sure that none further out lies left."""
    degrees = block.diagonal()
    shift = 1e-5 * float(np.median(degrees))
    inverted, vectors = _arnoldi(factor(block, shift).solve, block.shape[0], count + 1, "LM")
    values: Complexes = np.reciprocal(inverted) - shift
    _check_residuals(block, values, vectors)
    values = _without_zero(values, block, has_zero)
    # By Gershgorin, every eigenvalue further left lies within this distance of zero.
    radius = np.sqrt(2 * degrees.max() * values.real.min())
    if abs(values).max() > radius + shift:
        return values
    return _with_those_further_left(block, values, has_zero)


def _with_those_further_left(block: Sparse, values: Complexes, has_zero: bool) -> Complexes:
    """Add to ``values`` any eigenvalue left of them all, however far from the real axis.

    The Cayley transform (λ − level − p)/(λ − level + p) maps exactly those outside the unit
    circle, where Arnoldi's method finds them first.
    """
    level = float(values.real.min())
    # With this p the fastest modes land well inside the circle, behind the slow ones already known.
    pole = 2 * float(np.sqrt(block.diagonal().max() * values.real.max()))
    for _ in range(4):
        transform = partial(_cayley, factor(block, pole - level).solve, pole)
        images, vectors = _arnoldi(transform, block.shape[0], 3, "LM", width=40)
        found = level + pole * (1 + images) / (1 - images)
        _check_residuals(block, found, vectors)
        found = _without_zero(found, block, has_zero)
        further = found[found.real < level * (1 - 1e-8)]
        if not len(further):
            return values
        # The largest image need not be the leftmost value, so look again from the new level.
        values, level = np.concatenate([values, further]), float(further.real.min())
    raise Unsettled


def _cayley(solve: Callable[[Floats], Floats], pole: float, vector: Floats) -> Floats:
    return vector - 2 * pole * solve(vector)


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
