"""Which links may be added, translated from the user's names to node positions."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from .errors import InputError
from .links import Link, Links
from .network import Network
from .wording import counted

# (source, target) or (source, target, weight)
NamedLink: TypeAlias = Sequence[Any]


@dataclass(frozen=True, eq=False)
class Constraints:
    """``candidates`` is None where every absent link is allowed."""

    candidates: Links | None = None
    forbidden: Links = field(default_factory=lambda: Links.of([]))
    max_new_per_node: int | None = None
    notes: tuple[str, ...] = ()


def constraints_for(
    network: Network,
    candidates: Iterable[NamedLink] | None = None,
    forbid: Iterable[NamedLink] | None = None,
    max_new_per_node: int | None = None,
) -> Constraints:
    """Look the listed links up in ``network``, with a note on each that cannot be used."""
    notes: list[str] = []
    allowed = None
    if candidates is not None:
        allowed = _usable(network, _locate(network, candidates, "candidate", notes), notes)
    forbidden = _locate(network, () if forbid is None else forbid, "forbidden", notes)
    return Constraints(allowed, forbidden, max_new_per_node, tuple(notes))


def node_finder(network: Network) -> Callable[[Hashable], int | None]:
    """Find a node's position by the node itself, by its text, or by a label that only it has."""
    by_node = {node: position for position, node in enumerate(network.nodes)}
    by_text: dict[str, int | None] = {}
    for position, label in enumerate(network.labels or ()):
        by_text[label] = None if label in by_text else position
    by_text.update((str(node), position) for node, position in by_node.items())
    return lambda name: by_node.get(name, by_text.get(str(name)))


def _locate(network: Network, listed: Iterable[NamedLink], kind: str, notes: list[str]) -> Links:
    entries = [_unpack(entry, kind) for entry in listed]
    if not entries:
        return Links.of([])
    find = node_finder(network)
    links, unknown = [], []
    for source, target, weight in entries:
        first, second = find(source), find(target)
        if first is None or second is None:
            unknown += [repr(name) for name in (source, target) if find(name) is None]
        else:
            links.append(Link(first, second, weight))
    if unknown:
        names = list(dict.fromkeys(unknown))
        shown = ", ".join(names[:5]) + (f" and {len(names) - 5:,} more" if names[5:] else "")
        skipped = counted(len(entries) - len(links), f"{kind} link")
        cause = f"{shown} {'are' if names[1:] else 'is'} not in the network"
        if network.input_nodes > network.node_count:
            cause += " (only its largest component was kept; --component all keeps the rest)"
        if not links and kind == "candidate":
            raise InputError(f"No candidate link can be used: {cause}.")
        notes.append(f"skipped {skipped}: {cause}")
    return Links.of(links)


def _unpack(entry: NamedLink, kind: str) -> tuple[Hashable, Hashable, float]:
    if isinstance(entry, str) or not hasattr(entry, "__len__") or len(entry) not in (2, 3):
        raise InputError(f"The {kind} link {entry!r} is neither (u, v) nor (u, v, weight).")
    if len(entry) == 2 or kind == "forbidden":
        return entry[0], entry[1], 1.0
    try:
        weight = float(entry[2].get("weight", 1) if isinstance(entry[2], dict) else entry[2])
    except (TypeError, ValueError):
        weight = math.nan
    if not 0 < weight < math.inf:
        raise InputError(f"The {kind} link {entry!r} needs a positive number as its weight.")
    return entry[0], entry[1], weight


def _usable(network: Network, listed: Links, notes: list[str]) -> Links:
    size, directed = network.node_count, network.directed
    present = np.isin(listed.keys(size, directed), network.links.keys(size, directed))
    links = listed.take(~present & (listed.sources != listed.targets))
    if dropped := len(listed) - len(links):
        notes.append(f"skipped {counted(dropped, 'candidate')} already present or a self-loop")
    if not network.weighted and (links.weights != 1).any():
        notes.append("used the candidates' weights, while each link of the network counts as 1")
    links = links.take(np.argsort(-links.weights, kind="stable"))
    _, first = np.unique(links.keys(size, directed), return_index=True)
    if repeats := len(links) - len(first):
        notes.append(f"merged {counted(repeats, 'repeated candidate')}, keeping the largest weight")
    return links.take(first)
