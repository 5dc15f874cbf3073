"""The links that a user has kept or forbidden by hand. No strategy's pick is ever among them."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from .constraints.pool import Pool
from .constraints.reasons import checked
from .errors import InputError, Message
from .networks.links import Link, Links
from .networks.network import Network
from .networks.wording import link_name
from .problem import Problem


class KeptLink(NamedTuple):
    """A link that the user wants at ``step``, counted from 1.

    It has no strength of its own: that comes from the list of candidates or the rule in force.
    """

    step: int
    source: int
    target: int

    @property
    def link(self) -> Link:
        return Link(self.source, self.target, math.nan)


@dataclass(frozen=True)
class Edits:
    """The ``kept`` links in the order of their steps, and the ``forbidden`` ones."""

    kept: tuple[KeptLink, ...] = ()
    forbidden: tuple[Link, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.kept or self.forbidden)

    def applied_to(self, problem: Problem) -> Problem:
        """Return ``problem`` with these edits. A link kept for a step beyond K has no part."""
        if self.forbidden:
            forbidden = Links.joined([problem.lists.forbidden, Links.of(self.forbidden)])
            problem = replace(problem, lists=replace(problem.lists, forbidden=forbidden))
        if not (kept := [each for each in self.kept if each.step <= problem.k]):
            return problem
        links = problem.rules().weighed(Links.of(each.link for each in kept))
        return problem.with_kept(dict(zip((each.step for each in kept), links, strict=True)))

    def keeping(self, network: Network, link: Link, step: int) -> Self:
        """Return these edits with ``link`` at ``step``, in place of any link kept there."""
        others = (each for each in self.without(network, link).kept if each.step != step)
        return replace(self, kept=tuple(sorted([*others, KeptLink(step, *link[:2])])))

    def forbidding(self, network: Network, link: Link) -> Self:
        """Return these edits with ``link`` forbidden, and no longer kept."""
        edits = self.without(network, link)
        return replace(edits, forbidden=(*edits.forbidden, Link(*link[:2])))

    def without(self, network: Network, link: Link) -> Self:
        """Return these edits with ``link`` neither kept nor forbidden."""
        ends = ends_of(network, link)
        return replace(
            self,
            kept=tuple(each for each in self.kept if each[1:] not in ends),
            forbidden=tuple(each for each in self.forbidden if each[:2] not in ends),
        )

    def allowed_by(self, problem: Problem) -> tuple[Self, list[str]]:
        """Drop the kept links that break a rule of ``problem``. Also return a message for each.

        Earlier steps have the first claim on a budget.
        """
        if not self.kept:
            return self, []
        pool = Pool(replace(self, kept=()).applied_to(problem).rules())
        allowed, lost = [], list[str]()
        for each in self.kept:
            try:
                pool = pool.after(checked(pool, each.link))
                allowed.append(each)
            except InputError as error:
                name = link_name(problem.network, each.link)
                lost.append(Message(f"Your link {name} was dropped. ", error.message))
        return replace(self, kept=tuple(allowed)), lost

    def moved(self, old: Network, new: Network) -> tuple[Self, list[str]]:
        """Carry the edits over to a re-read network, matching nodes by name.

        Also return a message for each link that lost an end.
        """
        if new is old or not self:
            return self, []
        position, lost = {node: place for place, node in enumerate(new.nodes)}, list[str]()

        def found(link: Link, whose: str) -> tuple[int, int] | None:
            source, target = old.nodes[link.source], old.nodes[link.target]
            if source in position and target in position:
                return position[source], position[target]
            name = link_name(old, link)
            lost.append(f"{whose} link {name} was dropped, since the network lacks an end.")
            return None

        kept = [KeptLink(k.step, *ends) for k in self.kept if (ends := found(k.link, "Your"))]
        pairs = filter(None, (found(link, "The forbidden") for link in self.forbidden))
        forbidden = Links.of(Link(*pair) for pair in pairs)
        if new.directed and not old.directed:
            forbidden = Links.joined([forbidden, forbidden.reversed()])
        _, first = np.unique(forbidden.keys(new.node_count, new.directed), return_index=True)
        return replace(self, kept=tuple(kept), forbidden=(*forbidden.take(np.sort(first)),)), lost


def ends_of(network: Network, link: Link) -> set[tuple[int, int]]:
    """Return the ways to write the ends of ``link``: both ways round, unless it is directed."""
    return {link[:2]} if network.directed else {link[:2], (link.target, link.source)}
