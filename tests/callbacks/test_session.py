import gc
import threading
from dataclasses import replace

import pytest
from helpers.page_double import PageDouble, eventually, file

import fiedlerlab as fl
from fiedlerlab.callbacks import open_tabs as sessions_module
from fiedlerlab.core.strategies import STRATEGIES
from fiedlerlab.core.support.monitor import checkpoint

SQUARE = "source,target\na,b\nb,c\nc,d\nd,a\n"


def networks_alive():
    gc.collect()
    return sum(isinstance(each, fl.Network) for each in gc.get_objects())


def test_a_page_that_is_up_to_date_is_sent_nothing(page):
    reply = page.send()
    assert (reply["props"], reply["drawing"], reply["timeline"]["frames"]) == ({}, None, [])


def test_a_request_sent_again_acts_once_and_makes_up_for_the_lost_reply(page, sessions):
    for _ in range(2):
        page.do(("forbid-link", page.offer(1, [16, 26, 1.0])))
    request = page.request(("undo", None))
    sessions.answer(request)
    reply = page.take(sessions.answer(request))
    assert reply["drawing"]["elements"]
    assert not page.props["edits"]["hidden"]


def test_settings_made_while_a_file_is_read_apply_to_that_file(page):
    page.do(("upload", file("square.csv", SQUARE)), ("directed", True), ("strategy", "upper-bound"))
    assert page.text("facts") == " · 4 nodes · 4 links · directed"
    assert list(page.curves).count("upper-bound") == 1
    assert page.text("message") == ""


def test_choices_for_a_refused_file_spare_the_open_network_and_the_message(page):
    page.do(("upload", file("nothing.csv", "")), ("directed", True), ("budget", 3))
    assert "empty" in page.text("message")
    assert page.text("facts").endswith("undirected")
    assert len(page.links) == 3


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (("budget", 5000), "from 1 to 1,000"),
        (("seed", 0.5), "whole number"),
        (("epsilon", "0."), "above 0"),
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
    page.do(("epsilon", ""))
    assert (page.text("message"), len(page.links)) == ("", 5)


def test_a_cheap_strategy_does_not_wait_for_a_slow_one(page, monkeypatch):
    def endless(_):
        while True:
            checkpoint()
            threading.Event().wait(0.01)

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


def test_uploads_release_the_networks_and_workers_before_them(page):
    page.do(("upload", file("first.csv", SQUARE)), ("tabs", "theory"))
    before = networks_alive()
    for number in range(5):
        page.do(("upload", file(f"{number}.csv", SQUARE)))
    eventually(lambda: not any(each.name == "fiedlerlab-job" for each in threading.enumerate()))
    assert networks_alive() <= before


def test_a_closed_tab_is_released(page, sessions, monkeypatch):
    monkeypatch.setattr(sessions_module, "RELOAD_SECONDS", 0.01)
    sessions.leave(page.token)
    eventually(lambda: len(sessions) == 0)


def test_the_tab_unheard_for_longest_makes_room_and_is_told(page, sessions, monkeypatch):
    monkeypatch.setattr(sessions_module, "MOST_TABS", 2)
    for _ in range(2):
        PageDouble(sessions).send(("stop", None))
    assert len(sessions) == 2
    page.send()
    assert "started afresh" in page.text("message")
    assert page.props["budget"]["value"] == 20
