"""Node-link JSON (D3, NetworkX, vis.js, graphology, JSON Graph) and Cytoscape JSON."""

import json
import re
from itertools import compress
from operator import not_
from typing import Any, TypeAlias

from ...errors import InputError
from ...guessing.names import DIRECTIONS, FLAGS, LABELS
from ...networks.attributes.weights import find_name
from ...support.numerals import to_number
from ...support.wording import shown
from ..drafts.direction_words import direction_of
from ..drafts.draft import Draft
from ..drafts.entries import Entries
from ..text.json_values import parse_json
from ..text.limits import too_deep
from .geojson import is_geojson, read_geojson

Record: TypeAlias = dict[str, Any]

_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))
_NAME_KEYS = ("id", "key", "name", "label")
_NESTED_KEYS = ("data", "attributes", "metadata")
# JSON can spell half a surrogate pair, which nothing can print.
_SURROGATE = re.compile("[\ud800-\udfff]")


def read_json(text: str, draft: Draft) -> None:
    draft.format, draft.unit = "node-link JSON", "link"
    try:
        document = parse_json(text, draft.name)
        if is_geojson(document):
            read_geojson(document, draft)
        elif _is_matrix(document):
            _read_matrix(document, draft)
        else:
            _read_graph(_graph_in(document, draft), draft)
    except RecursionError:
        raise too_deep(draft.name) from None
    attributes = draft.node_attributes.columns(len(draft.nodes))
    labels = [label for name in attributes if name.lower() in LABELS for label in attributes[name]]
    if _SURROGATE.search("".join(map(str, [*draft.nodes, *labels]))):
        raise InputError(f"{draft.name}: a name holds half a \\u escape pair. Export it again.")


def _is_matrix(rows: Any) -> bool:
    """Whether ``rows`` are a square of numbers, other than three weighted links that make one."""
    if not isinstance(rows, list) or len(rows) < 3:
        return False
    if not all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        return False
    if not all(isinstance(value, int | float) for row in rows for value in row):
        return False
    ends_are_whole = not any(value % 1 for row in rows for value in row[:2])
    return len(rows) > 3 or not ends_are_whole or not any(row[at] for at, row in enumerate(rows))


def _read_matrix(rows: list[list[float]], draft: Draft) -> None:
    draft.format, draft.unit = "adjacency matrix, JSON", "row"
    draft.numbered_nodes(len(rows))
    entries = Entries(draft)
    for at, row in enumerate(rows):
        entries.add(at, range(len(row)), list(map(to_number, row)), at + 1)
    entries.finish()


def _read_graph(graph: Record, draft: Draft) -> None:
    nodes, links = _nodes_and_links(graph, draft)
    for holder in graph, graph.get("data"), graph.get("graph"), graph.get("options"):
        if isinstance(holder, dict) and draft.directed is None:
            draft.directed = _direction_in(holder)
    if draft.directed is None and _is_graphology(graph):
        draft.directed = True
    for key in "graph", *_NESTED_KEYS:
        if isinstance(graph.get(key), dict):
            draft.graph_attributes |= graph[key]
    ends = [_take_ends(link, draft, at) for at, link in enumerate(links, 1)]
    names, at_place = _node_names(nodes, [end for pair in ends for end in pair], draft)
    for name, node in zip(names, nodes, strict=True):
        if draft.format == "Cytoscape JSON" and isinstance(node.get("position"), dict):
            drawn = node.pop("position")
            draft.draw(name, drawn.get("x"), drawn.get("y"))
        node.pop("id" if "id" in node else "key", None)
        draft.declare(name, node)
    for at, (link, pair) in enumerate(zip(links, ends, strict=True), 1):
        directed = direction_of(link.pop("directed", None), draft, at)
        if link.pop("undirected", None) is True:
            directed = False
        source, target = (at_place.get(end, end) for end in map(_text, pair))
        draft.link(source, target, at, directed=directed, attributes=link)


def _graph_in(document: Any, draft: Draft) -> Record:
    if isinstance(document, list):
        is_elements = any(isinstance(item, dict) and "data" in item for item in document)
        return {"elements" if is_elements else "links": document}
    if not isinstance(document, dict):
        raise _not_a_network(draft)
    if isinstance(graphs := document.get("graphs"), list) and graphs:
        if graphs[1:]:
            raise InputError(f"{draft.name} holds several graphs. Save each in its own file.")
        document = {"graph": graphs[0]}
    inner = document.get("graph")
    if not isinstance(inner, dict) or not {"nodes", "edges"} & (inner.keys() - document):
        return dict(document)
    # In the JSON Graph format a graph is directed unless it says otherwise.
    is_unsaid = "edges" in inner and _direction_in(inner) is None
    return {**inner, "directed": _direction_in(document) is not False} if is_unsaid else inner


def _is_graphology(graph: Record) -> bool:
    """Whether graphology wrote the graph. Its links are directed unless they say otherwise."""
    options, nodes = graph.get("options"), graph.get("nodes")
    if isinstance(options, dict) and (
        options.get("type") == "mixed" or "allowSelfLoops" in options
    ):
        return True
    if "edges" not in graph or not nodes or not isinstance(nodes, list):
        return False
    return all(isinstance(node, dict) and node.keys() - {"attributes"} == {"key"} for node in nodes)


