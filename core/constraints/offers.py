"""The list of candidates as it applies under the settings: each link once, with its strength."""

from dataclasses import replace

import numpy as np

from ..errors import InputError, Message, Remedy
from ..networks.links import Links
from ..networks.network import Network
from ..networks.wording import link_name
from ..settings import Settings
from ..support.wording import counted
from .strength import Strength


def usable_candidates(
    network: Network, listed: Links, strength: Strength, settings: Settings
) -> tuple[Links, list[str]]:
    """Return the ``listed`` links that can be added, in key order, and notes on the others.

    A link that lacks a strength is given one. Of a repeated link the strongest is kept, and of
    those the cheapest. Under a budget, a repeat that is weaker but cheaper is refused.
    """
    notes: list[str] = []
    present = network.has_links(listed) & (not settings.reinforce)
    links = listed.take((listed.sources != listed.targets) & ~present)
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
    if settings.budget is not None and (cheaper := links.take(costs < costs[first][group])):
        raise InputError(
            f"The candidates list {link_name(network, cheaper.at(0))} twice, once stronger and "
            "once cheaper. A budget needs one weight and one cost for a link: list it once."
        )
    return links.take(first), notes
