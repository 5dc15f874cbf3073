import networkx as nx
import numpy as np
import pytest
from helpers.checks import assert_at_step, assert_plotted, headline, library_plan, true_curve
from helpers.sample_plans import dense_laplacian
from playwright.sync_api import expect

import fiedlerlab as fl

KARATE = "example:karate"


def karate_with(*links):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: str(node + 1))
    graph.add_edges_from(links)
    return fl.connectivity(graph)


@pytest.mark.parametrize("example", ["karate", "town"])
def test_spectrum_consensus_and_theory_follow_the_step(tab, example):
    page, directed = tab.page, example == "town"
    plan = library_plan(f"example:{example}", strategy="lower-bound" if directed else "fiedler")
    if directed:
        tab.pick("example", plan.network.name)
        tab.wait_for_network(plan.network.name)
    tab.compare_only()
    tab.settle()
    assert page.locator("#theory").text_content() == "", "a hidden view is not computed"

    tab.show_tab("Spectrum")
    page.click("#step-next")
    tab.settle()
    lowest = np.sort(np.linalg.eigvals(dense_laplacian(plan, 2)).real)[1:4]
    expect(page.locator("#spectrum-words")).to_contain_text(tab.text("mu-value"))
    expect(page.locator("#spectrum-chart .point").first).to_be_visible()
    plotted = (
        "plot.data[1].x.slice(0, 3)" if directed else "plot.data.slice(0, 3).map((t) => t.y[2])"
    )
    assert tab.plot("spectrum", plotted) == pytest.approx(lowest, rel=1e-4)

    tab.show_tab("Consensus")
    expect(page.locator("#consensus-words")).to_contain_text("with 2 links added")
    page.click("#step-next")
    expect(page.locator("#consensus-words")).to_contain_text("with 3 links added")
    expect(page.locator("#consensus-chart")).to_contain_text("+ 3 links")
    assert tab.plot("consensus", "plot.layout.yaxis.type") == "log"
    assert ("left null vector" in tab.text("consensus-words")) == directed

    tab.show_tab("Theory")
    expect(page.locator("#theory")).to_contain_text("Bendixson" if directed else "Theorem 1")
    expect(page.locator("#theory mjx-container svg").first).to_be_visible()
    before = tab.text("theory")
    page.click("#step-back")
    expect(page.locator("#theory")).not_to_have_text(before, use_inner_text=True)


def test_trying_keeping_and_undoing_a_link_of_ones_own(tab):
    page, plan = tab.page, library_plan(KARATE)
    tab.settle()
    page.click("#step-next")
    page.mouse.click(*tab.place_of("12"))
    expect(page.locator("#node-card")).to_contain_text("degree 2 (1 added) · z = ")
    page.get_by_role("button", name="Link from here").click()
    expect(page.locator("#own-source")).to_have_value("12")
    page.mouse.click(*tab.place_of("1"))
    expect(page.locator("#own-verdict")).to_contain_text("already in the network")
    page.fill("#own-target", "34")
    mu = karate_with(plan.links[0], ("12", "34"))
    expect(page.locator("#own-verdict")).to_contain_text(f"{mu:.4f}")
    assert tab.links("trial") == {("12", "34")}

    page.click("#mu-value")
    page.locator(".yours").get_by_role("button", name="Keep").click()
    tab.settle()
    assert tab.links("added") == {plan.links[0], ("12", "34")}
    assert headline(tab) == mu
    assert len(true_curve(tab)) == 21

    page.click("#undo")
    tab.settle()
    assert_at_step(tab, plan, 2)
    assert_plotted(tab, plan)


def test_forbidding_a_link_brings_the_runner_up(tab):
    page, plan = tab.page, library_plan(KARATE)
    tab.show_tab("Your link")
    expect(page.locator(".runner-up")).to_have_count(3)
    runner_up = page.locator(".runner-up td").nth(1).inner_text()
    page.get_by_role("button", name="Forbid", exact=True).click()
    tab.settle()
    without = library_plan(KARATE, forbid=plan.links[:1])
    assert " – ".join(without.links[0]) == runner_up
    assert_at_step(tab, without, 1)
    assert_plotted(tab, without)


def test_the_keyboard_alone_reaches_the_controls(tab):
    page, plan = tab.page, library_plan(KARATE)
    tab.settle()
    page.locator("#upload button").focus()
    reached = set()
    for _ in range(45):
        reached.add(page.evaluate("document.activeElement.id"))
        page.keyboard.press("Tab")
    assert reached >= {
        "example",
        "directed",
        "strategy",
        "link-count",
        "find",
        "step-next",
        "bound",
    }

    with page.expect_file_chooser():
        page.locator("#upload button").press("Enter")
    page.keyboard.press("ArrowRight")
    assert_at_step(tab, plan, 2)
    page.keyboard.press("?")
    expect(page.get_by_role("dialog")).to_contain_text("algebraic connectivity")
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_be_hidden()
    page.keyboard.press("/")
    page.keyboard.type("34")
    expect(page.locator("#node-card")).to_contain_text("degree 17")


def test_dark_and_narrow(tab):
    page = tab.page
    page.click("#theme-switch")
    page.set_viewport_size({"width": 1024, "height": 768})
    tab.settle()
    surface = page.evaluate("getComputedStyle(document.body).getPropertyValue('--surface')")
    assert max(bytes.fromhex(surface[1:])) < 64
    assert tab.plot("comparison", "plot._fullLayout.paper_bgcolor") in (
        surface,
        "rgb({}, {}, {})".format(*bytes.fromhex(surface[1:])),
    )
    overflows = "(boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length"
    assert page.locator("html, header, aside, main").evaluate_all(overflows) == 0
    expect(page.locator("#step-next")).to_be_in_viewport()
    assert tab.graph("cy.nodes().every((n) => n.renderedPosition('y') < cy.height())")
