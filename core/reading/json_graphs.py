"""Node-link JSON (D3, NetworkX, vis.js, graphology, JSON Graph) and Cytoscape JSON."""

import json
from collections.abc import Callable
from typing import Any, TypeAlias

from ..errors import InputError
from .direction_words import direction_of
from .json_values import is_unicode, parse_json
from .listing import Listing, shown
from .node_details import weight_among

Record: TypeAlias = dict[str, Any]

_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))
_NESTED_KEYS = ("data", "attributes", "metadata")


def read_json(text: str, listing: Listing) -> None:
    listing.format, listing.unit = "node-link JSON", "link"
    graph = _graph_in(parse_json(text, listing.name), listing)
    nodes, links = _nodes_and_links(graph, listing)
    for holder in graph, graph.get("data"), graph.get("graph"), graph.get("options"):
        if isinstance(holder, dict) and listing.directed is None:
            listing.directed = _direction_in(holder)
    ends = [_ends(link, listing, at) for at, link in enumerate(links, 1)]
    names, name_of = _node_names(nodes, [end for pair in ends for end in pair], listing)
    for name, node in zip(names, nodes, strict=True):
        listing.declare(name, node, y_down=listing.format == "Cytoscape JSON")
    for at, (link, (source, target)) in enumerate(zip(links, ends, strict=True), 1):
        directed = direction_of(link.get("directed"), listing, at)
        if link.get("undirected") is True:
            directed = False
        listing.link(name_of(source), name_of(target), at, weight_among(link), directed)
    if not all(
        map(is_unicode, [*listing.nodes, *(listing.details.labels([*listing.nodes]) or ())])
    ):
        raise InputError(f"{listing.name}: a name holds half a \\u escape pair. Export it again.")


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
    words = {"true": True, "1": True, "directed": True}
    words |= {"false": False, "0": False, "undirected": False}
    return words.get(str(said).lower()) if isinstance(said, str | int) else None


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
) -> tuple[list[str], Callable[[Any], str]]:
    """The nodes' names, and the way from a link's end to one: by id, by place or by name."""
    used = set(map(_text, ends))
    keys = [key for key in ("id", "key", "name", "label") if all(key in node for node in nodes)]
    by_key = {key: [_text(node[key]) for node in nodes] for key in keys}
    ids = by_key.get("id", by_key.get("key"))
    if ids is not None and (not nodes or used <= set(ids)):
        return ids, _text
    if all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        unique = (names for names in by_key.values() if len(set(names)) == len(nodes))
        names = next(unique, [str(place) for place in range(len(nodes))])
        if ids is not None:
            listing.notes.append("took the links' ends as places in the list of nodes, not as ids")
        return names, names.__getitem__
    for names in by_key.values():
        if used <= set(names):
            return names, _text
    best = ids or next(iter(by_key.values()), [])
    if used.isdisjoint(best):
        strays = (end for end in ends if type(end) is not int or not 0 <= end < len(nodes))
        raise InputError(
            f"{listing.name}: a link ends at {shown(_text(next(strays)))}, which is neither a "
            'node\'s "id" nor its place in the list, counted from 0. Correct the link.'
        )
    return best, _text


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _not_a_network(listing: Listing) -> InputError:
    return InputError(
        f"{listing.name} is JSON, but neither node-link nor Cytoscape JSON. It needs a list of "
        '"links" or "edges", each with a "source" and a "target".'
    )
