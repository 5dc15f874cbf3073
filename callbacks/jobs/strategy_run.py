"""One strategy's run, streaming its steps from the background."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import fields, replace
from typing import Any, NamedTuple
from uuid import uuid4

import numpy as np

from ...core.errors import FiedlerlabError
from ...core.greedy import GreedyLoop
from ...core.networks.links import Link
from ...core.problem import Problem
from ...core.results import Plan, Step
from ...core.spectra.memory import require_memory
from ...core.strategies import STRATEGIES
from ...core.support.arrays import Floats
from ...core.support.monitor import Stopped
from ...core.support.worker import in_worker
from ...core.what_if import z_after
from .job import Job


class StrategyRun:
    """One strategy's run so far. ``zs[n]`` is z after n links.

    ``plan`` and ``running`` change only at a ``refresh``, so that all parts of one reply agree.
    The job merely appends to ``links`` and ``zs``, which may be ahead.
    """

    def __init__(self, problem: Problem, strategy: str, saved: Plan | None = None) -> None:
        self.id = uuid4().hex
        self.problem, self.strategy = problem, STRATEGIES[strategy]
        self.slow = self.strategy.is_slow(problem.network)
        self.plan = self._latest = saved
        self.running = False
        self.links: list[Link] = list(saved.added_links) if saved else []
        self.zs: list[Floats] = []
        self.job: Job[None] | None = None
        self.restored = saved is not None
        self.stopped = saved is not None and saved.stopped
        self._done: tuple[Link, ...] = ()

    @property
    def length(self) -> int:
        return len(self.plan.steps) if self.plan else 0

    @property
    def has_job(self) -> bool:
        return self.job is not None and not self.job.done

    @property
    def error(self) -> FiedlerlabError | None:
        return self.job.error if self.job else None

    @property
    def waiting(self) -> bool:
        return self.job is None and not (self.stopped or self.restored)

    @property
    def finished(self) -> bool:
        """Whether ``plan`` is all that the strategy has to give."""
        cut_short = self.running or self.waiting or self.error is not None
        return not self.stopped and (self.restored or not cut_short)

    @property
    def plan_as_it_stands(self) -> Plan:
        """The plan so far, marked as stopped unless the run has finished."""
        assert self.plan
        return replace(self.plan, stopped=not self.finished)

    def restore(self, plan: Plan) -> None:
        """Replace a restored plan by one with the same links."""
        self.plan = self._latest = plan

    def refresh(self) -> None:
        """Take over the steps that the job has made since the last call."""
        self.running = self.has_job  # first: a run that has ended by now has its last step in
        self.plan = self._latest
        if self.plan and self.job and not self.running:
            self.stopped = self.plan.stopped  # a stop may have come too late to cut the run short

    def start(self, then: Callable[[], None]) -> None:
        self.running = True
        self.job = Job(self._recolour if self.restored else self._run, then=then)

    def stop(self) -> None:
        if not self.restored and (self.waiting or self.has_job):
            self.stopped = True
            self.close()

    def close(self) -> None:
        if self.job:
            self.job.stop()

    def resumed(self) -> "StrategyRun":
        """Return a run that goes on from this one's links. A search starts again instead."""
        self.refresh()
        run = StrategyRun(self.problem, self.strategy.name)
        if not self.strategy.search:
            run._done = tuple(self.links[: self.length])
        return run

    def _run(self) -> None:
        problem, name = self.problem, self.strategy.name
        # A strategy that a program has registered itself does not exist in another process.
        if self.slow and self.strategy.pick.__module__.startswith("fiedlerlab."):
            updates = in_worker(_updates, _portable(problem), name, self._done)
        else:
            updates = _updates(problem, name, self._done)
        network, steps = problem.network, list[Step]()
        for link, step, z, outcome in updates:
            if link and step:
                source, target = network.nodes[link.source], network.nodes[link.target]
                steps.append(replace(step, source=source, target=target))
                self.links.append(link)
            if z is not None:
                self.zs.append(z)
            self._latest = Plan(network=network, problem=self.problem, steps=(*steps,), **outcome)

    def _recolour(self) -> None:
        """Compute z at each step of a restored plan, which the nodes are coloured by."""
        for z in z_after(self.problem, self.links):
            self.zs.append(_compact(z))


class _Update(NamedTuple):
    """What is new in a run. ``outcome`` has the fields of its plan that are quick to send."""

    link: Link | None
    step: Step | None
    z: Floats | None
    outcome: dict[str, Any]


def _updates(problem: Problem, strategy: str, done: tuple[Link, ...]) -> Iterator[_Update]:
    """Yield an update at the start of a run, one for each link, and one at the end."""
    require_memory(problem.network, problem.k, STRATEGIES[strategy].extra_memory)
    loop = GreedyLoop(problem, strategy, done)

    def outcome() -> dict[str, Any]:
        plan = loop.plan()
        names = {field.name for field in fields(plan)} - {"network", "problem", "steps"}
        return {name: getattr(plan, name) for name in names}

    yield _Update(None, None, _compact(loop.start.z), outcome())
    with suppress(Stopped):
        for addition in loop:
            yield _Update(addition.link, addition.step, _compact(addition.z), outcome())
    yield _Update(None, None, None, outcome())


def _portable(problem: Problem) -> Problem:
    """Return ``problem`` without the user's own objects, which another process may not know."""
    network = replace(
        problem.network,
        nodes=tuple(map(str, problem.network.nodes)),
        node_attributes={},
        link_attributes={},
        graph_attributes={},
    )
    return replace(problem, network=network)


def _compact(z: Floats) -> Floats:
    return z.astype(np.float32)
