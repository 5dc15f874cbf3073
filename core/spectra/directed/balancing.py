"""A diagonal similarity that makes the eigenvalues of a directed Laplacian well conditioned.

Along a chain whose links are stronger one way, such as a vehicle platoon, the eigenvectors grow
exponentially and rounding moves the eigenvalues by whole units. LAPACK's own balancing looks at
one node at a time, and so cannot see a steady drift.
"""

import numpy as np

from ...networks.links import Links
from ...support.arrays import Floats
from ..factoring import factor
from ..undirected.spectrum import DENSE_NODES

# Up to this size, no drift can build up far enough to matter.
_SHORT = 20


def balance(links: Links, size: int) -> Links:
    """Return strongly connected ``links`` reweighted to w·exp(x_j − x_i), with the least total.

    Newton's method finds x, and each of its steps is a solve with an undirected Laplacian.
    """
    if size <= _SHORT:
        return links
    for _ in range(40):
        step = _newton_step(links, size)
        if np.ptp(step) < 4:  # what is left costs less than two digits
            break
        change = step[links.targets] - step[links.sources]
        weights = links.weights * np.exp(change / max(1.0, abs(change).max()))
        links = Links(links.sources, links.targets, weights)
    return links


def _newton_step(links: Links, size: int) -> Floats:
    """Solve Qx = out-degrees − in-degrees, where Q is the undirected Laplacian of ``links``."""
    weights, ground = links.weights, 1e-12 * links.weights.max()
    surplus = np.bincount(links.sources, weights, size) - np.bincount(links.targets, weights, size)
    if size <= DENSE_NODES:
        return np.linalg.solve(links.dense_laplacian(size) + ground * np.eye(size), surplus)
    return np.asarray(factor(links.laplacian(size, directed=False), ground).solve(surplus))
