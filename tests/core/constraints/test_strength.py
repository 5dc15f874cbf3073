"""The strength of new links, inverted weights and reinforcing, against naive oracles."""

import itertools
import json
import math
import statistics

import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.cli import main
from fiedlerlab.core.strategies import STRATEGIES

RULES = [0.05, 40, "typical", "by-length"]


class Case:
    """A weighted network on a plane, with the links on offer and their strengths by definition."""

    def __init__(self, seed, rule, reinforce, directed=False, size=6, graph=None):
        random = np.random.default_rng(seed)
        graph = graph or oracles.random_graph(seed, size, directed, 0.4, weighted=True)
        self.a, self.directed = oracles.adjacency(graph, weighted=True), directed
        self.places = random.uniform(0, 10, (len(graph), 2))
        links = [(i, j, self.a[i, j]) for i, j in graph.edges]
        c = statistics.median(w * self.length(i, j) for i, j, w in links)
        weights = [w for *_, w in links]
        typical, strongest = statistics.median(weights), max(weights)

        def strength(i, j):
            if rule == "by-length":
                return min(c / self.length(i, j), strongest)
            return typical if rule == "typical" else rule

        pairs = (itertools.permutations if directed else itertools.combinations)(
            range(len(graph)), 2
        )
        self.offers = {pair: strength(*pair) for pair in pairs if reinforce or not self.a[pair]}
        self.options = {
            **{"weighted": True, "directed": directed, "component": "all"},
            **{"positions": self.places, "coordinates": "plane"},
            **{"new_weight": rule, "reinforce": reinforce},
        }

    def length(self, i, j):
        return math.dist(self.places[i], self.places[j])

    def key(self, link):
        return tuple(link) if self.directed else tuple(sorted(link))

    def with_links(self, pairs):
        a = self.a.copy()
        for i, j in map(self.key, pairs):
            a[i, j] += self.offers[i, j]
            a[j, i] += self.offers[i, j] * (not self.directed)
        return a

    def mu(self, pairs):
        return oracles.mu(self.with_links(pairs))

    def plan(self, k, strategy, **options):
        return fl.add_links(self.a, k, strategy, **self.options | options)


@pytest.mark.parametrize("reinforce", [False, True])
@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("directed", [False, True])
def test_every_strategy_adds_links_of_the_rules_strength(directed, rule, reinforce):
    case = Case(1, rule, reinforce, directed)
    for name, plan in fl.compare(case.a, 3, effort=0.01, **case.options).items():
        assert len(set(map(case.key, plan.links))) == len(plan.steps) > 0, name
        for number, step in enumerate(plan.steps, 1):
            assert step.weight == pytest.approx(case.offers[case.key(plan.links[number - 1])])
            assert step.mu == pytest.approx(case.mu(plan.links[:number])), name
            assert step.reinforces == bool(case.a[step.source, step.target])


@pytest.mark.parametrize("reinforce", [False, True])
@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", range(3))
def test_exact_optimal_and_the_ceiling_agree_with_trying_every_set(seed, rule, reinforce):
    twins = [None, nx.star_graph(5), nx.complete_bipartite_graph(2, 4)][seed]
    case, k = Case(seed, rule, reinforce, graph=twins), 2 + seed % 2
    best = max(map(case.mu, itertools.combinations(case.offers, k)))
    proved = case.plan(k, "optimal", effort=0.05)
    assert proved.optimal
    assert proved.mu == pytest.approx(best, rel=1e-6)
    greedy = case.plan(k, "exact", bound=True, effort=0.05)
    assert greedy.upper_bound >= best * (1 - 1e-12)
    for number, step in enumerate(greedy.steps):
        before = list(map(case.key, greedy.links[:number]))
        rivals = (case.mu([*before, pair]) for pair in case.offers if pair not in before)
        assert step.mu == pytest.approx(max(rivals))


@pytest.mark.parametrize("reinforce", [False, True])
@pytest.mark.parametrize("rule", RULES)
def test_exact_on_a_directed_network_takes_the_best_link(rule, reinforce):
    case = Case(2, rule, reinforce, directed=True)
    assert case.plan(1, "exact").mu == pytest.approx(max(case.mu([pair]) for pair in case.offers))


