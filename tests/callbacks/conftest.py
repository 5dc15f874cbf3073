import pytest
from callbacks.page_double import PageDouble

from fiedlerlab.callbacks.sessions import Sessions
from fiedlerlab.callbacks.sources import Source, opened_from


@pytest.fixture(scope="session")
def karate():
    return opened_from(Source("example", "karate"))


@pytest.fixture
def sessions(karate):
    sessions = Sessions(karate)
    yield sessions
    sessions.close()


@pytest.fixture
def page(sessions):
    """Karate with five links of fiedler, compared with degree."""
    page = PageDouble(sessions)
    page.do(("compared", ["degree"]), ("budget", 5))
    return page
