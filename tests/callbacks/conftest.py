import pytest
from helpers.page_double import PageDouble

from fiedlerlab.callbacks.open_tabs import OpenTabs
from fiedlerlab.callbacks.state.sources import Source, opened_from


@pytest.fixture(scope="session")
def karate():
    return opened_from(Source("example", "karate"))


@pytest.fixture
def tabs(karate):
    tabs = OpenTabs(karate)
    yield tabs
    tabs.close()


@pytest.fixture
def page(tabs):
    """Karate with five links of fiedler, compared with degree."""
    page = PageDouble(tabs)
    page.do(("compared", ["degree"]), ("link-count", 5))
    return page
