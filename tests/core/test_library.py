import inspect
import os
import subprocess
import sys
from dataclasses import replace
from typing import get_args

import networkx as nx
import numpy as np
import oracles
import pandas as pd
import pytest

import fiedlerlab as fl
from fiedlerlab.core import comparison
from fiedlerlab.core.settings import SETTINGS, Settings
from fiedlerlab.core.strategies import DEFAULT_STRATEGY, STRATEGIES
from fiedlerlab.core.strategies.base import SearchResult

PATH = nx.path_graph("abcdef")


def fail(*_):
    raise fl.SolverError("No luck.")


@pytest.mark.parametrize("function", [fl.add_links, fl.compare])
def test_every_setting_is_in_the_signature_and_the_docstring(function):
    parameters = inspect.signature(function).parameters
    for name, setting in SETTINGS.items():
        assert parameters[name].default == getattr(Settings(), name)
        assert f"\n{name} : " in function.__doc__
        assert setting.help[1:8] in function.__doc__
    assert "settings" not in parameters
    with pytest.raises(TypeError, match=rf"{function.__name__}\(\) got an unexpected .* 'sead'"):
        function(PATH, 1, sead=3)


def test_compare_takes_the_options_of_add_links():
    first, second = (inspect.signature(f).parameters.values() for f in (fl.add_links, fl.compare))
    assert list(first)[3:] == list(second)[3:]


def test_editors_know_every_strategy():
    assert set(get_args(fl.StrategyName)) == set(STRATEGIES)
    assert inspect.signature(fl.add_links).parameters["strategy"].default == DEFAULT_STRATEGY


def test_compare_gives_what_add_links_gives_in_the_order_asked():
    plans = fl.compare(PATH, 2, ["exchange", "random", "exchange"], seed=4, effort=0.05)
    assert list(plans) == ["exchange", "random"]
    for name, plan in plans.items():
        assert plan.steps == fl.add_links(PATH, 2, name, seed=4, effort=0.05).steps


@pytest.mark.parametrize(("names", "words"), [([], "no strategy"), (["fiedler", "nope"], "nope")])
def test_a_wrong_list_of_strategies_is_refused(names, words):
    with pytest.raises(fl.InputError, match=words):
        fl.compare(PATH, 1, names)


def test_a_failed_solver_loses_no_other_run(monkeypatch):
    monkeypatch.setitem(STRATEGIES, "degree", replace(STRATEGIES["degree"], pick=fail))
    with pytest.warns(RuntimeWarning, match="degree failed: No luck") as caught:
        plans = fl.compare(PATH, 1, ["fiedler", "degree", "exact"])
    assert {name: plan.mu for name, plan in plans.items()} == pytest.approx(
        {"fiedler": 1, "exact": 1}
    )
    assert caught[0].filename == __file__
    with pytest.raises(fl.SolverError, match="No luck"):
        fl.add_links(PATH, 1, "degree")


def test_a_failed_ceiling_loses_no_run(monkeypatch):
    monkeypatch.setattr(comparison, "ceiling", fail)
    plan = fl.add_links(PATH, 1, bound=True)
    assert (plan.links, plan.upper_bound) == ([("a", "f")], None)
    assert plan.notes == ("found no ceiling: No luck.",)


def test_the_bound_of_a_search_holds_for_all_but_its_proof_is_its_own(monkeypatch):
    found = SearchResult(links=((0, 5, 1.0),), optimal=True, upper_bound=1.0)
    monkeypatch.setitem(STRATEGIES, "exact", replace(STRATEGIES["exact"], search=lambda _: found))
    plans = fl.compare(PATH, 1, ["degree", "exact"]).values()
    assert [(plan.optimal, plan.upper_bound) for plan in plans] == [(False, 1), (True, 1)]


