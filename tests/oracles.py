"""The paper's formulas, written naively on dense matrices, sharing no code with the product."""

import itertools

import networkx as nx
import numpy as np
from scipy.linalg import null_space, solve_continuous_lyapunov


def adjacency(graph, weighted=False):
    return nx.to_numpy_array(
        graph, nodelist=range(len(graph)), weight="weight" if weighted else None
    )


def laplacian(a):
    return np.diag(a.sum(axis=0)) - a.T


def mu(a):
    if np.array_equal(a, a.T):
        return np.linalg.eigvalsh(laplacian(a))[1]
    return np.sort(np.linalg.eigvals(laplacian(a)).real)[1]


def added(a, links, directed):
    a = a.copy()
    for i, j, *weight in links:
        a[i, j] = weight[0] if weight else 1.0
        if not directed:
            a[j, i] = a[i, j]
    return a


def absent(a, directed):
    pairs = itertools.permutations if directed else itertools.combinations
    return [(i, j) for i, j in pairs(range(len(a)), 2) if not a[i, j]]


def best_mu(a, candidates, k, directed=False, max_new=None):
    """The optimum over every set of at most k candidates."""
    return max(
        mu(added(a, links, directed))
        for size in range(k + 1)
        for links in itertools.combinations(candidates, size)
        if not (max_new and links)
        or np.bincount([e for link in links for e in link[:2]]).max() <= max_new
    )


def epsilon(a):
    return 0.99 / a.sum(axis=0).max()


def eigenspace(a):
    values, vectors = np.linalg.eigh(laplacian(a))
    return vectors[:, abs(values - values[1]) < 1e-8]


def principal_of_h(a):
    """λ₁(H) and z; z is None where it is not unique."""
    r = np.eye(len(a)) - epsilon(a) * laplacian(a) - 1 / len(a)
    values, vectors = np.linalg.eigh((r + r.T) / 2)
    return values[-1], vectors[:, -1] if values[-1] - values[-2] > 1e-8 else None


def _exact(a, directed):
    return lambda i, j: mu(added(a, [(i, j)], directed))


def _fiedler(a, directed):
    z = eigenspace(a)
    return lambda i, j: np.linalg.norm(z[i] - z[j])


def _least_product(centrality):
    return lambda i, j: -centrality[i] * centrality[j]


def _lower_bound(a, directed):
    top, z = principal_of_h(a)
    if z is None:
        return lambda i, j: 0.0
    penalty = epsilon(a) / (4 * top)
    return lambda i, j: z[j] * (z[j] - z[i]) / 2 - penalty * ((2 * z[j] - z[i]) ** 2 + z[j] ** 2)


def _reversed(a, directed):
    score = _lower_bound(a, directed)
    return lambda i, j: score(j, i)


def _upper_bound(a, directed):
    s = np.eye(len(a)) - epsilon(a) * laplacian(a)
    w = 2 * np.eye(len(a)) - epsilon(a) * laplacian(a) + s @ s / 2
    return lambda i, j: abs(w[i] - w[j]).max()


def _as_undirected(a, directed):
    distance = _fiedler(np.maximum(a, a.T), False)
    return lambda i, j: distance(i, j) - 10 * a[j, i]


def _smooth(a, directed):
    basis, shift = null_space(np.ones((1, len(a)))), 0.8 * mu(a)

    def energy(matrix):
        b = basis.T @ laplacian(matrix) @ basis - shift * np.eye(len(a) - 1)
        return np.trace(solve_continuous_lyapunov(b, np.eye(len(b))))

    # Directed, the score is the energy's slope, here by central differences.
    if directed:
        return lambda i, j: (
            np.log(energy(added(a, [(i, j, -1e-5)], True)) / energy(added(a, [(i, j, 1e-5)], True)))
            / 2e-5
        )
    return lambda i, j: -energy(added(a, [(i, j)], False))


# For each strategy: (adjacency, directed) → score(i, j), of which its pick must be a maximum.
SCORES = {
    "exact": _exact,
    "fiedler": _fiedler,
    "degree": lambda a, _: _least_product(a.sum(axis=0)),
    "eigenvector": lambda a, _: _least_product(abs(np.linalg.eigh(a)[1][:, -1])),
    "betweenness": lambda a, _: _least_product(nx.betweenness_centrality(nx.from_numpy_array(a))),
    "lower-bound": _lower_bound,
    "lower-bound-reversed": _reversed,
    "upper-bound": _upper_bound,
    "as-undirected": _as_undirected,
    "smooth": _smooth,
}


def random_graph(seed, nodes=12, directed=False, density=0.2, weighted=False):
    """A seeded random graph that is (strongly) connected."""
    random = np.random.default_rng(seed)
    while True:
        graph = nx.gnp_random_graph(nodes, density, int(random.integers(2**31)), directed)
        if (nx.is_strongly_connected if directed else nx.is_connected)(graph):
            break
    for ends in graph.edges if weighted else ():
        graph.edges[ends]["weight"] = float(random.uniform(0.2, 3))
    return graph
