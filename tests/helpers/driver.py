"""A real server and a real Chromium, for the tests, the benchmark and the screenshots."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

from playwright.sync_api import Browser, Page, sync_playwright

from fiedlerlab.core.strategies import STRATEGIES

CHECKOUT = Path(__file__).parents[2]
NO_BROWSER = "no Chromium or Chrome on PATH; FIEDLERLAB_BROWSER can name one"
# In milliseconds. Generous, since it is used up only when something is wrong.
PATIENCE = 60_000

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")

# A new token gets a new state from the server, without the seconds that loading the page takes.
# It is changed just after a reply: one that came later would make the server take the new token
# for that of a tab whose work it has lost.
_START_AFRESH = """async (strategies) => {
    const { tab, poll, send } = await import("./assets/channel.js");
    poll();
    await new Promise((done) => new MutationObserver((_, observer) => {
        if (document.body.dataset.busy == "false") done(observer.disconnect());
    }).observe(document.body, { attributeFilter: ["data-busy"] }));
    Object.assign(tab, { token: crypto.randomUUID(), returning: false });
    for (const { id } of document.querySelectorAll(".result[id], .result > p[id]"))
        dash_clientside.set_props(id, { children: null });
    for (const details of document.querySelectorAll("details")) details.open = false;
    for (const each of document.querySelectorAll("html, main, aside")) each.scrollTo(0, 0);
    document.activeElement.blur();
    send("compared", Object.fromEntries(strategies.map((name) => [name, false])));
}"""

# Dash reports a click a moment after it was made, so rest counts only if it lasts.
_STILL_AT_REST = """() => new Promise((done) => setTimeout(requestAnimationFrame, 100, done))
    .then(() => document.body.dataset.busy == "false"
        && !document.querySelector(".chart[aria-busy=true], .claim:not(:has(mjx-container))"))"""


def browser_path() -> str | None:
    found = (shutil.which(name) for name in _BROWSERS)
    return os.environ.get("FIEDLERLAB_BROWSER") or next(filter(None, found), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=browser_path(), args=["--disable-gpu"])


class Server:
    """``python app.py``, by default of this checkout and on a port that the system picks."""

    def __init__(self, *arguments: str, port: int = 0, checkout: Path = CHECKOUT) -> None:
        app = [sys.executable, str(checkout / "app.py")]
        # Another checkout is found by the name of its folder, which must be fiedlerlab.
        path = {} if checkout == CHECKOUT else {"PYTHONPATH": str(checkout.parent)}
        self.process = subprocess.Popen(
            [*app, *arguments, "--port", str(port), "--no-browser"],
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | path,
        )
        assert self.process.stdout
        announced = re.search(r"http://127\.0\.0\.1:(\d+)/", self.process.stdout.readline())
        assert announced, "the server did not start"
        self.url, self.port = announced[0], int(announced[1])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.communicate()


class Dashboard:
    """One tab. ``faults`` collects console errors and requests to anywhere but the server."""

    def __init__(self, page: Page, url: str) -> None:
        self.page = page
        self.faults: list[str] = []
        own = (url, "data:", "blob:")
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", lambda m: self.faults.append(m.text) if m.type == "error" else None)
        page.on("request", lambda r: None if r.url.startswith(own) else self.faults.append(r.url))
        page.goto(url)
        self.wait_for_step(1)

    def start_afresh(self) -> None:
        """Go back to the opening network, with the chosen strategy's curve alone."""
        self.page.evaluate(_START_AFRESH, list(STRATEGIES))
        self.settle()

    def stop(self) -> None:
        """Stop whatever the server is doing for this tab, so that it slows nothing after it."""
        if self.page.locator("body[data-busy=true]").count():
            self.page.locator("#stop").dispatch_event("click")
            self.settle()

    def close(self) -> None:
        """Close the tab, and forget the choice of theme that other tabs would inherit."""
        self.stop()
        self.page.evaluate("() => location.protocol == 'http:' && localStorage.clear()")
        self.page.close()

    def fill(self, field: str, text: object) -> None:
        """Type in a field, and wait until the page has sent it and all is done."""
        with self.page.expect_request(lambda sent: f'["{field}",' in (sent.post_data or "")):
            self.page.fill(f"#{field}", str(text))
        self.settle()

    def upload(self, path: Path | list[Path], to: str = "upload") -> None:
        self.page.set_input_files(f"#{to} input[type=file]", path)

    def open(self, path: Path) -> None:
        self.upload(path)
        self.wait_for_network(path.name)

    def pick(self, picker: str, option: str) -> None:
        self.page.click(f"#{picker}")
        starting = re.compile(rf"^{re.escape(option)}($|\s)")
        self.page.get_by_role("option", name=starting).click()

    def compare_only(self, *names: str) -> None:
        boxes = self.page.locator(".boxes :not(.chosen) > * > * > input:enabled")
        ticked = boxes.evaluate_all("(boxes) => boxes.map((box) => [box.value, box.checked])")
        for name, checked in ticked:
            if checked != (name in names):
                self.page.set_checked(f".boxes input[value='{name}']", name in names)

    def show_tab(self, title: str) -> None:
        self.page.get_by_role("tab", name=title).click()

    def download(self, kind: str) -> Path:
        self.page.click("#export")
        with self.page.expect_download() as download:
            self.page.click(f"#export-{kind}")
        path = download.value.path()
        return path.rename(path.with_name(download.value.suggested_filename))

    def wait_for_network(self, name: str) -> None:
        self.wait_until("name => document.getElementById('network-name').textContent == name", name)

    def wait_for_step(self, step: int) -> None:
        self.page.wait_for_selector(f"body[data-step='{step}']")

    def settle(self) -> None:
        """Wait until the server has nothing left to do or to say, and the page has drawn it."""
        while True:
            self.page.wait_for_selector("body[data-busy=false]")
            if self.page.evaluate(_STILL_AT_REST):
                return

    def wait_until(self, condition: str, argument: object = None) -> None:
        self.page.wait_for_function(condition, arg=argument, polling=50)

    def text(self, name: str) -> str:
        return self.page.inner_text(f"#{name}")

    def graph(self, expression: str) -> Any:
        """The value of a JavaScript expression in ``cy``, the Cytoscape instance."""
        return self.page.locator("#graph").evaluate(f"({{ _cyreg: {{ cy }} }}) => {expression}")

    def links(self, kind: str) -> set[tuple[str, str]]:
        ends = "(e) => [e.source().data('name'), e.target().data('name')]"
        return set(map(tuple, self.graph(f"cy.edges('.{kind}').map({ends})")))

    def place_of(self, name: str) -> tuple[float, float]:
        """Where a node is in the window."""
        box = self.page.locator("#graph").bounding_box()
        assert box
        place = self.graph(
            f"cy.nodes().filter((n) => n.data('name') == {name!r}).renderedPosition()"
        )
        return box["x"] + place["x"], box["y"] + place["y"]

    def plot(self, chart: str, expression: str) -> Any:
        """The value of a JavaScript expression in ``plot``, the Plotly element."""
        return self.page.locator(f"#{chart}-chart .js-plotly-plot").evaluate(
            f"(plot) => {expression}"
        )

    def curves(self, chart: str) -> dict[str, list[float | None]]:
        return dict(self.plot(chart, "plot.data.map((trace) => [trace.name, trace.y])"))
