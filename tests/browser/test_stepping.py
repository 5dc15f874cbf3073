import os
from pathlib import Path

import networkx as nx
import pytest
from helpers.checks import assert_at_step, assert_plotted, curve, headline, library_plan, true_curve
from helpers.sample_plans import random_graph
from playwright.sync_api import expect

import fiedlerlab as fl
from fiedlerlab.core.strategies import default_comparison

KARATE = "example:karate"


def public_or_generated(name, graph, folder):
    if data := os.environ.get("FIEDLERLAB_DATA"):
        return Path(data, "networks", name)
    rows = [f"n{source},n{target}" for source, target in graph.edges]
    (folder / name).write_text("\n".join(["source,target", *rows]))
    return folder / name


def test_opens_on_karate_with_every_strategy_compared(new_tab):
    tab, plan = new_tab(), library_plan(KARATE)
    tab.settle()
    assert_at_step(tab, plan, 1)
    assert_plotted(tab, plan)
    curves = tab.curves("comparison")
    assert list(curves) == default_comparison(plan.network)[0]
    assert {len(values) for values in curves.values()} == {21}
    for name in ("graph", "step-next", "estimates-chart", "comparison-chart"):
        expect(tab.page.locator(f"#{name}")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize(
    ("name", "graph", "strategy", "rival"),
    [
        ("netscience.csv", nx.barabasi_albert_graph(150, 2, seed=1), "exact", "degree"),
        ("illinois.csv", random_graph(1, 40, directed=True), "upper-bound", "lower-bound"),
    ],
    ids=["undirected", "directed"],
)
def test_an_upload_steps_as_the_library_does(tab, tmp_path, name, graph, strategy, rival):
    path, directed = public_or_generated(name, graph, tmp_path), graph.is_directed()
    tab.open(path)
    if directed:
        tab.page.check("#directed")
        expect(tab.page.locator("#mu-symbol")).to_have_text("Re(μ)")
    tab.pick("strategy", strategy)
    expect(tab.page.locator(".boxes .chosen")).to_have_text(strategy)
    tab.compare_only(rival)
    tab.settle()

    plan = library_plan(path, strategy=strategy, directed=directed)
    assert_at_step(tab, plan, 1)
    for button, step in [("next", 2), ("next", 3), ("back", 2), ("back", 1), ("back", 0)]:
        tab.page.click(f"#step-{button}")
        assert_at_step(tab, plan, step)
    assert_plotted(tab, plan)
    rival_plan = library_plan(path, strategy=rival, directed=directed)
    assert tab.curves("comparison") == {strategy: curve(plan), rival: curve(rival_plan)}
    arrows = tab.graph("cy.edges().map((link) => link.style('target-arrow-shape'))")
    assert set(arrows) == {"triangle" if directed else "none"}
    assert tab.plot("comparison", "plot.layout.yaxis.title.text") == ("Re(μ)" if directed else "μ")


def test_every_way_of_moving_drives_the_same_step(tab):
    page, plan = tab.page, library_plan(KARATE)
    tab.settle()
    page.click("#mu-value")
    for key, step in [("ArrowRight", 2), ("End", 20), ("ArrowLeft", 19), ("Home", 0)]:
        page.keyboard.press(key)
        assert_at_step(tab, plan, step)
    page.locator("#links-table tbody tr").nth(3).click()
    assert_at_step(tab, plan, 4)
    page.locator("#step-slider").fill("9")
    assert_at_step(tab, plan, 9)
    for chart, step in [("estimates", 14), ("comparison", 18)]:
        dot = page.locator(f"#{chart}-chart .point").nth(step).bounding_box()
        page.mouse.click(dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2)
        assert_at_step(tab, plan, step)
        marker = page.locator(f"#{chart}-chart .shapelayer path").bounding_box()
        assert marker["x"] == pytest.approx(dot["x"], abs=5)
    page.keyboard.press(" ")
    assert_at_step(tab, plan, 20)
    expect(page.locator("#step-play")).to_have_attribute("aria-pressed", "false")

    page.get_by_text("last step", exact=True).click()
    tab.settle()
    assert tab.curves("estimates")["two-term"] == curve(plan, "two_term_previous")


def test_steps_change_the_colours_and_nothing_else_of_the_view(tab):
    page, view = tab.page, "[cy.nodes().map((n) => n.position()), cy.pan(), cy.zoom()]"
    colours = "cy.nodes().map((node) => node.style('background-color'))"
    tab.settle()
    x, y = tab.place_of("12")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 30, y + 40, steps=4)
    page.mouse.up()
    assert tab.place_of("12") == pytest.approx((x - 30, y + 40), abs=2)
    page.get_by_label("Zoom in").click()
    view_before, colours_before = tab.graph(view), tab.graph(colours)

    page.click("#step-last")
    tab.pick("strategy", "degree")
    tab.settle()
    assert tab.graph(view) == view_before
    assert tab.graph(colours) != colours_before
    tab.pick("strategy", "fiedler")
    tab.settle()
    page.locator("#step-slider").fill("1")
    assert tab.graph(colours) == colours_before


