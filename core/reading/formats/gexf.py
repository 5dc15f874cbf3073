"""GEXF of any version, as written by Gephi and NetworkX."""

import json
import re

from ...guessing.names import DIRECTIONS
from ..drafts.direction_words import direction_of
from ..drafts.draft import Draft
from ..text.xml_elements import LONGEST_KEY, Element, elements, typed

_TIME_ATTRIBUTES = ("start", "end", "timestamp")
_PLACE_FACTS = re.compile(r'"(coordinates|crs)": ("(?:[ !#-\[\]-~]|\\["\\n]|\\u[\da-f]{4})*")')


def read_gexf(text: str, draft: Draft) -> None:
    # The format gives a link without a weight the weight 1, whatever its other attributes.
    draft.format, draft.usual_weights = "GEXF", ("weight",)
    # The title and the type of each attribute, by its class and its id.
    declared: dict[tuple[str, str], tuple[str, str]] = {}
    dynamic = changing_weights = False
    for element in elements(text.lstrip(), draft.name):
        attributes, parent = element.attributes, element.parent
        is_dated = not attributes.keys().isdisjoint(_TIME_ATTRIBUTES)
        match element.name:
            case "default" if parent and element.text:
                parent.found["default"] = element.text
            case "attribute" if parent:
                owner_kind = parent.attributes.get("class", "")
                declared[owner_kind, attributes.get("id", "")] = _declared(
                    element, owner_kind, draft
                )
            case "attvalue" if "value" in attributes and (owner := element.within("node", "edge")):
                key = attributes.get("for", attributes.get("id", ""))
                title, kind = declared.get((owner.name, key), (key, ""))
                if title == "weight" and owner.name == "edge":
                    changing_weights |= title in owner.found
                    # A weight that holds for a time overrules the link's static one.
                    if is_dated or key == "weight":
                        owner.attributes.pop("weight", None)
                owner.found[title] = typed(attributes["value"], kind)
            case "position" if parent and parent.name == "node":
                node = parent.required("id", draft.name)
                draft.draw(node, attributes.get("x"), attributes.get("y"), y_down=False)
            case "node":
                draft.declare(element.required("id", draft.name), _attributes(element))
            case "edge":
                _add_edge(element, draft)
            case "description":
                # GEXF has no attributes of the graph, so our export says these in its description.
                for name, text in _PLACE_FACTS.findall(element.text):
                    draft.graph_attributes[name] = json.loads(text)
            case "graph":
                said = direction_of(attributes.get("defaultedgetype"), draft, element.line)
                draft.directed = bool(said)
        dynamic |= is_dated
    if dynamic:
        last = ", with the last weight listed for it" if changing_weights else ""
        draft.notes.append(f"the network changes over time: took every link that ever exists{last}")


def _declared(attribute: Element, owner_kind: str, draft: Draft) -> tuple[str, str]:
    title = attribute.attributes.get("title", attribute.attributes.get("id", ""))[:LONGEST_KEY]
    kind, of_links = attribute.attributes.get("type", ""), owner_kind == "edge"
    if of_links and title.lower() == "weight":
        title = "weight"
    if "default" in attribute.found:
        gathered = draft.link_attributes if of_links else draft.node_attributes
        gathered.set_default(title, typed(str(attribute.found["default"]), kind))
    return title, kind


def _attributes(element: Element, *structure: str) -> dict[str, object]:
    own = element.attributes.items()
    return element.found | {name: value for name, value in own if name not in ("id", *structure)}


def _add_edge(edge: Element, draft: Draft) -> None:
    source, target = (edge.required(end, draft.name) for end in ("source", "target"))
    # NetworkX writes any attribute called type here, be it a direction or a kind of link.
    directed = DIRECTIONS.get(edge.attributes.get("type", "").strip().lower())
    attributes = _attributes(edge, "source", "target", "" if directed is None else "type")
    draft.link(source, target, edge.line, directed=directed, attributes=attributes)
