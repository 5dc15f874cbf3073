"""The room that the plots get, the pictures that can be saved, and who can read the page."""

import struct
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from helpers.checks import library_plan
from playwright.sync_api import expect

from fiedlerlab.components.theme import DARK

SVG = "{http://www.w3.org/2000/svg}"


def plotting_area(tab, chart):
    return tab.page.locator(f"#{chart}-chart .nsewdrag").first.bounding_box()


def saved_plot(tab, chart, kind):
    with tab.page.expect_download() as download:
        tab.page.locator(f"#{chart}-plot").get_by_role("button", name=kind).click()
    return download.value.path()


def words_in(path):
    return {"".join(text.itertext()) for text in ElementTree.parse(path).iter(f"{SVG}text")}


def png_width(path):
    assert path.read_bytes().startswith(b"\x89PNG")
    return struct.unpack(">I", path.read_bytes()[16:20])[0]


def test_the_plots_keep_their_height_in_a_laptops_window(tab):
    tab.page.set_viewport_size({"width": 1280, "height": 680})
    for title in ("Links", "Your link", "Spectrum", "Consensus", "Theory"):
        tab.show_tab(title)
        tab.settle()
        assert plotting_area(tab, "estimates")["height"] >= 130, title
        expect(tab.page.locator("#estimates-chart")).to_be_in_viewport(ratio=1)


def test_a_link_that_gains_nothing_is_a_level_line(tab):
    tab.pick("example", "Ring of 20")
    tab.fill("link-count", 1)
    line = tab.plot("comparison", "plot.querySelector('.js-line').getBBox().height")
    assert line < 1
    assert "0.1" in tab.page.locator("#comparison-chart .ytick").all_text_contents()


def test_in_half_a_screen_the_graph_comes_before_the_settings(tab):
    page = tab.page
    page.set_viewport_size({"width": 760, "height": 900})
    tab.settle()
    expect(page.locator("#graph")).to_be_in_viewport(ratio=1)
    assert page.locator("#graph").bounding_box()["y"] < page.locator("#upload").bounding_box()["y"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 760


@pytest.mark.parametrize("chart", ["comparison", "spectrum"])
def test_a_plot_is_enlarged_and_put_back(tab, chart):
    tab.show_tab("Spectrum")
    tab.settle()
    small = plotting_area(tab, chart)
    tab.page.locator(f"#{chart}-plot").get_by_label("Enlarge").click()
    tab.settle()
    assert plotting_area(tab, chart)["height"] > 1.3 * small["height"]
    assert plotting_area(tab, chart)["width"] > 1.8 * small["width"]
    tab.page.keyboard.press("Escape")
    tab.settle()
    assert plotting_area(tab, chart)["width"] == small["width"]


def test_pictures_saved_from_the_dark_page_are_light_and_explain_themselves(tab):
    page, plan = tab.page, library_plan("example:karate")
    tab.compare_only("degree")
    page.click("#second-degree")
    page.click("#theme-switch")
    page.locator("#step-slider").fill("5")
    tab.settle()
    plot, graph = saved_plot(tab, "comparison", "SVG"), tab.download("svg")
    assert words_in(plot) >= {"fiedler", "degree", "links added", "μ"}
    assert words_in(graph) >= {"newest", "added", "z −", "Link 5: 11 – 25", "25"}
    heading = " ".join(words_in(graph))
    for words in ("Karate club", "fiedler · step 5 of 20", f"{plan.steps[4].mu:.4f}", "degree: "):
        assert words in heading
    assert len(list(ElementTree.parse(graph).iter(f"{SVG}circle"))) == 34
    for colour in (DARK.surface, DARK.text, DARK.muted, DARK.latest):
        spellings = colour, "rgb({}, {}, {})".format(*bytes.fromhex(colour[1:]))
        assert not any(each in plot.read_text() + graph.read_text() for each in spellings)
    assert png_width(saved_plot(tab, "estimates", "PNG")) == png_width(tab.download("png")) == 2400
    page.click("#theme-switch")
    page.evaluate("localStorage.clear()")


def test_right_to_left_names_leave_the_arrow_pointing_at_the_target(tab, tmp_path):
    names = ["אבג", "דהו", "مصر", "عمان"]
    rows = [f"{names[n - 1]},{name}" for n, name in enumerate(names)]
    (tmp_path / "ring.csv").write_text("\n".join(["source,target", *rows]), encoding="utf-8")
    tab.open(tmp_path / "ring.csv")
    tab.page.check("#directed")
    tab.settle()
    ((source, target),) = tab.links("latest")
    left_edges = """({ firstChild: text }, words) => words.map((word) => {
        const range = new Range(), start = text.data.indexOf(word);
        range.setStart(text, start);
        range.setEnd(text, start + word.length);
        return range.getBoundingClientRect().left;
    })"""
    edges = tab.page.locator("#step-caption").evaluate(left_edges, [source, "→", target])
    assert edges == sorted(edges)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(tab, scheme):
    page = tab.page
    if scheme == "dark":
        page.click("#theme-switch")
    tab.pick("example", "Regional railway")
    tab.wait_for_network("Regional railway")
    tab.compare_only("degree")
    page.click("#second-degree")
    page.click("#more summary")
    tab.show_tab("Links" if scheme == "light" else "Theory")
    tab.settle()
    page.click("#export")
    violations = Axe().run(page).response["violations"]
    serious = {
        each["id"]: [node["html"] for node in each["nodes"]]
        for each in violations
        if each["impact"] in ("serious", "critical")
    }
    assert serious == {}
