"""What a run produces."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from .arrays import Floats
from .links import Link
from .network import Network


@dataclass(frozen=True, kw_only=True)
class Step:
    """One added link, the exact μ after it, and the paper's estimates of that μ.

    ``one_term`` and ``two_term`` start from the original network, the ``_previous`` pair from
    the step before. An estimate is None where it is undefined.
    """

    source: Hashable
    target: Hashable
    weight: float
    mu: float
    one_term: float | None
    two_term: float | None
    one_term_previous: float | None
    two_term_previous: float | None


@dataclass(frozen=True, eq=False)
class Move:
    """A step as the greedy loop yields it: with its link by position, and z after it."""

    link: Link
    step: Step
    z: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Plan:
    """The links that one strategy adds to ``network``, in order.

    ``upper_bound``, where asked for, is a μ that no choice of as many allowed links can pass.
    """

    network: Network
    strategy: str
    initial_mu: float
    steps: tuple[Step, ...] = field(repr=False)
    upper_bound: float | None = None
    notes: tuple[str, ...] = ()

    @property
    def links(self) -> list[tuple[Hashable, Hashable]]:
        return [(step.source, step.target) for step in self.steps]

    @property
    def mu(self) -> float:
        """μ, or Re(μ), after the last link."""
        return self.steps[-1].mu if self.steps else self.initial_mu
