"""The dashboard in a real browser: how soon a network is drawn and compared, and a step painted."""

import time
from statistics import median

from fiedlerlab.core.strategies import STRATEGIES
from tests.helpers.driver import NO_BROWSER, Dashboard, Server, browser_path, chromium

from .common import data_folder, heading, row, verdict

# From the click until the frame that shows it has gone to the screen.
_STEP = """() => new Promise((done) => {
    const began = performance.now();
    const { cy } = document.getElementById("graph")._cyreg;
    cy.one("render", () => requestAnimationFrame(() => done(performance.now() - began)));
    document.getElementById("step-next").click();
})"""
_CURVES_COMPLETE = """(names) => {
    const { data } = document.querySelector("#comparison-chart .js-plotly-plot");
    return names.every((name) => data.find((trace) => trace.name == name)?.y.length == 21);
}"""
# The targets say "about".
_LEEWAY = 1.2


def run() -> None:
    if not browser_path():
        print(f"Skipped dashboard: {NO_BROWSER}.")
        return
    heading("The dashboard, in headless Chromium without a GPU", "work", "measured", "target", "")
    heuristics = [
        name
        for name, each in STRATEGIES.items()
        if each.kind != "directed" and not each.beyond_paper and name != "exact"
    ]
    with Server() as server, chromium() as browser:
        tab = Dashboard(browser.new_page(viewport={"width": 1440, "height": 900}), server.url)
        tab.settle()

        began = _open(tab, "netscience")
        tab.wait_until(_CURVES_COMPLETE, heuristics)
        _report("netscience: upload to every heuristic's 20-link curve", _since(began), 5, "s")
        _report("netscience: a step painted, median of 15", _step(tab), 100, "ms")

        began = _open(tab, "power")
        _report("power: upload to the graph drawn with its first link", _since(began), 10, "s")
        _report("power: a step painted, median of 15", _step(tab), 500, "ms")


def _open(tab: Dashboard, name: str) -> float:
    """Upload a network and wait until it is drawn; returns when the upload began."""
    began = time.perf_counter()
    tab.open(data_folder() / "networks" / f"{name}.csv")
    tab.wait_for_step(1)
    tab.page.evaluate(
        "() => new Promise((f) => requestAnimationFrame(() => requestAnimationFrame(f)))"
    )
    return began


def _since(began: float) -> float:
    return time.perf_counter() - began


def _step(tab: Dashboard) -> float:
    tab.settle()
    times = []
    for _ in range(15):
        times.append(float(tab.page.evaluate(_STEP)))
        tab.settle()
    return median(times)


def _report(work: str, measured: float, target: int, unit: str) -> None:
    figure = f"{measured:.{int(unit == 's')}f} {unit}"
    row(work, figure, f"about {target} {unit}", verdict(measured <= _LEEWAY * target))
