"""Questions about a run: what a link of the user's own would do, and which came next best."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from .arrays import Floats
from .errors import InputError
from .greedy import aligned, describe_step, next_link
from .links import Link, Links
from .problem import Problem
from .results import Step
from .strategies import DEFAULT_STRATEGY, strategy_for
from .strategies.base import Turn
from .wording import link_name


def try_link(problem: Problem, before: Sequence[Link], link: Link) -> Step:
    """The step that ``link`` would make after those in ``before``.

    A link from the list of candidates takes the weight that it has there.
    """
    first = Turn.first(problem)
    turn = first.after(*before)
    return describe_step(first.state.mode, turn, turn.after(_checked(turn, link)))


def runners_up(
    problem: Problem, strategy_name: str, before: Sequence[Link], chosen: Link, count: int = 3
) -> list[tuple[Link, Step]]:
    """What the strategy would take after ``before`` if it could not have ``chosen``, best first."""
    strategy = strategy_for(problem.network, strategy_name)
    if strategy.plans_ahead:  # it ranks whole sets, and presents its links in the default's order
        strategy = strategy_for(problem.network, DEFAULT_STRATEGY)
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


def _checked(turn: Turn, link: Link) -> Link:
    network, pool, alone = turn.state.network, turn.pool, Links.of([link])
    ends = link_name(network, link)
    if link.source == link.target:
        raise InputError("A link needs two different nodes.")
    if network.adjacency[link.source, link.target]:
        raise InputError(f"The link {ends} is already in the network.")
    for node in link[:2]:
        if not pool.has_room[int(node)]:
            raise InputError(f"{network.label(int(node))} has reached its limit of new links.")
    if not len(pool.allowed(alone)):
        raise InputError(f"The link {ends} is forbidden.")
    if pool.candidates is None:
        return link
    for listed in pool.candidates.take(pool.keys(pool.candidates) == pool.keys(alone)):
        return link._replace(weight=listed.weight)
    raise InputError(f"The link {ends} is not among the candidates.")
