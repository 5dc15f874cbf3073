import json
from dataclasses import replace

import networkx as nx
import numpy as np
import oracles
import pytest
from helpers.small_problems import small_problem

import fiedlerlab as fl
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link, Links
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.strategies import default_comparison
from fiedlerlab.core.strategies.base import Turn
from fiedlerlab.core.strategies.optimal import prove
from fiedlerlab.core.strategies.optimal.proof import Proof
from fiedlerlab.core.strategies.optimal.twins import twin_classes
from fiedlerlab.core.support.monitor import Monitor, watched_by

KARATE = fl.read_network("example:karate")


def assert_proved(found, mu, optimum):
    assert found.optimal
    assert mu == pytest.approx(optimum, rel=1e-6, abs=1e-12)
    assert optimum - 1e-12 <= found.upper_bound <= mu * (1 + 1e-6) + 1e-12


@pytest.mark.parametrize("seed", range(120))
def test_from_no_start_at_all_it_agrees_with_trying_every_set(seed):
    small = small_problem(seed, effort=1)
    given = small.any_link() if seed % 4 == 0 else ()
    found = prove(Turn.first(small.problem).after(*given), ())
    pairs = [small.key(link) for link in (*given, *found.links)]
    assert small.fits(pairs)
    assert len(pairs) <= small.problem.k
    assert_proved(found, small.mu(pairs), small.optimum(given))


@pytest.mark.parametrize("seed", range(200, 216))
def test_a_plan_is_the_optimum_and_begins_with_the_kept_links(seed):
    small = small_problem(seed, effort=0.05)
    given = small.any_link() if seed % 2 else ()
    plan = small.plan("optimal", given=given)
    assert plan.links[: len(given)] == [link[:2] for link in given]
    assert_proved(plan, plan.mu, small.optimum(given))


@pytest.mark.parametrize("seed", range(3))
def test_the_best_weighted_tree_is_found_from_lone_nodes(seed):
    random, a = np.random.default_rng(seed), np.zeros((6, 6))
    offers = [(i, j, random.uniform(1, 30)) for i, j in oracles.absent(a, False)]
    plan = fl.add_links(a, 5, "optimal", component="all", candidates=offers, effort=0.02)
    assert_proved(plan, plan.mu, oracles.best_mu(a, offers, 5))


@pytest.mark.parametrize(("k", "optimum"), [(2, 0.744338), (3, 0.869386)])
def test_known_optima_of_karate(k, optimum):
    plan = fl.add_links(KARATE, k, "optimal", effort=0.05)
    assert (plan.optimal, plan.notes) == (True, ())
    assert plan.mu == pytest.approx(optimum, abs=1e-6)


@pytest.mark.slow
def test_an_optimum_that_a_mip_solver_proved(data):
    instance = json.loads((data / "optima/trees.json").read_text())[12]
    nodes, offers = nx.empty_graph(range(1, instance["nodes"] + 1)), instance["candidates"]
    plan = fl.add_links(
        nodes, instance["k"], "optimal", component="all", candidates=offers, effort=0.1
    )
    assert plan.optimal
    assert plan.mu == pytest.approx(instance["optimum"])


def test_twins_must_be_alike_in_the_links_on_offer_too():
    laplacian = oracles.laplacian(oracles.adjacency(nx.star_graph(4)))
    offers = [Link(i, j) for i in range(1, 5) for j in range(i + 1, 5)]
    assert twin_classes(laplacian, Links.of(offers), None).tolist() == [0, 1, 1, 1, 1]
    assert twin_classes(laplacian, Links.of(offers[1:]), None).tolist() == [0, 1, 1, 3, 3]
    room = np.array([1.0, 1, 1, 1, 2])
    assert twin_classes(laplacian, Links.of(offers), room).tolist() == [0, 1, 1, 1, 4]


def test_an_unfinished_search_claims_nothing_and_says_what_would_help():
    plan = fl.add_links(KARATE, 4, "optimal", effort=0.003)
    assert not plan.optimal
    assert plan.upper_bound > 0.985997 >= plan.mu - 1e-6
    assert plan.mu >= fl.add_links(KARATE, 4, "exchange", effort=0.003).mu - 1e-12
    assert "unproved" in plan.notes[0]
    assert {"effort", "max_hops", "candidates"} == dict(plan.notes[0].remedies).keys()


@pytest.mark.slow
def test_a_hopeless_search_gives_up_early():
    monitor, fractions = Monitor(), []
    monitor.on_progress = lambda phrase, done: phrase == "proving" and fractions.append(done)
    with watched_by(monitor):
        plan = fl.add_links(KARATE, 15, "optimal", effort=0.1)
    assert 0 < max(fractions) < 0.2
    assert not plan.optimal
    assert "far too large" in plan.notes[0]


@pytest.mark.parametrize("seed", range(30))
def test_a_lowered_bound_is_still_a_bound(seed):
    small = small_problem(seed, effort=1)
    turn, optimum = Turn.first(small.problem), small.optimum()
    bound = Proof(turn, small.any_link()).lowered(20.0) if small.any_link() else 20.0
    assert optimum - 1e-12 <= bound


@pytest.mark.parametrize("phase", ["searching", "proving"])
def test_a_stopped_search_claims_nothing_and_keeps_its_set(phase):
    monitor = Monitor()
    monitor.on_progress = lambda phrase, _: phrase == phase and monitor.stop.set()
    loop = GreedyLoop(Problem(KARATE, 3, settings=Settings(effort=0.05)), "optimal")
    with watched_by(monitor):
        assert len(list(loop)) == 3
    plan = loop.plan()
    assert (plan.optimal, plan.stopped) == (False, True)
    assert plan.upper_bound > 0.869386
    assert "unproved" in plan.notes[0]


def test_a_proof_is_claimed_only_with_the_last_link():
    loop = GreedyLoop(Problem(KARATE, 2, settings=Settings(effort=0.05)), "optimal")
    assert [loop.plan().optimal for _ in loop] == [False, False]
    assert loop.plan().optimal


def test_no_proof_is_claimed_where_rounding_could_spoil_it():
    graph = nx.path_graph(7)
    graph.edges[2, 3]["weight"] = 1e11
    problem = Problem(as_network(graph, weighted=True), 2)
    found = prove(Turn.first(replace(problem, settings=Settings(effort=0.05))), ())
    assert not found.optimal
    assert "rounding" in found.notes[0]


def test_it_is_not_compared_unasked_and_refuses_a_directed_network():
    assert "optimal" not in default_comparison(KARATE)[0]
    with pytest.raises(fl.InputError, match="optimal is for undirected networks"):
        fl.add_links(nx.cycle_graph(5, nx.DiGraph), 1, "optimal")
