"""Constraints, weights and disconnected starts, through every strategy."""

from collections import Counter

import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.strategies import STRATEGIES

every_strategy = pytest.mark.parametrize(
    ("name", "directed"),
    [
        (name, kind == "directed")
        for name, strategy in STRATEGIES.items()
        for kind in ("undirected", "directed")
        if strategy.kind in (kind, "both")
    ],
)


def key(link, directed):
    return tuple(link[:2]) if directed else frozenset(link[:2])


@every_strategy
@pytest.mark.parametrize("listed", [False, True])
def test_constraints_hold_together(name, directed, listed):
    graph, random = oracles.random_graph(3, 14, directed, weighted=True), np.random.default_rng(0)
    a = oracles.adjacency(graph, weighted=True)
    absent = oracles.absent(a, directed)
    candidates = [
        (*link, random.uniform(0.5, 2) if listed else 1.0) for link in absent[:: 1 + listed]
    ]
    settings = {"weighted": True, "candidates": candidates if listed else None, "effort": 0.05}
    forbid = fl.add_links(graph, 4, name, **settings).links

    plan = fl.add_links(graph, 7, name, forbid=forbid, max_new_per_node=2, **settings)
    weights = {key(link, directed): link[2] for link in candidates}
    links = [(step.source, step.target, step.weight) for step in plan.steps]
    assert len({key(link, directed) for link in links}) == 7
    assert all(weights[key(link, directed)] == link[2] for link in links)
    assert not {key(link, directed) for link in links} & {key(link, directed) for link in forbid}
    assert max(Counter(node for link in plan.links for node in link).values()) <= 2
    assert plan.mu == pytest.approx(oracles.mu(oracles.added(a, links, directed)))


@every_strategy
def test_running_out_keeps_the_result_and_says_so(name, directed):
    graph = nx.cycle_graph(7, nx.DiGraph if directed else nx.Graph)
    plan = fl.add_links(graph, 5, name, candidates=[(0, 3), (1, 5)])
    assert {key(link, directed) for link in plan.links} == {
        key(link, directed) for link in [(0, 3), (1, 5)]
    }
    assert plan.notes[-1] == "added only 2 of 5 links: no allowed link is left"
    assert 2 <= len(fl.add_links(graph, 5, name, max_new_per_node=1, effort=0.05).steps) <= 3
    assert fl.add_links(graph, 5, name, candidates=[]).steps == ()


@every_strategy
def test_lone_nodes_are_a_valid_start(name, directed):
    graph = nx.empty_graph(6, nx.DiGraph if directed else nx.Graph)
    plan = fl.add_links(graph, 5, name, component="all", effort=0.05)
    assert [plan.initial_mu] + [step.mu for step in plan.steps[:4]] == [0] * 5
    assert plan.mu == pytest.approx(
        oracles.mu(oracles.added(np.zeros((6, 6)), plan.links, directed)), abs=1e-9
    )
    if STRATEGIES[name].joins_parts_first:
        assert plan.mu > 0


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("directed", [False, True])
def test_exact_is_exact_with_weights_and_two_parts(seed, directed):
    parts = (oracles.random_graph(seed + n, n, directed, 0.4, weighted=True) for n in (5, 6))
    graph, random = nx.disjoint_union(*parts), np.random.default_rng(seed)
    a = oracles.adjacency(graph, weighted=True)
    candidates = [(*link, random.uniform(0.2, 3)) for link in oracles.absent(a, directed)]
    plan = fl.add_links(graph, 4, "exact", weighted=True, component="all", candidates=candidates)
    for step in plan.steps:
        left = [link for link in candidates if not a[link[:2]]]
        assert step.mu == pytest.approx(
            max(oracles.mu(oracles.added(a, [link], directed)) for link in left)
        )
        a = oracles.added(a, [(step.source, step.target, step.weight)], directed)


def test_one_link_between_two_triangles():
    graph = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))
    assert fl.connectivity(graph, component="all") == 0
    assert fl.add_links(graph, 1, component="all").mu == pytest.approx(0.438447)


def test_a_directed_spanning_tree_works_as_it_is():
    assert fl.connectivity(nx.path_graph(50, nx.DiGraph), component="all") == 1


def test_a_root_is_joined_through_a_node_that_hears_both_roots():
    graph = nx.DiGraph([(0, 2), (1, 2), (0, 3)])
    plan = fl.add_links(
        graph, 1, "lower-bound", component="all", candidates=[(3, 0), (2, 0), (3, 2)]
    )
    assert plan.links == [(2, 0)]
    assert plan.mu > 0


def test_unknown_names_are_reported():
    plan = fl.add_links(nx.path_graph("abcd"), 1, candidates=[("a", "d"), ("a", "zed")])
    assert plan.notes == ("skipped 1 candidate link: 'zed' is not in the network",)
    with pytest.raises(fl.InputError, match="'zed' is not in the network"):
        fl.add_links(nx.path_graph("abcd"), 1, candidates=[("a", "zed")])
    assert "'zed'" in fl.add_links(nx.path_graph("abcd"), 1, forbid=[("a", "zed")]).notes[0]


@pytest.mark.parametrize("entry", [(0, 2, -1), (0, 2, "heavy"), (0, 2, 0), (0,), "02", 5])
def test_a_bad_candidate_is_refused(entry):
    with pytest.raises(fl.InputError, match="The candidate link"):
        fl.add_links(nx.path_graph(4), 1, candidates=[entry])


@pytest.mark.parametrize("weight", [10**400, "1,234", "strong", [2], 0])
def test_a_candidate_whose_weight_is_no_positive_number_is_refused(weight):
    with pytest.raises(fl.InputError, match="needs a positive number"):
        fl.add_links([(0, 1), (1, 2)], 1, candidates=[(0, 2, weight)])
