import networkx as nx
import numpy as np
import pytest
from helpers.sample_plans import AWKWARD, dense_laplacian, dense_mu, plan_for, random_graph

from fiedlerlab import add_links
from fiedlerlab.core.errors import InputError
from fiedlerlab.core.explaining import theory as theory_module
from fiedlerlab.core.explaining.theorems import theorem1_most_links
from fiedlerlab.core.explaining.theory import check_theory

SEEDS = pytest.mark.parametrize("seed", range(12))
ROUNDING = 1e-10


def test_the_numbers_of_karate():
    found = check_theory(plan_for(nx.karate_club_graph(), given=[(16, 26), (16, 29), (6, 14)]))
    assert (found.epsilon, found.theta) == pytest.approx((0.0582353, 0.0598688), abs=1e-7)
    gains = np.array([found.gain, found.one_term_gain, found.two_term_gain])
    assert found.initial_mu + gains == pytest.approx([0.752914, 1.425724, 1.267996], abs=1e-6)
    delta = 1 - 4 * found.theta
    constant = (1 - delta**6 * (2 / 3) ** 3) / (1 + 3 * (1 - delta**2) / delta**2)
    assert (found.delta, found.theorem1_constant) == pytest.approx((delta, constant))
    assert found.theorem1_applies


@SEEDS
def test_the_undirected_guarantees_hold(seed):
    weighted, random = seed % 2 == 1, np.random.default_rng(seed)
    graph = random_graph(seed, weighted=weighted)
    absent = random.permutation(list(nx.non_edges(graph)))[:6].tolist()
    given = [(*ends, random.uniform(0.1, 9) if weighted else 1) for ends in absent]
    plan = plan_for(graph, given=given, weighted=weighted)
    for step in range(7):
        found = check_theory(plan, step)
        gain = dense_mu(dense_laplacian(plan, step)) - dense_mu(dense_laplacian(plan, 0))
        low, high = found.bracket
        assert -ROUNDING <= gain <= found.one_term_gain + ROUNDING
        assert low - ROUNDING <= found.two_term_gain <= high + ROUNDING


@pytest.mark.parametrize("theta", np.geomspace(1e-4, 3, 12))
def test_theorem_1s_range_is_that_of_its_printed_condition(theta):
    deltas = {links: 1 - theta * (links + 1) for links in range(1, 200)}
    allowed = [k for k, delta in deltas.items() if delta > 0 and (1 - delta) / (1 + delta) <= 1 / k]
    assert allowed == list(range(1, theorem1_most_links(theta) + 1))


@pytest.mark.parametrize("seed", range(4))
def test_the_full_expansion_is_right_to_second_order(seed):
    graph = random_graph(seed, weighted=True)
    ends = sorted(nx.non_edges(graph))[:3]

    def error(weight):
        plan = plan_for(graph, given=[(*pair, weight) for pair in ends], weighted=True)
        found = check_theory(plan)
        return abs(found.gain - found.second_order_gain)

    assert error(1e-2) / error(1e-3) == pytest.approx(1000, rel=0.2)


@SEEDS
def test_bendixsons_bound_holds_and_lemma_4_agrees_with_the_eigensolver(seed):
    weighted = seed % 2 == 1
    plan = plan_for(random_graph(seed, directed=True, weighted=weighted), 4, weighted=weighted)
    for step in range(5):
        found, laplacian = check_theory(plan, step), dense_laplacian(plan, step)
        shifted = np.eye(12) - found.epsilon * laplacian - 1 / 12
        principal = np.linalg.eigvalsh((shifted + shifted.T) / 2)[-1]
        assert found.bendixson == pytest.approx((1 - principal) / found.epsilon)
        assert found.bendixson <= dense_mu(laplacian) + ROUNDING
        assert found.lemma4_mu == pytest.approx(dense_mu(laplacian), rel=1e-6)


def test_theorem_3_is_finite_for_a_faint_link():
    graph = random_graph(0, directed=True, weighted=True)
    plan = plan_for(graph, given=[(*min(nx.non_edges(graph)), 1e-4)], weighted=True)
    found = check_theory(plan)
    assert found.theorem3_denominator > 0
    assert abs(found.gain) < found.theorem3_bound < 1


@pytest.mark.parametrize("name", AWKWARD)
def test_no_link_means_no_gain(name):
    found = check_theory(plan_for(AWKWARD[name], 2), 0)
    assert found.gain == 0
    assert found.two_term_gain in (0, None)


def test_what_cannot_be_computed_is_none(monkeypatch):
    assert check_theory(plan_for(nx.cycle_graph(8), 1)).second_order_gain is None
    assert check_theory(plan_for(nx.complete_graph(5))).bracket is None
    assert check_theory(plan_for(AWKWARD["defective mu"], 1)).one_term_gain is None
    monkeypatch.setattr(theory_module, "EXPONENTIAL_NODES", 4)
    assert check_theory(plan_for(AWKWARD["directed ring"], 1)).lemma4_mu is None


def test_epsilon_is_the_users_if_given():
    plan = plan_for(nx.karate_club_graph(), 1)
    assert check_theory(plan).epsilon == 0.99 / 17
    assert check_theory(plan, epsilon=0.01).theta == pytest.approx(1 / (100 - plan.initial_mu))
    with pytest.raises(InputError, match="above 0"):
        check_theory(plan, epsilon=-1)


def test_the_epsilon_is_that_of_the_plan_unless_another_is_given():
    plan = add_links(nx.path_graph(9), 2, "fiedler", epsilon=0.001)
    theory = check_theory(plan)
    assert theory.epsilon == 0.001
    assert plan.initial_mu + theory.two_term_gain == pytest.approx(plan.steps[-1].two_term)
    assert check_theory(plan, epsilon=0.2).epsilon == 0.2
