"""The list of candidates as it applies under the settings: each link once, with its strength."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..errors import Message, Remedy
from ..networks.links import Link, Links
from ..networks.network import Network
from ..support.wording import counted
from .strength import Strength


class UsableCandidates(NamedTuple):
    """The usable candidates in the order of their keys, and a note on each kind left out.

    ``also_cheaper`` is a link that was listed again, with a lower weight for a lower cost.
    """

    links: Links
    notes: tuple[str, ...]
    also_cheaper: Link | None


def offers_of(
    network: Network, listed: Links, strength: Strength, reinforce: bool
) -> UsableCandidates:
    """Give a strength to the ``listed`` links that lack one, and drop those that cannot be added.

    Of a repeated link the strongest is kept, and of those the cheapest.
    """
    notes: list[str] = []
    loops, present = listed.sources == listed.targets, network.has_links(listed) & (not reinforce)
    links = listed.take(~loops & ~present)
    if dropped := len(listed) - len(links):
        way_out = Message("; ", Remedy("reinforce", True), " to add beside a link that exists")
        skipped = f"skipped {counted(dropped, 'candidate')} already present or a self-loop"
        notes.append(Message(skipped, way_out) if present.any() else skipped)
    unlisted = np.isnan(links.weights)
    if not network.weighted and (links.weights[~unlisted] != 1).any():
        notes.append("used the candidates' weights, while each link of the network counts as 1")
    links = replace(links, weights=np.where(unlisted, strength.of(links), links.weights))
    links = links.take(~np.isnan(links.weights))

    costs = np.zeros(len(links)) if links.costs is None else links.costs
    order = np.lexsort((costs, -links.weights))
    links, costs = links.take(order), costs[order]
    keys = links.keys(network.node_count, network.directed)
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    if repeats := len(links) - len(first):
        notes.append(f"merged {counted(repeats, 'repeated candidate')}, keeping the largest weight")
    also_cheaper = next(iter(links.take(costs < costs[first][group])), None)
    return UsableCandidates(links.take(first), tuple(notes), also_cheaper)
