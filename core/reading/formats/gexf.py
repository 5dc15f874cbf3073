"""GEXF of any version, as written by Gephi and NetworkX."""

from ..direction_words import direction_of
from ..listing import Listing
from ..node_details import weight_among
from .xml_elements import LONGEST_KEY, Element, elements

_TIME_ATTRIBUTES = ("start", "end", "timestamp")


def read_gexf(text: str, listing: Listing) -> None:
    listing.format = "GEXF"
    titles: dict[tuple[str, str], str] = {}
    dynamic = False
    for element in elements(text.lstrip(), listing.name):
        attributes, parent = element.attributes, element.parent
        match element.name:
            case "attribute" if parent:
                key = attributes.get("id", "")
                title = attributes.get("title", key)[:LONGEST_KEY]
                titles[parent.attributes.get("class", ""), key] = title
            case "attvalue" if owner := element.within("node", "edge"):
                key = attributes.get("for", attributes.get("id", ""))
                owner.found[titles.get((owner.name, key), key)] = attributes.get("value")
            case "position" if parent:
                parent.found["position"] = attributes
            case "node":
                listing.declare(element.required("id", listing.name), element.found | attributes)
            case "edge":
                _add_edge(element, listing)
            case "graph":
                said = direction_of(attributes.get("defaultedgetype"), listing, element.line)
                listing.directed = bool(said)
        dynamic = dynamic or not attributes.keys().isdisjoint(_TIME_ATTRIBUTES)
    if dynamic:
        listing.notes.append("the network changes over time: took every link that ever exists")


def _add_edge(edge: Element, listing: Listing) -> None:
    source, target = (edge.required(end, listing.name) for end in ("source", "target"))
    directed = direction_of(edge.attributes.get("type"), listing, edge.line)
    listing.link(source, target, edge.line, weight_among(edge.found | edge.attributes), directed)
