"""The one greedy loop, which yields steps to the dashboard, the commands and the library."""

from collections.abc import Iterator

from .arrays import Floats
from .errors import InputError
from .estimates import FiedlerMode, one_term_estimate, two_term_estimate
from .links import Link, Links
from .monitor import checkpoint, end_wrap_up
from .problem import Problem
from .results import Move, Plan, Step
from .strategies import Strategy, strategy_for
from .strategies.base import Pick, Turn
from .strategies.joining import pick_joining_first
from .wording import counted


class Run:
    """One strategy at work on one problem. Iterate for its moves; ``plan`` has those so far."""

    def __init__(self, problem: Problem, strategy: str) -> None:
        self.problem = problem
        self.strategy = strategy_for(problem.network, strategy)
        self._first = Turn.first(problem)
        self.start = self._first.state
        self._steps: list[Step] = []
        self._notes: list[str] = []

    def __iter__(self) -> Iterator[Move]:
        try:
            yield from self._moves()
        finally:
            end_wrap_up()

    def _moves(self) -> Iterator[Move]:
        problem, turn, pick = self.problem, self._first, self.strategy.picker()
        self._steps = []
        self._notes = [note for note in (_check_epsilon(turn), self.strategy.caveat(turn)) if note]
        z = self.start.z
        while turn.number < problem.k:
            checkpoint()
            if turn.number < len(problem.given):
                link = problem.given[turn.number]
            elif chosen := next_link(self.strategy, pick, turn):
                link = chosen
            else:
                self._notes.append(_ran_out(turn))
                return
            before, turn = turn, turn.after(link)
            step = describe_step(self.start.mode, before, turn)
            z = aligned(turn.state.z, z)
            self._steps.append(step)
            yield Move(link, step, z)

    def plan(self) -> Plan:
        return Plan(
            network=self.problem.network,
            strategy=self.strategy.name,
            initial_mu=self.start.mu,
            steps=tuple(self._steps),
            notes=(*self.problem.constraints.notes, *self._notes),
        )


def next_link(strategy: Strategy, pick: Pick, turn: Turn) -> Link | None:
    return pick_joining_first(pick, turn) if strategy.joins_parts_first else pick(turn)


def describe_step(original: FiedlerMode, before: Turn, after: Turn) -> Step:
    """The record of the link that leads from ``before`` to ``after``."""
    network, added = after.problem.network, after.pool.taken
    all_added, last_added = (
        Links.of(links).laplacian(network.node_count, network.directed)
        for links in (added, added[-1:])
    )
    return Step(
        source=network.nodes[added[-1].source],
        target=network.nodes[added[-1].target],
        weight=added[-1].weight,
        mu=after.state.mu,
        one_term=one_term_estimate(original, all_added),
        two_term=two_term_estimate(original, all_added),
        one_term_previous=one_term_estimate(before.state.mode, last_added),
        two_term_previous=two_term_estimate(before.state.mode, last_added),
    )


def aligned(z: Floats, previous: Floats) -> Floats:
    """z with the sign that keeps the nodes' colours closest to those of the step before."""
    return -z if z @ previous < 0 else z


def _check_epsilon(turn: Turn) -> str | None:
    epsilon, largest = turn.problem.epsilon, float(turn.state.network.degrees.max())
    if epsilon is None or epsilon * largest < 1:
        return None
    problem = f"epsilon is {epsilon:g}, and the paper needs it below 1/d_max = {1 / largest:.4g}"
    if turn.state.theta is None:
        raise InputError(f"{problem.capitalize()}. Lower it, or leave it out for 0.99/d_max.")
    return problem


def _ran_out(turn: Turn) -> str:
    network = turn.state.network
    pairs = network.node_count * (network.node_count - 1) // (1 if network.directed else 2)
    cause = "the network is complete" if network.link_count == pairs else "no allowed link is left"
    return f"added only {turn.number:,} of {counted(turn.problem.k, 'link')}: {cause}"
