import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from helpers.files import FIXTURES, links_of
from helpers.sample_plans import plan_for

from fiedlerlab import InputError, read_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.workspaces.file_format import (
    SavedWorkspace,
    dump_workspace,
    is_workspace,
    load_workspace,
)

# Every later release must still open this file: never edit it.
SAMPLE = FIXTURES / "workspace-1.json"


def changed(path, value):
    document = holder = json.loads(SAMPLE.read_bytes())
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    return json.dumps(document).encode()


def paths_in(value, path=()):
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    for key in keys:
        yield (*path, key)
        yield from paths_in(value[key], (*path, key))


def test_the_stored_sample_opens():
    saved = load_workspace(SAMPLE.read_bytes(), "sample")
    problem, (full, partial) = saved.problem, saved.plans
    assert links_of(problem.network) == "Ann-Bob:2 Bob-Cy Cy-Dée Dée-Eve:0.5"
    assert problem.network.nodes == ("1", "2", "3", "4", "5")
    assert (problem.k, problem.settings.seed, problem.settings.batch, problem.settings.epsilon) == (
        2,
        7,
        2,
        0.1,
    )
    assert problem.given == (Link(0, 2, 1.0),)
    assert list(problem.lists.candidates) == [Link(0, 4, 2.0), Link(1, 4, 1.0)]
    assert list(problem.lists.forbidden) == [Link(1, 3, 1.0)]
    assert (saved.strategy, saved.compared, saved.step, saved.bound) == (
        "exact",
        ("fiedler",),
        1,
        True,
    )
    assert np.isnan(saved.positions).any(axis=1).tolist() == [False] * 4 + [True]
    assert (full.links, full.upper_bound) == ([("1", "3"), ("1", "5")], 2.5)
    assert (len(partial.steps), partial.notes) == (1, ("stopped after 1 link",))


def test_saving_loses_nothing():
    again = dump_workspace(load_workspace(SAMPLE.read_bytes(), "sample"))
    assert json.loads(again) == json.loads(SAMPLE.read_bytes())


def test_a_directed_run_on_a_callers_own_nodes():
    plan = plan_for(nx.cycle_graph([1, "1", (2, 3), 4], nx.DiGraph), k=2)
    problem = Problem(plan.network, np.int64(2))
    saved = SavedWorkspace(problem, np.zeros((4, 2)), "random", (), 2, False, (plan,))
    (back,) = load_workspace(dump_workspace(saved), "saved").plans
    assert back.network.nodes == ("1", "1 (2)", "(2, 3)", "4")
    assert (back.network.adjacency != plan.network.adjacency).nnz == 0
    name = dict(zip(plan.network.nodes, back.network.nodes, strict=True))
    assert back.steps == tuple(
        replace(step, source=name[step.source], target=name[step.target]) for step in plan.steps
    )


def test_a_workspace_is_also_a_network_file():
    assert read_network(SAMPLE).link_count == 4


def test_recognition():
    text = SAMPLE.read_text(encoding="utf-8")
    assert is_workspace(text[:60].encode())
    assert is_workspace(text.encode("utf-16"))
    assert is_workspace(json.dumps(json.loads(text), sort_keys=True).encode())
    assert not any(map(is_workspace, [b"", b"a,b", b'{"links": []}', b"\xff\xfe\x00"]))


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        (["version"], 2, "newer fiedlerlab, in format version 2.*Upgrade"),
        (["format"], "other", "not a saved workspace"),
        (["network", "nodes", 1], "1", "different names"),
        (["network", "links", 0, 1], 5, r"network.links\[0\]\[1\] must be .* 0 to 4, not 5"),
        (["network", "links", 0], [2, 1, 1], "repeats"),
        (["network", "links", 0, 2], -1, "above 0"),
        (["network", "weighted"], False, "weight 1"),
        (["network", "labels"], ["a"], "a list of 5"),
        (["settings", "k"], 1, "at most k"),
        (["settings", "seed"], True, "whole number"),
        (["settings", "given", 0], [1, 0, 1], "that the network lacks"),
        (["runs", 0, "steps", 1, "link"], [2, 0, 1], "different links"),
        (["runs", 0, "steps", 0, "mu"], float("nan"), "a number, not NaN"),
        (["view"], {}, "view.positions is missing"),
    ],
)
def test_damage_is_named(path, value, words):
    with pytest.raises(InputError, match=words):
        load_workspace(changed(path, value), "saved.json")


def test_every_field_is_checked():
    for path in paths_in(json.loads(SAMPLE.read_bytes())):
        for junk in [[{}]], "\ud800", -(10**400):
            with pytest.raises(InputError):
                load_workspace(changed(path, junk), "saved.json")


def test_a_file_cut_short_is_refused():
    with pytest.raises(InputError, match="cut short"):
        load_workspace(SAMPLE.read_bytes()[:-9], "saved.json")
