"""`exchange` on networks that are its whole working set."""

import itertools
import json

import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.support.monitor import Monitor, Stopped, checkpoint, watched_by


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.slow
def test_finds_the_optimum_of_a_small_network(seed, directed):
    graph = oracles.random_graph(seed, 6 if directed else 8, directed, density=0.3)
    a = oracles.adjacency(graph)
    k = 2 if directed else 3
    optimum = oracles.best_mu(a, oracles.absent(a, directed), k, directed)
    assert fl.add_links(graph, k, "exchange").mu == pytest.approx(optimum, rel=1e-4)


def test_finds_the_best_pair_on_a_ring_where_no_single_link_gains():
    assert fl.add_links(nx.cycle_graph(6), 2, "exchange").mu == pytest.approx(1.585786)


@pytest.mark.parametrize("seed", range(2))
def test_builds_the_best_tree_from_lone_nodes(seed):
    random, a = np.random.default_rng(seed), np.zeros((6, 6))
    candidates = [(i, j, random.uniform(1, 30)) for i, j in oracles.absent(a, False)]
    plan = fl.add_links(a, 5, "exchange", weighted=True, component="all", candidates=candidates)
    assert plan.mu == pytest.approx(oracles.best_mu(a, candidates, 5))


def test_reaches_a_proven_optimum(data):
    instance = json.loads((data / "optima/trees.json").read_text())[0]
    nodes = nx.empty_graph(range(1, instance["nodes"] + 1))
    plan = fl.add_links(
        nodes, instance["k"], "exchange", component="all", candidates=instance["candidates"]
    )
    assert plan.mu == pytest.approx(instance["optimum"])


def test_beats_the_greedy_strategies_on_karate():
    karate = nx.karate_club_graph()
    greedy = max(fl.add_links(karate, 10, name).mu for name in ("exact", "fiedler", "smooth"))
    assert fl.add_links(karate, 10, "exchange", effort=0.2).mu > 1.03 * greedy


def matchings(nodes):
    """Every way to pair up ``nodes``."""
    if not nodes:
        yield []
    for partner in nodes[1:]:
        rest = [node for node in nodes[1:] if node != partner]
        yield from ([(nodes[0], partner), *others] for others in matchings(rest))


def absent_matchings(a):
    return [links for links in matchings(range(len(a))) if not any(a[link] for link in links)]


@pytest.mark.parametrize("graph", [nx.path_graph(10), nx.cycle_graph(10), nx.petersen_graph()])
def test_finds_the_best_matching_when_every_node_takes_one_link(graph):
    a = oracles.adjacency(graph)
    optimum = max(oracles.mu(oracles.added(a, links, False)) for links in absent_matchings(a))
    plan = fl.add_links(graph, 5, "exchange", max_new_per_node=1, effort=0.4)
    assert plan.mu == pytest.approx(optimum)


def test_gets_past_a_sixfold_mu_when_every_node_takes_one_link():
    rooks = nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))
    plan = fl.add_links(rooks, 8, "exchange", max_new_per_node=1, effort=0.3)
    assert plan.initial_mu == pytest.approx(4)
    assert plan.mu == pytest.approx(7 - 5**0.5)


@pytest.mark.parametrize("seed", range(4))
def test_changes_a_whole_matching_where_the_candidates_allow_no_crossing(seed):
    # The candidates form a ring, so its two matchings are the only sets of five links.
    random = np.random.default_rng(seed)
    a = oracles.adjacency(nx.relabel_nodes(nx.path_graph(10), lambda node: 3 * node % 10))
    ring = [(node, (node + 1) % 10, random.uniform(0.5, 2)) for node in range(10)]
    plan = fl.add_links(a, 5, "exchange", candidates=ring, max_new_per_node=1)
    assert plan.mu == pytest.approx(oracles.best_mu(a, ring, 5, max_new=1))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_finds_the_best_directed_matching_when_every_node_takes_one_link(seed):
    a = oracles.adjacency(oracles.random_graph(seed, 8, True, density=0.25))
    sets = (
        links
        for pairs in matchings(range(8))
        for links in itertools.product(*([pair, pair[::-1]] for pair in pairs))
        if not any(a[link] for link in links)
    )
    optimum = max(oracles.mu(oracles.added(a, links, True)) for links in sets)
    plan = fl.add_links(a, 4, "exchange", directed=True, max_new_per_node=1)
    assert plan.mu >= 0.99 * optimum


@pytest.mark.parametrize("seed", range(4))
def test_finds_a_best_matching_that_spends_the_budget_exactly(seed):
    random, a = np.random.default_rng(seed), oracles.adjacency(nx.path_graph(8))
    costs = {ends: random.uniform(1, 2) for ends in oracles.absent(a, False)}
    cheapest = sorted(absent_matchings(a), key=lambda links: sum(map(costs.get, links)))[:12]
    best = max(cheapest, key=lambda links: oracles.mu(oracles.added(a, links, False)))
    limits = {"budget": sum(map(costs.get, best)), "max_new_per_node": 1}
    listed = {ends: {"cost": cost} for ends, cost in costs.items()}
    plan = fl.add_links(a, 4, "exchange", candidates=listed, effort=0.4, **limits)
    assert plan.cost <= limits["budget"] * (1 + 1e-9)
    assert plan.mu >= oracles.mu(oracles.added(a, best, False)) - 1e-9


@pytest.mark.parametrize("directed", [False, True])
def test_a_stop_keeps_the_best_set_and_later_work_can_be_stopped_again(directed):
    graph, monitor = oracles.random_graph(1, 25, directed), Monitor()
    monitor.on_progress = lambda _, fraction: fraction and monitor.stop.set()
    run = GreedyLoop(Problem(as_network(graph), 5, settings=Settings(effort=1e6)), "exchange")
    with watched_by(monitor):
        assert len(list(run)) == 5
        with pytest.raises(Stopped):
            checkpoint()
    assert run.plan().stopped
    assert run.plan().mu >= fl.add_links(graph, 5, "smooth").mu - 1e-9
