"""A set of undirected links, and the exact effect of swapping any of them for another.

The energy is tr M, with M = (Q − sI)⁻¹ on the complement of the ones vector and s below μ. A swap
changes Q by rank two, so M and M² give the new energy of thousands of swaps at once, and the sign
of a 2 × 2 determinant shows which of them would drop μ below s.
"""

import copy
from typing import NamedTuple, Self

import numpy as np
from scipy.linalg.blas import dger

from ...constraints.pool import Pool
from ...networks.links import Link, Links
from ...spectra.undirected.secular import quadratic_form
from ...support.arrays import Floats, Indices, Mask
from ...support.monitor import checkpoint

# All swaps are weighed while they are fewer than this. Otherwise a link either keeps one of its
# ends or makes way for one of the most promising links.
_ALL_SWAPS, _PROMISING = 20_000, 60
# A shake may raise the energy at most this many times. Nearer the shift, M would lose its digits.
_HIGHEST_ENERGY = 20


class Swap(NamedTuple):
    change: float
    position: int
    link: Link


class Landscape:
    def __init__(self, pool: Pool, chosen: list[Link], inverse: Floats) -> None:
        """``pool`` offers the links, ``chosen`` among them; ``inverse`` is M with those added."""
        size = len(inverse)
        self.chosen = list(chosen)
        self._inverse, self._square = inverse.copy(), inverse @ inverse
        self._limit, self._listed = (
            pool.rules.settings.max_new_per_node,
            pool.candidates is not None,
        )
        self._offers = pool.listing
        self._open = np.zeros((size, size), dtype=bool)
        self._open[self._offers.sources, self._offers.targets] = True
        self._open |= self._open.T
        self._load = np.bincount([end for link in pool.taken for end in link[:2]], minlength=size)
        for link in chosen:
            self._mark(link, 1)
        self._weighs_all = self._listed or len(chosen) * len(self._offers) < _ALL_SWAPS
        self._newcomers = self._offers
        self._highest = _HIGHEST_ENERGY * self.energy
        self.look_around()

    @property
    def energy(self) -> float:
        return float(self._inverse.trace())

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.chosen, twin._open, twin._load = (
            list(self.chosen),
            self._open.copy(),
            self._load.copy(),
        )
        twin._inverse, twin._square = self._inverse.copy(), self._square.copy()
        return twin

    def look_around(self) -> None:
        """Renew the shortlist of links that may replace any chosen one."""
        count = max(_PROMISING, 4 * _ALL_SWAPS // len(self.chosen) * self._listed)
        if len(self._offers) > count and (self._listed or not self._weighs_all):
            gains = quadratic_form(self._square, self._offers) / (
                1 + quadratic_form(self._inverse, self._offers)
            )
            self._newcomers = self._offers.take(np.argpartition(-gains, count)[:count])

    def descend(self, most: int) -> int:
        """Make the best swap until none lowers the energy. Returns the number of looks taken."""
        for looks in range(1, most + 1):
            swap = self.best_swap(np.arange(len(self.chosen)))
            if swap is None or swap.change > -1e-7 * self.energy:
                return looks
            self.make(swap)
        return most

    def shake(self, count: int, random: np.random.Generator) -> None:
        """Move ``count`` links at random, as far as μ stays above the shift."""
        for _ in range(count):
            if swap := self.best_swap(random.integers(len(self.chosen), size=1), random):
                self.make(swap)

    def best_swap(
        self, positions: Indices, random: np.random.Generator | None = None
    ) -> Swap | None:
        """The best swap of a chosen link at ``positions``; with ``random``, any that is safe."""
        checkpoint()
        leaving = Links.of([self.chosen[position] for position in positions])
        swaps = [self._for_newcomer(leaving, random)]
        if not self._weighs_all:
            swaps.append(self._for_other_end(leaving, random))
        best = min(swaps)
        return (
            best._replace(position=int(positions[best.position])) if best.change < np.inf else None
        )

    def make(self, swap: Swap) -> None:
        """Update M and M² by the Woodbury identity."""
        old, new = self.chosen[swap.position], swap.link
        both = Links.of([old, new])
        once, twice = _responses(self._inverse, both), _responses(self._square, both)
        middle = np.linalg.inv(_responses(once.T, both) + np.diag([-1.0, 1.0]))
        # Any asymmetry left by rounding would grow with every update.
        pull = (middle + middle.T) / 2 @ once
        corner = _responses(twice.T, both)  # from M² too, or its errors would grow likewise
        twice -= (corner + corner.T) @ pull / 4
        _subtract_product(self._inverse, once, pull)
        _subtract_product(self._square, np.vstack([twice, pull]), np.vstack([pull, twice]))
        self._mark(old, -1)
        self._mark(new, 1)
        self.chosen[swap.position] = new

    def _mark(self, link: Link, change: int) -> None:
        self._open[link.source, link.target] = self._open[link.target, link.source] = change < 0
        self._load[[link.source, link.target]] += change

    def _for_newcomer(self, leaving: Links, random: np.random.Generator | None) -> Swap:
        links = self._newcomers
        allowed = self._open[links.sources, links.targets][None, :]
        if self._limit:
            for ends in (links.sources, links.targets):
                freed = (ends == leaving.sources[:, None]) | (ends == leaving.targets[:, None])
                allowed = allowed & (freed | (self._load[ends] < self._limit))
        terms = [
            _Terms(
                quadratic_form(matrix, leaving)[:, None],
                quadratic_form(matrix, links),
                _responses(_responses(matrix, leaving).T, links).T,
            )
            for matrix in (self._inverse, self._square)
        ]
        change, row, column = self._choose(_changes(terms[0], terms[1], allowed), random)
        return Swap(change, row, links.at(column))

    def _for_other_end(self, leaving: Links, random: np.random.Generator | None) -> Swap:
        kept = np.concatenate([leaving.sources, leaving.targets])
        twice = leaving.take(np.tile(np.arange(len(leaving)), 2))
        allowed = self._open[kept] & (self._load < (self._limit or np.inf))
        terms = []
        for matrix in (self._inverse, self._square):
            diagonal, responses = matrix.diagonal(), _responses(matrix, twice)
            terms.append(
                _Terms(
                    quadratic_form(matrix, twice)[:, None],
                    diagonal[kept, None] + diagonal - 2 * matrix[kept],
                    responses[np.arange(len(kept)), kept, None] - responses,
                )
            )
        change, row, node = self._choose(_changes(terms[0], terms[1], allowed), random)
        return Swap(change, row % len(leaving), Link(int(kept[row]), node))

    def _choose(
        self, changes: Floats, random: np.random.Generator | None
    ) -> tuple[float, int, int]:
        if random is not None:
            bearable = changes < self._highest - self.energy
            changes = np.where(bearable, random.random(changes.shape), np.inf)
        row, column = divmod(int(changes.argmin()), changes.shape[1])
        return float(changes[row, column]), row, column


class _Terms(NamedTuple):
    """aᵀXa, bᵀXb and aᵀXb for X = M or M²: link a leaves in each row, b enters in each column."""

    leaving: Floats
    entering: Floats
    shared: Floats


def _subtract_product(matrix: Floats, left: Floats, right: Floats) -> None:
    """``matrix`` −= leftᵀ·right in place; the temporary would cost more than the product."""
    for column, row in zip(left, right, strict=True):
        dger(-1.0, row, column, a=matrix.T, overwrite_a=True)


def _responses(matrix: Floats, links: Links) -> Floats:
    """The row √w (e_i − e_j)ᵀX of each link."""
    gaps = matrix[links.sources] - matrix[links.targets]
    return np.asarray(np.sqrt(links.weights)[:, None] * gaps)


def _changes(once: _Terms, twice: _Terms, allowed: Mask) -> Floats:
    """What each swap adds to the energy; infinite where it is barred or drops μ below the shift."""
    remaining, stiffness, coupling = 1 - once.leaving, 1 + once.entering, once.shared**2
    determinant = remaining * stiffness + coupling
    rise = twice.leaving * stiffness - twice.entering * remaining - 2 * once.shared * twice.shared
    safe = allowed & (determinant > 1e-6 * (coupling + stiffness))
    changes = np.full(determinant.shape, np.inf)
    np.divide(rise, determinant, out=changes, where=safe)
    return changes
