"""One strategy's run, streaming its steps from the background."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from uuid import uuid4

import numpy as np

from ...core.greedy import GreedyLoop
from ...core.networks.links import Link
from ...core.problem import Problem
from ...core.results import Plan
from ...core.spectra.state import State
from ...core.strategies import STRATEGIES
from ...core.support.arrays import Floats
from ...core.support.monitor import Stopped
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
        self._given = problem.given

    @property
    def length(self) -> int:
        return len(self.plan.steps) if self.plan else 0

    @property
    def has_job(self) -> bool:
        return self.job is not None and not self.job.done

    @property
    def waiting(self) -> bool:
        return self.job is None and not (self.stopped or self.restored)

    @property
    def finished(self) -> bool:
        """Whether ``plan`` is all that the strategy has to give."""
        cut_short = self.running or self.waiting or bool(self.job and self.job.error)
        return not self.stopped and (self.restored or not cut_short)

    def refresh(self) -> None:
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
        """A run that goes on from this one's links; a search for the whole set starts again."""
        self.refresh()
        run = StrategyRun(self.problem, self.strategy.name)
        if self.length > len(self.problem.given) and not self.strategy.search:
            run._given = tuple(self.links[: self.length])
        return run

    def _run(self) -> None:
        problem = replace(self.problem, given=self._given)
        for link, z, plan in _progress(problem, self.strategy.name):
            if link:
                self.links.append(link)
            if z is not None:
                self.zs.append(z)
            self._latest = replace(plan, problem=self.problem)

    def _recolour(self) -> None:
        self.zs.append(_compact(State(self.problem.network, self.problem.settings.epsilon).z))
        for z in z_after(self.problem, self.links):
            self.zs.append(_compact(z))


def _progress(problem: Problem, strategy: str) -> Iterator[tuple[Link | None, Floats | None, Plan]]:
    """The plan at the start, after each link, and at the end; with the new link and z, if any."""
    loop = GreedyLoop(problem, strategy)
    yield None, _compact(loop.start.z), loop.plan()
    with suppress(Stopped):
        for addition in loop:
            yield addition.link, _compact(addition.z), loop.plan()
    yield None, None, loop.plan()


def _compact(z: Floats) -> Floats:
    return z.astype(np.float32)
