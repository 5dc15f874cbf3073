"""Running several strategies on one problem, for the library and the commands alike."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from .ceilings.ceiling import ceiling
from .constraints.link_lists import NamedLink, kept_links
from .constraints.pool import Pool
from .constraints.reasons import checked
from .errors import InputError, Message, Remedy, SolverError
from .greedy import GreedyLoop
from .networks.links import Links
from .networks.network import Network
from .problem import Problem
from .results import Plan
from .strategies import STRATEGIES, default_comparison, strategy_for
from .strategies.base import Turn
from .support.monitor import Stopped, announce, stop_requested
from .support.wording import counted


def keeping(problem: Problem, keep: Iterable[NamedLink] | None) -> Problem:
    """``problem`` with the links of ``keep`` first. Each is held to its rules, like any link."""
    if keep is None:
        return problem
    links = kept_links(problem.network, keep)
    if len(links) > problem.k:
        raise InputError(
            f"Kept links count towards the {counted(problem.k, 'link')} to add. ",
            *(Remedy("k", len(links)), " or more."),
        )
    pool = Turn.first(problem).pool
    for link in links:
        try:
            pool = pool.after(checked(pool, link))
        except InputError as error:
            raise InputError("A kept link cannot be added. ", error.message) from None
    notes = (*problem.lists.notes, *_overruled(links, pool))
    return replace(problem, given=tuple(pool.taken), lists=replace(problem.lists, notes=notes))


def _overruled(kept: Links, pool: Pool) -> Iterator[str]:
    """Notes on the weights and costs in a list of kept links that do not count."""
    taken = Links.of(pool.taken)
    if (~np.isnan(kept.weights) & (kept.weights != taken.weights)).any():
        yield "a kept link weighs what the candidates say, not what its own list says"
    if kept.costs is not None and not np.allclose(kept.costs, pool.rules.costs(taken), rtol=1e-5):
        yield "ignored the kept links' costs: a link costs what the candidates say, or its length"


def strategies_to_run(network: Network, names: Iterable[str] | None) -> tuple[list[str], list[str]]:
    """``names`` once each, or else all that suit ``network``, with a note on any too costly.

    One text may hold several names, with commas between them. A wrong name is refused here,
    before any work is done.
    """
    if names is None:
        return default_comparison(network)
    if isinstance(names, str):
        names = filter(None, map(str.strip, names.split(",")))
    chosen = [strategy_for(network, name).name for name in names]
    if not chosen:
        raise InputError("The list names no strategy. For all, ", Remedy("strategies", None), ".")
    return list(dict.fromkeys(chosen)), []


def run_strategies(
    problem: Problem, names: Sequence[str], bound: bool = False
) -> tuple[list[Plan], list[str]]:
    """The plans in the order of ``names``, and a note on each strategy whose solver failed.

    A failure is raised only if no strategy is left. After a stop, the plans are those that have
    made a step.
    """
    plans: dict[str, Plan] = {}
    failures: dict[str, SolverError] = {}
    # Quick strategies go first, so that a stop loses the least.
    for name in sorted(names, key=lambda name: STRATEGIES[name].is_slow(problem.network)):
        try:
            plans[name] = _run(problem, name)
        except SolverError as error:
            failures[name] = error
        except Stopped:
            break
    if failures and not plans:
        raise next(iter(failures.values()))
    notes: list[str] = [Message(f"{name} failed: ", e.message) for name, e in failures.items()]
    return _bounded([plans[name] for name in names if name in plans], problem, bound), notes


def _run(problem: Problem, name: str) -> Plan:
    run = GreedyLoop(problem, name)
    try:
        for done, _ in enumerate(run, start=1):
            announce(name, done / problem.k)
    except Stopped:
        if not run.plan().steps:
            raise
    plan = run.plan()
    return _noting(plan, "stopped early; these are the steps so far") if plan.stopped else plan


def _bounded(plans: list[Plan], problem: Problem, with_ceiling: bool) -> list[Plan]:
    """``plans`` with the least bound that a search or the ceiling proves, which holds for all."""
    bounds = [plan.upper_bound for plan in plans if plan.upper_bound is not None]
    note = None
    if with_ceiling and problem.network.directed:
        note = "no ceiling is known for a directed network"
    elif with_ceiling and not stop_requested() and not any(plan.optimal for plan in plans):
        try:
            with suppress(Stopped):
                bounds.append(ceiling(problem))
        except SolverError as error:
            note = Message("found no ceiling: ", error.message)
    plans = [replace(plan, upper_bound=min(bounds, default=None)) for plan in plans]
    return [_noting(plan, note) for plan in plans] if note else plans


def _noting(plan: Plan, note: str) -> Plan:
    return replace(plan, notes=(*plan.notes, note))
