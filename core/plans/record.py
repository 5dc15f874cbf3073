"""The numbers of a run: a record for each step, and one for the whole plan."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

from ..bounds import PROVED_TO, Bound, tightest
from ..networks.links import Link
from ..networks.network import Network
from ..problem import Problem
from ..settings import Settings

ESTIMATES = ("one_term", "two_term", "one_term_previous", "two_term_previous")


@dataclass(frozen=True, kw_only=True)
class Step:
    """One added link, the exact μ after it, and the paper's estimates of that μ.

    Attributes
    ----------
    source, target : node
        The ends of the link. In a directed network the target listens to the source.
    weight : float
        The strength of the link: what a list gives it, or else ``new_weight``.
    mu : float
        μ, or Re(μ), once this link and those before it are added.
    one_term, two_term : float or None
        The estimates of ``mu`` from the original network; None where undefined.
    one_term_previous, two_term_previous : float or None
        The same estimates from the step before.
    length : float or None
        In km for degrees, else in the unit of the coordinates; None without coordinates.
    cost : float or None
        What the list of candidates charges, or else the length.
    source_label, target_label : str or None
        The names to show for the ends, if the network has labels.
    reinforces : bool
        Whether the link lies beside one that exists, and adds its strength to that one's.

    Examples
    --------
    >>> import fiedlerlab as fl
    >>> step = fl.add_links(fl.read_network("example:karate"), 1, "fiedler").steps[0]
    >>> step.source, step.target, round(step.mu, 4), round(step.one_term, 4)
    ('17', '27', 0.6204, 0.8405)
    """

    source: Hashable
    target: Hashable
    weight: float
    mu: float
    one_term: float | None
    two_term: float | None
    one_term_previous: float | None
    two_term_previous: float | None
    length: float | None = None
    cost: float | None = None
    source_label: str | None = None
    target_label: str | None = None
    reinforces: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class PlanRecord:
    """The data of a ``Plan``, whose docstring explains each field.

    The conversions in this folder take this record, so that ``Plan`` can offer them as methods.
    """

    network: Network
    strategy: str
    initial_mu: float
    steps: tuple[Step, ...] = field(repr=False)
    upper_bound: float | None = None
    notes: tuple[str, ...] = ()
    optimal: bool = False
    stopped: bool = False
    # What was asked for; None for a plan that a program put together itself.
    problem: Problem | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        # A copy by ``dataclasses.replace`` may not be the plan that the bound was proved for.
        if self.upper_bound is None:
            return
        own, asked = self.network.adjacency, (self.problem or self).network.adjacency
        is_foreign = own is not asked and (own.shape != asked.shape or abs(own - asked).sum())
        rounding = 1e-12 * float(self.network.degrees.max()) + 10 * PROVED_TO * self.upper_bound
        if is_foreign or (self.optimal and self.mu > self.upper_bound + rounding):
            vars(self).update(optimal=False, upper_bound=None, problem=None)
        elif self.mu < self.upper_bound - rounding:
            vars(self).update(optimal=False)

    @property
    def links(self) -> list[tuple[Hashable, Hashable]]:
        """The added links, as pairs of the caller's own nodes."""
        return [(step.source, step.target) for step in self.steps]

    @property
    def mu(self) -> float:
        """μ, or Re(μ), after the last link."""
        return self.steps[-1].mu if self.steps else self.initial_mu

    @property
    def cost(self) -> float | None:
        """What the links cost together, or None if the cost of any is unknown."""
        costs = [step.cost for step in self.steps if step.cost is not None]
        priced = self.steps or (self.problem and self.problem.has_costs)
        return float(sum(costs)) if priced and len(costs) == len(self.steps) else None

    @property
    def settings(self) -> Settings:
        """The limits, seed, ε and effort that the plan was made with."""
        return self.problem.settings if self.problem else Settings()

    @property
    def added_links(self) -> tuple[Link, ...]:
        """The added links, by the positions of their ends in ``network.nodes``."""
        position = {node: index for index, node in enumerate(self.network.nodes)}
        return tuple(Link(position[s.source], position[s.target], s.weight) for s in self.steps)

    @property
    def given(self) -> tuple[Link, ...]:
        """The kept links, by the positions of their ends in ``network.nodes``."""
        return self.problem.given if self.problem else ()

    @property
    def kept(self) -> list[tuple[Hashable, Hashable]]:
        """The links that were fixed beforehand, which ``upper_bound`` and ``optimal`` assume."""
        nodes = self.network.nodes
        return [(nodes[link.source], nodes[link.target]) for link in self.given]


def levels(plan: PlanRecord) -> list[float]:
    """Return μ at each step, from the original network at step 0 on."""
    return [plan.initial_mu, *(step.mu for step in plan.steps)]


def problem_of(plan: PlanRecord) -> Problem:
    """Return what was asked of ``plan``, or the plainest guess if a program put it together."""
    return plan.problem or Problem(plan.network, len(plan.steps))


def bound_of(plan: PlanRecord) -> Bound | None:
    """Return the proof or the ceiling that ``plan`` holds, with the problem that it is about."""
    if plan.optimal:
        return Bound(problem_of(plan), plan.upper_bound or plan.mu, optimum=plan.mu)
    return None if plan.upper_bound is None else Bound(problem_of(plan), plan.upper_bound)


def bounds_in(plans: Iterable[PlanRecord]) -> list[Bound]:
    """Return the bounds that ``plans`` hold. One whose problem is unknown can serve no other."""
    return [bound for plan in plans if plan.problem and (bound := bound_of(plan))]


def shared_bound(plans: Sequence[PlanRecord], bounds: Iterable[Bound] = ()) -> Bound | None:
    """Return the tightest bound that applies to all ``plans``, of ``bounds`` and their own."""
    shared = tightest([*bounds, *bounds_in(plans)], *(plan.problem for plan in plans))
    return shared or (bound_of(plans[0]) if len(plans) == 1 else None)
