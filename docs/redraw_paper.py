"""Redraw docs/images/paper-*.png from the page that ``fiedlerlab paper -o DIR`` writes.

Usage: python -m docs.redraw_paper DIR/paper.html
"""

import sys
from pathlib import Path

from tests.helpers.driver import chromium

IMAGES = Path(__file__).parent / "images"


def redraw(page_file: Path) -> None:
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1160, "height": 900})
        page.goto(page_file.resolve().as_uri(), wait_until="networkidle")
        for figure in page.locator("section[id^=figure]").all():
            figure.screenshot(path=IMAGES / f"paper-{figure.get_attribute('id')}.png")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    redraw(Path(sys.argv[1]))
