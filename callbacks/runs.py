"""The runs of one study, and the order in which they get a worker."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from threading import RLock

from ..core.ceiling import ceiling
from ..core.results import Plan
from ..core.strategies.exact import EXACT
from .jobs import Job
from .study import Study
from .tracks import Track

# More would only queue for the interpreter, with the page's requests among them.
_CHEAP_AT_ONCE = 2


class Runs:
    """The chosen strategy runs first; then the cheap ones, which never wait for a slow one."""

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
                if name not in study.shown and (track.has_worker or track.halted):
                    self._tracks.pop(name).close()
            for name in study.shown:
                if name not in self._tracks:
                    self._tracks[name] = Track(study.problem_for(name), name)
            if self.lead.halted and self.lead.plan is None:
                self._tracks[study.strategy] = self.lead.resumed()
            self._follow_ceiling()
            self._take_turns()

    def refresh(self) -> None:
        with self._lock:
            for track in self.tracks:
                track.refresh()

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
            if self.lead.has_worker and not self.lead.slow:
                return
            others = [track for track in self.tracks if track is not self.lead]
            unfinished = [track for track in others if track.waiting or track.has_worker]
            cheap = [track for track in unfinished if not track.slow]
            lane, width = (cheap, _CHEAP_AT_ONCE) if cheap else (unfinished, 1)
            for track in sorted(lane, key=_place_in_line)[:width]:
                if track.waiting:
                    track.start(then=self._take_turns)


def _place_in_line(track: Track) -> tuple[bool, bool, bool]:
    """Those at work keep their place; then come the paper's heuristics, as the quickest."""
    return track.waiting, track.strategy.beyond_paper, track.strategy is EXACT
