"""Retake docs/images/dashboard*.png. Usage, from the checkout: python -m docs.screenshots"""

from pathlib import Path
from typing import Literal

from tests.helpers.driver import Dashboard, Server, chromium

IMAGES = Path(__file__).parent / "images"


def shoot(tab: Dashboard, name: str, step: int, scale: Literal["css", "device"] = "css") -> None:
    tab.settle()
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
