"""The Laplacian as a small dense matrix that tells what links among some nodes would do.

A small network is taken whole. A large one is projected on its slowest modes and on the response
(Q − sI)⁻¹e_i of each working node i. At the shift s, the projection has the same M and M² at those
nodes as the network itself, whichever links join them. So it tells exactly whether μ is above s,
and it gives a μ near s closely, and never too low.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.linalg import eigh

from ...networks.links import Links
from ...networks.network import Network
from ...spectra.factoring import fills_in
from ...spectra.undirected.elimination import Elimination
from ...support.arrays import Floats, Indices
from ...support.monitor import checkpoint
from .swap_energy import SwapEnergy

# Long arrays are gone through in slices of about this many numbers.
_SLICE = 400_000
# Where a factor would fill in, each response gets this many steps of conjugate gradients.
_ITERATIONS = 3


@dataclass(frozen=True, eq=False)
class WorkingSet:
    """Q in an orthonormal basis without the ones vector, and the basis's ``rows`` at some nodes.

    ``rows`` is None where the basis is the nodes themselves. Links refer to a node by its row.
    A μ below ``noise`` counts as zero.
    """

    matrix: Floats
    rows: Floats | None = None
    noise: float = 0.0

    @classmethod
    def whole(cls, network: Network, most_added: float) -> "WorkingSet":
        """Take every node, for links that weigh at most ``most_added`` together."""
        # Adding a multiple of J lifts the ones vector above any μ that the links could reach.
        lift = 3 * (network.degrees.max() + most_added) / network.node_count
        return cls(network.dense_laplacian() + lift)

    @classmethod
    def projected(
        cls, network: Network, links: Links, nodes: Indices, modes: Floats, shift: float
    ) -> "WorkingSet":
        """Take ``nodes`` of a network that has ``links``, and return the model without those.

        ``modes`` are the network's slowest eigenvectors as rows, and ``shift`` is below its μ.
        ``nodes`` ascend, and hold the ends of ``links``.
        """
        basis, own = _basis(network, nodes, modes, shift), network.links
        mass = _gram(lambda part: basis[part], len(basis), basis.shape[1])

        def stretches(some: Links) -> Floats:
            gaps = basis.take(some.sources, axis=0) - basis.take(some.targets, axis=0)
            return np.asarray(gaps * np.sqrt(some.weights)[:, None])

        # Summed link by link, xᵀQx keeps its digits even where it is tiny beside the weights.
        stiffness = _gram(lambda part: stretches(own.take(part)), len(own), basis.shape[1])
        stiffness += abs(shift) * mass
        # The responses may depend on each other and on the modes, as those of twins do.
        stiffness.flat[:: len(mass) + 1] += 1e-10 * (stiffness.diagonal() + abs(shift))
        inverses, mixes = eigh(mass, stiffness)
        # No eigenvalue of Q passes 2·d_max, so anything faster is left over from the dependence.
        real = inverses > 1e-3 / network.degrees.max()
        mixes = mixes[:, real] / np.sqrt(inverses[real])
        taken = stretches(links) @ mixes
        matrix = np.diag(1 / inverses[real] - abs(shift)) - taken.T @ taken
        return cls(matrix, basis[nodes] @ mixes, 1e-6 * abs(shift))

    def mu(self, links: Links) -> float:
        """Return μ once ``links`` are added."""
        values = np.linalg.eigvalsh(self._shifted(links, 0.0))
        return float(values[0]) if values[0] > self.noise + 1e-14 * values[-1] else 0.0

    def energy(self, links: Links, shift: float) -> SwapEnergy:
        """Return M and M² at the nodes once ``links`` are added, for a shift below that μ."""
        inverse = np.linalg.inv(self._shifted(links, shift))
        inverse = (inverse + inverse.T) / 2
        if self.rows is None:
            return SwapEnergy(inverse, inverse @ inverse, float(inverse.trace()))
        responses = self.rows @ inverse
        block = responses @ self.rows.T
        return SwapEnergy((block + block.T) / 2, responses @ responses.T, float(inverse.trace()))

    def _shifted(self, links: Links, shift: float) -> Floats:
        if self.rows is None:
            matrix = self.matrix + links.dense_laplacian(len(self.matrix))
        else:
            gaps = self.rows[links.sources] - self.rows[links.targets]
            matrix = self.matrix + gaps.T * links.weights @ gaps
        matrix.flat[:: len(matrix) + 1] -= shift
        return matrix


def _basis(network: Network, nodes: Indices, modes: Floats, shift: float) -> Floats:
    """Return the modes, and what each node's response adds to them, as columns.

    They are rounded to single precision, which halves the memory. Any vectors at all give a valid
    projection, and an error in them counts only by its square.
    """
    size = network.node_count
    known = np.vstack([modes, np.full(size, size**-0.5)])

    def deflated(columns: Floats) -> Floats:
        return np.asarray(columns - known.T @ (known @ columns))

    if fills_in(network.adjacency):
        solve = _iterative(network, shift, deflated)
    else:
        solve = Elimination(network.adjacency, np.full(size, -shift), exact=True).solve
    basis = np.empty((size, len(modes) + len(nodes)), dtype=np.float32)
    basis[:, : len(modes)], width = modes.T, max(8, _SLICE // size)
    for start in range(0, len(nodes), width):
        checkpoint()
        some = nodes[start : start + width]
        pushes = np.full((size, len(some)), -1 / size)
        pushes[some, np.arange(len(some))] += 1
        responses = solve(pushes)
        responses /= np.sqrt(np.einsum("ij,ij->j", responses, responses)) + 1e-150
        basis[:, len(modes) + start :][:, : len(some)] = deflated(responses)
    return basis


def _iterative(
    network: Network, shift: float, deflated: Callable[[Floats], Floats]
) -> Callable[[Floats], Floats]:
    """Return a rough (Q − sI)⁻¹ on what ``deflated`` leaves of a column, by conjugate gradients."""
    rough = Elimination(network.adjacency, np.full(network.node_count, 0.1 * abs(shift)), False)

    def solve(pushes: Floats) -> Floats:
        residuals = deflated(pushes)
        solved, directions, before = np.zeros_like(residuals), 0.0, np.inf
        for _ in range(_ITERATIONS):
            checkpoint()
            steps = deflated(rough.solve(residuals))
            size = np.einsum("ij,ij->j", residuals, steps) + 1e-150
            directions, before = steps + size / before * directions, size
            images = network.laplacian @ directions - shift * directions
            lengths = size / (np.einsum("ij,ij->j", directions, images) + 1e-150)
            solved += lengths * directions
            residuals -= lengths * images
        return solved

    return solve


def _gram(rows: Callable[[slice], Floats], count: int, width: int) -> Floats:
    """Return XᵀX in double precision, where ``rows`` gives a slice of the ``count`` rows of X."""
    gram, step = np.zeros((width, width)), _SLICE // width
    for start in range(0, count, step):
        checkpoint()
        some = np.asarray(rows(slice(start, start + step)), dtype=float)
        gram += some.T @ some
    return gram
