"""Ways in which the page once showed a proof or a plan for other inputs than those it had."""

import json
import re

import networkx as nx
import oracles
import pytest
from helpers.page_double import PageDouble, file

import fiedlerlab as fl

pytestmark = pytest.mark.slow

PATH = file("path.csv", "source,target\na,b\nb,c\nc,d\n")
KARATE = oracles.adjacency(nx.karate_club_graph())


def forbid_step(page, step, nodes):
    ends = [nodes.index(name) for name in page.links[step - 1]]
    page.do(("forbid-link", page.offer(step, [*ends, 1.0])))


def reopen(page, change=lambda document: None):
    document = json.loads(page.export("workspace"))
    change(document)
    page.do(("upload", file("saved.json", json.dumps(document, indent=2))))


def test_a_keep_fixes_no_pick_of_the_strategy_that_was_in_sight(page):
    page.do(("link-count", 2))
    page.do(("keep-link", page.offer(2, [16, 29, 1.0])), ("strategy", "optimal"))
    with_kept = oracles.added(KARATE, [(16, 29)], False)
    best = oracles.best_mu(with_kept, oracles.absent(with_kept, False), 1)
    assert page.curves["optimal"][-1] == pytest.approx(best) == pytest.approx(0.7443, abs=5e-5)
    assert page.links[1] == ("17", "30")
    assert page.text("ceiling-words") == (
        "Proved: no allowed choice that keeps your links (17 – 30) is better than this plan."
    )


def test_a_budget_after_a_ban_gives_what_a_fresh_run_with_both_gives(page):
    rail = fl.read_network("example:rail")
    page.do(("example", "rail"), ("strategy", "smooth"), ("link-count", 10))
    names, banned = list(map(rail.label, range(rail.node_count))), page.links[4]
    forbid_step(page, 5, names)
    page.do(("budget", 60))
    plan = fl.add_links(rail, 10, forbid=[banned], budget=60)
    assert page.curves["smooth"][1:] == pytest.approx([step.mu for step in plan.steps])
    assert (len(page.links), round(plan.mu / plan.initial_mu, 2)) == (5, 2.54)


def test_the_weights_of_a_list_leave_with_it(page):
    strong = file("strong.csv", "source,target,weight\na,d,10\na,c,10\nb,d,10\n")
    page.do(("upload", PATH), ("link-count", 3), ("compared", ["optimal"]), ("candidates", strong))
    forbid_step(page, 3, "abcd")
    page.do(("remove-file", "candidates"))
    assert [page.curves[name][-1] for name in ("fiedler", "optimum")] == pytest.approx([2, 2])


def test_a_kept_link_takes_its_strength_from_the_list_or_rule_in_force(page):
    def strength():
        table = page.props["links-table"]["data"]
        assert page.links == [("a", "d")]
        return page.curves["fiedler"][-1], table["body"][0][0]

    def expected(weight):
        ring = oracles.added(oracles.adjacency(nx.path_graph(4)), [(0, 3, weight)], False)
        return pytest.approx(oracles.mu(ring)), "1 · yours"

    page.do(("upload", PATH), ("link-count", 1), ("new-weight", "0.5"))
    page.do(("keep-link", page.offer(1, [0, 3, 0.5])), ("new-weight", "0.25"))
    assert strength() == expected(0.25)
    page.do(("candidates", file("weak.csv", "source,target,weight\na,d,0.1\n")))
    assert strength() == expected(0.1)
    reopen(page)
    page.do(("remove-file", "candidates"))
    assert strength() == expected(0.25)


def test_a_workspace_keeps_both_offers_for_a_link(page):
    offers = file("offers.csv", "source,target,weight,cost\na,d,2,10\na,d,1,1\na,c,1,1\n")
    page.do(("upload", PATH), ("link-count", 1), ("candidates", offers), ("strategy", "optimal"))
    reopen(page)
    page.do(("budget", 5))
    assert "once stronger and once cheaper" in page.props["budget"]["error"]


