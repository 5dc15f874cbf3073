"""The links that the user has kept or forbidden by hand."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...core.constraints.pool import Pool
from ...core.constraints.reasons import checked
from ...core.errors import InputError, Message
from ...core.networks.links import Link, Links
from ...core.networks.network import Network
from ...core.support.wording import link_name


@dataclass(frozen=True, kw_only=True)
class Edits:
    """The user's ``own`` links and those ``forbidden``, made while looking at ``strategy``.

    That strategy goes on after ``prefix``, so that the steps before an edit stay as they were.
    The other strategies go on after the last link of the user's own.
    """

    strategy: str = ""
    prefix: tuple[Link, ...] = ()
    own: frozenset[Link] = frozenset()
    forbidden: tuple[Link, ...] = ()

    @property
    def kept(self) -> tuple[Link, ...]:
        """The links that every strategy starts with."""
        return self.kept_within(len(self.prefix))

    def kept_within(self, k: int) -> tuple[Link, ...]:
        """The same in a run of ``k`` links, which the user's later ones have no part in."""
        steps = (n for n, link in enumerate(self.prefix[:k], 1) if link in self.own)
        return self.prefix[: max(steps, default=0)]

    def keeping(self, link: Link, before: Sequence[Link], strategy: str) -> Self:
        later = [own for own in self._own_after(before) if own != link]
        prefix = (*before, link, *later)
        own = self.own.intersection(prefix) | {link}
        return replace(self, strategy=strategy, prefix=prefix, own=own)

    def forbidding(self, link: Link, before: Sequence[Link], strategy: str) -> Self:
        prefix = (*before, *self._own_after(before))
        own, forbidden = self.own.intersection(prefix), (*self.forbidden, link)
        return replace(self, strategy=strategy, prefix=prefix, own=own, forbidden=forbidden)

    def without(self, link: Link) -> Self:
        """These edits, with a kept or forbidden link taken back."""
        edits = replace(
            self,
            prefix=tuple(each for each in self.prefix if each != link),
            own=self.own - {link},
            forbidden=tuple(each for each in self.forbidden if each != link),
        )
        return replace(edits, prefix=edits.kept)

    def allowed_by(self, pool: Pool) -> tuple[Self, list[str]]:
        """The edits that break no rule, and a sentence on each of the user's links that does."""
        allowed, lost = {}, list[str]()
        # The user's links have the first claim on a budget.
        for link in sorted(self.prefix, key=lambda link: link not in self.own):
            try:
                # The link takes the strength that the settings now give it.
                allowed[link] = checked(pool, link._replace(weight=np.nan))
                pool = pool.after(allowed[link])
            except InputError as error:
                if link in self.own:
                    dropped = f"Your link {link_name(pool.network, link)} was dropped. "
                    lost.append(Message(dropped, error.message))
        edits = self._mapped(allowed, self.forbidden)
        return replace(edits, prefix=edits.kept) if lost else edits, lost

    def moved(self, old: Network, new: Network) -> tuple[Self, list[str]]:
        """These edits in another reading of the file, and a sentence on each that it lacks."""
        if new is old or not (self.prefix or self.forbidden):
            return self, []
        position = {node: place for place, node in enumerate(new.nodes)}
        found, lost = {}, []
        for link in (*self.kept, *self.forbidden):
            ends = [old.nodes[link.source], old.nodes[link.target]]
            if all(end in position for end in ends):
                found[link] = Link(position[ends[0]], position[ends[1]], link.weight)
            elif link in self.own or link in self.forbidden:
                whose = "Your" if link in self.own else "The forbidden"
                name = link_name(old, link)
                lost.append(f"{whose} link {name} was dropped, since the network lacks an end.")
        forbidden = Links.of(found[link] for link in self.forbidden if link in found)
        if new.directed and not old.directed:
            forbidden = Links.joined([forbidden, forbidden.reversed()])
        _, first = np.unique(forbidden.keys(new.node_count, new.directed), return_index=True)
        return self._mapped(found, list(forbidden.take(np.sort(first)))), lost

    def _mapped(self, links: dict[Link, Link], forbidden: Sequence[Link]) -> Self:
        return replace(
            self,
            prefix=tuple(dict.fromkeys(links[link] for link in self.prefix if link in links)),
            own=frozenset(links[link] for link in self.own if link in links),
            forbidden=tuple(forbidden),
        )

    def _own_after(self, before: Sequence[Link]) -> list[Link]:
        """The user's links beyond the step that is being edited, which move up behind it."""
        return [link for link in self.prefix[len(before) + 1 :] if link in self.own]
