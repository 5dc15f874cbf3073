"""All that release 0.1 offered still works.

That release itself wrote the files in tests/fixtures/release-0.1, from the built-in examples:
its exports and workspaces, the examples of its manual, and in surface.json what it offered and
printed. plan.pickle is its plan for a path of six nodes. Never edit them.
"""

import dataclasses
import inspect
import json
import pickle
import re
import shlex
from pathlib import Path

import pytest
from helpers.page_double import PageDouble

import fiedlerlab as fl
from fiedlerlab.app import create_app
from fiedlerlab.cli import main
from fiedlerlab.core.workspaces import load_workspace

RELEASE = Path(__file__).parent / "fixtures" / "release-0.1"
SURFACE = json.loads((RELEASE / "surface.json").read_text(encoding="utf-8"))
MANUAL = (RELEASE / "manual.txt").read_text(encoding="utf-8")


def examples(language):
    found = re.findall(rf"^From (\S+):\n```{language}\n(.*?)^```", MANUAL, re.M | re.S)
    return [pytest.param(code, id=page) for page, code in found]


def holds(new, old):
    """Whether ``new`` has every key and value of ``old``. Notes may be worded anew."""
    if isinstance(old, dict):
        return all(key in new and (key == "notes" or holds(new[key], old[key])) for key in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == (pytest.approx(old) if isinstance(old, float) else old)


def test_its_twelve_public_names():
    assert len(SURFACE["names"]) == 12
    assert set(SURFACE["names"]) <= set(fl.__all__)
    assert issubclass(fl.InputError, ValueError)
    assert {fl.FiedlerlabError} <= set(fl.InputError.__mro__) & set(fl.SolverError.__mro__)


@pytest.mark.parametrize("name", SURFACE["functions"])
def test_its_arguments_keep_their_places_and_defaults(name):
    now = inspect.signature(getattr(fl, name)).parameters
    for place, (argument, kind, default) in enumerate(SURFACE["functions"][name]):
        assert now[argument].kind.name == kind
        assert kind == "KEYWORD_ONLY" or list(now)[place] == argument
        assert default in (None, repr(now[argument].default))


def test_the_fields_of_its_results():
    plan = fl.add_links(fl.read_network("example:karate"), 1)
    directed = fl.add_links(fl.read_network("example:harmful-link"), 1)
    consensus = fl.simulate_consensus(plan)
    results = [plan, plan.network, plan.steps[0], consensus, consensus.before]
    results += [fl.spectrum_history(plan), fl.check_theory(plan), fl.check_theory(directed)]
    for result, members in zip(results, SURFACE["members"].values(), strict=True):
        assert dataclasses.is_dataclass(result)
        assert [member for member in members if not hasattr(result, member)] == []


@pytest.mark.parametrize("command", SURFACE["flags"])
def test_its_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert set(SURFACE["flags"][command]) <= set(re.findall(r"-[-\w]+", capsys.readouterr().out))


@pytest.mark.parametrize("line", SURFACE["json"])
def test_its_json(line, capsys):
    assert main(line.split()) == 0
    assert holds(json.loads(capsys.readouterr().out), SURFACE["json"][line])


@pytest.mark.parametrize("line", SURFACE["csv"])
def test_its_csv_columns_keep_their_places(line, tmp_path):
    assert main([*line.split(), "-o", str(tmp_path / "out.csv")]) == 0
    header = (tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()[0].split(",")
    assert header[: len(SURFACE["csv"][line])] == SURFACE["csv"][line]


@pytest.mark.parametrize("code", examples("python"))
def test_the_python_of_its_manual(code):
    names = {}
    exec(code, names)
    assert names["fl"] is fl


@pytest.mark.parametrize("session", examples("console"))
def test_the_commands_of_its_manual(session, capsys):
    for example in session.split("$ fiedlerlab ")[1:]:
        line, _, shown = example.partition("\n")
        assert main(shlex.split(line)) == 0
        assert shown.strip() in capsys.readouterr().out


@pytest.mark.parametrize("name", SURFACE["networks"])
def test_its_exports_and_workspaces_read_as_they_did(name):
    network = fl.read_network(RELEASE / name, weighted=True, component="all")
    found = {"directed": network.directed, "nodes": network.node_count, "links": network.link_count}
    found["placed"] = 0 if network.positions is None else len(network.positions)
    assert holds(found | {"mu": fl.connectivity(network)}, SURFACE["networks"][name])


@pytest.mark.parametrize("name", ["karate-workspace.json", "town-workspace.json"])
def test_the_dashboard_opens_its_workspaces_with_their_runs(name):
    document = json.loads((RELEASE / name).read_bytes())
    tabs = create_app(str(RELEASE / name)).server.extensions["sessions"]
    page = PageDouble(tabs)
    page.do()
    saved = load_workspace(page.export("workspace"), name)
    tabs.close()
    assert {plan.strategy: [step.mu for step in plan.steps] for plan in saved.plans} == {
        run["strategy"]: [step["mu"] for step in run["steps"]] for run in document["runs"]
    }
    assert list(map(list, saved.problem.given)) == document["settings"]["given"]
    assert saved.positions.tolist() == document["view"]["positions"]


def test_a_plan_that_it_pickled_opens_and_can_be_worked_with(tmp_path):
    plan = pickle.loads((RELEASE / "plan.pickle").read_bytes())
    assert (plan.links, plan.mu) == ([("a", "f"), ("a", "d")], pytest.approx(1))
    assert fl.add_links(plan.network, 2, "exact").links == plan.links
    assert fl.check_theory(plan).mu == pytest.approx(1)
    assert plan.to_networkx().number_of_edges() == 7
    fl.save(plan, tmp_path / "improved.graphml")
    assert fl.connectivity(fl.read_network(tmp_path / "improved.graphml")) == pytest.approx(1)


def test_create_app_and_its_routes():
    client = create_app().server.test_client()
    assert [client.get("/").status_code, client.post("/leave/token").status_code] == [200, 204]
