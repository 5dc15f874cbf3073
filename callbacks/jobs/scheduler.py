"""The runs of one choices, and the order in which they get a worker."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from threading import RLock

from ...core.ceilings.ceiling import ceiling
from ...core.results import Plan
from ...core.strategies.exact import EXACT
from ..state.choices import Choices
from .job import Job
from .strategy_run import StrategyRun

# More would only queue for the interpreter, with the page's requests among them.
_CHEAP_AT_ONCE = 2


class Scheduler:
    """The chosen strategy runs first; then the cheap ones, which never wait for a slow one."""

    def __init__(self, choices: Choices, saved: Iterable[Plan] = ()) -> None:
        self._lock = RLock()
        self._study = choices
        self._runs: dict[str, StrategyRun] = {}
        self._ceiling: Job[float] | None = None
        self._saved_ceiling: float | None = None
        self._closed = False
        for plan in saved:
            self._runs[plan.strategy] = StrategyRun(choices.problem, plan.strategy, plan)
            self._saved_ceiling = plan.upper_bound
        self.follow(choices)

    @property
    def lead(self) -> StrategyRun:
        return self._runs[self._study.strategy]

    @property
    def runs(self) -> list[StrategyRun]:
        return [self._runs[name] for name in self._study.shown]

    @property
    def plans(self) -> list[Plan]:
        plans = (run.plan for run in self.runs)
        return [replace(plan, upper_bound=self.ceiling) for plan in plans if plan]

    @property
    def ceiling_job(self) -> Job[float] | None:
        return self._ceiling if self._study.bound else None

    @property
    def ceiling(self) -> float | None:
        if not self._study.bound:
            return None
        return self._ceiling.result if self._ceiling else self._saved_ceiling

    def follow(self, choices: Choices) -> None:
        """Show other strategies for the same question. Finished runs are kept for later."""
        with self._lock:
            self._study = choices
            for name, run in list(self._runs.items()):
                if name not in choices.shown and (run.has_worker or run.halted):
                    self._runs.pop(name).close()
            for name in choices.shown:
                if name not in self._runs:
                    self._runs[name] = StrategyRun(choices.problem_for(name), name)
            if self.lead.halted and self.lead.plan is None:
                self._runs[choices.strategy] = self.lead.resumed()
            self._follow_ceiling()
            self._take_turns()

    def refresh(self) -> None:
        with self._lock:
            for run in self.runs:
                run.refresh()

    def stop(self) -> None:
        with self._lock:
            for run in self.runs:
                run.halt()
            if self._ceiling:
                self._ceiling.stop()

    def resume(self) -> None:
        with self._lock:
            for run in self.runs:
                if run.halted:
                    run.close()
                    self._runs[run.strategy.name] = run.resumed()
            if self._ceiling and self._ceiling.stopped:
                self._ceiling = None
            self.follow(self._study)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self.stop()
            for run in self._runs.values():
                run.close()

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
            if self.lead.has_worker and not self.lead.slow:
                return
            others = [run for run in self.runs if run is not self.lead]
            unfinished = [run for run in others if run.waiting or run.has_worker]
            cheap = [run for run in unfinished if not run.slow]
            lane, width = (cheap, _CHEAP_AT_ONCE) if cheap else (unfinished, 1)
            for run in sorted(lane, key=_place_in_line)[:width]:
                if run.waiting:
                    run.start(then=self._take_turns)


def _place_in_line(run: StrategyRun) -> tuple[bool, bool, bool]:
    """Those at work keep their place; then come the paper's heuristics, as the quickest."""
    return run.waiting, run.strategy.beyond_paper, run.strategy is EXACT