def test_reinforcing_an_unweighted_network_can_pass_its_least_degree():
    plan = fl.add_links(nx.complete_graph(3), 3, "fiedler", reinforce=True, bound=True)
    assert plan.mu == pytest.approx(6)
    assert plan.upper_bound >= 6
    pair = fl.add_links(nx.path_graph(2), 2, reinforce=True, bound=True)
    assert (pair.mu, len(pair.steps)) == (pytest.approx(4), 1)
    assert pair.upper_bound >= 4


def _first_order(a):
    z = oracles.eigenspace(a)[:, 0]
    return lambda i, j, w: w * (z[i] - z[j]) ** 2


def _two_term(a):
    theta = oracles.epsilon(a) / (1 - oracles.epsilon(a) * oracles.mu(a))
    gain = _first_order(a)
    return lambda i, j, w: gain(i, j, w) * (1 - 2 * theta * w)


def _lower_bound(a):
    top, z = oracles.principal_of_h(a)
    penalty = oracles.epsilon(a) / (4 * top)
    return lambda i, j, w: (
        w * z[j] * (z[j] - z[i]) / 2 - w**2 * penalty * ((2 * z[j] - z[i]) ** 2 + z[j] ** 2)
    )


def _upper_bound(a):
    walk = np.eye(len(a)) - oracles.epsilon(a) * oracles.laplacian(a)
    spread = np.eye(len(a)) + walk + walk @ walk / 2
    return lambda i, j, w: w * abs(spread[i] - spread[j]).max()


SCANS = {
    "fiedler": _first_order,
    "batched": _two_term,
    "lower-bound": _lower_bound,
    "lower-bound-reversed": lambda a: lambda i, j, w, score=_lower_bound(a): score(j, i, w),  # noqa: B008
    "upper-bound": _upper_bound,
}


@pytest.mark.parametrize("rule", [0.05, 7, "by-length"])
@pytest.mark.parametrize("name", SCANS)
@pytest.mark.parametrize("seed", range(3))
def test_scans_that_skip_nodes_still_find_the_best_link(seed, name, rule):
    directed = STRATEGIES[name].kind == "directed"
    graph = oracles.random_graph(seed, 70, directed, 0.07, weighted=True)
    case = Case(seed, rule, bool(seed % 2), directed, graph=graph)
    score, (step,) = SCANS[name](case.a), case.plan(1, name).steps
    best = max(score(*pair, weight) for pair, weight in case.offers.items())
    assert score(step.source, step.target, step.weight) == pytest.approx(best, rel=1e-6)


def test_the_ceiling_of_a_large_network_allows_for_strong_links():
    graph = nx.path_graph(600)
    plan = fl.add_links(graph, 1, "fiedler", new_weight=1e-3, bound=True, effort=0.05)
    weak = plan.upper_bound
    assert plan.mu <= weak < 1.5 * plan.mu
    strong = fl.add_links(graph, 1, "fiedler", new_weight=50, bound=True, effort=0.05)
    assert weak < strong.mu <= strong.upper_bound


def test_a_second_circuit_beside_the_weak_link():
    triangles = [(0, 1, 10), (1, 2, 10), (0, 2, 10), (3, 4, 10), (4, 5, 10), (3, 5, 10), (2, 3, 1)]
    options = {"weighted": True, "candidates": [(2, 3, 10), (0, 5, 1)]}
    assert fl.add_links(triangles, 1, "exact", reinforce=True, **options).mu == pytest.approx(
        4.645843
    )
    plan = fl.add_links(triangles, 1, "exact", **options)
    assert plan.mu == pytest.approx(1.303062)
    assert any("reinforce=True" in note for note in plan.notes)


def test_a_list_gives_its_own_strengths_and_the_rule_the_rest():
    offers = [(0, 4, 1), (0, 2), (1, 3, {})]
    plan = fl.add_links(nx.path_graph(5), 3, candidates=offers, new_weight=7)
    assert {(s.source, s.target): s.weight for s in plan.steps} == {(0, 4): 1, (0, 2): 7, (1, 3): 7}
    plan = fl.add_links(nx.path_graph(5), 3, keep=[(0, 4, 1), (0, 2)], new_weight=7)
    assert [step.weight for step in plan.steps] == [1, 7, 7]


