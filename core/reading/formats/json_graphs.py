"""Node-link JSON (D3, NetworkX, vis.js, graphology, JSON Graph) and Cytoscape JSON."""

import json
from typing import Any, TypeAlias

from ...errors import InputError
from ..direction_words import FLAGS, TYPES, direction_of
from ..limits import too_deep
from ..listing import Listing, shown
from ..node_details import weight_among
from .json_values import is_unicode, parse_json

Record: TypeAlias = dict[str, Any]

_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))
_NAME_KEYS = ("id", "key", "name", "label")
_NESTED_KEYS = ("data", "attributes", "metadata")


def read_json(text: str, listing: Listing) -> None:
    listing.format, listing.unit = "node-link JSON", "link"
    try:
        _read_graph(_graph_in(parse_json(text, listing.name), listing), listing)
    except RecursionError:
        raise too_deep(listing.name) from None
    names = list(listing.nodes)
    if not all(map(is_unicode, [*names, *(listing.details.labels(names) or ())])):
        raise InputError(f"{listing.name}: a name holds half a \\u escape pair. Export it again.")


def _read_graph(graph: Record, listing: Listing) -> None:
    nodes, links = _nodes_and_links(graph, listing)
    for holder in graph, graph.get("data"), graph.get("graph"), graph.get("options"):
        if isinstance(holder, dict) and listing.directed is None:
            listing.directed = _direction_in(holder)
    ends = [_ends(link, listing, at) for at, link in enumerate(links, 1)]
    names, at_place = _node_names(nodes, [end for pair in ends for end in pair], listing)
    for name, node in zip(names, nodes, strict=True):
        listing.declare(name, node, y_down=listing.format == "Cytoscape JSON")
    for at, (link, pair) in enumerate(zip(links, ends, strict=True), 1):
        directed = direction_of(link.get("directed"), listing, at)
        if link.get("undirected") is True:
            directed = False
        source, target = (at_place.get(end, end) for end in map(_text, pair))
        listing.link(source, target, at, weight_among(link), directed)


def _graph_in(document: Any, listing: Listing) -> Record:
    if isinstance(document, list):
        is_elements = any(isinstance(item, dict) and "data" in item for item in document)
        return {"elements" if is_elements else "links": document}
    if not isinstance(document, dict):
        raise _not_a_network(listing)
    if isinstance(graphs := document.get("graphs"), list) and len(graphs) == 1:
        document = {"graph": graphs[0]}
    inner = document.get("graph")
    return inner if isinstance(inner, dict) and "nodes" in inner.keys() - document else document


def _nodes_and_links(graph: Record, listing: Listing) -> tuple[list[Record], list[Record]]:
    holder = graph.get("elements", graph)
    if "elements" in graph:
        listing.format = "Cytoscape JSON"
    if isinstance(holder, list):
        records = _records(holder, listing)
        return [r for r in records if "source" not in r], [r for r in records if "source" in r]
    if not isinstance(holder, dict) or graph.keys().isdisjoint({"links", "edges", "elements"}):
        raise _not_a_network(listing)
    nodes = holder.get("nodes", [])
    if isinstance(nodes, dict):
        nodes = [(v if isinstance(v, dict) else {}) | {"id": key} for key, v in nodes.items()]
    elif isinstance(nodes, list):
        nodes = [node if isinstance(node, dict) else {"id": node} for node in nodes]
    links = holder.get("links") or holder.get("edges", [])
    return _records(nodes, listing), _records(links, listing)


def _records(items: Any, listing: Listing) -> list[Record]:
    """Each item as one flat object. A link may also be a pair or a triple."""
    if not isinstance(items, list):
        raise _not_a_network(listing)
    records = []
    for item in items:
        if isinstance(item, list) and len(item) in (2, 3):
            extra = item[2] if item[2:] else {}
            ends = {"source": item[0], "target": item[1]}
            item = (extra if isinstance(extra, dict) else {"weight": extra}) | ends
        if not isinstance(item, dict):
            raise _not_a_network(listing)
        for key in _NESTED_KEYS:
            if isinstance(item.get(key), dict):
                item = item[key] | item
        records.append(item)
    return records


def _direction_in(holder: Record) -> bool | None:
    said = holder.get("directed", holder.get("type"))
    return (TYPES | FLAGS).get(str(said).lower()) if isinstance(said, str | int) else None


def _ends(link: Record, listing: Listing, at: int) -> tuple[Any, Any]:
    lowered = {key.lower(): value for key, value in link.items()}
    for keys in _END_KEYS:
        # A running D3 layout replaces each end by its whole node.
        source, target = (
            end.get("id", end.get("index", end.get("name"))) if isinstance(end, dict) else end
            for end in map(lowered.get, keys)
        )
        if source is not None and target is not None:
            return source, target
    raise listing.refusal(at, 'it lacks a "source" or a "target". Give it both.')


def _node_names(
    nodes: list[Record], ends: list[Any], listing: Listing
) -> tuple[list[str], dict[str, str]]:
    """The nodes' names, and the name for each end that gives a place in the list instead."""
    used, places = set(map(_text, ends)), [str(place) for place in range(len(nodes))]
    keys = [key for key in _NAME_KEYS if all(node.get(key) not in (None, "") for node in nodes)]
    namings = [[_text(node[key]) for node in nodes] for key in keys]
    has_ids = "id" in keys or "key" in keys
    fitting = [names for names in namings if not nodes or used <= set(names)]
    if fitting and ((has_ids and fitting[0] is namings[0]) or str in map(type, ends)):
        return fitting[0], {}
    if used <= set(places):
        if has_ids:
            listing.notes.append("took the links' ends as places in the list of nodes, not as ids")
        names = next((names for names in namings if len(set(names)) == len(nodes)), places)
        return names, dict(zip(places, names, strict=True))
    for names in [*fitting, *namings]:
        if not used.isdisjoint(names):
            return names, {}
    raise InputError(
        f"{listing.name}: a link ends at {shown(min(used - set(places)))}, which is neither a "
        'node\'s "id" nor its place in the list, counted from 0. Correct the link.'
    )


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _not_a_network(listing: Listing) -> InputError:
    return InputError(
        f"{listing.name} is JSON, but neither node-link nor Cytoscape JSON. It needs a list of "
        '"links" or "edges", each with a "source" and a "target".'
    )
