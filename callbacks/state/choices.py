"""What a tab asks for: the strategies, the settings, the lists of links and the user's edits."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from ...core.constraints.link_lists import LinkLists, NamedLink, link_lists
from ...core.constraints.strength import strength_rule
from ...core.networks.links import Links
from ...core.networks.network import Network
from ...core.problem import Problem
from ...core.settings import Settings
from ...core.strategies import STRATEGIES, default_comparison, paper_heuristic
from .edits import Edits

# The kinds of list, named as their uploads, their flags and the fields of ``Choices`` are.
LISTS = ("candidates", "forbid")
# On a network with more nodes, a slow strategy runs only if the user ticks it.
_ALL_RUN_UP_TO = 1500


@dataclass(frozen=True, eq=False)
class LinkList:
    """Allowed or forbidden links: as the file names them, and as found in the network."""

    name: str
    listed: Sequence[NamedLink]
    links: Links
    notes: tuple[str, ...] = ()
    # What the reader guessed or passed over, which holds whatever the network.
    guesses: tuple[str, ...] = ()

    @classmethod
    def found_in(
        cls,
        network: Network,
        kind: str,
        name: str,
        listed: Sequence[NamedLink],
        guesses: Iterable[str],
    ) -> Self:
        found = link_lists(network, **{kind: listed}, needs_costs=True)
        links = found.forbidden if found.candidates is None else found.candidates
        return cls(name, listed, links, found.notes, tuple(guesses))


@dataclass(frozen=True, eq=False, kw_only=True)
class Choices:
    """All that decides a tab's results. A change makes a new one.

    ``compared`` also holds strategies that cannot work on this network, so that their ticks
    outlast a flip of "Directed".
    """

    network: Network
    strategy: str
    compared: frozenset[str]
    bound: bool = False
    k: int = 20
    settings: Settings = field(default_factory=Settings)
    candidates: LinkList | None = None
    forbid: LinkList | None = None
    edits: Edits = field(default_factory=Edits)

    @classmethod
    def of(cls, network: Network) -> Self:
        """The choices that a network opens with."""
        usual = {name for name, each in STRATEGIES.items() if each.compared_by_default}
        compared = frozenset(usual.difference(held_back(network)))
        settings = Settings(new_weight=starting_strength(network))
        strategy = paper_heuristic(network)
        return cls(network=network, strategy=strategy, compared=compared, settings=settings)

    def ticking(self, names: Iterable[str]) -> frozenset[str]:
        """``compared``, with exactly ``names`` of those on offer. To untick all unticks all."""
        ticked = frozenset(name for name in names if practical(name, self.network))
        hidden = {name for name in self.compared if not practical(name, self.network)}
        return ticked | hidden if ticked - {self.strategy} else ticked

    @cached_property
    def shown(self) -> list[str]:
        """The strategies in the comparison, in the picker's order."""
        wanted = self.compared | {self.strategy}
        return [name for name in STRATEGIES if name in wanted and practical(name, self.network)]

    @property
    def run_key(self) -> Hashable:
        """Equal for two sets of choices exactly when a strategy's run is the same in both."""
        return self.network, self.k, self.settings, self.candidates, self.forbid, self.edits

    @property
    def lists(self) -> dict[str, LinkList]:
        """The uploaded lists, by kind."""
        return {kind: listed for kind in LISTS if (listed := getattr(self, kind))}

    @cached_property
    def link_lists(self) -> LinkLists:
        forbidden = [*(self.forbid.links if self.forbid else ()), *self.edits.forbidden]
        notes = (note for each in self.lists.values() for note in (*each.guesses, *each.notes))
        lists = LinkLists(None, Links.of(forbidden), tuple(notes))
        if not (listed := self.candidates):
            return lists
        return replace(lists, candidates=listed.links)

    @cached_property
    def problem(self) -> Problem:
        given = self.edits.kept_within(self.k)
        return Problem(self.network, self.k, self.link_lists, given, self.settings)

    @cached_property
    def strength_rule(self) -> float | str:
        """The strength of a new link: the setting, or what its default comes to here."""
        return strength_rule(self.network, self.settings.new_weight)

    def problem_for(self, strategy: str) -> Problem:
        # A search is free to drop its earlier picks, or its set would not be the best one.
        if strategy != self.edits.strategy or STRATEGIES[strategy].search:
            return self.problem
        return replace(self.problem, given=self.edits.prefix[: self.k])


def starting_strength(network: Network) -> str | None:
    """Return the ``new_weight`` that a network opens with. Inverted weights have a fit default."""
    return "typical" if network.weighted and network.link_count and not network.inverted else None


def held_back(network: Network) -> list[str]:
    """Return the strategies that could run, but take too long to be started unasked."""
    names = default_comparison(network)[0] if network.node_count > _ALL_RUN_UP_TO else []
    return [name for name in names if STRATEGIES[name].is_slow(network)] + on_request(network)


def on_request(network: Network) -> list[str]:
    """Return the searches that a network of this size starts only when they are asked for."""
    usable = (each for name, each in STRATEGIES.items() if practical(name, network))
    return [each.name for each in usable if each.waits_to_be_asked(network)]


def practical(strategy: str, network: Network) -> bool:
    found = STRATEGIES.get(strategy)
    return found is not None and found.suits(network) and not found.obstacle(network)