def test_programs_keep_weight_one_and_hear_of_the_typical_weight():
    links = [("a", "b", 400), ("b", "c", 500), ("c", "d", 900)]
    plan = fl.add_links(links, 1, weighted=True)
    assert plan.steps[0].weight == 1
    assert [note for note in plan.notes if "500" in note and "new_weight='typical'" in note]
    assert not fl.add_links(links, 1, weighted=True, new_weight=1).notes
    assert not fl.add_links(links, 1, weighted=True, candidates=[("a", "d", 3)]).notes


def test_weights_are_inverted_before_parallel_links_are_added_up():
    links = [("a", "b", 2), ("a", "b", 4), ("b", "c", 0.5)]
    plan = fl.add_links(links, 1, invert_weights=True)
    assert plan.network.adjacency.toarray()[1].tolist() == [0.75, 0, 2]
    assert plan.steps[0].weight == (0.75 + 2) / 2
    places = {"a": (0, 0), "b": (300, 0), "c": (300, 400)}
    placed = fl.add_links(links, 1, invert_weights=True, positions=places)
    assert placed.steps[0].weight == pytest.approx((0.75 * 300 + 2 * 400) / 2 / 500)


def test_by_length_passes_over_a_node_without_a_place():
    places = {node: (1000.0 * node, 0) for node in range(4)}
    plan = fl.add_links(nx.path_graph(5), 9, positions=places, new_weight="by-length")
    assert sorted(plan.links) == [(0, 2), (0, 3), (1, 3)]
    assert "1 node without coordinates" in " ".join(plan.notes)
    with pytest.raises(fl.InputError, match="4 has no coordinates"):
        fl.add_links(nx.path_graph(5), 1, positions=places, new_weight="by-length", keep=[(0, 4)])


@pytest.mark.parametrize(
    ("network", "options", "words"),
    [
        (nx.path_graph(4), {"new_weight": "by-length"}, "no coordinates.*new_weight='typical'"),
        (nx.path_graph(4), {"new_weight": "usual"}, "above 0, typical or by-length"),
        (nx.path_graph(4), {"new_weight": 0}, "above 0"),
        (nx.path_graph(4), {"new_weight": 1e300}, "at most 1e"),
        ([(0, 1, 1e308), (1, 2, 1e308)], {"weighted": True}, "up to 1e"),
        (nx.path_graph(4), {"reinforce": "no"}, "True or False"),
        (nx.path_graph(4), {"keep": [(0, 1)]}, "reinforce=True"),
        (nx.path_graph(4), {"invert_weights": True}, "no weights to invert"),
        (nx.empty_graph(3), {"component": "all", "new_weight": "typical"}, "has none"),
        ([("a", "b", 1), ("b", "c", 0)], {"invert_weights": True}, "row 2: the link from b to c"),
    ],
)
def test_a_bad_value_is_refused_with_its_way_out(network, options, words):
    with pytest.raises(fl.InputError, match=words):
        fl.add_links(network, 1, **options)


def test_a_zero_to_invert_is_refused_with_its_line(tmp_path, capsys):
    (file := tmp_path / "lines.csv").write_text("from,to,km\na,b,2\nb,b,0\nb,c,0\n")
    assert main(["info", str(file), "--weight", "km", "--invert-weights"]) == 2
    assert "lines.csv, line 4" in (message := capsys.readouterr().err)
    assert "leave out --invert-weights" in message


def test_the_flags_reach_the_plan(tmp_path, capsys):
    (file := tmp_path / "lines.csv").write_text("from,to,minutes\na,b,2\nb,c,8\n")
    (offers := tmp_path / "offers.csv").write_text("from,to,cost\nb,c,1\n")
    words = ["add", str(file), "-k", "1", "--weight", "minutes", "--invert-weights", "--json"]
    main([*words, "--reinforce", "--new-weight", "0.375", "--candidates", str(offers)])
    (step,) = json.loads(capsys.readouterr().out)["steps"]
    assert (step["weight"], step["reinforces"], step["mu"]) == (0.375, True, pytest.approx(0.5))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("suffix", ["csv", "graphml", "gexf"])
