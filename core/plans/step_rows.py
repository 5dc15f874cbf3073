"""The added links as rows of values, for the CSV of steps and for ``Plan.to_pandas``."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from .improved import limits
from .record import ESTIMATES, PlanRecord


def step_header(plans: Sequence[PlanRecord]) -> list[str]:
    """Return the names of the columns, without those that none of ``plans`` can fill."""
    steps = [step for plan in plans for step in plan.steps]
    header = ["step", "source", "target", "weight", "mu", "gain", *ESTIMATES]
    header += ["source_label", "target_label"] if plans[0].network.labels else []
    header += [n for n in ("length", "cost") if any(getattr(s, n) is not None for s in steps)]
    reinforcing = ["reinforces"] * plans[0].settings.reinforce
    return [*header, *limits(plans[0]), *reinforcing]


def step_rows(
    plan: PlanRecord, header: Sequence[str], names: Sequence[Hashable]
) -> Iterator[list[Any]]:
    """Yield each step's values under ``header``, with the nodes called by ``names``."""
    before = plan.initial_mu
    for number, (link, step) in enumerate(zip(plan.added_links, plan.steps, strict=True), 1):
        cells = {**vars(step), **limits(plan), "strategy": plan.strategy, "gain": step.mu - before}
        cells |= {"step": number, "source": names[link.source], "target": names[link.target]}
        yield [cells[name] for name in header]
        before = step.mu
