import networkx as nx
import pytest
from helpers.sample_plans import AWKWARD, plan_for

import fiedlerlab as fl


def places_in(figure):
    """Where each node is drawn, by the name that it shows on hovering."""
    dots = (trace for trace in figure.data if trace.mode == "markers" and trace.marker.opacity != 0)
    return {n: complex(x, y) for t in dots for n, x, y in zip(t.hovertext, t.x, t.y, strict=True)}


def trace(figure, name):
    (found,) = figure.select_traces({"name": name})
    return found


def test_the_curves_are_those_of_the_plans():
    plans = fl.compare(nx.path_graph(9), 3, ["degree", "fiedler"], bound=True)
    figure = fl.plot(plans)
    for name, plan in plans.items():
        assert trace(figure, name).y == (plan.initial_mu, *(step.mu for step in plan.steps))
    assert trace(figure, "ceiling").y[0] == plans["degree"].upper_bound
    best = max(plans.values(), key=lambda plan: plan.mu)
    estimates = trace(fl.plot(plans, "estimates"), "one-term")
    assert estimates.y[1:] == tuple(step.one_term for step in best.steps)


@pytest.mark.parametrize("name", ["complete", "no links", "defective mu"])
def test_every_node_of_an_awkward_network_is_drawn(name):
    plan = plan_for(AWKWARD[name], 2)
    assert set(places_in(fl.plot(plan))) == set(map(str, plan.network.nodes))


def test_kept_and_reinforcing_links_are_told_apart():
    figure = fl.plot(fl.add_links(nx.path_graph(6), 2, reinforce=True, keep=[(2, 3)]))
    second, added = trace(figure, "your second circuit"), trace(figure, "added link")
    assert second.line.dash != added.line.dash
    assert complex(second.x[0], second.y[0]) == places_in(figure)["2"]


def test_the_ends_of_the_first_links_are_named_however_many_there_are():
    plan = plan_for(nx.grid_2d_graph(9, 9), 30, "fiedler")
    ends = [str(end) for link in plan.links for end in link]
    assert set(ends[:6]) <= set(trace(fl.plot(plan), "names").text) <= set(ends)


def test_the_scale_bar_measures_the_map():
    plan = fl.add_links(fl.read_network("example:rail"), 1, "fiedler")
    figure, (step,) = fl.plot(plan), plan.steps
    (bar,), (label,), places = figure.layout.shapes, figure.layout.annotations, places_in(figure)
    km = float(label.text.removesuffix(" km")) / (bar.x1 - bar.x0)
    assert km * abs(places[step.source] - places[step.target]) == pytest.approx(step.length, 0.01)


def test_names_stay_text():
    figure = fl.plot(fl.add_links(nx.path_graph(["<b>a</b>", "b", "c"]), 1))
    assert "<b>" not in str(figure.to_plotly_json()["data"])
    assert "&lt;b&gt;a&lt;/b&gt;" in trace(figure, "names").text


@pytest.mark.parametrize(("kind", "words"), [("graph", "Choose from network"), (None, "add_links")])
def test_a_wrong_call_is_refused(kind, words):
    with pytest.raises(fl.InputError, match=words):
        fl.plot(fl.add_links(nx.path_graph(3), 1) if kind else nx.path_graph(3), kind)
