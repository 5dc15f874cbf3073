"""Work that is carried from step to step, against dense solves and closed forms."""

from dataclasses import replace

import networkx as nx
import numpy as np
import oracles
import pytest
from scipy.linalg import eigh, eigvalsh

import fiedlerlab as fl
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.spectra.state import State
from fiedlerlab.core.spectra.undirected.davidson import LOOSE, Eigenpairs
from fiedlerlab.core.spectra.undirected.elimination import Elimination
from fiedlerlab.core.spectra.undirected.modes import ModeSolver
from fiedlerlab.core.spectra.undirected.spectrum import MOST_CARRIED
from fiedlerlab.core.strategies import STRATEGIES
from fiedlerlab.core.strategies.base import Turn


def grid(rows, columns, decades=0):
    """A grid whose weights spread over so many ``decades``."""
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(rows, columns))
    weights = 10 ** np.random.default_rng(0).uniform(0, decades, graph.size())
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    return as_network(graph, weighted=bool(decades))


def dense_values(network, count=1):
    return eigvalsh(oracles.laplacian(network.adjacency.toarray()), subset_by_index=[1, count])


@pytest.mark.parametrize("decades", [0, 6])
@pytest.mark.parametrize("ground", [1e-3, -5e-4], ids=["grounded", "shifted towards mu"])
def test_exact_elimination_solves_the_system(decades, ground):
    network = grid(100, 100, decades)
    pushes = np.random.default_rng(0).standard_normal((network.node_count, 3))
    solved = Elimination(network.adjacency, np.full(len(pushes), ground), True).solve(pushes)
    assert network.laplacian @ solved + ground * solved == pytest.approx(pushes, abs=1e-7)


def test_closing_a_long_path_gives_the_ring():
    size = 20_000
    plan = fl.add_links(nx.path_graph(size), 1, "fiedler")
    assert plan.links == [(0, size - 1)]
    assert plan.initial_mu == pytest.approx(4 * np.sin(np.pi / (2 * size)) ** 2, rel=1e-9, abs=0)
    assert plan.mu == pytest.approx(4 * np.sin(np.pi / size) ** 2, rel=1e-9, abs=0)


@pytest.mark.parametrize("decades", [0, 6])
def test_links_of_any_strength_and_second_links_through_a_new_factor(decades):
    state, random = State(grid(15, 20, decades)), np.random.default_rng(1)
    for step in range(MOST_CARRIED + 4):
        ends = (step, step + 20) if step % 4 == 0 else random.choice(300, 2, replace=False)
        state = state.with_link(Link(*map(int, ends), 10 ** random.uniform(-5, 5)))
        if step % 5 != 3:  # some solves then have two links to catch up on
            assert state.mu == pytest.approx(dense_values(state.network)[0], rel=1e-8)


def test_branches_from_one_state_do_not_disturb_each_other():
    trunk = State(grid(21, 22)).with_link(Link(0, 461))
    before = trunk.undirected.slow_modes.vectors.copy()
    for link in (Link(21, 440), Link(5, 300, 40.0), Link(0, 461, 0.01)):
        branch = trunk.with_link(link)
        expected = dense_values(branch.network, 12)
        assert branch.mu == pytest.approx(expected[0], rel=1e-10)
        assert branch.undirected.slow_modes.values == pytest.approx(expected, rel=0.01)
    assert (trunk.undirected.slow_modes.vectors == before).all()


def star_with_long_arms(arms):
    graph = nx.star_graph(500)
    graph.add_edges_from((leaf, 500 + leaf) for leaf in range(1, arms + 1))
    return graph


@pytest.mark.parametrize(
    ("graph", "copies"),
    [(nx.hypercube_graph(9), 9), (star_with_long_arms(7), 6), (nx.grid_graph([7, 7, 7]), 3)],
    ids=["cube", "star", "lattice"],
)
def test_each_link_takes_one_copy_of_a_repeated_mu(graph, copies):
    state = State(as_network(graph))
    for left in range(copies, 0, -1):
        assert state.multiplicity == left
        state = state.with_link(Link(int(state.z.argmin()), int(state.z.argmax())))
    assert state.mu == pytest.approx(dense_values(state.network)[0], rel=1e-10)


