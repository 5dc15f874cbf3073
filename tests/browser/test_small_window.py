"""What a planner has in sight on a laptop, with a map whose places have long names."""

import networkx as nx
import pytest
from playwright.sync_api import expect

LAPTOP = {"width": 1280, "height": 680}

# The names that leave the canvas, or lie on an added link, by Cytoscape's own geometry.
MISPLACED = """cy.nodes('.named').filter((node) => {
    const only = { includeNodes: false, includeOverlays: false, includeUnderlays: false };
    const box = node.renderedBoundingBox(only), slack = 5;
    const [x1, y1, x2, y2] = [box.x1 + slack, box.y1 + slack, box.x2 - slack, box.y2 - slack];
    const covers = (link) => {
        const [a, c] = [link.source().renderedPosition(), link.target().renderedPosition()];
        const [b] = link.renderedControlPoints();
        return [...Array(101).keys()].some((n) => {
            const t = n / 100;
            const [x, y] = ['x', 'y'].map((k) =>
                (1 - t) ** 2 * a[k] + 2 * t * (1 - t) * b[k] + t * t * c[k]);
            return x1 < x && x < x2 && y1 < y && y < y2;
        });
    };
    const isCut = x1 < 0 || y1 < 0 || x2 > cy.width() || y2 > cy.height();
    return isCut || cy.edges('.added').some(covers);
}).map((node) => node.data('name'))"""


def name(node):
    return f"{'NS'[node[0] % 2]}{node[1]}{node[0]} Umspannwerk am alten Kanal {node[0]}{node[1]}"


@pytest.fixture
def country(tab, tmp_path):
    """A rated grid that is taller than wide, and an island, with 10 links added."""
    grid = nx.grid_2d_graph(6, 12)
    grid.add_edge((8, 0), (8, 1))
    lines = [f"{name(u)},{name(v)},{400 + 100 * (u[1] % 3)}" for u, v in grid.edges]
    buses = [f"{name(node)},{8 + node[0] / 2},{48 + node[1] / 3}" for node in grid]
    (tmp_path / "lines.csv").write_text("\n".join(["source,target,rating", *lines]))
    (tmp_path / "buses.csv").write_text("\n".join(["id,lon,lat", *buses]))
    tab.page.set_viewport_size(LAPTOP)
    tab.upload([tmp_path / "lines.csv", tmp_path / "buses.csv"])
    tab.wait_for_network("lines.csv")
    tab.pick("weight-column", "rating")
    expect(tab.page.locator("#facts")).to_contain_text("weighted")
    tab.fill("link-count", 10)
    tab.fill("max-length", 120)
    tab.page.click("#step-last")
    tab.wait_for_step(10)
    tab.settle()
    return tab


def in_sight(tab, *selectors):
    for selector in selectors:
        expect(tab.page.locator(selector)).to_be_in_viewport(ratio=0.98)


def map_height(tab):
    heights = tab.graph("cy.nodes().map((node) => node.renderedPosition().y)")
    return max(heights) - min(heights)


def test_the_cut_the_limits_and_the_whole_table_are_in_sight(country):
    page = country.page
    in_sight(country, "#caveats", "#weight-column", "#new-weight", "#max-length", "#budget")
    in_sight(country, "#comparison-chart", "#ranking .chosen")
    expect(page.locator("#caveats")).to_contain_text("2 of the 74 nodes are left out")
    assert page.locator("#caveats li").bounding_box()["height"] < 24
    for size in (LAPTOP, {"width": 1440, "height": 900}):
        page.set_viewport_size(size)
        country.settle()
        in_sight(country, "#links-table [aria-current]", "[aria-current] td:last-child")
        assert page.locator(".links").evaluate("(box) => box.scrollWidth == box.clientWidth")
    page.locator("#caveats").get_by_role("button", name="Keep all components").click()
    expect(page.locator("#facts")).to_contain_text("74 nodes")


def test_a_map_has_the_windows_height_and_its_names_are_whole_and_off_the_links(country):
    assert map_height(country) > 0.5 * LAPTOP["height"]
    for step in (1, 4, 10):
        country.page.locator("#step-slider").fill(str(step))
        country.wait_for_step(step)
        labels = country.graph("cy.nodes('.end.named').map((node) => node.data('label'))")
        assert {label.replace("\n", " ") for label in labels} == set(*country.links("latest"))
        assert country.graph(MISPLACED) == []

    small = map_height(country)
    country.page.get_by_label("Enlarge the graph").click()
    country.settle()
    assert map_height(country) > 1.15 * small
    country.page.keyboard.press("ArrowLeft")
    country.wait_for_step(9)
    country.page.keyboard.press("Escape")
    country.settle()
    assert map_height(country) == pytest.approx(small)


@pytest.mark.parametrize("example", ["Les Misérables", "Regional railway"])
def test_no_tab_takes_the_headline_out_of_sight(tab, example):
    tab.page.set_viewport_size(LAPTOP)
    tab.pick("example", example)
    tab.wait_for_network(example)
    tab.show_tab("Your link")
    tab.settle()
    in_sight(tab, "#mu-value", "#graph", "#own-source", ".choices .current button")
    tab.show_tab("Spectrum")
    tab.settle()
    in_sight(tab, "#spectrum-chart", "#mu-value")


def test_the_legend_hides_no_node_of_a_map_that_fills_the_canvas(tab, tmp_path):
    square = nx.convert_node_labels_to_integers(nx.grid_2d_graph(8, 8))
    for node, attributes in square.nodes.items():
        attributes |= {"lon": node // 8 / 10, "lat": node % 8 / 10}
    nx.write_graphml(square, tmp_path / "square.graphml")
    tab.page.set_viewport_size(LAPTOP)
    tab.open(tmp_path / "square.graphml")
    tab.settle()
    legend, (x, y) = tab.page.locator("#legend").bounding_box(), tab.place_of("0")
    assert x > legend["x"] + legend["width"] or y < legend["y"]
