"""The counterexamples and figures that docs/paper.md sets beside the paper's claims."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from helpers.sample_plans import dense_laplacian, dense_mu, plan_for, random_graph

from fiedlerlab.core.explaining.theorems import Exponential
from fiedlerlab.core.explaining.theory import check_theory
from fiedlerlab.core.opening import read_network
from fiedlerlab.core.spectra.estimates import two_term_estimate
from fiedlerlab.core.spectra.state import State

KARATE = nx.karate_club_graph()


@pytest.fixture(scope="module")
def directed(data):
    return {
        name: read_network(data / "networks" / f"{name}.csv", directed=True)
        for name in ("illinois", "berlin", "celegans")
    }


def impact(z, theta, links):
    """E(ΔQ) = zᵀΔQz − θ‖ΔQz‖²."""
    pull = np.zeros(len(z))
    for i, j in links:
        pull[[i, j]] += z[i] - z[j], z[j] - z[i]
    return z @ pull - theta * pull @ pull


def test_k_links_are_added_not_one_more():
    assert len(plan_for(KARATE, 3, "fiedler").links) == 3


def test_power_iteration_on_a_ring_finds_the_wrong_end():
    shifted = np.eye(20) - 0.99 / 2 * dense_laplacian(plan_for(nx.cycle_graph(20))) - 1 / 20
    assert np.linalg.eigvalsh(shifted)[[0, -1]] == pytest.approx([-0.98, 0.9515], abs=1e-4)
    vector = np.random.default_rng(0).random(20)
    vector = np.linalg.matrix_power(shifted, 1000) @ vector
    assert vector @ shifted @ vector / (vector @ vector) == pytest.approx(-0.98)


def test_the_second_term_counts_each_link_and_each_adjacent_pair_once():
    graph, z = random_graph(0), np.random.default_rng(0).normal(size=12)
    change = nx.laplacian_matrix(graph).toarray()
    singles = sum((z[i] - z[j]) ** 2 for i, j in graph.edges)
    pairs = sum((z[i] - z[j]) * (z[k] - z[j]) for j in graph for i, k in combinations(graph[j], 2))
    assert z @ change @ change @ z == pytest.approx(2 * singles + 2 * pairs)


def test_remark_1_a_link_can_gain_more_after_another():
    alone, other, both = (
        check_theory(plan_for(nx.path_graph(5), given=links)).two_term_gain
        for links in ([(0, 2)], [(2, 4)], [(0, 2), (2, 4)])
    )
    assert (alone, both - other) == pytest.approx((-0.080, 0.362), abs=5e-4)


def test_theorem_1_covers_only_four_links_on_karate():
    assert check_theory(plan_for(KARATE)).theorem1_most_links == 4


def test_theorem_1_is_no_guarantee_for_fiedler():
    plan = plan_for(nx.barabasi_albert_graph(200, 2, seed=4), 2, "fiedler")
    found = check_theory(plan)
    rival = check_theory(plan_for(plan.network, given=[(148, 189), (165, 189)]))
    assert found.theorem1_applies
    assert found.theorem1_constant == pytest.approx(0.573, abs=5e-4)
    assert found.two_term_gain / rival.two_term_gain == pytest.approx(0.555, abs=5e-4)


@pytest.mark.parametrize("seed", range(4))
def test_theorem_1_holds_for_greedy_on_e_itself(seed):
    graph = random_graph(seed, size=14, degree=8)
    plan, absent = plan_for(graph, 2, "batched"), list(nx.non_edges(graph))
    found, z = check_theory(plan), State(plan.network).z
    best = max(impact(z, found.theta, links) for links in combinations(absent, 2))
    assert found.theorem1_applies
    assert impact(z, found.theta, plan.links) >= found.theorem1_constant * best


def test_lemma_2_as_printed_fails_for_a_heavy_link():
    found = check_theory(plan_for(KARATE, given=[(16, 26, 5)]))
    share = found.two_term_gain / found.one_term_gain
    assert (share, found.delta, 1 - 2 * found.theta) == pytest.approx(
        (0.401, 0.401, 0.88), abs=1e-3
    )


def test_lemma_3_fails_where_degrees_do_not_balance():
    laplacian = dense_laplacian(plan_for(nx.DiGraph([(0, 1), (1, 2), (2, 0), (0, 2)])))
    assert np.linalg.eigvalsh(laplacian + laplacian.T)[0] == pytest.approx(-0.1326, abs=1e-4)


def test_theorem_2_mostly_fails_and_theorem_3_says_nothing():
    failures, denominators = [], []
    for seed in range(20):
        plan = plan_for(random_graph(seed, directed=True))
        laplacian, mode = dense_laplacian(plan), State(plan.network).mode
        exponential = Exponential.of(plan.network)
        for target, source in np.argwhere(laplacian == 0):
            change = np.zeros((12, 12))
            change[target, [target, source]] = 1, -1
            failures.append(dense_mu(laplacian + change) < two_term_estimate(mode, change) - 1e-9)
            denominators.append(exponential.theorem3_denominator(change))
    assert len(failures) == 1900
    assert np.mean(failures) == pytest.approx(0.60, abs=0.01)
    assert max(denominators) < 0


def test_bendixsons_bound_is_negative_on_the_real_networks(directed):
    bounds = [check_theory(plan_for(network)).bendixson for network in directed.values()]
    assert bounds == pytest.approx([-0.388, -0.031, -0.361], abs=5e-4)


def test_the_metrics_first_term_is_half_of_theorem_2s():
    plan = plan_for(random_graph(0, directed=True), 1, "lower-bound")
    found, z = check_theory(plan), State(plan.network).z
    source, target = z[list(plan.links[0])]
    penalty = found.theta / 4 * ((2 * target - source) ** 2 + target**2)
    assert found.two_term_gain == pytest.approx(target * (target - source) - penalty)


def test_doubling_that_term_leaves_the_curve_as_it_is():
    plan = plan_for(KARATE.to_directed(), 20, "lower-bound")
    laplacian = dense_laplacian(plan, 0)
    for step in plan.steps:
        epsilon = 0.99 / laplacian.diagonal().max()
        shifted = np.eye(34) - epsilon * laplacian - 1 / 34
        values, vectors = np.linalg.eigh((shifted + shifted.T) / 2)
        source, target = np.meshgrid(vectors[:, -1], vectors[:, -1])
        penalty = epsilon / (4 * values[-1]) * ((2 * target - source) ** 2 + target**2)
        scores = np.where(laplacian == 0, target * (target - source) - penalty, -np.inf)
        j, i = np.unravel_index(scores.round(11).argmax(), scores.shape)
        laplacian[j, [j, i]] += 1, -1
        assert dense_mu(laplacian) == pytest.approx(step.mu)


def test_on_a_ring_the_second_term_helps_at_first_and_then_harms():
    steps = plan_for(nx.cycle_graph(20), 20, "random-pairs").steps
    early, late = steps[1], steps[-1]
    assert abs(early.two_term - early.mu) < early.one_term - early.mu
    assert abs(late.two_term - late.mu) > late.one_term - late.mu
    assert late.two_term < 0


def test_lower_bound_is_not_always_the_best_heuristic(directed):
    forward, backward = (
        plan_for(directed["celegans"], 10, name).mu
        for name in ("lower-bound", "lower-bound-reversed")
    )
    assert (forward, backward) == pytest.approx((0.79, 0.84), abs=0.005)
    berlin = plan_for(directed["berlin"], 1, "lower-bound")
    assert (berlin.initial_mu, berlin.mu) == pytest.approx((0.0222, 0.0203), abs=5e-5)


def test_a_directed_link_can_do_harm():
    plan = plan_for(read_network("example:harmful-link"), given=[(3, 0)])
    assert (plan.initial_mu, plan.mu) == pytest.approx((1, 0.675282), abs=1e-6)
