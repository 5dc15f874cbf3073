"""Plans together with how they came about, which is what an export or a report is made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..networks.links import Link
from ..reading import ReadOptions
from ..results import Plan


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
