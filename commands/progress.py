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


@contextmanager
def terminal_monitor() -> Iterator[Monitor]:
    """Give a monitor that shows progress, and stops the work at the first Ctrl-C.

    Progress is a bar in a terminal, and else an occasional line. After a stop, the steps so far are
    kept. A second Ctrl-C interrupts as usual.
    """
    console = Console(stderr=True)
    bar = Progress(console=console, transient=True, redirect_stdout=False)
    task = bar.add_task("", total=1.0)
    silent_since = time.monotonic()

    def show(phrase: str, fraction: float) -> None:
        nonlocal silent_since
        silence = time.monotonic() - silent_since
        if console.is_terminal and silence > _QUIET_SECONDS:
            bar.update(task, description=phrase, completed=fraction)
            bar.start()
        elif silence > _SECONDS_BETWEEN_LINES:
            console.print(f"{phrase}: {fraction:.0%}", highlight=False)
            silent_since = time.monotonic()

    monitor = Monitor(on_progress=show)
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
        bar.live.stop()  # bar.stop() would print an empty line where there is no terminal
        if may_handle:
            signal.signal(signal.SIGINT, usual)
