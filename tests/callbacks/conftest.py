import pytest
from helpers.page_double import PageDouble

from fiedlerlab.callbacks.open_tabs import OpenTabs
from fiedlerlab.callbacks.state.sources import Source, opened_from


@pytest.fixture(scope="session")
def karate():
    return opened_from(Source("example", "karate"))


@pytest.fixture
def sessions(karate):
    sessions = OpenTabs(karate)
    yield sessions
    sessions.close()


@pytest.fixture
def page(sessions):
    """Karate with five links of fiedler, compared with degree."""
    page = PageDouble(sessions)
    page.do(("compared", ["degree"]), ("budget", 5))
    return page
