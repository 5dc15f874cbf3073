"""The longest link, the most hops and the budget."""

import math
import tracemalloc
from dataclasses import replace

import networkx as nx
import numpy as np
import oracles
import pytest
from helpers.small_problems import small_problem
from scipy.sparse.linalg import eigsh

import fiedlerlab as fl
from fiedlerlab.core.ceilings import relaxation
from fiedlerlab.core.ceilings.ceiling import ceiling
from fiedlerlab.core.constraints import rules
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.strategies import STRATEGIES
from fiedlerlab.core.what_if import long_links_note, try_link


def placed(graph, places, coordinates="plane"):
    return replace(as_network(graph), positions=np.array(places, float), coordinates=coordinates)


def jittered_grid(rows, columns):
    graph = nx.grid_2d_graph(rows, columns)
    jitter = np.random.default_rng(0).uniform(-0.3, 0.3, (len(graph), 2))
    return placed(nx.convert_node_labels_to_integers(graph), np.array(graph.nodes) + jitter)


LINE = placed(nx.path_graph(6), [(x, 0) for x in range(6)])


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.slow
def test_no_strategy_breaks_a_limit(seed, directed, monkeypatch):
    if seed % 3 == 0:  # as if the near pairs were too many to hold
        monkeypatch.setattr(rules, "_MOST_LISTED", 0)
    small = small_problem(seed, directed)
    for name, strategy in STRATEGIES.items():
        if not strategy.suits(small.problem.network):
            continue
        plan = small.plan(name)
        pairs = [small.key(link) for link in plan.links]
        assert small.fits(pairs), name
        assert plan.mu == pytest.approx(small.mu(pairs), rel=1e-3, abs=1e-4), name
        costs = [math.nan if step.cost is None else step.cost for step in plan.steps]
        assert costs == pytest.approx([small.offers[pair][1] for pair in pairs], nan_ok=True)
        if len(pairs) < small.problem.k and not strategy.search:
            assert not any(small.fits([*pairs, pair]) for pair in small.offers), name


@pytest.mark.parametrize("seed", range(60))
def test_the_ceiling_is_never_below_the_best_set(seed, monkeypatch):
    if seed % 3 == 0:  # as if the network were large
        monkeypatch.setattr(relaxation, "_NODES", 4)
    small = small_problem(seed, effort=0.1)
    assert ceiling(small.problem) >= small.optimum() - 1e-12


def test_a_budget_lowers_the_ceiling():
    grid = jittered_grid(4, 8)
    free, bound = (fl.add_links(grid, 6, budget=b, bound=True, effort=0.3) for b in (None, 5))
    assert bound.mu < bound.upper_bound < free.mu


@pytest.mark.slow
def test_the_ceiling_of_a_long_list_is_checked_against_all_of_it():
    """The ascent works on 8,000 of these 21,000 links."""
    plan = fl.add_links(jittered_grid(20, 32), 1, "exact", max_length=5.2, bound=True, effort=0.2)
    assert plan.mu < plan.upper_bound < 1.15 * plan.mu


@pytest.mark.parametrize("seed", range(8))
def test_fiedler_takes_its_best_link_that_can_still_be_paid_for(seed):
    graph, places = oracles.random_graph(seed), np.random.default_rng(seed).random((12, 2))
    a, left = oracles.adjacency(graph), 1.2
    for step in fl.add_links(placed(graph, places), 6, "fiedler", budget=left).steps:
        score = oracles.SCORES["fiedler"](a, False)
        within = [p for p in oracles.absent(a, False) if math.dist(*places[list(p)]) <= left]
        assert score(step.source, step.target) == pytest.approx(max(score(*p) for p in within))
        a, left = oracles.added(a, [(step.source, step.target)], False), left - step.length


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_exchange_finds_the_best_use_of_a_budget(seed):
    small = small_problem(3 * seed, effort=0.2)
    settings = replace(small.problem.settings, budget=4.0, max_length=None, max_hops=None)
    small.problem = replace(small.problem, k=4, settings=settings)
    assert small.plan("exchange").mu == pytest.approx(small.plan("optimal").mu, abs=1e-6)


