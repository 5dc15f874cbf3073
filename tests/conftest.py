import os
from pathlib import Path

import pytest
from threadpoolctl import threadpool_limits


@pytest.fixture(scope="session")
def data():
    """The folder of public networks, which is not part of the project."""
    folder = os.environ.get("FIEDLERLAB_DATA")
    if not folder:
        pytest.skip("FIEDLERLAB_DATA does not name a folder of public networks")
    return Path(folder)


@pytest.fixture(scope="session", autouse=True)
def _one_blas_thread():
    """The oracles solve thousands of tiny problems, which threads only slow down."""
    with threadpool_limits(1):
        yield
