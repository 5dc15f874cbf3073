"""A network at one step of a run, with its spectrum computed on demand and kept."""

from functools import cached_property

import numpy as np

from ..errors import InputError
from ..networks.links import Link
from ..networks.network import Network
from ..support.arrays import Complexes, Floats
from .directed.hermitian import principal_pair
from .directed.spectrum import DirectedSpectrum
from .estimates import FiedlerMode
from .undirected.spectrum import UndirectedSpectrum


class State:
    """A network with its μ, z and θ, each solved for once and from the step before if possible.

    ``epsilon`` is the user's ε, or None for 0.99/d_max of the network as it stands.
    """

    def __init__(self, network: Network, epsilon: float | None = None) -> None:
        self.network = network
        self._fixed_epsilon = epsilon
        self._tried: dict[Link, State] = {}
        self._earlier_z: Floats | None = None

    def trying(self, link: Link) -> "State":
        """Return the state with ``link`` added, and keep it in case ``with_link`` takes it."""
        if link not in self._tried:
            self._tried[link] = self._following(link)
        return self._tried[link]

    def with_link(self, link: Link) -> "State":
        """Return the state with ``link`` added. This one stays valid, to branch from."""
        tried, self._tried = self._tried, {}
        return tried.get(link) or self._following(link)

    def _following(self, link: Link) -> "State":
        following = State(self.network.with_links([link]), self._fixed_epsilon)
        if self.network.directed:
            following.directed = self.directed.after(following.network)
            following._earlier_z = self.z if "_principal_pair" in vars(self) else None
        else:
            following.undirected = self.undirected.after(link, following.network)
        return following

    @cached_property
    def undirected(self) -> UndirectedSpectrum:
        return UndirectedSpectrum(self.network)

    @cached_property
    def directed(self) -> DirectedSpectrum:
        return DirectedSpectrum(self.network)

    @property
    def spectrum(self) -> UndirectedSpectrum | DirectedSpectrum:
        return self.directed if self.network.directed else self.undirected

    @property
    def mu(self) -> float:
        """μ, or Re(μ) if directed."""
        return self.spectrum.mu

    @property
    def multiplicity(self) -> int:
        return self.spectrum.multiplicity

    @property
    def epsilon(self) -> float:
        return self._fixed_epsilon or 0.99 / (float(self.network.degrees.max()) or 1.0)

    @cached_property
    def _principal_pair(self) -> tuple[float, Floats]:
        """λ₁ of R, or of H if directed, and its unit vector."""
        if self.network.directed:
            return principal_pair(self.network, self.epsilon, self._earlier_z)
        return 1 - self.epsilon * self.mu, self.undirected.z

    @property
    def z(self) -> Floats:
        """The unit principal eigenvector of R, or of H if directed."""
        return self._principal_pair[1]

    @property
    def theta(self) -> float | None:
        """θ = ε/λ₁ of R or H; undefined where λ₁ is not positive, as on a complete graph."""
        principal = self._principal_pair[0]
        return self.epsilon / principal if principal > 1e-12 else None

    @cached_property
    def mode(self) -> FiedlerMode:
        """What the perturbation estimates need to know of this network."""
        vectors = self.directed.eigenvectors if self.network.directed else (self.z, self.z)
        left, right = vectors or (None, None)
        return FiedlerMode(
            value=self.mu,
            vector=self.z,
            epsilon=self.epsilon,
            principal=self._principal_pair[0],
            theta=self.theta,
            left=left,
            right=right,
        )

    def lowest(self, count: int) -> Floats | Complexes:
        """Return the ``count`` eigenvalues from μ upwards; complex and by real part if directed.

        On a large directed network, those after μ may be the ones nearest zero.
        """
        if count < 1:
            raise InputError(f"The number of eigenvalues is {count}; it must be 1 or more.")
        if self.network.directed:
            return self.directed.eigenvalues(count)[:count]
        zeros = min(count, self.undirected.parts.root_count - 1)
        positive = self.undirected.lowest(count - zeros, loose=1e-4).values
        return np.concatenate([np.zeros(zeros), positive])