def test_exchange_ends_with_fewer_links_where_one_long_link_is_best():
    plan = fl.add_links(LINE, 3, "exchange", budget=5, effort=0.2)
    assert (plan.links, plan.cost, plan.mu) == ([(0, 5)], 5, pytest.approx(1))


@pytest.mark.parametrize("name", ["fiedler", "smooth", "degree"])
def test_a_length_limit_gives_the_links_of_the_same_pairs_as_candidates(name):
    grid = jittered_grid(15, 30)
    distances = np.linalg.norm(grid.positions[:, None] - grid.positions, axis=2)
    pairs = [(i, j) for i, j in np.argwhere(np.triu(distances <= 2.5, 1)).tolist()]
    limited, listed = (
        fl.add_links(grid, 4, name, **o) for o in ({"max_length": 2.5}, {"candidates": pairs})
    )
    assert [set(link) for link in limited.links] == [set(link) for link in listed.links]


@pytest.mark.slow
@pytest.mark.parametrize(("side", "share"), [(66, 1.0), (110, 0.97)], ids=["in blocks", "sampled"])
def test_near_pairs_too_many_to_hold_still_give_the_farthest_pair(side, share):
    """About 7 and 50 million pairs are within the limit."""
    grid, limit = jittered_grid(side, side + 3), 0.75 * side
    (step,) = fl.add_links(grid, 1, "fiedler", max_length=limit).steps
    z = eigsh(grid.laplacian, k=2, sigma=-1e-4)[1][:, 1]
    best = max(
        abs(z - z[node])[np.hypot(*(grid.positions - place).T) <= limit].max()
        for node, place in enumerate(grid.positions)
    )
    assert step.length <= limit
    assert abs(z[step.source] - z[step.target]) >= share * best * (1 - 1e-6)


@pytest.mark.slow
def test_limits_build_no_square_array():
    grid = jittered_grid(60, 100)
    tracemalloc.start()
    fl.add_links(grid, 2, max_length=2, max_hops=3, budget=3, bound=True, effort=0.05)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * grid.node_count**2


def test_degrees_give_great_circle_kilometres_across_the_180th_meridian():
    islands = placed(nx.path_graph(4), [(179.5, 0), (170, 0), (0, 90), (-179.5, 0)], "degrees")
    degree = 2 * math.pi * 6371.0088 / 360
    plan = fl.add_links(islands, 3, max_length=200)
    assert (plan.links, plan.cost) == ([(0, 3)], pytest.approx(degree))
    assert fl.add_links(islands, 1, candidates=[(0, 2)]).cost == pytest.approx(90 * degree)


def test_a_node_without_a_place_takes_no_link_that_needs_a_length():
    network = placed(nx.path_graph(4), [(np.nan, np.nan), (1, 0), (2, 0), (3, 0)])
    plan = fl.add_links(network, 1, max_length=9)
    assert plan.links == [(1, 3)]
    assert "1 node without coordinates" in plan.notes[0]
    assert fl.add_links(network, 1).cost is None


@pytest.mark.parametrize(
    ("limit", "remedies"),
    [("max_length", {"nodes", "max_hops"}), ("budget", {"nodes", "candidates"})],
)
def test_a_limit_with_nothing_to_measure_says_what_to_do(limit, remedies):
    with pytest.raises(fl.InputError, match="coordinates") as refusal:
        fl.add_links(nx.path_graph(4), 1, **{limit: 3})
    assert dict(refusal.value.remedies).keys() == remedies


@pytest.mark.parametrize(
    ("options", "hint"),
    [
        ({"max_length": 1.5}, "the shortest absent link is 2 long); pass max_length="),
        ({"max_hops": 1}, "allows no link; pass max_hops="),
        ({"budget": 2, "candidates": [(0, 2, {"cost": 7})]}, "the cheapest candidate costs 7"),
    ],
)
def test_a_limit_that_allows_no_link_says_what_to_do(options, hint):
    plan = fl.add_links(LINE, 2, **options)
    assert (plan.steps, plan.cost) == ((), 0)
    assert hint in plan.notes[-1]


