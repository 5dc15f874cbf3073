"""The planner's case: named places, strengths, a longest link and a budget."""

import os
from pathlib import Path

import numpy as np
import pytest
from helpers.checks import curve, headline, true_curve
from helpers.driver import Server
from playwright.sync_api import expect

import fiedlerlab as fl
from fiedlerlab.components.theme import LIGHT
from fiedlerlab.core.support.wording import amount

DROP = """(files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector(window.dropOn).dispatchEvent(drop);
}"""


def drop(tab, selector, *paths):
    tab.page.evaluate("(selector) => { window.dropOn = selector; }", selector)
    tab.page.evaluate(DROP, [[path.name, path.read_text("utf-8")] for path in paths])


@pytest.fixture
def generated(tmp_path):
    """A line of 30 buses that winds about, as a table of links and a table of nodes."""
    places = np.random.default_rng(1).normal(scale=0.2, size=(30, 2)).cumsum(axis=0) + np.array(
        [-113, 34]
    )
    links = [f"A{n},{101 + n},{102 + n},{0.02 + n % 7 / 50:.2f}" for n in range(29)]
    nodes = [f"{101 + n},Town {n},{lat},{lng}" for n, (lng, lat) in enumerate(places)]
    (tmp_path / "branch.csv").write_text("\n".join(["UID,From Bus,To Bus,X", *links]))
    (tmp_path / "bus.csv").write_text("\n".join(["Bus ID,Bus Name,lat,lng", *nodes]))
    return tmp_path / "branch.csv", tmp_path / "bus.csv"


@pytest.fixture
def grid(generated):
    if data := os.environ.get("FIEDLERLAB_DATA"):
        return Path(data, "places", "rts-branch.csv"), Path(data, "places", "rts-bus.csv")
    return generated


def test_two_dropped_tables_and_a_budget_give_the_librarys_plan(tab, grid):
    page, (links, nodes) = tab.page, grid
    for field in ("#max-length", "#budget"):
        expect(page.locator(field)).to_be_hidden()
    drop(tab, "#upload button", nodes, links)
    tab.wait_for_network(links.name)
    expect(page.locator("#label-column")).to_have_value("Bus Name")
    expect(page.locator("#limits-hint")).to_contain_text("km")
    tab.pick("strategy", "smooth")
    tab.fill("budget", 400)
    page.click("#step-last")

    plan = fl.add_links(fl.read_network(links, nodes=nodes), 20, "smooth", budget=400)
    tab.wait_for_step(len(plan.steps))
    assert 0 < plan.cost <= 400
    assert headline(tab) == plan.mu
    rows = page.locator("#links-table tbody tr").all_inner_texts()
    for row, step in zip(rows, plan.steps, strict=True):
        for text in (step.source_label, step.target_label, amount(step.length)):
            assert text in row
    assert amount(plan.steps[-1].length, "km") in tab.text("step-caption")


def test_a_reactance_taken_as_a_length_gives_the_librarys_strengths(tab, grid):
    page, (links, nodes) = tab.page, grid
    drop(tab, "#upload button", links, nodes)
    tab.wait_for_network(links.name)
    tab.pick("weight-column", "X")
    expect(page.locator("#new-weight")).to_have_value("typical")
    page.locator("#invert-weights").get_by_text("a longer link").click()
    expect(page.locator("#new-weight")).to_have_value("by-length")
    tab.fill("link-count", 5)
    tab.fill("max-length", 100)
    page.click("#step-last")
    tab.wait_for_step(5)

    network = fl.read_network(links, nodes=nodes, weight="X", invert_weights=True)
    plan = fl.add_links(network, 5, "fiedler", max_length=100)
    strengths = [step.weight for step in plan.steps]
    assert len(set(strengths)) > 1
    shown = page.locator("#links-table td:nth-child(4)").all_inner_texts()
    assert list(map(float, shown)) == pytest.approx(strengths, rel=1e-3)
    assert f"strength {shown[-1]}" in tab.text("step-caption")
    assert (headline(tab), true_curve(tab)) == (plan.mu, curve(plan))

    page.locator("#strength-hint").get_by_role("button", name="typical").click()
    expect(page.locator("#new-weight")).to_have_value("typical")
    tab.settle()
    typical = fl.add_links(network, 5, "fiedler", max_length=100, new_weight="typical")
    assert true_curve(tab) == curve(typical)


