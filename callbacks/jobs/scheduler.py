"""The runs for one problem, the order in which they get a worker, and what is proved of them."""

from collections.abc import Sequence
from dataclasses import replace
from threading import RLock
from typing import NamedTuple

from ...core.bounds import PROVED_TO, Bound
from ...core.ceilings.ceiling import ceiling
from ...core.comparison import with_bound
from ...core.plans.record import bounds_in
from ...core.problem import Problem
from ...core.results import Plan
from ...core.strategies.optimal import OPTIMAL
from ...core.support.worker import WORKERS
from .job import Job
from .strategy_run import StrategyRun

# Quick strategies run on threads. More would only queue for the interpreter, as would the page.
_QUICK_AT_ONCE = 2


class Wanted(NamedTuple):
    """What to compute: the ``shown`` strategies, led by the ``chosen``, and perhaps the ceiling."""

    chosen: str
    shown: Sequence[str]
    ceiling: bool


class Computed(NamedTuple):
    """The results for one problem, from which a later scheduler can start."""

    plans: Sequence[Plan]
    ceiling: Bound | None


class Scheduler:
    """Starts the runs: first the ``lead``, which is the chosen strategy's, and then the others.

    ``recheck`` runs ``optimal`` again for a saved plan whose proof cannot be trusted.
    """

    def __init__(self, problem: Problem, wanted: Wanted, computed: Computed | None = None) -> None:
        self._lock = RLock()
        self._problem, self._wanted = problem, wanted
        plans, self._known_ceiling = computed or Computed((), None)
        self._runs = {p.strategy: StrategyRun(p.problem or problem, p.strategy, p) for p in plans}
        self.ceiling_job: Job[Bound] | None = None
        self.recheck: StrategyRun | None = None
        self._closed = self._slow_may_start = self._quick_may_start = False
        self.follow(wanted)

    @property
    def lead(self) -> StrategyRun:
        return self._runs[self._wanted.chosen]

    @property
    def runs(self) -> list[StrategyRun]:
        """The runs of the shown strategies."""
        return [self._runs[name] for name in self._wanted.shown]

    @property
    def plans(self) -> list[Plan]:
        """Their plans as they stand, each with the tightest bound that applies to it."""
        bounds = self.bounds
        return [with_bound(run.plan_as_it_stands, bounds) for run in self.runs if run.plan]

    @property
    def bounds(self) -> list[Bound]:
        """The ceiling if it is wanted, and what any run has proved, even one no longer shown."""
        proofs = bounds_in(run.plan for run in list(self._runs.values()) if run.plan)
        return [*proofs, self.ceiling] if self.ceiling else proofs

    @property
    def computed(self) -> Computed:
        """The plans that have ended or were stopped, and the ceiling."""
        runs = (run for run in self._runs.values() if run.finished or run.stopped)
        return Computed([run.plan_as_it_stands for run in runs if run.plan], self.ceiling)

    @property
    def ceiling(self) -> Bound | None:
        if not self._wanted.ceiling:
            return None
        return self.ceiling_job.result if self.ceiling_job else self._known_ceiling

    @property
    def ceiling_stopped(self) -> bool:
        job = self.ceiling_job
        return job is not None and job.stopped and job.result is None

    @property
    def can_resume(self) -> bool:
        return self.ceiling_stopped or any(run.stopped for run in self._at_work)

    @property
    def _at_work(self) -> list[StrategyRun]:
        return [*self.runs, self.recheck] if self.recheck else self.runs

    def follow(self, wanted: Wanted) -> None:
        """Show other strategies for the same problem. Finished runs are kept for later."""
        with self._lock:
            self._wanted = wanted
            for name, run in list(self._runs.items()):
                if name not in wanted.shown and not run.finished:
                    self._runs.pop(name).close()
            for name in wanted.shown:
                if name not in self._runs:
                    self._runs[name] = StrategyRun(self._problem, name)
            if self.lead.stopped and self.lead.plan is None:
                self._runs[wanted.chosen] = self.lead.resumed()
            self._follow_ceiling()
            self._start_recheck()
            self._start_next()

    def start_comparison(self, *, slow_only: bool = False) -> None:
        """Let the other strategies start. They wait for this, so that the graph is shown first."""
        self._slow_may_start, self._quick_may_start = True, not slow_only
        self._start_next()

    def refresh(self) -> None:
        """Take over what the runs have produced since the last call."""
        with self._lock:
            for run in self._at_work:
                run.refresh()
            if self.recheck and self.recheck.finished:
                self._adopt(self.recheck)

    def stop(self) -> None:
        with self._lock:
            for run in self._at_work:
                run.stop()
            if self.ceiling_job:
                self.ceiling_job.stop()

    def resume(self) -> None:
        with self._lock:
            for run in self.runs:
                if run.stopped:
                    run.close()
                    self._runs[run.strategy.name] = run.resumed()
            if self.ceiling_stopped:
                self.ceiling_job = None
            if self.recheck and self.recheck.stopped:
                self.recheck = None
            self.follow(self._wanted)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self.stop()
            for run in self._runs.values():
                run.close()

    def _follow_ceiling(self) -> None:
        wanted = self._wanted.ceiling
        if wanted and self.ceiling_job is None and self._known_ceiling is None:
            # A run from an old workspace may lack some kept links, and must lie under it too.
            givens = [run.problem.given for run in self._runs.values()]
            lacked = {link for given in givens for link in self._problem.given if link not in given}
            problem = self._problem.without_kept(lacked)
            self.ceiling_job = Job(lambda: Bound(problem, ceiling(problem)))
        elif not wanted and (job := self.ceiling_job):
            self._known_ceiling, self.ceiling_job = job.result, None
            job.stop()

    def _start_recheck(self) -> None:
        saved = self._runs.get(OPTIMAL.name)
        lacks_proof = saved and saved.finished and saved.plan and saved.plan.upper_bound is None
        if saved and lacks_proof and not self.recheck:
            self.recheck = StrategyRun(saved.problem, OPTIMAL.name)
            self.recheck.start(then=self._start_next)

    def _adopt(self, recheck: StrategyRun) -> None:
        """Give the saved plan what was proved anew, or replace it if that shows it to be wrong."""
        saved, found, self.recheck = self._runs[OPTIMAL.name], recheck.plan, None
        assert saved.plan
        assert found
        least, most = found.mu * found.optimal, found.upper_bound or found.mu
        if least * (1 - PROVED_TO) <= saved.plan.mu <= most * (1 + PROVED_TO):
            saved.restore(replace(found, steps=saved.plan.steps))
        else:
            saved.close()
            self._runs[OPTIMAL.name] = recheck

    def _start_next(self) -> None:
        with self._lock:
            if self._closed:
                return
            if self.lead.waiting or (self.lead.restored and self.lead.job is None):
                self.lead.start(then=self._start_next)
            others = [run for run in self.runs if run is not self.lead]
            line = sorted((run for run in others if run.waiting or run.has_job), key=_place_in_line)
            free = max(WORKERS - (self.lead.slow and self.lead.has_job), 1)
            first = [run for run in line if run.slow and self._slow_may_start][:free]
            # A quick chosen strategy gets the interpreter to itself, so that it shows first.
            if self._quick_may_start and (self.lead.slow or not self.lead.has_job):
                first += [run for run in line if not run.slow][:_QUICK_AT_ONCE]
            for run in first:
                if run.waiting:
                    run.start(then=self._start_next)


def _place_in_line(run: StrategyRun) -> tuple[bool, int]:
    """Return a sort key: started runs, then quick ones quickest first, or slow ones slowest first.

    The page then fills at once, and the workers end at about the same time.
    """
    return run.waiting, -run.strategy.work if run.slow else run.strategy.work
