"""While μ is zero, the links that bring a network closer to being one."""

from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..constraints.pool import Condition
from ..networks.links import Link, Links
from ..spectra.state import State
from ..support.arrays import Indices, Mask
from ..support.monitor import checkpoint
from .base import Pick, Turn


def pick_joining_first(pick: Pick, turn: Turn) -> Link | None:
    """Call ``pick`` on the links that join separate parts, or on all if there are none."""
    for condition in _joining_conditions(turn.state):
        if link := pick(replace(turn, pool=turn.pool.where(condition))):
            return link
    return pick(turn)


def after_all_picks(pick: Pick, turn: Turn) -> Turn:
    """Return the turn after ``pick`` has added all the links that it may, joining parts first."""
    while turn.links_left > 0 and (link := pick_joining_first(pick, turn)):
        checkpoint()
        turn = turn.after(link)
    return turn


def _joining_conditions(state: State) -> list[Condition]:
    """Return tests for links that join parts, the strictest first; none if connected."""
    if state.spectrum.connected:
        return []
    parts = state.spectrum.parts
    label, in_root = parts.label, parts.is_root[parts.label]

    def enters_root(links: Links) -> Mask:
        return np.asarray(in_root[links.targets] & (label[links.sources] != label[links.targets]))

    if not state.network.directed:
        return [enters_root]
    heard = _only_root_heard(state)
    # A root stops being one when it listens to a node that hears some other root.
    return [
        lambda links: enters_root(links) & (heard[links.sources] != label[links.targets]),
        enters_root,
    ]


def _only_root_heard(state: State) -> Indices:
    """For each node, the root component that reaches it, or −1 if several do."""
    adjacency, links, parts = state.network.adjacency, state.network.links, state.spectrum.parts
    roots = np.flatnonzero(parts.is_root[parts.label])
    nearest = dijkstra(adjacency, indices=roots, min_only=True, return_predecessors=True)[2]
    heard = parts.label[nearest]
    meeting = np.unique(links.targets[heard[links.sources] != heard[links.targets]])
    if len(meeting):
        heard[np.isfinite(dijkstra(adjacency, indices=meeting, min_only=True))] = -1
    return np.asarray(heard)