def test_the_weights_named_on_the_command_line_stay_in_the_page(new_tab, generated):
    links, nodes = generated
    flags = ["--nodes", str(nodes), "--weight", "X", "--invert-weights"]
    with Server(str(links), *flags) as server:
        tab = new_tab(server.url)
        tab.fill("link-count", 1)
        shown = [tab.page.input_value(field) for field in ("#weight-column", "#new-weight")]
        assert shown == ["X", "by-length"]
        network = fl.read_network(links, nodes=nodes, weight="X", invert_weights=True)
        assert headline(tab) == fl.add_links(network, 1, "fiedler").mu
        tab.page.goto("about:blank")


def test_a_reinforced_link_is_a_double_line_in_the_page_and_in_its_picture(tab, tmp_path):
    rows = ["a,b,10", "b,c,10", "a,c,10", "c,d,1", "d,e,10", "e,f,10", "d,f,10"]
    (tmp_path / "triangles.csv").write_text("\n".join(["source,target,weight", *rows]))
    tab.open(tmp_path / "triangles.csv")
    tab.page.check("#weighted")
    tab.fill("link-count", 1)
    expect(tab.page.locator("#legend-reinforced")).to_be_hidden()
    tab.page.check("#reinforce")
    tab.show_tab("Your link")
    tab.fill("own-source", "c")
    tab.fill("own-target", "d")
    tab.page.locator(".yours").get_by_role("button", name="Keep").click()
    expect(tab.page.locator("#step-caption")).to_have_text("Link 1 reinforces c – d, strength 10")
    assert tab.links("reinforced") == tab.links("latest") == {("c", "d")}
    assert headline(tab) == 4.645843
    expect(tab.page.locator("#legend-reinforced")).to_be_visible()
    picture = tab.download("svg").read_text("utf-8")
    assert ">reinforced<" in picture
    # The white middle of the link, and that of its sample in the legend.
    assert picture.count(f'fill="none" stroke="{LIGHT.surface}"') == 2


def test_a_node_table_dropped_anywhere_joins_the_open_network(tab, generated):
    links, nodes = generated
    tab.open(links)
    drop(tab, "main", nodes)
    expect(tab.page.locator("#nodes-found")).to_have_text("All 30 nodes were found in it.")
    tab.pick("coordinates", "a plane")
    expect(tab.page.locator("#limits-hint")).not_to_contain_text("km")
    drop(tab, "main", links, nodes, nodes)
    expect(tab.page.locator("#message")).to_contain_text("one file, or two")


def test_ones_own_link_is_held_to_the_limit(tab):
    network = fl.read_network("example:rail")
    far = fl.add_links(network, 1, "fiedler").steps[0]
    tab.pick("example", network.name)
    expect(tab.page.locator("#run-notes")).to_contain_text("times a typical one")
    tab.show_tab("Your link")
    tab.fill("own-source", far.source_label or far.source)
    tab.fill("own-target", far.target_label or far.target)
    verdict, length = tab.page.locator("#own-verdict"), amount(far.length, "km")
    expect(verdict).to_contain_text(f"is {length} long and gives")
    tab.fill("max-length", "12,5")
    expect(verdict).to_contain_text(f"{length} long; the limit is 12.5 km")
    assert "typical one" not in tab.text("run-notes")


def test_a_run_that_does_harm_says_so_in_sight(tab):
    tab.pick("example", "A harmful link")
    tab.wait_for_network("A harmful link")
    tab.fill("link-count", 1)
    plan = fl.add_links(fl.read_network("example:harmful-link"), 1, "lower-bound")
    assert plan.mu < plan.initial_mu
    expect(tab.page.locator("#caveats")).to_contain_text("lower Re(μ)")
    expect(tab.page.locator("#caveats")).to_be_in_viewport()
