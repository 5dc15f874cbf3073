"""What a tab asks for: the strategies, the settings, the lists of links and the user's edits."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

from ...core.constraints.link_lists import LinkLists, NamedLink, link_lists
from ...core.constraints.strength import strength_rule
from ...core.edits import Edits
from ...core.errors import InputError
from ...core.networks.links import Links
from ...core.networks.network import Network
from ...core.problem import Problem
from ...core.settings import Settings
from ...core.strategies import STRATEGIES, default_comparison, paper_heuristic
from ..jobs.scheduler import Wanted

# The kinds of list, named as their uploads, their flags and the fields of ``Choices`` are.
LISTS = ("candidates", "forbid")
# On a network with more nodes, a slow strategy runs only if the user ticks it.
_ALL_RUN_UP_TO = 1500


@dataclass(frozen=True, eq=False)
class UploadedList:
    """Allowed or forbidden links: as the file names them, and as found in the network."""

    name: str
    listed: Sequence[NamedLink]
    links: Links
    notes: tuple[str, ...]
    # The notes on what the reader guessed or passed over, which hold whatever the network.
    guesses: tuple[str, ...]

    @classmethod
    def found_in(
        cls,
        network: Network,
        kind: str,
        name: str,
        listed: Sequence[NamedLink],
        guesses: tuple[str, ...],
    ) -> Self:
        """Look the ``listed`` links up in ``network``."""
        found = link_lists(network, **{kind: listed}, needs_costs=True)
        links = found.forbidden if found.candidates is None else found.candidates
        return cls(name, listed, links, (*guesses, *found.notes), guesses)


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
    candidates: UploadedList | None = None
    forbid: UploadedList | None = None
    edits: Edits = field(default_factory=Edits)

    @classmethod
    def of(cls, network: Network) -> Self:
        """Return the choices that a network opens with."""
        usual = {name for name, each in STRATEGIES.items() if each.compared_by_default}
        compared = frozenset(usual.difference(held_back(network)))
        settings = Settings(new_weight=starting_strength(network))
        strategy = paper_heuristic(network)
        return cls(network=network, strategy=strategy, compared=compared, settings=settings)

    def ticking(self, names: Iterable[str]) -> frozenset[str]:
        """Return ``compared`` with only ``names`` ticked of the strategies on offer.

        Those that are not on offer keep their ticks, unless nothing else is ticked.
        """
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
        """The choices that a strategy's run depends on. While they are equal, it is reused."""
        return self.network, self.k, self.settings, self.candidates, self.forbid, self.edits

    @property
    def lists(self) -> dict[str, UploadedList]:
        """The uploaded lists, by kind."""
        return {kind: listed for kind in LISTS if (listed := getattr(self, kind))}

    @cached_property
    def link_lists(self) -> LinkLists:
        """The uploaded lists together, without the edits."""
        return LinkLists(
            self.candidates.links if self.candidates else None,
            self.forbid.links if self.forbid else Links.of([]),
            tuple(note for each in self.lists.values() for note in each.notes),
        )

    @cached_property
    def problem(self) -> Problem:
        """What every strategy is asked."""
        unedited = Problem(self.network, self.k, self.link_lists, settings=self.settings)
        return self.edits.applied_to(unedited)

    @cached_property
    def strength_rule(self) -> float | str:
        """The strength of a new link: the setting, or what its default comes to here."""
        return strength_rule(self.network, self.settings.new_weight)

    @property
    def wanted(self) -> Wanted:
        """What the scheduler is to compute for ``problem``."""
        return Wanted(self.strategy, self.shown, self.bound and not self.network.directed)


def starting_strength(network: Network) -> str | None:
    """Return the ``new_weight`` that a network opens with: typical, if it has weights.

    Inverted weights keep core's default, unless that needs lengths whose unit is in doubt.
    """
    if network.inverted and is_usable_strength(None, network):
        return None
    return "typical" if network.weighted and network.link_count else None


def is_usable_strength(new_weight: float | str | None, network: Network) -> bool:
    try:
        Problem(network, 1, settings=Settings(new_weight=new_weight))
    except InputError:
        return False
    return True


def held_back(network: Network) -> list[str]:
    """Return the strategies that could run, but take too long to be started unasked."""
    names = default_comparison(network)[0] if network.node_count > _ALL_RUN_UP_TO else []
    return [name for name in names if STRATEGIES[name].is_slow(network)] + on_request(network)


def on_request(network: Network) -> list[str]:
    """Return the searches that a network of this size starts only when they are asked for."""
    usable = (each for name, each in STRATEGIES.items() if practical(name, network))
    return [each.name for each in usable if each.waits_to_be_asked(network)]


def practical(strategy: str, network: Network) -> bool:
    """Whether ``strategy`` exists, suits ``network`` and can cope with its size."""
    found = STRATEGIES.get(strategy)
    return found is not None and found.suits(network) and not found.obstacle(network)
