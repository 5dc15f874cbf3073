"""The inverse of an undirected Laplacian, carried from one added link to the next."""

from dataclasses import dataclass, replace

import numpy as np

from ...networks.links import Link, Links
from ...networks.network import Network
from ...support.arrays import Floats
from ..factoring import factor
from .davidson import RowMap
from .elimination import RoughInverse

# Tying each node to ground by this share of its degree makes Q invertible, and no more.
_GROUND = 1e-12
# Past this many links, carrying them costs more than factoring again.
_MOST_CARRIED = 64


@dataclass(frozen=True, eq=False)
class Inverse:
    """Applies Q⁺ to rows that sum to zero; only roughly unless ``exact``.

    Added links are carried by the Woodbury identity, as (Q + bbᵀ)⁺ = Q⁺ − uuᵀ with one row u
    of ``corrections`` each.
    """

    solve_columns: RowMap
    exact: bool
    corrections: Floats

    @classmethod
    def of(cls, network: Network, exact: bool) -> "Inverse":
        ground = _GROUND * np.where(network.degrees > 0, network.degrees, 1.0)
        solver = (
            factor(network.laplacian, ground) if exact else RoughInverse(network.adjacency, ground)
        )
        return cls(solver.solve, exact, np.empty((0, network.node_count)))

    def __call__(self, rows: Floats) -> Floats:
        solved = self.solve_columns(rows.T).T
        return np.asarray(solved - (rows @ self.corrections.T) @ self.corrections)

    def with_link(self, link: Link) -> "Inverse | None":
        """The inverse after ``link``, or None where a fresh one would serve better."""
        if len(self.corrections) >= _MOST_CARRIED:
            return None
        incidence = incidence_rows(Links.of([link]), self.corrections.shape[1])
        response = self(incidence)
        response -= response.mean()
        correction = response / np.sqrt(1 + abs(np.vdot(incidence, response)))
        return replace(self, corrections=np.vstack([self.corrections, correction]))


def incidence_rows(links: Links, size: int) -> Floats:
    """The row √w (e_i − e_j) of each link."""
    rows, each = np.zeros((len(links), size)), np.arange(len(links))
    rows[each, links.sources] = np.sqrt(links.weights)
    rows[each, links.targets] = -np.sqrt(links.weights)
    return rows
