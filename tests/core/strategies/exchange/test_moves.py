"""The working set and the moves on it, against dense solves of the whole network."""

import networkx as nx
import numpy as np
import oracles
import pytest

from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link, Links
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.spectra.state import State
from fiedlerlab.core.strategies.base import Turn
from fiedlerlab.core.strategies.exchange import working_set
from fiedlerlab.core.strategies.exchange.offers import Offers
from fiedlerlab.core.strategies.exchange.swap_energy import SwapEnergy
from fiedlerlab.core.strategies.exchange.tabu import TabuWalk, Tactics
from fiedlerlab.core.strategies.exchange.working_set import WorkingSet


def shifted(a, links, shift):
    """Q − sI, with the ones vector lifted out of the way. A link beside another adds to it."""
    added = sum(oracles.added(0 * a, [link], False) for link in links)
    return oracles.laplacian(a + added) + 100 / len(a) - shift * np.eye(len(a))


def energy(a, links, shift):
    values = np.linalg.eigvalsh(shifted(a, links, shift))
    return (1 / values).sum() if values[0] > 0 else np.inf


def whole(a, links, shift):
    inverse = np.linalg.inv(shifted(a, links, shift))
    return SwapEnergy(inverse, inverse @ inverse, inverse.trace())


def projected(a, links, nodes, shift):
    """The working set of ``a`` at ``nodes``, from rough modes of ``a`` with ``links``."""
    modes = np.linalg.eigh(shifted(a, links, 0.0))[1][:, :6]
    modes = modes + 1e-4 * np.random.default_rng(0).standard_normal(modes.shape)
    modes = np.linalg.qr(modes - modes.mean(axis=0))[0].T
    network = as_network(a, weighted=True, component="all").with_links(links)
    return WorkingSet.projected(network, Links.of(links), nodes, modes, shift)


def test_swaps_predict_the_energy_and_which_of_them_drop_mu_to_the_shift():
    a, random = oracles.adjacency(nx.path_graph(9)), np.random.default_rng(0)
    chosen = [Link(0, 8, 1.5), Link(2, 6, 0.7), Link(0, 0, 0.0)]
    offers = [Link(*ends, random.uniform(0.5, 2)) for ends in oracles.absent(a, False)]
    shift = 0.8 * oracles.mu(oracles.added(a, chosen, False))

    def after(place, link):
        return energy(a, [*chosen[:place], link, *chosen[place + 1 :]], shift)

    swaps = whole(a, chosen, shift)
    for _ in range(6):
        expected = np.array([[after(place, link) for link in offers] for place in range(3)])
        changes = swaps.changes(Links.of(chosen), Links.of(offers))
        assert swaps.energy + changes == pytest.approx(expected, rel=1e-6)
        pivots = [
            [after(place, Link(chosen[place].source, node, 2.0)) for node in range(9)]
            for place in range(3)
        ]
        changes = swaps.pivot_changes(Links.of(chosen), np.full((3, 9), 2.0))
        assert swaps.energy + changes == pytest.approx(np.array(pivots), rel=1e-6)
        place, offer = random.choice(np.argwhere(expected < 2 * swaps.energy))
        swaps.swap(Links.of([chosen[place], offers[offer]]))
        chosen[place] = offers[offer]


