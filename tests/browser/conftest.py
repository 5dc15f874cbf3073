import os

import pytest
from helpers.driver import NO_BROWSER, PATIENCE, Dashboard, Server, browser_path, chromium
from playwright.sync_api import expect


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
    """Opens tabs, and fails the test if one logs an error or asks another host for anything."""
    tabs = []

    def open_tab(url=server.url):
        # A page that was used before has the scripts compiled, and loads in half the time.
        page = next(iter(context.pages[len(tabs) :]), None) or context.new_page()
        page.set_viewport_size({"width": 1440, "height": 900})
        tabs.append(Dashboard(page, url))
        return tabs[-1]

    yield open_tab
    faults = [fault for tab in tabs for fault in tab.faults]
    # Chromium slows a page down while another is in front of it.
    for page in context.pages[1:]:
        page.close()
    for page in context.pages:
        page.bring_to_front()
        page.goto(f"{server.url}assets/icons/logo.svg")
        page.evaluate("() => { sessionStorage.clear(); localStorage.clear(); }")
    assert faults == []


@pytest.fixture
def tab(new_tab):
    """The opening page, without the long search that most tests would only wait for."""
    tab = new_tab()
    tab.page.get_by_label("exchange", exact=True).uncheck()
    return tab
