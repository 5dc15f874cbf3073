"""A plan's network with its added links, in the terms that every export needs."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..networks.network import Network
from ..results import Plan

ESTIMATES = ("one_term", "two_term", "one_term_previous", "two_term_previous")

# XML cannot hold these even when escaped, and a table would lose the last two.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff\ufeff\r]")


class ExportedLink(NamedTuple):
    """``step`` is 0 for a link of the original network."""

    source: int
    target: int
    weight: float
    step: int


def original_links(network: Network) -> Iterator[ExportedLink]:
    return (ExportedLink(*link, step=0) for link in network.links)


def added_links(plan: Plan) -> list[ExportedLink]:
    position = {node: index for index, node in enumerate(plan.network.nodes)}
    return [
        ExportedLink(position[step.source], position[step.target], float(step.weight), number)
        for number, step in enumerate(plan.steps, 1)
    ]


def improved_links(plan: Plan) -> list[ExportedLink]:
    return [*original_links(plan.network), *added_links(plan)]


def is_weighted(plan: Plan) -> bool:
    return plan.network.weighted or any(step.weight != 1 for step in plan.steps)


def writable(text: str) -> str:
    return _UNWRITABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def node_ids(network: Network) -> list[str]:
    """Each node's name as text. Names that would then coincide, like 1 and "1", are numbered."""
    ids = [writable(str(node)).strip() or "unnamed" for node in network.nodes]
    taken = set(ids)
    copies: dict[str, int] = {}
    for position, name in enumerate(ids):
        if name in copies:
            while ids[position] in taken:
                copies[name] += 1
                ids[position] = f"{name} ({copies[name]})"
            taken.add(ids[position])
        else:
            copies[name] = 1
    return ids


def node_points(network: Network) -> list[tuple[float, float] | None]:
    """Each node's x and y, where it has them."""
    if network.positions is None:
        return [None] * network.node_count
    return [
        (x, y) if math.isfinite(x) and math.isfinite(y) else None
        for x, y in network.positions.tolist()
    ]


def plain(value: object) -> Any:
    """``value`` as JSON can hold it: a missing number as None, and any other object as its text."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value if isinstance(value, str | int | None) else str(value)


def json_bytes(document: object) -> bytes:
    compact = (",", ":")
    text = json.dumps(
        document, separators=compact, ensure_ascii=False, allow_nan=False, default=plain
    )
    return f"{text}\n".encode(errors="replace")
