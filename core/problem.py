"""What is asked for: a network, a number of links, the lists of links, and the settings."""

import hashlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

import numpy as np

from .constraints.link_lists import LinkLists
from .constraints.rules import Rules
from .constraints.strength import strength_rule
from .errors import InputError, Message, Remedy
from .networks.attributes.places import require_unit
from .networks.links import Link, Links
from .networks.network import Network
from .networks.wording import length_unit
from .settings import LINK_COUNT, Settings
from .support.arrays import Floats

# These settings steer a strategy, and have no say in which sets of links are allowed.
_STEERING = {"effort", "seed", "batch", "epsilon"}


@dataclass(frozen=True, eq=False)
class Problem:
    """Add up to ``k`` links to ``network``, counting the kept links, which are ``given``.

    They take the ascending ``given_steps``, counted from 1, or without those the first steps.
    """

    network: Network
    k: int
    lists: LinkLists = field(default_factory=LinkLists)
    given: tuple[Link, ...] = ()
    settings: Settings = field(default_factory=Settings)
    given_steps: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        LINK_COUNT.checked(self.k)
        name, has_places = self.network.name, self.network.coordinates is not None
        if self.settings.max_length is not None and not has_places:
            raise InputError(
                f"A longest link needs coordinates, and {name} has none. ",
                *(self._way_to_places(), ", or ", Remedy("max_hops"), " instead."),
            )
        if self.settings.budget is not None and not self.has_costs:
            raise InputError(
                f"A budget needs costs, and {name} has no coordinates to take lengths from. ",
                *(
                    self._way_to_places(),
                    ", or ",
                    Remedy("candidates"),
                    " with a cost for each link.",
                ),
            )
        if strength_rule(self.network, self.settings.new_weight) == "by-length":
            require_unit(self.network, "A by-length strength")
        if self.settings.max_length is not None:
            require_unit(self.network, "A longest link", self.settings.max_length)
        if self.settings.budget is not None and not self.lists.has_costs:
            require_unit(self.network, "A budget", self.settings.budget / max(self.k, 1))
        if self.settings.budget is not None and self.lists.candidates is not None:
            self.rules()  # refuses a candidate that is listed at two prices

    @property
    def has_costs(self) -> bool:
        """Whether links have a price: a listed cost, or else their length."""
        return self.lists.has_costs or self.network.coordinates is not None

    @property
    def cost_unit(self) -> str:
        """The unit of costs: that of lengths, or none if the candidates list their own costs."""
        return "" if self.lists.has_costs else length_unit(self.network)

    @property
    def kept(self) -> dict[int, Link]:
        """The kept links by their steps."""
        return dict(zip(self.given_steps or count(1), self.given, strict=False))

    def rules(self) -> Rules:
        """Work out which links are on offer. A plan holds its problem, so these are not kept."""
        return Rules(self.network, self.lists, self.settings)

    def with_kept(self, kept: Mapping[int, Link]) -> "Problem":
        """Return this problem with other kept links, given by their steps."""
        steps = tuple(sorted(kept))
        are_first = steps == tuple(range(1, len(steps) + 1))
        given = tuple(kept[step] for step in steps)
        return replace(self, given=given, given_steps=() if are_first else steps)

    def without_kept(self, links: Collection[Link]) -> "Problem":
        """Return this problem with ``links`` no longer kept."""
        kept = {step: link for step, link in self.kept.items() if link not in links}
        return self if len(kept) == len(self.given) else self.with_kept(kept)

    @cached_property
    def terms(self) -> str:
        """A digest of all that decides which sets are allowed and their μ, but the kept links.

        Workspaces store it, so it must stay the same from release to release.
        """
        network, lists, settings = self.network, self.lists, self.settings.changed()
        limits = sorted(each for each in settings.items() if each[0] not in _STEERING)
        facts = [int(self.k), network.node_count, network.directed, network.inverted, limits]
        facts += [network.coordinates, network.crs, lists.candidates is None]
        tables = [self._table(network.links), self._table(lists.candidates or Links.of([]))]
        tables.append(np.unique(self._table(lists.forbidden)[:, 0]))
        if network.coordinates and network.positions is not None:
            tables.append(network.positions)
        digest = hashlib.sha256(repr([*facts, *(table.shape for table in tables)]).encode())
        for table in tables:
            digest.update(np.nan_to_num(table + 0.0, nan=-np.inf).astype("<f8").tobytes())
        return digest.hexdigest()

    def _table(self, links: Links) -> Floats:
        """Return a row of key, weight and any cost for each link, in the order of the keys."""
        keys = links.keys(self.network.node_count, self.network.directed)
        columns = [keys, links.weights, *([] if links.costs is None else [links.costs])]
        return np.column_stack(columns)[np.argsort(keys, kind="stable")]

    def _way_to_places(self) -> Message:
        table = Message(Remedy("nodes"), " to give them")
        if self.network.positions is None:
            return table
        return Message(table, ", ", Remedy("coordinates", "plane"), " to measure in its layout")
