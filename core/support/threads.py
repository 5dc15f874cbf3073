"""How many threads the linear algebra may use."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from threading import Lock

from threadpoolctl import ThreadpoolController

_lock = Lock()
# The limit holds for the whole process, so only the last of overlapping calls may lift it.
_callers = 0
_limit = ExitStack()


@contextmanager
def few_blas_threads() -> Iterator[None]:
    """Run BLAS on one thread.

    The work is many small calls, on which threads gain little and, beside a busy core, lose much.
    docs/performance.md has the measurement.
    """
    global _callers
    with _lock:
        if not _callers:
            _limit.enter_context(_controller().limit(limits=1, user_api="blas"))
        _callers += 1
    try:
        yield
    finally:
        with _lock:
            _callers -= 1
            if not _callers:
                _limit.close()


@cache
def _controller() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  # a controller sees only the libraries already loaded

    return ThreadpoolController()
