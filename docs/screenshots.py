"""Retake docs/images/dashboard*.png. Usage, from the checkout: python -m docs.screenshots"""

from pathlib import Path
from typing import Literal

from tests.helpers.driver import Dashboard, Server, chromium

IMAGES = Path(__file__).parent / "images"


def shoot(
    tab: Dashboard, name: str, step: int | None = None, scale: Literal["css", "device"] = "css"
) -> None:
    """Take the picture at ``step``, or else at the last one."""
    tab.settle()
    if step is None:
        tab.page.click("#step-last")
    else:
        tab.page.locator("#step-slider").fill(str(step))
    tab.page.click("h1")
    tab.settle()
    tab.page.wait_for_timeout(1000)  # for the transitions
    tab.page.screenshot(path=IMAGES / f"{name}.png", scale=scale)


def main() -> None:
    with Server() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900}, device_scale_factor=1.5)
        tab = Dashboard(page, server.url)
        shoot(tab, "dashboard", 5, scale="device")

        tab.pick("example", "Regional railway")
        tab.wait_for_network("Regional railway")
        tab.fill("budget", 60)
        page.click("#choose-smooth")
        page.click("#second-fiedler")
        page.locator("#along").get_by_text("cost").click()
        shoot(tab, "dashboard-map", scale="device")
        page.click("#second button")
        page.locator("#along").get_by_text("links").click()
        tab.fill("budget", "")
        tab.pick("strategy", "fiedler")

        tab.pick("example", "Les Misérables")
        tab.wait_for_network("Les Misérables")
        page.check("#bound")
        tab.show_tab("Your link")
        page.fill("#own-source", "Napoleon")
        page.fill("#own-target", "Gavroche")
        shoot(tab, "dashboard-own-link", 3)

        page.click("#theme-switch")
        tab.pick("example", "Town of one-way streets")
        tab.wait_for_network("Town of one-way streets")
        tab.show_tab("Consensus")
        shoot(tab, "dashboard-directed", 6)


if __name__ == "__main__":
    main()
