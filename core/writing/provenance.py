"""Plans together with how they came about, which is what an export or a report is made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..errors import Message
from ..networks.links import Link, Links
from ..plans.record import problem_of
from ..problem import Problem
from ..reading import ReadOptions
from ..results import Plan
from ..support.wording import share_of_best
from ..what_if import long_links_note

# A proof of the optimum holds to this share of μ.
_PROVED_TO = 1e-6


@dataclass(frozen=True, kw_only=True)
class UserEdits:
    """The links that the user kept (``own``) or forbade by hand, while looking at ``strategy``.

    That strategy goes on after ``prefix``, which holds the user's links and its own earlier picks.
    """

    strategy: str = ""
    prefix: tuple[Link, ...] = ()
    own: tuple[Link, ...] = ()
    forbidden: tuple[Link, ...] = ()


@dataclass(frozen=True)
class Origin:
    """The files that a problem was read from, as the command line would name them.

    ``files`` has the table of "nodes" and the lists "candidates", "forbid" and "keep", if any.
    """

    file: str
    options: ReadOptions = field(default_factory=ReadOptions)
    files: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Results:
    """The plans for one problem, the chosen one first.

    ``origin`` is None for a network that a program passed in. ``ceiling`` is a bound that was
    proved apart from the plans, for any allowed choice of links.
    """

    plans: Sequence[Plan]
    origin: Origin | None = None
    edits: UserEdits = field(default_factory=UserEdits)
    ceiling: float | None = None

    @property
    def chosen(self) -> Plan:
        return self.plans[0]

    @property
    def ranked(self) -> list[Plan]:
        """The plans from the best to the worst. Rounding never puts one ahead of a proved one."""
        return sorted(self.plans, key=lambda plan: -plan.mu * (1 + _PROVED_TO * plan.optimal))

    @property
    def problem(self) -> Problem:
        return problem_of(self.chosen)

    @property
    def notes(self) -> list[str]:
        """Each note of the plans once. One that they do not all share names its strategies."""
        holders: dict[str, list[str]] = {}
        for plan in self.plans:
            for note in dict.fromkeys(plan.notes):
                holders.setdefault(note, []).append(plan.strategy)
        notes = [
            note
            if len(names) == len(self.plans) or note.startswith(names[0])
            else Message(f"{', '.join(names)}: ", note)
            for note, names in holders.items()
        ]
        return list(filter(None, [*notes, long_links_note(self.chosen)]))

    def own_links(self, plan: Plan) -> list[Link]:
        """The links of ``plan`` that the user chose. Without edits, those are all the given."""
        by_hand = {link[:2] for link in self.edits.own}
        given = plan.given[: len(plan.steps)]
        return [link for link in given if link[:2] in by_hand or not self.edits.strategy]

    def bound(self, plan: Plan) -> float | None:
        """The least μ that is known to be beyond any choice that was open to ``plan``."""
        bounds = [self.ceiling, *(rival.upper_bound for rival in self._rivals(plan))]
        return min((bound for bound in bounds if bound is not None), default=None)

    def optimum(self, plan: Plan) -> float | None:
        """The best μ that ``plan`` could have had, if that was proved."""
        return min((rival.mu for rival in self._rivals(plan) if rival.optimal), default=None)

    def standing(self, plan: Plan) -> str | None:
        """What is proved of ``plan``, as in "97.2% of the proved optimum". Shares round down."""
        optimum, bound = self.optimum(plan), self.bound(plan)
        if optimum is None:
            return None if bound is None else share_of_best(plan.mu, bound)
        if plan.mu >= optimum * (1 - _PROVED_TO):
            return "the proved optimum"
        return f"{int(1000 * plan.mu / optimum) / 10:g}% of the proved optimum"

    def _rivals(self, plan: Plan) -> list[Plan]:
        """The plans that were as free as ``plan``, so that their proofs hold for it too."""
        return [
            rival
            for rival in self.plans
            if same_terms(rival, plan) and set(rival.given) <= set(plan.given)
        ]


def same_terms(first: Plan, second: Plan) -> bool:
    """Whether two plans answer the same problem, but for the links that were kept."""
    one, other = first.problem, second.problem
    if one is None or other is None:
        return first is second
    return (
        (one.network, one.k, one.settings) == (other.network, other.k, other.settings)
        and _same_links(one.lists.candidates, other.lists.candidates)
        and _same_links(one.lists.forbidden, other.lists.forbidden)
    )


def _same_links(one: Links | None, other: Links | None) -> bool:
    if one is other or one is None or other is None:
        return one is other
    pairs = zip(vars(one).values(), vars(other).values(), strict=True)
    return all(
        a is b or np.array_equal(a, b, equal_nan=a is not None and b is not None) for a, b in pairs
    )
