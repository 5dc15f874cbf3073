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
from ..factoring import LARGEST_FILLED, factor, fills_in, is_well_connected
from ..strong_components import StrongComponents
from ..undirected.spectrum import DENSE_LIMIT, DENSE_NODES, probe
from .arnoldi import low_eigenvalues, pairs_near
from .balancing import balance
from .davidson import both_sides
from .eigenvalues import Leftmost, NotConverged, Pairs, leftmost

# How many slow modes are followed on a large network.
MODES = 8
# Up to this size any factor is cheap, so the solvers that can prove μ leftmost come first.
QUICK_FACTOR = 1000
# Up to this size a dense solve takes a second or two, less than a struggle with ARPACK.
QUICK_DENSE = 1500
# Up to this size a dense solve is quicker than any shortcut.
_ROUGH_NODES = 80


class Eigenvectors(NamedTuple):
    """The left and right eigenvectors of μ: y and x with yᴴQ = μyᴴ, Qx = μx and yᴴx = 1."""

    left: Complexes
    right: Complexes


class DirectedSpectrum:
    """The eigenvalues of Q but for one zero, computed when first asked for."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._scale = float(network.degrees.max()) or 1.0
        self._start: tuple[Pairs, Pairs] | None = None
        self._rough = False

    def after(
        self, network: Network, like: "DirectedSpectrum | None" = None, rough: bool | None = None
    ) -> "DirectedSpectrum":
        """Return the spectrum of ``network``, which is ours with more links.

        Its solver starts from the slow modes of ``like``, or else from ours. A ``rough`` spectrum
        of a well-connected network has two or three digits, and so have those that follow it.
        """
        following, like = DirectedSpectrum(network), like or self
        following._start = vars(like).get("unfactored") or like._start
        following._rough = self._rough if rough is None else rough
        if len(self.parts.sizes) == 1:
            following.parts, following.well_connected = self.parts, self.well_connected
        return following

    @cached_property
    def parts(self) -> StrongComponents:
        return StrongComponents.of(self.network.adjacency)

    @cached_property
    def well_connected(self) -> bool:
        """Whether the solver that needs no factor comes first."""
        return self.network.node_count > QUICK_FACTOR and is_well_connected(self.network.laplacian)

    @property
    def connected(self) -> bool:
        """Whether some node reaches all others."""
        return self.parts.root_count == 1

    def eigenvalues(self, count: int = 4) -> Complexes:
        """Return the eigenvalues by rising real part: all if few, or else ``count`` or more.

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
        """μ as a complex number, with its multiplicity."""
        if not self.connected:
            return Leftmost(0j, self.parts.root_count - 1)
        if len(self.parts.sizes) == 1 and self.unfactored:
            return leftmost(self.unfactored[0].with_conjugates().values, self._scale)
        return leftmost(self.eigenvalues(), self._scale)

    @cached_property
    def unfactored(self) -> tuple[Pairs, Pairs] | None:
        """The slow pairs of Q and of Qᵀ, if the network suits the solver that needs no factor."""
        if self.well_connected:
            with suppress(NotConverged):
                return both_sides(
                    self.network.laplacian, True, MODES, 0.03, self._start, self._rough
                )
        return None

    @property
    def mu(self) -> float:
        return self.slowest.value.real

    @property
    def checked_mu(self) -> float:
        """Re(μ) to full accuracy, even if this spectrum is rough."""
        inexact = self._rough and self.well_connected
        return (self.after(self.network, rough=False) if inexact else self).mu

    @cached_property
    def rough_mu(self) -> float:
        """Re(μ) from the eigenvalues nearest zero alone: quick, and too high if μ is far out."""
        size, shift = self.network.node_count, 1e-5 * self._scale
        if size > _ROUGH_NODES and self.connected and not self.well_connected:
            with suppress(NotConverged):
                near = pairs_near(-shift, factor(self.network.laplacian, shift).solve, size, 2)
                if (least := float(near.values.real.min())) > 0:
                    return least
        return self.mu

    @property
    def multiplicity(self) -> int:
        size, found = self.network.node_count, self.slowest.multiplicity
        # Where a sparse solver finds several copies, it may have missed more.
        if found > 2 and self.connected and DENSE_NODES < size <= DENSE_LIMIT:
            return leftmost(self.eigenvalues(size), self._scale).multiplicity
        return found

    @cached_property
    def eigenvectors(self) -> Eigenvectors | None:
        """The eigenvectors of μ; None where μ is zero or defective, or they cannot be found."""
        mu, laplacian = self.slowest.value, self.network.laplacian
        pairs = self.unfactored if self.connected else None
        if not self.connected or (not pairs and self.well_connected and fills_in(laplacian)):
            return None
        try:
            left, right = _among(*pairs, laplacian) if pairs else _by_inversion(laplacian, mu)
        except RuntimeError:  # SuperLU's word for an exactly singular matrix
            return None
        overlap = np.vdot(left, right)
        residual = np.linalg.norm(
            [laplacian @ right - mu * right, laplacian.T @ left - mu.conjugate() * left]
        )
        # The two vectors of a defective eigenvalue are orthogonal.
        least = 1e-6 if self.slowest.multiplicity > 1 else 1e-11
        if not (abs(overlap) > least and residual < 1e-6 * self._scale):
            return None
        return Eigenvectors(left, right / overlap)

    def _of_block(self, degrees: Floats, links: Links, has_zero: bool, count: int) -> Complexes:
        """Return low eigenvalues of one strong component, from the first solver that converges."""
        size, quick = len(degrees), len(degrees) <= QUICK_DENSE
        may_fill = size > QUICK_FACTOR and (self.well_connected or len(self.parts.sizes) > 1)
        block = _block(degrees, links) if may_fill else None
        if block is not None and size > 12 * count and is_well_connected(block):
            with suppress(NotConverged):
                return both_sides(block, has_zero, count, 1e-4, None)[0].with_conjugates().values
        if block is None or size <= LARGEST_FILLED or not fills_in(block):
            links = balance(links, size)
            # With many links, a mid-sized factor is so full that the dense solve is quicker.
            if size > max(DENSE_NODES, 4 * count) and not (quick and len(links) > 10 * size):
                with suppress(NotConverged):
                    return low_eigenvalues(_block(degrees, links), has_zero, count, not quick)
        if size > DENSE_LIMIT:
            raise SolverError(
                f"No sparse solver converged on Re(μ) of {self.network.name}, and a dense one "
                f"takes at most {DENSE_LIMIT:,} nodes, not {size:,}. ",
                *(Remedy("directed", False), " to get μ."),
            )
        dense = np.diag(degrees)
        dense[links.targets, links.sources] = -links.weights
        values = np.linalg.eigvals(dense).astype(complex)
        return np.delete(values, np.argmin(abs(values))) if has_zero else values