def test_a_workspace_whose_k_was_raised_in_an_editor_is_proved_again(page):
    page.do(("link-count", 2), ("strategy", "optimal"))
    reopen(page, lambda document: document["settings"].update(k=3))
    assert (len(page.links), len(page.curves["degree"])) == (3, 4)
    assert page.curves["optimal"][-1] > 0.8693


EDITS = {
    "k": lambda saved: saved["settings"].update(k=1),
    "limit": lambda saved: saved["settings"].update(max_hops=2),
    "strength": lambda saved: saved["settings"].update(new_weight=3),
    "link": lambda saved: saved["network"]["links"].append([0, 2, 1]),
    "ban": lambda saved: saved["constraints"]["forbidden"].append([0, 5, 1]),
    "keep": lambda saved: saved["edits"]["kept"].append([2, 1, 3]),
    "claim": lambda saved: saved["runs"][0].update(optimal=True, upper_bound=None),
    "ceiling": lambda saved: saved.update(ceiling=0.1),
}


@pytest.mark.parametrize("edit", EDITS)
def test_no_result_outlasts_an_edit_of_what_it_depends_on(page, tabs, edit):
    path = file("path.csv", "source,target\na,b\nb,c\nc,d\nd,e\ne,f\n")
    page.do(("upload", path), ("link-count", 2), ("bound", True), ("strategy", "degree"))
    page.do(("compared", ["degree"] if edit in ("claim", "ceiling") else ["degree", "optimal"]))
    document = json.loads(page.export("workspace"))
    EDITS[edit](document)
    page.do(("upload", file("edited.json", json.dumps(document))))
    fresh = PageDouble(tabs)
    fresh.do(("upload", file("bare.json", json.dumps(document | {"runs": [], "ceiling": None}))))
    assert (page.curves, page.text("ceiling-words")) == (fresh.curves, fresh.text("ceiling-words"))


def test_a_proof_outlasts_the_tick_of_optimal_even_in_a_workspace(page):
    page.do(("link-count", 1), ("compared", ["optimal"]))
    verdict, optimum = page.text("ceiling-words"), page.curves["optimum"]
    assert verdict == "fiedler reaches 97.3% of the proved optimum."
    page.do(("compared", []))
    for _ in ("unticked", "reopened"):
        assert (page.text("ceiling-words"), page.curves["optimum"]) == (verdict, optimum)
        assert "optimal" not in page.curves
        assert "97.3% of the proved optimum" in page.export("report").decode()
        reopen(page)
    page.do(("link-count", 2))
    assert "optimum" not in page.curves


def test_after_a_keep_the_ranking_the_plot_and_the_report_have_one_ceiling(page):
    page.do(("link-count", 8), ("effort", 0.02), ("bound", True), ("compared", ["optimal"]))
    page.do(("keep-link", page.offer(3, [0, 33, 1.0])))
    share = 100 * page.curves["fiedler"][-1] / page.curves["ceiling"][0]
    cells = {row["name"]: row["cells"] for row in page.props["ranking"]["data"]["rows"]}
    assert cells["fiedler"][-1] == f"{int(10 * share) / 10:.1f}%"
    for text in (page.text("ceiling-words"), page.export("report").decode()):
        assert re.search(r"at least (\d+)%", text)[1] == str(int(share))
        assert "(1 – 34)" in text


def test_an_own_link_has_the_first_claim_on_a_limit(page):
    page.do(("max-new-per-node", 1), ("tabs", "own"))
    assert page.links[0] == ("17", "27")
    page.do(("step", page.offer(3, None)), ("own-source", "17"), ("own-target", "30"))
    assert "without the earlier picks that leave it no room" in page.text("own-verdict")
    page.do(("keep-link", page.offer(3, [16, 29, 1.0])))
    assert [link for link in page.links if {"17", "30"} & set(link)] == [page.links[2]]
