"""The one place where links as listed become a network, with a note on each change."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ..errors import InputError, Message, Remedy
from ..support.arrays import Floats, Indices, Sparse
from ..support.wording import counted
from .links import Links
from .network import Coordinates, Network

Component: TypeAlias = Literal["largest", "all"]


@dataclass(frozen=True, eq=False, kw_only=True)
class RawNetwork:
    """Links as their source lists them: self-loops, repeats and small components included."""

    name: str
    nodes: Sequence[Hashable]
    links: Links
    directed: bool
    labels: Sequence[str] | None = None
    positions: Floats | None = None
    coordinates: Coordinates | None = None
    notes: tuple[str, ...] = ()


def clean(raw: RawNetwork, *, weighted: bool = False, component: Component = "largest") -> Network:
    """Drop self-loops, merge repeats, and keep the largest (strong) component or all of them."""
    if component not in ("largest", "all"):
        raise InputError(f"component is {component!r}; it must be 'largest' or 'all'.")
    notes = list(raw.notes)
    links = _distinct_links(raw, weighted, notes)
    if not len(links) and (component == "largest" or len(raw.nodes) < 2):
        way_out = Message(" To start from lone nodes, ", Remedy("component", "all"), ".")
        cause = f"{raw.name} has no links between two different nodes."
        raise InputError(cause, way_out if len(raw.nodes) > 1 else "")

    adjacency = links.adjacency(len(raw.nodes), raw.directed)
    kept: Indices = np.arange(len(raw.nodes))
    if component == "largest":
        kept = _largest_component(raw, adjacency, notes)
        adjacency = csr_array(adjacency[kept][:, kept])
    return Network(
        nodes=tuple(raw.nodes[node] for node in kept.tolist()),
        adjacency=adjacency,
        directed=raw.directed,
        weighted=weighted,
        name=raw.name,
        labels=None if raw.labels is None else tuple(raw.labels[node] for node in kept.tolist()),
        positions=None if raw.positions is None else raw.positions[kept],
        coordinates=raw.coordinates,
        notes=tuple(notes),
        input_nodes=len(raw.nodes),
        input_links=len(links),
    )


def _distinct_links(raw: RawNetwork, weighted: bool, notes: list[str]) -> Links:
    links = raw.links.take(raw.links.sources != raw.links.targets)
    if loops := len(raw.links) - len(links):
        notes.append(f"dropped {counted(loops, 'self-loop')}")
    if weighted:
        _check_weights(raw, links)
        if zeros := int((links.weights == 0).sum()):
            notes.append(f"dropped {counted(zeros, 'link')} of weight 0")
            links = links.take(links.weights > 0)
    elif (links.weights != 1).any():
        notes.append(Message("ignored the weights; ", Remedy("weighted", True), " to use them"))

    keys = links.keys(len(raw.nodes), raw.directed)
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    if repeats := len(links) - len(first):
        notes.append(f"merged {counted(repeats, 'repeated link')}")
    distinct = links.take(first)
    if not weighted:
        return Links.unweighted(distinct.sources, distinct.targets)

    totals = np.bincount(group, links.weights, len(first)).astype(float)
    if not raw.directed:
        # Listed once each way with one weight: that is one link written twice, not two links.
        mirrored = (
            (np.bincount(group) == 2)
            & (np.bincount(group, links.sources < links.targets) == 1)
            & (totals == 2 * distinct.weights)
        )
        totals[mirrored] /= 2
    if (totals != distinct.weights).any():
        notes.append("added up the weights of repeated links")
    return Links(distinct.sources, distinct.targets, totals)


def _check_weights(raw: RawNetwork, links: Links) -> None:
    for source, target, weight in links.take(~np.isfinite(links.weights) | (links.weights < 0)):
        raise InputError(
            f"{raw.name}: the link from {raw.nodes[source]} to {raw.nodes[target]} has weight "
            f"{weight:g}. Weights must be positive numbers; ",
            *(Remedy("weighted", False), " to ignore them."),
        )


def _largest_component(raw: RawNetwork, adjacency: Sparse, notes: list[str]) -> Indices:
    count, part = connected_components(adjacency, directed=raw.directed, connection="strong")
    sizes = np.bincount(part)
    if sizes.max() < 2:
        raise InputError(
            f"{raw.name} has no cycle, so no strongly connected component holds two nodes. ",
            *(Remedy("directed", False), " to ignore directions, or "),
            *(Remedy("component", "all"), " to keep the whole network."),
        )
    # Of equally large components, the one with the earliest node.
    kept = np.flatnonzero(part == part[np.argmax(sizes[part])])
    if count > 1:
        kind = "strong components" if raw.directed else "components"
        notes.append(f"kept the largest of {count:,} {kind} ({len(kept):,} of {len(part):,} nodes)")
    return kept
