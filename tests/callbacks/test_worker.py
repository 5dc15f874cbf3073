import os
import pickle
import subprocess
import sys
import threading

import networkx as nx
import pytest
from helpers.page_double import PageDouble, eventually

import fiedlerlab as fl
from fiedlerlab.callbacks.jobs import worker
from fiedlerlab.callbacks.open_tabs import OpenTabs
from fiedlerlab.callbacks.state.sources import Source, opened_from
from fiedlerlab.core.errors import Message, Remedy
from fiedlerlab.core.networks.conversion import as_network

pytestmark = pytest.mark.slow

# No main guard, and a worker that is still busy when its parent ends without a word.
SCRIPT = """
import os
from fiedlerlab.callbacks.jobs.worker import in_worker
print("started", flush=True)
busy = in_worker(map, eval, ["__import__('os').getpid()", "__import__('time').sleep(600)"])
print(next(busy), flush=True)
os._exit(0)
"""


def pid_of_a_worker():
    (pid,) = worker.in_worker(map, eval, ["print('noise') or __import__('os').getpid()"])
    return pid


def test_a_worker_is_another_process_that_is_used_again_until_closed():
    first = pid_of_a_worker()
    assert first == pid_of_a_worker() != os.getpid()
    worker.close_workers()
    assert pid_of_a_worker() != first


def test_an_error_arrives_with_its_remedies():
    with pytest.raises(fl.InputError) as refusal:
        list(worker.in_worker(map, fl.connectivity, [nx.DiGraph([(0, 1), (1, 2)])]))
    assert Remedy("directed", False) in refusal.value.remedies
    note = pickle.loads(pickle.dumps(Message("so ", Remedy("budget"))))
    assert note.remedies == (Remedy("budget", ...),)


def test_a_worker_that_dies_is_reported_and_replaced():
    with pytest.raises(fl.FiedlerlabError, match="ended unexpectedly"):
        list(worker.in_worker(map, os._exit, [1]))
    assert list(worker.in_worker(map, abs, [-1, 2])) == [1, 2]


def test_without_processes_the_work_is_done_here(monkeypatch):
    worker.close_workers()
    monkeypatch.setattr(sys, "executable", "no-such-python")
    assert pid_of_a_worker() == os.getpid()


def test_a_script_needs_no_main_guard_and_leaves_no_worker_behind(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    # The worker shares the script's standard error, so this returns only once both have ended.
    ended = subprocess.run(
        [sys.executable, tmp_path / "script.py"], capture_output=True, text=True, timeout=120
    )
    started, pid = ended.stdout.split()
    assert (started, pid.isdigit(), ended.stderr) == ("started", True, "")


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
