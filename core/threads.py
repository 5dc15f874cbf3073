"""How many threads the linear algebra may use."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from threadpoolctl import ThreadpoolController


@contextmanager
def few_blas_threads() -> Iterator[None]:
    """Run BLAS on one thread.

    The work is many small calls, on which threads gain little and, beside a busy core, lose much.
    docs/performance.md has the measurement.
    """
    with _controller().limit(limits=1, user_api="blas"):
        yield


@cache
def _controller() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  # a controller sees only the libraries already loaded

    return ThreadpoolController()
