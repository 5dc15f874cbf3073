"""At every step, each strategy's pick is a best link by the paper's formula."""

import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.strategies import STRATEGIES, default_comparison

UNDIRECTED = {
    **{f"random {seed}": oracles.random_graph(seed, 13) for seed in range(4)},
    "ring": nx.cycle_graph(10),
    "star": nx.star_graph(7),
    "path": nx.path_graph(9),
    "petersen": nx.petersen_graph(),
    "barbell": nx.barbell_graph(4, 2),
    "tree": nx.balanced_tree(3, 2),
}
DIRECTED = {
    **{f"random {seed}": oracles.random_graph(seed, 11, directed=True) for seed in range(4)},
    "one-way ring": nx.cycle_graph(9, nx.DiGraph),
    "two-way ring": nx.cycle_graph(8).to_directed(),
    "two-way star": nx.star_graph(6).to_directed(),
    "harmful": nx.DiGraph([(0, 3), (1, 0), (1, 2), (2, 1), (3, 1)]),
    "defective": nx.DiGraph([(0, 2), (0, 3), (0, 4), (1, 4), (2, 1), (3, 1), (4, 0), (4, 3)]),
}
CASES = [
    pytest.param(name, graph, id=f"{name}, {kind} {title}")
    for kind, graphs in (("undirected", UNDIRECTED), ("directed", DIRECTED))
    for title, graph in graphs.items()
    for name in oracles.SCORES
    if STRATEGIES[name].kind in (kind, "both")
]


def assert_best_at_every_step(name, graph, k, slack):
    directed, a = graph.is_directed(), oracles.adjacency(graph)
    plan = fl.add_links(graph, k, name)
    assert len(plan.steps) == k
    for step in plan.steps:
        score, absent = oracles.SCORES[name](a, directed), oracles.absent(a, directed)
        link = (step.source, step.target)
        assert not a[link]
        best = max(score(*pair) for pair in absent)
        level = best - slack * max(1, abs(best))
        if name == "smooth" and directed and score(*link) < level:
            # The steepest link is passed over only if it does harm.
            steepest = [pair for pair in absent if score(*pair) >= level]
            assert min(
                oracles.mu(oracles.added(a, [pair], True)) for pair in steepest
            ) < oracles.mu(a)
        else:
            assert score(*link) >= level
        a = oracles.added(a, [link], directed)
        assert step.mu == pytest.approx(oracles.mu(a), abs=slack)


@pytest.mark.parametrize(("name", "graph"), CASES)
def test_pick_is_a_best_link(name, graph):
    # The oracle's own eigenvalues keep about four digits where a small network is defective.
    assert_best_at_every_step(name, graph, k=6, slack=1e-3 if graph.is_directed() else 1e-9)


@pytest.mark.parametrize(
    "name", [name for name in oracles.SCORES if STRATEGIES[name].kind != "undirected"]
)
@pytest.mark.parametrize("seed", range(3))
def test_directed_pick_is_best_to_many_digits(name, seed):
    assert_best_at_every_step(name, oracles.random_graph(seed, 20, True, 0.17), k=3, slack=1e-7)


@pytest.mark.parametrize("spread", [1e-3, 1e-6])
@pytest.mark.parametrize("directed", [False, True])
def test_exact_tells_nearly_tied_links_apart(directed, spread):
    graph = nx.cycle_graph(12, nx.DiGraph if directed else nx.Graph)
    random = np.random.default_rng(1)
    for ends in graph.edges:
        graph.edges[ends]["weight"] = 1 + spread * random.random()
    a = oracles.adjacency(graph, weighted=True)
    for step in fl.add_links(graph, 4, "exact", weighted=True).steps:
        best = oracles.best_mu(a, oracles.absent(a, directed), 1, directed)
        a = oracles.added(a, [(step.source, step.target)], directed)
        assert oracles.mu(a) == pytest.approx(best, rel=3e-9)


