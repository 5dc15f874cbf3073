import io

import pytest
from pypdf import PdfReader

import fiedlerlab as fl
from fiedlerlab.components.exports import EXPORTS
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.writing.provenance import Results

# The width of A4 within the report's margins, in CSS pixels.
PRINTED_WIDTH = (210 - 2 * 14) / 25.4 * 96


@pytest.mark.parametrize(("edits", "width"), [(1, 1440), (12, 860)])
def test_on_a4_no_plot_is_split_or_cut_off(context, tmp_path, edits, width):
    """The list of edits moves the plots towards the foot of the first page."""
    plans = fl.compare(fl.read_network("example:rail"), 5, ["fiedler", "degree"])
    forbidden = tuple(Link(0, node) for node in range(20, 20 + edits))
    results = Results(list(plans.values()), forbidden=forbidden)
    (tmp_path / "report.html").write_bytes(EXPORTS["report"].write(results))
    with context.new_page() as page:
        page.set_viewport_size({"width": width, "height": 900})
        page.goto((tmp_path / "report.html").as_uri())
        page.wait_for_function("() => document.querySelectorAll('.plot .xtitle').length == 2")
        sheets = [sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages]
        widths = [plot.bounding_box()["width"] for plot in page.locator(".plot").all()]
    assert max(widths) <= PRINTED_WIDTH
    for sheet in sheets:
        titles = sheet.count("and its estimates") + sheet.count("Strategies compared")
        assert sheet.splitlines().count("links added") == titles
    assert sum(sheet.splitlines().count("links added") for sheet in sheets) == 2
