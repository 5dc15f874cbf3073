import threading

import networkx as nx
import pytest
from helpers.page_double import PageDouble, eventually

import fiedlerlab as fl
from fiedlerlab.callbacks.open_tabs import OpenTabs
from fiedlerlab.callbacks.state.sources import Source, opened_from
from fiedlerlab.core.networks.conversion import as_network

pytestmark = pytest.mark.slow


def test_a_slow_strategy_gives_the_librarys_plan_with_the_callers_own_nodes():
    class Station:
        """Local, so that it cannot be pickled."""

        def __init__(self, number):
            self.number = number

        def __str__(self):
            return f"S{self.number}"

    graph = nx.relabel_nodes(nx.path_graph(12), Station)
    tabs = OpenTabs(opened_from(Source.of_network(as_network(graph))))
    page = PageDouble(tabs)
    page.do(("compared", []), ("link-count", 3), ("seed", 5), ("strategy", "exchange"))
    plan = fl.add_links(graph, 3, "exchange", seed=5)
    assert page.links == [(str(source), str(target)) for source, target in plan.links]
    assert page.curves["exchange"][1:] == [step.mu for step in plan.steps]
    assert b"S0" in page.export("graphml")
    tabs.close()


def test_the_comparison_waits_until_the_page_has_heard_a_reply(tabs):
    page = PageDouble(tabs)

    def unheard(*actions):
        return page.take(tabs.answer(page.request(*actions) | {"heard": None}))

    unheard(("compared", ["degree"]))
    eventually(lambda: unheard() and len(page.frames) == 21)
    assert unheard()["busy"]
    assert list(page.curves) == ["fiedler"]
    page.do()
    assert len(page.curves["degree"]) == 21


def test_the_first_tab_finds_its_slow_strategy_done():
    tabs = OpenTabs(opened_from(Source.of_network(as_network(nx.path_graph(5)))))
    tabs.prepare_first_tab()
    eventually(lambda: not any(each.name == "fiedlerlab-job" for each in threading.enumerate()))
    first, second = PageDouble(tabs), PageDouble(tabs)
    for page in (first, second):
        page.send()
    assert first.curves["exchange"][-1] == pytest.approx(5)
    assert "exchange" not in second.curves
    tabs.close()
