import re

import networkx as nx
from helpers.checks import assert_at_step, assert_plotted, curve, library_plan
from helpers.driver import Server
from playwright.sync_api import expect

KARATE, RING = "example:karate", "example:ring"


def test_fast_clicking(tab):
    page = tab.page
    for strategy in ("exact", "random", "smooth", "degree"):
        tab.pick("strategy", strategy)
    tab.settle()
    page.evaluate("""() => {
        for (const name of [...Array(13).fill("next"), ...Array(5).fill("back"), "next"])
            document.getElementById(`step-${name}`).click();
    }""")
    plan = library_plan(KARATE, strategy="degree")
    assert_at_step(tab, plan, 10)
    tab.settle()
    assert_at_step(tab, plan, 10)
    assert_plotted(tab, plan)


def test_changing_the_network_in_mid_run_leaves_no_stale_curve(tab, tmp_path):
    path = tmp_path / "slow.txt"
    nx.write_edgelist(nx.connected_watts_strogatz_graph(900, 4, 0.1, seed=1), path, data=False)
    tab.compare_only("exact", "betweenness", "random", "smooth")
    tab.open(path)
    tab.page.check(".boxes input[value=exchange]")
    expect(tab.page.locator("#stop")).to_be_visible()
    for example in ("Town of one-way streets", "Les Misérables", "Ring of 20"):
        tab.pick("example", example)
    tab.page.uncheck(".boxes input[value=exchange]")
    tab.settle()
    plan = library_plan(RING)
    assert_at_step(tab, plan, 1)
    assert_plotted(tab, plan)
    curves = tab.curves("comparison")
    assert len(curves) == 5
    for strategy, values in curves.items():
        assert values == curve(library_plan(RING, strategy=strategy))


def test_two_tabs_share_nothing_and_a_reload_keeps_all(tab):
    tab.pick("example", "Ring of 20")
    tab.pick("strategy", "exact")
    tab.settle()
    tab.page.click("#step-next")
    tab.page.click("#step-next")
    tab.settle()

    # A tab that a page opens starts with a copy of that page's storage, as a duplicated one does.
    with tab.page.expect_popup() as popup:
        tab.page.evaluate("void window.open(location.href)")
    expect(popup.value.locator("#network-name")).to_have_text("Karate club")
    other = popup.value
    other.click("#example")
    other.get_by_role("option", name="A harmful link").click()
    expect(other.locator("#network-name")).to_have_text("A harmful link")

    tab.page.reload()
    tab.settle()
    plan = library_plan(RING, strategy="exact")
    assert_at_step(tab, plan, 3)
    assert_plotted(tab, plan)
    assert tab.page.input_value("#strategy") == "exact"
    expect(tab.page.get_by_label("exchange", exact=True)).not_to_be_checked()
    assert tab.text("message") == ""
    assert other.inner_text("#network-name") == "A harmful link"
    other.close()


def test_a_server_restart_under_an_open_page(new_tab):
    with Server(RING) as first:
        tab = new_tab(first.url)
        tab.page.click("#step-next")
        tab.wait_for_step(2)
    message = tab.page.locator("#message")
    expect(message).to_contain_text("not answering")
    with Server(port=first.port):
        expect(message).to_contain_text("restarted")
        tab.compare_only()
        tab.settle()
        plan = library_plan(KARATE)
        assert_at_step(tab, plan, 1)
        assert_plotted(tab, plan)
        tab.page.goto("about:blank")
    # The browser and Dash log each request that found no server.
    expected = re.compile("net::ERR|did not respond|Failed to fetch")
    tab.faults[:] = [fault for fault in tab.faults if not expected.search(fault)]


def test_a_reply_that_arrives_with_a_click_does_not_undo_it(tab):
    tab.page.evaluate("""async () => {
        const { showProps } = await import("./assets/controls.js");
        document.querySelector(".boxes input[value=degree]").click();
        showProps({ compared: { value: ["fiedler"] } });
    }""")
    tab.settle()
    assert set(tab.curves("comparison")) == {"fiedler", "degree"}
