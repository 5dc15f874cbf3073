"""What a run produces."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from .networks.network import Network
from .problem import Problem
from .settings import Settings


@dataclass(frozen=True, kw_only=True)
class Step:
    """One added link, the exact μ after it, and the paper's estimates of that μ.

    Attributes
    ----------
    source, target : node
        The ends of the link. In a directed network the target listens to the source.
    weight : float
        The strength of the link: 1, unless the list of candidates gives another.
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


@dataclass(frozen=True, eq=False, kw_only=True)
class Plan:
    """The links that one strategy adds to a network, in order.

    Attributes
    ----------
    network : Network
        The cleaned network, without the added links.
    strategy : str
        The name of the strategy.
    initial_mu : float
        μ, or Re(μ), before any link is added.
    steps : tuple of Step
        One record for each added link.
    upper_bound : float or None
        A μ that no allowed choice of links can pass, where one was asked for or proved.
    notes : tuple of str
        What the user should know of this run.
    optimal : bool
        True only if no allowed choice of links is better, which "optimal" can prove.
    stopped : bool
        Whether the run or its search was stopped before its end.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> plan = fl.add_links(nx.path_graph("abcd"), k=1, seed=7)
    >>> plan.links, round(plan.mu, 6), plan.settings.seed
    ([('a', 'd')], 2.0, 7)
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
