"""Positions for a connected network whose distances follow those along its links.

Classical scaling from a few pivot nodes gives the outline (Brandes and Pich's pivot MDS), and
stress majorisation against the same pivots the detail (Ortmann, Klimenta and Brandes's sparse
stress). In a small network every node is a pivot. Points are complex numbers, x + iy.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ..support.arrays import Complexes, Floats, Indices, Sparse
from ..support.monitor import checkpoint

_MOST_TERMS = 400_000
_FEWEST_PIVOTS = 20
_ROUNDS = 150
_MOMENTUM = 0.8
_CONVERGED = 2e-3
_SMALL = 120
_TRIES_IF_SMALL = 6


def stress_layout(joined: Sparse, random: np.random.Generator) -> Complexes:
    """Place the nodes of the symmetric 0/1 matrix ``joined``, a typical link about 1 long."""
    size = joined.shape[0]
    lengths = _link_lengths(joined)
    pivots, distances = _spread_pivots(lengths, min(size, max(_FEWEST_PIVOTS, _MOST_TERMS // size)))
    nearby = lengths if len(pivots) == size else _with_second_neighbours(lengths, random)
    stress = _Stress(nearby, pivots, distances)
    outline = _classical_scaling(distances)
    # Nodes with the same neighbours start on one spot. Stronger shakes undo a folded outline.
    shakes = np.linspace(0.1, 2, _TRIES_IF_SMALL)[: _TRIES_IF_SMALL if 10 < size < _SMALL else 1]
    starts = [outline + shake * (random.normal(size=(size, 2)) @ [1, 1j]) for shake in shakes]
    return min(map(stress.minimised_from, starts), key=stress.of)


def outline_of(joined: Sparse) -> Complexes:
    """A rough map of a network of any size, good where all links are short, as roads are."""
    return _classical_scaling(_spread_pivots(joined, _FEWEST_PIVOTS)[1])


def _link_lengths(joined: Sparse) -> Sparse:
    """Long where the ends share few of their neighbours, so that hubs and groups get room."""
    links = joined.tocoo()
    degrees = np.diff(joined.indptr)
    shared = np.concatenate(
        [
            joined[links.row[part]].multiply(joined[links.col[part]]).sum(axis=1)
            for part in np.array_split(np.arange(links.nnz), 1 + int(degrees @ degrees) // 2**22)
        ]
    )
    lengths = (degrees[links.row] + degrees[links.col] - 2 * shared) ** 0.4
    return csr_array((lengths / np.median(lengths), (links.row, links.col)), shape=joined.shape)


def _with_second_neighbours(lengths: Sparse, random: np.random.Generator) -> Sparse:
    """Add a sample of the pairs two links apart, which fans out what the pivots see as one."""
    links = lengths.tocoo()
    first = random.integers(links.nnz, size=4 * lengths.shape[0])
    middle = links.col[first]
    second = random.integers(lengths.indptr[middle], lengths.indptr[middle + 1])
    ends = np.sort([links.row[first], links.col[second]], axis=0)
    ends, once = np.unique(ends, axis=1, return_index=True)
    apart = (links.data[first] + links.data[second])[once] * (ends[0] != ends[1])
    pairs = csr_array((apart, tuple(ends)), shape=lengths.shape)
    pairs = pairs + pairs.T
    return csr_array(lengths + pairs - pairs.multiply(lengths > 0))


def _spread_pivots(lengths: Sparse, count: int) -> tuple[Indices, Floats]:
    """Pivots, each as far as can be from the earlier ones, and every node's distance to each."""
    size = lengths.shape[0]
    if count == size:
        return np.arange(size), dijkstra(lengths)
    pivots, distances = np.empty(count, dtype=np.intp), np.empty((size, count))
    nearest = np.full(size, np.inf)
    for turn in range(count):
        checkpoint()
        pivots[turn] = np.argmax(nearest)
        distances[:, turn] = dijkstra(lengths, indices=pivots[turn])
        nearest = np.minimum(nearest, distances[:, turn])
    return pivots, distances


def _classical_scaling(distances: Floats) -> Complexes:
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    strengths, axes = np.linalg.eigh(centred.T @ centred)
    plane = centred @ axes[:, -2:] / np.maximum(strengths[-2:], 1e-12) ** 0.25
    points: Complexes = plane @ np.array([1j, 1])
    return points * float(distances.max() / (2 * np.abs(points).max()))


class _Stress:
    """Σ w (‖p_i − p_j‖ − d_ij)², over the links and over each node's distance to each pivot."""

    def __init__(self, lengths: Sparse, pivots: Indices, distances: Floats) -> None:
        self.links = lengths.tocoo()
        self.link_weights = csr_array(lengths.power(-2))
        self.pivots = pivots
        self.distances = distances.astype(np.float32)
        # A pivot pulls for all the nodes that are nearer to it than to any other.
        followers = np.bincount(distances.argmin(axis=1), minlength=len(pivots))
        weights = np.sqrt(followers) / np.where(distances > 0, distances, np.inf) ** 2
        self.weights = weights.astype(np.float32)
        self.totals = self.weights.sum(axis=1) + self.link_weights.sum(axis=1)

    def of(self, points: Complexes) -> float:
        misfit = np.abs(points[:, None] - points[self.pivots]) - self.distances
        return float((self.weights * misfit**2).sum())

    def minimised_from(self, points: Complexes) -> Complexes:
        velocity = np.zeros_like(points)
        for _ in range(_ROUNDS):
            checkpoint()
            velocity = _MOMENTUM * velocity + 0.8 * self._pull(points) / self.totals
            points = points + velocity
            if np.abs(velocity).max() < _CONVERGED:
                break
        return points

    def _pull(self, points: Complexes) -> Complexes:
        single = points.astype(np.complex64)
        apart = single[:, None] - single[self.pivots]
        tension = self.weights * (self.distances / (np.abs(apart) + 1e-6) - 1)
        pull: Complexes = (tension * apart).sum(axis=1).astype(complex)
        along = points[self.links.row] - points[self.links.col]
        tension = self.link_weights.data * (self.links.data / (np.abs(along) + 1e-6) - 1)
        np.add.at(pull, self.links.row, tension * along)
        return pull
