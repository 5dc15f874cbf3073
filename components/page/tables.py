"""Added links as the page names and lists them."""

from collections.abc import Collection, Sequence

from ...core.networks.links import Link
from ...core.results import Plan, Step
from ...core.support.wording import mu_symbol
from .. import numbers


def outcome_headings(directed: bool) -> list[str]:
    return [mu_symbol(directed), "gain", "one-term", "two-term"]


def outcome(step: Step, mu_before: float, *, from_previous: bool) -> list[str]:
    """What one link did, and what the estimates had foretold."""
    estimates = (
        (step.one_term_previous, step.two_term_previous)
        if from_previous
        else (step.one_term, step.two_term)
    )
    return [
        numbers.shown(step.mu),
        numbers.gain(mu_before, step.mu),
        *(numbers.shown(estimate, beside=step.mu) for estimate in estimates),
    ]


def links_table(
    plan: Plan, links: Sequence[Link], own: Collection[Link], *, from_previous: bool
) -> dict[str, object]:
    """The ``data`` of a Mantine table: one component however long, so that it is quick."""
    network = plan.network
    weighted = any(step.weight != 1 for step in plan.steps)
    levels = [plan.initial_mu, *(step.mu for step in plan.steps)]
    body = [
        [
            f"{number} · yours" if link in own else str(number),
            network.label(link.source),
            network.label(link.target),
            *([f"{step.weight:g}"] if weighted else []),
            *outcome(step, levels[number - 1], from_previous=from_previous),
        ]
        for number, (link, step) in enumerate(zip(links, plan.steps, strict=False), 1)
    ]
    head = ["step", "source", "target", *(["weight"] if weighted else [])]
    return {"head": head + outcome_headings(network.directed), "body": body}
