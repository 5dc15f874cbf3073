"""What a tab asks for: its settings, its lists of links and the user's edits."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from ...core.constraints.link_lists import LinkLists, NamedLink, link_lists
from ...core.networks.links import Link, Links
from ...core.networks.network import Network
from ...core.problem import Problem
from ...core.settings import Settings
from ...core.strategies import STRATEGIES, default_comparison, paper_heuristic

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
        cls, network: Network, name: str, listed: Sequence[NamedLink], *, allowed: bool
    ) -> Self:
        found = link_lists(network, *((listed, None) if allowed else (None, listed)))
        links = found.forbidden if found.candidates is None else found.candidates
        return cls(name, listed, links, found.notes)


@dataclass(frozen=True, kw_only=True)
class Edits:
    """The links that the user has kept or forbidden, up to and including one more edit.

    ``strategy`` goes on after ``prefix``, so that what the user had in sight stays as it was.
    The other strategies start after the last link of the user's ``own``.
    """

    strategy: str = ""
    prefix: tuple[Link, ...] = ()
    own: frozenset[Link] = frozenset()
    forbidden: tuple[Link, ...] = ()
    step: int = 1
    description: str = ""
    earlier: "Edits | None" = None

    @property
    def kept(self) -> tuple[Link, ...]:
        last = max((n for n, link in enumerate(self.prefix, 1) if link in self.own), default=0)
        return self.prefix[:last]

    def keeping(self, link: Link, before: Sequence[Link], strategy: str, name: str) -> Self:
        edits = self._after(before, strategy, f"kept {name}")
        return replace(edits, prefix=(*before, link), own=edits.own | {link})

    def forbidding(self, link: Link, before: Sequence[Link], strategy: str, name: str) -> Self:
        edits = self._after(before, strategy, f"forbade {name}")
        return replace(edits, forbidden=(*self.forbidden, link))

    def _after(self, before: Sequence[Link], strategy: str, deed: str) -> Self:
        return replace(
            self,
            strategy=strategy,
            prefix=tuple(before),
            own=self.own & set(before),
            step=len(before) + 1,
            description=f"{deed} at step {len(before) + 1}",
            earlier=self,
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Choices:
    """All that decides a tab's results. A change makes a new one."""

    network: Network
    strategy: str
    compared: frozenset[str]
    bound: bool = False
    k: int = 20
    settings: Settings = field(default_factory=Settings)
    candidates: LinkList | None = None
    forbid: LinkList | None = None
    edits: Edits = Edits()

    @classmethod
    def of(cls, network: Network, earlier: "Choices | None" = None) -> "Choices":
        """The choices for a new network, with those ``earlier`` ones that still make sense."""
        names = _compared_at_first(network)
        fresh = cls(network=network, strategy=paper_heuristic(network), compared=names)
        if earlier is None:
            return fresh
        unticked = _compared_at_first(earlier.network) - earlier.compared
        return replace(
            fresh,
            compared=fresh.compared - unticked,
            strategy=earlier.strategy if practical(earlier.strategy, network) else fresh.strategy,
            bound=earlier.bound,
            k=earlier.k,
            settings=replace(earlier.settings, epsilon=None, max_length=None, budget=None),
        )

    @property
    def shown(self) -> list[str]:
        """The strategies in the comparison, in the picker's order."""
        return [name for name in STRATEGIES if name in self.compared or name == self.strategy]

    @property
    def run_key(self) -> Hashable:
        """Equal for two sets of choices exactly when a strategy's run is the same in both."""
        return self.network, self.k, self.settings, self.candidates, self.forbid, self.edits

    @cached_property
    def problem(self) -> Problem:
        lists = [each for each in (self.candidates, self.forbid) if each]
        constraints = LinkLists(
            candidates=self.candidates.links if self.candidates else None,
            forbidden=Links.of(
                [*(self.forbid.links if self.forbid else ()), *self.edits.forbidden]
            ),
            notes=tuple(note for each in lists for note in (*each.guesses, *each.notes)),
        )
        return Problem(self.network, self.k, constraints, self.edits.kept[: self.k], self.settings)

    def problem_for(self, strategy: str) -> Problem:
        if strategy != self.edits.strategy:
            return self.problem
        return replace(self.problem, given=self.edits.prefix[: self.k])


def held_back(network: Network) -> list[str]:
    """The strategies that could run, but take too long to be started unasked."""
    names = default_comparison(network)[0] if network.node_count > _ALL_RUN_UP_TO else []
    return [name for name in names if STRATEGIES[name].is_slow(network)]


def _compared_at_first(network: Network) -> frozenset[str]:
    return frozenset(default_comparison(network)[0]) - set(held_back(network))


def practical(strategy: str, network: Network) -> bool:
    found = STRATEGIES.get(strategy)
    return found is not None and found.suits(network) and not found.obstacle(network)
