"""One strategy's run, streaming its steps from a worker."""

from collections.abc import Callable
from dataclasses import replace
from uuid import uuid4

import numpy as np

from ...core.explaining.replay import links_up_to
from ...core.greedy import GreedyLoop
from ...core.networks.links import Link
from ...core.problem import Problem
from ...core.results import Plan
from ...core.spectra.state import State
from ...core.strategies import STRATEGIES
from ...core.support.arrays import Floats
from ...core.what_if import z_after
from .job import Job


class StrategyRun:
    """One strategy's run so far. ``zs[n]`` is z after n links.

    ``plan`` and ``running`` change only at a ``refresh``, so that all parts of one reply agree.
    The worker merely appends to ``links`` and ``zs``, which may be ahead.
    """

    def __init__(self, problem: Problem, strategy: str, saved: Plan | None = None) -> None:
        self.id = uuid4().hex
        self.problem, self.strategy = problem, STRATEGIES[strategy]
        self.slow = self.strategy.is_slow(problem.network)
        self.plan = self._latest = saved
        self.running = False
        self.links: list[Link] = list(links_up_to(saved)) if saved else []
        self.zs: list[Floats] = []
        self.job: Job[None] | None = None
        self.restored = saved is not None
        self.stopped = saved is not None and (saved.stopped or len(saved.steps) < problem.k)

    @property
    def length(self) -> int:
        return len(self.plan.steps) if self.plan else 0

    @property
    def has_worker(self) -> bool:
        return self.job is not None and not self.job.done

    @property
    def waiting(self) -> bool:
        return self.job is None and not (self.stopped or self.restored)

    def refresh(self) -> None:
        self.running = self.has_worker  # first: a run that has ended by now has its last step in
        self.plan = self._latest

    def start(self, then: Callable[[], None]) -> None:
        self.running = True
        self.job = Job(self._recolour if self.restored else self._run, then=then)

    def stop(self) -> None:
        if not self.restored and (self.waiting or self.has_worker):
            self.stopped = True
            self.close()

    def close(self) -> None:
        if self.job:
            self.job.stop()

    def resumed(self) -> "StrategyRun":
        """A run that goes on from this one's links; a search for the whole set starts again."""
        self.refresh()
        problem = self.problem
        if self.length > len(problem.given) and not self.strategy.search:
            problem = replace(problem, given=tuple(self.links[: self.length]))
        return StrategyRun(problem, self.strategy.name)

    def _run(self) -> None:
        loop = GreedyLoop(self.problem, self.strategy.name)
        self._keep(loop.start.z)
        self._latest = loop.plan()
        try:
            for addition in loop:
                self.links.append(addition.link)
                self._keep(addition.z)
                self._latest = loop.plan()
        finally:
            self._latest = loop.plan()

    def _recolour(self) -> None:
        self._keep(State(self.problem.network, self.problem.settings.epsilon).z)
        for z in z_after(self.problem, self.links):
            self._keep(z)

    def _keep(self, z: Floats) -> None:
        self.zs.append(z.astype(np.float32))
