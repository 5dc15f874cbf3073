"""Progress reports from long work, and the means to stop it.

The monitor travels in a context variable, so that a solver deep in a run can honour a stop
without every function between them passing it on.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from threading import Event


class Stopped(Exception):
    """Raised inside work that was asked to stop."""


@dataclass
class Monitor:
    """Lets a caller stop long work and follow its progress.

    ``stop`` may be set from any thread. ``on_progress`` is called with a phrase and the fraction
    done.
    """

    stop: Event = field(default_factory=Event)
    on_progress: Callable[[str, float], None] | None = None


_NOBODY = Monitor()
_current = ContextVar("monitor", default=_NOBODY)


@contextmanager
def watched_by(monitor: Monitor) -> Iterator[None]:
    token = _current.set(monitor)
    try:
        yield
    finally:
        _current.reset(token)


def checkpoint() -> None:
    """Raise ``Stopped`` if the work was asked to stop."""
    if stop_requested():
        raise Stopped


def announce(phrase: str, fraction: float) -> None:
    """Tell the monitor how far the work has come."""
    if on_progress := _current.get().on_progress:
        on_progress(phrase, fraction)


def report(phrase: str, fraction: float) -> None:
    """Tell the monitor how far the work has come, and raise ``Stopped`` if asked to stop."""
    announce(phrase, fraction)
    checkpoint()


def stop_requested() -> bool:
    return _current.get().stop.is_set()


def unstoppable() -> AbstractContextManager[None]:
    """Let a short piece of work run to its end, even if a stop has been asked for."""
    return watched_by(_NOBODY)
