"""A filter that tells the eigenvalues left of a vertical line from those right of it.

The Cayley transform (λ − t − p)/(λ − t + p) has modulus above 1 exactly where Re λ < t. It damps
only the eigenvalues of about the size of p, so the filter is a product over poles of every size.
"""

from collections.abc import Callable
from typing import TypeAlias

from scipy.sparse import csr_array, diags_array, eye_array
from scipy.sparse.linalg import bicgstab

from ...support.arrays import Floats, Sparse
from ...support.monitor import checkpoint
from ..factoring import factor

Operator: TypeAlias = Callable[[Floats], Floats]

_POLE_RATIO = 16


class NotConverged(Exception):
    """An iteration gave no answer that passes the checks."""


def cayley_filter(matrix: Sparse, level: float, first_pole: float, factored: bool) -> Operator:
    """The filter for the line Re λ = ``level``, with poles from ``first_pole`` > ``level`` up."""
    poles = [first_pole]
    while poles[-1] * _POLE_RATIO < 2 * matrix.diagonal().max():
        poles.append(poles[-1] * _POLE_RATIO)
    solvers = []
    for pole in poles:
        checkpoint()
        shift = pole - level
        solvers.append(factor(matrix, shift).solve if factored else _iterative(matrix, shift))

    def apply(vector: Floats) -> Floats:
        for pole, solve in zip(poles, solvers, strict=True):
            vector = vector - 2 * pole * solve(vector)
        return vector

    return apply


def _iterative(matrix: Sparse, shift: float) -> Operator:
    """On a well-connected network the diagonal is preconditioner enough."""
    scale = 1 / (matrix.diagonal() + shift)
    scaled = csr_array(diags_array(scale) @ (matrix + shift * eye_array(len(scale))))

    def solve(vector: Floats) -> Floats:
        checkpoint()
        solution, failure = bicgstab(scaled, scale * vector, rtol=1e-12, maxiter=300)
        if failure:
            raise NotConverged
        return solution

    return solve
