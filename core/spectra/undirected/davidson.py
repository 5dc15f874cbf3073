"""The lowest eigenpairs of a symmetric operator, by the block Davidson method.

SciPy's Lanczos takes one start vector, so it can miss a repeated eigenvalue, and needs an exact
inverse; its LOBPCG holds every vector to one tolerance. This solver starts from the previous
step's vectors, takes exact and rough inverses alike, and works hard only on the vectors that
matter. Vectors are rows throughout, which keeps each contiguous in memory.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ...support.arrays import Floats, Indices
from ...support.monitor import checkpoint

RowMap: TypeAlias = Callable[[Floats], Floats]

# Residuals, relative to the eigenvalue, whose own error is about their square.
TIGHT, LOOSE = 1e-7, 0.1
# No residual gets below rounding, which is this share of the operator's norm.
ROUNDING = 2e-14
# This many pairs after the wanted ones must show that they hide no lower value.
SPARE = 3
# This many more are kept unchecked, since they speed up this solve and the next.
_ROUGH = 6
# The basis may gain this many rows, and more for a block of corrections, between restarts.
_ROOM = 16
# This many columns of a basis fit in the processor's cache.
_STRIP = 4096


class Eigenpairs(NamedTuple):
    """Ascending values, and their unit vectors as rows."""

    values: Floats
    vectors: Floats

    def take(self, which: slice) -> "Eigenpairs":
        return Eigenpairs(self.values[which], self.vectors[which])


class OutOfIterations(Exception):
    """The iterations ran out; ``reached`` is a good start for another attempt."""

    def __init__(self, reached: Eigenpairs) -> None:
        self.reached = reached


class Subspace(NamedTuple):
    """Orthonormal rows V, and the operator A within their span, which is VAVᵀ."""

    rows: Floats
    reduced: Floats


class _Basis:
    """A subspace that grows up to ``capacity`` rows, with its Ritz pairs.

    ``values`` ascend, and each row of ``weights`` gives a Ritz vector in terms of the rows.
    """

    def __init__(self, capacity: int, length: int, known: Subspace | None) -> None:
        self.rows, self._reduced = np.empty((capacity, length)), np.zeros((capacity, capacity))
        self.size = len(known.rows) if known else 0
        if known:
            self.rows[: self.size], self._reduced[: self.size, : self.size] = known

    def extend(self, fresh: Floats, apply: RowMap, project: RowMap, precondition: RowMap) -> bool:
        """Add the preconditioned rows of ``fresh``, and return whether any of them was new."""
        before = self.size
        # BLAS takes two or three rows faster one at a time, and a wide block wastes memory.
        for block in np.array_split(fresh, len(fresh) if len(fresh) <= 3 else -(-len(fresh) // 6)):
            block = orthonormal(precondition(block), self.rows[: self.size], project)
            new, self.size = slice(self.size, self.size + len(block)), self.size + len(block)
            self.rows[new] = block
            self._reduced[new, : self.size] = apply(block) @ self.rows[: self.size].T
            self._reduced[: self.size, new] = self._reduced[new, : self.size].T
        self.values, columns = np.linalg.eigh(self._reduced[: self.size, : self.size])
        self.weights = columns.T
        return self.size > before

    def restart(self, kept: int, previous: Floats | None = None) -> None:
        """Shrink to the ``kept`` lowest Ritz vectors, which become the first rows.

        Keeping the weights of the ``previous`` iterates too preserves the search's momentum.
        """
        turn = self.weights[:kept]
        if previous is not None:
            momentum = np.pad(previous, ((0, 0), (0, self.size - previous.shape[1])))
            turn = np.linalg.qr(np.vstack([turn, momentum]).T)[0].T
        old, new = slice(self.size), slice(len(turn))
        # A strip at a time, so that no second copy of the basis is made.
        for first in range(0, self.rows.shape[1], _STRIP):
            strip = self.rows[:, first : first + _STRIP]
            strip[new] = turn @ strip[old]
        self._reduced[new, new] = turn @ self._reduced[old, old] @ turn.T
        self.size, self.weights = len(turn), self.weights @ turn.T

    def released(self) -> Eigenpairs:
        """Return the Ritz pairs that a plain ``restart`` left, and free the other rows."""
        self.rows.resize((self.size, self.rows.shape[1]), refcheck=False)
        return Eigenpairs(self.values[: self.size], self.rows)


def lowest_eigenpairs(
    apply: RowMap,
    precondition: RowMap,
    start: Floats,
    *,
    wanted: int,
    norm: float,
    iterations: int,
    tight: float = TIGHT,
    loose: float = LOOSE,
    project: RowMap = lambda rows: rows,
    known: Subspace | None = None,
    singly: bool = False,
) -> Eigenpairs:
    """Return the ``wanted`` lowest eigenpairs within the range of ``project``, then rougher ones.

    The lowest is found to the relative residual ``tight``, and the other wanted ones to ``loose``
    or well enough to tell them from it. ``norm`` bounds the operator that ``apply`` applies.
    The search begins in the span of ``known`` and the rows of ``start``.

    With an exact inverse as the preconditioner, the correction of one pair helps the others
    almost as much, so it pays to correct them ``singly``. That needs ``known`` to hold every copy
    of a repeated value: from noise alone, it may converge on fewer.
    """
    watched, kept = wanted + SPARE, wanted + SPARE + _ROUGH
    room = kept + _ROOM + (0 if singly else 2 * wanted)
    capacity = max(room, len(start) + (len(known.rows) if known else 0))
    basis = _Basis(capacity, start.shape[1], known)
    basis.extend(start, apply, project, lambda rows: rows)

    def unconverged(pairs: Indices, vectors: Floats) -> tuple[Indices, Floats]:
        """Return those of the Ritz pairs whose residuals are too long, and these residuals."""
        residuals = apply(vectors)
        residuals -= basis.values[pairs, None] * vectors
        tolerances = _tolerances(basis.values, wanted, tight, loose)[pairs] + ROUNDING * norm
        fine = _lengths(residuals) <= tolerances
        return (pairs[~fine], residuals[~fine]) if fine.any() else (pairs, residuals)

    def correct(residuals: Floats) -> Floats:
        return precondition(project(residuals))

    # These three pairs take longest, and the others mostly converge on the way.
    waiting = np.array([0, watched - 1, wanted - 1]) if singly else np.arange(wanted)
    previous, corrections = None, iterations * (wanted if singly else 1)
    while True:
        checkpoint()
        if not len(waiting := waiting[waiting < basis.size]):
            # Work on one pair can move the others, so all are checked together at the end.
            basis.restart(kept)
            pairs = np.arange(min(watched, basis.size))[::-1]
            groups = pairs[:, None] if start.shape[1] > _STRIP else pairs[None]
            waiting = np.concatenate([unconverged(some, basis.rows[some])[0] for some in groups])
            if not len(waiting):
                return basis.released()
            previous = None
        in_hand, later = (waiting[:1], waiting[1:]) if singly else (waiting, waiting[:0])
        in_hand, residuals = unconverged(in_hand, basis.weights[in_hand] @ basis.rows[: basis.size])
        waiting = np.concatenate([in_hand, later])
        if not len(in_hand):
            continue
        if basis.size + len(in_hand) > capacity:
            basis.restart(kept, previous)
        previous, corrections = basis.weights[in_hand], corrections - 1
        if corrections < 0 or not basis.extend(residuals, apply, project, correct):
            basis.restart(watched)
            raise OutOfIterations(basis.released())


def _tolerances(values: Floats, wanted: int, tight: float, loose: float) -> Floats:
    """Return the longest residual allowed for each of the ascending Ritz ``values``."""
    gaps, sizes = values - values[0], abs(values)
    tolerances = np.minimum(np.maximum(0.1 * gaps, tight * sizes), loose * sizes)
    # A spare vector need only show that it is not hiding a value below the lowest.
    tolerances[wanted:] = np.maximum(0.5 * gaps, 1e-3 * sizes)[wanted:]
    return np.asarray(tolerances)


def _lengths(rows: Floats) -> Floats:
    return np.asarray(np.sqrt(np.vecdot(rows, rows)))


def orthonormal(rows: Floats, basis: Floats, project: RowMap) -> Floats:
    """Return orthonormal rows that span what ``rows`` add to the orthonormal ``basis``."""
    for again in (False, True):
        before = _lengths(rows) + 1e-150
        # Projecting last keeps the basis from passing on, and amplifying, what rounding left in it.
        rows = project(rows - (rows @ basis.T) @ basis)
        gram = rows @ rows.T
        # Unit rows that vanish in the second pass were nothing but rounding.
        lengths = before if again else np.sqrt(gram.diagonal()) + 1e-150
        spread, directions = np.linalg.eigh(gram / np.outer(lengths, lengths))
        independent = spread > 1e-12
        rows = (directions[:, independent].T / lengths / np.sqrt(spread[independent, None])) @ rows
        # A second pass is needed only to remove the rounding that heavy cancellation leaves.
        if spread.min(initial=1) * (lengths / before).min(initial=1) > 0.1:
            break
    return rows
