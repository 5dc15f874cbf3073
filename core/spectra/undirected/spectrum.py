"""The low end of an undirected network's spectrum: dense when small, sparse when large."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ...errors import Remedy, SolverError
from ...networks.links import Link
from ...networks.network import Network
from ...support.arrays import Floats, Indices
from ..factoring import LARGEST_FILLED, count_below, fills_in
from ..strong_components import StrongComponents
from .davidson import LOOSE, Eigenpairs, NotConverged, lowest_eigenpairs
from .inverse import Inverse

# Up to the first size a dense solve is cheap; up to the second it is still bearable.
DENSE_NODES, DENSE_LIMIT = 400, 3000
# For μ alone, the sparse path is already the quicker from this size.
_QUICK_SPARSE = 260
# The sparse path follows this many copies of a repeated μ.
_MOST_COPIES = 16
_ITERATIONS = 400


def probe(size: int) -> Floats:
    """The fixed vector whose projection picks z out of an eigenspace."""
    return np.random.default_rng(0).standard_normal(size)


class UndirectedSpectrum:
    """Eigenpairs of Q orthogonal to the ones vector, each computed when first asked for."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._scale = float(network.degrees.max()) or 1.0
        self._inverse: Inverse | None = None
        self._start: Floats = np.empty((0, network.node_count))
        self._is_dense = network.node_count <= _QUICK_SPARSE
        self._found: Eigenpairs | None = None
        self._count, self._loose = 0, LOOSE

    def after(self, link: Link, network: Network) -> "UndirectedSpectrum":
        """The spectrum of ``network``, which is ours plus ``link``, with a head start."""
        following = UndirectedSpectrum(network)
        following._is_dense = self._is_dense
        if self.connected:
            following.parts = self.parts
        if self.connected and self._inverse:
            following._inverse = self._inverse.with_link(link)
            following._start = self._start
            # A strategy that wanted many pairs will want them again: one solve then serves all.
            following._count, following._loose = self._count, self._loose
            if following._inverse:
                # The new eigenvectors lie close to the span of the old and the link's response.
                following._start = np.vstack([self._start, following._inverse.corrections[-1]])
        return following

    @cached_property
    def parts(self) -> StrongComponents:
        return StrongComponents.of(self.network.adjacency)

    @property
    def connected(self) -> bool:
        return self.parts.root_count == 1

    @cached_property
    def complete(self) -> Eigenpairs:
        """All N − 1 pairs. Adding a multiple of J first lifts the ones vector out of the way."""
        self._is_dense = True  # whoever wants them now will want them at the next step
        lift = 3 * self._scale / self.network.node_count
        values, vectors = np.linalg.eigh(self.network.dense_laplacian() + lift)
        values[: self.parts.root_count - 1] = 0.0
        return Eigenpairs(values[:-1], np.ascontiguousarray(vectors.T[:-1]))

    def lowest(self, count: int, loose: float = LOOSE) -> Eigenpairs:
        """The ``count`` lowest pairs with a positive value, or as many as there are."""
        size, zeros = self.network.node_count, self.parts.root_count - 1
        count = min(count, size - 1 - zeros)
        dense = self._is_dense or 8 * (count + 4) > size - zeros
        if dense and size <= DENSE_LIMIT:
            return Eigenpairs(*(part[zeros : zeros + count] for part in self.complete))
        if self._found is None or count > self._count or loose < self._loose:
            if count > self._count:
                # Converged vectors would fill the new places, and hide further copies of a value.
                self._start = self._start[:0]
            self._count, self._loose = max(count, self._count), min(loose, self._loose)
            self._found = self._solve(self._count, self._loose)
        return Eigenpairs(*(part[:count] for part in self._found))

    def slow_subspace(self, count: int) -> Eigenpairs:
        """As ``lowest``, but beginning with up to ``count`` of a disconnected network's zeros."""
        if self.network.node_count <= DENSE_LIMIT:
            return Eigenpairs(*(part[:count] for part in self.complete))
        parts, zeros = self.parts, min(count, self.parts.root_count - 1)
        indicators = parts.label == np.argsort(parts.sizes)[:zeros, None]
        null = np.linalg.qr((indicators - indicators.mean(axis=1, keepdims=True)).T)[0].T
        values, vectors = self.lowest(count - zeros)
        return Eigenpairs(np.concatenate([np.zeros(zeros), values]), np.vstack([null, vectors]))

    @cached_property
    def eigenspace(self) -> Floats:
        """Orthonormal rows that belong to μ, in a connected network."""
        count = self.network.node_count if self._is_dense else 2
        while True:
            values, vectors = self.lowest(count)
            copies = int((values <= values[0] * (1 + 1e-8) + 1e-13 * self._scale).sum())
            if copies < count or (count == _MOST_COPIES and self.network.node_count > DENSE_LIMIT):
                return vectors[:copies]
            count = 2 * count if count < _MOST_COPIES else self.network.node_count

    @cached_property
    def mu(self) -> float:
        if not self.connected:
            return 0.0
        # Summed link by link, zᵀQz keeps its digits even where μ is tiny beside the weights.
        z, links = self.eigenspace[0], self.network.links
        mu = float(links.weights @ (z[links.sources] - z[links.targets]) ** 2)
        if mu < 1e-14 * self._scale:
            raise SolverError(
                f"μ is lost in rounding beside a weighted degree of {self._scale:g}. "
                "Narrow the range of the weights, or ",
                *(Remedy("weighted", False), "."),
            )
        return mu

    @cached_property
    def multiplicity(self) -> int:
        if not self.connected:
            return self.parts.root_count - 1
        if len(self.eigenspace) == _MOST_COPIES and not fills_in(self.network.adjacency):
            return count_below(self.network.laplacian, self.mu * (1 + 1e-7)) - 1
        return len(self.eigenspace)

    @cached_property
    def z(self) -> Floats:
        """The unit Fiedler vector."""
        fixed = probe(self.network.node_count)
        if self.connected:
            z = (self.eigenspace @ fixed) @ self.eigenspace
        else:
            z = fixed - self.parts.centred(fixed) - fixed.mean()
        return np.asarray(z / np.linalg.norm(z))

    def separation(self, first: Indices, second: Indices) -> Floats:
        """‖Z_i − Z_j‖² in the whole eigenspace of μ, which is (z_i − z_j)² if μ is simple."""
        if not self.connected:
            part, share = self.parts.label, 1 / self.parts.sizes
            apart = part[first] != part[second]
            return np.where(apart, share[part[first]] + share[part[second]], 0.0)
        if len(self.eigenspace) > _MOST_COPIES:
            return np.asarray(self._all_separations[first, second])
        return np.asarray(sum((row[first] - row[second]) ** 2 for row in self.eigenspace))

    def greatest_separation(self) -> Floats:
        """For each node, a bound on its separation from any other."""
        if not self.connected:
            share = 1 / self.parts.sizes[self.parts.label]
            return np.asarray(2 * share)
        rows = self.eigenspace
        if len(rows) > _MOST_COPIES:
            return np.asarray(self._all_separations.max(axis=1))
        to_corner = np.maximum(rows.max(axis=1)[:, None] - rows, rows - rows.min(axis=1)[:, None])
        radius = np.linalg.norm(rows, axis=0)
        return np.asarray(np.minimum((to_corner**2).sum(axis=0), (radius + radius.max()) ** 2))

    @cached_property
    def _all_separations(self) -> Floats:
        """For an eigenspace so wide that it came from a dense solve anyway."""
        projector = self.eigenspace.T @ self.eigenspace
        return np.asarray(np.add.outer(projector.diagonal(), projector.diagonal()) - 2 * projector)

    def _solve(self, count: int, loose: float) -> Eigenpairs:
        laplacian, size = self.network.laplacian, self.network.node_count
        if not count:
            return Eigenpairs(np.empty(0), np.empty((0, size)))
        # Fresh noise lets in any eigenvector that the inherited start has no part of.
        random = np.random.default_rng(self.network.link_count + count)
        noise = random.standard_normal((max(1, count + 1 - len(self._start)), size))
        for inverse in self._inverses():
            try:
                found = lowest_eigenpairs(
                    lambda rows: np.array([laplacian @ row for row in rows]).reshape(rows.shape),
                    inverse,
                    np.vstack([self._start, inverse(self.parts.centred(noise))]),
                    wanted=count,
                    norm=2 * self._scale,
                    iterations=_ITERATIONS,
                    loose=loose,
                    project=self.parts.centred,
                )
            except NotConverged as attempt:
                self._start = attempt.reached.vectors
            else:
                self._inverse, self._start = inverse, found.vectors
                return found
        if size <= DENSE_LIMIT:
            return Eigenpairs(*(part[self.parts.root_count - 1 :] for part in self.complete))
        raise SolverError(
            f"The lowest eigenvalues of {self.network.name} did not converge within "
            f"{_ITERATIONS} iterations of each solver. A narrower range of weights may help."
        )

    def _inverses(self) -> Iterator[Inverse]:
        """The inverses to try in turn: the inherited one, the one that suits, the other."""
        if self._inverse:
            yield self._inverse
        affordable = not fills_in(self.network.adjacency)
        yield Inverse.of(self.network, exact=affordable)
        if affordable or self.network.node_count <= LARGEST_FILLED:
            yield Inverse.of(self.network, exact=not affordable)
