"""`exchange` on networks too large to be its working set."""

import tracemalloc
from contextlib import suppress

import networkx as nx
import numpy as np
import oracles
import pytest
from helpers import digraphs
from scipy.sparse import block_diag
from scipy.sparse.csgraph import shortest_path

import fiedlerlab as fl
from fiedlerlab.core.constraints import rules
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.strategies import default_comparison
from fiedlerlab.core.strategies.exchange.working_set import WorkingSet
from fiedlerlab.core.support.monitor import Monitor, Stopped, watched_by


def streets(side):
    """A grid with some streets missing and unequal weights, and the places of its nodes."""
    random, graph = np.random.default_rng(0), nx.grid_2d_graph(side, side)
    graph.remove_edges_from([link for link in graph.edges if random.random() < 0.2])
    graph.remove_nodes_from(set(graph) - max(nx.connected_components(graph), key=len))
    nx.set_edge_attributes(graph, {link: random.uniform(1, 3) for link in graph.edges}, "weight")
    return nx.to_scipy_sparse_array(graph), dict(enumerate(graph))


STREETS, PLACES = streets(23)
SIZE, _RANDOM = len(PLACES), np.random.default_rng(1)
LISTED = [
    (i, j, {"weight": _RANDOM.uniform(0.5, 3), "cost": _RANDOM.uniform(1, 4)})
    for i, j in sorted(set(map(tuple, np.sort(_RANDOM.integers(SIZE, size=(600, 2))).tolist())))
]
LIMITS = {
    "none": {},
    "a strength": {"new_weight": 7},
    "by length": {"new_weight": "by-length"},
    "reinforcing": {"reinforce": True, "max_length": 1.5, "new_weight": 5},
    "candidates": {"candidates": LISTED},
    "listed costs": {"candidates": LISTED, "budget": 8},
    "length": {"max_length": 5},
    "hops": {"max_hops": 4},
    "budget": {"budget": 30},
    "per node": {"max_new_per_node": 1},
    "kept": {"keep": [(0, 200), (5, 300)]},
    "all at once": {"budget": 20, "max_hops": 9, "max_new_per_node": 1, "keep": [(0, 2)]},
}


def dense_mu(a, plan):
    a = a.toarray()
    for step in plan.steps:
        a += oracles.added(0 * a, [(step.source, step.target, step.weight)], plan.network.directed)
    return oracles.mu(a)


def search(a, k, strategy="exchange", effort=0.15, **options):
    return fl.add_links(a, k, strategy, weighted=True, effort=effort, **options)


def both(a, k, **options):
    """The plans of smooth and of a short search."""
    return search(a, k, "smooth", **options), search(a, k, **options)


def assert_within(plan, limits, a):
    links, hops = plan.links, shortest_path(a, directed=False, unweighted=True)
    assert len(set(links)) == len(links)
    assert max(hops[link] for link in links) <= limits.get("max_hops", np.inf)
    assert np.bincount(np.ravel(links)).max() <= limits.get("max_new_per_node", np.inf)
    assert limits.get("reinforce") or not any(a[link] for link in links)
    assert links[: len(limits.get("keep", []))] == limits.get("keep", [])
    if "max_length" in limits:
        assert max(step.length for step in plan.steps) <= limits["max_length"]
    if "budget" in limits:
        assert plan.cost <= limits["budget"] * (1 + 1e-9)
    if "candidates" in limits:
        assert {tuple(sorted(link)) for link in links} <= {link[:2] for link in LISTED}


@pytest.mark.slow
@pytest.mark.parametrize("limits", LIMITS.values(), ids=LIMITS)
def test_keeps_each_kind_of_limit_and_beats_smooth(limits):
    smooth, plan = both(STREETS, 8, effort=0.1, positions=PLACES, **limits)
    assert_within(plan, limits, STREETS)
    assert plan.mu == pytest.approx(dense_mu(STREETS, plan))
    assert plan.mu > smooth.mu * (1 + 1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["length", "hops", "budget"])
def test_takes_near_pairs_that_are_too_many_to_list(name, monkeypatch):
    monkeypatch.setattr(rules, "_MOST_LISTED", 0)
    smooth, plan = both(STREETS, 8, effort=0.05, positions=PLACES, **LIMITS[name])
    assert_within(plan, LIMITS[name], STREETS)
    assert plan.mu > smooth.mu * (1 + 1e-6)


def test_forbidden_links_stay_out():
    favourites = search(STREETS, 3).links
    assert not set(search(STREETS, 3, forbid=favourites).links) & set(favourites)


def test_finds_the_best_pair_of_a_short_list():
    a, listed = STREETS.toarray(), [(i, j, each["weight"]) for i, j, each in LISTED[::70]]
    plan = search(STREETS, 2, candidates=listed)
    assert plan.mu == pytest.approx(oracles.best_mu(a, listed, 2), rel=1e-4)


