"""The rules that hold throughout a run: which links are on offer, how strong, at what cost."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ..errors import InputError, Message, Remedy
from ..networks.links import Links
from ..networks.network import Network
from ..networks.wording import link_name
from ..settings import Settings
from ..support.arrays import Floats, Indices, Mask
from ..support.wording import counted
from .link_lists import LinkLists
from .strength import Strength
from .vicinity import Vicinity

# The near pairs are kept as a list up to this many. Beyond it, each search finds them afresh.
_MOST_LISTED = 6_000_000


class Rules:
    """The lists of links, the strength of new links and the limits on each, for one network.

    ``listed`` holds the usable links of the user's list of candidates, if any, in key order.
    ``notes`` tell what was left out of it.
    """

    def __init__(self, network: Network, lists: LinkLists, settings: Settings) -> None:
        self.network, self.settings = network, settings
        self.strength, self.forbidden = Strength(network, settings.new_weight), lists.forbidden
        listed = lists.candidates
        self.notes: list[str] = []
        self.listed = None if listed is None else self._usable(listed)
        # Whether any link on offer takes its strength from the rule, and not from the list.
        self.uses_strength = listed is None or bool(np.isnan(listed.weights).any())
        self.ruler = self.strength.ruler
        # Where a link costs its length, none can be longer than the whole budget.
        self.costs_are_lengths = not lists.has_costs
        limits = [settings.max_length, settings.budget if self.costs_are_lengths else None]
        length = min((limit for limit in limits if limit is not None), default=None)
        self.limits_lengths = length is not None
        limited = self.limits_lengths or settings.max_hops is not None
        self.vicinity = Vicinity(network, length, settings.max_hops) if limited else None

    def keys(self, links: Links) -> Indices:
        return links.keys(self.network.node_count, self.network.directed)

    @cached_property
    def barred_keys(self) -> Indices:
        """The sorted keys of the forbidden links and, unless reinforcing, of those that exist.

        A last key beyond them all keeps a binary search inside the array.
        """
        barred = [self.forbidden] + [self.network.links] * (not self.settings.reinforce)
        return np.sort(np.concatenate([*map(self.keys, barred), [self.network.node_count**2]]))

    @cached_property
    def candidates(self) -> Links | None:
        """The links on offer, with strengths and costs. None if they are all pairs, or too many."""
        if self.listed is not None:
            links = self.listed
            return self.priced(links.take(self.vicinity.holds(links)) if self.vicinity else links)
        pairs = self.vicinity.listing(_MOST_LISTED) if self.vicinity else None
        if pairs is None:
            return None
        links = Links.joined([pairs, pairs.reversed()]) if self.network.directed else pairs
        return self.priced(self.weighed(links.take(np.argsort(self.keys(links)))))

    def weighed(self, links: Links) -> Links:
        """Return ``links`` with the strengths that the candidates give them, or else the rule."""
        weights = self.strength.of(links)
        if self.listed is not None:
            listed, places = self.find_listed(links)
            weights[listed] = self.listed.weights[places[listed]]
        return replace(links, weights=weights)

    def priced(self, links: Links) -> Links:
        """Return ``links`` with their costs, where a budget needs them."""
        if self.settings.budget is None or links.costs is not None:
            return links
        return replace(links, costs=self.costs(links))

    def costs(self, links: Links) -> Floats:
        """Return what the candidates charge, or else the length; NaN where neither is known."""
        costs = self.ruler.lengths(links)
        if self.listed is not None and self.listed.costs is not None:
            listed, places = self.find_listed(links)
            costs[listed] = self.listed.costs[places[listed]]
        return costs

    def find_listed(self, links: Links) -> tuple[Mask, Indices]:
        """Return which of ``links`` are in the user's list of candidates, and where."""
        places = np.searchsorted(self._listed_keys, keys := self.keys(links))
        return self._listed_keys[places] == keys, places

    def _usable(self, listed: Links) -> Links:
        """Return the ``listed`` links that can be added, in key order, and note the others.

        A link that lacks a strength is given one. Of a repeated link the strongest is kept, and of
        those the cheapest. Under a budget, a repeat that is weaker but cheaper is refused.
        """
        network, settings, notes = self.network, self.settings, self.notes
        present = network.has_links(listed) & (not settings.reinforce)
        links = listed.take((listed.sources != listed.targets) & ~present)
        if dropped := len(listed) - len(links):
            way_out = Message("; ", Remedy("reinforce", True), " to add beside a link that exists")
            skipped = f"skipped {counted(dropped, 'candidate')} already present or a self-loop"
            notes.append(Message(skipped, way_out) if present.any() else skipped)
        unlisted = np.isnan(links.weights)
        if not network.weighted and (links.weights[~unlisted] != 1).any():
            notes.append("used the candidates' weights, while each link of the network counts as 1")
        links = replace(links, weights=np.where(unlisted, self.strength.of(links), links.weights))
        links = links.take(~np.isnan(links.weights))

        costs = np.zeros(len(links)) if links.costs is None else links.costs
        order = np.lexsort((costs, -links.weights))
        links, costs = links.take(order), costs[order]
        _, first, group = np.unique(self.keys(links), return_index=True, return_inverse=True)
        if repeats := len(links) - len(first):
            merged = counted(repeats, "repeated candidate")
            notes.append(f"merged {merged}, keeping the largest weight")
        if settings.budget is not None and (cheaper := links.take(costs < costs[first][group])):
            raise InputError(
                f"The candidates list {link_name(network, cheaper.at(0))} twice, once stronger "
                "and once cheaper. A budget needs one weight and one cost for a link: list it once."
            )
        return links.take(first)

    @cached_property
    def _listed_keys(self) -> Indices:
        assert self.listed is not None
        return np.append(self.keys(self.listed), self.network.node_count**2)
