import os
import pickle
import shutil
import subprocess
import sys

import networkx as nx
import pytest

import fiedlerlab as fl
from fiedlerlab.core.errors import Message, Remedy
from fiedlerlab.core.support import worker
from fiedlerlab.core.support.monitor import Monitor, Stopped, watched_by

pytestmark = pytest.mark.slow

# No main guard, and a worker that is still busy when its parent ends without a word.
SCRIPT = """
import os
from fiedlerlab.core.support.worker import in_worker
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


@pytest.mark.parametrize("python", ["no-such-python", shutil.which("false") or ""])
def test_where_no_worker_can_start_the_work_is_done_here(monkeypatch, python):
    worker.close_workers()
    monkeypatch.setattr(sys, "executable", python)
    assert pid_of_a_worker() == os.getpid()


def test_a_script_needs_no_main_guard_and_leaves_no_worker_behind(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    # The worker shares the script's standard error, so this returns only once both have ended.
    ended = subprocess.run(
        [sys.executable, tmp_path / "script.py"], capture_output=True, text=True, timeout=120
    )
    started, pid = ended.stdout.split()
    assert (started, pid.isdigit(), ended.stderr) == ("started", True, "")


def test_a_worker_outlives_what_is_printed_while_python_starts(tmp_path, monkeypatch, capfd):
    (tmp_path / "sitecustomize.py").write_text("print('a plug-in says hello', flush=True)")
    worker.close_workers()
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    (loaded,) = worker.in_worker(map, eval, ["__import__('sys').modules['sitecustomize'].__file__"])
    assert loaded == str(tmp_path / "sitecustomize.py")
    assert capfd.readouterr().out == ""


def test_a_stop_ends_the_process_of_work_that_has_no_checkpoint():
    monitor, steps = Monitor(), ["__import__('os').getpid()", "__import__('time').sleep(600)"]
    with watched_by(monitor):
        busy = worker.in_worker(map, eval, steps, heeds_stop=False)
        first = next(busy)
        monitor.stop.set()
        with pytest.raises(Stopped):
            next(busy)
    assert pid_of_a_worker() != first
