"""The slowest modes of a large undirected network, each solve starting from the one before."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy.sparse import coo_array

from ...errors import SolverError
from ...networks.links import Link, Links, laplacian_of
from ...networks.network import Network
from ...support.arrays import Floats
from ..factoring import LARGEST_FILLED, fills_in
from ..strong_components import StrongComponents
from .davidson import SPARE, TIGHT, Eigenpairs, OutOfIterations, Subspace, lowest_eigenpairs
from .elimination import by_columns
from .inverse import Inverse

# How many times each solver may correct each of the wanted modes.
ITERATIONS = 400
# A value counts as far below another at this share of it.
_FAR_BELOW = 0.6
_HUGE_NODES = 100_000


@dataclass(frozen=True, eq=False)
class Modes:
    """A finished solve: the ``count`` lowest ``pairs`` after ``links``, and then some rough ones.

    All but the lowest are good only to the relative residual ``loose``. A solve is never changed,
    so any number of later ones may start from it. The first of such a line of solves began from
    noise, and saw the spectrum up to the value ``searched_to``.
    """

    links: tuple[Link, ...]
    count: int
    loose: float
    pairs: Eigenpairs
    inverse: Inverse
    searched_to: float

    def covers(self, more: int) -> bool:
        """Whether these pairs and the responses hold the wanted modes after ``more`` links.

        Links lower no eigenvalue, and each lifts a value at most to the next. A mode that the
        first solve did not see stays above ``searched_to``, and cannot count while the wanted
        ones are far below that.
        """
        highest = self.pairs.values[max(self.count - 2, 0) + more :]
        return len(highest) > 0 and highest[0] < _FAR_BELOW * self.searched_to


class ModeSolver:
    """Finds the slowest modes of ``network`` with links added, all from one factor of it.

    No link may join two components.
    """

    def __init__(self, network: Network) -> None:
        self.network = network

    @cached_property
    def parts(self) -> StrongComponents:
        return StrongComponents.of(self.network.adjacency)

    @cached_property
    def fills_in(self) -> bool:
        return fills_in(self.network.adjacency, symmetric=True)

    @cached_property
    def _inverse(self) -> Inverse:
        return Inverse.of(self.network, exact=not self.fills_in)

    @cached_property
    def _laplacian(self) -> coo_array:
        return by_columns(laplacian_of(self.network.adjacency))

    def solve(
        self, links: tuple[Link, ...], count: int, loose: float, earlier: Modes | None
    ) -> Modes:
        """Return the ``count`` lowest positive pairs once ``links`` are added.

        ``earlier`` is a solve to start from, whose links are the first of these.
        """
        size, new = self.network.node_count, links[len(earlier.links) if earlier else 0 :]
        carried = (earlier.inverse if earlier else self._inverse).with_links(new)
        # Converged vectors would fill any new places, and hide further copies of a value.
        warm = earlier if earlier and count <= earlier.count else None
        if warm:
            # The new modes lie close to the span of the old ones and the links' responses.
            known = _subspace(warm.pairs, Links.of(new))
            start = carried.corrections[len(warm.inverse.corrections) :]
        else:
            known, start = None, np.empty((0, size))
        # Fresh noise lets in any eigenvector that the rest of the start has no part of.
        if not (warm and new and warm.covers(len(new))):
            random = np.random.default_rng([self.network.link_count, len(links), count])
            shape = 1 if warm else count + 1, size
            start = np.vstack([start, carried(self.parts.centred(random.standard_normal(shape)))])

        added, degrees = Links.of(links), self.network.degrees
        ends = np.concatenate([added.sources, added.targets])
        largest = (degrees + np.bincount(ends, np.tile(added.weights, 2), size)).max()
        tight = _tolerance(carried.exact, size)
        for inverse in self._attempts(carried, links):
            try:
                pairs = lowest_eigenpairs(
                    partial(self._apply, added),
                    inverse,
                    start,
                    wanted=count,
                    norm=2 * largest,
                    iterations=ITERATIONS,
                    tight=tight,
                    loose=loose,
                    project=self.parts.centred,
                    known=known,
                    singly=inverse.exact and known is not None,
                )
            except OutOfIterations as attempt:
                known, start, tight = None, attempt.reached.vectors, TIGHT
            else:
                level = warm.searched_to if warm else pairs.values[: count + SPARE][-1]
                return Modes(links, count, loose, pairs, inverse, float(level))
        raise SolverError(
            f"The lowest eigenvalues of {self.network.name} did not converge within "
            f"{ITERATIONS} iterations of each solver. A narrower range of weights may help."
        )

    def _apply(self, added: Links, rows: Floats) -> Floats:
        """Return Qx for each row x, where Q has the links ``added``."""
        products = [self._laplacian @ row for row in rows]
        images = products[0][None] if len(rows) == 1 else np.reshape(products, rows.shape)
        flows = added.weights * (rows[:, added.sources] - rows[:, added.targets])
        np.add.at(images.T, added.sources, flows.T)
        np.subtract.at(images.T, added.targets, flows.T)
        return np.asarray(images)

    def _attempts(self, carried: Inverse, links: tuple[Link, ...]) -> Iterator[Inverse]:
        """Yield the inverses to try in turn: the carried, a fresh one, one of the other kind."""
        yield carried
        network = self.network.with_links(links)
        if len(carried.corrections):
            yield Inverse.of(network, carried.exact)
        if not self.fills_in or network.node_count <= LARGEST_FILLED:
            yield Inverse.of(network, not carried.exact)


def _tolerance(exact: bool, size: int) -> float:
    """Return the relative residual for μ's vectors, at which links that are alike score as a tie.

    A huge network whose factor stays sparse has a tiny μ, so its vectors are far more accurate
    than their residual. With a rough inverse, each further digit costs much more.
    """
    if not exact:
        return 1e-9
    return TIGHT if size > _HUGE_NODES else 1e-10


def _subspace(pairs: Eigenpairs, added: Links) -> Subspace:
    """Return the span of Q's Ritz ``pairs``, and within it Q with the links ``added``."""
    gaps = pairs.vectors[:, added.sources] - pairs.vectors[:, added.targets]
    return Subspace(pairs.vectors, np.diag(pairs.values) + (added.weights * gaps) @ gaps.T)
