"""The compared strategies from the best to the worst, as assets/plots/ranking.js lists them."""

from collections.abc import Iterable
from math import floor
from typing import Any, Literal, NamedTuple, Self

from ...core.problem import Problem
from ...core.results import Plan
from ...core.support.wording import amount, cost_unit, mu_symbol, share_of_best
from .. import numbers
from ..figures.charts import levels, searches
from ..theme import strategy_colour

# A proof holds to this share of μ, so a plan that is this close is level with the optimum.
_LEVEL = 1e-6


class Entry(NamedTuple):
    """One strategy's plan so far, and whether it is still growing, was stopped or has failed."""

    strategy: str
    plan: Plan | None
    working: bool = False
    stopped: bool = False
    failed: bool = False

    @property
    def final(self) -> float | None:
        """μ after the last link, once the run has ended by itself."""
        cut_short = self.working or self.stopped or self.failed
        return None if self.plan is None or cut_short else self.plan.mu


class Best(NamedTuple):
    """The μ that shares are taken of: the proved optimum, the ceiling, or the best compared."""

    kind: Literal["optimum", "ceiling", "best"]
    mu: float

    @classmethod
    def among(cls, entries: Iterable[Entry], ceiling: float | None, optimum: float | None) -> Self:
        if optimum is not None:
            return cls("optimum", optimum)
        if ceiling is not None:
            return cls("ceiling", ceiling)
        return cls("best", max((entry.final or 0.0 for entry in entries), default=0.0))

    def share(self, mu: float) -> str:
        """Rounded down, so that only a plan that is level reads 100%."""
        if mu >= self.mu * (1 - _LEVEL):
            return "100%"
        return f"{floor(1000 * mu / self.mu) / 10:.1f}%"


def ranking(
    problem: Problem, entries: Iterable[Entry], best: Best, chosen: str, second: str | None
) -> dict[str, Any]:
    """The headings and the rows. A row holds μ at every step, so stepping needs no server."""
    ordered = sorted(entries, key=lambda entry: _rank(entry, best))
    symbol = mu_symbol(problem.network.directed)
    costs = ["cost"] if problem.has_costs else []
    return {
        "symbol": symbol,
        "head": ["at end", *costs, f"of {best.kind}"],
        "rows": [
            {
                "name": entry.strategy,
                "colour": strategy_colour(entry.strategy),
                "dotted": searches(entry.strategy),
                "chosen": entry.strategy == chosen,
                "second": entry.strategy == second,
                "proved": bool(entry.plan and entry.plan.optimal),
                "ended": entry.final is not None,
                "levels": [numbers.shown(mu) for mu in levels(entry.plan)] if entry.plan else [],
                "cells": _cells(problem, entry, best),
            }
            for entry in ordered
        ],
    }


def verdict(entry: Entry, best: Best) -> str:
    """What a proof or the ceiling says of the chosen strategy; nothing without either."""
    if entry.plan is None or entry.final is None or best.kind == "best":
        return ""
    keeping = " that keeps your links" if entry.plan.given else ""
    if entry.plan.optimal:
        return f"Proved: no allowed choice{keeping} is better than this plan."
    if best.kind == "optimum":
        return f"{entry.strategy} reaches {best.share(entry.final)} of the proved optimum{keeping}."
    return f"{entry.strategy} reaches {share_of_best(entry.final, best.mu)}."


def _rank(entry: Entry, best: Best) -> tuple[bool, float, bool]:
    """Unfinished runs come last, and a proved plan leads those that are level with it."""
    share = round((entry.final or 0.0) / (best.mu or 1.0), 6)
    return entry.final is None, -share, not (entry.plan and entry.plan.optimal)


def _cells(problem: Problem, entry: Entry, best: Best) -> list[str]:
    if entry.plan is None or entry.final is None:
        end, cost, share = "…" if entry.working else "stopped" if entry.stopped else "–", "", ""
    else:
        end, share = numbers.shown(entry.final), best.share(entry.final) if best.mu else "–"
        cost = "–" if entry.plan.cost is None else amount(entry.plan.cost, cost_unit(problem))
    return [end, cost, share] if problem.has_costs else [end, share]
