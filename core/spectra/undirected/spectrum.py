"""The low end of an undirected network's spectrum: dense when small, sparse when large."""

from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cached_property

import numpy as np

from ...errors import Remedy, SolverError
from ...networks.links import Link, Links
from ...networks.network import Network
from ...support.arrays import Floats, Indices
from ..factoring import count_below
from ..strong_components import StrongComponents
from .davidson import LOOSE, Eigenpairs
from .modes import Modes, ModeSolver

# Up to the first size a dense solve is cheap; up to the second it is still bearable.
DENSE_NODES, DENSE_LIMIT = 400, 3000
# How many pairs ``slow_modes`` has.
SLOW_MODES = 12
# One factor serves this many added links. Each costs a vector, and a step of any replay.
MOST_CARRIED = 32
# For μ alone, the sparse path is already the quicker from this size.
_QUICK_SPARSE = 260
# The sparse path follows this many copies of a repeated μ.
_MOST_COPIES = 16


def probe(size: int) -> Floats:
    """Return the fixed vector whose projection picks z out of an eigenspace."""
    return np.random.default_rng(0).standard_normal(size)


class UndirectedSpectrum:
    """Eigenpairs of Q orthogonal to the ones vector, each computed when first asked for."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._scale = float(network.degrees.max()) or 1.0
        self._is_dense = network.node_count <= _QUICK_SPARSE
        # The solver holds the network of an earlier step, and ``_added`` the links since then.
        self._solver = ModeSolver(network)
        self._added: tuple[Link, ...] = ()
        # The last solve of any kind and the last for ``slow_modes``, at this step or an earlier.
        self._latest: Modes | None = None
        self._slow: Modes | None = None
        self._expects_slow_modes = False

    def after(self, link: Link, network: Network) -> "UndirectedSpectrum":
        """Return the spectrum of ``network``, which is ours plus ``link``, with a head start."""
        following = UndirectedSpectrum(network)
        following._is_dense = self._is_dense
        following._expects_slow_modes = "slow_modes" in vars(self)
        if self.connected:
            following._solver.parts = self.parts
        if self.connected and len(self._added) < MOST_CARRIED:
            following._solver, following._added = self._solver, (*self._added, link)
            following._latest, following._slow = self._latest, self._slow
        return following

    @property
    def parts(self) -> StrongComponents:
        return self._solver.parts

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
        """Return the ``count`` lowest pairs with a positive value, or as many as there are.

        The sparse solver finds all but the first only to the relative residual ``loose``.
        """
        size, zeros = self.network.node_count, self.parts.root_count - 1
        count = min(count, size - 1 - zeros)
        if not count:
            return Eigenpairs(np.empty(0), np.empty((0, size)))
        if size > DENSE_LIMIT or not (self._is_dense or 8 * (count + 4) > size - zeros):
            with self._dense_on_failure():
                return self._solve(count, loose).pairs.take(slice(count))
        return self.complete.take(slice(zeros, zeros + count))

    @cached_property
    def slow_modes(self) -> Eigenpairs:
        """The ``SLOW_MODES`` lowest pairs of a large connected network, all but the first rough.

        Their errors depend on where the solver started, and could tip the choice of a link. So
        they are always reached the same way, one link at a time from the last factor, whatever
        else was solved for. A resumed run then chooses as the whole run would have.
        """
        with self._dense_on_failure():
            return self._follow_slow_modes().pairs.take(slice(SLOW_MODES))
        return self.complete.take(slice(SLOW_MODES))

    def slow_subspace(self, count: int) -> Eigenpairs:
        """Return the ``count`` lowest pairs, counting the zeros of a disconnected network too."""
        if self.network.node_count <= DENSE_LIMIT:
            return self.complete.take(slice(count))
        parts, zeros = self.parts, min(count, self.parts.root_count - 1)
        indicators = parts.label == np.argsort(parts.sizes)[:zeros, None]
        null = np.linalg.qr((indicators - indicators.mean(axis=1, keepdims=True)).T)[0].T
        values, vectors = self.lowest(count - zeros)
        return Eigenpairs(np.concatenate([np.zeros(zeros), values]), np.vstack([null, vectors]))

    @cached_property
    def eigenspace(self) -> Floats:
        """An orthonormal basis of μ's eigenspace, as rows. The network must be connected."""
        count = self.network.node_count if self._is_dense else 2
        while True:
            values, vectors = self.lowest(count)
            copies = int((values <= values[0] * (1 + 1e-8) + 1e-13 * self._scale).sum())
            if copies < count or (count == _MOST_COPIES and self.network.node_count > DENSE_LIMIT):
                return vectors[:copies].copy()
            count = 2 * count if count < _MOST_COPIES else self.network.node_count

    @cached_property
    def mu(self) -> float:
        if not self.connected:
            return 0.0
        # Summed link by link, zᵀQz keeps its digits even where μ is tiny beside the weights.
        z, mu = self.eigenspace[0], 0.0
        for links in (self._solver.network.links, Links.of(self._added)):
            mu += float(links.weights @ (z.take(links.sources) - z.take(links.targets)) ** 2)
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
        if len(self.eigenspace) == _MOST_COPIES and not self._solver.fills_in:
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
        """Return ‖Z_i − Z_j‖² in the eigenspace of μ, which is (z_i − z_j)² if μ is simple."""
        if not self.connected:
            part, share = self.parts.label, 1 / self.parts.sizes
            apart = part[first] != part[second]
            return np.where(apart, share[part[first]] + share[part[second]], 0.0)
        if len(self.eigenspace) > _MOST_COPIES:
            return np.asarray(self._all_separations[first, second])
        return np.asarray(sum((row[first] - row[second]) ** 2 for row in self.eigenspace))

    def greatest_separation(self) -> Floats:
        """Return for each node an upper bound on its ``separation`` from any other."""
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
        """The ``separation`` of every pair, for an eigenspace so wide that it is dense."""
        projector = self.eigenspace.T @ self.eigenspace
        return np.asarray(np.add.outer(projector.diagonal(), projector.diagonal()) - 2 * projector)

    def _solve(self, count: int, loose: float) -> Modes:
        """Return a sparse solve at this step that has at least ``count`` pairs to ``loose``."""
        if self._expects_slow_modes:
            self._follow_slow_modes()  # one solve then serves both μ and the strategy
        latest = self._latest
        if latest:
            # Whoever wanted many pairs at an earlier step will want them again.
            count, loose = max(count, latest.count), min(loose, latest.loose)
        if not latest or (latest.links, latest.count, latest.loose) != (self._added, count, loose):
            latest = self._latest = self._solver.solve(self._added, count, loose, latest)
        return latest

    def _follow_slow_modes(self) -> Modes:
        """Solve for the slow modes at each step up to this one that has not had them yet."""
        slow = self._slow or self._solver.solve((), SLOW_MODES, LOOSE, None)
        for step in range(len(slow.links), len(self._added)):
            slow = self._solver.solve(self._added[: step + 1], SLOW_MODES, LOOSE, slow)
        if not self._latest or (self._latest.count <= SLOW_MODES and self._latest.loose >= LOOSE):
            self._latest = slow
        self._slow = slow
        return slow

    def _dense_on_failure(self) -> AbstractContextManager[None]:
        """Drop a ``SolverError`` if the network is small enough for a dense solve to take over."""
        return suppress(SolverError) if self.network.node_count <= DENSE_LIMIT else nullcontext()
