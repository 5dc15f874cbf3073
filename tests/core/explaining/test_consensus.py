import gc
import weakref

import networkx as nx
import numpy as np
import pytest
from helpers.sample_plans import AWKWARD, dense_laplacian, dense_mu, plan_for, random_graph
from scipy.integrate import solve_ivp
from scipy.linalg import expm, null_space

from fiedlerlab.core.errors import InputError
from fiedlerlab.core.explaining import consensus, diffusion
from fiedlerlab.core.explaining.consensus import simulate_consensus
from fiedlerlab.core.opening import read_network

KINDS = pytest.mark.parametrize("directed", [False, True], ids=["undirected", "directed"])


@pytest.fixture(params=["dense", "factored", "iterative"])
def _each_method(request, monkeypatch):
    """Send small networks down the roads that large ones take."""
    if request.param != "dense":
        monkeypatch.setattr(diffusion, "DENSE_NODES", 0)
        monkeypatch.setattr(diffusion, "fills_in", lambda _: request.param == "iterative")


def integrated(laplacian, start, times):
    solution = solve_ivp(
        lambda _, v: -laplacian @ v, (0, times[-1]), start, "LSODA", times, rtol=1e-10, atol=1e-12
    )
    return solution.y.T


@KINDS
@pytest.mark.usefixtures("_each_method")
@pytest.mark.parametrize("weighted", [False, True])
def test_the_states_are_those_of_an_ode_solver(directed, weighted):
    plan = plan_for(random_graph(1, 25, directed, weighted, degree=4), 4, weighted=weighted)
    result = simulate_consensus(plan, 3)
    assert np.array_equal(result.before.states[0], result.after.states[0])
    for step, run in [(0, result.before), (3, result.after)]:
        expected = integrated(dense_laplacian(plan, step), run.states[0], run.times)
        assert run.states == pytest.approx(expected, abs=1e-6)


@pytest.mark.usefixtures("_each_method")
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_networks_follow_the_equation_too(name):
    plan = plan_for(AWKWARD[name])
    run = simulate_consensus(plan).after
    expected = integrated(dense_laplacian(plan), run.states[0], run.times)
    assert run.states == pytest.approx(expected, abs=1e-6)
    assert (run.time_to_agree is None) == (plan.mu == 0)


@KINDS
@pytest.mark.usefixtures("_each_method")
def test_the_disagreement_keeps_its_digits_to_the_end(directed):
    plan = plan_for(random_graph(2, 35, directed, degree=4))
    run, laplacian = simulate_consensus(plan).after, dense_laplacian(plan)
    influence = null_space(laplacian.T)[:, 0]
    influence /= influence.sum()
    # Moving the zero eigenvalue away leaves nothing for rounding to hide behind.
    deflated, deviation = laplacian + 10 * influence, run.states[0] - influence @ run.states[0]
    expected = [np.linalg.norm(expm(-time * deflated) @ deviation) for time in run.times[::9]]
    assert run.times[-1] * run.mu == pytest.approx(22)
    assert run.disagreement[::9] == pytest.approx(np.array(expected) / expected[0], rel=1e-4, abs=0)


@KINDS
@pytest.mark.parametrize("seed", range(8))
def test_the_late_decay_rate_is_mu(directed, seed):
    plan = plan_for(random_graph(seed, 20, directed), 3, seed=seed)
    result = simulate_consensus(plan, seed=seed)
    for step, run in [(0, result.before), (3, result.after)]:
        late = (run.mu * run.times >= 14) & (run.mu * run.times <= 22)
        rate = -np.polyfit(run.times[late], np.log(run.disagreement[late]), 1)[0]
        assert rate == pytest.approx(dense_mu(dense_laplacian(plan, step)), rel=0.05)
        assert run.late_rate == pytest.approx(rate, rel=0.01)


@pytest.mark.parametrize("name", ["netscience", "power", "illinois", "berlin", "celegans"])
def test_the_late_decay_rate_is_mu_on_real_networks(data, name):
    directed = name not in ("netscience", "power")
    plan = plan_for(read_network(data / "networks" / f"{name}.csv", directed=directed))
    assert simulate_consensus(plan).before.late_rate == pytest.approx(plan.mu, rel=0.02)


def test_a_directed_network_settles_on_the_weighted_average():
    # Node 0 listens to two nodes and the others to one, so y is (1, 2, 1)/4.
    result = simulate_consensus(plan_for(nx.DiGraph([(0, 1), (1, 0), (1, 2), (2, 0)])))
    start = result.before.states[0]
    assert result.before.agreed_value == pytest.approx(start @ [0.25, 0.5, 0.25])
    assert result.start_mean == pytest.approx(start.mean())


def test_influence_that_spans_many_digits_is_found():
    graph = nx.DiGraph()
    for node in range(24):
        graph.add_weighted_edges_from([(node, node + 1, 1), (node + 1, node, 10)])
    run = simulate_consensus(plan_for(graph, weighted=True)).before
    influence = 10.0 ** np.arange(25)
    assert run.agreed_value == pytest.approx(np.average(run.states[0], weights=influence))


def test_two_nodes_reach_one_percent_when_the_formula_says():
    run = simulate_consensus(plan_for(nx.path_graph(2))).after
    assert run.time_to_agree == pytest.approx(np.log(100) / 2)


def test_a_long_chain_of_followers_is_run_until_it_agrees():
    plan = plan_for(nx.path_graph(250, nx.DiGraph))
    run = simulate_consensus(plan).after
    start = np.random.default_rng(0).random(250)
    reached = expm(-run.time_to_agree * dense_laplacian(plan)) @ start
    share = np.linalg.norm(reached - start[0]) / np.linalg.norm(start - start[0])
    assert share == pytest.approx(0.01, rel=0.02)


def test_joining_two_parts_lets_them_agree():
    result = simulate_consensus(plan_for(AWKWARD["two parts"], given=[(0, 3)]))
    assert (result.before.time_to_agree, result.before.late_rate) == (None, None)
    assert result.after.agreed_value == pytest.approx(result.start_mean)


def test_the_seed_picks_the_start():
    first, again, other = (
        simulate_consensus(plan_for(nx.path_graph(5)), seed=seed).after.states[0]
        for seed in (1, 1, 2)
    )
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize("options", [{"step": 3}, {"step": -1}, {"step": 1.5}, {"seed": -1}])
def test_a_bad_step_or_seed_is_refused(options):
    with pytest.raises(InputError, match="must be a whole number"):
        simulate_consensus(plan_for(nx.path_graph(5), 2), **options)


def test_too_large_a_network_is_refused_with_the_limit(monkeypatch):
    monkeypatch.setattr(consensus, "MOST_NODES", 4)
    with pytest.raises(InputError, match="up to 4 nodes"):
        simulate_consensus(plan_for(nx.path_graph(5)))


def test_what_is_remembered_does_not_keep_the_network_alive():
    plan = plan_for(nx.path_graph(5), 2)
    simulate_consensus(plan)
    assert simulate_consensus(plan, 0).after.mu == plan.initial_mu
    network = weakref.ref(plan.network)
    del plan
    gc.collect()
    assert network() is None


def test_changing_one_result_leaves_the_next_alone():
    plan = plan_for(nx.path_graph(5), 1)
    first = simulate_consensus(plan).after
    arrays = {name: getattr(first, name).copy() for name in ("times", "disagreement", "states")}
    for name in arrays:
        getattr(first, name)[:] *= 60
    for name, expected in arrays.items():
        np.testing.assert_array_equal(getattr(simulate_consensus(plan).after, name), expected)