@pytest.mark.parametrize("batch", [1, 3, 4])
@pytest.mark.parametrize("graph", UNDIRECTED.values(), ids=UNDIRECTED)
def test_batched_takes_the_largest_gain_in_e(graph, batch):
    a = oracles.adjacency(graph)
    for number, step in enumerate(fl.add_links(graph, 7, "batched", batch=batch).steps):
        if number % batch == 0:
            opening, z = a, oracles.eigenspace(a)
            theta = oracles.epsilon(a) / (1 - oracles.epsilon(a) * oracles.mu(a))
        impacts = {}
        for link in oracles.absent(a, False):
            pull = oracles.laplacian(oracles.added(a, [link], False) - opening) @ z
            impacts[frozenset(link)] = np.sum(z * pull) - theta * np.sum(pull**2)
        assert impacts[frozenset((step.source, step.target))] >= max(impacts.values()) - 1e-8
        a = oracles.added(a, [(step.source, step.target)], False)


@pytest.mark.slow
def test_betweenness_of_a_network_so_large_that_another_process_works_it_out():
    graph = nx.random_labeled_tree(1600, seed=1)
    graph.add_edges_from((leaf, 0) for leaf, degree in list(graph.degree) if degree == 1 and leaf)
    centrality = nx.betweenness_centrality(graph)
    ((source, target),) = fl.add_links(graph, 1, "betweenness").links
    assert sorted([centrality[source], centrality[target]]) == sorted(centrality.values())[:2]


def test_random_pairs_adds_two_links_at_each_node():
    links = fl.add_links(nx.cycle_graph(20), 12, "random-pairs").links
    assert [source for source, _ in links[::2]] == [source for source, _ in links[1::2]]
    assert len({source for source, _ in links}) > 2


@pytest.mark.parametrize("name", ["random", "upper-bound", "as-undirected"])
def test_the_seed_decides_a_direction(name):
    graph = nx.path_graph(4).to_directed()
    picks = {fl.add_links(graph, 1, name, seed=seed).links[0] for seed in range(40)}
    assert any((target, source) in picks for source, target in picks)


@pytest.mark.parametrize("name", STRATEGIES)
def test_a_seed_repeats_a_run(name):
    graph = oracles.random_graph(5, directed=STRATEGIES[name].kind == "directed")
    first, second = (fl.add_links(graph, 4, name, seed=3, effort=0.05) for _ in range(2))
    assert first.steps == second.steps


def test_a_tie_goes_to_the_earliest_nodes():
    assert fl.add_links(nx.cycle_graph(8), 1, "fiedler").links == [(0, 4)]
    assert fl.add_links(nx.cycle_graph(8), 1, "degree").links == [(0, 2)]


def test_first_links_on_karate():
    karate = fl.read_network("example:karate")
    for name, ends, mu in (("fiedler", {"17", "27"}, 0.620355), ("exact", {"17", "30"}, 0.637566)):
        (step,) = fl.add_links(karate, 1, name).steps
        assert ({step.source, step.target}, round(step.mu, 6)) == (ends, mu)


def test_a_strategy_too_costly_is_refused_at_once_and_left_out():
    network = as_network(nx.path_graph(12_000))
    with pytest.raises(fl.InputError, match=r"at most 3,000 nodes.*12,000; pass strategy='smooth'"):
        fl.add_links(network, 1, "exact")
    names, notes = default_comparison(network)
    assert {"fiedler", "smooth"} <= set(names)
    assert [note.split(":")[0] for note in notes] == [
        f"left out {name}" for name in ("exact", "betweenness", "exchange")
    ]


@pytest.mark.parametrize(
    ("name", "cause"), [("lower-bound", "for directed"), ("best", "no strategy")]
)
def test_a_wrong_strategy_is_refused_with_the_choices(name, cause):
    with pytest.raises(fl.InputError, match=f"{cause}.*exact, fiedler"):
        fl.add_links(nx.path_graph(4), 1, name)
