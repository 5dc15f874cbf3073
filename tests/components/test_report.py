import re
from dataclasses import replace
from html.parser import HTMLParser

import networkx as nx
import numpy as np
import pytest
from helpers.sample_plans import AWKWARD, plan_for

import fiedlerlab as fl
from fiedlerlab.components.exports import EXPORTS
from fiedlerlab.core.comparison import run_strategies
from fiedlerlab.core.constraints.link_lists import LinkLists
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link, Links
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import SETTINGS
from fiedlerlab.core.writing.provenance import InputFiles, Results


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


def report(*plans, **more):
    return Page(EXPORTS["report"].write(Results(plans, **more))).text


def run(problem, strategy):
    return run_strategies(problem, [strategy])[0][0]


def test_the_report_holds_the_links_the_comparison_and_the_ceiling(karate):
    degree, fiedler = fl.compare(karate, 3, ["degree", "fiedler"]).values()
    text = report(degree, replace(fiedler, upper_bound=1.2, notes=("a caveat",)))
    for number, step in enumerate(degree.steps, start=1):
        assert f"|{number}|{step.source}|{step.target}|{step.mu:.4f}|" in text["links"]
    assert text["comparison"].index("fiedler") < text["comparison"].index("degree")
    assert "3 links added by degree" in text["result"]
    assert f"at least {int(100 * degree.mu / 1.2)}% of the best" in text["result"]
    assert "ignored the weights; pass weighted=True" in text["notes"]
    assert "fiedler: a caveat" in text["notes"]


def test_a_bound_for_another_problem_is_not_claimed(karate):
    plans = [plan_for(karate, 3, "fiedler"), replace(plan_for(karate, 1), upper_bound=0.7)]
    assert "best possible" not in report(*plans)["result"]


def test_others_are_a_share_of_a_proved_optimum_only_if_they_had_no_more_freedom(karate):
    problem = Problem(karate, 2)
    free, held = run(problem, "degree"), run(replace(problem, given=(Link(16, 26),)), "exact")
    best = replace(run(problem, "exact"), optimal=True)
    text = report(best, free)
    assert "Proved optimal: no allowed set of up to 2 links does better" in text["result"]
    assert f"{int(1000 * free.mu / best.mu) / 10:g}% of the proved optimum" in text["comparison"]
    text = report(replace(held, optimal=True, upper_bound=held.mu), free)
    assert "that holds the kept links" in text["result"]
    assert "%" not in text["comparison"]


def test_a_stop_is_stated(karate):
    whole = plan_for(karate, 3, "fiedler")
    assert "stopped" not in "".join(report(whole).values())
    assert "The search was stopped" in report(replace(whole, stopped=True))["result"]
    short = replace(whole, steps=whole.steps[:1], stopped=True, strategy="exact")
    assert "stopped after 1 of 3 links" in report(short)["result"]
    assert "exact (stopped)" in report(whole, short)["comparison"]


def test_the_users_edits_are_credited_and_named(karate):
    barred = Link(4, 25)
    problem = Problem(karate, 4, LinkLists(forbidden=Links.of([barred])))
    plan = run(problem.with_kept({2: Link(11, 33)}), "exact")
    text = report(plan, forbidden=[barred], origin=InputFiles("k.csv"))
    assert "4 links added: 3 by exact, 1 by you" in text["result"]
    assert text["edits"] == "Your edits|You kept 11 – 33 as step 2.|You forbade 4 – 25.|"
    assert re.findall(r"\|(you|fiedler|exact)(?=\|)", text["links"])[:2] == ["exact", "you"]
    assert "--keep-at 2 --forbid forbidden-links.csv --keep kept-links.csv" in text["settings"]
    assert "source,target\n11,33" in text["settings"]
    assert "pass --weighted" in text["notes"]


def test_every_setting_is_listed(karate):
    network = replace(karate, positions=np.arange(68.0).reshape(34, 2), coordinates="plane")
    values = (
        {name: 11 + number for number, name in enumerate(SETTINGS)}
        | {"reinforce": True}
        | {"epsilon": 0.0123}
    )
    text = report(fl.add_links(network, 1, "fiedler", **values))
    for name, value in values.items():
        assert f"|{SETTINGS[name].title}|{value}" in text["settings"]
        assert f"{name}={value}" in text["settings"]


@pytest.mark.parametrize(
    ("options", "words", "rule"),
    [
        ({"weighted": True}, "is 1.", "1.0"),
        ({"weighted": True, "new_weight": "typical"}, "is 4, that of a typical link.", "'typical'"),
        ({"invert_weights": True}, "is 0.5 / length, at most 0.5.", "'by-length'"),
    ],
)
def test_the_report_states_the_rule_for_strengths_and_each_links_own(options, words, rule):
    links = [("a", "b", 2.0), ("b", "c", 4.0), ("c", "d", 6.0)]
    places = {"a": (0, 0), "b": (1, 0), "c": (3, 0), "d": (6, 0)}
    plan = fl.add_links(links, 1, positions=places, coordinates="plane", **options)
    text = report(plan)
    assert f"The strength of a new link {words}" in text["result"]
    assert f"new_weight={rule}" in text["settings"]
    assert "|weight|" in text["links"]
    assert f"|{plan.steps[0].weight:g}|" in text["links"]


def test_a_map_has_names_lengths_and_the_budget():
    plan = fl.add_links(fl.read_network("example:rail"), 4, budget=40)
    text = report(plan)
    assert f"Cost {plan.cost:.1f} km; within a budget of 40 km" in text["result"]
    assert "length (km)" in text["links"]
    assert all(f"|{step.length:.3g}|" in text["links"] for step in plan.steps)


def test_names_stay_text_and_nothing_is_fetched():
    names = ["<b>bold</b>", "</script><em>", '"quoted" & co', "</title><i>"]
    graph = nx.path_graph(names)
    graph.name = "<u>name</u>"
    plan = replace(fl.add_links(graph, 3, forbid=[names[:2]]), notes=("<s>note</s>",))
    page = Page(EXPORTS["report"].write(Results([plan], InputFiles("<q>command</q>"))))
    assert not {"b", "em", "i", "u", "s", "q"} & set(page.tags)
    assert not {"src", "href"} & page.attributes
    assert all(name in page.text["links"] for name in names)


@pytest.mark.parametrize("name", ["complete", "no links", "defective mu"])
def test_an_awkward_network_gets_a_report(name):
    plan = plan_for(AWKWARD[name], 2)
    page = Page(EXPORTS["report"].write(Results([plan])))
    assert f"{len(plan.steps)} links added" in page.text["result"]
    assert "comparison" not in page.text
