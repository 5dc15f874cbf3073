"""The lowest eigenpairs of a symmetric operator, by the block Davidson method.

SciPy's Lanczos takes one start vector, so it can miss a repeated eigenvalue, and needs an exact
inverse; its LOBPCG holds every vector to one tolerance. This solver starts from the previous
step's vectors, takes exact and rough inverses alike, and works hard only on the vectors that
matter. Vectors are rows throughout, which keeps each contiguous in memory.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ...support.arrays import Floats
from ...support.monitor import checkpoint

RowMap: TypeAlias = Callable[[Floats], Floats]

# Residuals, relative to the eigenvalue, whose own error is about their square.
TIGHT, LOOSE = 1e-7, 0.1
# No residual gets below rounding, which is this share of the operator's norm.
ROUNDING = 2e-14


class Eigenpairs(NamedTuple):
    """Ascending values, and their unit vectors as rows."""

    values: Floats
    vectors: Floats


class NotConverged(Exception):
    """The iterations ran out; ``reached`` is a good start for another attempt."""

    def __init__(self, reached: Eigenpairs) -> None:
        self.reached = reached


def lowest_eigenpairs(
    apply: RowMap,
    precondition: RowMap,
    start: Floats,
    *,
    wanted: int,
    norm: float,
    iterations: int,
    loose: float = LOOSE,
    project: RowMap = lambda rows: rows,
) -> Eigenpairs:
    """The ``wanted`` lowest eigenpairs within the range of ``project``, and spare ones after them.

    The lowest is found to ``TIGHT``, and the rest to ``loose`` or well enough to tell them from it.
    """
    kept = wanted + 3
    capacity = max(len(start), 3 * kept + wanted + 4)
    basis, images = np.empty((2, capacity, start.shape[1]))
    reduced = np.zeros((capacity, capacity))
    size, fresh, previous = 0, start, np.zeros((0, 0))

    for _ in range(iterations):
        checkpoint()
        fresh = orthonormal(fresh, basis[:size], project)
        new = slice(size, size + len(fresh))
        size += len(fresh)
        basis[new], images[new] = fresh, apply(fresh)
        reduced[new, :size] = images[new] @ basis[:size].T
        values, rotation = np.linalg.eigh(reduced[:size, :size], UPLO="L")

        for watched in (wanted, kept):
            weights, lowest = rotation[:, :watched].T, values[:watched]
            vectors = weights @ basis[:size]
            # Applied anew rather than recombined from the images, so that this is a true check.
            residuals = apply(vectors) - lowest[:, None] * vectors
            unconverged = _lengths(residuals) > _tolerances(lowest, wanted, loose) + ROUNDING * norm
            if unconverged.any():
                break
        else:
            return Eigenpairs(lowest, vectors)
        if not len(fresh):
            break
        fresh = precondition(project(residuals[unconverged]))

        if size + len(fresh) > capacity:
            # Keeping the previous iterates too preserves the momentum of the search.
            momentum = np.pad(previous, ((0, 0), (0, size - previous.shape[1])))
            restart = np.linalg.qr(np.vstack([rotation[:, :kept].T, momentum]).T)[0]
            old, size = size, restart.shape[1]
            basis[:size], images[:size] = restart.T @ basis[:old], restart.T @ images[:old]
            reduced[:size, :size] = images[:size] @ basis[:size].T
            weights = weights @ restart
        previous = weights
    raise NotConverged(Eigenpairs(lowest, vectors))


def _tolerances(values: Floats, wanted: int, loose: float) -> Floats:
    gaps, tight = values - values[0], TIGHT * abs(values)
    tolerances = np.clip(0.1 * gaps, tight, loose * abs(values))
    # A spare vector need only show that it is not hiding a value below the lowest.
    tolerances[wanted:] = np.maximum(0.5 * gaps, 1e-3 * abs(values))[wanted:]
    return np.asarray(tolerances)


def _lengths(rows: Floats) -> Floats:
    return np.asarray(np.sqrt(np.einsum("ij,ij->i", rows, rows)))


def orthonormal(rows: Floats, basis: Floats, project: RowMap) -> Floats:
    """What ``rows`` add to ``basis``, as orthonormal rows."""
    for _ in range(2):
        before = _lengths(rows) + 1e-150
        rows = project(rows)
        rows = rows - (rows @ basis.T) @ basis
        gram = rows @ rows.T
        lengths = np.sqrt(gram.diagonal()) + 1e-150
        spread, directions = np.linalg.eigh(gram / np.outer(lengths, lengths))
        independent = spread > 1e-12
        rows = (directions[:, independent].T / lengths / np.sqrt(spread[independent, None])) @ rows
        # A second pass is needed only to remove the rounding that heavy cancellation leaves.
        if spread.min(initial=1) * (lengths / before).min(initial=1) > 0.02:
            break
    return rows
