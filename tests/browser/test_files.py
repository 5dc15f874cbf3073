import csv
import json

import networkx as nx
import pytest
from helpers.checks import assert_at_step, assert_plotted, headline, library_plan
from playwright.sync_api import expect

import fiedlerlab as fl
from fiedlerlab.components.page.widgets import LARGEST_UPLOAD

KARATE = "example:karate"


def test_a_bad_file_is_explained_and_the_network_stays(tab, tmp_path):
    bad_files = {
        "nothing.csv": (b"", "empty"),
        "noise.csv": (bytes(range(256)) * 8, "binary"),
        "names.csv": (b"Ada\nBen\nCleo\n", "one column"),
        "vast.csv": (bytes(LARGEST_UPLOAD + 1), "64 MB"),
    }
    for name, (content, cause) in bad_files.items():
        (tmp_path / name).write_bytes(content)
        tab.upload(tmp_path / name)
        expect(tab.page.locator("#message")).to_contain_text(name)
        assert cause in tab.text("message")
    tab.settle()
    assert tab.text("network-name") == "Karate club"
    assert_at_step(tab, library_plan(KARATE), 1)


def test_the_columns_of_an_upload_can_be_corrected(tab, tmp_path):
    path = tmp_path / "trips.csv"
    path.write_text("source,target,via,load\na,b,c,2\nb,c,d,3\nc,d,e,1\nd,e,a,5\ne,a,c,4\n")
    tab.open(path)
    expect(tab.page.locator("#preview th.taken").nth(1)).to_have_text("target")

    tab.pick("target-column", "via")
    expect(tab.page.locator("#preview th.taken").nth(1)).to_have_text("via")
    expect(tab.page.locator("#weight-column")).to_have_value("")
    tab.page.check("#weighted")
    expect(tab.page.locator("#weight-column")).to_have_value("load")
    expect(tab.page.locator("#facts")).to_contain_text("weighted")
    tab.settle()
    network = fl.read_network(path, columns=["source", "via", "load"], weighted=True)
    plan = fl.add_links(network, 20, strategy="fiedler", new_weight="typical")
    assert_at_step(tab, plan, 1)
    assert_plotted(tab, plan)


def test_pasted_names_stay_text(tab):
    names = ["<img src=x onerror=alert(1)>", "__proto__", "<b>bold</b>", "constructor", "001"]
    rows = [f"{source},{target}" for source, target in nx.utils.pairwise(names)]
    tab.page.get_by_label("Paste links").click()
    tab.page.fill("#pasted", "\n".join(["source,target", *rows]))
    tab.page.click("#read-pasted")
    tab.wait_for_network("Pasted links")
    tab.page.fill("#find", names[0])
    tab.settle()
    assert tab.graph("cy.nodes().map((node) => node.data('name'))") == names
    for place in ("links-table", "preview", "node-card", "step-caption"):
        assert names[0] in tab.text(place)
    assert tab.page.locator("main img, aside img, main b").count() == 0


def test_downloads(tab):
    plan = library_plan(KARATE)
    tab.compare_only("degree")
    tab.settle()
    rows = list(csv.DictReader(tab.download("links").read_text("utf-8-sig").splitlines()))
    assert [(row["source"], row["target"]) for row in rows if row["source"]] == plan.links
    assert fl.connectivity(fl.read_network(tab.download("graphml"))) == pytest.approx(plan.mu)
    assert "fiedlerlab compare example:karate -k 20" in tab.download("report").read_text("utf-8")
    assert tab.download("png").read_bytes().startswith(b"\x89PNG")
    picture = tab.download("svg")
    assert picture.name == "Karate-club-graph.svg"
    assert picture.read_text().count("<path") > plan.network.link_count


