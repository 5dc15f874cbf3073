"""The principal eigenpair of H = (R + Rᵀ)/2, with R = I − εQ − J/N, for a directed network."""

from functools import partial

import numpy as np
from scipy.sparse import csr_array

from ...errors import SolverError
from ...networks.links import laplacian_of
from ...networks.network import Network
from ...support.arrays import Floats, Sparse
from ..factoring import factor, fills_in, is_well_connected
from ..undirected.davidson import Eigenpairs, OutOfIterations, RowMap, lowest_eigenpairs
from ..undirected.elimination import Elimination
from ..undirected.spectrum import DENSE_LIMIT, DENSE_NODES, probe


def principal_pair(
    network: Network, epsilon: float, guess: Floats | None = None
) -> tuple[float, Floats]:
    """Return λ₁(H) and its unit vector z, starting from ``guess`` if there is one.

    They come from the low end of (I − H)/ε = (Q + Qᵀ)/2 + J/(εN).
    """
    found = _sparse(network, epsilon, guess) if network.node_count > DENSE_NODES else None
    if found is None:
        if network.node_count > DENSE_LIMIT:
            raise SolverError(f"The principal eigenvector of H did not converge on {network.name}.")
        laplacian = network.dense_laplacian()
        lift = 1 / (epsilon * network.node_count)
        values, columns = np.linalg.eigh((laplacian + laplacian.T) / 2 + lift)
        found = Eigenpairs(values, columns.T)
    eigenspace = found.vectors[found.values <= found.values[0] + 1e-11 / epsilon]
    z = (eigenspace @ probe(network.node_count)) @ eigenspace
    return float(1 - epsilon * found.values[0]), z / np.linalg.norm(z)


def _sparse(network: Network, epsilon: float, guess: Floats | None) -> Eigenpairs | None:
    """Return the lowest pairs of (I − H)/ε, or None if no sparse solver converges."""
    symmetric = csr_array((network.laplacian + network.laplacian.T) / 2)
    two_way = csr_array((network.adjacency + network.adjacency.T) / 2)
    norm = 2 * float(two_way.sum(axis=0).max()) or 1.0

    def apply(rows: Floats) -> Floats:
        return np.asarray((symmetric @ rows.T).T + rows.mean(axis=1, keepdims=True) / epsilon)

    search = partial(lowest_eigenpairs, apply, wanted=1, norm=norm)
    # The diagonal serves where in- and out-degrees differ widely, and shows the value's size.
    diagonal = network.degrees + network.degrees.mean() + 1e-6 * norm
    start = np.random.default_rng(0).standard_normal((2, network.node_count))
    start = start if guess is None else np.vstack([guess, start])
    well_connected = is_well_connected(two_way)
    try:
        return search(lambda rows: rows / diagonal, start, iterations=60 if well_connected else 5)
    except OutOfIterations as attempt:
        reached = attempt.reached

    # Otherwise the matrix is close to the Laplacian of the network made two-way. Where even that
    # is not enough, eigenvalues crowd, and only a shift just below the lowest tells them apart.
    affordable = not (well_connected and fills_in(two_way))
    for margin in (None, 1e-1, 1e-2, 1e-3, 1e-5, 1e-7):
        value = float(reached.values[0])
        ground = np.full(network.node_count, abs(value) + 1e-9 * norm)
        solve: RowMap
        if not affordable:
            solve = Elimination(two_way, ground, exact=False).solve
        elif margin is None:
            # A shift a little below the lowest value does better, if its pivots prove it below.
            shifted = factor(symmetric, 0.25 * ground - value)
            below = (shifted.U.diagonal() > 0).all()
            solve = (shifted if below else factor(laplacian_of(two_way), ground)).solve
        else:
            solve = _shifted_inverse(symmetric, epsilon, value - margin * ground[0])
        rows = np.vstack([reached.vectors, start, np.ones(network.node_count)])
        try:
            return search(partial(_solve_rows, solve), rows, iterations=100 if affordable else 200)
        except OutOfIterations as attempt:
            reached = attempt.reached
    return None


def _shifted_inverse(symmetric: Sparse, epsilon: float, shift: float) -> RowMap:
    """Return a solver for ``symmetric`` + J/(εN) − shift·I, with J carried by Sherman–Morrison."""
    size, solver = symmetric.shape[0], factor(symmetric, -shift, pivot=True)
    response = solver.solve(np.ones(size))
    share = response / (epsilon * size + response.sum())
    return lambda columns: solver.solve(columns) - np.outer(share, response @ columns)


def _solve_rows(solve_columns: RowMap, rows: Floats) -> Floats:
    return solve_columns(rows.T).T
