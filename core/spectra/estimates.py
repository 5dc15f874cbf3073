"""The paper's perturbation estimates of μ after links are added."""

from dataclasses import dataclass

import numpy as np

from ..support.arrays import Complexes, Floats, Sparse


@dataclass(frozen=True, eq=False, kw_only=True)
class FiedlerMode:
    """What the estimates need to know of a network.

    ``vector`` is z and ``principal`` its eigenvalue: λ₁(R) = 1 − εμ if undirected, λ₁(H) if
    directed. ``theta`` is ε over that. ``left`` and ``right`` are the eigenvectors y and x of μ
    with yᴴx = 1: both z if undirected, and None where a directed μ is defective or zero.
    """

    value: float
    vector: Floats
    epsilon: float
    principal: float
    theta: float | None
    left: Floats | Complexes | None
    right: Floats | Complexes | None


def one_term_estimate(mode: FiedlerMode, change: Sparse) -> float | None:
    """Estimate μ after the Laplacian grows by ``change``: μ + Re(yᴴΔQx).

    Undirected this is μ + zᵀΔQz, which the new μ never passes.
    """
    if mode.left is None or mode.right is None:
        return None
    return mode.value + float(np.vdot(mode.left, change @ mode.right).real)


def two_term_estimate(mode: FiedlerMode, change: Sparse) -> float | None:
    """Estimate μ after the Laplacian grows by ``change``: μ + zᵀSz − θ‖Sz‖², S = (ΔQ + ΔQᵀ)/2.

    Undirected, S is ΔQ and the gain is the paper's E(ΔQ); directed, it is Theorem 2's expression.
    """
    if mode.theta is None:
        return None
    pull = (change @ mode.vector + mode.vector @ change) / 2
    return float(mode.value + mode.vector @ pull - mode.theta * (pull @ pull))
