"""A network that cannot fit in memory is refused before the work starts, and no other is."""

import tracemalloc
from threading import Event
from types import SimpleNamespace

import networkx as nx
import numpy as np
import psutil
import pytest

import fiedlerlab as fl
from fiedlerlab.callbacks.jobs.strategy_run import StrategyRun
from fiedlerlab.cli import main
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.problem import Problem

SIZE = 6000
PATH = as_network(nx.path_graph(SIZE))


@pytest.fixture
def spare(monkeypatch):
    """Make the machine one that has so many bytes beyond what this process holds."""

    def leave(amount):
        held = psutil.Process().memory_info()
        monkeypatch.setattr(psutil.Process, "memory_info", lambda _: held)
        total = SimpleNamespace(total=held.rss + amount)
        monkeypatch.setattr(psutil, "virtual_memory", lambda: total)
        monkeypatch.setattr(psutil, "swap_memory", lambda: SimpleNamespace(free=0))

    return leave


@pytest.mark.parametrize(
    "work",
    [fl.connectivity, fl.fiedler_vector, lambda g: fl.add_links(g, 3), lambda g: fl.compare(g, 3)],
)
def test_the_library_refuses(spare, work):
    spare(1e6)
    with pytest.raises(fl.InputError, match=r"6,000 nodes.* at least \d MB .* only 1 MB"):
        work(PATH)


@pytest.mark.parametrize("words", [["info"], ["add", "-k", "3"]])
def test_the_commands_refuse(spare, tmp_path, capsys, words):
    nx.write_edgelist(nx.path_graph(SIZE), file := tmp_path / "path.txt", data=False)
    spare(1e6)
    assert main([*words, str(file)]) == 2
    assert "more memory" in capsys.readouterr().err


def test_a_run_of_the_page_ends_in_the_refusal(spare):
    spare(1e6)
    run, ended = StrategyRun(Problem(PATH, 3), "fiedler"), Event()
    run.start(ended.set)
    assert ended.wait(30)
    assert "more memory" in str(run.error)


def test_a_strategy_that_would_fit_is_offered(spare):
    spare(1000 * SIZE)
    with pytest.raises(fl.InputError) as refusal:
        fl.add_links(PATH, 3, "smooth")
    assert refusal.value.remedies == (("strategy", "fiedler"),)
    assert len(fl.add_links(PATH, 3, "fiedler").steps) == 3


@pytest.mark.parametrize(
    "work",
    [
        fl.connectivity,
        lambda g: fl.add_links(g, 1, "fiedler"),
        lambda g: fl.add_links(g, 1, "smooth"),
        lambda g: fl.add_links(g, 8, "random"),
    ],
)
def test_what_fits_is_not_refused(spare, work):
    tracemalloc.start()
    work(as_network(nx.path_graph(SIZE)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    spare(peak)
    work(PATH)


def test_a_mu_that_needs_no_solve_is_not_refused(spare):
    spare(1e5)
    apart = nx.disjoint_union(nx.path_graph(SIZE), nx.path_graph(2))
    assert fl.connectivity(apart, component="all") == 0
    one_way = nx.path_graph(SIZE, nx.DiGraph)
    assert np.isclose(fl.connectivity(one_way, component="all"), 1)
