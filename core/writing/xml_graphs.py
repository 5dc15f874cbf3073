"""The improved network as GraphML and GEXF."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..results import Plan
from .improved import improved_links, is_weighted, node_ids, node_points, writable

_GRAPHML_KEYS = {
    "label": ("node", "string"),
    "x": ("node", "double"),
    "y": ("node", "double"),
    "weight": ("edge", "double"),
    "step": ("edge", "int"),
}


def network_graphml(plan: Plan) -> bytes:
    """Each link has a ``step``: 0 if it is original, else its place in the plan."""
    network, ids, weighted = plan.network, node_ids(plan.network), is_weighted(plan)
    graph = Element("graph", edgedefault=_direction(plan))
    used = set()

    def attach(owner: Element, **values: object) -> None:
        for key, value in values.items():
            SubElement(owner, "data", key=key).text = writable(str(value))
            used.add(key)

    for position, point in enumerate(node_points(network)):
        node = SubElement(graph, "node", id=ids[position])
        if network.labels:
            attach(node, label=network.labels[position])
        if point:
            attach(node, x=point[0], y=point[1])
    for link in improved_links(plan):
        edge = SubElement(graph, "edge", source=ids[link.source], target=ids[link.target])
        attach(edge, step=link.step)
        if weighted:
            attach(edge, weight=link.weight)

    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for key, (owner, kind) in _GRAPHML_KEYS.items():
        if key in used:
            SubElement(root, "key", {"id": key, "for": owner, "attr.name": key, "attr.type": kind})
    root.append(graph)
    return _document(root)


def network_gexf(plan: Plan) -> bytes:
    """As ``network_graphml``, in GEXF 1.2, which both Gephi and NetworkX read."""
    network, ids, weighted = plan.network, node_ids(plan.network), is_weighted(plan)
    namespace = "http://www.gexf.net/1.2draft"
    root = Element("gexf", {"xmlns": namespace, "xmlns:viz": f"{namespace}/viz", "version": "1.2"})
    graph = SubElement(root, "graph", defaultedgetype=_direction(plan), mode="static")
    attributes = SubElement(graph, "attributes", {"class": "edge", "mode": "static"})
    SubElement(attributes, "attribute", id="step", title="step", type="integer")

    nodes = SubElement(graph, "nodes")
    for position, point in enumerate(node_points(network)):
        label = writable(network.labels[position]) if network.labels else ids[position]
        node = SubElement(nodes, "node", id=ids[position], label=label)
        if point:
            SubElement(node, "viz:position", x=str(point[0]), y=str(point[1]), z="0.0")
    edges = SubElement(graph, "edges")
    for number, link in enumerate(improved_links(plan)):
        ends = {"id": str(number), "source": ids[link.source], "target": ids[link.target]}
        edge = SubElement(edges, "edge", ends)
        if weighted:
            edge.set("weight", str(link.weight))
        step = {"for": "step", "value": str(link.step)}
        SubElement(SubElement(edge, "attvalues"), "attvalue", step)
    return _document(root)


def _direction(plan: Plan) -> str:
    return "directed" if plan.network.directed else "undirected"


def _document(root: Element) -> bytes:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()
