"""Slow work in a process of its own, so that it gets another core and leaves the page lively.

``multiprocessing`` would import the user's script again, which fails without a main guard and in
a notebook. A worker is therefore a plain child process, with pickles sent over its pipes.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Event, Lock, Thread
from typing import IO, Any, TypeVar

from ...core.errors import FiedlerlabError
from ...core.support.monitor import Monitor, Stopped, announce, stop_requested, watched_by
from ...core.support.threads import few_blas_threads
from .job import explained

T = TypeVar("T")
# A message on a pipe: its kind, and what it carries.
Packet = tuple[str, Any]

# Ctrl-C reaches the worker too, but is meant for its parent, with which it ends.
_START = f"""
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = sys.argv[1:]
from {__name__} import serve
serve()
"""
_cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
# How many workers one tab may keep busy, and how many idle ones are kept for later.
WORKERS = min(_cores or 1, 4)
_STOP_CHECK_SECONDS = 0.05

_idle: list["_Worker"] = []
_idle_lock = Lock()
# The workers at work that may be kept when they are done.
_wanted: set["_Worker"] = set()


def in_worker(work: Callable[..., Iterator[T]], *arguments: object) -> Iterator[T]:
    """What ``work(*arguments)`` yields in another process. Progress and a stop are passed on."""
    try:
        worker = _idle_worker() or _Worker()
    except OSError:  # Where no process can be started, this thread does the work.
        yield from work(*arguments)
        return
    _wanted.add(worker)
    try:
        yield from worker.run(work, arguments)
    finally:
        with _idle_lock:
            if keep := worker.is_idle and worker in _wanted and len(_idle) < WORKERS:
                _idle.append(worker)
            _wanted.discard(worker)
        if not keep:
            worker.close()


def start_spare_worker() -> None:
    """Start one ahead of need, since its imports take a second or two."""
    with suppress(OSError), _idle_lock:
        _idle.append(_Worker())


def close_workers() -> None:
    """End the idle workers, and let those at work end once they have finished or stopped."""
    with _idle_lock:
        idle, _idle[:] = list(_idle), []
        _wanted.clear()
    for worker in idle:
        worker.close()


def _idle_worker() -> "_Worker | None":
    with _idle_lock:
        while _idle:
            if (worker := _idle.pop()).process.poll() is None:
                return worker
    return None


class _Worker:
    """The parent's end of one worker process."""

    def __init__(self) -> None:
        windows = ("CREATE_NO_WINDOW", "BELOW_NORMAL_PRIORITY_CLASS")
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            creationflags=sum(getattr(subprocess, flag, 0) for flag in windows),
        )
        assert self.process.stdin
        self._orders, self.is_idle = self.process.stdin, False
        self._news: SimpleQueue[Packet] = SimpleQueue()
        Thread(target=self._listen, name="fiedlerlab-worker", daemon=True).start()

    def run(self, work: Callable[..., Iterator[T]], arguments: tuple[object, ...]) -> Iterator[T]:
        self.is_idle = told_to_stop = False
        _send(self._orders, ("run", (work, arguments)))
        while True:
            if stop_requested() and not told_to_stop:
                told_to_stop = True
                _send(self._orders, ("stop", None))
            try:
                kind, content = self._news.get(timeout=_STOP_CHECK_SECONDS)
            except Empty:
                continue
            if kind == "item":
                yield content
            elif kind == "progress":
                announce(*content)
            elif kind == "end":
                self.is_idle = True
                if content:
                    raise content
                return
            else:
                raise FiedlerlabError("Its process ended unexpectedly, perhaps for lack of memory.")

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self._orders.close()

    def _listen(self) -> None:
        assert self.process.stdout
        with self.process.stdout as pipe:
            for packet in _received(pipe):
                self._news.put(packet)
        self._news.put(("gone", None))


def serve() -> None:
    """The worker's end: run what the parent sends, until the parent has gone."""
    orders, news = _private_pipes()
    tasks: SimpleQueue[tuple[Any, Event]] = SimpleQueue()

    def listen() -> None:
        stop = Event()
        for kind, task in _received(orders):
            if kind == "run":
                tasks.put((task, stop := Event()))
            else:
                stop.set()
        os._exit(0)  # The system closes the pipe however the parent ends.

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


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Move the pipes off the standard streams, where a stray print would corrupt them."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return pipes


def _send(pipe: IO[bytes], content: object) -> None:
    """If the other end has gone, the thread that listens to it will find that out."""
    with suppress(OSError):
        pipe.write(pickle.dumps(content, pickle.HIGHEST_PROTOCOL))
        pipe.flush()


def _received(pipe: IO[bytes]) -> Iterator[Packet]:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            yield pickle.load(pipe)