def test_kept_links_come_first_in_their_order():
    plan = fl.add_links(PATH, 3, "fiedler", keep=[("d", "f"), ("a", "c", 2.0)])
    assert (plan.links[:2], plan.steps[1].weight) == ([("d", "f"), ("a", "c")], 2)
    ahead = nx.Graph([*PATH.edges, ("d", "f"), ("a", "c", {"weight": 2})])
    assert plan.mu == pytest.approx(fl.add_links(ahead, 1, "fiedler", weighted=True).mu)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"keep": [("a", "b")]}, "already in the network"),
        ({"keep": [("a", "c"), ("c", "a")]}, "already in the network"),
        ({"keep": [("a", "z")]}, "'z' is not in the network"),
        ({"keep": [("a", "c")], "forbid": [("c", "a")]}, "forbidden"),
        ({"keep": [("a", "f")], "max_hops": 2}, "2 hops"),
        ({"keep": [("a", "c"), ("a", "d"), ("a", "e")]}, "k=3 or more"),
    ],
)
def test_a_kept_link_is_held_to_the_rules(options, words):
    with pytest.raises(fl.InputError, match=words):
        fl.add_links(PATH, 2, **options)


def test_a_plan_shows_as_a_table_whose_names_stay_text():
    page = fl.add_links(nx.path_graph(["<b>", "x", "a&b"]), 2)._repr_html_()
    assert "<tr><td>1</td><td>&lt;b&gt;</td><td>a&amp;b</td><td>3.00000</td>" in page
    assert "the network is complete" in page
    assert "<b>" not in page


# The call that began first also ends first, and its thread lives on, as in any pool of workers.
OVERLAPPING_CALLS = """
from concurrent.futures import ThreadPoolExecutor
from threading import Event
import numpy as np
from threadpoolctl import threadpool_info
from fiedlerlab.core import library

entered, leave, state = {3: Event(), 4: Event()}, {3: Event(), 4: Event()}, library.State

def waiting_state(network):
    entered[network.node_count].set()
    leave[network.node_count].wait()
    return state(network)

def threads():
    return max(pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas")

library.State, calls, before = waiting_state, {}, threads()
with ThreadPoolExecutor(2) as workers:
    for size in 3, 4:
        calls[size] = workers.submit(library.connectivity, np.ones((size, size)))
        entered[size].wait()
    during = threads()
    for size in 3, 4:
        leave[size].set()
        calls[size].result()
    print(before, during, threads())
"""


@pytest.mark.slow
def test_overlapping_calls_give_the_caller_their_blas_threads_back():
    # A process of its own, since this one holds BLAS to one thread for all its tests.
    two = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    program = [sys.executable, "-c", OVERLAPPING_CALLS]
    before, during, after = subprocess.check_output(program, env=two, timeout=120).split()
    assert (during, after) == (b"1", before)


def test_the_fiedler_vector_of_a_path_is_a_cosine():
    z = fl.fiedler_vector(nx.path_graph("abcdefg"))
    cosine = np.cos(np.pi * (np.arange(7) + 0.5) / 7) * np.sqrt(2 / 7)
    assert [z[node] * np.sign(z["a"]) for node in "abcdefg"] == pytest.approx(cosine, abs=1e-9)


def test_the_fiedler_vector_takes_the_options_of_connectivity():
    first, second = (inspect.signature(f).parameters for f in (fl.fiedler_vector, fl.connectivity))
    assert first == second
    graph = oracles.random_graph(0, directed=True, weighted=True)
    z = np.array(list(fl.fiedler_vector(graph, weighted=True).values()))
    assert abs(z @ oracles.principal_of_h(oracles.adjacency(graph, True))[1]) == pytest.approx(1)


@pytest.mark.parametrize("k", [0, 3])
def test_a_plan_as_a_frame_is_its_csv(tmp_path, k):
    plan = fl.add_links(fl.read_network("example:rail"), k, budget=80)
    fl.save(plan, tmp_path / "steps.csv")
    expected = pd.read_csv(tmp_path / "steps.csv")
    pd.testing.assert_frame_equal(plan.to_pandas(), expected, check_dtype=bool(k))


def test_a_frame_holds_the_callers_own_nodes():
    plan = fl.add_links(nx.grid_2d_graph(2, 4), 2)
    assert list(plan.to_pandas()[["source", "target"]].itertuples(False, None)) == plan.links


def test_a_caller_with_a_graph_in_memory_is_told_of_positions():
    with pytest.raises(fl.InputError, match="Pass positions="):
        fl.add_links(nx.path_graph(4), 1, max_length=2)
    plan = fl.add_links(nx.path_graph(3), 1, positions={0: (0, 0), 1: (500, 0)})
    assert any("no coordinates for 1 node" in n and "positions=" in n for n in plan.network.notes)
