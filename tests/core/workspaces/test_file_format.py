import json
import pickle
from dataclasses import replace
from datetime import date

import networkx as nx
import numpy as np
import pytest
from helpers.files import FIXTURES, links_of
from helpers.sample_plans import plan_for

from fiedlerlab import InputError, add_links, read_network
from fiedlerlab.core.edits import Edits, KeptLink
from fiedlerlab.core.errors import Caveat, Message, Remedy
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.reading import is_workspace
from fiedlerlab.core.settings import SETTINGS, Settings
from fiedlerlab.core.workspaces import load_workspace
from fiedlerlab.core.workspaces.file_format import SavedWorkspace, dump_workspace

# Every later release must still open these files: never edit them.
FIRST, SAMPLE = FIXTURES / "workspace-1.json", FIXTURES / "workspace-2.json"
THIRD = FIXTURES / "workspace-3.json"


def changed(path, value, sample=SAMPLE):
    document = holder = json.loads(sample.read_bytes())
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


@pytest.mark.parametrize("saved_again", [False, True])
def test_version_1_opens_whole(saved_again):
    saved = load_workspace(FIRST.read_bytes(), "sample")
    if saved_again:
        saved = load_workspace(dump_workspace(saved), "sample")
    problem, (full, partial) = saved.problem, saved.plans
    assert links_of(problem.network) == "Ann-Bob:2 Bob-Cy Cy-Dée Dée-Eve:0.5"
    assert problem.network.nodes == ("1", "2", "3", "4", "5")
    assert problem.k == 2
    assert problem.settings == Settings(
        seed=7, batch=2, epsilon=0.1, effort=1.5, max_new_per_node=2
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
    assert (full.links, full.upper_bound) == ([("1", "3"), ("1", "5")], None)
    assert (len(partial.steps), partial.notes) == (1, ("stopped after 1 link",))
    assert (full.stopped, partial.stopped, saved.ceiling) == (False, True, None)
    assert saved.edits == Edits((KeptLink(1, 0, 2),), (Link(1, 3),))


def test_the_coordinates_of_version_1_draw_but_do_not_measure():
    network = read_network(FIRST)
    assert network.positions[:4].tolist() == [[0, 0], [1, 0], [2, 1], [3, 0]]
    assert network.coordinates is None
    with pytest.raises(InputError, match="needs coordinates"):
        add_links(network, 1, max_length=5)


def test_the_flags_in_the_notes_of_version_1_become_remedies():
    notes = ["ignored the weights; --weighted uses them", "read roads; --directed.csv"]
    data = changed(["network", "notes"], notes, FIRST)
    first, second = load_workspace(data, "sample").problem.network.notes
    assert first == "ignored the weights; pass weighted=True to use them"
    assert (first.remedies, second) == ((Remedy("weighted", True),), notes[1])


def test_a_caveat_stays_one_when_it_is_joined_pickled_and_saved():
    caveat = Message("nodes.csv: ", Caveat("took a plane; ", Remedy("coordinates", "degrees")))
    notes = pickle.loads(pickle.dumps((caveat, Caveat("no remedy"), Message("plain"))))
    saved = load_workspace(SAMPLE.read_bytes(), "sample")
    problem = replace(saved.problem, network=replace(saved.problem.network, notes=notes))
    again = load_workspace(dump_workspace(replace(saved, problem=problem)), "again")
    found = again.problem.network.notes
    assert [isinstance(note, Caveat) for note in found] == [True, True, False]
    assert (found, found[0].parts) == (notes, caveat.parts)


def test_a_run_of_version_1_that_ran_out_of_links_is_not_taken_for_stopped():
    data = changed(["runs", 1, "notes"], ["added only 1 of 2 links: none is left"], FIRST)
    assert not load_workspace(data, "sample").plans[1].stopped


def test_version_2_opens_whole():
    saved = load_workspace(SAMPLE.read_bytes(), "sample")
    problem, network, (proved, stopped) = saved.problem, saved.problem.network, saved.plans
    assert (network.coordinates, network.placed) == ("degrees", 4)
    assert network.positions[0].tolist() == [4.0, 52.0]
    assert network.node_attributes == {"people": [10, 20, None, 40, 50]}
    assert network.link_attributes == {"line": ["red", "red", "blue", None]}
    assert network.graph_attributes == {"year": 2020}
    assert network.ignored_weights.tolist() == [2, 1, 1, 0.5]
    assert network.notes[0].remedies == (Remedy("weighted", True), Remedy("columns"))
    assert problem.settings == Settings(budget=30, max_hops=4, seed=7)
    assert problem.lists.candidates.costs.tolist() == [5, 20, 8]
    assert saved.edits == Edits((KeptLink(1, 0, 2),), (Link(1, 3),))
    assert saved.files == {"candidates": "offers.csv"}
    assert saved.viewing == {"estimates": "previous", "as_map": True}
    assert (proved.optimal, proved.stopped, proved.cost) == (False, False, 25)  # until rechecked
    assert (stopped.optimal, stopped.stopped) == (False, True)
    assert (proved.steps[0].target_label, round(proved.steps[0].length)) == ("Cy", 18)


def test_version_3_opens_whole_with_its_proof_and_ceiling_and_is_saved_as_it_was():
    saved = load_workspace(THIRD.read_bytes(), "sample")
    problem, plans = saved.problem, {plan.strategy: plan for plan in saved.plans}
    assert (problem.network.inverted, problem.network.coordinates) == (True, "degrees")
    assert problem.settings == Settings(budget=90, new_weight="typical", reinforce=True, seed=7)
    assert saved.edits == Edits((KeptLink(2, 0, 2),), (Link(0, 4),))
    assert problem.kept == {2: Link(0, 2, 0.375)}
    assert np.isnan(problem.lists.candidates.weights).tolist() == [True] * 6
    assert problem.lists.candidates.costs.tolist() == [20, 30, 10, 40, 5, 35]
    assert [len(notes) for notes in saved.list_notes.values()] == [1, 0]
    assert (plans["optimal"].optimal, plans["fiedler"].kept) == (True, [("1", "3")])
    assert any(step.reinforces for step in plans["optimal"].steps)
    assert saved.ceiling.mu >= plans["optimal"].mu >= plans["fiedler"].mu
    again = json.loads(dump_workspace(saved))
    assert again["runs"] == json.loads(THIRD.read_bytes())["runs"]


def test_every_setting_is_saved():
    saved = load_workspace(SAMPLE.read_bytes(), "sample")
    settings = Settings(**{name: 11 + n for n, name in enumerate(SETTINGS)} | {"reinforce": True})
    saved = replace(saved, problem=replace(saved.problem, settings=settings))
    assert load_workspace(dump_workspace(saved), "again").problem.settings == settings


def test_link_attributes_follow_their_links_in_any_order():
    network = json.loads(SAMPLE.read_bytes())["network"]
    for column in network["links"], network["ignored_weights"], network["link_attributes"]["line"]:
        column.reverse()
    back = load_workspace(changed(["network"], network), "sample").problem.network
    assert next(iter(back.links)) == Link(0, 1)
    assert (back.link_attributes["line"][0], back.ignored_weights[0]) == ("red", 2)


def test_an_old_workspace_that_is_saved_again_loses_nothing():
    again = dump_workspace(load_workspace(SAMPLE.read_bytes(), "sample"))
    again, sample = json.loads(again), json.loads(SAMPLE.read_bytes())
    assert again["edits"]["kept"] == [[1, *sample["settings"].pop("given")[0][:2]]]
    assert again["constraints"]["candidate_notes"] == sample["constraints"].pop("notes")
    for part in ("network", "settings", "constraints", "files", "view"):
        assert {name: again[part][name] for name in sample[part]} == sample[part]
    assert [run["steps"] for run in again["runs"]] == [run["steps"] for run in sample["runs"]]


def test_a_directed_run_on_a_callers_own_nodes():
    network = as_network(nx.cycle_graph([1, "1", (2, 3), 4], nx.DiGraph))
    odd = {"odd": [np.float32(2), np.nan, (1, "a"), date(2020, 1, 2)]}
    plan = plan_for(replace(network, node_attributes=odd), k=2)
    problem = Problem(plan.network, np.int64(2))
    saved = SavedWorkspace(problem, np.zeros((4, 2)), "random", (), 2, False, (plan,))
    (back,) = load_workspace(dump_workspace(saved), "saved").plans
    assert back.network.nodes == ("1", "1 (2)", "(2, 3)", "4")
    assert (back.network.adjacency != plan.network.adjacency).nnz == 0
    assert back.network.node_attributes == {"odd": [2, None, [1, "a"], "2020-01-02"]}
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
        (["version"], 4, "newer fiedlerlab, in format version 4.*Upgrade"),
        (["format"], "other", "not a saved workspace"),
        (["network", "nodes", 1], "1", "different names"),
        (["network", "links", 0, 1], 5, r"network.links\[0\] must join nodes from 0 to 4"),
        (["network", "links", 0], [2, 1, 1], "repeats"),
        (["network", "links", 0, 2], -1, r"links\[0\]\[2\] must be greater than 0, not -1"),
        (["network", "links", 0, 2], 2, "weight 1"),
        (["network", "coordinates", 0], [4, 520], "longitudes and latitudes"),
        (["network", "coordinate_kind"], "sphere", "'degrees' or 'plane', not \"sphere\""),
        (["network", "node_attributes", "people"], [1], "people must be a list of 5"),
        (["constraints", "costs", 0], -1, "greater than or equal to 0"),
        (["network", "labels"], ["a"], "a list of 5"),
        (["settings", "k"], 1, "at most k"),
        (["settings", "seed"], True, "whole number"),
        (["settings", "given", 0], [1, 0, 1], "that the network lacks"),
        (["runs", 0, "steps", 1, "link"], [2, 0, 1], "different links"),
        (["runs", 0, "steps", 0, "mu"], float("nan"), "a finite number, not NaN"),
        (["view"], {}, "view.step is missing"),
    ],
)
def test_damage_is_named(path, value, words):
    with pytest.raises(InputError, match=words):
        load_workspace(changed(path, value), "saved.json")


@pytest.mark.parametrize("sample", [FIRST, SAMPLE, THIRD], ids=["1", "2", "3"])
def test_every_field_is_checked(sample):
    free = {"node_attributes", "link_attributes", "graph_attributes", "value", "choices"}
    for path in paths_in(json.loads(sample.read_bytes())):
        for junk in ([[{}]], "\ud800", -(10**400)) * free.isdisjoint(path):
            with pytest.raises(InputError):
                load_workspace(changed(path, junk, sample), "saved.json")


def test_a_file_cut_short_is_refused():
    with pytest.raises(InputError, match="cut short"):
        load_workspace(SAMPLE.read_bytes()[:-9], "saved.json")
