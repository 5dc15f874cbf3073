"""The principal eigenpair of H = (R + Rᵀ)/2, with R = I − εQ − J/N, for a directed network."""

from functools import partial

import numpy as np
from scipy.sparse import csr_array

from ..arrays import Floats
from ..errors import SolverError
from ..links import laplacian_of
from ..network import Network
from .davidson import Eigenpairs, NotConverged, RowMap, lowest_eigenpairs
from .elimination import RoughInverse
from .factoring import factor, fills_in
from .undirected import DENSE_LIMIT, DENSE_NODES, probe


def principal_pair(network: Network, epsilon: float) -> tuple[float, Floats]:
    """λ₁(H) and its unit vector z, from the low end of (I − H)/ε = (Q + Qᵀ)/2 + J/(εN)."""
    found = _sparse(network, epsilon) if network.node_count > DENSE_NODES else None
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


def _sparse(network: Network, epsilon: float) -> Eigenpairs | None:
    symmetric = csr_array(network.laplacian + network.laplacian.T) / 2
    two_way = csr_array((network.adjacency + network.adjacency.T) / 2)
    scale = float(two_way.sum(axis=0).max()) or 1.0

    def apply(rows: Floats) -> Floats:
        return np.asarray((symmetric @ rows.T).T + rows.mean(axis=1, keepdims=True) / epsilon)

    # The diagonal serves where in- and out-degrees differ widely, and shows the value's size.
    diagonal = network.degrees + network.degrees.mean() + 1e-6 * scale
    start = np.random.default_rng(0).standard_normal((2, network.node_count))
    try:
        return lowest_eigenpairs(
            apply, lambda rows: rows / diagonal, start, wanted=1, norm=2 * scale, iterations=60
        )
    except NotConverged as attempt:
        reached = attempt.reached

    # Otherwise the matrix is close to the Laplacian of the network made two-way.
    for _ in range(4):
        ground = np.full(network.node_count, abs(reached.values[0]) + 1e-9 * scale)
        solver = (
            RoughInverse(two_way, ground)
            if fills_in(two_way)
            else factor(laplacian_of(two_way), ground)
        )
        try:
            return lowest_eigenpairs(
                apply,
                partial(_solve_rows, solver.solve),
                np.vstack([reached.vectors, start, np.ones(network.node_count)]),
                wanted=1,
                norm=2 * scale,
                iterations=150,
            )
        except NotConverged as attempt:
            reached = attempt.reached
    return None


def _solve_rows(solve_columns: RowMap, rows: Floats) -> Floats:
    return solve_columns(rows.T).T
