"""Running several strategies on one problem, for the library and the commands alike."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from numbers import Integral

import numpy as np

from .bounds import Bound
from .ceilings.ceiling import ceiling
from .constraints.link_lists import NamedLink, kept_links
from .constraints.pool import Pool
from .constraints.reasons import checked
from .errors import InputError, Message, Remedy, SolverError
from .greedy import GreedyLoop
from .networks.links import Links
from .networks.network import Network
from .plans.record import bounds_in, shared_bound
from .problem import Problem
from .results import Plan
from .spectra.memory import require_memory
from .strategies import STRATEGIES, default_comparison, strategy_for
from .strategies.base import Turn
from .support.monitor import Stopped, announce, stop_requested
from .support.wording import counted


def keeping(
    problem: Problem, keep: Iterable[NamedLink] | None, steps: Iterable[int] | None = None
) -> Problem:
    """Return ``problem`` with the links of ``keep`` at ``steps``, or else first.

    A link that breaks one of the problem's rules is refused.
    """
    if keep is None and steps is None:
        return problem
    links = kept_links(problem.network, () if keep is None else keep)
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
    kept = dict(zip(_checked_steps(steps, len(links), problem.k), pool.taken, strict=True))
    return replace(problem, lists=replace(problem.lists, notes=notes)).with_kept(kept)


def _checked_steps(steps: Iterable[int] | None, count: int, k: int) -> Sequence[int]:
    """Return the steps of ``count`` kept links, or refuse steps that they cannot take."""
    if steps is None:
        return range(1, count + 1)
    listed = list(steps) if isinstance(steps, Iterable) else [steps]
    usable = {int(step) for step in listed if isinstance(step, Integral) and 1 <= step <= k}
    if not len(usable) == len(listed) == count:
        raise InputError(
            f"The steps of {counted(count, 'kept link')} are given as {listed!r:.80}. Each needs a "
            f"step of its own from 1 to {k:,}: ",
            *(Remedy("keep_at"), " with one for each, or ", Remedy("keep_at", None), "."),
        )
    return list(map(int, listed))


def _overruled(kept: Links, pool: Pool) -> Iterator[str]:
    """Yield notes on the weights and costs in a list of kept links that do not count."""
    taken = Links.of(pool.taken)
    if (~np.isnan(kept.weights) & (kept.weights != taken.weights)).any():
        yield "a kept link weighs what the candidates say, not what its own list says"
    if kept.costs is not None and not np.allclose(kept.costs, pool.rules.costs(taken), rtol=1e-5):
        yield "ignored the kept links' costs: a link costs what the candidates say, or its length"


def strategies_to_run(network: Network, names: Iterable[str] | None) -> tuple[list[str], list[str]]:
    """Return ``names`` once each, or all that suit ``network``, with a note on any too costly.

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
    """Return the plans in the order of ``names``, and a note on each strategy whose solver failed.

    After a stop or a failure, a plan has the steps so far, and is left out if it has none. If
    every strategy fails, the first error is raised, with those plans.
    """
    extra = max((STRATEGIES[name].extra_memory for name in names), default=0)
    require_memory(problem.network, problem.k, extra)
    found: dict[str, Plan] = {}
    failures: dict[str, SolverError] = {}
    # Quick strategies go first, so that a stop loses the least.
    for name in sorted(names, key=lambda name: STRATEGIES[name].is_slow(problem.network)):
        loop, cut_short = GreedyLoop(problem, name), True
        try:
            for done, _ in enumerate(loop, start=1):
                announce(name, done / problem.k)
            cut_short = False
        except SolverError as error:
            failures[name] = error
        except Stopped:
            pass
        if loop.steps or not cut_short:
            plan, note = loop.plan(), "stopped early; these are the steps so far"
            found[name] = _noting(plan, note) if plan.stopped else plan
        if stop_requested():
            break
    plans = [found[name] for name in names if name in found]
    if failures and found.keys() <= failures.keys():
        failure = next(iter(failures.values()))
        failure.plans = tuple(plans)
        raise failure
    notes: list[str] = [Message(f"{name} failed: ", e.message) for name, e in failures.items()]
    return _with_bounds(plans, problem, bound), notes


def _with_bounds(plans: list[Plan], problem: Problem, with_ceiling: bool) -> list[Plan]:
    """Give ``plans`` what any of them has proved, and the ceiling if that is asked for."""
    bounds, note = bounds_in(plans), None
    if with_ceiling and problem.network.directed:
        note = "no ceiling is known for a directed network"
    elif with_ceiling and not stop_requested() and not any(plan.optimal for plan in plans):
        try:
            with suppress(Stopped):
                bounds.append(Bound(problem, ceiling(problem)))
        except SolverError as error:
            note = Message("found no ceiling: ", error.message)
    plans = [with_bound(plan, bounds) for plan in plans]
    return [_noting(plan, note) for plan in plans] if note else plans


def with_bound(plan: Plan, bounds: Iterable[Bound]) -> Plan:
    """Return ``plan`` with the tightest of ``bounds`` that applies to it as its upper bound."""
    bound = shared_bound([plan], bounds)
    return replace(plan, upper_bound=bound.ceiling) if bound else plan


def _noting(plan: Plan, note: str) -> Plan:
    return replace(plan, notes=(*plan.notes, note))
