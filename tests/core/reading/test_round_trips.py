"""What NumPy, pandas, SciPy and NetworkX write reads back the same, or gets a question."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers.files import network_of
from scipy.io import mmwrite
from scipy.sparse import coo_array

from fiedlerlab.core.reading import UnclearTable

CASES = 100


def random_matrix(random):
    """The true adjacency matrix, and the same as arithmetic would leave it."""
    size = random.choice([3, 4, 5, 6, 9, 25])
    kind = random.choice(["ones", "counts", "reals"])
    weights = {
        "ones": np.ones((size, size)),
        "counts": random.integers(1, 40, (size, size)),
        "reals": random.uniform(0.05, 3, (size, size)),
    }[kind]
    linked = random.random((size, size)) < random.choice([0.2, 0.6, 1.0])
    ring = np.roll(np.eye(size, dtype=bool), 1, axis=1)
    matrix = weights * (linked | ring) * (1 - np.eye(size))
    if random.random() < 0.6:
        matrix = np.triu(matrix) + np.triu(matrix).T
    if kind != "reals":
        return matrix, matrix.astype(random.choice([int, float]))
    precision = random.choice([np.float64, np.float32])
    noise = np.finfo(precision).eps * random.integers(-1, 2, matrix.shape)
    return matrix, (matrix * (1 + noise)).astype(precision)


def with_numpy(matrix, random, file):
    if matrix.dtype.kind == "f":
        np.fill_diagonal(matrix, random.choice([0, 0, 1, np.nan, np.inf]))
    digits = random.choice(["%.18e", "%.6f", "%g", "%s"])
    np.savetxt(file, matrix, fmt=digits, delimiter=random.choice([" ", ",", "\t"]))


def with_pandas(matrix, random, file):
    names = [f"n{node}" for node in range(len(matrix))] if random.random() < 0.5 else None
    frame = pd.DataFrame(matrix, names, names)
    if random.random() < 0.3:
        frame = frame.where(frame != 0)
    index, header = random.random(2) < 0.6
    frame.to_csv(file, sep=random.choice([",", ";", "\t"]), index=index, header=bool(header))


def with_scipy(matrix, random, file):
    mmwrite(file, coo_array(matrix) if random.random() < 0.6 else matrix)


def graph_of(matrix):
    is_symmetric = np.allclose(matrix, matrix.T)
    return nx.from_numpy_array(matrix, create_using=nx.Graph if is_symmetric else nx.DiGraph)


def with_networkx(matrix, random, file):
    graph, form = graph_of(matrix), random.choice(["gml", "graphml", "gexf", "pajek", "json"])
    if form == "json":
        file.write(json.dumps(nx.node_link_data(graph)).encode())
    else:
        getattr(nx, f"write_{form}")(graph, file)


def as_edge_list(matrix, random, file):
    """These state no direction, so the reader is told."""
    graph, form = graph_of(matrix), random.choice(["edgelist", "weighted_edgelist", "frame"])
    if form == "frame":
        nx.to_pandas_edgelist(graph).to_csv(file, index=random.random() < 0.5)
    else:
        getattr(nx, f"write_{form}")(graph, file)
    return graph.is_directed()


@pytest.mark.parametrize(
    "write", [with_numpy, with_pandas, with_scipy, with_networkx, as_edge_list]
)
def test_random_networks_read_back(write):
    questions = 0
    for seed in range(CASES):
        random, file = np.random.default_rng(seed), io.BytesIO()
        matrix, computed = random_matrix(random)
        directed = write(computed, random, file)
        try:
            network = network_of(file.getvalue(), weighted=True, directed=directed)
        except UnclearTable:
            questions += 1
            continue
        found = network.adjacency.toarray()
        assert found.shape == matrix.shape, seed
        order = np.argsort([int(network.label(at).lstrip("n")) for at in range(len(matrix))])
        assert found[order][:, order] == pytest.approx(matrix, rel=2e-5), seed
        assert network.directed != np.array_equal(matrix, matrix.T), seed
    assert questions <= CASES / 20
