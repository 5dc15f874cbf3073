"""Strategies with no preference, as baselines."""

import numpy as np

from ..networks.links import Link, Links
from .base import Strategy, Turn


def _pick_pair(turn: Turn) -> Link | None:
    """Draw a node and a link at it; on the next turn, draw a second link at the same node."""
    pool, random = turn.pool, turn.random()

    def from_node(node: int, links: Links) -> Link:
        source, target, weight = links.at(int(random.integers(len(links))))
        return Link(node, target if source == node else source, weight)

    if turn.number % 2:
        node = pool.taken[-1].source
        if len(links := pool.at(np.array([node]))):
            return from_node(node, links)
    nodes = np.flatnonzero(pool.has_room)
    if pool.candidates is not None:
        nodes = np.union1d(pool.listing.sources, pool.listing.targets)
    for node in random.permutation(nodes).tolist():
        if len(links := pool.at(np.array([node]))) >= 2:
            return from_node(node, links)
    return pool.draw(random)


RANDOM_PAIRS = Strategy(
    name="random-pairs",
    title="Random pairs",
    summary="Draws a node, then two links at it: the paper's test of its estimates.",
    kind="undirected",
    pick=_pick_pair,
    joins_parts_first=False,
)

RANDOM = Strategy(
    name="random",
    title="Random",
    summary="Any allowed link, as a baseline.",
    kind="both",
    pick=lambda turn: turn.pool.draw(turn.random()),
    joins_parts_first=False,
)
