"""How soon the opening page is painted, beside a bare Dash page with the same kinds of content."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser

from tests.helpers.driver import NO_BROWSER, Server, browser_path, chromium

from .common import heading, row, verdict

_ROUNDS = 7
_TARGET = 1.4
# Notes when the frames that first show the graph and a curve of the estimates have been painted.
_WATCH = """window.painted = {};
    const signs = {
        graph: () => document.getElementById("graph")?._cyreg?.cy.nodes().length > 0,
        plot: () => document.querySelector("#estimates-chart .js-line"),
    };
    for (const [name, shows] of Object.entries(signs)) {
        const note = () => (painted[name] = performance.now() / 1000);
        const look = () => (shows() ? setTimeout(note) : requestAnimationFrame(look));
        requestAnimationFrame(look);
    }"""


def run() -> None:
    if not browser_path():
        print(f"Skipped opening: {NO_BROWSER}.")
        return
    with Server() as server, _bare_server() as bare_url, chromium() as browser:
        rounds = [
            (_visit(browser, bare_url, ours=False), _visit(browser, server.url, ours=True))
            for _ in range(_ROUNDS)
        ]
    title = f"The opening page with an empty cache, median of {_ROUNDS} visits"
    heading(title, "painted", "bare Dash page", "fiedlerlab", "ratio", "")
    bare, ours = (np.median(visits, axis=0) for visits in zip(*rounds, strict=True))
    graph_first = all(graph < plot for _, (graph, plot) in rounds)
    met = verdict(graph_first and max(ours) <= _TARGET * max(bare))
    _report("the graph", bare[0], ours[0], "")
    _report("the graph and the estimates plot", max(bare), max(ours), met)


def _report(name: str, bare: float, ours: float, met: str) -> None:
    row(name, f"{bare:.2f} s", f"{ours:.2f} s", f"{ours / bare:.2f}×", met)


def _visit(browser: Browser, url: str, *, ours: bool) -> tuple[float, float]:
    """The seconds until the graph is painted, and until the plot is."""
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        context.add_init_script(_WATCH)
        page = context.new_page()
        page.goto(url)
        page.wait_for_function("painted.graph && painted.plot", polling=250)
        times = page.evaluate("[painted.graph, painted.plot]")
        if ours:  # the comparison would go on, and slow the next visit
            page.locator("#stop").dispatch_event("click")
            page.wait_for_selector("body[data-busy=false]")
    return times[0], times[1]


@contextmanager
def _bare_server() -> Iterator[str]:
    command = [sys.executable, str(Path(__file__).with_name("bare_page.py"))]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            yield process.stdout.readline().strip()
        finally:
            process.kill()
