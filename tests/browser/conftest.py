import os

import pytest
from browser.driver import NO_BROWSER, PATIENCE, Dashboard, Server, browser_path, chromium
from playwright.sync_api import expect


@pytest.fixture(scope="session")
def context():
    """One for all tests, so that the scripts are compiled once; each tab has its own state."""
    if not browser_path():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(NO_BROWSER)
    expect.set_options(timeout=PATIENCE)
    with chromium() as browser:
        yield browser.new_context(viewport={"width": 1440, "height": 900})


@pytest.fixture(scope="session")
def server(context):
    with Server() as server:
        yield server


@pytest.fixture
def new_tab(context, server):
    """Opens tabs, and fails the test if one logs an error or asks another host for anything."""
    tabs = []

    def open_tab(url=server.url):
        tabs.append(Dashboard(context.new_page(), url))
        return tabs[-1]

    yield open_tab
    faults = [fault for tab in tabs for fault in tab.faults]
    for tab in tabs:
        tab.page.evaluate("() => location.host && localStorage.clear()")
        tab.page.close()
    assert faults == []


@pytest.fixture
def tab(new_tab):
    """The opening page, without the long search that most tests would only wait for."""
    tab = new_tab()
    tab.page.get_by_label("exchange", exact=True).uncheck()
    return tab
