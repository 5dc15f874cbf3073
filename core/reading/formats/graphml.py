"""GraphML, as written by NetworkX, igraph, Gephi, yEd and OSMnx."""

from ...support.numerals import to_number
from ..drafts.direction_words import direction_of
from ..drafts.draft import Draft
from ..text.xml_elements import LONGEST_KEY, Element, elements, typed

_STRUCTURE = ("id", "source", "target", "directed", "sourceport", "targetport")


def read_graphml(text: str, draft: Draft) -> None:
    draft.format = "GraphML"
    # The name and the type of each key's attribute.
    keys: dict[str, tuple[str, str]] = {}
    graphs = 0
    for element in elements(text.lstrip(), draft.name):
        attributes, parent = element.attributes, element.parent
        match element.name:
            case "default" if parent and element.text:
                parent.found["default"] = element.text
            case "key":
                key = attributes.get("id", "")
                keys[key] = (
                    attributes.get("attr.name", key)[:LONGEST_KEY],
                    attributes.get("attr.type", ""),
                )
                if "default" in element.found:
                    _take_default(element, *keys[key], draft)
            case "data" if parent and element.text:
                key = attributes.get("key", "")
                name, kind = keys.get(key, (key, ""))
                parent.found[name] = typed(element.text, kind)
            case "Geometry" | "NodeLabel":
                _take_drawing(element, draft)
            case "node":
                draft.declare(element.required("id", draft.name), element.found)
            case "edge":
                _add_edge(element, draft)
            case "hyperedge":
                raise draft.refusal(
                    element.line, "a hyperedge joins more than two nodes. Replace it with links."
                )
            case "graph" if parent and parent.name == "graphml":
                draft.directed = _edge_default(element, draft)
                draft.graph_attributes |= element.found
                if (graphs := graphs + 1) > 1:
                    raise draft.refusal(
                        element.line, "a second graph begins. Save each graph in its own file."
                    )


def _take_default(key: Element, name: str, kind: str, draft: Draft) -> None:
    scope, value = key.attributes.get("for", "all"), typed(str(key.found["default"]), kind)
    if scope in ("node", "all"):
        draft.node_attributes.set_default(name, value)
    if scope in ("edge", "all"):
        draft.link_attributes.set_default(name, value)
    if scope in ("graph", "all"):
        draft.graph_attributes[name] = value


def _add_edge(edge: Element, draft: Draft) -> None:
    directed = direction_of(edge.attributes.get("directed"), draft, edge.line)
    if directed is None and (graph := edge.within("graph")):
        directed = _edge_default(graph, draft)
    source, target = (edge.required(end, draft.name) for end in ("source", "target"))
    own = {name: value for name, value in edge.attributes.items() if name not in _STRUCTURE}
    draft.link(source, target, edge.line, directed=directed, attributes=own | edge.found)


def _edge_default(graph: Element, draft: Draft) -> bool | None:
    return direction_of(graph.attributes.get("edgedefault"), draft, graph.line)


def _take_drawing(element: Element, draft: Draft) -> None:
    """Take a node's label, or its place on the screen, from an element that yEd wrote."""
    node = element.within("node", "edge")
    if node is None or node.name != "node":
        return
    if element.name == "Geometry":
        left, top, width, height = (
            to_number(element.attributes.get(key, "0")) for key in ("x", "y", "width", "height")
        )
        draft.draw(node.required("id", draft.name), left + width / 2, top + height / 2)
    elif element.text:
        node.found.setdefault("label", element.text)
