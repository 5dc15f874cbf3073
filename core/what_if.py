"""Alternatives to a step: what a link of the user's own would do, and which came next best."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from .constraints.reasons import checked
from .errors import Message, Remedy
from .greedy import aligned, describe_step, next_link
from .networks.geometry import typical_length
from .networks.links import Link, Links
from .networks.wording import length_unit
from .problem import Problem
from .results import Plan, Step
from .strategies import strategy_for
from .strategies.base import Turn
from .support.arrays import Floats
from .support.wording import amount

_FAR_LONGER = 4


def try_link(problem: Problem, before: Sequence[Link], link: Link) -> Step:
    """Return the step that ``link`` would make after those in ``before``, or refuse it.

    A link whose weight is NaN takes the strength that the list of candidates or the rule gives.
    """
    first = Turn.first(problem)
    turn = first.after(*before)
    link = checked(turn.pool.after(*turn.pool.reserved), link)
    return describe_step(first.state.mode, turn, turn.after(link))


def leaving_room(problem: Problem, before: Sequence[Link], link: Link) -> list[Link]:
    """Return the links of ``before`` that fit the limits beside ``link`` and the kept links.

    A kept link has the first claim, so a strategy would choose others in place of the rest.
    """
    pool, fitting = Turn.first(problem).pool.after(*problem.given, Link(*link[:2])), []
    for each in before:
        if each not in problem.given:
            if not pool.capacity.admits(pool.rules.priced(Links.of([each]))):
                continue
            pool = pool.after(each)
        fitting.append(each)
    return fitting


def runners_up(
    problem: Problem, strategy_name: str, before: Sequence[Link], chosen: Link, count: int = 3
) -> list[tuple[Link, Step]]:
    """Return what the strategy would take after ``before`` in place of ``chosen``, best first."""
    strategy = strategy_for(problem.network, strategy_name)
    first, pick = Turn.first(problem), strategy.picker()
    turn = first.after(*before)
    found: list[tuple[Link, Step]] = []
    link: Link | None = chosen
    while link and len(found) < count:
        turn = replace(turn, pool=turn.pool.without(link))
        if link := next_link(strategy, pick, turn):
            found.append((link, describe_step(first.state.mode, turn, turn.after(link))))
    return found


def z_after(problem: Problem, links: Sequence[Link]) -> Iterator[Floats]:
    """Yield z at the start and after each of ``links``, as a run would have."""
    state = Turn.first(problem).state
    yield (z := state.z)
    for link in links:
        state = state.with_link(link)
        yield (z := aligned(state.z, z))


def long_links_note(plan: Plan) -> str | None:
    """Return a warning if nothing limits the links, and they are far longer than the old ones."""
    lengths = [step.length for step in plan.steps if step.length is not None]
    listed = plan.problem is not None and plan.problem.lists.candidates is not None
    limited = listed or plan.settings.changed().keys() & {"max_length", "max_hops", "budget"}
    typical = typical_length(plan.network) if lengths and not limited else None
    if typical is None or (advised := median(lengths)) < _FAR_LONGER * typical:
        return None
    return Message(
        f"these links are about {amount(advised, length_unit(plan.network))} long, "
        f"{advised / typical:,.0f} times a typical one; for shorter ones, ",
        *(Remedy("max_length"), " or ", Remedy("budget")),
    )
