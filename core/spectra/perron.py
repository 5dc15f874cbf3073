"""The largest eigenvalue of the adjacency matrix, and eigenvector centrality."""

from contextlib import suppress

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import ArpackError, eigs

from ..errors import SolverError
from ..networks.network import Network
from ..support.arrays import Floats, Sparse
from ..support.monitor import checkpoint
from .directed.balancing import balance
from .factoring import factor, fills_in
from .strong_components import StrongComponents


def largest_eigenvalue(network: Network) -> float:
    """Return λ₁ of the adjacency matrix."""
    if not network.directed:
        return _perron_pair(network.adjacency)[0]
    # Links between strong components lie on no cycle and add nothing to the spectrum.
    largest = 0.0
    for _, nodes, links in StrongComponents.of(network.adjacency).blocks(network.links):
        # Balancing needs a factor, and a well-connected block has no long way for a drift to build.
        if not fills_in(block := links.adjacency(len(nodes), True)):
            block = balance(links, len(nodes)).adjacency(len(nodes), True)
        largest = max(largest, _perron_pair(block)[0])
    return largest


def eigenvector_centrality(network: Network) -> Floats:
    """Return the unit principal eigenvector of an undirected network's adjacency matrix."""
    if not network.link_count:
        return np.full(network.node_count, network.node_count**-0.5)
    value, vector = _perron_pair(network.adjacency)
    # The smallest entries are the ones that count, and a solver leaves them as noise.
    # Power steps only add positive numbers, so they settle each entry to its own scale.
    for _ in range(300):
        checkpoint()
        previous, vector = vector, (network.adjacency @ vector / value + 0.2 * vector) / 1.2
        if np.allclose(vector, previous, rtol=1e-11, atol=0):
            break
    return vector


def _perron_pair(adjacency: Sparse) -> tuple[float, Floats]:
    """Return the largest eigenvalue of ``adjacency``, and its non-negative unit vector."""
    size = adjacency.shape[0]
    ones = np.ones(size)
    if np.ptp(sums := adjacency @ ones) == 0:
        return float(sums[0]), ones / np.sqrt(size)
    if size > 2:
        with suppress(ArpackError):
            values, vectors = eigs(adjacency, k=1, which="LR", v0=ones, maxiter=30, tol=1e-13)
            value, vector = float(values[0].real), abs(vectors[:, 0])
            if np.linalg.norm(adjacency @ vector - value * vector) <= 1e-9 * value:
                return value, vector
    return _by_noda_iteration(adjacency)


def _by_noda_iteration(adjacency: Sparse) -> tuple[float, Floats]:
    """Return the largest eigenvalue and its vector, by inverse iteration from above.

    This suits chains and lattices, whose top eigenvalues crowd. For any positive x, λ₁ is at most
    the largest (Ax)_i / x_i, and that is the next shift.
    """
    vector = np.ones(adjacency.shape[0])
    for _ in range(0 if fills_in(adjacency) else 100):
        checkpoint()
        image = adjacency @ vector
        value = float((image / vector).max())
        if np.linalg.norm(image - value * vector) <= 1e-11 * value:
            return value, vector
        vector = factor(csr_array(-adjacency), value * (1 + 1e-13)).solve(vector)
        vector = np.maximum(vector / np.linalg.norm(vector), 1e-200)
    raise SolverError("The largest eigenvalue of the adjacency matrix did not converge.")
