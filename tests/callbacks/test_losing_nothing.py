import json
from pathlib import Path

import pytest
from helpers.page_double import PageDouble, file

OWN = [11, 33, 1.0]
FORBIDDEN_BOTH_WAYS = [("17 → 27", "forbidden"), ("27 → 17", "forbidden")]
RING_AND_PATH = "source,target\nx,y\ny,z\na,b\nb,c\nc,d\nd,e\ne,f\nf,a\n"


@pytest.fixture
def edited(page):
    """Karate with 17 – 27 forbidden and 12 – 34 kept at step 2."""
    page.do(("forbid-link", page.offer(1, [16, 26, 1.0])))
    page.do(("keep-link", page.offer(2, OWN)))
    assert page.edits == [("12 – 34", "kept, step 2"), ("17 – 27", "forbidden")]
    return page


def test_a_flip_that_changes_nothing_keeps_the_run_and_its_undo(edited):
    page, run, edits = edited, edited.timeline["run"], edited.edits
    page.do(("all-components", True))
    assert (page.timeline["run"], page.edits, page.text("message")) == (run, edits, "")
    page.do(("undo", None))
    assert page.edits == edits[1:]


def test_a_flip_of_directed_and_back_keeps_edits_ticks_and_step(edited):
    page, before = edited, (edited.links, edited.curves)
    page.do(("directed", True))
    assert page.links[1] == ("12", "34")
    assert page.edits == [("12 → 34", "kept, step 2"), *FORBIDDEN_BOTH_WAYS]
    assert "random" not in page.curves
    page.do(("directed", False))
    assert (page.links, page.curves) == before
    assert page.edits[1:] == [("17 – 27", "forbidden")]
    assert page.timeline["step"] == 2


def test_undo_reaches_back_past_a_flip(edited):
    edited.do(("directed", True))
    edited.do(("undo", None))
    assert edited.edits == FORBIDDEN_BOTH_WAYS


def test_what_a_flip_drops_is_named_and_can_be_undone(page):
    page.do(("upload", file("two.csv", RING_AND_PATH)), ("all-components", True))
    page.do(("keep-link", page.offer(1, [0, 3, 1.0])))
    page.do(("keep-link", page.offer(2, [4, 7, 1.0])))
    links = page.links
    assert links[:2] == [("x", "a"), ("b", "e")]
    page.do(("all-components", False))
    assert "x – a" in page.text("message")
    assert (page.links[1], page.edits) == (("b", "e"), [("b – e", "kept, step 2")])
    assert not page.props["message-undo"]["hidden"]
    page.do(("undo", None))
    assert (page.links, page.text("message")) == (links, "")
    assert page.props["all-components"]["checked"]


def test_a_strategy_that_a_flip_rules_out_is_named(page):
    page.do(("strategy", "degree"), ("directed", True))
    assert page.text("message").startswith("degree cannot work")
    page.do(("undo", None))
    assert (page.props["strategy"]["value"], page.props["directed"]["checked"]) == ("degree", False)


def test_an_edit_at_an_earlier_step_keeps_the_later_ones(page):
    page.do(("keep-link", page.offer(4, OWN)))
    page.do(("keep-link", page.offer(1, [4, 29, 1.0])))
    assert page.links[::3] == [("5", "30"), ("12", "34")]


def test_a_limit_that_a_kept_link_breaks_drops_it_with_the_reason(page):
    page.do(("keep-link", page.offer(1, [16, 26, 1.0])))
    page.do(("max-hops", 2))
    assert "more than 2 hops" in page.text("message")
    assert ("17", "27") not in page.links
    page.do(("undo", None))
    assert (page.links[0], page.props["max-hops"]["value"]) == (("17", "27"), "")


def test_each_edit_can_be_taken_back_in_a_reopened_workspace(edited, tabs):
    edited.do(("basis", "previous"), ("tabs", "own"))
    page = PageDouble(tabs)
    page.do(("compared", []), ("upload", file("saved.json", edited.export("workspace"))))
    assert page.edits == edited.edits
    assert (page.props["basis"]["value"], page.props["tabs"]["value"]) == ("previous", "own")
    page.take_back(1)
    assert page.edits == [("12 – 34", "kept, step 2")]
    page.take_back(0)
    assert (page.edits, page.links[0]) == ([], ("17", "27"))
    page.do(("undo", None))
    assert page.links[1] == ("12", "34")


def test_a_released_workspace_lists_its_edits(page):
    path = Path(__file__).parents[1] / "fixtures" / "workspace-1.json"
    saved = json.loads(path.read_text("utf-8"))
    page.do(("upload", file(path.name, path.read_bytes())))
    edits = saved["settings"]["given"][-1:] + saved["constraints"]["forbidden"]
    assert len(page.edits) == len(edits) > 0
    assert page.text("message") == ""


def test_the_report_names_the_edits(edited):
    report = edited.export("report").decode()
    assert "12 – 34" in report
    assert "17 – 27" in report