@pytest.mark.parametrize("arms", [[8] + [3] * 6, [14, 10, 7, 5, 4, 3, 3, 2, 2]])
def test_a_mode_that_no_link_touches_becomes_mu_in_its_turn(arms):
    graph, tips = nx.random_regular_graph(8, 270, seed=0), []
    for length in arms:
        nx.add_path(graph, [0, *range(len(graph), len(graph) + length)])
        tips.append(len(graph) - 1)
    state = State(as_network(graph))
    for end, tip in enumerate(tips, start=200):
        assert state.mu == pytest.approx(dense_values(state.network)[0], rel=1e-10)
        state = state.with_link(Link(tip, end, 5.0))


def test_fiedler_breaks_ties_by_the_order_of_the_nodes():
    graph = nx.balanced_tree(2, 8)
    a = oracles.adjacency(graph)
    for link in fl.add_links(graph, 8, "fiedler").links:
        z = oracles.eigenspace(a)
        scores = ((z[:, None] - z) ** 2).sum(axis=2) * (a == 0)
        assert link == tuple(np.argwhere(scores >= scores.max() * (1 - 1e-9))[0])
        a = oracles.added(a, [link], False)


@pytest.mark.parametrize("limits", [{}, {"max_new_per_node": 1}])
def test_fiedler_takes_the_same_links_as_from_a_list_of_the_outer_pairs(limits):
    network = as_network(nx.random_labeled_tree(2500, seed=0))
    turn = Turn.first(Problem(network, 4, settings=Settings(**limits)))
    for link in fl.add_links(network, 4, "fiedler", **limits).added_links:
        z = turn.state.z
        pairs = turn.pool.between(np.sort(np.argsort(z)[np.r_[:200, -200:0]]))
        scores = (z[pairs.sources] - z[pairs.targets]) ** 2
        assert link == pairs.at(np.argmax(scores >= scores.max() * (1 - 1e-9)))
        turn = turn.after(link)


@pytest.mark.parametrize("strategy", ["smooth", "fiedler"])
def test_a_resumed_or_replayed_run_takes_the_same_links(strategy):
    # By symmetry many links tie, so any difference in the modes would show.
    problem = Problem(grid(21, 21), MOST_CARRIED + 5)
    links = [each.link for each in GreedyLoop(problem, strategy)]
    assert [each.link for each in GreedyLoop(problem, strategy, links[:7])] == links
    for done in (1, 2, 9, MOST_CARRIED + 3):
        replayed = Turn.first(problem).after(*links[:done])
        replayed.state.lowest(20)
        assert STRATEGIES[strategy].picker()(replayed) == links[done]


def test_a_start_near_other_modes_still_finds_mu():
    network = grid(20, 23)
    laplacian, solver = network.dense_laplacian(), ModeSolver(network)
    vectors = np.linalg.eigh(laplacian)[1].T
    start = vectors[2:10] + 1e-3 * np.random.default_rng(0).standard_normal((8, 460))
    start = solver.parts.centred(start)
    values, mixes = eigh(start @ laplacian @ start.T, start @ start.T)
    earlier = replace(solver.solve((), 2, LOOSE, None), pairs=Eigenpairs(values, mixes.T @ start))
    mu = solver.solve((), 2, LOOSE, earlier).pairs.values[0]
    assert mu == pytest.approx(2 - 2 * np.cos(np.pi / 23))


def test_a_finished_solve_can_be_made_finer():
    state = State(grid(20, 23))
    assert state.mu == pytest.approx(2 - 2 * np.cos(np.pi / 23))
    assert state.lowest(2) == pytest.approx(dense_values(state.network, 2), rel=1e-6)
