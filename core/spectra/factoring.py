"""Sparse LU factors, and a forecast of whether one is affordable."""

from typing import Any

import numpy as np
from scipy.sparse import csc_array, diags_array
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import SuperLU, splu

from ..support.arrays import Sparse
from ..support.monitor import checkpoint

# A dense block this wide factors in about a second.
WIDEST_FRONT = 2500
_LARGEST_HUB = 2500
# As a last resort, a factor that fills in is tried up to this many nodes.
LARGEST_FILLED = 15_000


def factor(
    matrix: Sparse, shift: Any = 0.0, *, pivot: bool = False, ordered: bool = False
) -> "SuperLU[Any]":
    """Factor ``matrix`` + diag(``shift``). A dominant diagonal needs no pivoting.

    A matrix that is already ``ordered`` for elimination factors in half the time.
    """
    checkpoint()
    shifted = csc_array(matrix + diags_array(shift * np.ones(matrix.shape[0])))
    hub = max(np.diff(shifted.indptr).max(), np.bincount(shifted.indices).max(initial=0))
    return splu(
        shifted,
        # Minimum degree gives the sparsest factor, but takes minutes over one huge hub.
        permc_spec="NATURAL" if ordered else "COLAMD" if hub > _LARGEST_HUB else "MMD_AT_PLUS_A",
        diag_pivot_thresh=0.01 if pivot else 0.0,
        # These factors are so sparse that wide supernodes only add work.
        relax=1,
        panel_size=4,
        options={"SymmetricMode": True},
    )


def fills_in(matrix: Sparse, symmetric: bool = False) -> bool:
    """Whether a factor would be too dense to afford, as on a large well-connected network."""
    return matrix.shape[0] > WIDEST_FRONT and _widest_cut(matrix, symmetric) > WIDEST_FRONT


def is_well_connected(matrix: Sparse) -> bool:
    """Whether the cuts are wider than on any map, where they stay within a few times √N."""
    return _widest_cut(matrix) > min(WIDEST_FRONT, 6 * matrix.shape[0] ** 0.5)


def _widest_cut(matrix: Sparse, symmetric: bool = False) -> int:
    """Return the most branching nodes in any one level of a breadth-first search.

    A level cuts the network in two, and a factor is dense on its cuts. Leaves and chains do not
    count, since they are eliminated without fill.
    """
    pattern = abs(matrix) if symmetric else abs(matrix) + abs(matrix.T)
    neighbours = np.diff(pattern.indptr) - (pattern.diagonal() != 0)
    level = dijkstra(pattern, unweighted=True, indices=[int(neighbours.argmax())], min_only=True)
    branching = level[(neighbours > 2) & np.isfinite(level)]
    return int(np.bincount(branching.astype(int), minlength=1).max())


def count_below(matrix: Sparse, level: float) -> int:
    """Count the eigenvalues of a symmetric matrix below ``level``, by Sylvester's law."""
    return int((factor(matrix, -level).U.diagonal() < 0).sum())