def test_a_new_network_drops_the_edits_and_the_limits_in_its_units(page):
    page.do(("example", "rail"), ("budget", 40), ("max-hops", 6))
    assert (page.props["budget"]["display"], page.props["budget"]["rightSection"]) == ("grid", "km")
    page.do(("example", "ring"))
    assert (page.props["budget"]["value"], page.props["budget"]["display"]) == ("", "none")
    assert "“Budget”" in page.text("message")
    assert page.text("more-title") == "More · 1 set"
    assert len(page.links) == 5


def test_a_kept_link_beyond_the_links_to_add_binds_no_other_strategy(page):
    own = page.curves["degree"][:4]
    page.do(("keep-link", page.offer(5, [0, 33, 1.0])), ("link-count", 3))
    assert page.curves["degree"] == own
    assert "too low to reach 1 link of yours" in page.notes("comparison-notes")


def test_a_link_at_two_prices_and_a_budget_exclude_each_other(page):
    offers = file("offers.csv", "source,target,weight,cost\n17,27,1,10\n17,27,3,25\n5,15,1,3")
    page.do(("candidates", offers))
    page.do(("budget", "20"))
    assert "once stronger and once cheaper" in page.props["budget"]["error"]


def test_a_click_on_the_last_networks_boxes_unticks_no_other(page):
    page.do(("compared", ["betweenness", "random", "smooth"]), ("example", "town"))
    on_screen = page.props["compared"]["value"]
    assert "betweenness" not in on_screen
    page.do(("example", "ring"), ("compared", [name for name in on_screen if name != "smooth"]))
    assert set(page.curves) == {"fiedler", "betweenness", "random"}


def test_a_failed_run_has_no_share_and_a_folded_mistake_shows(page):
    page.do(("epsilon", "5"), ("effort", "abc"))
    assert {row["cells"][-1] for row in page.props["ranking"]["data"]["rows"]} == {""}
    assert page.text("more-title") == "More · 1 set · 2 to correct"


def test_replacing_the_network_can_be_undone_with_all_its_edits_and_their_undo(edited):
    page, before = edited, (edited.links, edited.curves, edited.edits)
    page.do(("upload", file("two.csv", RING_AND_PATH)))
    assert page.text("message") == "Your edits were left behind with Karate club."
    assert (page.edits, page.props["message-undo"]["hidden"]) == ([], False)
    assert page.props["list-offer"]["hidden"]
    page.do(("example", "ring"), ("link-count", 2), ("undo", None), ("undo", None))
    assert (page.links, page.curves, page.edits) == before
    assert (page.text("network-name"), page.timeline["step"]) == ("Karate club", 2)
    page.do(("undo", None))
    assert page.edits == [("17 – 27", "forbidden")]


@pytest.mark.parametrize("kind", ["candidates", "forbid"])
def test_a_dropped_file_that_names_only_the_open_nodes_is_offered_as_a_list(edited, kind):
    page, edits, listed = edited, edited.edits, {("5", "30"), ("6", "30")}
    own = "12,34\n" * (kind == "candidates")
    page.do(("upload", file("list.csv", f"source,target\n5,30\n6,30\n{own}")))
    assert "list.csv names only nodes of Karate club" in page.text("list-offer-words")
    page.do(("use-as-list", kind))
    assert (page.text("network-name"), page.edits) == ("Karate club", edits)
    assert page.text(f"{kind}-summary").endswith("list.csv")
    assert listed & set(page.links) == (listed if kind == "candidates" else set())
    assert page.props["list-offer"]["hidden"]


def test_the_same_network_dropped_again_is_not_offered_as_a_list(page):
    for _ in range(2):
        page.do(("upload", file("two.csv", RING_AND_PATH)))
        assert page.props["list-offer"]["hidden"]


def test_the_notes_of_a_list_stand_once_after_any_saves_and_leave_with_it(page):
    page.do(("candidates", file("yes.csv", "source,target\n5,30\n6,30\n1,Atlantis\n")))
    page.do(("forbid", file("no.csv", "source,target\n6,30\nLemuria,2\n")))
    notes = page.notes("run-notes")
    for _ in range(2):
        page.do(("upload", file("saved.json", page.export("workspace"))))
    page.do(("seed", 1))
    assert page.notes("run-notes") == notes
    page.do(("remove-file", "candidates"))
    assert [page.notes("run-notes").count(name) for name in ("Atlantis", "Lemuria")] == [0, 1]


def test_a_link_that_a_list_forbids_too_stays_forbidden_when_the_ban_is_taken_back(edited):
    edited.do(("forbid", file("no.csv", "source,target\n17,27\n")))
    edited.do(("upload", file("saved.json", edited.export("workspace"))))
    edited.take_back(1)
    assert ("17", "27") not in edited.links


def test_a_list_without_a_header_is_offered_too(page):
    page.do(("upload", file("one.txt", "5 30\n")))
    page.do(("use-as-list", "candidates"))
    assert (page.text("network-name"), page.links) == ("Karate club", [("5", "30")])
