"""The strategies of one study, each streaming its steps from a worker."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from threading import RLock
from uuid import uuid4

import numpy as np

from ..core.arrays import Floats
from ..core.ceiling import ceiling
from ..core.greedy import Run
from ..core.links import Link
from ..core.problem import Problem
from ..core.results import Plan
from ..core.state import State
from ..core.strategies import STRATEGIES
from ..core.what_if import z_after
from ..core.writing.improved import added_links
from .jobs import Job
from .study import Study


class Track:
    """One strategy's run so far. ``zs[n]`` is z after n links.

    Only the worker writes, and it replaces ``plan`` last, so a reader needs no lock.
    """

    def __init__(self, problem: Problem, strategy: str, saved: Plan | None = None) -> None:
        self.id = uuid4().hex
        self.problem, self.strategy = problem, STRATEGIES[strategy]
        self.slow = self.strategy.is_slow(problem.network)
        self.plan = saved
        self.links: list[Link] = list(added_links(saved)) if saved else []
        self.zs: list[Floats] = []
        self.job: Job[None] | None = None
        self.restored = saved is not None
        self.halted = saved is not None and len(saved.steps) < problem.k

    @property
    def length(self) -> int:
        return len(self.plan.steps) if self.plan else 0

    @property
    def running(self) -> bool:
        return self.job is not None and not self.job.done

    @property
    def waiting(self) -> bool:
        return self.job is None and not (self.halted or self.restored)

    def start(self, then: Callable[[], None]) -> None:
        self.job = Job(self._recolour if self.restored else self._run, then=then)

    def halt(self) -> None:
        if not self.restored and (self.waiting or self.running):
            self.halted = True
            self.close()

    def close(self) -> None:
        if self.job:
            self.job.stop()

    def resumed(self) -> "Track":
        """A run that goes on from this one's links; a search for the whole set starts again."""
        problem = self.problem
        if self.length > len(problem.given) and not self.strategy.plans_ahead:
            problem = replace(problem, given=tuple(self.links[: self.length]))
        return Track(problem, self.strategy.name)

    def _run(self) -> None:
        run = Run(self.problem, self.strategy.name)
        self._keep(run.start.z)
        self.plan = run.plan()
        for move in run:
            self.links.append(move.link)
            self._keep(move.z)
            self.plan = run.plan()
        self.plan = run.plan()

    def _recolour(self) -> None:
        self._keep(State(self.problem.network, self.problem.epsilon).z)
        for z in z_after(self.problem, self.links):
            self._keep(z)

    def _keep(self, z: Floats) -> None:
        self.zs.append(z.astype(np.float32))


class Runs:
    """The chosen strategy runs first; the others take turns, the cheap apart from the slow."""

    def __init__(self, study: Study, saved: Iterable[Plan] = ()) -> None:
        self._lock = RLock()
        self._study = study
        self._tracks: dict[str, Track] = {}
        self._ceiling: Job[float] | None = None
        self._saved_ceiling: float | None = None
        self._closed = False
        for plan in saved:
            self._tracks[plan.strategy] = Track(study.problem, plan.strategy, plan)
            self._saved_ceiling = plan.upper_bound
        self.follow(study)

    @property
    def lead(self) -> Track:
        return self._tracks[self._study.strategy]

    @property
    def tracks(self) -> list[Track]:
        return [self._tracks[name] for name in self._study.shown]

    @property
    def plans(self) -> list[Plan]:
        plans = (track.plan for track in self.tracks)
        return [replace(plan, upper_bound=self.ceiling) for plan in plans if plan]

    @property
    def ceiling_job(self) -> Job[float] | None:
        return self._ceiling if self._study.bound else None

    @property
    def ceiling(self) -> float | None:
        if not self._study.bound:
            return None
        return self._ceiling.result if self._ceiling else self._saved_ceiling

    def follow(self, study: Study) -> None:
        """Show other strategies for the same question. Finished runs are kept for later."""
        with self._lock:
            self._study = study
            for name, track in list(self._tracks.items()):
                if name not in study.shown and (track.running or track.halted):
                    self._tracks.pop(name).close()
            for name in study.shown:
                if name not in self._tracks:
                    self._tracks[name] = Track(study.problem_for(name), name)
            if self.lead.halted and self.lead.plan is None:
                self._tracks[study.strategy] = self.lead.resumed()
            self._follow_ceiling()
            self._take_turns()

    def stop(self) -> None:
        with self._lock:
            for track in self.tracks:
                track.halt()
            if self._ceiling:
                self._ceiling.stop()

    def resume(self) -> None:
        with self._lock:
            for track in self.tracks:
                if track.halted:
                    track.close()
                    self._tracks[track.strategy.name] = track.resumed()
            if self._ceiling and self._ceiling.stopped:
                self._ceiling = None
            self.follow(self._study)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self.stop()
            for track in self._tracks.values():
                track.close()

    def _follow_ceiling(self) -> None:
        wanted = self._study.bound and not self._study.network.directed
        if wanted and self._ceiling is None and self._saved_ceiling is None:
            # No links are given: the ceiling is over all choices, the user's among them.
            self._ceiling = Job(partial(ceiling, replace(self._study.problem, given=())))
        elif not wanted and self._ceiling and not self._ceiling.done:
            self._ceiling.stop()
            self._ceiling = None

    def _take_turns(self) -> None:
        with self._lock:
            if self._closed:
                return
            if self.lead.waiting or (self.lead.restored and self.lead.job is None):
                self.lead.start(then=self._take_turns)
            # The user is watching this one, and it will not be long.
            if self.lead.running and not self.lead.slow:
                return
            for slow in (False, True):
                lane = [t for t in self.tracks if t.slow == slow and t is not self.lead]
                waiting = [track for track in lane if track.waiting]
                if waiting and not any(track.running for track in lane):
                    waiting[0].start(then=self._take_turns)
