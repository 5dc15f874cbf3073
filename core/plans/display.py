"""A plan as a table for people to read, which the commands, the report and notebooks share."""

from collections.abc import Callable
from html import escape

import numpy as np

from ..networks.wording import length_unit, link_names
from ..problem import Problem
from ..support.wording import amount, counted, mu_symbol
from .improved import is_weighted
from .record import PlanRecord, levels, problem_of

# The step, the source and the target are text. The columns after them are numbers.
TEXT_COLUMNS = 3


def six_digits(value: float | None) -> str:
    return "–" if value is None else f"{value:#.6g}".rstrip(".") if value else "0"


def _plain_gain(before: float, after: float) -> str:
    return six_digits(0.0 if abs(after - before) < 1e-11 * before else after - before)


def step_table(
    plan: PlanRecord,
    number: Callable[[float | None], str] = six_digits,
    gain: Callable[[float, float], str] = _plain_gain,
) -> list[list[str]]:
    """Return a header and a row for each step, with weight, length and cost where they matter."""
    steps, mus, unit = plan.steps, levels(plan), length_unit(plan.network)
    columns = {
        "step": [str(count) for count in range(1, len(mus))],
        "source": [_named(step.source, step.source_label) for step in steps],
        "target": [_named(step.target, step.target_label) for step in steps],
        mu_symbol(plan.network.directed): list(map(number, mus[1:])),
        "gain": list(map(gain, mus, mus[1:])),
        "one-term": [number(step.one_term) for step in steps],
        "two-term": [number(step.two_term) for step in steps],
    }
    if is_weighted(plan):
        columns["weight"] = [f"{step.weight:g}" for step in steps]
    if any(step.reinforces for step in steps):
        columns["reinforces"] = ["yes" if step.reinforces else "no" for step in steps]
    if any(step.length is not None for step in steps):
        columns[f"length ({unit})" if unit else "length"] = [_amount(s.length) for s in steps]
    if any(step.cost != step.length for step in steps):
        columns["cost"] = [_amount(step.cost) for step in steps]
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def outcome(plan: PlanRecord) -> str:
    """Sum a plan up, as in ``smooth: μ 0.468525 → 1.03488 with 5 links (×2.21)``."""
    change = f"{six_digits(plan.initial_mu)} → {six_digits(plan.mu)}"
    links = counted(len(plan.steps), "link")
    if kept := len(set(plan.kept).intersection(plan.links)):
        links += f", {kept:,} of them kept"
    symbol = mu_symbol(plan.network.directed)
    return f"{plan.strategy}: {symbol} {change} with {links} {factor(plan)}".rstrip()


def factor(plan: PlanRecord) -> str:
    return f"(×{plan.mu / plan.initial_mu:.2f})" if plan.initial_mu else ""


def cost_of(plan: PlanRecord, value: float | None = None) -> str:
    """Write the plan's cost, or another ``value``, with its unit."""
    return _amount(plan.cost if value is None else value, problem_of(plan).cost_unit)


def spending(plan: PlanRecord) -> str:
    """State the cost and the limits, if any: ``cost 38.2 km; within a budget of 40 km``."""
    cost = "" if plan.cost is None else f"cost {cost_of(plan)}"
    return "; ".join(filter(None, [cost, limits_in_words(plan)]))


def limits_in_words(plan: PlanRecord) -> str:
    settings, unit, limits = plan.settings, length_unit(plan.network), []
    if settings.budget is not None:
        limits.append(f"a budget of {cost_of(plan, settings.budget)}")
    if settings.max_length is not None:
        limits.append(f"no link longer than {amount(settings.max_length, unit)}")
    if settings.max_hops is not None:
        limits.append(f"ends at most {counted(settings.max_hops, 'hop')} apart")
    return f"within {', '.join(limits)}" if settings.budget is not None else ", ".join(limits)


def holding_kept(problem: Problem) -> str:
    """Return `` that holds the kept links (a – b, c – d)``, or nothing if none is kept."""
    names = link_names(problem.network, problem.given)
    return f" that holds the kept links ({names})" if names else ""


def allowed_sets(problem: Problem) -> str:
    """Name the choices that a proof or a ceiling for ``problem`` covers."""
    return f"allowed set of up to {counted(problem.k, 'link')}{holding_kept(problem)}"


def proof_in_words(plan: PlanRecord) -> str:
    """Return ``proved optimal: no allowed set of up to 2 links does better``, or nothing."""
    return f"proved optimal: no {allowed_sets(problem_of(plan))} does better" * plan.optimal


def strength_in_words(problem: Problem) -> str:
    """Say where new links take their strength from, as in ``500, that of a typical link``."""
    rules = problem.rules()
    strength = rules.strength
    rule = f"{strength.strongest:g}" + ", that of a typical link" * (strength.rule == "typical")
    if strength.by_length:
        unit = length_unit(problem.network)
        rule = f"{strength.times_length:g} / length{f' in {unit}' * bool(unit)}, at most {rule}"
    if not rules.uses_strength:
        return "as the candidates list it"
    listed = problem.lists.candidates
    any_listed = listed is not None and not np.isnan(listed.weights).all()
    return f"as the candidates list it, or else {rule}" if any_listed else rule


def notebook_html(plan: PlanRecord) -> str:
    header, *rows = step_table(plan)

    def row(tag: str, cells: list[str]) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"

    lines = [outcome(plan), spending(plan), proof_in_words(plan), *plan.notes]
    summary = "<br>".join(map(escape, filter(None, lines)))
    body = "".join(row("td", cells) for cells in rows)
    # The two classes keep a notebook from reading a pair of dollar signs in a name as mathematics.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p>{summary}</p>'
        f"<table><thead>{row('th', header)}</thead><tbody>{body}</tbody></table></div>"
    )


def _named(node: object, label: str | None) -> str:
    return str(node) if label in (None, str(node)) else f"{label} ({node})"


def _amount(value: float | None, unit: str = "") -> str:
    return "–" if value is None else amount(value, unit)
