"""The one greedy loop, which yields steps to the dashboard, the commands and the library."""

import math
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace

from .constraints.reasons import notes_on, why_none_left
from .errors import Caveat, InputError, Message, Remedy, SolverError
from .networks.links import Link, Links
from .problem import Problem
from .results import Plan, Step
from .spectra.estimates import FiedlerMode, one_term_estimate, two_term_estimate
from .strategies import DEFAULT_STRATEGY, strategy_for
from .strategies.base import Pick, SearchResult, Strategy, Turn
from .strategies.joining import pick_joining_first
from .support.arrays import Floats
from .support.monitor import Stopped, checkpoint, stop_requested, unstoppable
from .support.wording import counted, mu_symbol


@dataclass(frozen=True, eq=False)
class Addition:
    """What the greedy loop yields for a step: its link by position, its record, and z after it."""

    link: Link
    step: Step
    z: Floats


class GreedyLoop:
    """One strategy at work on one problem. Iterate for its additions; ``plan`` has those so far.

    A kept link takes its step, or an earlier one if the strategy runs out of links before that.
    To resume a stopped run, pass its links as ``done``: they are added again without a choice.
    """

    def __init__(self, problem: Problem, strategy: str, done: Sequence[Link] = ()) -> None:
        self.problem, self._done = problem, done
        self.strategy = strategy_for(problem.network, strategy)
        self._first = Turn.first(problem)
        self.start = self._first.state
        self.steps: list[Step] = []
        self._notes: list[str | None] = []
        self._found: SearchResult | None = None
        self._ended = self._stopped = False

    def __iter__(self) -> Iterator[Addition]:
        turn, pick = self._first, self.strategy.picker()
        self.steps, self._found, self._ended, self._stopped = [], None, False, False
        self._notes = [*notes_on(turn.pool.rules), _too_few_to_connect(turn)]
        self._notes += [_check_epsilon(turn), self.strategy.caveat(turn)]
        try:
            z = self.start.z
            while turn.number < self.problem.k and (link := self._next_link(pick, turn)):
                # Part of a searched set is not what was optimised, so a stop lets all of it out.
                with unstoppable() if self._found else nullcontext():
                    before, turn = turn, turn.after(link)
                    step = describe_step(self.start.mode, before, turn)
                    z = aligned(turn.state.z, z)
                self.steps.append(step)
                yield Addition(link, step, z)
            if self.strategy.search and not self._found:
                self._found = self.strategy.search(turn)
        except (Stopped, SolverError):
            self._stopped = True
            raise
        self._ended = True
        self._notes += [self._shortfall(turn), self._harm(turn), self._left_apart(turn)]

    def plan(self) -> Plan:
        """Return the plan as far as the loop has come."""
        # What a search proved is about its whole set, so it waits for the last link.
        found = self._found if self._ended else None
        notes = [*self.problem.lists.notes, *self._notes, *(found.notes if found else ())]
        return Plan(
            network=self.problem.network,
            strategy=self.strategy.name,
            initial_mu=self.start.mu,
            steps=tuple(self.steps),
            upper_bound=found.upper_bound if found else None,
            notes=tuple(dict.fromkeys(filter(None, notes))),
            optimal=bool(found and found.optimal),
            stopped=self._stopped or bool(self._found and self._found.stopped),
            problem=self.problem,
        )

    def _next_link(self, pick: Pick, turn: Turn) -> Link | None:
        if self._found is None:
            checkpoint()
        if turn.number < len(self._done):
            return self._done[turn.number]
        reserved = turn.pool.reserved
        if (due := self.problem.kept.get(turn.number + 1)) in reserved:
            return due
        return self._chosen_link(pick, turn) or next(iter(reserved), None)

    def _chosen_link(self, pick: Pick, turn: Turn) -> Link | None:
        """Return the strategy's pick, or the next link of the set that its search found."""
        if self.strategy.search is None:
            return next_link(self.strategy, pick, turn)
        if self._found is None:
            self._found = self.strategy.search(turn.after(*turn.pool.reserved))
        among_found = replace(turn, pool=turn.pool.among(Links.of(self._found.links)))
        if stop_requested() or not len(among_found.pool.listing):
            return next(iter(among_found.pool.listing), None)
        with unstoppable():
            return pick_joining_first(pick, among_found)

    def _shortfall(self, turn: Turn) -> str | None:
        """Return a note on why the plan has fewer than K links, if it has."""
        if turn.number == self.problem.k:
            return None
        cause = why_none_left(turn.pool)
        if self._found and turn.pool.draw(turn.random()):
            cause = "the search found no better set with more"
        # A plan without any link is an empty result, whose reason must be in sight.
        kind = Message if turn.number else Caveat
        return kind(f"added only {turn.number:,} of {counted(self.problem.k, 'link')}: ", cause)

    def _harm(self, turn: Turn) -> str | None:
        """Return a warning if the links lower μ, as directed ones can."""
        before, after, network = self.start.mu, turn.state.mu, self.problem.network
        if after >= before * (1 - 1e-6):
            return None
        fall = f"these links lower {mu_symbol(network.directed)}, from {before:.6g} to {after:.6g}"
        other = DEFAULT_STRATEGY if self.strategy.name != DEFAULT_STRATEGY else "exchange"
        return Caveat(fall, "; to try for better ones, ", Remedy("strategy", other))

    def _left_apart(self, turn: Turn) -> str | None:
        """Return a note if K links could have connected the network, but these did not."""
        missing = _links_to_connect(turn)
        if not missing or _links_to_connect(self._first) > self.problem.k:
            return None
        symbol = mu_symbol(self.problem.network.directed)
        lacking = counted(missing, "link")
        return Caveat(
            f"{symbol} stays 0: these links leave the network {lacking} short of connected"
        )


