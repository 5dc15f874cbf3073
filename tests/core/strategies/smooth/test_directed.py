"""Directed `smooth`: the check on each pick, the model of the slow modes, and the constraints."""

import networkx as nx
import numpy as np
import oracles
import pytest
from helpers import digraphs
from scipy.sparse import block_diag
from scipy.sparse.csgraph import shortest_path

import fiedlerlab as fl
from fiedlerlab.core.constraints import rules
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link, Links
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.spectra.directed import spectrum
from fiedlerlab.core.spectra.state import State
from fiedlerlab.core.strategies.base import Turn
from fiedlerlab.core.strategies.smooth import directed, shortlist, slow_modes
from fiedlerlab.core.strategies.smooth.energy import SHIFT
from fiedlerlab.core.strategies.smooth.lyapunov import energy_gradient

STREETS = digraphs.streets(484, seed=0)
PLACES = {node: divmod(node, 22) for node in range(STREETS.shape[0])}


def steepest_link(turn, rough=False):
    return turn.pool.best(directed.gradient_score(turn, SHIFT, 0.0, rough))


@pytest.fixture(autouse=True)
def _no_factor_where_well_connected(monkeypatch):
    monkeypatch.setattr(spectrum, "QUICK_FACTOR", 400)


def dense_mu(a, plan):
    links = [(step.source, step.target, step.weight) for step in plan.steps]
    return oracles.mu(oracles.added(a.toarray(), links, True))


def gain(plan):
    return plan.mu - plan.initial_mu


@pytest.mark.slow
@pytest.mark.parametrize(
    "family",
    [digraphs.streets, digraphs.hubs, digraphs.weighted_hubs, digraphs.ring_behind_leaves],
)
def test_smooth_gains_more_than_lower_bound_on_a_large_network(family):
    a = family(540, 1)
    smooth, paper = (fl.add_links(a, 3, name, weighted=True) for name in ("smooth", "lower-bound"))
    assert smooth.mu == pytest.approx(dense_mu(a, smooth))
    assert gain(smooth) > max(0, gain(paper))


def test_a_harmful_steepest_link_is_passed_over():
    passed_over = 0
    for seed in range(12):
        turn = Turn.first(Problem(as_network(oracles.random_graph(seed, 14, True, 0.16)), 5))
        for _ in range(5):
            a, steepest = turn.state.network.adjacency.toarray(), steepest_link(turn)
            link = directed.pick_directed(turn, thrift=0.0)
            unchecked, checked = (oracles.mu(oracles.added(a, [x], True)) for x in (steepest, link))
            assert checked >= min(unchecked, oracles.mu(a)) - 1e-3
            passed_over += unchecked < oracles.mu(a) - 1e-3 < checked
            turn = turn.after(link)
    assert passed_over > 3


@pytest.mark.parametrize("a", [digraphs.hubs(30, 0), digraphs.hubs(540, 0)], ids=["small", "large"])
def test_where_every_link_does_harm_the_least_harmful_is_taken(a):
    state, random = State(as_network(a)), np.random.default_rng(0)
    harmful = {}
    while len(harmful) < 3:
        source, target = random.choice(a.shape[0], 2, replace=False).tolist()
        if not a[source, target] and all(target != other for _, other in harmful):
            mu = state.with_link(Link(source, target)).mu
            if mu < state.mu * (1 - 1e-5):
                harmful[source, target] = mu
    plan = fl.add_links(a, 1, candidates=list(harmful))
    assert plan.links == [max(harmful, key=harmful.get)]
    assert "lower Re(μ)" in plan.notes[-1]