@np.errstate(all="ignore")  # a highly defective μ overflows, and fails the checks
def _by_inversion(laplacian: Sparse, mu: complex) -> Eigenvectors:
    """Return unit left and right eigenvectors of ``mu``, by inverse iteration.

    That projects one fixed vector on each eigenspace, so it also suits a repeated μ.
    """
    shift = (mu if mu.imag else mu.real) * (1 - 1e-9)
    solver: Any = factor(laplacian, -shift, pivot=True)
    left = right = probe(laplacian.shape[0]).astype(type(shift))
    for _ in range(3):
        left, right = solver.solve(left, trans="H"), solver.solve(right)
        left, right = left / np.linalg.norm(left), right / np.linalg.norm(right)
    return Eigenvectors(left, right)


def _among(right: Pairs, left: Pairs, laplacian: Sparse) -> Eigenvectors:
    """Return unit left and right eigenvectors of μ from the pairs that Davidson's method found.

    The right one gets its mean back, and the left one is its projection on μ's left vectors.
    """
    mu, x = right.values[0], right.vectors[0]
    copies = left.vectors[abs(left.values - mu) < 1e-6 * mu.real].conj()
    y = np.linalg.lstsq(copies.T, x)[0] @ copies
    x = x + (laplacian @ x).mean() / mu
    return Eigenvectors(y / (np.linalg.norm(y) or 1.0), x / np.linalg.norm(x))


def _block(degrees: Floats, links: Links) -> Sparse:
    """Return the diagonal block of Q for one strong component, from its degrees and own links."""
    return csr_array(diags_array(degrees) - links.reversed().adjacency(len(degrees), directed=True))
