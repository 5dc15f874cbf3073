"""Added links as the page names and lists them."""

from collections.abc import Collection, Sequence

from ...core.networks.links import Link
from ...core.networks.wording import length_unit
from ...core.plans.record import levels
from ...core.results import Plan, Step
from ...core.support.wording import amount, mu_symbol
from .. import numbers
from .captions import has_strength


def outcome_headings(directed: bool) -> list[str]:
    return [mu_symbol(directed), "gain", "one-term", "two-term"]


def outcome(step: Step, mu_before: float, *, from_previous: bool) -> list[str]:
    """Return the cells for μ after one link, its gain, and the two estimates."""
    estimates = (
        (step.one_term_previous, step.two_term_previous)
        if from_previous
        else (step.one_term, step.two_term)
    )
    return [
        numbers.rounded(step.mu),
        numbers.gain(mu_before, step.mu),
        *(numbers.rounded(estimate, beside=step.mu) for estimate in estimates),
    ]


def links_table(
    plan: Plan, links: Sequence[Link], own: Collection[Link], *, from_previous: bool
) -> dict[str, object]:
    """Return the ``data`` of a Mantine table, which stays quick however many rows it has."""
    network, steps = plan.network, plan.steps
    links = links[: len(steps)]  # a run's links may be ahead of its plan
    unit = length_unit(network)
    columns = {
        "step": [
            f"{n}{' · yours' * (link in own)}{' · reinforces' * step.reinforces}"
            for n, (link, step) in enumerate(zip(links, steps, strict=True), 1)
        ],
        "source": [network.distinct_label(link.source) for link in links],
        "target": [network.distinct_label(link.target) for link in links],
    }
    if any(has_strength(network, step) for step in steps):
        columns["strength"] = [numbers.strength(step.weight) for step in steps]
    if network.coordinates:
        columns["length"] = [_amount(step.length, unit) for step in steps]
    if any(step.cost != step.length for step in steps):
        columns["cost"] = [_amount(step.cost, "") for step in steps]
    body = [
        [*cells, *outcome(step, before, from_previous=from_previous)]
        for step, before, *cells in zip(steps, levels(plan), *columns.values(), strict=False)
    ]
    return {"head": [*columns, *outcome_headings(network.directed)], "body": body}


def _amount(value: float | None, unit: str) -> str:
    return "unknown" if value is None else amount(value, unit)
