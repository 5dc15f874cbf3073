from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from helpers.page_double import PageDouble, file

from fiedlerlab.callbacks.protocol import TabConnection

pytestmark = pytest.mark.slow

GRAPH = nx.lollipop_graph(4, 4)


def best_of_all_pairs(forbidden=()):
    absent = [link for link in nx.non_edges(GRAPH) if set(link) != set(forbidden)]
    graphs = (nx.Graph([*GRAPH.edges, *links]) for links in combinations(absent, 2))
    return max(np.linalg.eigvalsh(nx.laplacian_matrix(each).toarray())[1] for each in graphs)


def optimum(page):
    return page.curves.get("optimum", [None])[0]


@pytest.fixture
def proved(karate):
    """A page that has proved the best two links, and the state behind it."""
    tab = TabConnection(karate)
    page = PageDouble(tab)
    links = "source,target\n" + "".join(f"{u},{v}\n" for u, v in GRAPH.edges)
    page.do(("compared", ["degree"]), ("link-count", 2), ("upload", file("lollipop.csv", links)))
    assert "optimal" not in page.curves
    assert optimum(page) is None
    page.do(("strategy", "optimal"), ("bound", True))
    yield page, tab.state
    tab.close()


def test_the_proof_outlasts_the_ceiling_a_workspace_and_another_strategy(proved):
    (page, state), best = proved, pytest.approx(best_of_all_pairs(), rel=1e-5)
    for _ in ("as run", "as reopened"):
        plans = {plan.strategy: plan for plan in state.scheduler.plans}
        assert (plans["optimal"].optimal, plans["optimal"].upper_bound) == (True, best)
        assert plans["degree"].upper_bound == best
        assert state.scheduler.ceiling.mu > plans["optimal"].upper_bound
        page.do(("upload", file("saved.json", page.export("workspace"))))
    page.do(("strategy", "degree"))
    page.do(("upload", file("saved.json", page.export("workspace"))))
    assert optimum(page) == best


def test_forbidding_a_link_proves_the_best_set_without_it(proved):
    page, state = proved
    link = state.scheduler.lead.links[1]
    page.do(("forbid-link", page.offer(2, link)))
    assert optimum(page) == pytest.approx(best_of_all_pairs(link[:2]), rel=1e-5)


def test_the_progress_of_a_proof_is_shown(page):
    page.send(("link-count", 6), ("strategy", "optimal"))
    page.poll_until(lambda _: "prov" in page.text("status"))
    page.send(("export", "links"))
    assert "still searching, so the export lacks its links" in page.text("message")
    page.do(("stop", None))
    assert len(page.links) == 6
    assert page.notes("run-notes").count("search was stopped") == 1
    page.do(("strategy", "degree"))
    assert len(page.curves["optimal"]) == 7
