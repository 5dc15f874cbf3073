"""How many threads the linear algebra may use."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from threading import Lock

from threadpoolctl import ThreadpoolController

# The limit holds for the whole process, and only the thread that set it can lift it.
_limiting = Lock()


@contextmanager
def few_blas_threads() -> Iterator[None]:
    """Run BLAS on one thread. Of overlapping calls, the first alone sets and lifts the limit.

    The work is many small calls, on which threads gain little and, beside a busy core, lose much.
    docs/performance.md has the measurement.
    """
    with ExitStack() as stack:
        if _limiting.acquire(blocking=False):
            stack.callback(_limiting.release)
            stack.enter_context(_controller().limit(limits=1, user_api="blas"))
        yield


@cache
def _controller() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  # a controller sees only the libraries already loaded

    return ThreadpoolController()
