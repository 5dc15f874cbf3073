import json
import re

import networkx as nx
import numpy as np
import pytest
from helpers.sample_plans import AWKWARD, plan_for
from plotly.io.json import to_json_plotly

from fiedlerlab.components.figures.consensus import consensus_figure, consensus_sentence
from fiedlerlab.components.figures.spectrum import spectrum_figure, spectrum_sentence
from fiedlerlab.components.page.theory import theory_cards
from fiedlerlab.core.explaining.consensus import simulate_consensus
from fiedlerlab.core.explaining.spectrum_history import spectrum_history
from fiedlerlab.core.explaining.theory import check_theory
from fiedlerlab.core.opening import read_network


def text_of(node):
    if isinstance(node, dict):
        return text_of(node["props"]["children"])
    return " ".join(map(text_of, node)) if isinstance(node, list) else node


def cards_of(plan, step=None):
    """Each card's text, by its title."""
    (claims,) = json.loads(to_json_plotly(theory_cards(check_theory(plan, step))))
    cards = [card["props"]["children"] for card in claims["props"]["children"]]
    return {text_of(card[0]["props"]["children"][0]): text_of(card) for card in cards}


@pytest.fixture(scope="module")
def karate():
    return plan_for(nx.karate_club_graph(), 6, "fiedler")


@pytest.fixture(scope="module")
def harmful():
    return plan_for(read_network("example:harmful-link"), given=[(3, 0)])


def test_the_consensus_view_draws_both_runs_beside_their_slopes(karate):
    result = simulate_consensus(karate, 5)
    figure, sentence = consensus_figure(result), consensus_sentence(result)
    listed = [trace for trace in figure.data if trace.showlegend is not False]
    slopes = [trace for trace in figure.data if trace.name == "slope"]
    assert [trace.name for trace in listed] == ["original", "+ 5 links"]
    assert figure.layout.yaxis.type == "log"
    for run, curve, slope in zip([result.before, result.after], listed, slopes, strict=True):
        assert np.interp(run.time_to_agree, curve.x, curve.y) == pytest.approx(0.01, rel=0.01)
        assert -np.log(slope.y[1]) / slope.x[1] == pytest.approx(run.mu)
        assert f"{run.time_to_agree:.3g}" in sentence


def test_the_consensus_sentence_says_when_a_link_slows_the_network(harmful):
    sentence = consensus_sentence(simulate_consensus(harmful))
    assert "times as long" in sentence
    assert "left null vector" in sentence


def test_the_spectrum_view_follows_mu_and_tells_the_page_where_its_steps_are(karate):
    figure = spectrum_figure(spectrum_history(karate, 4))
    assert figure.data[0].y[1:] == pytest.approx([step.mu for step in karate.steps])
    assert list(figure.layout.meta["steps"]) == list(range(7))


def test_the_spectrum_view_explains_a_stall():
    sentence = spectrum_sentence(spectrum_history(plan_for(nx.cycle_graph(6))))
    assert "no single link raises μ" in sentence


def test_the_directed_spectrum_marks_both_levels(harmful):
    figure = spectrum_figure(spectrum_history(harmful))
    assert [shape.x0 for shape in figure.layout.shapes] == pytest.approx([1, 0.675282], abs=1e-6)


def test_the_spectrum_view_does_not_magnify_rounding():
    star = spectrum_figure(spectrum_history(plan_for(nx.star_graph(30), 1)))
    assert star.layout.yaxis.range == pytest.approx([0.9, 1.1])
    both_ways = spectrum_figure(spectrum_history(plan_for(nx.DiGraph(nx.path_graph(30)), 1), 0))
    assert both_ways.layout.yaxis2.range[1] > 0.1


def test_the_theory_view_tells_guarantees_from_the_rest(karate, harmful):
    assert cards_of(karate)["Lemma 2"].startswith("Lemma 2 guarantee")
    assert re.match("Theorem 1 no guarantee.*condition holds", cards_of(karate, 4)["Theorem 1"])
    assert re.match("Theorem 1 says nothing.*condition fails", cards_of(karate, 5)["Theorem 1"])
    assert re.match("Theorem 2 no guarantee.*fails here", cards_of(harmful)["Theorem 2"])
    assert "No finite bound" in cards_of(harmful)["Theorem 3"]
    assert cards_of(harmful)["Lemma 4"].count("0.6753") == 2


@pytest.mark.parametrize("name", AWKWARD)
def test_every_view_copes_with_an_awkward_network(name):
    plan = plan_for(AWKWARD[name], 2)
    for step in {0, len(plan.steps)}:
        result, history = simulate_consensus(plan, step), spectrum_history(plan, step)
        words = [consensus_sentence(result), spectrum_sentence(history)]
        assert not re.search(
            r"\b(nan|inf|None)\b", " ".join([*words, *cards_of(plan, step).values()])
        )
        assert ("never agree" in words[0]) == (plan.initial_mu == 0)
        for figure in consensus_figure(result, dark=True), spectrum_figure(history, dark=True):
            low, high = figure.layout.xaxis.range
            assert low < high < np.inf
