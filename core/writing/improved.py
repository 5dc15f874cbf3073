"""A plan's network with its added links, as the columns that every graph export is made of."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from ..networks.links import Link
from ..networks.network import Attributes, Network
from ..results import Plan
from .values import plain

# One value for each node or link, and None where it has none.
Columns: TypeAlias = dict[str, list[Any]]

IGNORED_WEIGHT = "ignored_weight"


def improved_links(plan: Plan) -> list[Link]:
    return [*plan.network.links, *plan.added_links]


def is_weighted(plan: Plan) -> bool:
    return plan.network.weighted or any(step.weight != 1 for step in plan.steps)


def limits(plan: Plan) -> dict[str, float]:
    """The limits on length, hops and cost that were set."""
    names = ("max_length", "max_hops", "budget")
    return {name: value for name, value in plan.settings.changed().items() if name in names}


def run_facts(plan: Plan) -> dict[str, Any]:
    """What a graph file records of the run that made it."""
    facts = {"strategy": plan.strategy, "mu": plan.mu, "cost": plan.cost}
    facts |= {"optimal": plan.optimal or None, "stopped": plan.stopped or None, **limits(plan)}
    return {name: value for name, value in facts.items() if value is not None}


def node_details(network: Network) -> Columns:
    """The labels and the coordinates, under the names by which they are read back."""
    details: Columns = {"label": list(network.labels)} if network.labels else {}
    if network.positions is not None:
        points = [p if math.isfinite(sum(p)) else (None, None) for p in network.positions.tolist()]
        details["x"], details["y"] = map(list, zip(*points, strict=True))
        if network.coordinates == "degrees":
            details["lon"], details["lat"] = details["x"], details["y"]
    return details


def link_details(plan: Plan) -> Columns:
    """For each of ``improved_links``: its weight, its step, and if added, its length and cost."""
    original = plan.network.link_count
    details: Columns = {
        "weight": [float(link.weight) for link in improved_links(plan)],
        "step": [0] * original + list(range(1, len(plan.steps) + 1)),
    }
    for name in ("length", "cost"):
        values = [getattr(step, name) for step in plan.steps]
        if any(value is not None for value in values):
            details[name] = [None] * original + values
    return details


def node_columns(network: Network) -> Columns:
    """The user's attributes of the nodes, with the labels and the coordinates."""
    details = node_details(network)
    if "lon" in details and {"x", "y"} & _lowered(network.node_attributes):
        del details["x"], details["y"]
    return merged(network.node_attributes, details)


def link_columns(plan: Plan) -> Columns:
    """The user's attributes of ``improved_links``, with their details."""
    network, details = plan.network, link_details(plan)
    # The user's own lengths may be in another unit, so the two never share a column.
    for name in ("length", "cost"):
        if name in details and name in _lowered(network.link_attributes):
            details[f"added_{name}"] = details.pop(name)
    own = dict(network.link_attributes)
    if network.ignored_weights is not None:
        own = dict(merged(own, {IGNORED_WEIGHT: plain(network.ignored_weights.tolist())}))
    padding = [None] * len(plan.steps)
    return merged({name: [*values, *padding] for name, values in own.items()}, details)


def merged(attributes: Attributes, details: Columns) -> Columns:
    """Both sets of columns. An attribute that contradicts a detail becomes ``original_…``."""
    columns: Columns = {}
    for name, values in attributes.items():
        detail = details.get(str(name).lower())
        if detail is not None and not _agrees(values, detail):
            while name in attributes or name in columns:
                name = f"original_{name}"
        columns[name] = list(values)
    return columns | details


def _lowered(attributes: Attributes) -> set[str]:
    return {str(name).lower() for name in attributes}


def _agrees(values: Sequence[object], detail: Sequence[object]) -> bool:
    """Whether ``detail`` says all that ``values`` does."""
    pairs = zip(map(plain, values), detail, strict=True)
    return all(value is None or value == other for value, other in pairs)


def records(columns: Mapping[str, Sequence[Any]], count: int) -> Iterator[dict[str, Any]]:
    """The attributes of each node or link in turn, without those that it lacks."""
    for row in range(count):
        yield {name: values[row] for name, values in columns.items() if values[row] is not None}