def test_a_stopped_run_keeps_its_steps_and_resumes(tab, tmp_path):
    path = tmp_path / "grid.txt"
    nx.write_edgelist(nx.convert_node_labels_to_integers(nx.grid_graph([17, 23])), path, data=False)
    tab.open(path)
    tab.compare_only()
    tab.page.fill("#link-count", "1000")
    expect(tab.page.locator("#step-count")).to_have_text("1 / 1000")
    tab.page.click("#stop")
    tab.settle()
    kept = true_curve(tab)
    assert 1 < len(kept) < 1001
    assert f"Stopped after {len(kept) - 1} of 1,000 links" in tab.text("run-notes")

    tab.page.click("#resume")
    expect(tab.page.locator("#links-table tbody tr").nth(len(kept))).to_be_attached()
    tab.page.click("#stop")
    tab.settle()
    assert true_curve(tab)[: len(kept)] == pytest.approx(kept)


def test_constraints_and_the_ceiling(tab, tmp_path):
    page, allowed = tab.page, [("17", "27"), ("12", "30"), ("5", "15")]
    (tmp_path / "allowed.csv").write_text("source,target\n17,27\n12,30\n5,15\n5,nobody\n")
    page.click("#more summary")
    tab.upload(tmp_path / "allowed.csv", to="candidates")
    expect(page.locator("#candidates-summary")).to_contain_text("3 links")
    page.check("#bound")
    tab.settle()
    plan = library_plan(KARATE, candidates=allowed, bound=True)
    assert_plotted(tab, plan)
    assert tab.curves("comparison")["ceiling"][0] == pytest.approx(plan.upper_bound)
    assert "the best possible" in tab.text("ceiling-words")
    assert "'nobody' is not in the network" in tab.text("run-notes")
    assert "only 3 of 20 links" in tab.text("run-notes")


def test_exchange_on_a_large_network_waits_to_be_asked_and_can_be_stopped(tab, tmp_path):
    page, path = tab.page, tmp_path / "streets.csv"
    streets = nx.convert_node_labels_to_integers(nx.grid_2d_graph(50, 62))
    path.write_text("\n".join(["source,target", *(f"{u},{v}" for u, v in streets.edges)]))
    tab.fill("link-count", 3)
    tab.pick("strategy", "exchange")
    tab.open(path)
    tab.settle()
    assert (page.input_value("#strategy"), set(tab.curves("comparison"))) == (
        "fiedler",
        {"fiedler"},
    )
    expect(page.locator("#better-search")).to_contain_text("can do better")
    expect(page.locator("#better-search")).to_be_in_viewport(ratio=1)

    page.click("#more summary")
    tab.fill("effort", 1000)
    page.get_by_role("button", name="Run exchange").click()
    expect(page.locator("#status")).to_contain_text("exchange: searching")
    page.click("#stop")
    tab.settle()
    expect(page.locator("#better-search")).to_be_hidden()
    assert "best links so far" in tab.text("run-notes")
    page.click("#step-last")
    tab.wait_for_step(3)
    streets.add_edges_from((int(u), int(v)) for u, v in tab.links("added"))
    assert headline(tab) == fl.connectivity(streets)
    assert true_curve(tab)[-1] >= library_plan(path, 3, "smooth").mu * (1 - 1e-6)
