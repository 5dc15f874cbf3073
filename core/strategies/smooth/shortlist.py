"""The few links worth a solve on a large directed network, from a model of its slow modes."""

import numpy as np

from ...constraints.pool import Pool, scores_of
from ...networks.links import Link, Links
from ...spectra.directed.eigenvalues import NotConverged
from ...spectra.state import State
from ...support.arrays import Floats, Indices
from ..base import Turn
from .energy import per_price
from .slow_modes import LinkModel, SlowModes

# The shift as a share of Re(μ). Few modes are followed, so the rest must count for little.
_SHIFT = 0.9
# The ranks of the targets tried. The leaders are often neighbours, so some come from far down.
_RANKS = np.array([0, 1, 2, 3, 4, 5, 7, 10, 15, 25, 40, 65, 100])
# How many sources each of the three scores names for a target.
_SOURCES = 3
# Of more near pairs than this, only a part is looked at.
_MOST_IN_VIEW = 1_000_000


def by_slow_modes(
    turn: Turn, thrift: float, share: float = _SHIFT, rough: bool = False
) -> list[Link]:
    """Return the best link into each of a few targets, best first; none without usable modes.

    The shift is ``share`` × Re(μ). A ``rough`` list does without the proof that μ is leftmost.
    """
    spectrum = turn.state.directed
    try:
        modes = SlowModes.of(spectrum, share * (spectrum.rough_mu if rough else spectrum.mu), rough)
    except NotConverged:
        return []
    if not len(links := _into(turn, _targets(turn, modes, thrift))):
        return []

    # The slope favours remote sources, which is right on roads. On a well-connected network
    # they close slow cycles, and a hub, which is already near the consensus, does far better.
    model = LinkModel(modes, links)
    hubs = links.weights * steadiness(turn.state)[links.sources]
    scores = [model.slopes(), model.trace_falls(), hubs]
    named = _best_for_each_target(links, [per_price(each, links, turn, thrift) for each in scores])
    links, (falls, harmful) = links.take(named), model.outcomes(named)
    links = links.take(np.lexsort((-per_price(falls, links, turn, thrift), harmful)))
    return list(links.take(np.sort(np.unique(links.targets, return_index=True)[1])))


def steadiness(state: State) -> Floats:
    """Score each node as a source without any modes: by in-degree, and most of all in a root."""
    degrees, parts = state.network.degrees, state.directed.parts
    one_part_leads = len(parts.sizes) > 1 and state.directed.connected
    lead = degrees.max() * parts.is_root[parts.label] if one_part_leads else 0.0
    return np.asarray(degrees + lead + (degrees.mean() or 1.0))


def _targets(turn: Turn, modes: SlowModes, thrift: float) -> Indices:
    """Return nodes with steep links into them, and the node on which each mode depends most."""
    promise = np.where(turn.pool.has_room, modes.steepest_slopes(), -np.inf)
    if not turn.pool.offers_all_pairs:
        links = links_in_view(turn.pool, promise, np.random.default_rng(turn.number))
        promise = np.full(len(promise), -np.inf)
        slopes = per_price(scores_of(links, modes.slopes), links, turn, thrift)
        np.maximum.at(promise, links.targets, slopes)
    if not (open_count := np.isfinite(promise).sum()):
        return np.empty(0, dtype=np.intp)
    steepest = np.argsort(-promise, kind="stable")[_RANKS[open_count > _RANKS]]
    return np.union1d(steepest, np.where(np.isfinite(promise), abs(modes.left), -1).argmax(axis=1))


def _into(turn: Turn, targets: Indices) -> Links:
    """Return the allowed links into ``targets``."""
    if turn.pool.offers_all_pairs:
        size = turn.state.network.node_count
        sources = np.tile(np.arange(size), len(targets))
        return turn.pool.allowed(Links.unweighted(sources, np.repeat(targets, size)))
    links = turn.pool.at(targets)
    return links.take(np.isin(links.targets, targets))


def links_in_view(pool: Pool, promise: Floats, random: np.random.Generator) -> Links:
    """Return the links of a pool that does not offer all pairs.

    Of near pairs too many to list, return those at the nodes of most ``promise`` and at a sample.
    """
    vicinity = pool.rules.vicinity
    if pool.candidates is not None or vicinity is None:
        return pool.listing
    count = max(len(_RANKS), _MOST_IN_VIEW // (4 * vicinity.size))
    sample = random.permutation(len(promise))
    return pool.at(np.union1d(np.argsort(-promise)[:count], sample[:count]))


def _best_for_each_target(links: Links, scorings: list[Floats]) -> Indices:
    """Return the positions of the few links into each target that each scoring ranks highest."""
    found = []
    for target in np.flatnonzero(np.bincount(links.targets)):
        own = np.flatnonzero(links.targets == target)
        count = min(_SOURCES, len(own))
        found += [own[np.argpartition(-scores[own], count - 1)[:count]] for scores in scorings]
    return np.unique(np.concatenate(found))
