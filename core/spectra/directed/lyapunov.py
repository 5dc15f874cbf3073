"""The energy of a directed network's slow modes, and how each link changes it."""

import numpy as np
from scipy.linalg import helmert

from ...errors import SolverError
from ...networks.network import Network
from ...support.arrays import Floats
from ...support.monitor import checkpoint


def energy_gradient(network: Network, shift: float) -> Floats:
    """G such that a link i → j lowers tr P at the rate G_jj − G_ji, for a shift below Re(μ).

    With U spanning the complement of the ones vector and B = UᵀQU − sI, the Gramians solve
    BP + PBᵀ = I and BᵀL + LB = I, and G = ULPUᵀ.
    """
    basis = helmert(network.node_count)
    reduced = basis @ (network.dense_laplacian() @ basis.T) - shift * np.eye(len(basis))
    rate = np.sqrt(abs(shift) * (float(network.degrees.max()) or abs(shift)))
    reachable, observable = _gramians(reduced, rate)
    return np.asarray(basis.T @ observable @ reachable @ basis)


def _gramians(matrix: Floats, rate: float) -> tuple[Floats, Floats]:
    """Both Lyapunov equations by Smith's doubling, which needs only matrix products.

    ``rate`` should lie between the slowest and the fastest mode; it affects the speed alone.
    """
    identity = np.eye(len(matrix))
    inverse = np.linalg.inv(matrix + rate * identity)
    power = identity - 2 * rate * inverse
    reachable, observable = 2 * rate * inverse @ inverse.T, 2 * rate * inverse.T @ inverse
    for _ in range(60):
        checkpoint()
        reachable += power @ reachable @ power.T
        observable += power.T @ observable @ power
        power = power @ power
        # What the sums still lack is of the order of this norm squared.
        if np.linalg.norm(power) < 1e-5:
            return reachable, observable
    raise SolverError("The energy of the slow modes did not converge; use lower-bound.")
