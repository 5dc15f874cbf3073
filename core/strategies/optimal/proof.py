"""Running the branch and bound within a counted amount of work."""

from contextlib import suppress

import numpy as np

from ...networks.links import Link
from ...support.monitor import report
from ..base import Turn
from .branching import BranchAndBound, Pending

# The bound is claimed this share above μ, within the stated 10⁻⁶. It covers the search's margin,
# and rounding of at most the second share.
_CLAIMED, _MOST_ROUNDING = 9e-7, 3e-7
# The work at effort 1, and the shares of it that a first try, a forecast, and a try at a higher
# level may take.
_FULL_WORK, _FIRST_TRY, _FORECAST, _TRY_HIGHER = 40.0, 0.03, 0.03, 0.03
# The forecast is unbiased, so it overstates the work this many times at most once in as many runs.
_HOPELESS = 20
_PROBES = 200


class OutOfWork(Exception):
    """Raised inside a search that has spent what it was allowed."""


class Proof:
    """An attempt to prove that no set beats the best one, starting from ``links``.

    ``needed`` is the forecast of the effort that the whole search takes, once there is one.
    """

    def __init__(self, turn: Turn, links: tuple[Link, ...]) -> None:
        self._effort, self._random = turn.problem.settings.effort, turn.random()
        self._allowed = self._limit = _FULL_WORK * self._effort
        self._spent, self._phrase = 0.0, "proving"
        self.search = BranchAndBound(turn, links, self._spend)
        self.needed: float | None = None

    @property
    def is_trustworthy(self) -> bool:
        """Whether eigenvalues near μ have enough digits left for a proof."""
        search = self.search
        return search.rounding <= (_MOST_ROUNDING * search.mu or search.least_positive / 8)

    def optimum(self) -> float | None:
        """Finish the search and return the proved bound, or None if the work runs out first."""
        pending: list[Pending] = [lambda: self.search.root]
        with suppress(OutOfWork):
            self._explore(pending, until=_FIRST_TRY * self._allowed)
            if pending:
                self.needed = self._forecast() / _FULL_WORK
                if self.needed < _HOPELESS * self._effort:
                    self._explore(pending)
            if not pending and self.is_trustworthy:
                return self.search.mu * (1 + _CLAIMED)
        return None

    def lowered(self, ceiling: float) -> float:
        """Try to lower ``ceiling``, by short searches that rule out levels below it."""
        self._phrase, search = "no proof is within reach; lowering the bound", self.search
        low, failures = search.mu, 0
        while failures < 2 and ceiling > 1.01 * low and self.is_trustworthy and search.mu:
            search.target = (low + ceiling) / 2
            self._limit = self._spent + _TRY_HIGHER * self._allowed
            try:
                self._explore([lambda: search.root])
            except OutOfWork:
                low, failures = search.target, failures + 1
            else:
                ceiling = min(ceiling, search.level * (1 + _MOST_ROUNDING * 1.1))
                low = max(low, search.mu)
        return ceiling

    def _explore(self, pending: list[Pending], until: float = np.inf) -> None:
        """Go through ``pending`` depth first. It is empty only once every branch is closed."""
        while pending and self._spent < until:
            pending[-1:] = self.search.split(pending[-1]())[::-1]

    def _forecast(self) -> float:
        """Knuth's estimate of the whole work, from random paths down the tree of branches."""
        end, total, probes = self._spent + _FORECAST * self._allowed, 0.0, 0
        firsts = self.search.split(self.search.root)
        while not probes or (probes < _PROBES and self._spent < end):
            branches, weight = firsts, 1.0
            while branches and total < 1e30:
                # Early branches have the most links open, so they are drawn most often.
                odds = np.arange(len(branches), 0.0, -1) ** 2
                drawn, before = self._random.choice(len(odds), p=odds / odds.sum()), self._spent
                weight *= float(odds.sum() / odds[drawn])
                branches = self.search.split(branches[drawn]())
                total += weight * (self._spent - before)
            probes += 1
        return total / probes

    def _spend(self, work: float) -> None:
        if self._spent + work > self._limit:
            raise OutOfWork
        self._spent += work
        report(self._phrase, min(1.0, self._spent / self._allowed))
