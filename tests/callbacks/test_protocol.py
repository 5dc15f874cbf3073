import gc
import json
import threading
from dataclasses import replace

import pytest
from helpers.page_double import PageDouble, eventually, file

import fiedlerlab as fl
from fiedlerlab.callbacks import open_tabs, protocol
from fiedlerlab.callbacks.jobs import scheduler
from fiedlerlab.core.strategies import STRATEGIES
from fiedlerlab.core.support.monitor import checkpoint

SQUARE = "source,target\na,b\nb,c\nc,d\nd,a\n"


def endless(_):
    while True:
        checkpoint()
        threading.Event().wait(0.01)


def networks_alive():
    gc.collect()
    return sum(isinstance(each, fl.Network) for each in gc.get_objects())


def test_a_page_that_is_up_to_date_is_sent_nothing(page):
    reply = page.send()
    assert (reply["props"], reply["drawing"], reply["timeline"]["frames"]) == ({}, None, [])


def test_a_request_sent_again_acts_once_and_makes_up_for_the_lost_reply(page, tabs):
    for _ in range(2):
        page.do(("forbid-link", page.offer(1, [16, 26, 1.0])))
    request = page.request(("undo", None))
    tabs.answer(request)
    reply = page.take(tabs.answer(request))
    assert reply["drawing"]["elements"]
    assert not page.props["edits"]["hidden"]


def test_settings_made_while_a_file_is_read_apply_to_that_file(page):
    page.do(("upload", file("square.csv", SQUARE)), ("directed", True), ("strategy", "upper-bound"))
    assert page.text("facts") == " · 4 nodes · 4 links · directed"
    assert list(page.curves).count("upper-bound") == 1
    assert page.text("message") == ""


def test_choices_for_a_refused_file_spare_the_open_network_and_the_message(page):
    page.do(("upload", file("nothing.csv", "")), ("directed", True), ("link-count", 3))
    assert "empty" in page.text("message")
    assert page.text("facts").endswith("undirected")
    assert len(page.links) == 3


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (("strategy", "lower-bound"), "undirected"),
        (("candidates", file("far.csv", "source,target\nx,y\n")), "not in the network"),
        (("upload", {"name": "nothing.csv", "contents": "data:"}), "empty"),
    ],
)
def test_a_refusal_changes_nothing(page, action, cause):
    run, links = page.timeline["run"], page.links
    page.do(action)
    assert cause in page.text("message")
    assert (page.timeline["run"], page.links) == (run, links)
    assert page.props["strategy"]["value"] == "fiedler"


def test_a_run_that_fails_says_why_and_can_be_put_right(page):
    page.do(("epsilon", 50))
    assert "1/d_max" in page.text("message")
    assert "1/d_max" in page.props["epsilon"]["error"]
    assert "1/d_max" not in page.notes("comparison-notes")
    page.do(("epsilon", ""))
    assert (page.text("message"), len(page.links)) == ("", 5)
    assert not page.props["epsilon"]["error"]


def test_the_message_of_a_run_that_fails_with_its_ceiling_can_be_dismissed(page, monkeypatch):
    monkeypatch.setattr(scheduler, "ceiling", lambda _: 1 / 0)
    page.do(("epsilon", 50), ("bound", True))
    assert "1/d_max" in page.text("message")
    page.do(("dismiss", None))
    assert page.text("message") == ""


def test_a_cheap_strategy_does_not_wait_for_a_slow_one(page, monkeypatch):
    slow = replace(STRATEGIES["exact"], pick=endless, is_slow=lambda _: True)
    monkeypatch.setitem(STRATEGIES, "exact", slow)
    page.send(("compared", ["exact", "random"]))
    page.poll_until(lambda _: len(page.curves.get("random", ())) == 6)
    assert not page.props["stop"]["hidden"]
    page.do(("stop", None))
    assert page.text("status") == "Stopped"