def test_with_all_modes_the_model_is_exact():
    a = oracles.adjacency(oracles.random_graph(1, 9, True, 0.3, weighted=True), weighted=True)
    values, right = np.linalg.eig(oracles.laplacian(a))
    modes, shift = abs(values) > 1e-9, 0.8 * oracles.mu(a)
    rates, x, y = values[modes] - shift, right.T[modes], np.linalg.inv(right)[modes]
    shifted = oracles.laplacian(a) - shift * np.eye(9)
    x = x - x.mean(axis=1, keepdims=True)
    whole = slow_modes.SlowModes(rates, x, y, lambda vector: np.linalg.solve(shifted, vector))
    absent = oracles.absent(a, True)
    links = Links.of(Link(*ends, 0.3) for ends in absent)
    model = slow_modes.LinkModel(whole, links)

    slopes = np.array([oracles.SCORES["smooth"](a, True)(*ends) for ends in absent])
    for found in (whole.slopes(links), model.slopes()):
        assert found / found.max() == pytest.approx(slopes / slopes.max(), abs=1e-6)
    after = [np.linalg.eigvals(oracles.laplacian(oracles.added(a, [link], True))) for link in links]
    after = np.sort(after)[:, 1:] - shift
    traces, reals = ((1 / f(rates)).sum() - (1 / f(after)).sum(axis=1) for f in (np.array, np.real))
    assert model.trace_falls() == pytest.approx(traces.real)
    falls, harmful = model.outcomes(np.arange(len(links)))
    assert falls == pytest.approx(reals)
    assert harmful.tolist() == (after[:, 0].real < 0.9999 * rates.real.min()).tolist()


@pytest.mark.parametrize("family", [digraphs.streets, digraphs.hubs, digraphs.ring_behind_leaves])
def test_the_rough_pick_is_the_same_link(family):
    turn = Turn.first(Problem(as_network(family(120, 1), weighted=True), 1))
    assert steepest_link(turn, rough=True) == steepest_link(turn)


def test_a_shift_beyond_mu_is_an_error():
    network = as_network(digraphs.hubs(40, 0))
    with pytest.raises(fl.SolverError, match="did not converge"):
        energy_gradient(network, 1.5 * State(network).mu)


@pytest.mark.parametrize("listed", [True, False])
@pytest.mark.parametrize("limit", [{"max_hops": 3}, {"max_length": 3}, {"budget": 12}])
def test_limits_hold_and_still_leave_a_gain(limit, listed, monkeypatch):
    if not listed:
        monkeypatch.setattr(rules, "_MOST_LISTED", 0)
        monkeypatch.setattr(shortlist, "_MOST_IN_VIEW", 10_000)
    smooth, paper = (
        fl.add_links(STREETS, 4, name, positions=PLACES, max_new_per_node=1, **limit)
        for name in ("smooth", "lower-bound")
    )
    hops = shortest_path(STREETS, directed=False)
    assert max(hops[link] for link in smooth.links) <= limit.get("max_hops", np.inf)
    assert max(step.length for step in smooth.steps) <= limit.get("max_length", np.inf)
    assert smooth.cost <= limit.get("budget", np.inf)
    assert np.bincount(np.ravel(smooth.links)).max() == 1
    assert gain(smooth) > max(0, gain(paper))


def test_the_best_of_a_weighted_list_is_found():
    a, random = STREETS.toarray(), np.random.default_rng(0)
    pairs = [(i, j) for i, j in random.integers(len(a), size=(30, 2)).tolist() if i != j]
    listed = [(i, j, random.uniform(0.1, 3)) for i, j in pairs if not a[i, j]]
    state = State(as_network(STREETS))
    best = max(state.with_link(Link(*link)).mu for link in listed)
    plan = fl.add_links(STREETS, 1, candidates=listed, weighted=True)
    assert gain(plan) > 0.8 * (best - state.mu)


def test_a_forbidden_link_is_left_out():
    (first,) = fl.add_links(STREETS, 1).links
    plan = fl.add_links(STREETS, 1, forbid=[first])
    assert plan.links != [first]
    assert gain(plan) > 0


def test_parts_are_joined_first():
    a = block_diag([digraphs.hubs(500, 0), digraphs.streets(100, 0), [[0]]], format="csr")
    plan = fl.add_links(a, 4, component="all")
    assert [step.mu > 0 for step in plan.steps] == [False, True, True, True]
    assert plan.steps[1].mu < plan.mu == pytest.approx(dense_mu(a, plan))


def test_a_network_without_usable_modes_still_gets_links():
    # Along a one-way path μ is 1, repeated for every node, with a single eigenvector.
    plan = fl.add_links(nx.path_graph(450, nx.DiGraph), 3, component="all")
    assert [step.mu for step in plan.steps] == pytest.approx([1, 1, 1])
