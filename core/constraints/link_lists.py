"""The user's lists of candidate and forbidden links, translated from names to node positions."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import starmap
from typing import Any, TypeAlias

import numpy as np

from ..errors import InputError, Message, Remedy
from ..networks.frames import is_frame, links_in_frame
from ..networks.links import MAX_WEIGHT, Link, Links
from ..networks.network import Network
from ..support.numerals import to_number
from ..support.wording import counted, first_few

# (source, target), (source, target, weight), or (source, target, {"weight": …, "cost": …})
NamedLink: TypeAlias = Sequence[Any]


@dataclass(frozen=True, eq=False)
class LinkLists:
    """The only links allowed, or None for every absent link; and the links never to be added.

    The candidates stand as they were listed, repeats included, with a weight of NaN where the
    list gives none. ``Rules`` works out what they offer under a run's settings.
    """

    candidates: Links | None = None
    forbidden: Links = field(default_factory=lambda: Links.of([]))
    notes: tuple[str, ...] = ()

    @property
    def has_costs(self) -> bool:
        return self.candidates is not None and self.candidates.costs is not None


def link_lists(
    network: Network,
    candidates: Iterable[NamedLink] | None = None,
    forbid: Iterable[NamedLink] | None = None,
    needs_costs: bool = True,
) -> LinkLists:
    """Look the listed links up in ``network``, with a note on each that cannot be used.

    Unless a budget ``needs_costs``, a faulty cost gets a note and no refusal.
    """
    notes: list[str] = []
    allowed = None
    if candidates is not None:
        allowed = _locate(network, candidates, "candidate", notes, needs_costs)
    forbidden = _locate(network, () if forbid is None else forbid, "forbidden", notes)
    return LinkLists(allowed, forbidden, tuple(notes))


def kept_links(network: Network, keep: Iterable[NamedLink]) -> Links:
    """Look up the links to keep, in their order. A weight is NaN where the list gives none."""
    return _locate(network, keep, "kept", [])


def node_finder(network: Network) -> Callable[[Hashable], int | None]:
    """Find a node's position by the node itself, by its text, or by a label that only it has."""
    by_node = {node: position for position, node in enumerate(network.nodes)}
    by_text: dict[str, int | None] = {}
    for position, label in enumerate(network.labels or ()):
        by_text[label] = None if label in by_text else position
    by_text.update((str(node), position) for node, position in by_node.items())
    return lambda name: by_node.get(name, by_text.get(str(name)))


def _locate(
    network: Network,
    listed: Iterable[NamedLink],
    kind: str,
    notes: list[str],
    needs_costs: bool = False,
) -> Links:
    entries = [_unpack(entry, kind) for entry in _entries(listed, kind)]
    if not entries:
        return Links.of([])
    priced = any(cost is not None for *_, cost in entries)
    if priced and (fault := next(filter(None, starmap(_cost_fault, entries)), None)):
        if needs_costs:
            raise InputError(f"The {kind} {fault}. Give each link a cost, 0 or more, or give none.")
        notes.append(f"ignored the costs, since the {kind} {fault}")
        priced = False
    find = node_finder(network)
    links, costs, unknown = [], [], []
    for source, target, weight, cost in entries:
        first, second = find(source), find(target)
        if first is None or second is None:
            unknown += [repr(name) for name in (source, target) if find(name) is None]
        else:
            links.append(Link(first, second, weight))
            costs.append(cost)
    if unknown:
        cause = _not_found(network, list(dict.fromkeys(unknown)))
        if kind == "kept":
            raise InputError("A kept link cannot be added: ", cause, ".")
        if not links and kind == "candidate":
            raise InputError("No candidate link can be used: ", cause, ".")
        skipped = counted(len(entries) - len(links), f"{kind} link")
        notes.append(Message(f"skipped {skipped}: ", cause))
    return replace(Links.of(links), costs=np.array(costs, dtype=float) if priced else None)


def _cost_fault(source: Hashable, target: Hashable, _: float, cost: float | None) -> str | None:
    if cost is not None and 0 <= cost < math.inf:
        return None
    return f"link from {source} to {target} has no {'' if cost is None else 'usable '}cost"


def _not_found(network: Network, names: list[str]) -> str:
    cause = f"{first_few(names, most=5)} {'are' if names[1:] else 'is'} not in the network"
    if network.input_nodes == network.node_count:
        return cause
    cut = " (only its largest component was kept; "
    return Message(cause, cut, Remedy("component", "all"), " to keep the rest)")


def _entries(listed: Any, kind: str) -> Iterable[NamedLink]:
    """Return the links of a list, a data frame, a graph, or a dict from links to their values."""
    if is_frame(listed):
        return links_in_frame(listed)
    if hasattr(listed, "edges") and hasattr(listed, "is_directed"):
        return list(listed.edges(data=True))
    # NetworkX's edge views are mappings too, and were released as plain lists of pairs.
    if isinstance(listed, Mapping) and not type(listed).__module__.startswith("networkx"):
        return [
            (*ends, value)
            if isinstance(ends, tuple) and len(ends) == 2 and value is not None
            else ends
            for ends, value in listed.items()
        ]
    if isinstance(listed, str) or not isinstance(listed, Iterable):
        raise InputError(f"The {kind} links are {listed!r}; they must be a list of (u, v) pairs.")
    return listed


def _unpack(entry: NamedLink, kind: str) -> tuple[Hashable, Hashable, float, float | None]:
    try:
        if isinstance(entry, str | Mapping) or len(entry) not in (2, 3):
            raise TypeError
        hash((entry[0], entry[1]))
    except (TypeError, KeyError):
        raise InputError(
            f"The {kind} link {entry!r:.80} is neither (u, v) nor (u, v, weight)."
        ) from None
    if kind == "forbidden":
        return entry[0], entry[1], 1.0, None
    values = entry[2] if len(entry) == 3 else {}
    values = values if isinstance(values, Mapping) else {"weight": values}
    weight, cost = to_number(values.get("weight"), None), values.get("cost")
    if "weight" in values and not 0 < weight <= MAX_WEIGHT:
        raise InputError(f"The {kind} link {entry!r} needs a positive number as its weight.")
    return entry[0], entry[1], weight, None if cost is None else to_number(cost, None)
