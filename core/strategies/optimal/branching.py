"""Branch and bound on the question: can the links that are left lift μ above a level?

A link is dropped from a branch only when no set that holds it and the branch's links can pass
the level. So what is ruled out for one link is ruled out for those at its twins too.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

import numpy as np

from ...constraints.capacity import Capacity
from ...networks.links import Link, Links
from ...support.arrays import Floats, Indices
from ..base import Turn
from .dual import ROUNDS, SPARE_MODES, Demand, strongest_demand
from .inertia import Resolvent
from .twins import orbits, twin_classes

# A set must beat the best by this share to be looked for.
MARGIN = 5e-7
_PAIRS_A_BLOCK = 60_000


@dataclass(frozen=True, eq=False)
class Branch:
    """The sets made of the ``chosen`` links and some of the ``open`` ones, by number.

    ``inherited`` is M before the last chosen link, and the demand on the open links.
    """

    chosen: tuple[int, ...]
    open: Indices
    capacity: Capacity
    inherited: tuple[Resolvent, Demand] | None = None


# A branch is built only when its turn comes, since there may be thousands of long ones.
Pending: TypeAlias = Callable[[], Branch]


class BranchAndBound:
    """Looks for a set above ``target`` and above the best so far, which is ``links`` with ``mu``.

    ``spend`` hears of all work, in about seconds but counted from sizes, and may raise to end it.
    """

    def __init__(self, turn: Turn, links: tuple[Link, ...], spend: Callable[[float], None]) -> None:
        network, self._spend = turn.state.network, spend
        self._offers, self._count = turn.pool.listing, turn.links_left
        size, laplacian = network.node_count, network.dense_laplacian()
        self._twins = twin_classes(laplacian, self._offers, turn.pool.capacity.room)
        self._has_twins = bool((self._twins != np.arange(size)).any())
        # Adding a multiple of J lifts the ones vector above every other eigenvalue.
        top = 3 * float(network.degrees.max() + np.sort(self._offers.weights)[-self._count :].sum())
        self._matrix: Floats = laplacian + top / size
        # How far off a computed eigenvalue may be.
        self.rounding = 4 * math.sqrt(size) * float(np.finfo(float).eps) * top
        # No connected network has a lower μ than a path of its weakest links.
        weakest = min(self._offers.weights.min(), network.links.weights.min(initial=np.inf))
        self.least_positive = float(2 * weakest * (1 - math.cos(math.pi / size)))
        self._solve_work = 1e-4 + 1.2e-7 * size**2 + 2.5e-10 * size**3

        self.root = Branch((), np.arange(len(self._offers)), turn.pool.capacity)
        self.target, self.links, self.mu = 0.0, links, 0.0
        self._offer(Links.of(links))

    @property
    def level(self) -> float:
        return max(self.target, self.mu * (1 + MARGIN), self.least_positive / 2)

    def split(self, branch: Branch) -> list[Pending]:
        """The smaller branches that remain of ``branch``. A better set is kept when it is met."""
        self._spend(1.2e-4 + 4e-8 * len(branch.open))
        links = self._offers.take(branch.open)
        count = min(self._count - len(branch.chosen), len(links))
        if (funds := branch.capacity.funds) is not None:
            count = min(count, int((np.sort(links.known_costs).cumsum() <= funds).sum()))
        modes = None
        if inherited := self._inherit(branch, count):
            resolvent, demand = inherited
        else:
            modes = self._solve(branch)
            resolvent, demand = Resolvent.of(*modes, self.level), Demand(np.zeros(len(links)), 0.0)
        if resolvent.below > count or not count:
            return []

        # With no link to spare, each must lift an eigenvalue.
        must_lift = resolvent.below == count
        kept = np.flatnonzero(resolvent.pivots(links) < 0) if must_lift else np.arange(len(links))
        demand = Demand(demand.gains[kept], demand.need)
        if modes and count > 1 and len(kept):
            slowest = resolvent.below + count + SPARE_MODES
            values, vectors = modes[0][:slowest], modes[1][:, :slowest]
            self._spend(_demand_work(len(kept), count))
            order, demand = strongest_demand(
                values, vectors, links.take(kept), resolvent.level, count, funds
            )
            kept = kept[order]
        if len(kept) < resolvent.below:
            return []
        go_on = self._branch_on_first if count > 2 else self._try_last_links
        return go_on(replace(branch, open=branch.open[kept]), resolvent, demand, count)

    def _inherit(self, branch: Branch, count: int) -> tuple[Resolvent, Demand] | None:
        """Update the parent's M and demand for this branch; None if solving afresh is cheaper."""
        if branch.inherited is None or branch.inherited[0].level < self.level:
            return None
        before, demand = branch.inherited
        self._spend(3e-9 * before.matrix.size)
        resolvent = before.after(self._offers.at(branch.chosen[-1]))
        if resolvent is None or resolvent.below < 1:
            return None
        if count > 1 and resolvent.below <= count:
            size = len(branch.open)
            subsets = math.comb(size // 2 + count, min(max(count - 3, 0), 6))
            work = demand.branches(count) * (4e-9 * size if count == 2 else 2e-4 * subsets)
            if work > self._solve_work + _demand_work(size, count):
                return None
        return resolvent, demand

    def _solve(self, branch: Branch) -> tuple[Floats, Floats]:
        """The eigenpairs of Q with the chosen links, without the ones vector."""
        self._spend(self._solve_work)
        chosen = self._links(branch.chosen)
        values, vectors = np.linalg.eigh(self._matrix + chosen.dense_laplacian(len(self._matrix)))
        self._keep_if_best(chosen, float(values[0]))
        return values[:-1], vectors[:, :-1]

    def _branch_on_first(
        self, branch: Branch, resolvent: Resolvent, demand: Demand, count: int
    ) -> list[Pending]:
        """Make one branch for each link that may come first, leaving out the links before it."""
        links, leader = self._offers.take(branch.open), self._orbit_leaders(branch)

        def following(first: int) -> Branch:
            later = first + 1 + np.flatnonzero(leader[first + 1 :] >= first)
            capacity = branch.capacity
            if capacity.room is not None or capacity.funds is not None:
                capacity = capacity.after(links.take(slice(first, first + 1)))
                later = later[capacity.admits(links.take(later))]
            later = later[demand.gains[later] >= demand.after(first, later).least_gain(count - 1)]
            chosen = (*branch.chosen, int(branch.open[first]))
            return Branch(
                chosen, branch.open[later], capacity, (resolvent, demand.after(first, later))
            )

        firsts = range(demand.branches(count))
        return [partial(following, first) for first in firsts if leader[first] == first]

    def _orbit_leaders(self, branch: Branch) -> Indices:
        """For each open link, the first that differs from it only in twins; −1 if one is closed."""
        if not self._has_twins:
            return np.arange(len(branch.open))
        self._spend(2e-4 + 6e-8 * len(self._offers))
        orbit = orbits(self._twins, self._offers, self._links(branch.chosen))
        _, first, group = np.unique(orbit[branch.open], return_index=True, return_inverse=True)
        closed = np.isin(orbit[branch.open], np.delete(orbit, branch.open))
        return np.where(closed, -1, first[group])

    def _try_last_links(
        self, branch: Branch, resolvent: Resolvent, demand: Demand, count: int
    ) -> list[Pending]:
        """Try every last link, or last pair, at once. A better set starts the branch again."""
        for last in self._last_links(branch, resolvent, demand, count):
            self._spend(self._solve_work / 2)
            self._offer(self._links((*branch.chosen, *branch.open[list(last)])))
            if self.level > resolvent.level:
                return [partial(replace, branch, inherited=None)]
        return []

    def _last_links(
        self, branch: Branch, resolvent: Resolvent, demand: Demand, count: int
    ) -> Iterator[tuple[int, ...]]:
        """The open links, and pairs of them, that the counts of eigenvalues cannot rule out."""
        links = self._offers.take(branch.open)
        pivots = resolvent.pivots(links)
        if resolvent.below <= 1:
            alone = np.flatnonzero((pivots < 0) | (resolvent.below == 0))
            yield from ((int(each),) for each in alone[np.argsort(pivots[alone])])
        start, firsts = 0, demand.branches(2) if count == 2 else 0
        while start < firsts:
            end = int(np.count_nonzero(demand.gains >= demand.need - demand.gains[start]))
            width = max(1, end - start)
            rows = slice(start, min(firsts, start + max(4, _PAIRS_A_BLOCK // width)))
            self._spend(6e-5 + 5e-9 * (rows.stop - start) * width)
            first, second = resolvent.pairs(links, pivots, rows, end)
            if len(first):
                fit = branch.capacity.admits_both(links.take(first), links.take(second))
                yield from zip(first[fit].tolist(), second[fit].tolist(), strict=True)
            start = rows.stop

    def _links(self, numbers: tuple[int, ...]) -> Links:
        return self._offers.take(np.array(numbers, dtype=np.intp))

    def _offer(self, links: Links) -> None:
        matrix = self._matrix + links.dense_laplacian(len(self._matrix))
        self._keep_if_best(links, float(np.linalg.eigvalsh(matrix)[0]))

    def _keep_if_best(self, links: Links, mu: float) -> None:
        if mu > max(self.mu * (1 + 1e-10), self.least_positive / 4):
            self.links, self.mu = tuple(links), mu


def _demand_work(size: int, count: int) -> float:
    return ROUNDS * (1.6e-4 + size * (6e-8 + 3e-10 * (2 * count + SPARE_MODES) ** 2))
