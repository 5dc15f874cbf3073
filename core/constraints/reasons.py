"""What the rules have to say to the user: why a link is refused, or why none is left."""

import math
from collections.abc import Iterator

import numpy as np

from ..errors import Caveat, InputError, Message, Remedy
from ..networks.links import Link, Links
from ..networks.wording import length_unit, link_name
from ..support.wording import amount, counted
from .capacity import SLACK
from .pool import Pool
from .rules import Rules
from .strength import typical_strength
from .vicinity import Vicinity


def checked(pool: Pool, link: Link) -> Link:
    """Return ``link`` with its strength, or refuse it and name the rule that it breaks.

    The strength is that in the list of candidates, else the link's own weight unless that is NaN,
    else what the rule for new links gives.
    """
    if reason := _broken_rule(pool, link):
        raise InputError(reason)
    if pool.rules.listed is None and not math.isnan(link.weight):
        return link
    return pool.rules.weighed(Links.of([link])).at(0)


def _broken_rule(pool: Pool, link: Link) -> str | None:
    """Return a sentence on the first rule that ``link`` breaks, or None."""
    rules, network, alone = pool.rules, pool.network, Links.of([link])
    settings, unit = rules.settings, length_unit(network)
    the_link = f"The link {link_name(network, link)}"
    if link.source == link.target:
        return "A link needs two different nodes."
    if pool.keys(alone) in pool.keys(Links.of(pool.taken)):
        return f"{the_link} is already in the network."
    if network.has_links(alone) and not settings.reinforce:
        way_out = Message(" To add a second beside it, ", Remedy("reinforce", True), ".")
        return Message(f"{the_link} is already in the network.", way_out)
    for node in (link.source, link.target):
        if not pool.has_room[node]:
            return f"{network.label(node)} has reached its limit of new links."
        if _needs_lengths(rules) and np.isnan(rules.ruler.points[node, 0]):
            return f"{network.label(node)} has no coordinates, so the link has no length."
    if pool.keys(alone) in pool.keys(rules.forbidden):
        return f"{the_link} is forbidden."
    if rules.listed is not None and not rules.find_listed(alone)[0]:
        return f"{the_link} is not among the candidates."
    length, longest = float(rules.ruler.lengths(alone)[0]), settings.max_length
    if longest is not None and length > longest * (1 + SLACK):
        return f"{the_link} is {amount(length, unit)} long; the limit is {amount(longest, unit)}."
    if settings.max_hops and not Vicinity(network, None, settings.max_hops).holds(alone):
        return f"{the_link} joins nodes more than {counted(settings.max_hops, 'hop')} apart."
    if not len(pool.allowed(alone)):
        unit, left = unit if rules.costs_are_lengths else "", max(0.0, pool.capacity.funds or 0.0)
        cost = amount(float(rules.costs(alone)[0]), unit)
        return f"{the_link} costs {cost}, and {amount(left, unit)} of the budget is left."
    return None


def notes_on(rules: Rules) -> Iterator[str]:
    """Yield what a user should know of the links on offer, before any is chosen."""
    network = rules.network
    yield from rules.notes
    if (unplaced := network.node_count - network.placed) and _needs_lengths(rules):
        yield f"no new link goes to the {counted(unplaced, 'node')} without coordinates"
    by_default = rules.uses_strength and rules.settings.new_weight is None and not network.inverted
    if by_default and (network.links.weights != 1).any():
        yield Caveat(
            f"each new link has weight 1, and a typical link has {typical_strength(network):g}; ",
            *(Remedy("new_weight", "typical"), " to match that"),
        )
    rule = rules.strength.rule
    if rules.uses_strength and not network.weighted and isinstance(rule, float) and rule != 1:
        yield f"each new link has weight {rule:g}, while each link of the network counts as 1"


def why_none_left(pool: Pool) -> str:
    """Say why no link is left to add, with the way out if a limit allowed none at all."""
    network, settings = pool.network, pool.rules.settings
    pairs = network.node_count * (network.node_count - 1) // (1 if network.directed else 2)
    if network.link_count * (not settings.reinforce) + len(pool.taken) == pairs:
        return "the network is complete"
    if pool.taken and settings.budget is not None:
        return "no allowed link is left that the rest of the budget can pay for"
    limits = [name for name in ("max_length", "max_hops", "budget") if name in settings.changed()]
    if pool.taken or not limits:
        return "no allowed link is left"
    ways = [part for name in limits for part in (" or ", Remedy(name))][1:]
    return Message(
        f"the {'limits allow' if limits[1:] else 'limit allows'} no link{_least(pool)}; ",
        *ways,
        " with a larger value",
    )


def _least(pool: Pool) -> str:
    """How cheap or how short a link could be had, as a hint for the limit."""
    rules, unit = pool.rules, length_unit(pool.network)
    if rules.listed is not None and rules.settings.budget is not None:
        least = np.fmin.reduce(rules.costs(rules.listed), initial=np.inf)
        hint = f"the cheapest candidate costs {amount(least, unit * rules.costs_are_lengths)}"
    elif rules.limits_lengths:
        links = rules.ruler.nearest_pairs() if rules.listed is None else rules.listed
        links = links.take(~np.isin(rules.keys(links), rules.barred_keys))
        least = np.fmin.reduce(rules.ruler.lengths(links), initial=np.inf)
        hint = f"the shortest absent link is {amount(least, unit)} long"
    else:
        return ""
    return f" ({hint})" if np.isfinite(least) else ""


def _needs_lengths(rules: Rules) -> bool:
    return rules.limits_lengths or (rules.strength.by_length and rules.uses_strength)
