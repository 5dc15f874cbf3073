"""Seeded small problems with every kind of rule, and their answers found by trying every set."""

import itertools
import math
from collections import Counter
from dataclasses import dataclass, replace

import networkx as nx
import numpy as np
import oracles

from fiedlerlab.core.constraints.link_lists import link_lists
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings

# Ties, twins, a repeated μ, separate parts and lone nodes.
SHAPES = [
    nx.cycle_graph(7),
    nx.star_graph(6),
    nx.path_graph(7),
    nx.complete_bipartite_graph(2, 5),
    nx.barbell_graph(3, 1),
    nx.disjoint_union(nx.cycle_graph(3), nx.star_graph(3)),
    nx.disjoint_union(nx.path_graph(5), nx.empty_graph(2)),
    nx.balanced_tree(2, 2),
]


@dataclass
class SmallProblem:
    problem: Problem
    adjacency: np.ndarray
    # The weight and the cost of each link that may be added, worked out naively.
    offers: dict

    def key(self, link):
        return tuple(link[:2]) if self.problem.network.directed else tuple(sorted(link[:2]))

    def fits(self, pairs):
        settings = self.problem.settings
        if len(set(pairs)) < len(pairs) or not set(pairs) <= set(self.offers):
            return False
        busiest = max(Counter(node for pair in pairs for node in pair).values(), default=0)
        spent = sum(self.offers[pair][1] for pair in pairs)
        within_budget = settings.budget is None or spent <= settings.budget + 1e-9
        return within_budget and busiest <= (settings.max_new_per_node or math.inf)

    def mu(self, pairs):
        links = [(*pair, self.offers[pair][0]) for pair in pairs]
        return oracles.mu(oracles.added(self.adjacency, links, self.problem.network.directed))

    def optimum(self, given=()):
        given = [self.key(link) for link in given]
        others = [pair for pair in self.offers if pair not in given]
        sizes = range(self.problem.k - len(given) + 1)
        sets = ([*given, *more] for size in sizes for more in itertools.combinations(others, size))
        return max(self.mu(pairs) for pairs in sets if self.fits(pairs))

    def plan(self, strategy, **changes):
        loop = GreedyLoop(replace(self.problem, **changes), strategy)
        list(loop)
        return loop.plan()

    def any_link(self):
        """A link that may be kept, in a tuple; or none."""
        fitting = [pair for pair in self.offers if self.fits([pair])]
        return tuple(Link(*pair, self.offers[pair][0]) for pair in fitting[-1:])


def small_problem(seed, directed=False, effort=0.02):
    random = np.random.default_rng(seed)
    weighted, listed, priced, barring, limited, short, near, budgeted = random.random(8) < 0.4
    if directed or seed % 3 == 0:
        graph = oracles.random_graph(seed, 7, directed, 0.3, weighted)
    else:
        graph = SHAPES[random.integers(len(SHAPES))]
    a = oracles.adjacency(graph, weighted=True)
    # Whole coordinates give equal lengths, and links of length 0.
    places = random.integers(4, size=(len(a), 2)).astype(float)
    if random.random() < 0.2:
        places[random.integers(len(a))] = np.nan
    absent = oracles.absent(a, directed)
    offers = {(i, j): (1.0, math.dist(places[i], places[j])) for i, j in absent}
    candidates = None
    if listed:
        offers = {pair: value for pair, value in offers.items() if random.random() < 0.8}
        for pair, (weight, cost) in offers.items():
            weight = float(random.choice([0.5, 1, 3])) if weighted else weight
            offers[pair] = weight, float(random.integers(4)) if priced else cost
        names = ("weight", "cost") if priced else ("weight",)
        candidates = [(*p, dict(zip(names, value, strict=False))) for p, value in offers.items()]
    forbid = [pair for pair in absent if barring and random.random() < 0.2]
    settings = Settings(
        max_new_per_node=int(random.integers(1, 3)) if limited else None,
        max_length=float(random.choice([2, 2.5, 3])) if short else None,
        max_hops=int(random.integers(2, 4)) if near else None,
        budget=float(random.choice([0, 2, 3, 4.5, 6])) if budgeted else None,
        effort=effort,
    )
    hops = dict(nx.all_pairs_shortest_path_length(nx.Graph(graph)))
    offers = {
        (i, j): value
        for (i, j), value in offers.items()
        if (i, j) not in forbid
        and (not short or math.dist(places[i], places[j]) <= settings.max_length)
        and (not near or hops[i].get(j, math.inf) <= settings.max_hops)
    }
    network = as_network(a, directed=directed, weighted=True, component="all")
    network = replace(network, positions=places, coordinates="plane", weighted=bool(weighted))
    lists, k = link_lists(network, candidates, forbid), int(random.integers(1, 5))
    return SmallProblem(Problem(network, k, lists, settings=settings), a, offers)
