"""A progress bar on standard error for runs that take a while, and Ctrl-C as a gentle stop."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import Progress

from ..core.support.monitor import Monitor

# A run that ends sooner shows nothing. Without a terminal, progress is a line every so often.
_QUIET_SECONDS, _SECONDS_BETWEEN_LINES = 0.5, 5.0


class ProgressBar:
    """Shows what a monitor hears: as a bar in a terminal, and else as an occasional line."""

    def __init__(self) -> None:
        self._console = Console(stderr=True)
        self._bar = Progress(console=self._console, transient=True, redirect_stdout=False)
        self._task = self._bar.add_task("", total=1.0)
        self._began = self._last_line = time.monotonic()

    def show(self, phrase: str, fraction: float) -> None:
        now = time.monotonic()
        if self._console.is_terminal:
            self._bar.update(self._task, description=phrase, completed=fraction)
            if now - self._began > _QUIET_SECONDS:
                self._bar.start()
        elif now - self._last_line > _SECONDS_BETWEEN_LINES:
            self._console.print(f"{phrase}: {fraction:.0%}", highlight=False)
            self._last_line = now

    def close(self) -> None:
        if self._bar.live.is_started:
            self._bar.stop()


@contextmanager
def terminal_monitor() -> Iterator[Monitor]:
    """Give a monitor that shows progress, and stops the work at the first Ctrl-C.

    The steps so far are kept. A second Ctrl-C interrupts as usual.
    """
    bar = ProgressBar()
    monitor = Monitor(on_progress=bar.show)
    usual = signal.getsignal(signal.SIGINT)

    def stop(*_: object) -> None:
        monitor.stop.set()
        signal.signal(signal.SIGINT, usual)

    may_handle = threading.current_thread() is threading.main_thread() and callable(usual)
    if may_handle:
        signal.signal(signal.SIGINT, stop)
    try:
        yield monitor
    finally:
        bar.close()
        if may_handle:
            signal.signal(signal.SIGINT, usual)