@pytest.mark.parametrize("weighted", [False, True])
def test_a_reinforced_link_reads_back_with_the_same_mu(tmp_path, weighted, suffix, directed):
    graph = oracles.random_graph(3, 6, directed, 0.4, weighted)
    keep = [tuple(next(iter(graph.edges)))[:: 1 if directed else -1]]
    plan = fl.add_links(graph, 3, weighted=weighted, reinforce=True, keep=keep)
    fl.save(plan, path := tmp_path / f"plan.{suffix}", whole=suffix == "csv")
    assert fl.connectivity(fl.read_network(path, weighted=True)) == pytest.approx(plan.mu)
    improved = plan.to_networkx()
    assert oracles.mu(oracles.adjacency(improved, weighted=True)) == pytest.approx(plan.mu)
    assert (improved.edges[keep[0]]["step"], improved.edges[keep[0]]["added_weight"]) == (1, 1)


@pytest.mark.parametrize(
    ("graph", "needed"),
    [(nx.empty_graph(5), 4), (nx.DiGraph([(0, 3), (1, 3), (2, 3), (3, 4)]), 2)],
)
def test_a_note_gives_the_links_that_connecting_takes(graph, needed):
    short = fl.add_links(graph, needed - 1, component="all")
    assert short.mu == 0
    assert f"takes {needed} links; pass k={needed}" in " ".join(short.notes)
    enough = fl.add_links(graph, needed, component="all")
    assert enough.mu > 0
    assert not enough.notes


RTS = "places/rts-branch.csv", "places/rts-bus.csv"
SCIGRID = "formats/scigrid-de-lines.csv", "places/scigrid-de-buses.csv"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("files", "weight", "inverted", "k", "longest", "expected"),
    [
        (RTS, "Cont Rating", False, 5, 60, (21.222114, 25.0363, 25.4381)),
        (RTS, "X", True, 5, 100, (0.68893738, 0.753307, 0.770960)),
        (SCIGRID, "s_nom", False, 10, 50, (24.593494, 35.1851, 36.6158)),
        (SCIGRID, "length", True, 10, 50, (0.00025296903, 0.000389539, 0.000401912)),
    ],
)
def test_power_grids_match_runs_on_lists_of_the_same_strengths(
    data, files, weight, inverted, k, longest, expected
):
    lines, buses = (data / name for name in files)
    grid = fl.read_network(
        lines, nodes=buses, coordinates="degrees", weight=weight, invert_weights=inverted
    )
    rule = None if inverted else "typical"
    plans = fl.compare(grid, k, ["fiedler", "exchange"], max_length=longest, new_weight=rule)
    assert (plans["fiedler"].initial_mu, plans["fiedler"].mu) == pytest.approx(
        expected[:2], rel=2e-6
    )
    assert plans["exchange"].mu >= 0.99 * expected[2]


def test_a_strength_for_a_network_whose_weights_do_not_count_gets_a_note():
    plan = fl.add_links(nx.path_graph(5), 1, new_weight=500)
    assert plan.notes == (
        "each new link has weight 500, while each link of the network counts as 1",
    )
    assert not fl.add_links(nx.path_graph(5), 1, new_weight=1).notes


def test_a_value_of_six_whole_digits_is_shown_without_a_point():
    links = [("a", "b", 1e5), ("b", "c", 1e5)]
    plan = fl.add_links(links, 1, weighted=True, new_weight="typical")
    assert "<td>300000</td>" in plan._repr_html_()


def test_a_second_plan_does_not_claim_the_first_ones_second_circuit():
    first = fl.add_links(nx.path_graph(5), 1, reinforce=True, keep=[(1, 2)])
    second = fl.add_links(first.to_networkx(), 1, weighted=True).to_networkx()
    assert not nx.get_edge_attributes(second, "added_weight")
    assert second.edges[1, 2]["original_added_weight"] == 1
