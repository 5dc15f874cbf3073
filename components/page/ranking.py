"""The compared strategies from the best to the worst, as assets/plots/ranking.js lists them."""

from collections.abc import Collection
from math import floor
from typing import Any, NamedTuple

from ...core.bounds import PROVED_TO, Bound
from ...core.networks.wording import link_names
from ...core.plans.record import levels
from ...core.problem import Problem
from ...core.results import Plan
from ...core.support.wording import amount, mu_symbol
from .. import numbers
from ..figures.charts import searches
from ..theme import strategy_colour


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


def ranking(
    problem: Problem,
    entries: Collection[Entry],
    bound: Bound | None,
    chosen: str,
    second: str | None,
) -> dict[str, Any]:
    """Return the headings and rows. A row holds μ at every step, so stepping needs no server.

    Shares are taken of ``bound``, or else of the best of the ``entries``.
    """
    kind, best = "best", max(entry.final or 0.0 for entry in entries)
    if bound:
        kind, best = "ceiling" if bound.optimum is None else "optimum", bound.mu
    ordered = sorted(entries, key=lambda entry: _rank(entry, best))
    symbol = mu_symbol(problem.network.directed)
    costs = ["cost"] if problem.has_costs else []
    return {
        "symbol": symbol,
        "head": ["at end", *costs, f"of {kind}"],
        "rows": [
            {
                "name": entry.strategy,
                "colour": strategy_colour(entry.strategy),
                "dotted": searches(entry.strategy),
                "chosen": entry.strategy == chosen,
                "second": entry.strategy == second,
                "proved": bool(entry.plan and entry.plan.optimal),
                "ended": entry.final is not None,
                "levels": [numbers.rounded(mu) for mu in levels(entry.plan)] if entry.plan else [],
                "cells": _cells(problem, entry, best),
            }
            for entry in ordered
        ],
    }


def verdict(entry: Entry, bound: Bound | None) -> str:
    """Say what the proof or the ceiling ``bound`` shows of the chosen strategy's plan."""
    if entry.plan is None or entry.final is None or bound is None:
        return ""
    names = link_names(bound.problem.network, bound.problem.given)
    keeping = f" that keeps your links ({names})" if names else ""
    if entry.plan.optimal:
        return f"Proved: no allowed choice{keeping} is better than this plan."
    return f"{entry.strategy} reaches {bound.standing(entry.final)}{keeping}."


def _rank(entry: Entry, best: float) -> tuple[bool, float, bool]:
    """Return a sort key: unfinished runs last, and a proved plan before those level with it."""
    share = round((entry.final or 0.0) / (best or 1.0), 6)
    return entry.final is None, -share, not (entry.plan and entry.plan.optimal)


def _cells(problem: Problem, entry: Entry, best: float) -> list[str]:
    if entry.plan is None or entry.final is None:
        end, cost, share = "…" if entry.working else "stopped" if entry.stopped else "–", "", ""
    else:
        end, share = numbers.rounded(entry.final), _share(entry.final, best) if best else "–"
        cost = "–" if entry.plan.cost is None else amount(entry.plan.cost, problem.cost_unit)
    return [end, cost, share] if problem.has_costs else [end, share]


def _share(mu: float, best: float) -> str:
    """Return ``mu`` as a percentage, rounded down so that only a level plan reads 100%."""
    return "100%" if mu >= best * (1 - PROVED_TO) else f"{floor(1000 * mu / best) / 10:.1f}%"