def _nodes_and_links(graph: Record, draft: Draft) -> tuple[list[Record], list[Record]]:
    holder = graph.get("elements", graph)
    if "adjacency" in graph and graph.keys().isdisjoint({"links", "edges"}):
        graph = holder = {"nodes": graph.get("nodes"), "links": _adjacent_links(graph, draft)}
    if "elements" in graph:
        draft.format = "Cytoscape JSON"
    if isinstance(holder, list):
        records = _records(holder, draft)
        are_links = [_is_edge(item, record) for item, record in zip(holder, records, strict=True)]
        return list(compress(records, map(not_, are_links))), list(compress(records, are_links))
    if not isinstance(holder, dict) or graph.keys().isdisjoint({"links", "edges", "elements"}):
        raise _not_a_network(draft)
    nodes = holder.get("nodes", [])
    if isinstance(nodes, dict):
        nodes = [(v if isinstance(v, dict) else {}) | {"id": key} for key, v in nodes.items()]
    elif isinstance(nodes, list):
        nodes = [node if isinstance(node, dict) else {"id": node} for node in nodes]
    links = holder.get("links") or holder.get("edges", [])
    return _records(nodes, draft), _records(links, draft)


def _adjacent_links(graph: Record, draft: Draft) -> list[Record]:
    """Return the links of NetworkX's adjacency form, which lists each node's neighbours."""
    nodes, adjacency = _records(graph.get("nodes"), draft), graph["adjacency"]
    if not isinstance(adjacency, list) or len(adjacency) != len(nodes):
        raise _not_a_network(draft)
    links, done = [], set()
    for node, neighbours in zip(nodes, adjacency, strict=True):
        for link in _records(neighbours, draft):
            target = link.pop("id", None)
            if graph.get("directed") or _text(target) not in done:
                links.append(link | {"source": node.get("id"), "target": target})
        done.add(_text(node.get("id")))
    return links


def _is_edge(element: Any, record: Record) -> bool:
    """Whether a Cytoscape element is a link: by its group, or else by having both ends."""
    group = element.get("group") if isinstance(element, dict) else None
    return group == "edges" if group in ("nodes", "edges") else {"source", "target"} <= {*record}


def _records(items: Any, draft: Draft) -> list[Record]:
    """Return each item as one flat object. A link may also be a pair or a triple."""
    if not isinstance(items, list):
        raise _not_a_network(draft)
    records = []
    for item in items:
        if isinstance(item, list) and len(item) in (2, 3):
            extra = item[2] if item[2:] else {}
            ends = {"source": item[0], "target": item[1]}
            item = (extra if isinstance(extra, dict) else {"weight": extra}) | ends
        if not isinstance(item, dict):
            raise _not_a_network(draft)
        for key in _NESTED_KEYS:
            if isinstance(item.get(key), dict):
                item = item[key] | {name: value for name, value in item.items() if name != key}
        records.append(dict(item))
    return records


def _direction_in(holder: Record) -> bool | None:
    said = holder.get("directed", holder.get("type"))
    return (DIRECTIONS | FLAGS).get(str(said).lower()) if isinstance(said, str | int) else None


def _take_ends(link: Record, draft: Draft, at: int) -> tuple[Any, Any]:
    """Remove the ends from ``link``. Beside "source", an attribute "Source" is something else."""
    for usual in _END_KEYS:
        keys = [find_name(key, link) or key for key in usual]
        # A running D3 layout replaces each end by its whole node.
        source, target = (
            end.get("id", end.get("index", end.get("name"))) if isinstance(end, dict) else end
            for end in map(link.get, keys)
        )
        if source is not None and target is not None:
            del link[keys[0]], link[keys[1]]
            return source, target
    raise draft.refusal(at, 'it lacks a "source" or a "target". Give it both.')


def _node_names(
    nodes: list[Record], ends: list[Any], draft: Draft
) -> tuple[list[str], dict[str, str]]:
    """Return the nodes' names, and a name for each end that is a place in the list of nodes."""
    used, places = set(map(_text, ends)), [str(place) for place in range(len(nodes))]
    keys = [key for key in _NAME_KEYS if all(node.get(key) not in (None, "") for node in nodes)]
    namings = [[_text(node[key]) for node in nodes] for key in keys]
    has_ids = "id" in keys or "key" in keys
    fitting = [names for names in namings if not nodes or used <= set(names)]
    if fitting and ((has_ids and fitting[0] is namings[0]) or str in map(type, ends)):
        return fitting[0], {}
    if used <= set(places):
        if has_ids:
            draft.notes.append("took the links' ends as places in the list of nodes, not as ids")
        names = next((names for names in namings if len(set(names)) == len(nodes)), places)
        return names, dict(zip(places, names, strict=True))
    for names in [*fitting, *namings]:
        if not used.isdisjoint(names):
            return names, {}
    raise InputError(
        f"{draft.name}: a link ends at {shown(min(used - set(places)))}, which is neither a "
        'node\'s "id" nor its place in the list, counted from 0. Correct the link.'
    )


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _not_a_network(draft: Draft) -> InputError:
    return InputError(
        f"{draft.name} is JSON, but neither node-link nor Cytoscape JSON. It needs a list of "
        '"links" or "edges", each with a "source" and a "target".'
    )