@pytest.mark.slow
def test_moves_more_links_than_one_working_set_holds():
    smooth, plan = both(STREETS, 130, max_new_per_node=1, effort=0.1)
    assert np.bincount(np.ravel(plan.links)).max() == 1
    assert (len(plan.steps), plan.mu) == (130, pytest.approx(dense_mu(STREETS, plan)))
    assert plan.mu > smooth.mu


@pytest.mark.parametrize(("k", "joined"), [(2, False), (3, True), (6, True)])
def test_starts_from_a_disconnected_network(k, joined):
    a = block_diag([STREETS, streets(6)[0], streets(4)[0], [[0]]], format="csr")
    smooth, plan = both(a, k, component="all")
    assert (len(plan.steps), plan.mu) == (k, pytest.approx(dense_mu(a, plan), abs=1e-9))
    assert plan.mu > smooth.mu if joined else plan.mu == 0


def test_joins_the_parts_where_smooth_spends_the_budget_too_soon():
    a = block_diag([STREETS, [[0]], [[0]]], format="csr")
    listed = {ends: {"weight": 0.1, "cost": 1} for ends in [(0, SIZE), (1, SIZE + 1)]}
    listed[100, SIZE] = {"weight": 5, "cost": 1.9}
    smooth, plan = both(a, 2, component="all", candidates=listed, budget=2)
    assert smooth.mu == 0
    assert sorted(plan.links) == [(0, SIZE), (1, SIZE + 1)]


@pytest.mark.parametrize("graph", [nx.star_graph(450), nx.cycle_graph(450)], ids=["star", "ring"])
def test_copes_with_a_repeated_mu(graph):
    smooth, plan = both(a := nx.to_scipy_sparse_array(graph, dtype=float), 3)
    assert plan.mu == pytest.approx(dense_mu(a, plan))
    assert plan.mu >= smooth.mu * (1 - 1e-9)


def test_a_seed_repeats_and_another_differs():
    first, again, other = (search(STREETS, 8, seed=seed).links for seed in (3, 3, 4))
    assert first == again != other


@pytest.mark.parametrize(
    ("a", "reports"),
    [(STREETS, 1000), pytest.param(digraphs.streets(1100, 0), 30, marks=pytest.mark.slow)],
    ids=["undirected", "directed"],
)
def test_a_stop_keeps_the_best_whole_set(a, reports):
    monitor, heard = Monitor(), []

    def listen(phrase, fraction):
        if phrase == "searching":
            heard.append(fraction)
        if len(heard) > reports:
            monitor.stop.set()

    monitor.on_progress, network = listen, as_network(a, weighted=True)
    run = GreedyLoop(Problem(network, 5, settings=Settings(effort=1e4)), "exchange")
    with watched_by(monitor):
        assert len(list(run)) == 5
    assert run.plan().stopped
    assert heard == sorted(heard)
    assert run.plan().mu == pytest.approx(dense_mu(a, run.plan()))
    assert run.plan().mu > fl.add_links(network, 5).mu * (1 + 1e-6)


def test_a_stop_before_the_search_keeps_the_first_links_of_smooth():
    monitor, network = Monitor(), as_network(STREETS)
    monitor.on_progress = lambda *_: monitor.stop.set()
    run = GreedyLoop(Problem(network, 5), "exchange")
    with watched_by(monitor), suppress(Stopped):
        list(run)
    assert run.plan().stopped
    assert run.plan().links == fl.add_links(network, 5).links[:1]


def test_a_solver_that_fails_in_the_search_leaves_the_best_set(monkeypatch):
    def fail(*_):
        raise fl.SolverError("It did not converge.")

    monkeypatch.setattr(WorkingSet, "projected", fail)
    smooth, plan = both(STREETS, 4)
    assert plan.mu >= smooth.mu * (1 - 1e-9)
    assert "ended early" in plan.notes[-1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "limits"),
    [
        (digraphs.streets, {}),
        (digraphs.hubs, {}),
        (digraphs.streets, {"max_hops": 3, "max_new_per_node": 1}),
    ],
    ids=["streets", "hubs", "limits"],
)
def test_improves_a_large_directed_network(family, limits):
    a = family(1250, 0)
    assert a.shape[0] > 1000
    smooth, plan = both(a, 4, effort=1, **limits)
    assert_within(plan, limits, a)
    assert plan.mu == pytest.approx(dense_mu(a, plan))
    assert plan.mu >= smooth.mu * (1 - 1e-9 if limits else 1 + 1e-6)


@pytest.mark.slow
def test_builds_no_square_array_and_waits_to_be_asked(monkeypatch):
    monkeypatch.setattr(rules, "_MOST_LISTED", 0)
    a, places = streets(110)
    tracemalloc.start()
    try:
        assert len(search(a, 3).steps) == 3
        assert 0 < len(search(a, 9, positions=places, budget=3).steps) < 9
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < len(places) ** 2  # not even one byte for each pair
    names, notes = default_comparison(as_network(a))
    assert "exchange" not in names
    assert "only when asked for; pass strategy='exchange'" in notes[-1]
