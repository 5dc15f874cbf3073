"""The energy of a directed network's slow modes, and how each link changes it."""

import numpy as np
from scipy.linalg import inv

from ...errors import Remedy, SolverError
from ...networks.network import Network
from ...support.arrays import Floats
from ...support.monitor import checkpoint


def energy_gradient(network: Network, shift: float, rough: bool = False) -> Floats:
    """Return G such that a link i → j lowers tr P at a rate proportional to G_jj − G_ji.

    With B = Q − sI on the complement of the ones vector, and a shift s below Re(μ), the Gramians
    solve BP + PBᵀ = I and BᵀL + LB = I, and G = LP. Smith's doubling finds both with matrix
    products alone, which is quicker than a Schur form. A ``rough`` G has about three digits.
    """
    laplacian, identity = network.dense_laplacian(), np.eye(network.node_count)
    fastest = float(network.degrees.max()) or abs(shift)
    # The doubling ends soonest with a pole midway between the slowest and the fastest mode.
    pole = np.sqrt(abs(shift) * fastest) / 2
    # The ones vector is given the pole as its rate, so it drops out at once.
    shifted = laplacian - laplacian.mean(axis=0) + (pole + shift) / len(identity) - shift * identity
    precision = np.float32 if rough and fastest < 1e4 * abs(shift) else np.float64
    inverse = inv((shifted / pole + identity).astype(precision), check_finite=False)
    power = identity.astype(precision) - 2 * inverse
    reachable, observable = inverse @ inverse.T, inverse.T @ inverse
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(60):
            checkpoint()
            reachable += power @ reachable @ power.T
            observable += power.T @ observable @ power
            # What the sums still lack is of the order of this norm to the fourth power.
            size = np.linalg.norm(power)
            if size < (0.3 if rough else 0.01):
                return np.asarray(observable @ reachable, dtype=float)
            if not np.isfinite(size):
                break
            power = power @ power
    raise SolverError(
        "The energy of the slow modes did not converge; ", Remedy("strategy", "lower-bound"), "."
    )
