"""Plans together with how they came about, which is what an export or a report is made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..bounds import PROVED_TO, Bound
from ..errors import Message
from ..networks.links import Link
from ..plans.record import bounds_in, problem_of, shared_bound
from ..problem import Problem
from ..reading import ReadOptions
from ..results import Plan
from ..what_if import long_links_note


@dataclass(frozen=True)
class InputFiles:
    """The files that a problem was read from, as the command line would name them.

    ``files`` has the table of "nodes" and the lists "candidates", "forbid" and "keep", if any.
    """

    file: str
    options: ReadOptions = field(default_factory=ReadOptions)
    files: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Results:
    """Plans for one network, the chosen one first.

    ``origin`` is None for a network that a program passed in. ``forbidden`` are the links that the
    user forbade by hand, and ``bounds`` the proofs and ceilings that none of the plans holds.
    """

    plans: Sequence[Plan]
    origin: InputFiles | None = None
    forbidden: Sequence[Link] = ()
    bounds: Sequence[Bound] = ()

    @property
    def chosen(self) -> Plan:
        return self.plans[0]

    @property
    def ranked(self) -> list[Plan]:
        """The plans from the best to the worst. Rounding never puts one ahead of a proved one."""
        return sorted(self.plans, key=lambda plan: -plan.mu * (1 + PROVED_TO * plan.optimal))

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

    def bound(self, plan: Plan) -> Bound | None:
        """Return the tightest proof or ceiling that applies to ``plan``."""
        return shared_bound([plan], [*self.bounds, *bounds_in(self.plans)])

    def standing(self, plan: Plan) -> str | None:
        """Say what is proved of ``plan``, as in "97.2% of the proved optimum"."""
        bound = self.bound(plan)
        return bound.standing(plan.mu) if bound else None
