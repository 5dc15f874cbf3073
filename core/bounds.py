"""Proofs and ceilings, each with the problem that it is about.

``Bound.applies_to`` alone decides which plans a proof or a ceiling may be shown beside.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from .constraints.strength import Strength
from .networks.links import Link, Links
from .problem import Problem

# A proof of the optimum holds to this share of μ, so a plan that is this close is level with it.
PROVED_TO = 1e-6


@dataclass(frozen=True, eq=False)
class Bound:
    """A proof that no set of links that ``problem`` allows takes μ above ``ceiling``.

    ``optimum`` is the μ of the best such set, where a search has proved that too.
    """

    problem: Problem
    ceiling: float
    optimum: float | None = None

    @property
    def mu(self) -> float:
        """The value to draw, and to take shares of: the optimum, or else the ceiling."""
        return self.ceiling if self.optimum is None else self.optimum

    def applies_to(self, problem: Problem | None) -> bool:
        """Whether ``problem`` has the same terms, and keeps every link that this bound assumes.

        Any other link that it keeps must be no stronger than the links on offer.
        """
        if problem is self.problem or problem is None:
            return problem is not None
        assumed, kept = _kept(self.problem), _kept(problem)
        if not assumed <= kept or self.problem.terms != problem.terms:
            return False
        # A list of candidates gives kept links their strengths too.
        if kept == assumed or problem.lists.candidates is not None:
            return True
        others = Links.of(kept - assumed)
        on_offer = Strength(problem.network, problem.settings.new_weight).of(others)
        return bool((others.weights <= on_offer * (1 + 1e-9)).all())

    def standing(self, mu: float) -> str:
        """Say how near ``mu`` comes, as in "97.2% of the proved optimum". Shares round down."""
        if self.optimum is None:
            if mu >= self.ceiling * (1 - 1e-9):
                return "the best possible"
            return f"at least {int(100 * mu / self.ceiling)}% of the best possible"
        if mu >= self.optimum * (1 - PROVED_TO):
            return "the proved optimum"
        return f"{int(1000 * mu / self.optimum) / 10:g}% of the proved optimum"


def tightest(bounds: Iterable[Bound], *problems: Problem | None) -> Bound | None:
    """Return the lowest of ``bounds`` that applies to all of ``problems``, if there is one."""
    applying = (each for each in bounds if all(map(each.applies_to, problems)))
    return min(applying, key=lambda bound: (bound.mu, bound.optimum is None), default=None)


def _kept(problem: Problem) -> set[Link]:
    if problem.network.directed:
        return set(problem.given)
    return {Link(min(u, v), max(u, v), weight) for u, v, weight in problem.given}
