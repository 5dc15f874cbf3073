"""Slow work in a process of its own, so that it gets another core and leaves the page lively.

``multiprocessing`` would import the user's script again, which fails without a main guard and in
a notebook. A worker is therefore a plain child process. It exchanges pickles over two pipes of
its own, since anything may print to standard output, even while Python starts.
"""

import atexit
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Event, Lock, Thread
from typing import IO, Any, TypeVar

from ..errors import FiedlerlabError, explained
from .monitor import Monitor, Stopped, announce, stop_requested, watched_by
from .threads import few_blas_threads

T = TypeVar("T")
# A message on a pipe: its kind, and what it carries.
Packet = tuple[str, Any]

# Ctrl-C reaches the worker too, but is meant for its parent, with which it ends.
_START = f"""
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = sys.argv[3:]
from {__name__} import serve
serve(*map(int, sys.argv[1:3]))
"""
_cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
# How many workers one tab may keep busy, and how many idle ones are kept for later.
WORKERS = min(_cores or 1, 4)
_STOP_CHECK_SECONDS = 0.05

_idle: list["_Worker"] = []
_idle_lock = Lock()
# The workers at work that may be kept when they are done.
_wanted: set["_Worker"] = set()


def in_worker(
    work: Callable[..., Iterator[T]], *arguments: object, heeds_stop: bool = True
) -> Iterator[T]:
    """Yield what ``work(*arguments)`` yields in another process, and pass its progress on.

    A stop is passed on too. If the work has no checkpoint, set ``heeds_stop`` to false: a stop then
    ends the process and raises ``Stopped``. Where no process can start, this thread does the work.
    """
    worker = _free_worker()
    if worker:
        _wanted.add(worker)
        try:
            yield from worker.run((work, arguments), heeds_stop)
        finally:
            _release(worker)
    if not (worker and worker.has_started):
        yield from work(*arguments)


def start_spare_worker() -> None:
    """Start a worker ahead of need, since its imports take a second or two."""
    with suppress(OSError), _idle_lock:
        _idle.append(_Worker())


@atexit.register
def close_workers() -> None:
    """End the idle workers, and let those at work end once they have finished or stopped."""
    with _idle_lock:
        idle, _idle[:] = list(_idle), []
        _wanted.clear()
    for worker in idle:
        worker.close()


if hasattr(os, "register_at_fork"):
    # A forked copy of this process must not send orders to its parent's workers.
    os.register_at_fork(after_in_child=_idle.clear)


def _free_worker() -> "_Worker | None":
    """Return an idle worker, or else a new one. Return None if no process can start."""
    with _idle_lock:
        while _idle:
            if (worker := _idle.pop()).process.poll() is None:
                return worker
            worker.close()
    with suppress(OSError):
        return _Worker()
    return None


def _release(worker: "_Worker") -> None:
    """Keep ``worker`` for later if it is idle and there is room; otherwise end it."""
    with _idle_lock:
        if keep := worker.is_idle and worker in _wanted and len(_idle) < WORKERS:
            _idle.append(worker)
        _wanted.discard(worker)
    if not keep:
        worker.close()


class _Worker:
    """The parent's end of one worker process."""

    def __init__(self) -> None:
        (its_orders, orders), (news, its_news) = os.pipe(), os.pipe()
        try:
            self.process = _start_process(its_orders, its_news)
        except OSError:
            os.close(orders)
            os.close(news)
            raise
        finally:
            os.close(its_orders)
            os.close(its_news)
        self._orders = os.fdopen(orders, "wb")
        self.is_idle = self.has_started = False
        self._news: SimpleQueue[Packet] = SimpleQueue()
        Thread(target=self._listen, args=(news,), name="fiedlerlab-worker", daemon=True).start()

    def run(self, task: object, heeds_stop: bool) -> Iterator[Any]:
        """Yield the items of ``task``. Nothing is yielded if the process ended while starting."""
        self.is_idle = told_to_stop = False
        _send(self._orders, ("run", task))
        while True:
            if stop_requested() and not told_to_stop:
                if not heeds_stop:
                    raise Stopped
                told_to_stop = True
                _send(self._orders, ("stop", None))
            try:
                kind, content = self._news.get(timeout=_STOP_CHECK_SECONDS)
            except Empty:
                continue
            if kind == "started":
                self.has_started = True
            elif kind == "item":
                yield content
            elif kind == "progress":
                announce(*content)
            elif kind == "end":
                self.is_idle = True
                if content:
                    raise content
                return
            elif self.has_started:
                raise FiedlerlabError("Its process ended unexpectedly, perhaps for lack of memory.")
            else:
                return

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self._orders.close()

    def _listen(self, descriptor: int) -> None:
        with os.fdopen(descriptor, "rb") as pipe:
            for packet in _received(pipe):
                self._news.put(packet)
        self._news.put(("gone", None))


def _start_process(*pipes: int) -> "subprocess.Popen[bytes]":
    """Start Python on ``serve``, and let it inherit the descriptors ``pipes``."""
    inherit: dict[str, Any] = {"pass_fds": pipes}
    if sys.platform == "win32":  # Windows passes handles on, not descriptors.
        import msvcrt

        pipes = tuple(map(msvcrt.get_osfhandle, pipes))
        for handle in pipes:
            os.set_handle_inheritable(handle, True)
        inherit = {
            "startupinfo": subprocess.STARTUPINFO(lpAttributeList={"handle_list": list(pipes)}),
            "creationflags": subprocess.CREATE_NO_WINDOW | subprocess.BELOW_NORMAL_PRIORITY_CLASS,
        }
    command = [sys.executable, "-P", "-c", _START, *map(str, pipes), *map(str, sys.path)]
    # What the worker prints must not get into the parent's output, which may be JSON.
    return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, **inherit)


def serve(*pipes: int) -> None:
    """Run in a worker: do the tasks that the parent sends, until the parent has gone."""
    if sys.platform == "win32":
        import msvcrt

        pipes = tuple(msvcrt.open_osfhandle(handle, os.O_BINARY) for handle in pipes)
    orders, news = os.fdopen(pipes[0], "rb"), os.fdopen(pipes[1], "wb")
    tasks: SimpleQueue[tuple[Any, Event]] = SimpleQueue()

    def listen() -> None:
        stop = Event()
        try:
            for kind, task in _received(orders):
                if kind == "run":
                    tasks.put((task, stop := Event()))
                else:
                    stop.set()
        finally:
            os._exit(0)  # The system closes the pipe however the parent ends.

    _send(news, ("started", None))
    Thread(target=listen, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(5)  # The browser and the server come first.
    while True:
        _perform(*tasks.get(), news)


def _perform(task: Any, stop: Event, news: IO[bytes]) -> None:
    (work, arguments), outcome = task, None
    monitor = Monitor(stop, lambda *progress: _send(news, ("progress", progress)))
    try:
        with few_blas_threads(), watched_by(monitor):
            for item in work(*arguments):
                _send(news, ("item", item))
    except Exception as error:
        outcome = error if isinstance(error, Stopped) else explained(error)
    _send(news, ("end", outcome))


def _send(pipe: IO[bytes], content: object) -> None:
    """Write ``content`` as a pickle. If the other end has gone, the listener finds that out."""
    with suppress(OSError):
        pipe.write(pickle.dumps(content, pickle.HIGHEST_PROTOCOL))
        pipe.flush()


def _received(pipe: IO[bytes]) -> Iterator[Packet]:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            yield pickle.load(pipe)
