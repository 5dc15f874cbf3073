"""The paper's lemmas and theorems, each as the formula that it prints."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import expm
from scipy.sparse import csr_array

from ..networks.network import Network
from ..spectra.directed.hermitian import principal_pair
from ..support.arrays import Floats, Sparse


def lemma2_delta(theta: float, change: Sparse, links: int, weighted: bool) -> float:
    """δ = 1 − θ(K + 1), so that δ·zᵀΔQz ≤ E(ΔQ) ≤ zᵀΔQz.

    K + 1 bounds λ_max(ΔQ) only for links of weight 1; with weights λ_max itself is used.
    """
    touched = np.flatnonzero(change.diagonal())
    if not weighted or not len(touched):
        return 1 - theta * (links + 1)
    block = csr_array(change[touched][:, touched]).toarray()
    return 1 - theta * float(np.linalg.eigvalsh(block)[-1])


def theorem1_most_links(theta: float) -> int:
    """The largest K with δ > 0 and (1 − δ)/(1 + δ) ≤ 1/K. The latter says θ(K + 1)² ≤ 2."""
    links = int(np.sqrt(2 / theta)) - 1
    return links if links > 0 and theta * (links + 1) < 1 else 0


def theorem1_constant(delta: float, links: int) -> float:
    """The share of the best E that adding K links greedily by E is promised."""
    shortfall = delta ** (2 * links) * (1 - 1 / links) ** links
    return (1 - shortfall) / (1 + links * (1 - delta**2) / delta**2)


def second_order_gain(values: Floats, vectors: Floats, change: Sparse) -> float:
    """zᵀΔQz + Σ (x_kᵀΔQz)² / (μ − λ_k), from all pairs after zero; ``vectors`` are rows."""
    couplings = vectors @ (change @ vectors[0])
    return float(couplings[0] + (couplings[1:] ** 2 / (values[0] - values[1:])).sum())


def bendixson_bound(network: Network, epsilon: float) -> float:
    """(1 − λ₁(H))/ε, below which Re(μ) never lies."""
    return (1 - principal_pair(network, epsilon)[0]) / epsilon


class Exponential(NamedTuple):
    """Lemma 4's R = e^(I − αQ) − eJ/N: ``flow`` is its first term, ``radius`` its max |λ|."""

    alpha: float
    flow: Floats
    radius: float
    # κ(Z) in the 1-norm, for the eigenvectors Z of R; huge or infinite where R is defective.
    condition: float

    @classmethod
    def of(cls, network: Network) -> "Exponential":
        size, alpha = network.node_count, 0.99 / (float(network.degrees.max()) or 1.0)
        flow = expm(np.eye(size) - alpha * network.laplacian.toarray())
        values, vectors = np.linalg.eig(flow - np.e / size)
        return cls(alpha, flow, float(abs(values).max()), float(abs(np.linalg.cond(vectors, 1))))

    @property
    def lemma4_mu(self) -> float:
        """Re(μ) = (1 − log max|λ(R)|)/α."""
        return float(1 - np.log(self.radius)) / self.alpha

    def theorem3_denominator(self, change: Sparse) -> float:
        """max|λ(R)| − κ(Z)‖αΔQe^(I − αQ)‖₁."""
        size = float(np.linalg.norm(self.alpha * (change @ self.flow), 1))
        return self.radius - (self.condition * size if size else 0.0)

    def theorem3_bound(self, change: Sparse) -> float | None:
        """The theorem's ceiling on the change of Re(μ); None where it is not finite."""
        denominator = self.theorem3_denominator(change)
        return float(np.log(self.radius / denominator)) / self.alpha if denominator > 0 else None