@pytest.mark.parametrize(
    ("cost", "words"), [(None, "no cost"), (-1, "no usable cost"), ("low", "no usable cost")]
)
def test_a_budget_needs_a_cost_for_every_candidate_and_nothing_else_does(cost, words):
    offers = [(0, 2, {"cost": 1}), (1, 3, {"cost": cost})]
    with pytest.raises(fl.InputError, match=f"from 1 to 3 has {words}"):
        fl.add_links(LINE, 1, candidates=offers, budget=5)
    plan = fl.add_links(LINE, 2, candidates=offers)
    assert len(plan.links) == 2
    assert any(note.startswith("ignored the costs") for note in plan.notes)


def test_costs_that_add_up_to_the_budget_fit_in_spite_of_rounding():
    offers = [(0, 2, {"cost": 0.1}), (3, 5, {"cost": 0.2})]
    assert len(fl.add_links(LINE, 2, candidates=offers, budget=0.3).steps) == 2


@pytest.mark.parametrize(
    ("limits", "reason"),
    [
        ({"max_length": 3}, "is 5 long; the limit is 3"),
        ({"max_hops": 4}, "more than 4 hops apart"),
        ({"budget": 6}, "costs 5, and 4 of the budget is left"),
    ],
)
def test_an_own_link_is_refused_with_the_reason(limits, reason):
    problem = fl.add_links(LINE, 2, **limits).problem
    with pytest.raises(fl.InputError, match=reason):
        try_link(problem, [Link(0, 2)], Link(0, 5))
    assert try_link(problem, [Link(0, 2)], Link(5, 2)).length == 3


def test_links_far_longer_than_the_existing_ones_are_pointed_out_unless_limited():
    assert "5 times a typical one" in long_links_note(fl.add_links(LINE, 1))
    assert long_links_note(fl.add_links(LINE, 1, budget=5)) is None
    assert long_links_note(fl.add_links(nx.path_graph(9), 1)) is None


def test_a_link_on_offer_at_two_prices_is_refused_under_a_budget():
    offers = [(0, 4, {"weight": 5, "cost": 100}), (4, 0, {"weight": 1, "cost": 2})]
    with pytest.raises(fl.InputError, match="twice, once stronger and once cheaper"):
        fl.add_links(nx.path_graph(5), 1, "optimal", candidates=offers, budget=10)
    assert fl.add_links(nx.path_graph(5), 1, candidates=offers).cost == 100
    offers[1] = (4, 0, {"weight": 1, "cost": 200})
    assert fl.add_links(nx.path_graph(5), 1, candidates=offers, budget=150).cost == 100


def test_a_kept_links_own_weight_or_cost_is_not_passed_over_in_silence():
    def notes(**values):
        offers = [(0, 4, {"weight": 2, "cost": 3})]
        return fl.add_links(nx.path_graph(5), 1, candidates=offers, keep=[(0, 4, values)]).notes

    plain = notes()
    assert notes(weight=2, cost=3) == plain
    assert "weighs what the candidates say" in notes(weight=50)[0]
    assert "ignored the kept links' costs" in notes(cost=500)[0]


@pytest.mark.parametrize("link", [{0, 4}, {"source": 0, "target": 4}, ([0], [4]), 7])
def test_a_listed_link_of_another_shape_is_an_input_error(link):
    for option in ("candidates", "forbid", "keep"):
        with pytest.raises(fl.InputError, match=r"neither \(u, v\) nor"):
            fl.add_links(nx.path_graph(5), 1, **{option: [link]})


@pytest.mark.parametrize(
    ("k", "longest", "budget"), [(10, 60, 600), (4, 40, 400), (10, None, 1500)]
)
def test_smooth_does_not_trail_the_heuristic_with_money_to_spare(k, longest, budget):
    rail = fl.read_network("example:rail")
    plans = fl.compare(rail, k, ["smooth", "fiedler"], max_length=longest, budget=budget)
    assert plans["smooth"].mu >= 0.97 * plans["fiedler"].mu


def test_a_budget_that_does_not_bind_leaves_smooth_its_links():
    rail = fl.read_network("example:rail")
    free = fl.add_links(rail, 10, max_length=60)
    assert fl.add_links(rail, 10, max_length=60, budget=600).links == free.links
