"""Alternatives to a step: what a link of the user's own would do, and which came next best."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from .constraints.reasons import checked
from .greedy import aligned, describe_step, next_link
from .networks.links import Link
from .problem import Problem
from .results import Step
from .strategies import strategy_for
from .strategies.base import Turn
from .support.arrays import Floats


def try_link(problem: Problem, before: Sequence[Link], link: Link) -> Step:
    """The step that ``link`` would make after those in ``before``.

    A link from the list of candidates takes the weight that it has there.
    """
    first = Turn.first(problem)
    turn = first.after(*before)
    return describe_step(first.state.mode, turn, turn.after(checked(turn.pool, link)))


def runners_up(
    problem: Problem, strategy_name: str, before: Sequence[Link], chosen: Link, count: int = 3
) -> list[tuple[Link, Step]]:
    """What the strategy would take after ``before`` if it could not have ``chosen``, best first."""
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
    """z after each of ``links``, as a run would have yielded it."""
    state = Turn.first(problem).state
    z = state.z
    for link in links:
        state = state.with_link(link)
        yield (z := aligned(state.z, z))
