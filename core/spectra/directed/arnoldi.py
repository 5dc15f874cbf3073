"""The eigenvalues of least real part of a large, strongly connected block of a directed Q."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np
from scipy.sparse.linalg import ArpackError, ArpackNoConvergence, LinearOperator, eigs

from ...support.arrays import Complexes, Mask, Sparse
from ...support.monitor import checkpoint
from ..factoring import LARGEST_FILLED, factor, fills_in
from ..undirected.spectrum import probe
from .cayley import NotConverged, cayley_filter

# With degrees this many times the least, the spectrum is too wide for Arnoldi's method unaided.
_HUB = 60


class Pairs(NamedTuple):
    """Eigenvalues, and their unit vectors as columns."""

    values: Complexes
    vectors: Complexes


def low_eigenvalues(block: Sparse, has_zero: bool, count: int, persist: bool) -> Complexes:
    """A few non-trivial eigenvalues, among them the one of least real part.

    That is ``count`` or more where ``block`` can be factored. Unless told to ``persist``, give up
    after the first attempt.
    """
    counts = [max(count, 5), *(more for more in (24, 96, 192) if more > count)]
    factored = [partial(_by_shift_invert, block, each + 1) for each in counts]
    unfactored = partial(leftmost_pairs, block)
    if fills_in(block):
        attempts = [unfactored, *factored[: 2 * (block.shape[0] <= LARGEST_FILLED)]]
    else:
        attempts = [*factored, unfactored]
    return _without_zero(
        _first_settled(attempts if persist else attempts[:1]).values, block, has_zero
    )


def nearest_zero(laplacian: Sparse, count: int) -> Complexes:
    """The ``count`` non-trivial eigenvalues nearest zero, to about six digits."""
    size, shift = laplacian.shape[0], 1e-5 * float(laplacian.diagonal().mean())
    solve = factor(laplacian, shift).solve

    def apply(vector: Any) -> Any:
        solved = solve(vector)
        return solved - solved.sum() / size

    return 1 / _arnoldi(apply, size, count, "LM", tolerance=1e-6).values - shift


def leftmost_pairs(matrix: Sparse) -> Pairs:
    """The few pairs of least real part, without a factor."""
    degrees = matrix.diagonal()
    least = float(degrees[degrees > 0].min())

    def directly() -> Pairs:
        return _checked(matrix, _arnoldi(matrix.dot, len(degrees), 3, "SR", width=50).vectors)

    def filtered() -> Pairs:
        return _with_those_further_left(matrix, _filtered(matrix, 0.0, 1.5 * least, False), False)

    return _first_settled([filtered, directly] if degrees.max() > _HUB * least else [directly])


def _first_settled(attempts: Sequence[Callable[[], Pairs]]) -> Pairs:
    for attempt in attempts:
        with suppress(NotConverged):
            return attempt()
    raise NotConverged


def _by_shift_invert(block: Sparse, count: int) -> Pairs:
    """Shift-invert finds the values nearest zero, so make sure that none further out lies left."""
    degrees = block.diagonal()
    shift = 1e-5 * float(np.median(degrees))
    found = _checked(block, _arnoldi(factor(block, shift).solve, len(degrees), count, "LM").vectors)
    # By Gershgorin, every eigenvalue further left lies within this distance of zero.
    radius = np.sqrt(2 * degrees.max() * _level(found.values, block))
    if abs(found.values).max() > radius + shift:
        return found
    return _with_those_further_left(block, found, factored=True)


def _with_those_further_left(block: Sparse, known: Pairs, factored: bool) -> Pairs:
    """Add to ``known`` any pair left of them all, however far from the real axis."""
    for _ in range(4):
        level = _level(known.values, block)
        # Above the slow modes already known, the first pole damps them least of all.
        values, vectors = _filtered(block, level, 3 * float(known.values.real.max()), factored)
        further = (values.real < level * (1 - 1e-8)) & ~_is_zero(values, block)
        if not further.any():
            return known
        # The least damped need not be the leftmost, so look again from the new level.
        known = Pairs(
            np.append(known.values, values[further]),
            np.hstack([known.vectors, vectors[:, further]]),
        )
    raise NotConverged


def _filtered(block: Sparse, level: float, first_pole: float, factored: bool) -> Pairs:
    apply = cayley_filter(block, level, first_pole, factored)
    return _checked(block, _arnoldi(apply, block.shape[0], 3, "LM", width=30).vectors)


def _arnoldi(
    apply: Callable[[Any], Any],
    size: int,
    count: int,
    which: Literal["LM", "SR"],
    width: int = 24,
    tolerance: float = 1e-11,
) -> Pairs:
    def stoppable(vector: Any) -> Any:
        checkpoint()
        return apply(vector)

    try:
        values, vectors = eigs(
            LinearOperator((size, size), matvec=stoppable, dtype=float),
            k=count,
            which=which,
            v0=probe(size),
            ncv=min(size, max(width, 2 * count + 8)),
            maxiter=300 if which == "SR" else 25,
            tol=tolerance,
        )
    except (ArpackError, ArpackNoConvergence) as error:
        raise NotConverged from error
    return Pairs(values, vectors)


def _checked(matrix: Sparse, vectors: Complexes) -> Pairs:
    """The pairs of ``matrix`` with these vectors, if their residuals bear that out."""
    vectors = vectors / np.linalg.norm(vectors, axis=0)
    images = matrix @ vectors
    values = np.einsum("ij,ij->j", vectors.conj(), images)
    residuals = np.linalg.norm(images - vectors * values, axis=0)
    if not (residuals <= 1e-7 * abs(values) + 1e-10 * matrix.diagonal().max()).all():
        raise NotConverged
    return Pairs(values, vectors)


def _is_zero(values: Complexes, block: Sparse) -> Mask:
    return np.asarray(abs(values) < 1e-11 * block.diagonal().max())


def _level(values: Complexes, block: Sparse) -> float:
    """The least real part but for the trivial zero."""
    level = float(values.real[~_is_zero(values, block)].min(initial=np.inf))
    if not 0 < level < np.inf:
        raise NotConverged
    return level


def _without_zero(values: Complexes, block: Sparse, has_zero: bool) -> Complexes:
    """ARPACK can pass over an exact zero, so none is dropped unseen; two would be rounding."""
    zero = _is_zero(values, block)
    if zero.sum() > has_zero or values.real[~zero].min() <= 0:
        raise NotConverged
    return values[~zero]
