"""The steps, the curves and the improved network as CSV."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import chain, zip_longest
from typing import TypeAlias

from ..networks.network import Network
from ..reading.text.formula_guard import guarded
from ..results import Plan
from .improved import (
    ESTIMATES,
    added_links,
    improved_links,
    is_weighted,
    node_ids,
    node_points,
    writable,
)

Cell: TypeAlias = str | int | float | None

# More than the csv module would quote: whatever a reader could take for a separator or a comment.
_NEEDS_QUOTES = re.compile(r"""[,;|"'\t\n#%{]|^//""")


def steps_csv(plan: Plan) -> bytes:
    """One row for each added link, with μ after it and the estimates of that μ."""
    ids, labels = node_ids(plan.network), plan.network.labels
    header = ["step", "source", "target", "weight", "mu", "gain", *ESTIMATES]
    rows: list[list[Cell]] = []
    before = plan.initial_mu
    for link, step in zip(added_links(plan), plan.steps, strict=True):
        row: list[Cell] = [link.step, ids[link.source], ids[link.target], link.weight]
        row += [step.mu, step.mu - before, *(getattr(step, name) for name in ESTIMATES)]
        rows.append([*row, labels[link.source], labels[link.target]] if labels else row)
        before = step.mu
    return _csv([*header, "source_label", "target_label"] if labels else header, rows)


def curves_csv(plans: Iterable[Plan]) -> bytes:
    """μ by step, one column a strategy. Step 0 is the original network."""
    plans = list(plans)
    curves = [[plan.initial_mu, *(step.mu for step in plan.steps)] for plan in plans]
    rows = ([step, *values] for step, values in enumerate(zip_longest(*curves)))
    return _csv(["step", *(plan.strategy for plan in plans)], rows)


def network_csv(plan: Plan) -> bytes:
    """One row a link, then one for each lone node."""
    network, links = plan.network, improved_links(plan)
    ids, details = node_ids(network), _node_details(network)
    direction = "Directed" if network.directed else "Undirected"
    weighted = is_weighted(plan)

    def row(source: int, target: int | None, weight: float | None, step: int | None) -> list[Cell]:
        cells: list[Cell] = [ids[source], None if target is None else ids[target], direction]
        cells += [weight, step] if weighted else [step]
        for end in source, target:
            cells += [None if end is None else values[end] for values in details.values()]
        return cells

    header = ["source", "target", "type", *(["weight"] if weighted else []), "step"]
    header += [f"{end}_{detail}" for end in ("source", "target") for detail in details]
    linked = {end for link in links for end in (link.source, link.target)}
    lone = (row(node, None, None, None) for node in range(len(ids)) if node not in linked)
    return _csv(header, chain((row(*link) for link in links), lone))


def _node_details(network: Network) -> dict[str, Sequence[Cell]]:
    details: dict[str, Sequence[Cell]] = {}
    if network.labels:
        details["label"] = network.labels
    if any(points := node_points(network)):
        details["x"] = [point[0] if point else None for point in points]
        details["y"] = [point[1] if point else None for point in points]
    return details


def _csv(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    text = "".join(",".join(map(_cell, row)) + "\n" for row in chain([header], rows))
    # Without the byte-order mark, Excel garbles every letter beyond ASCII.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _cell(value: Cell) -> str:
    if isinstance(value, str):
        text = guarded(writable(value).strip())
        return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
    return str(value) if value is not None and math.isfinite(value) else ""
