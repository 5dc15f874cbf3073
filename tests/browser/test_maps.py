"""Networks with coordinates: the map, lengths and costs."""

from itertools import accumulate

import networkx as nx
import numpy as np
import pytest
from helpers.checks import assert_at_step, library_plan
from playwright.sync_api import expect

RAIL = "example:rail"


def open_rail(tab):
    tab.pick("example", "Regional railway")
    tab.wait_for_network("Regional railway")
    tab.settle()


def pixels_between(tab, first, second):
    return np.hypot(*np.subtract(tab.place_of(first), tab.place_of(second)))


def test_the_scale_bar_measures_the_map_at_any_zoom_and_the_layout_has_none(tab):
    page, plan = tab.page, library_plan(RAIL)
    open_rail(tab)
    bar, link = page.locator("#scale-bar"), plan.steps[0]
    for _ in range(2):
        km_a_pixel = float(bar.inner_text().removesuffix(" km")) / bar.bounding_box()["width"]
        length = km_a_pixel * pixels_between(tab, link.source, link.target)
        assert length == pytest.approx(link.length, rel=0.01)
        page.get_by_label("Zoom in").click()

    places = "cy.nodes().map((node) => node.position())"
    on_map = tab.graph(places)
    for choice, is_map in [("layout", False), ("map", True)]:
        page.locator("#layout").get_by_text(choice).click()
        tab.settle()
        assert (tab.graph(places) == on_map, bar.is_visible()) == (is_map, is_map)
        assert_at_step(tab, plan, 1)


def test_lengths_and_spending_are_shown_and_the_comparison_runs_along_cost(tab):
    page, plan = tab.page, library_plan(RAIL, budget=40, max_length=15)
    open_rail(tab)
    tab.fill("max-length", 15)
    tab.fill("budget", 40)
    page.locator("#along").get_by_text("cost").click()
    tab.settle()
    spent = list(accumulate((step.length for step in plan.steps), initial=0))
    assert tab.plot("comparison", "plot.data[0].x") == pytest.approx(spent)
    assert tab.plot("comparison", "plot.layout.xaxis.title.text") == "cost, km"

    dot = page.locator("#comparison-chart .point").nth(2).bounding_box()
    page.mouse.click(dot["x"] + 10, dot["y"])
    tab.wait_for_step(2)
    assert tab.plot("comparison", "plot.layout.shapes[0].x0") == pytest.approx(spent[2])
    link = plan.steps[1]
    assert tab.text("spent") == f"{spent[2]:.3g} of 40 km spent"
    assert (
        tab.text("step-caption") == f"Link 2: {link.source} – {link.target}, {link.length:.3g} km"
    )
    lengths = page.locator("#links-table td:nth-child(4)").all_inner_texts()
    assert lengths == [f"{step.length:.3g} km" for step in plan.steps]


def test_a_short_link_on_a_crowded_map_is_ringed_and_can_be_followed(tab, tmp_path):
    page, roads = tab.page, nx.grid_2d_graph(60, 6)
    for (x, y), attributes in roads.nodes.items():
        attributes |= {"lon": (179.7 + x / 100 + 180) % 360 - 180, "lat": y / 100}
    roads.add_edge((0, 0), "nowhere")
    nx.write_graphml(nx.relabel_nodes(roads, str), tmp_path / "roads.graphml")
    tab.open(tmp_path / "roads.graphml")
    tab.fill("max-length", 1.6)
    assert "1 node without a place" in tab.text("view-note")
    assert tab.graph("cy.nodes('.unplaced').map((node) => node.data('name'))") == ["nowhere"]

    def middle_of_newest():
        (ends,) = tab.links("latest")
        return np.mean([tab.place_of(end) for end in ends], axis=0)

    def middle_of(selector):
        box = page.locator(selector).bounding_box()
        return pytest.approx([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2], abs=2)

    assert middle_of_newest() == middle_of("#locator")
    page.click("#follow")
    page.click("#step-next")
    assert middle_of_newest() == middle_of("#graph")
    assert pixels_between(tab, *tab.links("latest").pop()) > 30
    expect(page.locator("#locator")).to_be_hidden()
