"""The runs for one set of choices, and the order in which they get a worker."""

from dataclasses import replace
from functools import partial
from threading import RLock

from ...core.ceilings.ceiling import ceiling
from ...core.results import Plan
from ...core.strategies.exact import EXACT
from ...core.support.worker import WORKERS
from ...core.workspaces.file_format import SavedWorkspace
from ..state.choices import Choices, practical
from .job import Job
from .strategy_run import StrategyRun

# Quick strategies run on threads. More would only queue for the interpreter, as would the page.
_QUICK_AT_ONCE = 2


class Scheduler:
    """Starts the runs: first the ``lead``, which is the chosen strategy's, and then the others."""

    def __init__(self, choices: Choices, saved: SavedWorkspace | None = None) -> None:
        self._lock = RLock()
        self._choices = choices
        self._runs: dict[str, StrategyRun] = {}
        self._ceiling: Job[float] | None = None
        self._saved_ceiling = saved.ceiling if saved else None
        self._closed = self._slow_may_start = self._quick_may_start = False
        for plan in saved.plans if saved else ():
            if practical(name := plan.strategy, choices.network):
                self._runs[name] = StrategyRun(plan.problem or choices.problem, name, plan)
        self.follow(choices)

    @property
    def lead(self) -> StrategyRun:
        return self._runs[self._choices.strategy]

    @property
    def runs(self) -> list[StrategyRun]:
        return [self._runs[name] for name in self._choices.shown]

    @property
    def plans(self) -> list[Plan]:
        plans = (run.plan for run in self.runs)
        return [self._with_ceiling(plan) for plan in plans if plan]

    @property
    def ceiling_job(self) -> Job[float] | None:
        return self._ceiling if self._choices.bound else None

    @property
    def ceiling(self) -> float | None:
        if not self._choices.bound:
            return None
        return self._ceiling.result if self._ceiling else self._saved_ceiling

    @property
    def ceiling_stopped(self) -> bool:
        job = self.ceiling_job
        return job is not None and job.stopped and job.result is None

    @property
    def optimum(self) -> float | None:
        """The best μ that any of the runs could reach, once a strategy has proved it."""
        given = self._choices.problem.given
        plans = (run.plan for run in self._runs.values() if run.problem.given == given)
        return next((plan.mu for plan in plans if plan and plan.optimal), None)

    @property
    def can_resume(self) -> bool:
        return self.ceiling_stopped or any(run.stopped for run in self.runs)

    def follow(self, choices: Choices) -> None:
        """Show other strategies for the same problem. Finished runs are kept for later."""
        with self._lock:
            self._choices = choices
            for name, run in list(self._runs.items()):
                if name not in choices.shown and (run.has_job or run.stopped):
                    self._runs.pop(name).close()
            for name in choices.shown:
                if name not in self._runs:
                    self._runs[name] = StrategyRun(choices.problem_for(name), name)
            if self.lead.stopped and self.lead.plan is None:
                self._runs[choices.strategy] = self.lead.resumed()
            self._follow_ceiling()
            self._start_next()

    def start_comparison(self, *, slow_only: bool = False) -> None:
        """Let the other strategies start. They wait for this, so that the graph is shown first."""
        self._slow_may_start, self._quick_may_start = True, not slow_only
        self._start_next()

    def refresh(self) -> None:
        with self._lock:
            for run in self.runs:
                run.refresh()

    def stop(self) -> None:
        with self._lock:
            for run in self.runs:
                run.stop()
            if self._ceiling:
                self._ceiling.stop()

    def resume(self) -> None:
        with self._lock:
            for run in self.runs:
                if run.stopped:
                    run.close()
                    self._runs[run.strategy.name] = run.resumed()
            if self.ceiling_stopped:
                self._ceiling = None
            self.follow(self._choices)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self.stop()
            for run in self._runs.values():
                run.close()

    def _with_ceiling(self, plan: Plan) -> Plan:
        """A bound that the strategy proved itself stays."""
        return plan if plan.upper_bound is not None else replace(plan, upper_bound=self.ceiling)

    def _follow_ceiling(self) -> None:
        wanted = self._choices.bound and not self._choices.network.directed
        if wanted and self._ceiling is None and self._saved_ceiling is None:
            # No links are given: the ceiling is over all choices, the user's among them.
            self._ceiling = Job(partial(ceiling, replace(self._choices.problem, given=())))
        elif not wanted and self._ceiling and self._ceiling.result is None:
            self._ceiling.stop()
            self._ceiling = None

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
    """Started runs keep their place. Quick ones go quickest first, and slow ones slowest first.

    The page then fills at once, and the workers end at about the same time.
    """
    effort = 3 if run.strategy.search else 2 if run.strategy is EXACT else run.strategy.beyond_paper
    return run.waiting, -effort if run.slow else effort
