"""Re(μ) of a directed network, and the eigenvectors that belong to it."""

from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from ..arrays import Complexes, Floats, Sparse
from ..errors import SolverError
from ..network import Network
from .arnoldi import Unsettled, leftmost_pairs, low_eigenvalues
from .clusters import Leftmost, leftmost
from .factoring import factor, fills_in
from .parts import Parts
from .undirected import DENSE_LIMIT, DENSE_NODES, probe


class Eigenvectors(NamedTuple):
    """y and x with yᴴQ = μyᴴ, Qx = μx and yᴴx = 1."""

    left: Complexes
    right: Complexes


class DirectedSpectrum:
    """The eigenvalues of Q but for one zero, computed when first asked for."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._scale = float(network.degrees.max()) or 1.0

    def after(self, network: Network) -> "DirectedSpectrum":
        """The spectrum of ``network``, which is ours with more links."""
        following = DirectedSpectrum(network)
        if len(self.parts.sizes) == 1:
            following.parts = self.parts
        return following

    @cached_property
    def parts(self) -> Parts:
        return Parts.of(self.network.adjacency)

    @property
    def connected(self) -> bool:
        """Whether some node reaches all others."""
        return self.parts.root_count == 1

    def eigenvalues(self, count: int = 4) -> Complexes:
        """Ascending by real part: all of a small network, ``count`` or more of a large one.

        Q is block triangular over the strong components, and solving each block alone avoids the
        defective eigenvalues that a chain of like blocks would make.
        """
        parts = self.parts
        if len(parts.sizes) == 1 and self.network.node_count <= DENSE_NODES:
            return np.sort(_all_eigenvalues(self.network.dense_laplacian(), has_zero=True))
        lone = (parts.sizes[parts.label] == 1) & ~parts.is_root[parts.label]
        found = [np.zeros(parts.root_count - 1, complex), self.network.degrees[lone] + 0j]
        order, ends = np.argsort(parts.label, kind="stable"), np.cumsum(parts.sizes)
        laplacian = csr_array(self.network.laplacian[order][:, order])
        for part in np.flatnonzero(parts.sizes > 1):
            span = slice(ends[part] - parts.sizes[part], ends[part])
            found.append(self._of_block(laplacian[span, span], bool(parts.is_root[part]), count))
        return np.sort(np.concatenate(found))

    @cached_property
    def slowest(self) -> Leftmost:
        if not self.connected:
            return Leftmost(0j, self.parts.root_count - 1)
        return leftmost(self.eigenvalues(), self._scale)

    @property
    def mu(self) -> float:
        return self.slowest.value.real

    @property
    def multiplicity(self) -> int:
        return self.slowest.multiplicity

    @cached_property
    def eigenvectors(self) -> Eigenvectors | None:
        """None where μ is zero or defective, or its vectors cannot be found."""
        if not self.connected:
            return None
        mu, laplacian = self.slowest.value, self.network.laplacian
        try:
            left, right = (_by_arnoldi if fills_in(laplacian) else _by_inverse_iteration)(
                laplacian, mu
            )
        except (Unsettled, RuntimeError):  # SuperLU's word for an exactly singular matrix
            return None
        overlap = np.vdot(left, right)
        residual = np.linalg.norm(
            [laplacian @ right - mu * right, laplacian.T @ left - mu.conjugate() * left]
        )
        # The two vectors of a defective eigenvalue are orthogonal.
        if (
            abs(overlap) < (1e-6 if self.multiplicity > 1 else 1e-11)
            or residual > 1e-6 * self._scale
        ):
            return None
        return Eigenvectors(left, right / overlap)

    def _of_block(self, block: Sparse, has_zero: bool, count: int) -> Complexes:
        size = block.shape[0]
        if size > max(DENSE_NODES, 4 * count):
            with suppress(Unsettled):
                return low_eigenvalues(block, has_zero, count)
        if size > DENSE_LIMIT:
            raise SolverError(
                f"No sparse solver could settle Re(μ) of {self.network.name}, and a dense one "
                f"takes at most {DENSE_LIMIT:,} nodes, not {size:,}. --undirected gives μ."
            )
        return _all_eigenvalues(block.toarray(), has_zero)


def _all_eigenvalues(block: Floats, has_zero: bool) -> Complexes:
    values = np.linalg.eigvals(block).astype(complex)
    return np.delete(values, np.argmin(abs(values))) if has_zero else values


def _by_inverse_iteration(laplacian: Sparse, mu: complex) -> Eigenvectors:
    """Projects one fixed vector on each eigenspace, which also settles a repeated μ."""
    shift = (mu if mu.imag else mu.real) * (1 - 1e-9)
    solver = factor(laplacian, -shift, pivot=True)
    left = right = probe(laplacian.shape[0]).astype(type(shift))
    for _ in range(3):
        left, right = solver.solve(left, trans="H"), solver.solve(right)
        left, right = left / np.linalg.norm(left), right / np.linalg.norm(right)
    return Eigenvectors(left, right)


def _by_arnoldi(laplacian: Sparse, mu: complex) -> Eigenvectors:
    def vector(matrix: Sparse, value: complex) -> Complexes:
        values, vectors = leftmost_pairs(matrix, 4)
        return vectors[:, np.argmin(abs(values - value))]

    return Eigenvectors(vector(csr_array(laplacian.T), mu.conjugate()), vector(laplacian, mu))
