from dataclasses import replace

import networkx as nx
import pytest

import fiedlerlab as fl
from fiedlerlab.components.figures.charts import comparison_figure, running_costs
from fiedlerlab.components.page.ranking import Entry, ranking, verdict
from fiedlerlab.components.page.tables import links_table
from fiedlerlab.core.bounds import Bound, tightest


@pytest.fixture(scope="module")
def plans():
    return fl.compare(nx.path_graph(9), k=2, strategies=["degree", "exact"])


def test_an_unfinished_run_ranks_last_and_claims_no_final_value(plans):
    entries = [
        Entry("exact", plans["exact"], stopped=True),
        Entry("exchange", None, working=True),
        Entry("degree", plans["degree"]),
    ]
    rows = ranking(plans["exact"].problem, entries, None, "exact", None)["rows"]
    assert [(row["name"], *row["cells"]) for row in rows] == [
        ("degree", f"{plans['degree'].mu:.4f}", "100%"),
        ("exact", "stopped", ""),
        ("exchange", "…", ""),
    ]


def test_the_optimum_overrules_the_ceiling_and_shares_are_rounded_down(plans):
    entry = Entry("exact", plans["exact"])
    problem, optimum = entry.plan.problem, entry.final * 1.0001
    best = tightest([Bound(problem, 9.0), Bound(problem, optimum, optimum)], problem)
    assert verdict(entry, best) == "exact reaches 99.9% of the proved optimum."
    assert verdict(entry._replace(working=True), best) == ""


def test_a_network_that_stays_in_parts_has_no_shares():
    plan = fl.add_links(nx.empty_graph(5), 1, component="all")
    entries = [Entry(plan.strategy, plan)]
    table = ranking(plan.problem, entries, None, plan.strategy, None)
    assert table["rows"][0]["cells"] == ["0.0000", "–"]


def test_listed_costs_have_a_column_and_no_unit():
    network = fl.read_network("example:rail")
    offer = (network.nodes[5], network.nodes[20], {"cost": 7})
    plan = fl.add_links(network, 1, candidates=[offer])
    table = links_table(plan, plan.added_links, (), from_previous=False)
    cells = dict(zip(table["head"], table["body"][0], strict=True))
    assert (cells["cost"], cells["length"][-2:]) == ("7", "km")
    assert comparison_figure([plan], along_cost=True).layout.xaxis.title.text == "cost"


def test_spending_ends_at_a_link_of_unknown_cost():
    plan = fl.add_links(nx.path_graph(9), 3)
    steps = [replace(step, cost=cost) for step, cost in zip(plan.steps, [2, None, 1], strict=True)]
    plan = replace(plan, steps=tuple(steps))
    assert running_costs(plan) == [0, 2]
    assert len(comparison_figure([plan], along_cost=True).data[0].y) == 2
