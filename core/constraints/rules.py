"""The rules that hold throughout a run: which links are on offer at all, and at what cost."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ..networks.geometry import Ruler
from ..networks.links import Links
from ..networks.network import Network
from ..settings import Settings
from ..support.arrays import Floats, Indices, Mask
from .link_lists import LinkLists
from .vicinity import Vicinity

# The near pairs are kept as a list up to this many. Beyond it, each search finds them afresh.
_MOST_LISTED = 6_000_000


class Rules:
    """The lists of links, the longest link and the most hops, applied to one network."""

    def __init__(self, network: Network, lists: LinkLists, settings: Settings) -> None:
        self.network, self.settings = network, settings
        self.listed, self.forbidden = lists.candidates, lists.forbidden
        self.ruler = Ruler(network)
        # Where a link costs its length, none can be longer than the whole budget.
        self.costs_are_lengths = not lists.has_costs
        limits = [settings.max_length, settings.budget if self.costs_are_lengths else None]
        length = min((limit for limit in limits if limit is not None), default=None)
        limited = length is not None or settings.max_hops is not None
        self.vicinity = Vicinity(network, length, settings.max_hops) if limited else None

    def keys(self, links: Links) -> Indices:
        return links.keys(self.network.node_count, self.network.directed)

    @cached_property
    def barred_keys(self) -> Indices:
        """The present and forbidden links, sorted; the last key keeps a binary search inside."""
        beyond = [self.network.node_count**2]
        return np.sort(
            np.concatenate([self.keys(self.network.links), self.keys(self.forbidden), beyond])
        )

    @cached_property
    def candidates(self) -> Links | None:
        """The links on offer, in order and priced. None if they are all pairs, or too many."""
        if self.listed is not None:
            links = self.listed
            return self.priced(links.take(self.vicinity.holds(links)) if self.vicinity else links)
        pairs = self.vicinity.listing(_MOST_LISTED) if self.vicinity else None
        if pairs is None:
            return None
        links = Links.joined([pairs, pairs.reversed()]) if self.network.directed else pairs
        return self.priced(links.take(np.argsort(self.keys(links))))

    def priced(self, links: Links) -> Links:
        """``links`` with their costs, where a budget needs them."""
        if self.settings.budget is None or links.costs is not None:
            return links
        return replace(links, costs=self.costs(links))

    def costs(self, links: Links) -> Floats:
        """What the list of candidates charges, or else the length; NaN where neither is known."""
        costs = self.ruler.lengths(links)
        if self.listed is not None and self.listed.costs is not None:
            listed, places = self.find_listed(links)
            costs[listed] = self.listed.costs[places[listed]]
        return costs

    def find_listed(self, links: Links) -> tuple[Mask, Indices]:
        """Which of ``links`` are in the user's list of candidates, and where."""
        keys, order = self._listed_keys
        places = np.searchsorted(keys, self.keys(links))
        return keys[places] == self.keys(links), order[places]

    @cached_property
    def _listed_keys(self) -> tuple[Indices, Indices]:
        listed = Links.of([]) if self.listed is None else self.listed
        keys = np.append(self.keys(listed), self.network.node_count**2)
        order = np.argsort(keys)
        return keys[order], order
