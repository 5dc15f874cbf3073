"""The most that links can bring when they may be bought in fractions."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from ..support.arrays import Floats, Indices


@dataclass(frozen=True, eq=False)
class Knapsack:
    """A limit of ``count`` links, and under a budget of ``funds`` to pay their ``costs``."""

    count: int
    costs: Floats | None = None
    funds: float | None = None

    def most(self, gains: Floats) -> float:
        """Return an upper bound on the total of ``gains`` over any set that fits."""
        price = self.price(gains)
        net = gains if self.costs is None else gains - price * self.costs
        return price * (self.funds or 0.0) + float(net[self._best(net)].sum())

    def price(self, gains: Floats) -> float:
        """The p ≥ 0 for which p·funds plus the largest net gains is least.

        That sum is a bound at any p. It is convex and piecewise linear, so the tangents on either
        side of its minimum meet ever closer to it.
        """
        costs, funds = self.costs, self.funds
        if costs is None or funds is None:
            return 0.0

        def tangent(price: float) -> tuple[float, float]:
            chosen = self._best(gains - price * costs)
            return float(gains[chosen].sum()), funds - float(costs[chosen].sum())

        price, low = 0.0, tangent(0.0)
        high = tangent(float((gains[costs > 0] / costs[costs > 0]).max(initial=0.0)) * 2)
        for _ in range(12 if low[1] < 0 else 0):
            price = max(0.0, (low[0] - high[0]) / (high[1] - low[1]))
            level, slope = tangent(price)
            if level + price * slope <= (low[0] + price * low[1]) * (1 + 1e-6):
                break
            low, high = ((level, slope), high) if slope < 0 else (low, (level, slope))
        return price

    def fitted(self, logits: Floats) -> Floats:
        """Scale the fractions of links that are bought until they fit; in and out as logarithms."""
        filled = self._filled(logits)
        costs, funds = self.costs, self.funds
        if costs is None or not funds or np.exp(filled) @ costs <= funds:
            return filled
        # The ascent moves little in a round, so a few of Newton's steps restore the budget.
        fractions = np.exp(logits := np.minimum(logits, 0.0))
        for _ in range(4):
            step = np.log(fractions @ costs / funds) * (fractions @ costs) / (fractions @ costs**2)
            logits = np.clip(logits - step * costs, -60.0, 0.0)
            if np.exp(logits).sum() > self.count:
                logits = self._filled(logits)
            fractions = np.exp(logits)
        return logits

    def _filled(self, logits: Floats) -> Floats:
        """Scale log-fractions so that each fraction is at most 1 and they add up to ``count``."""
        if self.count >= len(logits):
            return np.zeros(len(logits))
        # The floor lets a link that once looked useless come back.
        fractions = np.exp(np.maximum(logits - logits.max(), -25.0))
        factor = brentq(
            lambda log: np.minimum(np.exp(log) * fractions, 1).sum() - self.count,
            -30,
            30,
            xtol=1e-3,
        )
        return np.asarray(np.minimum(np.log(fractions) + factor, 0.0))

    def _best(self, net: Floats) -> Indices:
        positive = np.flatnonzero(net > 0)
        if len(positive) <= self.count:
            return positive
        return positive[np.argpartition(-net[positive], self.count)[: self.count]]
