"""A plan's network with its added links, as the columns that every graph export is made of."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from ..networks.attributes.stated_places import is_projected, stated_crs
from ..networks.geometry import unit_km
from ..networks.links import Link, Links
from ..networks.network import Attributes, Network
from .record import PlanRecord
from .values import plain

# One value for each node or link, and None where it has none.
Columns: TypeAlias = dict[str, list[Any]]

IGNORED_WEIGHT = "ignored_weight"


def improved_links(plan: PlanRecord) -> list[Link]:
    """The network's links, then the new ones. A reinforced link stands once, with both weights.

    Two rows for one link would not read back alike in every format and program.
    """
    links = list(plan.network.links)
    for link, row in zip(plan.added_links, _rows_of_steps(plan), strict=True):
        if row < len(links):
            links[row] = links[row]._replace(weight=links[row].weight + link.weight)
        else:
            links.append(link)
    return links


def _rows_of_steps(plan: PlanRecord) -> list[int]:
    """Where the link of each step stands in ``improved_links``."""
    network, added = plan.network, Links.of(plan.added_links)
    present = network.has_links(added)
    rows = network.link_count + np.cumsum(~present) - 1
    if present.any():
        keys = network.links.keys(network.node_count, network.directed)
        order, wanted = np.argsort(keys), added.keys(network.node_count, network.directed)[present]
        rows[present] = order[np.searchsorted(keys, wanted, sorter=order)]
    return list(map(int, rows))


def is_weighted(plan: PlanRecord) -> bool:
    """Whether the improved network needs weights to have the plan's μ."""
    return plan.network.weighted or any(s.weight != 1 or s.reinforces for s in plan.steps)


def limits(plan: PlanRecord) -> dict[str, float]:
    """The limits on length, hops and cost that were set."""
    names = ("max_length", "max_hops", "budget")
    return {name: value for name, value in plan.settings.changed().items() if name in names}


def run_facts(plan: PlanRecord) -> dict[str, Any]:
    """What a graph file records of the run that made it."""
    facts = {"strategy": plan.strategy, "mu": plan.mu, "cost": plan.cost}
    facts |= {"optimal": plan.optimal or None, "stopped": plan.stopped or None, **limits(plan)}
    facts |= {"new_weight": plan.settings.new_weight, "reinforce": plan.settings.reinforce or None}
    # As text, since a graph attribute in GraphML cannot be a list.
    kept = [[str(source), str(target)] for source, target in plan.kept]
    facts["kept"] = json.dumps(kept, ensure_ascii=False) if kept else None
    return {name: value for name, value in facts.items() if value is not None}


def own_facts(network: Network) -> dict[str, object]:
    """Return the attributes of the graph, less the ``run_facts`` of a run that exported it."""
    given = network.graph_attributes.items()
    return {name: value for name, value in given if not str(name).startswith("fiedlerlab_")}


def node_details(network: Network) -> Columns:
    """The labels and the coordinates, under the names by which they are read back."""
    details: Columns = {"label": list(network.labels)} if network.labels else {}
    if network.positions is not None:
        points = [p if math.isfinite(sum(p)) else (None, None) for p in network.positions.tolist()]
        details["x"], details["y"] = map(list, zip(*points, strict=True))
        if network.coordinates == "degrees":
            details["lon"], details["lat"] = details["x"], details["y"]
    return details


def place_facts(network: Network) -> dict[str, str]:
    """Return the attributes of the graph that say what the coordinates measure."""
    if network.positions is None:
        return {}
    facts = {} if network.plane_assumed else {"coordinates": network.coordinates or "layout"}
    # Degrees go to lon and lat, and leave the user's x and y in the system that the graph names.
    own = stated_crs(network)
    crs = (own or network.crs) if network.coordinates == "degrees" else (network.crs or own)
    return facts | ({"crs": crs} if crs else {})


def is_from_osmnx(network: Network) -> bool:
    """Whether the network is one of OSMnx, whose links have a ``length`` in metres."""
    return stated_crs(network) is not None and {"osmid", "length"} <= {*network.link_attributes}


def link_details(plan: PlanRecord) -> Columns:
    """For each of ``improved_links``: its weight, its step, and if added, its length and cost.

    Where a link is reinforced, ``added_weight`` gives the part of each weight that is new.
    """
    links, rows = improved_links(plan), _rows_of_steps(plan)

    def of_added(values: Iterable[object], otherwise: object = None) -> list[Any]:
        by_row = dict(zip(rows, values, strict=True))
        return [by_row.get(row, otherwise) for row in range(len(links))]

    details: Columns = {
        "weight": [float(link.weight) for link in links],
        "step": of_added(range(1, len(rows) + 1), otherwise=0),
    }
    for name in ("length", "cost"):
        values = [getattr(step, name) for step in plan.steps]
        if any(value is not None for value in values):
            details[name] = of_added(values)
    if any(step.reinforces for step in plan.steps):
        details["added_weight"] = of_added(step.weight for step in plan.steps)
    return details


def node_columns(network: Network) -> Columns:
    """The user's attributes of the nodes, with the labels and the coordinates."""
    details = node_details(network)
    if "lon" in details and (
        {"x", "y"} & _lowered(network.node_attributes) or is_projected(network)
    ):
        del details["x"], details["y"]
    return merged(network.node_attributes, details)


def link_columns(plan: PlanRecord) -> Columns:
    """The user's attributes of ``improved_links``, with their details."""
    network, details = plan.network, link_details(plan)
    # The user's own lengths may be in another unit, so the two never share a column.
    for name in ("length", "cost"):
        if name in details and name in _lowered(network.link_attributes):
            details[f"added_{name}"] = details.pop(name)
    own = dict(network.link_attributes)
    # What an earlier plan added is no part of this one, and is renamed like any other clash.
    for name in {"added_weight", "added_length", "added_cost"} & own.keys():
        details.setdefault(name, [None] * len(details["step"]))
    if network.ignored_weights is not None:
        own = dict(merged(own, {IGNORED_WEIGHT: plain(network.ignored_weights.tolist())}))
    padding = [None] * (len(details["step"]) - network.link_count)
    columns = {name: [*values, *padding] for name, values in own.items()}
    if is_from_osmnx(network) and "added_length" in details and (km := unit_km(network)):
        # A route over a link without a length would count it as one metre.
        lengths = details["added_length"][network.link_count :]
        columns["length"][network.link_count :] = [n and 1000 * km * n for n in lengths]
    return merged(columns, details)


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
