"""The directed sparse solvers against dense solves, on networks small enough for both."""

import networkx as nx
import numpy as np
import oracles
import pytest
from helpers import digraphs

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.spectra import factoring
from fiedlerlab.core.spectra.directed import davidson, hermitian, spectrum
from fiedlerlab.core.spectra.state import State
from fiedlerlab.core.support.monitor import Monitor, Stopped, watched_by

FAMILIES = [
    digraphs.hubs,
    digraphs.weighted_hubs,
    digraphs.crowded,
    digraphs.layered_ring,
    digraphs.ring_behind_leaves,
    digraphs.repeated,
    digraphs.lopsided_tail,
    digraphs.streets,
]


def state_of(a):
    return State(as_network(a, directed=True, weighted=True, component="all"))


def ascending(a):
    return np.sort(np.linalg.eigvals(oracles.laplacian(a)))[1:]


def allow_only(solver, monkeypatch):
    """Leave a network of over 100 nodes one sparse solver, and no dense one."""
    monkeypatch.setattr(hermitian, "DENSE_LIMIT", 0)
    for name, size in (("DENSE_LIMIT", 100), ("DENSE_NODES", 100), ("QUICK_DENSE", 0)):
        monkeypatch.setattr(spectrum, name, size)
    if solver == "unfactored":
        monkeypatch.setattr(factoring, "WIDEST_FRONT", 1)
        monkeypatch.setattr(spectrum, "QUICK_FACTOR", 100)
        monkeypatch.setattr(spectrum, "LARGEST_FILLED", 100)


@pytest.fixture(params=["factored", "unfactored"])
def each_solver(request, monkeypatch):
    allow_only(request.param, monkeypatch)


@pytest.fixture
def unfactored(monkeypatch):
    allow_only("unfactored", monkeypatch)


@pytest.mark.usefixtures("each_solver")
@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.slow)])
@pytest.mark.parametrize("family", FAMILIES)
def test_mu_agrees_with_a_dense_solve_before_and_after_a_link(family, seed):
    a = family(360, seed).toarray()
    state, link = state_of(a), (5, int(np.flatnonzero(a[5] == 0)[-1]))
    assert state.mu == pytest.approx(oracles.mu(a), rel=1e-7)
    after = oracles.mu(oracles.added(a, [link], True))
    assert state.with_link(Link(*link)).mu == pytest.approx(after, rel=1e-7)


@pytest.mark.usefixtures("each_solver")
def test_the_least_real_part_is_found_though_many_eigenvalues_are_nearer_zero():
    # A fast one-way ring oscillates for long; weakly held leaves give slow modes close to zero.
    random, ring, size = np.random.default_rng(0), 120, 500
    a = np.zeros((size, size))
    a[np.arange(ring), (np.arange(ring) + 1) % ring] = 20
    for leaf in range(ring, size):
        a[leaf % ring, leaf], a[leaf, leaf % ring] = random.uniform(0.1, 0.6), 1e-4
    values = ascending(a)
    assert (abs(values) < abs(values[0])).sum() > 300
    assert state_of(a).mu == pytest.approx(values[0].real)


@pytest.mark.slow
@pytest.mark.usefixtures("each_solver")
@pytest.mark.parametrize("family", [digraphs.streets, digraphs.hubs, digraphs.layered_ring])
def test_lower_bound_and_the_estimate_from_the_previous_step(family):
    a = family(520 if family is digraphs.hubs else 440, 0).toarray()
    for step in fl.add_links(a, 2, "lower-bound").steps:
        scores = oracles.SCORES["lower-bound"](a, True)(*np.indices(a.shape))
        absent = a + np.eye(len(a)) == 0
        assert scores[step.source, step.target] == pytest.approx(scores[absent].max())
        values, right = np.linalg.eig(oracles.laplacian(a))
        second, before = np.argsort(values.real)[1], a
        a = oracles.added(a, [(step.source, step.target)], True)
        shift = np.linalg.inv(right)[second] @ oracles.laplacian(a - before) @ right[:, second]
        assert step.one_term_previous == pytest.approx((values[second] + shift).real)


