from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from helpers.sample_plans import AWKWARD, plan_for

from fiedlerlab.components import numbers
from fiedlerlab.components.figures import graph
from fiedlerlab.components.figures.charts import comparison_figure, estimates_figure
from fiedlerlab.components.page.node_names import NodeNames
from fiedlerlab.components.page.widgets import sentence
from fiedlerlab.components.theme import DARK, LIGHT, strategy_colour
from fiedlerlab.core.drawing.reduced_view import view_of
from fiedlerlab.core.errors import Message, Remedy
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.networks.wording import link_name
from fiedlerlab.core.opening import read_network
from fiedlerlab.core.strategies import STRATEGIES


def test_the_dark_theme_replaces_every_colour():
    assert vars(DARK).items().isdisjoint(vars(LIGHT).items())


@pytest.mark.parametrize("example", ["karate", "town"])
def test_strategies_that_can_meet_differ_in_colour(example):
    network = read_network(f"example:{example}")
    colours = [strategy_colour(name) for name, each in STRATEGIES.items() if each.suits(network)]
    assert len(set(colours)) == len(colours)


@pytest.mark.parametrize("example", ["karate", "lesmis", "ring"])
@pytest.mark.parametrize("strategy", ["fiedler", "random-pairs"])
def test_the_estimates_do_not_flatten_the_exact_curve(example, strategy):
    figure = estimates_figure(plan_for(read_network(f"example:{example}"), 40, strategy))
    scaled = np.log if figure.layout.yaxis.type == "log" else np.asarray
    everything = np.concatenate([line.y for line in figure.data])
    shown = figure.layout.yaxis.range or scaled(everything)
    assert np.ptp(scaled(figure.data[0].y)) >= 0.3 * np.ptp(shown)
    cut_off = min(shown) > scaled(everything).min() or max(shown) < scaled(everything).max()
    assert figure.layout.annotations or not cut_off


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_networks_are_plotted_as_they_are(name):
    plan = plan_for(AWKWARD[name], 3)
    exact, one_term, _ = estimates_figure(plan).data
    assert list(exact.y[1:]) == [step.mu for step in plan.steps]
    assert list(one_term.y[1:]) == [step.one_term for step in plan.steps]
    assert comparison_figure([plan]).data[0].y == exact.y


def test_rounding_is_not_plotted_as_a_change():
    plan = plan_for(nx.cycle_graph(20), 1)
    mu = 2 - 2 * np.cos(2 * np.pi / 20)  # double, so one link leaves it where it is
    nudged = np.nextafter(mu, 0)
    step = replace(plan.steps[0], mu=nudged, one_term=nudged, two_term=None)
    plan = replace(plan, initial_mu=mu, steps=(step,))
    for figure in (estimates_figure(plan), comparison_figure([plan])):
        assert figure.layout.yaxis.range == pytest.approx([0.9 * mu, 1.1 * mu])
    assert comparison_figure([replace(plan, upper_bound=2 * mu)]).layout.yaxis.range is None


def test_a_search_for_the_final_set_is_marked_as_one():
    plan = replace(plan_for(nx.cycle_graph(8), 3), strategy="exchange", upper_bound=2.0)
    figure = comparison_figure([plan])
    assert "aims only at the last step" in figure.layout.annotations[-1].text
    assert (figure.data[1].name, set(figure.data[1].y)) == ("ceiling", {2.0})


def test_names_are_labels_and_never_ids():
    network = as_network(nx.path_graph(["__proto__", "e0", "x" * 900 + "-17"]))
    elements = graph.elements("d", network, view_of(network), {1: (5, 6)}, pixel=1)
    assert [each["data"]["id"] for each in elements] == ["dn0", "dn1", "dn2", "de0", "de1"]
    assert elements[1]["position"] == {"x": 5, "y": 6}
    assert elements[2]["data"]["label"].replace("\n", "") == "x" * 191 + "…xxxxx-17"


def test_long_labels_keep_what_tells_them_apart():
    names = [f"Northern Regional Grid, Substation {n} (high voltage)" for n in (7, 12)]
    assert graph.short_labels([*names, "Depot"]) == ["…Substation 7…", "…Substation 12…", "Depot"]


def test_a_long_name_is_broken_into_lines_and_not_cut():
    assert graph.short_labels(["EnBW Umspannwerk Bünzwangen"]) == ["EnBW Umspannwerk\nBünzwangen"]
    name = " ".join(["Umspannwerk am Kanal"] * 6)
    lines = graph.short_labels([name])[0].splitlines()
    assert " ".join(lines) == name
    assert len(lines) <= 5


def test_shades_run_from_the_first_colour_to_the_last():
    view = view_of(as_network(nx.path_graph(3)))
    places = [ord(shade) - ord("a") for shade in graph.shades(np.array([-2.0, 0, 2]), view)]
    assert places == [0, 9, len(graph.shade_colours(dark=False)) - 1]


def test_nodes_with_one_label_are_told_apart():
    network = replace(as_network(nx.path_graph("abc")), labels=("Leeds", "Newport", "Newport"))
    names = NodeNames(network)
    assert names.suggest("new") == ["Newport (b)", "Newport (c)"]
    assert [names.find(text) for text in ("Newport (c)", "Newport", "a", "")] == [2, None, 0, None]
    assert link_name(network, Link(1, 2)) == "Newport (b) – Newport (c)"
    assert link_name(network, Link(0, 2)) == "Leeds – Newport (c)"


def test_numbers():
    values = [0.46852, 0.0152, -1.5, 0, None]
    assert [numbers.rounded(v) for v in values] == [
        "0.4685",
        "0.01520",
        "−1.5000",
        "0.0000",
        "undefined",
    ]
    gains = [numbers.gain(1, after) for after in (1.0717, 0.675282, 1 + 1e-12, 1 + 2e-6)]
    assert gains == ["+0.0717", "−0.3247", "0", "+2e-06"]
    assert [numbers.ratio(before, 1) for before in (0.5, 0)] == ["×2.00", ""]


def test_notes_name_the_pages_controls_and_keep_the_case_of_symbols():
    note = Message("bad--weighted; ", Remedy("weighted", False), " to go on")
    assert sentence(note) == "Bad--weighted; switch off “Use weights” to go on."
    assert [sentence(note) for note in ("μ is 0", "exact is slow.")] == [
        "μ is 0.",
        "exact is slow.",
    ]


def test_a_note_that_starts_with_a_files_name_keeps_it_as_written():
    assert sentence("my stops.csv: took column 1") == "my stops.csv: took column 1."
    assert sentence("took 0.5, as in a.csv: so") == "Took 0.5, as in a.csv: so."
