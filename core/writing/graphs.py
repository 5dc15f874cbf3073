"""The improved network as GraphML and as GEXF."""

import io
import json
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..plans.graph import graph_with
from ..plans.improved import (
    Columns,
    improved_links,
    is_from_osmnx,
    is_weighted,
    link_columns,
    merged,
    node_columns,
    node_details,
    own_facts,
    place_facts,
    records,
    run_facts,
)
from ..plans.values import node_ids, plain, writable
from ..results import Plan

_GEXF_TYPES = {bool: "boolean", int: "long", float: "double", str: "string"}


def network_graphml(plan: Plan) -> bytes:
    """Return the improved network as GraphML. That of an OSMnx graph opens in OSMnx again."""
    import networkx as nx

    network, ids = plan.network, node_ids(plan.network)
    typed = _as_osmnx_text if is_from_osmnx(network) else _typed
    nodes = node_columns(network)
    if "id" in nodes:
        # igraph would take this attribute for the names of the nodes.
        nodes = merged(nodes, {"id": ids})
        if "original_id" in nodes:
            del nodes["id"]
    graph = graph_with(plan, ids, typed(nodes), typed(_written_links(plan)))
    facts = {f"fiedlerlab_{name}": value for name, value in run_facts(plan).items()}
    facts |= place_facts(network)
    reserved = ("id", "node_default", "edge_default")  # by NetworkX
    own = {name: value for name, value in own_facts(network).items() if name not in reserved}
    (attributes,) = records(typed({name: [value] for name, value in (own | facts).items()}), 1)
    graph.graph.update(attributes)
    file = io.BytesIO()
    nx.write_graphml_xml(graph, file)
    return file.getvalue()


def network_gexf(plan: Plan) -> bytes:
    """GEXF 1.2, which both Gephi and NetworkX read.

    NetworkX's own writer would take a user's ``type``, ``id`` or ``start`` for parts of the format.
    """
    network, ids, links = plan.network, node_ids(plan.network), improved_links(plan)
    namespace = "http://www.gexf.net/1.2draft"
    root = Element("gexf", {"xmlns": namespace, "xmlns:viz": f"{namespace}/viz", "version": "1.2"})
    meta = SubElement(root, "meta")
    SubElement(meta, "creator").text = "fiedlerlab"
    facts = run_facts(plan) | place_facts(network)
    SubElement(meta, "description").text = json.dumps(plain(facts))
    direction = "directed" if network.directed else "undirected"
    graph = SubElement(root, "graph", defaultedgetype=direction, mode="static")

    of_nodes, of_links = _typed(node_columns(network)), _typed(_written_links(plan))
    labels, weights = of_nodes.pop("label", ids), of_links.pop("weight", None)
    if "key" in of_links:
        of_links["original_key"] = of_links.pop("key")  # NetworkX cannot read a file with a key
    if network.coordinates is None:
        # As attributes, the points of a drawing would be read back as true places.
        for axis in {"x", "y"} - set(network.node_attributes):
            of_nodes.pop(axis, None)
    node_values = _declared(graph, "node", of_nodes, len(ids))
    link_values = _declared(graph, "edge", of_links, len(links))

    nodes = SubElement(graph, "nodes")
    for position, details in enumerate(records(node_details(network), len(ids))):
        label = ids[position] if labels[position] is None else str(labels[position])
        node = SubElement(nodes, "node", id=ids[position], label=label)
        node.extend(node_values[position])
        if "x" in details:
            SubElement(node, "viz:position", x=str(details["x"]), y=str(details["y"]), z="0.0")
    edges = SubElement(graph, "edges")
    for number, link in enumerate(links):
        ends = {"id": str(number), "source": ids[link.source], "target": ids[link.target]}
        edge = SubElement(edges, "edge", ends | ({"weight": str(link.weight)} if weights else {}))
        edge.extend(link_values[number])
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()


def _declared(graph: Element, owner: str, columns: Columns, count: int) -> list[list[Element]]:
    """Declare ``columns`` in a GEXF graph, and return the values to put in each node or link."""
    if columns:
        declarations = SubElement(graph, "attributes", {"class": owner, "mode": "static"})
        for name, values in columns.items():
            kind = type(next(value for value in values if value is not None))
            SubElement(declarations, "attribute", id=name, title=name, type=_GEXF_TYPES[kind])
    holders = []
    for record in records(columns, count):
        holder = Element("attvalues")
        for name, value in record.items():
            SubElement(holder, "attvalue", {"for": name, "value": _text(value)})
        holders.append([holder] if record else [])
    return holders


def _written_links(plan: Plan) -> Columns:
    """Return the links' columns. Weights of 1 stand only beside what might be taken for weights."""
    columns = link_columns(plan)
    if not is_weighted(plan) and set(columns) == {"weight", "step"}:
        del columns["weight"]
    return columns


def _as_osmnx_text(columns: Columns) -> Columns:
    """Return each value as Python prints it. OSMnx writes them so, and reads nothing else."""
    return {
        writable(str(name)): [None if v is None else writable(str(v)) for v in plain(column)]
        for name, column in columns.items()
    }


def _typed(columns: Columns) -> Columns:
    """Each column as one type that XML formats know: booleans, integers, doubles, or else text."""
    typed: Columns = {}
    for name, column in columns.items():
        values = plain(column)
        kinds = {_kind(value) for value in values if value is not None}
        if kinds == {int, float}:
            values = [None if value is None else float(value) for value in values]
        elif kinds not in ({bool}, {int}, {float}):
            values = [None if value is None else _text(value) for value in values]
        if kinds:
            typed[writable(str(name))] = values
    return typed


def _kind(value: object) -> type:
    return str if isinstance(value, int) and abs(value) >= 2**63 else type(value)


def _text(value: object) -> str:
    return writable(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
