"""The words beside the graph at each step: the headline, what has been spent, and the caption."""

from collections.abc import Sequence

from ...core.networks.links import Link
from ...core.networks.network import Network
from ...core.networks.wording import length_unit, link_name
from ...core.plans.record import levels
from ...core.problem import Problem
from ...core.results import Plan, Step
from ...core.support.wording import amount
from .. import numbers


def step_texts(
    problem: Problem, plan: Plan, links: Sequence[Link], spent: Sequence[float], step: int
) -> dict[str, str]:
    """Return the texts at ``step``, by the id of their element.

    ``links`` are the plan's links, and ``spent`` is the cost so far at each step.
    """
    mu = levels(plan)[step]
    return {
        "mu-start": numbers.rounded(plan.initial_mu),
        "mu-value": numbers.rounded(mu),
        "mu-ratio": numbers.ratio(plan.initial_mu, mu) if step else "",
        "spent": _spending(problem, spent, step),
        "step-caption": _caption(plan, step, links[step - 1]) if step else "The original network",
    }


def _caption(plan: Plan, step: int, link: Link) -> str:
    """Describe ``link``, added at ``step``: ``Link 3: Ash – Elm, 12 km, strength 500``."""
    added = plan.steps[step - 1]
    start = f"Link {step:,}{' reinforces' if added.reinforces else ':'}"
    words = ", ".join([link_name(plan.network, link), *link_facts(plan.network, added)])
    return f"{start} {words}{numbers.remark(levels(plan)[step - 1], added.mu)}"


def link_facts(network: Network, step: Step) -> list[str]:
    """List a new link's length if it has one, and its strength unless all links count as 1."""
    facts = []
    if step.length is not None:
        facts.append(amount(step.length, length_unit(network) or "long"))
    if has_strength(network, step):
        facts.append(f"strength {numbers.strength(step.weight)}")
    return facts


def has_strength(network: Network, step: Step) -> bool:
    """Whether the strength of a new link is worth stating."""
    return network.weighted or step.weight != 1


def _spending(problem: Problem, spent: Sequence[float], step: int) -> str:
    if not problem.has_costs:
        return ""
    if step >= len(spent):
        return "cost unknown"
    unit, budget = problem.cost_unit, problem.settings.budget
    words = amount(spent[step]) + ("" if budget is None else f" of {amount(budget)}")
    return f"{words} {unit} spent" if unit else f"cost so far: {words}"
