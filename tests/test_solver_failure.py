"""A solver that does not converge gives an error, and the steps before it are kept."""

import json
from dataclasses import replace

import pytest
from helpers.page_double import PageDouble

import fiedlerlab as fl
from fiedlerlab.callbacks.protocol import TabConnection
from fiedlerlab.callbacks.state.sources import Source, opened_from
from fiedlerlab.cli import main
from fiedlerlab.core.strategies import STRATEGIES


@pytest.fixture(autouse=True)
def fiedler_fails_at_its_third_link(monkeypatch):
    fiedler = STRATEGIES["fiedler"]

    def pick(turn):
        if turn.number == 2:
            raise fl.SolverError("The solver did not converge.")
        return fiedler.picker()(turn)

    monkeypatch.setitem(STRATEGIES, "fiedler", replace(fiedler, pick=pick))


@pytest.fixture
def first_two():
    return fl.add_links(fl.read_network("example:karate"), 2, "fiedler").links


def test_the_librarys_error_holds_the_steps_so_far(first_two):
    with pytest.raises(fl.SolverError, match="did not converge") as failure:
        fl.add_links(fl.read_network("example:karate"), 5, "fiedler")
    (plan,) = failure.value.plans
    assert (plan.links, plan.stopped) == (first_two, True)


def test_a_comparison_warns_and_keeps_them_beside_the_other_plans(first_two):
    with pytest.warns(RuntimeWarning, match="fiedler failed: The solver did not converge"):
        plans = fl.compare(fl.read_network("example:karate"), 5, ["fiedler", "degree"])
    assert (plans["fiedler"].links, plans["fiedler"].stopped) == (first_two, True)
    assert (len(plans["degree"].steps), plans["degree"].stopped) == (5, False)


def test_the_command_prints_and_writes_them_and_then_fails(first_two, tmp_path, capsys):
    out = tmp_path / "links.csv"
    words = ["add", "example:karate", "-k", "5", "--strategy", "fiedler", "--json", "-o", str(out)]
    assert main(words) == 2
    printed = capsys.readouterr()
    run = json.loads(printed.out)
    assert [(step["source"], step["target"]) for step in run["steps"]] == first_two
    assert (run["stopped"], len(out.read_text().splitlines())) == (True, 3)
    assert "did not converge" in printed.err.splitlines()[-1]


def test_the_page_shows_the_error_with_them_and_saves_them(first_two):
    tab = TabConnection(opened_from(Source("example", "karate")))
    page = PageDouble(tab)
    page.do(("compared", []), ("link-count", 5))
    assert (page.text("message"), page.links) == ("The solver did not converge.", first_two)
    assert len(page.frames) == 3
    (run,) = json.loads(page.export("workspace"))["runs"]
    assert (len(run["steps"]), run["stopped"]) == (2, True)
    tab.close()
