from dataclasses import replace
from html.parser import HTMLParser

import networkx as nx
import pytest
from helpers.sample_plans import AWKWARD, plan_for

from fiedlerlab.components.reports.report import report_html
from fiedlerlab.core.constraints.link_lists import link_lists
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings


class Page(HTMLParser):
    """The tags of a report, and the text of each section outside its scripts."""

    def __init__(self, data):
        super().__init__()
        self.tags, self.attributes, self.text, self._section = [], set(), {}, "head"
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}
        if tag == "section":
            self._section = dict(attributes)["id"]

    def handle_data(self, data):
        if data.strip() and self.tags[-1] not in ("script", "style"):
            self.text[self._section] = self.text.get(self._section, "") + data + "|"


@pytest.fixture(scope="module")
def karate():
    return as_network(nx.karate_club_graph())


def test_the_report_holds_the_links_the_comparison_and_the_ceiling(karate):
    plans = [plan_for(karate, 3, "degree"), plan_for(karate, 3, "fiedler")]
    plans[1] = replace(plans[1], upper_bound=1.2, notes=("a caveat",))
    page = Page(report_html(Problem(karate, 3), plans))
    for number, step in enumerate(plans[0].steps, start=1):
        assert f"|{number}|{step.source}|{step.target}|{step.mu:.4f}|" in page.text["links"]
    assert page.text["comparison"].index("fiedler") < page.text["comparison"].index("degree")
    assert f"at least {int(100 * plans[0].mu / 1.2)}% of the best" in page.text["result"]
    assert "ignored the weights" in page.text["notes"]
    assert "fiedler: a caveat" in page.text["notes"]


def test_the_ceiling_of_a_shorter_run_is_not_claimed(karate):
    plans = [plan_for(karate, 3, "fiedler"), replace(plan_for(karate, 1), upper_bound=0.7)]
    assert "best possible" not in Page(report_html(Problem(karate, 3), plans)).text["result"]


def test_the_report_holds_all_that_repeats_the_run(karate):
    constraints = link_lists(karate, [(16, 26, 2.5), (5, 29)], [(4, 25)])
    problem = Problem(
        karate,
        1,
        constraints,
        (Link(11, 33),),
        Settings(seed=7, batch=5, epsilon=0.0123, effort=2.0, max_new_per_node=2),
    )
    plan = plan_for(karate, given=problem.given)
    settings = Page(report_html(problem, [plan], "fiedlerlab add k.csv -k 1")).text["settings"]
    expected = ["add k.csv -k 1", "seed|7", "batch|5", "epsilon|0.0123", "effort|2.0", "a node|2"]
    for part in [*expected, "16,26,2.5", "5,29,1.0", "4,25,1.0", "11,33,1.0"]:
        assert part in settings


def test_names_stay_text_and_nothing_is_fetched():
    names = ["<b>bold</b>", "</script><em>", '"quoted" & co', "</title><i>"]
    graph = nx.path_graph(names)
    graph.name = "<u>name</u>"
    plan = replace(plan_for(graph, 3), notes=("<s>note</s>",))
    problem = Problem(plan.network, 3, link_lists(plan.network, forbid=[names[:2]]))
    page = Page(report_html(problem, [plan], "<q>command</q>"))
    assert not {"b", "em", "i", "u", "s", "q"} & set(page.tags)
    assert not {"src", "href"} & page.attributes
    assert all(name in page.text["links"] for name in names)


@pytest.mark.parametrize("name", ["complete", "no links", "defective mu"])
def test_an_awkward_network_gets_a_report(name):
    plan = plan_for(AWKWARD[name], 2)
    page = Page(report_html(Problem(plan.network, 2), [plan]))
    assert f"{len(plan.steps)} links added" in page.text["result"]
    assert page.tags.count("circle") == plan.network.node_count
    assert "comparison" not in page.text
