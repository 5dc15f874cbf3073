"""Re(μ) of a directed network, and the eigenvectors that belong to it."""

from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from ...errors import Remedy, SolverError
from ...networks.links import Links
from ...networks.network import Network
from ...support.arrays import Complexes, Floats, Sparse
from ..components import StrongComponents
from ..factoring import factor, fills_in
from ..undirected.spectrum import DENSE_LIMIT, DENSE_NODES, probe
from .arnoldi import leftmost_pairs, low_eigenvalues, nearest_zero
from .balancing import balance
from .cayley import NotConverged
from .clusters import Leftmost, leftmost

# Up to this size a dense solve takes a second or two, less than a struggle with ARPACK.
_QUICK_DENSE = 1500
# Up to this size a dense solve is quicker than any shortcut.
_ROUGH_NODES = 80


class Eigenvectors(NamedTuple):
    """y and x with yᴴQ = μyᴴ, Qx = μx and yᴴx = 1."""

    left: Complexes
    right: Complexes


class DirectedSpectrum:
    """The eigenvalues of Q but for one zero, computed when first asked for."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._scale = float(network.degrees.max()) or 1.0
        self._is_original = True

    def after(self, network: Network) -> "DirectedSpectrum":
        """The spectrum of ``network``, which is ours with more links."""
        following = DirectedSpectrum(network)
        following._is_original = False
        if len(self.parts.sizes) == 1:
            following.parts = self.parts
        return following

    @cached_property
    def parts(self) -> StrongComponents:
        return StrongComponents.of(self.network.adjacency)

    @property
    def connected(self) -> bool:
        """Whether some node reaches all others."""
        return self.parts.root_count == 1

    def eigenvalues(self, count: int = 4) -> Complexes:
        """Ascending by real part: all of a small network, ``count`` or more of a large one.

        Q is block triangular over the strong components, and solving each block alone avoids the
        defective eigenvalues that a chain of like blocks would make.
        """
        parts, degrees, links = self.parts, self.network.degrees, self.network.links
        lone = (parts.sizes[parts.label] == 1) & ~parts.is_root[parts.label]
        found = [np.zeros(parts.root_count - 1, complex), degrees[lone] + 0j]
        for part, nodes, inner in parts.blocks(links):
            found.append(self._of_block(degrees[nodes], inner, bool(parts.is_root[part]), count))
        return np.sort(np.concatenate(found))

    @cached_property
    def slowest(self) -> Leftmost:
        if not self.connected:
            return Leftmost(0j, self.parts.root_count - 1)
        return leftmost(self.eigenvalues(), self._scale)

    @property
    def mu(self) -> float:
        return self.slowest.value.real

    @cached_property
    def rough_mu(self) -> float:
        """Re(μ) from the eigenvalues nearest zero alone: quick, and too high if μ is far out."""
        if _ROUGH_NODES < self.network.node_count <= _QUICK_DENSE and self.connected:
            with suppress(NotConverged):
                if (least := float(nearest_zero(self.network.laplacian, 2).real.min())) > 0:
                    return least
        return self.mu

    @property
    def multiplicity(self) -> int:
        return self.slowest.multiplicity

    @cached_property
    def eigenvectors(self) -> Eigenvectors | None:
        """None where μ is zero or defective, or its vectors cannot be found.

        Without a factor each costs as much as μ itself, which only the original network is worth.
        """
        mu, laplacian = self.slowest.value, self.network.laplacian
        unfactored = fills_in(laplacian)
        if not self.connected or (unfactored and not self._is_original):
            return None
        try:
            left, right = (_by_arnoldi if unfactored else _by_inverse_iteration)(laplacian, mu)
        except (NotConverged, RuntimeError):  # SuperLU's word for an exactly singular matrix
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

    def _of_block(self, degrees: Floats, links: Links, has_zero: bool, count: int) -> Complexes:
        size = len(degrees)
        links = balance(links, size)
        # A mid-sized block with many links has a factor so full that the dense solve is quicker.
        quick = size <= _QUICK_DENSE
        if size > max(DENSE_NODES, 4 * count) and not (quick and len(links) > 10 * size):
            block = csr_array(
                diags_array(degrees) - links.reversed().adjacency(size, directed=True)
            )
            with suppress(NotConverged):
                return low_eigenvalues(block, has_zero, count, persist=not quick)
        if size > DENSE_LIMIT:
            raise SolverError(
                f"No sparse solver could settle Re(μ) of {self.network.name}, and a dense one "
                f"takes at most {DENSE_LIMIT:,} nodes, not {size:,}. ",
                *(Remedy("directed", False), " to get μ."),
            )
        dense = np.diag(degrees)
        dense[links.targets, links.sources] = -links.weights
        values = np.linalg.eigvals(dense).astype(complex)
        return np.delete(values, np.argmin(abs(values))) if has_zero else values


def _by_inverse_iteration(laplacian: Sparse, mu: complex) -> Eigenvectors:
    """Projects one fixed vector on each eigenspace, which also settles a repeated μ."""
    shift = (mu if mu.imag else mu.real) * (1 - 1e-9)
    solver: Any = factor(laplacian, -shift, pivot=True)
    left = right = probe(laplacian.shape[0]).astype(type(shift))
    for _ in range(3):
        left, right = solver.solve(left, trans="H"), solver.solve(right)
        left, right = left / np.linalg.norm(left), right / np.linalg.norm(right)
    return Eigenvectors(left, right)


def _by_arnoldi(laplacian: Sparse, mu: complex) -> Eigenvectors:
    def vector(matrix: Sparse, value: complex) -> Complexes:
        values, vectors = leftmost_pairs(matrix)
        # Of a conjugate pair, only one may have come back.
        both = np.hstack([vectors, vectors.conj()])
        return both[:, np.argmin(abs(np.append(values, values.conj()) - value))]

    return Eigenvectors(vector(csr_array(laplacian.T), mu.conjugate()), vector(laplacian, mu))
