"""The improved network as a NetworkX graph."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..networks.attributes.labels import with_labels
from ..networks.attributes.places import with_places
from ..networks.network import Network
from .improved import (
    Columns,
    improved_links,
    link_columns,
    merged,
    node_details,
    own_facts,
    place_facts,
    records,
)
from .record import PlanRecord

if TYPE_CHECKING:
    import networkx as nx


def improved_graph(plan: PlanRecord) -> "nx.Graph[Any]":
    """Return the graph on the caller's own nodes, which gain only what their attributes lack."""
    network, details = plan.network, node_details(plan.network)
    bare = replace(network, labels=None, positions=None, coordinates=None)
    implied = with_places(with_labels(bare))
    known = node_details(implied)
    differing = {name for name, own in details.items() if own != known.get(name)}
    missing = ["label"] if "label" in differing else []
    if differing & {"x", "y"}:
        missing += ["lon", "lat"] if "lon" in details else ["x", "y"]
    nodes = merged(network.node_attributes, {name: details[name] for name in missing})
    graph = graph_with(plan, network.nodes, nodes, link_columns(plan))
    graph.graph.update(own_facts(network))
    if {"x", "lon"}.intersection(missing):
        implied = with_places(replace(bare, node_attributes=nodes))
    if _unit(implied) != _unit(network):
        graph.graph.update(place_facts(network))
    return graph


def _unit(network: Network) -> tuple[object, ...]:
    return network.coordinates, network.crs, network.plane_assumed


def graph_with(
    plan: PlanRecord, names: Sequence[Hashable], nodes: Columns, links: Columns
) -> "nx.Graph[Any]":
    import networkx as nx  # slow to import, and the commands seldom need it

    graph: nx.Graph[Any] = nx.DiGraph() if plan.network.directed else nx.Graph()
    graph.add_nodes_from(zip(names, records(nodes, len(names)), strict=True))
    ends = improved_links(plan)
    graph.add_edges_from(
        (names[link.source], names[link.target], attributes)
        for link, attributes in zip(ends, records(links, len(ends)), strict=True)
    )
    return graph
