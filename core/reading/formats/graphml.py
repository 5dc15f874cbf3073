"""GraphML, as written by NetworkX, igraph, Gephi, yEd and OSMnx."""

from ..direction_words import direction_of
from ..listing import Listing
from ..node_details import weight_among
from ..text.numerals import to_number
from .xml_elements import LONGEST_KEY, Element, elements


def read_graphml(text: str, listing: Listing) -> None:
    listing.format = "GraphML"
    key_names: dict[str, str] = {}
    default_weight: object = None
    graphs = 0
    for element in elements(text.lstrip(), listing.name):
        attributes, parent = element.attributes, element.parent
        match element.name:
            case "default" if parent:
                parent.found["default"] = element.text[:LONGEST_KEY]
            case "key":
                key = attributes.get("id", "")
                key_names[key] = attributes.get("attr.name", key)[:LONGEST_KEY]
                if key_names[key].lower() == "weight" and attributes.get("for") != "node":
                    default_weight = element.found.get("default", default_weight)
            case "data" if parent and element.text:
                key = attributes.get("key", "")
                parent.found[key_names.get(key, key)] = element.text
            case "Geometry" | "NodeLabel":
                _take_drawing(element)
            case "node":
                listing.declare(element.required("id", listing.name), element.found)
            case "edge":
                _add_edge(element, default_weight, listing)
            case "hyperedge":
                raise listing.refusal(
                    element.line, "a hyperedge joins more than two nodes. Replace it with links."
                )
            case "graph" if parent and parent.name == "graphml":
                listing.directed = _edge_default(element, listing)
                if (graphs := graphs + 1) > 1:
                    raise listing.refusal(
                        element.line, "a second graph begins. Save each graph in its own file."
                    )


def _add_edge(edge: Element, default_weight: object, listing: Listing) -> None:
    directed = direction_of(edge.attributes.get("directed"), listing, edge.line)
    if directed is None and (graph := edge.within("graph")):
        directed = _edge_default(graph, listing)
    weight = weight_among(edge.attributes | edge.found)
    source, target = (edge.required(end, listing.name) for end in ("source", "target"))
    listing.link(source, target, edge.line, default_weight if weight is None else weight, directed)


def _edge_default(graph: Element, listing: Listing) -> bool | None:
    return direction_of(graph.attributes.get("edgedefault"), listing, graph.line)


def _take_drawing(element: Element) -> None:
    """yEd keeps a node's label and its box, in screen coordinates, in elements of its own."""
    node = element.within("node", "edge")
    if node is None:
        return
    if element.name == "Geometry":
        left, top, width, height = (
            to_number(element.attributes.get(key, "0")) for key in ("x", "y", "width", "height")
        )
        node.found.setdefault("position", [left + width / 2, -top - height / 2])
    elif element.text:
        node.found.setdefault("label", element.text)
