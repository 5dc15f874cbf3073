"""The one place where links as listed become a network, with a note on each change."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import numpy as np
from scipy.sparse.csgraph import connected_components

from ..errors import InputError, Message, Remedy
from ..support.arrays import Floats, Indices
from ..support.wording import counted
from .attributes.columns import rows_of
from .attributes.weights import Weight
from .links import MAX_WEIGHT, Links
from .network import Attributes, Coordinates, Network

Component: TypeAlias = Literal["largest", "all"]


@dataclass(frozen=True, eq=False, kw_only=True)
class RawNetwork:
    """Links as their source lists them: self-loops, repeats and small components included."""

    name: str
    nodes: Sequence[Hashable]
    links: Links
    directed: bool
    # Whether the source gives its links a direction, which the user may have overruled.
    stated_directed: bool = False
    weight: Weight = field(default_factory=Weight)
    labels: Sequence[str] | None = None
    positions: Floats | None = None
    coordinates: Coordinates | None = None
    crs: str | None = None
    plane_assumed: bool = False
    node_attributes: Attributes = field(default_factory=dict)
    link_attributes: Attributes = field(default_factory=dict)
    graph_attributes: Mapping[str, object] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    # Names the place in the source of the link in a row, such as "roads.csv, line 3".
    place_of: Callable[[int], str] | None = None

    def with_reverses(self, which: Indices) -> "RawNetwork":
        """Return a directed copy, in which the links in the rows ``which`` go both ways."""
        which = which[self.links.sources[which] != self.links.targets[which]]
        rows = np.concatenate([np.arange(len(self.links)), which])
        return replace(
            self,
            directed=True,
            links=Links.joined([self.links, self.links.take(which).reversed()]),
            link_attributes=rows_of(self.link_attributes, rows),
        )


def clean(
    raw: RawNetwork,
    *,
    weighted: bool = False,
    invert_weights: bool = False,
    component: Component = "largest",
) -> Network:
    """Drop self-loops, merge repeats, and keep the largest (strong) component or all of them.

    Weights are inverted before repeats are added up, as parallel conductors are.
    """
    if component not in ("largest", "all"):
        raise InputError(f"component is {component!r}; it must be 'largest' or 'all'.")
    notes = [*raw.notes, *(raw.weight.notes(invert_weights) if weighted else ())]
    if invert_weights:
        _require_invertible(raw)
    rows = _usable_rows(raw, weighted, invert_weights, notes)
    if invert_weights:
        with np.errstate(divide="ignore"):
            raw = replace(raw, links=replace(raw.links, weights=1 / raw.links.weights))
    ignored = not weighted and bool((raw.links.weights[rows] != 1).any())
    if ignored:
        notes.append(Message("ignored the weights; ", Remedy("weighted", True), " to use them"))
    links, rows = _merged(raw, rows, weighted, notes)
    if not len(links) and (component == "largest" or len(raw.nodes) < 2):
        way_out = Message(" To start from lone nodes, ", Remedy("component", "all"), ".")
        cause = f"{raw.name} has no links between two different nodes."
        raise InputError(cause, way_out if len(raw.nodes) > 1 else "")

    kept = np.arange(len(raw.nodes)) if component == "all" else _largest(raw, links, notes)
    position = np.full(len(raw.nodes), -1)
    position[kept] = np.arange(len(kept))
    inside = (position[links.sources] >= 0) & (position[links.targets] >= 0)
    weights = links.weights[inside]
    ends = position[links.sources[inside]], position[links.targets[inside]]
    used = Links(*ends, weights) if weighted else Links.unweighted(*ends)
    # An attribute under any other name, or one of words, is given back as it came.
    is_spent = str(raw.weight.name).lower() == "weight" and not np.isnan(weights).any()
    spent = raw.weight.name if is_spent and not invert_weights else None
    return Network(
        nodes=tuple(map(raw.nodes.__getitem__, kept.tolist())),
        adjacency=used.adjacency(len(kept), raw.directed),
        directed=raw.directed,
        weighted=weighted,
        inverted=invert_weights,
        name=raw.name,
        labels=None if raw.labels is None else tuple(raw.labels[node] for node in kept.tolist()),
        positions=None if raw.positions is None else raw.positions[kept],
        coordinates=raw.coordinates,
        crs=raw.crs,
        plane_assumed=raw.plane_assumed,
        node_attributes=rows_of(raw.node_attributes, kept),
        link_attributes=rows_of(raw.link_attributes, rows[inside], without=spent),
        graph_attributes=raw.graph_attributes,
        ignored_weights=weights if ignored else None,
        notes=tuple(dict.fromkeys(notes)),
        input_nodes=len(raw.nodes),
        input_links=len(links),
    )


def _usable_rows(raw: RawNetwork, weighted: bool, inverted: bool, notes: list[str]) -> Indices:
    rows = np.flatnonzero(raw.links.sources != raw.links.targets)
    if loops := len(raw.links) - len(rows):
        notes.append(f"dropped {counted(loops, 'self-loop')}")
    if not weighted:
        return rows
    weights = raw.links.weights[rows]
    for source, target, weight in raw.links.take(rows[~((weights >= 0) & (weights <= MAX_WEIGHT))]):
        raise InputError(
            f"{raw.name}: the link from {raw.nodes[source]} to {raw.nodes[target]} has weight "
            f"{weight:g}. Weights must be positive numbers, up to {MAX_WEIGHT:g}; ",
            *(raw.weight.way_to_ignore(inverted), " to ignore them."),
        )
    if zeros := int((weights == 0).sum()):
        notes.append(f"dropped {counted(zeros, 'link')} of weight 0")
    return rows[weights > 0]


def _require_invertible(raw: RawNetwork) -> None:
    """Refuse a weight of 0, or a source with no weights at all."""
    links, way_out = raw.links, Remedy("invert_weights", False)
    if raw.weight.name is None and (links.weights == 1).all():
        name_one = [Remedy("weight", raw.weight.choices[0]), ", or "] if raw.weight.choices else []
        raise InputError(f"{raw.name} has no weights to invert. ", *name_one, way_out, ".")
    too_small = (links.weights >= 0) & (links.weights < 1 / MAX_WEIGHT)
    for row in np.flatnonzero(too_small & (links.sources != links.targets)).tolist():
        source, target, weight = links.at(row)
        raise InputError(
            f"{raw.place_of(row) if raw.place_of else f'{raw.name}, row {row + 1}'}: the link from "
            f"{raw.nodes[source]} to {raw.nodes[target]} has weight {weight:g}, which cannot be "
            "inverted. Give it a small positive value, merge its two nodes, or ",
            *(way_out, "."),
        )


def _merged(
    raw: RawNetwork, rows: Indices, weighted: bool, notes: list[str]
) -> tuple[Links, Indices]:
    """Each link once, in the order of ``Network.links``, and the row that first lists it."""
    links = raw.links.take(rows)
    keys = links.keys(len(raw.nodes), raw.directed)
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    distinct = links.take(first)
    if len(distinct) == len(links):
        return distinct, rows[first]

    notes.append(f"merged {counted(len(links) - len(distinct), 'repeated link')}")
    totals = np.bincount(group, links.weights).astype(float)
    once = np.bincount(group) == 1
    if not raw.directed:
        # A link that is listed once each way, with equal weights, is one link written twice. Only
        # among weighted, undirected links that are mostly listed once is it a double circuit.
        mirrored = (np.bincount(group) == 2) & (
            np.bincount(group, links.sources < links.targets) == 1
        )
        twins = mirrored & np.isclose(totals / 2, distinct.weights, rtol=2e-7, atol=0)
        if raw.stated_directed or (links.weights == 1).all() or mirrored.sum() >= once.sum():
            once |= twins
        elif weighted and twins.any():
            notes.append(
                f"counted both rows of {counted(int(twins.sum()), 'link')} listed each way"
            )
    if weighted and not once.all():
        notes.append("added up the weights of repeated links")
    return replace(distinct, weights=np.where(once, distinct.weights, totals)), rows[first]


def _largest(raw: RawNetwork, links: Links, notes: list[str]) -> Indices:
    """The nodes of the largest (strong) component."""
    adjacency = Links.unweighted(links.sources, links.targets).adjacency(len(raw.nodes), True)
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
