"""Work on a thread of its own, so that no request waits for it."""

from collections.abc import Callable
from threading import Event, Thread
from typing import Generic, TypeVar

from ...core.errors import FiedlerlabError, explained
from ...core.support.monitor import Monitor, Stopped, watched_by
from ...core.support.threads import few_blas_threads

T = TypeVar("T")


class Job(Generic[T]):
    """Work on a thread, started at once. It ends with a ``result`` or an ``error``, or stopped."""

    def __init__(
        self, work: Callable[[], T], phrase: str = "", then: Callable[[], None] | None = None
    ) -> None:
        self.phrase = phrase
        self.fraction: float | None = None
        self.result: T | None = None
        self.error: FiedlerlabError | None = None
        self._stop, self._done = Event(), Event()
        # A daemon, so that Ctrl-C never waits for a solver.
        Thread(target=self._run, args=(work, then), name="fiedlerlab-job", daemon=True).start()

    @property
    def done(self) -> bool:
        return self._done.is_set()

    @property
    def stopped(self) -> bool:
        return self._stop.is_set()

    def stop(self) -> None:
        if not self.done:
            self._stop.set()

    def wait(self, seconds: float) -> None:
        self._done.wait(seconds)

    def _run(self, work: Callable[[], T], then: Callable[[], None] | None) -> None:
        try:
            with few_blas_threads(), watched_by(Monitor(self._stop, self._hear)):
                self.result = work()
        except Stopped:
            pass
        except Exception as error:
            self.error = explained(error)
        self._done.set()
        if then:
            then()

    def _hear(self, phrase: str, fraction: float) -> None:
        self.phrase, self.fraction = phrase, fraction
