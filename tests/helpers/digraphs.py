"""Seeded directed networks of the families that trouble an eigensolver, as sparse matrices."""

import networkx as nx
import numpy as np
from scipy.sparse import block_array, csr_array, eye_array
from scipy.sparse.csgraph import connected_components


def strong(sources, targets):
    """The largest strong component of these links, unweighted."""
    size, apart = max(sources.max(), targets.max()) + 1, sources != targets
    a = csr_array((np.ones(apart.sum()), (sources[apart], targets[apart])), shape=(size, size))
    label = connected_components(a, connection="strong")[1]
    kept = np.flatnonzero(label == np.bincount(label).argmax())
    return (a[kept][:, kept] > 0).astype(float)


def hubs(size, seed):
    """In- and out-degrees with a heavy tail."""
    fame = np.arange(1, size + 1) ** -0.7
    return strong(*np.random.default_rng(seed).choice(size, (2, 5 * size), p=fame / fame.sum()))


def weighted_hubs(size, seed):
    a = hubs(size, seed)
    a.data = np.random.default_rng(seed).lognormal(0, 1.5, a.nnz)
    return a


def crowded(size, seed):
    """Each node hears three at random, so the slow modes are the rim of a disc of eigenvalues."""
    sources = np.random.default_rng(seed).integers(size, size=3 * size)
    return strong(sources, np.repeat(np.arange(size), 3))


def layered_ring(size, seed, layers=12):
    """Each node hears eight of the layer before, which puts μ far from the real axis."""
    width = size // layers
    targets = np.repeat(np.arange(layers * width), 8)
    within = np.random.default_rng(seed).integers(width, size=len(targets))
    return strong((targets // width - 1) % layers * width + within, targets)


def ring_behind_leaves(size, seed):
    """Weakly held leaves have hundreds of eigenvalues nearer zero than μ, but none further left."""
    ring, random = layered_ring(size // 2, seed, layers=30), np.random.default_rng(seed)
    count = ring.shape[0]
    hold = csr_array((random.uniform(0.2, 0.7, count), (np.arange(count), np.arange(count))))
    return block_array([[ring, hold], [1e-3 * eye_array(count), None]], format="csr")


def repeated(size, seed, copies=3):
    """One more than ``copies`` like chains hang on a hub, which repeats μ that many times."""
    a = hubs(size, seed)
    a = ((a + a.T) > 0).astype(float).tolil()
    for _ in range(copies + 1):
        chain = [0, *range(a.shape[0], a.shape[0] + 4)]
        a.resize((chain[-1] + 1,) * 2)
        a[chain[:-1], chain[1:]], a[chain[1:], chain[:-1]] = 1.0, 1.2
    return a.tocsr()


def lopsided_tail(size, seed, length=25):
    """A chain that is stronger one way hangs on a well-connected core."""
    a = hubs(size, seed).tolil()
    chain = [0, *range(a.shape[0], a.shape[0] + length)]
    a.resize((chain[-1] + 1,) * 2)
    a[chain[:-1], chain[1:]], a[chain[1:], chain[:-1]] = 1.0, 0.4
    return a.tocsr()


def streets(size, seed):
    """A square grid in which many streets are one-way."""
    side = round(size**0.5)
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side)).to_directed()
    links = np.array(grid.edges)
    return strong(*links[np.random.default_rng(seed).random(len(links)) > 0.15].T)
