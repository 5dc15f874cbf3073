"""Results for standard output, as text or JSON, and notes for standard error."""

import io
import json
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from ..core.errors import worded
from ..core.networks.network import Network
from ..core.networks.summary import Summary
from ..core.results import Plan
from ..core.support.flags import in_command_words
from ..core.support.wording import counted, mu_symbol, share_of_best


def survive_narrow_encodings() -> None:
    """A Windows pipe cannot carry μ, which is no reason to lose the result."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def tell(message: str) -> None:
    print(_printable(message), file=sys.stderr)


def tell_notes(notes: Iterable[str]) -> None:
    for note in dict.fromkeys(notes):
        tell(f"note: {worded(note, in_command_words)}")


def print_json(result: dict[str, Any]) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def network_json(network: Network, summary: Summary) -> dict[str, Any]:
    return {
        "directed": network.directed,
        "nodes": summary.nodes,
        "links": summary.links,
        "input": {"nodes": network.input_nodes, "links": network.input_links},
        "mu": summary.mu,
        "multiplicity": summary.multiplicity,
        "lambda1": summary.lambda1,
        "notes": [worded(note, in_command_words) for note in network.notes],
    }


def plan_json(plan: Plan) -> dict[str, Any]:
    return {
        "strategy": plan.strategy,
        "mu": plan.mu,
        "upper_bound": plan.upper_bound,
        "steps": [
            {
                "source": str(step.source),
                "target": str(step.target),
                "weight": step.weight,
                "mu": step.mu,
                "one_term": step.one_term,
                "two_term": step.two_term,
            }
            for step in plan.steps
        ],
        "notes": [worded(note, in_command_words) for note in plan.notes],
    }


def print_summary(network: Network, summary: Summary) -> None:
    print(_heading(network))
    rows = [
        (mu_symbol(network.directed), _number(summary.mu)),
        ("multiplicity", str(summary.multiplicity)),
        ("λ₁ of the adjacency matrix", _number(summary.lambda1)),
    ]
    print_table(rows, text_columns=2)


def print_steps(plan: Plan) -> None:
    network, symbol = plan.network, mu_symbol(plan.network.directed)
    labels = dict(zip(network.nodes, network.labels or (), strict=False))

    def shown(node: object) -> str:
        label = labels.get(node, str(node))
        return label if label == str(node) else f"{label} ({node})"

    rows: list[Sequence[str]] = [
        ("step", "source", "target", symbol, "gain", "one-term", "two-term")
    ]
    before = plan.initial_mu
    for number, step in enumerate(plan.steps, start=1):
        gain = 0.0 if abs(step.mu - before) < 1e-11 * before else step.mu - before
        figures = map(_number, (step.mu, gain, step.one_term, step.two_term))
        rows.append((str(number), shown(step.source), shown(step.target), *figures))
        before = step.mu
    print(_heading(network), end="\n\n")
    print_table(rows, text_columns=3)
    print(
        f"\n{plan.strategy}: {symbol} {_number(plan.initial_mu)} → {_number(plan.mu)} "
        f"with {counted(len(plan.steps), 'link')} {_factor(plan)}".rstrip()
    )
    _print_ceiling(plan)


def print_comparison(plans: Sequence[Plan]) -> None:
    ranked = sorted(plans, key=lambda plan: -plan.mu)
    network, symbol = ranked[0].network, mu_symbol(ranked[0].network.directed)
    print(f"{_heading(network)}, {symbol} = {_number(ranked[0].initial_mu)}\n")
    rows = [(p.strategy, str(len(p.steps)), _number(p.mu), _factor(p)) for p in ranked]
    print_table([("strategy", "links", symbol, ""), *rows], text_columns=1)
    _print_ceiling(ranked[0])


def _print_ceiling(plan: Plan) -> None:
    if plan.upper_bound is not None:
        verdict = share_of_best(plan.mu, plan.upper_bound)
        print(f"ceiling {_number(plan.upper_bound)}: {plan.strategy} reaches {verdict}")


def _heading(network: Network) -> str:
    kind = ("directed" if network.directed else "undirected") + ", weighted" * network.weighted
    size = f"{counted(network.node_count, 'node')}, {counted(network.link_count, 'link')}"
    return _printable(f"{network.name}: {size}, {kind}")


def _factor(plan: Plan) -> str:
    return f"(×{plan.mu / plan.initial_mu:.2f})" if plan.initial_mu else ""


def _number(value: float | None) -> str:
    return "–" if value is None else f"{value:#.6g}" if value else "0"


def print_table(rows: Sequence[Sequence[str]], text_columns: int) -> None:
    """Text to the left and numbers to the right; no cell is ever cut or wrapped."""
    rows = [[_printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(widths[column]) if column < text_columns else cell.rjust(widths[column])
            for column, cell in enumerate(row)
        )
        print("  ".join(cells).rstrip())


def _printable(text: str) -> str:
    """Control characters in a user's names must not reach the terminal as commands."""
    return "".join(c if c.isprintable() or c == "\xa0" else repr(c)[1:-1] for c in text)
