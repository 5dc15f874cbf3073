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
from fiedlerlab.core.strategies import STRATEGIES
from fiedlerlab.core.support.monitor import Monitor, Stopped, watched_by

UNDIRECTED = [name for name, strategy in STRATEGIES.items() if strategy.kind != "directed"]
DIRECTED = [name for name, strategy in STRATEGIES.items() if strategy.kind != "undirected"]


def given(graph, links, **settings):
    network = as_network(graph)
    links = tuple(Link(*map(network.nodes.index, link)) for link in links)
    run = GreedyLoop(
        Problem(network, len(links), given=links, settings=Settings(**settings)), "random"
    )
    return run, [move.step for move in run]


def test_estimates_on_karate_to_six_decimals():
    run, steps = given(fl.read_network("example:karate"), [("17", "27"), ("17", "30"), ("7", "15")])
    assert (round(run.start.epsilon, 7), round(run.start.theta, 7)) == (0.0582353, 0.0598688)
    assert [[round(v, 6) for v in (s.mu, s.one_term, s.two_term)] for s in steps] == [
        [0.620355, 0.840473, 0.795937],
        [0.684348, 1.189063, 1.059673],
        [0.752914, 1.425724, 1.267996],
    ]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("directed", [False, True])
def test_estimates_follow_the_printed_formulas(seed, directed):
    graph = oracles.random_graph(seed, 15, directed, 0.25, weighted=True)

    def estimates(before, after):
        q, change = oracles.laplacian(before), oracles.laplacian(after - before)
        values, right = np.linalg.eig(q)
        second = np.argsort(values.real)[1]
        first_order = (np.linalg.inv(right)[second] @ change @ right[:, second]).real
        (top, z), both = oracles.principal_of_h(before), change + change.T
        impact = z @ both @ z / 2 - oracles.epsilon(before) / (4 * top) * z @ both @ both @ z
        return values[second].real + first_order, values[second].real + impact

    original = a = oracles.adjacency(graph, weighted=True)
    for step in fl.add_links(graph, 5, "random", weighted=True).steps:
        previous, a = a, oracles.added(a, [(step.source, step.target)], directed)
        assert (step.one_term, step.two_term) == pytest.approx(estimates(original, a))
        assert (step.one_term_previous, step.two_term_previous) == pytest.approx(
            estimates(previous, a)
        )


@pytest.mark.parametrize("name", UNDIRECTED)
@pytest.mark.parametrize("seed", range(3))
def test_undirected_mu_never_falls_nor_passes_the_one_term_estimate(name, seed):
    graph = oracles.random_graph(seed, 14) if seed else nx.cycle_graph(12)
    plan = fl.add_links(graph, 8, name, effort=0.02)
    before = plan.initial_mu
    for step in plan.steps:
        assert before - 1e-12 <= step.mu <= min(step.one_term, step.one_term_previous) + 1e-12
        before = step.mu
    assert plan.mu == pytest.approx(
        oracles.mu(oracles.added(oracles.adjacency(graph), plan.links, False))
    )


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("name", ["exact", "fiedler", "smooth", "lower-bound"])
def test_mu_does_not_depend_on_node_order(seed, name):
    graph = oracles.random_graph(seed, 14, name == "lower-bound", weighted=True)
    a, order = oracles.adjacency(graph, weighted=True), np.random.default_rng(seed).permutation(14)
    first, second = (fl.add_links(m, 3, name, weighted=True) for m in (a, a[np.ix_(order, order)]))
    assert (first.initial_mu, first.mu) == pytest.approx((second.initial_mu, second.mu))


def test_a_harmful_link_is_reported_as_it_is():
    run, (step,) = given(fl.read_network("example:harmful-link"), [("3", "0")])
    assert (run.start.mu, step.mu) == pytest.approx((1, 0.675282), abs=1e-6)


def test_zero_gain_does_not_end_a_run():
    first, _, third = fl.add_links(nx.cycle_graph(6), 3, "exact").steps
    assert first.mu == pytest.approx(1)
    assert third.mu > 1.5


@pytest.mark.parametrize(
    ("name", "directed"), [(n, False) for n in UNDIRECTED] + [(n, True) for n in DIRECTED]
)
def test_a_budget_above_the_absent_links_completes_the_network(name, directed):
    plan = fl.add_links(nx.cycle_graph(5, nx.DiGraph if directed else nx.Graph), 99, name)
    assert (len(plan.steps), plan.mu) == (15 if directed else 5, pytest.approx(5))
    assert "the network is complete" in plan.notes[-1]

    for size in (2, 4):
        plan = fl.add_links(nx.complete_graph(size, nx.DiGraph if directed else nx.Graph), 2, name)
        assert (plan.steps, plan.mu) == ((), pytest.approx(size))


def test_the_sign_of_z_is_steady():
    run = GreedyLoop(Problem(fl.read_network("example:karate"), 12), "fiedler")
    vectors = [run.start.z, *(move.z for move in run)]
    assert all(vectors[step] @ vectors[step + 1] >= 0 for step in range(12))


@pytest.mark.parametrize("name", [name for name, each in STRATEGIES.items() if not each.search])
def test_a_resumed_run_goes_on_as_it_would_have(name):
    network = as_network(oracles.random_graph(2, 16, STRATEGIES[name].kind == "directed"))
    links = [move.link for move in GreedyLoop(Problem(network, 8), name)]
    assert [
        move.link for move in GreedyLoop(Problem(network, 8, given=tuple(links[:5])), name)
    ] == links


def test_a_stop_keeps_the_steps_so_far():
    run, monitor = GreedyLoop(Problem(as_network(nx.path_graph(30)), 10), "fiedler"), Monitor()
    with watched_by(monitor):
        moves = iter(run)
        next(moves)
        monitor.stop.set()
        with pytest.raises(Stopped):
            next(moves)
    assert run.plan().links == [(0, 29)]


def test_epsilon_changes_the_two_term_estimate_alone():
    _, (step,) = given(nx.path_graph(3), [(0, 2)], epsilon=0.1)
    assert (step.mu, step.one_term, step.two_term) == pytest.approx((3, 3, 3 - 4 * 0.1 / 0.9))


def test_too_large_an_epsilon_is_noted_then_refused():
    assert "below 1/d_max = 0.5" in fl.add_links(nx.path_graph(3), 1, epsilon=0.6).notes[0]
    with pytest.raises(fl.InputError, match="below 1/d_max"):
        fl.add_links(nx.path_graph(3), 1, epsilon=2)


@pytest.mark.parametrize(
    "setting",
    [
        {"k": -1},
        {"k": 1.5},
        {"seed": -1},
        {"batch": 0},
        {"effort": 0},
        {"epsilon": float("nan")},
        {"max_new_per_node": 0},
    ],
)
def test_a_bad_setting_is_refused_with_its_value(setting):
    (value,) = setting.values()
    with pytest.raises(fl.InputError, match=f"is {value}; it must be"):
        fl.add_links(nx.path_graph(4), **{"k": 1, **setting})


def test_the_callers_nodes_come_back_and_the_graph_is_untouched():
    graph = nx.grid_2d_graph(2, 5)
    links = list(graph.edges)
    plan = fl.add_links(graph, 2)
    assert all(node in graph for link in plan.links for node in link)
    assert (plan.strategy, list(graph.edges)) == ("smooth", links)
