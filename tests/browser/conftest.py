import os

import pytest
from helpers.driver import NO_BROWSER, PATIENCE, Dashboard, Server, browser_path, chromium
from playwright.sync_api import expect

WINDOW = {"width": 1440, "height": 900}
_IS_AS_LOADED = """() => document.documentElement.dataset.mantineColorScheme == "light"
    && !document.querySelector("[role=dialog], dialog[open]")"""


@pytest.fixture(scope="session")
def context():
    if not browser_path():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(NO_BROWSER)
    expect.set_options(timeout=PATIENCE)
    with chromium() as browser:
        yield browser.new_context()


@pytest.fixture(scope="session")
def server(context):
    with Server() as server:
        yield server


@pytest.fixture
def new_tab(context, server):
    """Loads the page anew, with every curve. That takes seconds: prefer ``tab``."""
    tabs = []

    def open_tab(url=server.url):
        page = context.new_page()
        page.set_viewport_size(WINDOW)
        tabs.append(Dashboard(page, url))
        return tabs[-1]

    yield open_tab
    faults = [fault for tab in tabs for fault in tab.faults]
    for tab in tabs:
        tab.close()
    assert faults == []


@pytest.fixture(scope="session")
def _spare():
    """Holds the page that the last test left fit for the next."""
    return []


@pytest.fixture
def tab(context, server, _spare):
    """Karate at rest with fiedler's curve alone; ``compare_only`` adds others.

    Tests share the loaded page, and each gets a new state on the server. The test fails if the
    page logs an error or asks another host for anything.
    """
    tab = _spare.pop() if _spare else Dashboard(context.new_page(), server.url)
    tab.page.bring_to_front()  # Chromium slows a page down while another is in front of it
    tab.page.set_viewport_size(WINDOW)
    tab.stop()
    tab.start_afresh()
    yield tab
    faults, tab.faults[:] = list(tab.faults), []
    tab.stop()
    tab.page.keyboard.press("Escape")
    tab.page.mouse.move(0, 0)
    if tab.page.url == server.url and tab.page.evaluate(_IS_AS_LOADED):
        _spare.append(tab)
    else:
        tab.close()
    assert faults == []