def test_all_compared_links_and_geojson_download(tab):
    expect(tab.page.locator("#export-geojson")).to_be_disabled()
    tab.compare_only("degree")
    tab.pick("example", "Regional railway")
    tab.wait_for_network("Regional railway")
    tab.fill("link-count", 2)
    rows = list(csv.DictReader(tab.download("all-links").read_text("utf-8-sig").splitlines()))
    for strategy in ("fiedler", "degree"):
        links = [(row["source"], row["target"]) for row in rows if row["strategy"] == strategy]
        assert links == library_plan("example:rail", 2, strategy).links
    features = json.loads(tab.download("geojson").read_text("utf-8"))["features"]
    network = fl.read_network("example:rail")
    assert len(features) == network.node_count + network.link_count + 2


def test_a_saved_workspace_reopens_as_it_was(tab):
    tab.pick("example", "Town of one-way streets")
    tab.wait_for_network("Town of one-way streets")
    tab.pick("strategy", "smooth")
    expect(tab.page.locator(".boxes .chosen")).to_have_text("smooth")
    tab.compare_only("random")
    tab.page.fill("#link-count", "6")
    expect(tab.page.locator("#step-count")).to_have_text("1 / 6")
    tab.settle()
    tab.page.locator("#step-slider").fill("4")
    x, y = tab.place_of("A1")
    tab.page.mouse.move(x, y)
    tab.page.mouse.down()
    tab.page.mouse.move(x - 40, y + 10, steps=4)
    tab.page.mouse.up()
    tab.page.get_by_text("last step", exact=True).click()
    nodes = "cy.nodes().map((n) => [n.data('name'), n.position(), n.style('background-color')])"
    saved, before = tab.download("workspace"), (tab.graph(nodes), tab.curves("comparison"))

    tab.start_afresh()
    tab.wait_for_network("Karate club")
    tab.upload(saved)
    tab.wait_for_network("Town of one-way streets")
    tab.settle()
    assert_at_step(tab, library_plan("example:town", 6, "smooth"), 4)
    assert (tab.graph(nodes), tab.curves("comparison")) == before
    assert tab.page.input_value("#strategy") == "smooth"
    assert tab.page.input_value("#link-count") == "6"
    expect(tab.page.locator("#basis input[value=previous]")).to_be_checked()


def test_a_large_network_is_drawn_in_part_and_says_so(tab, tmp_path):
    path = tmp_path / "large.txt"
    nx.write_edgelist(nx.barabasi_albert_graph(6000, 1, seed=2), path, data=False)
    tab.compare_only()
    tab.page.fill("#link-count", "3")
    expect(tab.page.locator("#step-count")).to_have_text("1 / 3")
    tab.open(path)
    tab.settle()
    tab.page.click("#step-last")
    tab.wait_for_step(3)
    plan = library_plan(path, 3)
    assert "reduced view" in tab.text("view-note")
    assert tab.graph("cy.nodes().length") < 6000
    assert tab.links("added") == set(plan.links)
    assert headline(tab) == plan.mu

    tab.pick("strategy", "exact")
    expect(tab.page.locator("#message")).to_contain_text("at most")
    expect(tab.page.locator("#strategy")).to_have_value("fiedler")


def test_a_list_dropped_as_a_network_can_be_undone_or_used_as_a_list(tab, tmp_path):
    page, path = tab.page, tmp_path / "allowed.csv"
    path.write_text("source,target\n12,34\n5,30\n6,30\n")
    tab.show_tab("Your link")
    tab.fill("own-source", "12")
    tab.fill("own-target", "34")
    page.click(".yours button")
    expect(page.locator("#edit-list")).to_contain_text("12 – 34")
    tab.open(path)
    page.click("#message-undo")
    tab.wait_for_network("Karate club")
    tab.settle()
    assert (tab.graph("cy.nodes().length"), tab.links("added")) == (34, {("12", "34")})
    expect(page.locator("#list-offer")).to_be_hidden()

    tab.open(path)
    page.locator("#list-offer").get_by_role("button", name="Use as allowed links").click()
    tab.wait_for_network("Karate club")
    tab.settle()
    page.click("#step-last")
    tab.wait_for_step(3)
    assert tab.links("added") == {("12", "34"), ("5", "30"), ("6", "30")}
