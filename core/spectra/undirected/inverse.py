"""The inverse of an undirected Laplacian, carried from one added link to the next."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...networks.links import Link
from ...networks.network import Network
from ...support.arrays import Floats
from ...support.monitor import checkpoint
from .elimination import Elimination

# Tying each node to ground by this share of its degree makes Q invertible, and no more.
_GROUND = 1e-12


@dataclass(frozen=True, eq=False)
class Inverse:
    """Applies Q⁺, but for a constant, to rows that sum to zero; only roughly unless ``exact``.

    Links added since the elimination are carried by the Woodbury identity, as
    (Q + wbbᵀ)⁺ = Q⁺ − uuᵀ with one row u of ``corrections`` each.
    """

    elimination: Elimination
    exact: bool
    corrections: Floats

    @classmethod
    def of(cls, network: Network, exact: bool) -> "Inverse":
        """Factor the Laplacian of ``network``."""
        ground = _GROUND * np.where(network.degrees > 0, network.degrees, 1.0)
        elimination = Elimination(network.adjacency, ground, exact)
        return cls(elimination, exact, np.empty((0, network.node_count)))

    def __call__(self, rows: Floats) -> Floats:
        solved = self.elimination.solve(rows.T).T
        if len(self.corrections):
            solved -= (rows @ self.corrections.T) @ self.corrections
        return solved

    def with_links(self, links: Sequence[Link]) -> "Inverse":
        """Return the inverse once ``links`` are added, at the cost of one solve each."""
        carried, size = self.corrections.shape
        corrections = np.empty((carried + len(links), size))
        corrections[:carried] = self.corrections
        for row, (source, target, weight) in enumerate(links, carried):
            checkpoint()
            incidence = np.zeros((1, size))
            incidence[0, [source, target]] = 1, -1
            (response,) = replace(self, corrections=corrections[:row])(incidence)
            resistance = 1 / weight + abs(response[source] - response[target])
            corrections[row] = (response - response.mean()) / np.sqrt(resistance)
        return replace(self, corrections=corrections)
