"""Strategies that join the two ends of the Fiedler vector."""

from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array

from ..constraints.pool import TIE, Pool, Score
from ..networks.links import Link, Links
from ..spectra.state import State
from ..support.arrays import Floats, Mask
from .base import Strategy, Turn

_OUTERMOST = 48


def fiedler_score(state: State) -> Score:
    """Return the score w(z_i − z_j)², a link's first-order gain in μ."""
    return lambda links: links.weights * state.undirected.separation(links.sources, links.targets)


def farthest_pair(
    state: State, pool: Pool, random: np.random.Generator | None = None
) -> Link | None:
    """Return the allowed link with the highest ``fiedler_score``."""
    score, reach = fiedler_score(state), _reach(state, pool)
    if pool.offers_all_pairs and random is None and len(reach) > _OUTERMOST**2:
        # The best link is nearly always between two outermost nodes, which spares a scan.
        next_one, *outermost = np.argpartition(reach, -_OUTERMOST - 1)[-_OUTERMOST - 1 :]
        link = pool.among(pool.between(np.sort(outermost))).best(score)
        if link and score(Links.of([link]))[0] * (1 - TIE) > reach[next_one]:
            return link
    return pool.best(score, reach, random)


def _reach(state: State, pool: Pool) -> Floats:
    """Return for each node an upper bound on the ``fiedler_score`` of all its links."""
    spectrum, strength = state.undirected, pool.rules.strength
    reach = strength.strongest * spectrum.greatest_separation()
    if strength.by_length and pool.offers_all_pairs and spectrum.connected:
        reach = np.minimum(reach, strength.reach(spectrum.eigenspace))
    return reach


class Batched:
    """Picks the largest gain in E(ΔQ) = zᵀΔQz − θ‖ΔQz‖², renewing z, θ and ΔQ once a batch.

    Where μ is repeated, E is summed over a basis of its eigenspace.
    """

    def __init__(self) -> None:
        self._opening: Turn | None = None

    def __call__(self, turn: Turn) -> Link | None:
        first = turn.number - turn.number % turn.problem.settings.batch
        if first == turn.number:
            self._opening = turn
        elif self._opening is None or self._opening.number != first:
            self._opening = Turn.first(turn.problem).after(*turn.pool.taken[:first])
        opening = self._opening.state
        if not opening.undirected.connected:
            return farthest_pair(turn.state, turn.pool)

        rows, theta = opening.undirected.eigenspace, opening.theta or 0.0
        batch, size = Links.of(turn.pool.taken[first:]), turn.state.network.node_count
        # (ΔQz)_i z_j summed over the eigenspace, for the few nodes i that the batch has touched.
        touched = np.union1d(batch.sources, batch.targets)
        pulls = batch.laplacian(size, directed=False)[touched] @ rows.T @ rows
        pulls, row_of = np.vstack([pulls, np.zeros(size)]), np.full(size, -1)
        row_of[touched] = np.arange(len(touched))

        def gain(links: Links) -> Floats:
            i, j = links.sources, links.targets
            alone = (1 - 2 * theta * links.weights) * opening.undirected.separation(i, j)
            overlap = (
                pulls[row_of[i], i]
                - pulls[row_of[i], j]
                + pulls[row_of[j], j]
                - pulls[row_of[j], i]
            )
            return np.asarray(links.weights * (alone - 2 * theta * overlap))

        reach = max(0.0, 1 - 2 * theta * _least_strength(turn)) * _reach(opening, turn.pool)
        reach[touched] = np.inf
        return turn.pool.best(gain, reach)


def _least_strength(turn: Turn) -> float:
    """Return a lower bound on the strength of any link outside a list of candidates."""
    strength = turn.pool.rules.strength
    return 0.0 if strength.by_length else strength.strongest


def _penalty_outweighs_gain(turn: Turn) -> str | None:
    """Return a warning if θ is so large that E(ΔQ) counts every link as a loss."""
    theta, weight = turn.state.theta or 0.0, _least_strength(turn)
    if theta * weight < 0.5:
        return None
    return (
        f"θ is {theta:.3g}; from {0.5 / weight:.3g} up, E(ΔQ) counts a link as a loss and batched "
        "favours links that change little: set a smaller epsilon"
    )


class AsUndirected:
    """Picks as ``fiedler`` does on the network made two-way, in a random direction."""

    def __init__(self) -> None:
        self._two_way: State | None = None
        self._links_seen = 0

    def __call__(self, turn: Turn) -> Link | None:
        two_way, has_links = self._catch_up(turn), turn.state.network.has_links

        def counts(links: Links) -> Mask:
            """Which links change the two-way network: not the reverse of a one-way link."""
            return has_links(links) | ~has_links(links.reversed())

        return farthest_pair(two_way, turn.pool.where(counts), turn.random()) or farthest_pair(
            two_way, turn.pool, turn.random()
        )

    def _catch_up(self, turn: Turn) -> State:
        """Return the network without its directions, with the links that were taken since added."""
        if self._two_way is None:
            network = turn.problem.network
            adjacency = csr_array(network.adjacency.maximum(network.adjacency.T))
            self._two_way = State(replace(network, adjacency=adjacency, directed=False))
        for link in turn.pool.taken[self._links_seen :]:
            ends = link.source, link.target
            extra = turn.state.network.adjacency[ends] - self._two_way.network.adjacency[ends]
            if extra > 0:
                self._two_way = self._two_way.with_link(link._replace(weight=float(extra)))
        self._links_seen = turn.number
        return self._two_way


FIEDLER = Strategy(
    name="fiedler",
    title="Fiedler vector",
    summary="Joins the two nodes farthest apart in the Fiedler vector z: the paper's Algorithm 2.",
    kind="undirected",
    pick=lambda turn: farthest_pair(turn.state, turn.pool),
)

BATCHED = Strategy(
    name="batched",
    title="Batched two-term",
    summary="Takes the largest two-term gain, and renews z only once a batch.",
    kind="undirected",
    pick=Batched,
    caveat=_penalty_outweighs_gain,
)

AS_UNDIRECTED = Strategy(
    name="as-undirected",
    title="As if undirected",
    summary="Ignores directions to choose a pair by the Fiedler vector, then tosses a coin.",
    kind="directed",
    pick=AsUndirected,
)