@pytest.mark.usefixtures("unfactored")
def test_the_eigenvalues_after_mu_are_good_enough_to_plot():
    a = digraphs.hubs(360, 0).toarray()
    assert state_of(a).lowest(6).real == pytest.approx(ascending(a)[:6].real, rel=1e-3)


@pytest.mark.usefixtures("unfactored")
def test_copies_of_a_repeated_mu_are_counted():
    assert state_of(digraphs.repeated(360, 0, copies=3)).multiplicity == 3


def test_more_copies_than_the_solver_follows_are_counted_densely(monkeypatch):
    monkeypatch.setattr(spectrum, "QUICK_FACTOR", 100)
    state = state_of(digraphs.repeated(450, 0, copies=12))
    assert state.directed.unfactored
    assert state.multiplicity == 12


@pytest.mark.usefixtures("unfactored")
def test_a_block_that_listens_to_a_leader_has_no_zero_to_remove():
    a = np.pad(digraphs.hubs(360, 1).toarray(), (0, 1))
    a[-1, :5] = 1
    state = state_of(a)
    assert state.mu == pytest.approx(oracles.mu(a), rel=1e-7)
    assert state.directed.eigenvectors


@pytest.mark.usefixtures("unfactored")
@pytest.mark.parametrize("unit", [1e-30, 1e30])
def test_the_unit_of_the_weights_does_not_matter(unit):
    a = digraphs.hubs(360, 0)
    assert state_of(a * unit).mu / unit == pytest.approx(oracles.mu(a.toarray()))


def test_an_ill_conditioned_mu_is_left_to_a_factor_or_refused(monkeypatch):
    a = digraphs.lopsided_tail(360, 0, length=80).toarray()
    # Scaling the chain's nodes makes its links equally strong both ways, and keeps the eigenvalues.
    scales = np.concatenate([np.ones(len(a) - 80), 2.5 ** (np.arange(1, 81) / 2)])
    expected = np.sort(np.linalg.eigvals(oracles.laplacian(a) * scales / scales[:, None]).real)[1]
    allow_only("unfactored", monkeypatch)
    with pytest.raises(fl.SolverError, match="No sparse solver converged"):
        state_of(a).lowest(1)
    monkeypatch.setattr(spectrum, "LARGEST_FILLED", 1000)
    assert state_of(a).mu == pytest.approx(expected)


@pytest.mark.usefixtures("unfactored")
def test_running_out_of_iterations_is_an_error(monkeypatch):
    monkeypatch.setattr(davidson, "ITERATIONS", 3)
    with pytest.raises(fl.SolverError, match="No sparse solver converged"):
        fl.connectivity(digraphs.crowded(360, 0))


@pytest.mark.usefixtures("each_solver")
def test_a_solve_can_be_stopped():
    monitor, state = Monitor(), state_of(digraphs.hubs(360, 0))
    monitor.stop.set()
    with watched_by(monitor), pytest.raises(Stopped):
        state.lowest(1)


@pytest.mark.usefixtures("unfactored")
def test_the_previous_step_saves_iterations(monkeypatch):
    iterations = []
    monkeypatch.setattr(davidson, "checkpoint", lambda: iterations.append(1))
    first = state_of(digraphs.streets(400, 0))
    assert first.mu > 0
    warm = first.with_link(Link(0, 2))
    counts = []
    for state in (warm, State(warm.network)):
        iterations.clear()
        assert state.mu > 0
        counts.append(len(iterations))
    assert counts[0] < counts[1]


def test_the_rough_mu_is_right_unless_mu_is_far_from_zero():
    near, far = (
        state_of(family(200, 0)) for family in (digraphs.hubs, digraphs.ring_behind_leaves)
    )
    assert near.directed.rough_mu == pytest.approx(near.mu, rel=1e-4)
    assert far.directed.rough_mu > far.mu


def test_h_is_solved_where_its_eigenvalues_crowd(monkeypatch):
    monkeypatch.setattr(hermitian, "DENSE_LIMIT", 0)
    graph = nx.gn_graph(1200, seed=1)
    top, z = oracles.principal_of_h(oracles.adjacency(graph))
    state = State(as_network(graph, component="all"))
    assert (state.epsilon / state.theta, abs(state.z @ z)) == pytest.approx((top, 1))
