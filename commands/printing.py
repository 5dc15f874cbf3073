"""Results for standard output, as text or JSON, and notes for standard error."""

import codecs
import io
import json
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from rich.cells import cell_len

from ..core.errors import worded
from ..core.networks.geometry import typical_length
from ..core.networks.network import Network
from ..core.networks.wording import length_unit, network_facts
from ..core.plans import display
from ..core.plans.display import six_digits
from ..core.results import Plan
from ..core.spectra.perron import largest_eigenvalue
from ..core.spectra.state import State
from ..core.support.flags import in_command_words
from ..core.support.wording import amount, counted, mu_symbol
from ..core.writing.provenance import Results

_SPELL_OUT = "fiedlerlab-spell-out"
_SPELLINGS = {"μ": "mu", "λ": "lambda", "ε": "epsilon", "₁": "1", "→": "->", "×": "x", "–": "-"}


def survive_narrow_encodings() -> None:
    """Make the output spell out symbols that its encoding lacks, as μ in a Windows pipe."""
    codecs.register_error(_SPELL_OUT, _spell_out)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_SPELL_OUT)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    symbol = error.object[error.start]
    return _SPELLINGS.get(symbol, ascii(symbol)[1:-1]), error.start + 1


def tell(message: str) -> None:
    print(_printable(message), file=sys.stderr)


def tell_notes(*notes: str) -> None:
    for note in dict.fromkeys(in_words(notes)):
        tell(f"note: {note}")


def in_words(notes: Iterable[str]) -> list[str]:
    return [worded(note, in_command_words) for note in notes]


def print_json(result: dict[str, Any]) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def network_json(network: Network) -> dict[str, Any]:
    state = State(network)
    return {
        "directed": network.directed,
        "nodes": network.node_count,
        "links": network.link_count,
        "input": {"nodes": network.input_nodes, "links": network.input_links},
        "mu": state.mu,
        "multiplicity": state.multiplicity,
        "lambda1": largest_eigenvalue(network),
        "placed": network.placed,
        "coordinates": network.coordinates,
        "notes": in_words(network.notes),
    }


def plan_json(plan: Plan, results: Results) -> dict[str, Any]:
    bound = results.bound(plan)
    optimum = bound.optimum if bound else None
    numbers = ("weight", "mu", "one_term", "two_term", "length", "cost")
    details = ("source_label", "target_label", "reinforces")
    return {
        "strategy": plan.strategy,
        "mu": plan.mu,
        "cost": plan.cost,
        "kept": [[str(source), str(target)] for source, target in plan.kept],
        "upper_bound": plan.upper_bound,
        "optimal": plan.optimal,
        "share_of_optimum": min(plan.mu / optimum, 1.0) if optimum else None,
        "stopped": plan.stopped,
        "steps": [
            {"source": str(step.source), "target": str(step.target)}
            | {name: getattr(step, name) for name in (*numbers, *details)}
            for step in plan.steps
        ],
        "notes": in_words(plan.notes),
    }


def print_summary(network: Network) -> None:
    state = State(network)
    rows = [
        (mu_symbol(network.directed), six_digits(state.mu)),
        ("multiplicity", str(state.multiplicity)),
        ("λ₁ of the adjacency matrix", six_digits(largest_eigenvalue(network))),
    ]
    if network.coordinates:
        rows.append(
            ("coordinates", f"{network.coordinates}, for {counted(network.placed, 'node')}")
        )
    if typical := typical_length(network):
        rows.append(("a typical link", amount(typical, length_unit(network))))
    print(_heading(network))
    print_table(rows, text_columns=2)


def print_steps(results: Results) -> None:
    plan = results.chosen
    print(_heading(plan.network), end="\n\n")
    print_table(display.step_table(plan), display.TEXT_COLUMNS)
    print(f"\n{display.outcome(plan)}")
    if spending := display.spending(plan):
        print(spending)
    _print_proof(results, plan)


def print_comparison(results: Results) -> None:
    ranked, network = results.ranked, results.chosen.network
    symbol = mu_symbol(network.directed)
    print(f"{_heading(network)}, {symbol} = {six_digits(ranked[0].initial_mu)}\n")
    columns = {
        "strategy": [plan.strategy + " (stopped)" * plan.stopped for plan in ranked],
        "links": [str(len(plan.steps)) for plan in ranked],
        symbol: [six_digits(plan.mu) for plan in ranked],
        "": list(map(display.factor, ranked)),
    }
    if results.problem.has_costs:
        columns["cost"] = list(map(display.cost_of, ranked))
    if ranked[0].optimal:
        columns["reaches"] = [results.standing(plan) or "" for plan in ranked]
    print_table([list(columns), *zip(*columns.values(), strict=True)], text_columns=1)
    if limits := display.limits_in_words(ranked[0]):
        print(limits)
    _print_proof(results, ranked[0])


def _print_proof(results: Results, plan: Plan) -> None:
    if plan.optimal:
        print(_printable(display.proof_in_words(plan)))
    elif bound := results.bound(plan):
        standing = bound.standing(plan.mu) + display.holding_kept(bound.problem)
        print(
            _printable(f"ceiling {six_digits(bound.ceiling)}: {plan.strategy} reaches {standing}")
        )


def _heading(network: Network) -> str:
    return _printable(f"{network.name}: {', '.join(network_facts(network))}")


def print_table(rows: Sequence[Sequence[str]], text_columns: int) -> None:
    """Print aligned columns, text to the left and numbers to the right, cutting no cell."""
    # A cell is measured as it will appear, which in a narrow encoding is longer.
    encoding = sys.stdout.encoding or "utf-8"
    errors = sys.stdout.errors or "strict"
    rows = [[_printable(c).encode(encoding, errors).decode(encoding) for c in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = []
        for column, cell in enumerate(row):
            gap = " " * (widths[column] - cell_len(cell))
            cells.append(cell + gap if column < text_columns else gap + cell)
        print("  ".join(cells).rstrip())


def _printable(text: str) -> str:
    """Escape control characters, so that a name cannot send commands to the terminal."""
    return "".join(c if c.isprintable() or c == "\xa0" else repr(c)[1:-1] for c in text)
