"""What the page must show of a plan that the library made."""

import pytest

import fiedlerlab as fl
from fiedlerlab.core.support.wording import mu_symbol


def library_plan(source, k=20, strategy="fiedler", directed=None, **settings):
    return fl.add_links(
        fl.read_network(source, directed=directed), k, strategy=strategy, **settings
    )


def curve(plan, field="mu"):
    values = [plan.initial_mu, *(getattr(step, field) for step in plan.steps)]
    return pytest.approx(values, rel=1e-6, abs=1e-9)


def true_curve(tab):
    return tab.plot("estimates", "plot.data[0].y")


def headline(tab):
    return pytest.approx(float(tab.text("mu-value")), rel=6e-4)


def assert_at_step(tab, plan, step):
    """One step drives the graph, the headline, both markers and the table."""
    tab.wait_for_step(step)
    assert tab.links("added") == set(plan.links[:step])
    assert tab.links("latest") == set(plan.links[:step][-1:])
    assert tab.graph("cy.edges().length") == plan.network.link_count + step
    assert headline(tab) == (plan.steps[step - 1].mu if step else plan.initial_mu)
    for chart in ("estimates", "comparison"):
        assert tab.plot(chart, "plot.layout.shapes[0].x0") == step
    current = tab.page.locator("#links-table [aria-current] td:first-child").all_inner_texts()
    assert [text.split()[0] for text in current] == ([str(step)] if step else [])


def assert_plotted(tab, plan):
    assert tab.curves("estimates") == {
        f"true {mu_symbol(plan.network.directed)}": curve(plan),
        "one-term": curve(plan, "one_term"),
        "two-term": curve(plan, "two_term"),
    }
    assert tab.curves("comparison")[plan.strategy] == curve(plan)