def test_crossings_predict_the_energy_and_which_of_them_drop_mu_to_the_shift():
    a, random = oracles.adjacency(nx.path_graph(12)), np.random.default_rng(1)
    chosen = [Link(node, node + 6, random.uniform(0.5, 2)) for node in range(6)]
    shift = 0.8 * oracles.mu(oracles.added(a, chosen, False))
    leaving = [(first, second) for first in chosen for second in chosen if first != second]
    entering = [
        (Link(one.source, other[one < other], 0.8), Link(one.target, other[one > other], 1.7))
        for one, other in leaving
    ]
    expected = [
        energy(a, [*set(chosen) - set(old), *new], shift)
        for old, new in zip(leaving, entering, strict=True)
    ]
    assert 0 < np.isinf(expected).sum() < len(expected)

    def in_columns(pairs):
        sources, targets, weights = np.array(pairs).T
        return Links(sources.astype(int), targets.astype(int), weights)

    moves = whole(a, chosen, shift)
    changes = moves.crossing_changes(in_columns(leaving), in_columns(entering))
    assert moves.energy + changes == pytest.approx(np.array(expected), rel=1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_a_walk_of_crossings_keeps_the_limits_and_the_true_energy(seed):
    a = oracles.adjacency(nx.cycle_graph(12))
    turn = Turn.first(Problem(as_network(a), 6, settings=Settings(max_new_per_node=1)))
    offers, start = Offers(turn.pool, np.arange(12), 6), [Link(i, i + 6) for i in range(6)]
    random, seen = np.random.default_rng(seed), set()
    walk = TabuWalk(offers, offers.numbered(start), whole(a, start, 0.3), Tactics(6, 1), random)
    for _ in range(5):
        assert walk.step()
        seen.add(frozenset(links := offers.named(walk.chosen)))
        assert sorted(end for link in links for end in link[:2]) == list(range(12))
        assert walk.energy == pytest.approx(energy(a, links, 0.3), rel=1e-6)
    assert len(seen) == 5


@pytest.mark.parametrize(
    ("graph", "fills", "tolerance"),
    [
        (oracles.random_graph(0, 150, density=0.04, weighted=True), False, 1e-4),
        (nx.balanced_tree(3, 4), False, 1e-4),  # twins make the responses depend on the modes
        (nx.path_graph(150), False, 1e-4),
        (nx.barabasi_albert_graph(350, 2, seed=0), True, 0.01),
    ],
    ids=["weighted", "twins", "path", "without a factor"],
)
def test_a_projection_follows_the_whole_network_through_swaps(graph, fills, tolerance, monkeypatch):
    monkeypatch.setattr(working_set, "fills_in", lambda _: fills)
    random, a = np.random.default_rng(0), nx.to_numpy_array(graph)
    nodes = np.sort(random.choice(len(a), 25, replace=False))
    offers = [Link(i, j, random.uniform(0.5, 2)) for i in range(25) for j in range(i)]
    chosen = [offers[number] for number in random.choice(len(offers), 4, replace=False)]

    def named(links):
        return [Link(nodes[i], nodes[j], weight) for i, j, weight in links]

    def true_mu(links):
        return np.linalg.eigvalsh(shifted(a, named(links), 0.0))[0]

    shift = 0.9 * true_mu(chosen)
    working = projected(a, named(chosen), nodes, shift)
    assert len(working.matrix) <= 31
    moves = working.energy(Links.of(chosen), shift)
    for _ in range(4):
        exact = whole(a, named(chosen), shift)
        expected = exact.changes(Links.of(named(chosen)), Links.of(named(offers)))
        changes = moves.changes(Links.of(chosen), Links.of(offers))
        moderate = expected < exact.energy / 10
        assert changes[moderate] == pytest.approx(expected[moderate], abs=tolerance * exact.energy)
        assert (changes[np.isinf(expected)] > exact.energy / 10).all()

        place, offer = random.choice(np.argwhere(moderate))
        moves.swap(Links.of([chosen[place], offers[offer]]))
        chosen[place] = offers[offer]
        assert 1 - 1e-6 <= working.mu(Links.of(chosen)) / true_mu(chosen) <= 1.01


def test_a_projection_of_a_disconnected_network_knows_which_links_join_it():
    graph = nx.disjoint_union_all([nx.path_graph(40), nx.cycle_graph(30), nx.empty_graph(1)])
    a, nodes = nx.to_numpy_array(graph), np.array([0, 20, 39, 50, 70])
    network = as_network(a, component="all").with_links(links := [Link(0, 39)])
    modes = State(network).undirected.slow_subspace(6).vectors
    working = WorkingSet.projected(network, Links.of(links), nodes, modes, shift=-0.001)
    assert working.mu(Links.of([Link(0, 2), Link(1, 3)])) == 0
    joined = oracles.mu(oracles.added(a, [(20, 50), (20, 70)], False))
    assert working.mu(Links.of([Link(1, 3), Link(1, 4)])) == pytest.approx(joined, rel=0.02)
