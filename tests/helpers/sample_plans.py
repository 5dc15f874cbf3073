"""Small plans for the tests of the views, and dense matrices to check them against."""

import networkx as nx
import numpy as np

from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.networks.network import Network
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings

AWKWARD = {
    "two nodes": nx.path_graph(2),
    "complete": nx.complete_graph(5),
    "repeated mu": nx.star_graph(6),
    "no links": nx.empty_graph(6),
    "two parts": nx.disjoint_union(nx.cycle_graph(3), nx.path_graph(4)),
    "directed ring": nx.cycle_graph(8, nx.DiGraph),
    "defective mu": nx.path_graph(5, nx.DiGraph),
    "two leaders": nx.DiGraph([(0, 1), (1, 0), (2, 3), (1, 3), (3, 4), (4, 5), (5, 3), (6, 4)]),
    "directed complete": nx.complete_graph(3, nx.DiGraph),
}


def plan_for(source, k=0, strategy="random", given=(), weighted=False, seed=0):
    """A plan on a whole graph or network; ``given`` links, by position, come first."""
    if not isinstance(source, Network):
        source = as_network(source, weighted=weighted, component="all")
    given = tuple(Link(*link) for link in given)
    run = GreedyLoop(
        Problem(source, k or len(given), given=given, settings=Settings(seed=seed)), strategy
    )
    list(run)
    return run.plan()


def random_graph(seed, size=12, directed=False, weighted=False, degree=3):
    """A seeded graph that is connected, strongly if directed."""
    random = np.random.default_rng(seed)
    while True:
        graph = nx.gnp_random_graph(size, degree / size, int(random.integers(2**31)), directed)
        if nx.is_strongly_connected(graph.to_directed()):
            break
    for _, _, attributes in graph.edges(data=True):
        attributes["weight"] = float(random.uniform(0.2, 5)) if weighted else 1.0
    return graph


def dense_laplacian(plan, step=None):
    """Q = D_in − Aᵀ after ``step`` links, built without the code under test."""
    adjacency, position = plan.network.adjacency.toarray(), plan.network.nodes.index
    for link in plan.steps[:step]:
        adjacency[position(link.source), position(link.target)] = link.weight
        if not plan.network.directed:
            adjacency[position(link.target), position(link.source)] = link.weight
    return np.diag(adjacency.sum(axis=0)) - adjacency.T


def dense_mu(laplacian):
    return np.sort(np.linalg.eigvals(laplacian).real)[1]