def _links_to_connect(turn: Turn) -> int:
    """The fewest links that lift μ above 0: one less than the parts that listen to no other."""
    return turn.state.spectrum.parts.root_count - 1


def _too_few_to_connect(first: Turn) -> str | None:
    if (needed := _links_to_connect(first)) <= first.problem.k:
        return None
    symbol = mu_symbol(first.problem.network.directed)
    cause = f"{symbol} stays 0: connecting the network takes {counted(needed, 'link')}; "
    return Caveat(cause, Remedy("k", needed))


def next_link(strategy: Strategy, pick: Pick, turn: Turn) -> Link | None:
    """Return the link that a greedy strategy takes at ``turn``, or None if none is allowed."""
    return pick_joining_first(pick, turn) if strategy.joins_parts_first else pick(turn)


def describe_step(original: FiedlerMode, before: Turn, after: Turn) -> Step:
    """Return the record of the link that leads from ``before`` to ``after``."""
    network, added, rules = after.problem.network, after.pool.taken, after.pool.rules
    link, alone = added[-1], Links.of(added[-1:])
    all_added, last_added = (
        links.laplacian(network.node_count, network.directed) for links in (Links.of(added), alone)
    )
    length, cost = float(rules.ruler.lengths(alone)[0]), float(rules.costs(alone)[0])
    return Step(
        source=network.nodes[link.source],
        target=network.nodes[link.target],
        weight=link.weight,
        mu=after.state.mu,
        one_term=one_term_estimate(original, all_added),
        two_term=two_term_estimate(original, all_added),
        one_term_previous=one_term_estimate(before.state.mode, last_added),
        two_term_previous=two_term_estimate(before.state.mode, last_added),
        length=None if math.isnan(length) else length,
        cost=None if math.isnan(cost) else cost,
        source_label=network.labels[link.source] if network.labels else None,
        target_label=network.labels[link.target] if network.labels else None,
        reinforces=bool(network.has_links(alone)[0]),
    )


def aligned(z: Floats, previous: Floats) -> Floats:
    """Return z with the sign that keeps the nodes' colours closest to those of the step before."""
    return -z if z @ previous < 0 else z


def _check_epsilon(turn: Turn) -> str | None:
    """Return a note if ε is beyond the paper's range, or refuse it if θ is then undefined."""
    epsilon, largest = turn.problem.settings.epsilon, float(turn.state.network.degrees.max())
    if epsilon is None or epsilon * largest < 1:
        return None
    problem = f"epsilon is {epsilon:g}, and the paper needs it below 1/d_max = {1 / largest:.4g}"
    if turn.state.theta is None:
        way_out = Remedy("epsilon", None)
        raise InputError(f"{problem.capitalize()}. Lower it, or ", way_out, " for 0.99/d_max.")
    return problem
