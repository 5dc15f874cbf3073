"""Redraw docs/images/paper-*.png from the page that ``fiedlerlab paper -o DIR`` writes.

Usage: python docs/redraw_paper.py DIR/paper.html
"""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

IMAGES = Path(__file__).parent / "images"
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def redraw(page_file: Path) -> None:
    installed = next(filter(None, map(shutil.which, BROWSERS)), None)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=installed)
        page = browser.new_page(viewport={"width": 1160, "height": 900})
        page.goto(page_file.resolve().as_uri(), wait_until="networkidle")
        for figure in page.locator("section[id^=figure]").all():
            figure.screenshot(path=IMAGES / f"paper-{figure.get_attribute('id')}.png")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    redraw(Path(sys.argv[1]))
