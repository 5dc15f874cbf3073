import json

import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.strategies.base import Turn
from fiedlerlab.core.strategies.exchange import swap_energy as landscape
from fiedlerlab.core.support.monitor import Monitor, Stopped, checkpoint, watched_by


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("directed", [False, True])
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


@pytest.mark.parametrize("all_swaps", [0, 10**6])
def test_swaps_predict_the_energy_and_keep_mu_above_the_shift(monkeypatch, all_swaps):
    monkeypatch.setattr(landscape, "_ALL_SWAPS", all_swaps)
    graph, chosen = nx.path_graph(16), [Link(0, 15), Link(3, 9), Link(6, 12)]
    a, random = oracles.adjacency(graph), np.random.default_rng(0)
    shift = 0.8 * oracles.mu(oracles.added(a, chosen, False))

    def shifted(links):
        return oracles.laplacian(oracles.added(a, links, False)) + 1 - shift * np.eye(16)

    pool = Turn.first(Problem(as_network(graph), 3)).pool
    terrain = landscape.Landscape(pool, chosen, np.linalg.inv(shifted(chosen)))
    for _ in range(40):
        terrain.shake(2, random)
        before, swap = terrain.energy, terrain.best_swap(np.arange(3))
        terrain.make(swap)
        values = np.linalg.eigvalsh(shifted(terrain.chosen))
        assert values[0] > 0
        assert before + swap.change == pytest.approx((1 / values).sum(), rel=1e-5)


@pytest.mark.parametrize("directed", [False, True])
def test_a_stop_keeps_the_best_set_and_later_work_can_be_stopped_again(directed):
    graph, monitor = oracles.random_graph(1, 25, directed), Monitor()
    monitor.on_progress = lambda _, fraction: fraction and monitor.stop.set()
    run = GreedyLoop(Problem(as_network(graph), 5, settings=Settings(effort=1e6)), "exchange")
    with watched_by(monitor):
        assert len(list(run)) == 5
        with pytest.raises(Stopped):
            checkpoint()
    assert run.plan().mu >= fl.add_links(graph, 5, "smooth").mu - 1e-9
