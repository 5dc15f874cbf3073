"""The dashboard in a real browser: how soon a network is drawn, compared and at rest."""

import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser

from fiedlerlab.core.strategies import STRATEGIES
from tests.helpers.driver import CHECKOUT, NO_BROWSER, Dashboard, Server, browser_path, chromium

from .common import data_folder, heading, other_release, row, verdict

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


def at_rest() -> None:
    """Side by side with the checkout that FIEDLERLAB_RELEASE names, if it is set."""
    if not browser_path():
        print(f"Skipped at-rest: {NO_BROWSER}.")
        return
    release, networks = other_release(), data_folder() / "networks"
    cases = {
        "karate": [],
        "netscience": [str(networks / "netscience.csv")],
        "celegans": [str(networks / "celegans.csv"), "--directed"],
    }
    beside = ["release", "its best μ", "time ratio", "curves that end lower"] if release else []
    title = "From asking for the page until it is at rest with every default curve"
    heading(title, "network", "time", "best μ", *beside)
    with chromium() as browser:
        for name, arguments in cases.items():
            seconds, mus = _until_at_rest(browser, arguments, CHECKOUT)
            cells = [name, f"{seconds:.1f} s", f"{max(mus.values()):.6g}"]
            if release:
                before, old = _until_at_rest(browser, arguments, release)
                lower = [each for each in old if mus[each] < old[each] * (1 - 1e-6)]
                cells += [f"{before:.1f} s", f"{max(old.values()):.6g}", f"{seconds / before:.2f}"]
                cells.append(", ".join(lower) or "none")
            row(*cells)


def _until_at_rest(
    browser: Browser, arguments: list[str], checkout: Path
) -> tuple[float, dict[str, float]]:
    """The seconds that a new server and a new page take, and each strategy's final μ."""
    with Server(*arguments, checkout=checkout) as server, browser.new_context() as context:
        page = context.new_page()
        page.set_viewport_size({"width": 1440, "height": 900})
        began = time.perf_counter()
        tab = Dashboard(page, server.url)
        page.set_default_timeout(0)
        tab.settle()
        seconds, curves = _since(began), tab.curves("comparison")
        return seconds, {name: curve[-1] or 0.0 for name, curve in curves.items()}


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