def test_a_fault_in_one_strategy_leaves_the_others(page, monkeypatch, caplog):
    monkeypatch.setitem(STRATEGIES, "random", replace(STRATEGIES["random"], pick=lambda _: 1 / 0))
    page.do(("compared", ["random", "smooth"]))
    assert "ZeroDivisionError" in page.notes("comparison-notes")
    assert "Traceback" in caplog.text
    assert len(page.curves["smooth"]) == 6


def test_a_fault_while_rendering_is_reported_and_the_rest_arrives(page, monkeypatch, caplog):
    broken = {lambda _: 1 / 0: lambda state: state.choices.k}
    monkeypatch.setattr(protocol, "VIEWS", broken | protocol.VIEWS)
    page.do(("link-count", 3))
    assert "ZeroDivisionError" in page.text("message")
    assert caplog.text.count("Traceback") == 1
    assert len(page.links) == 3


def test_a_reply_that_cannot_be_sent_is_explained_at_the_retry(page, tabs, monkeypatch):
    broken = {lambda _: {"theory": {"children": object()}}: lambda state: state.choices.k}
    monkeypatch.setattr(protocol, "VIEWS", broken | protocol.VIEWS)
    request = page.request(("link-count", 3))
    tabs.answer(request)
    page.take(json.loads(json.dumps(tabs.answer(request))))
    assert "not JSON serializable" in page.text("message")


def test_a_fault_in_the_timeline_still_gets_a_reply(page, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(protocol.Timeline, "news", lambda *_: 1 / 0)
        page.do(("link-count", 3))
    assert "ZeroDivisionError" in page.text("message")
    page.do(("dismiss", None))
    assert (page.text("message"), len(page.frames)) == ("", 4)


def test_a_stopped_ceiling_says_so_and_can_be_resumed(page, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(scheduler, "ceiling", endless)
        page.send(("bound", True))
        page.do(("stop", None))
    assert "ceiling" not in page.curves
    assert "ceiling was stopped" in page.notes("comparison-notes")
    assert (page.text("status"), page.props["resume"]["hidden"]) == ("Stopped", False)
    page.do(("resume", None))
    plan = fl.add_links(fl.read_network("example:karate"), 5, "fiedler", bound=True)
    assert page.curves["ceiling"][0] == pytest.approx(plan.upper_bound)
    assert "stopped" not in page.notes("comparison-notes")


@pytest.mark.slow
def test_a_stopped_search_says_so_and_can_be_resumed(page):
    page.send(("effort", 1e6), ("strategy", "exchange"))
    page.poll_until(lambda _: "%" in page.text("status") and "start" not in page.text("status"))
    page.do(("stop", None))
    assert len(page.links) == 5
    assert "search was stopped" in page.notes("run-notes")
    page.send(("resume", None))
    assert "stopped" not in page.notes("run-notes")
    assert not page.props["stop"]["hidden"]


def test_uploads_release_the_workers_and_all_networks_but_the_last_few_for_undo(page):
    for name in "abcd":
        page.do(("upload", file(f"{name}.csv", SQUARE)), ("tabs", "theory"))
    before = networks_alive()
    for number in range(5):
        page.do(("upload", file(f"{number}.csv", SQUARE)))
    eventually(lambda: not any(each.name == "fiedlerlab-job" for each in threading.enumerate()))
    assert networks_alive() <= before


def test_a_closed_tab_is_released(page, tabs, monkeypatch):
    monkeypatch.setattr(open_tabs, "RELOAD_SECONDS", 0.01)
    tabs.leave(page.token)
    eventually(lambda: len(tabs) == 0)


def test_the_tab_unheard_for_longest_makes_room_and_is_told(page, tabs, monkeypatch):
    monkeypatch.setattr(open_tabs, "MOST_TABS", 2)
    for _ in range(2):
        PageDouble(tabs).send(("stop", None))
    assert len(tabs) == 2
    page.send()
    assert "started afresh" in page.text("message")
    assert page.props["link-count"]["value"] == "20"
