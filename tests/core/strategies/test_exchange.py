import json

import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link, Links
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.strategies.exchange.swap_energy import SwapEnergy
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


def test_swaps_predict_the_energy_and_which_of_them_drop_mu_to_the_shift():
    a, random = oracles.adjacency(nx.path_graph(9)), np.random.default_rng(0)
    chosen = [Link(0, 8, 1.5), Link(2, 6, 0.7), Link(0, 0, 0.0)]
    offers = [Link(*ends, random.uniform(0.5, 2)) for ends in oracles.absent(a, False)]
    shift = 0.8 * oracles.mu(oracles.added(a, chosen, False))

    def shifted(links):
        matrix = oracles.laplacian(a) + sum(
            oracles.laplacian(oracles.added(0 * a, [link], False)) for link in links
        )
        return matrix + 1 - shift * np.eye(9)

    def energy(links):
        values = np.linalg.eigvalsh(shifted(links))
        return (1 / values).sum() if values[0] > 0 else np.inf

    def swapped(place, link):
        return [*chosen[:place], link, *chosen[place + 1 :]]

    inverse = np.linalg.inv(shifted(chosen))
    swaps = SwapEnergy(inverse, inverse @ inverse, inverse.trace())
    for _ in range(6):
        expected = np.array(
            [[energy(swapped(place, link)) for link in offers] for place in range(3)]
        )
        changes = swaps.changes(Links.of(chosen), Links.of(offers))
        assert swaps.energy + changes == pytest.approx(expected, rel=1e-6)
        pivots = [
            [energy(swapped(place, Link(chosen[place].source, node, 2.0))) for node in range(9)]
            for place in range(3)
        ]
        changes = swaps.pivot_changes(Links.of(chosen), np.full((3, 9), 2.0))
        assert swaps.energy + changes == pytest.approx(np.array(pivots), rel=1e-6)
        place, offer = random.choice(np.argwhere(expected < 2 * swaps.energy))
        swaps.swap(Links.of([chosen[place], offers[offer]]))
        chosen = swapped(place, offers[offer])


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
