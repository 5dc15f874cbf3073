"""The part of a network that is drawn: all of it, or as much as a browser draws well."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components
from scipy.spatial import KDTree

from ..networks.links import Link, Links
from ..networks.network import Network
from ..support.arrays import Complexes, Floats, Indices, Mask, Sparse
from ..support.monitor import checkpoint
from .layout import LINK_LENGTH, Map, arranged, joined_pairs, layout, map_of
from .projection import projected
from .spacing import NODE_SPACING, as_points, as_rows, sunflower
from .stress import outline_of

DRAWN_NODES = 5_000
DRAWN_LINKS = 10_000

_BACKBONE_HUBS = 600
_NEIGHBOURS_SHOWN = 8
_LONGEST_PATH = 60
_ROAD_DEGREE = 16


@dataclass(frozen=True, eq=False)
class View:
    """The nodes and links that are drawn. The network's node ``nodes[r]`` is at ``positions[r]``.

    ``links`` are the links of the network itself that are drawn, by position in the network.
    ``note`` says what was left out, if the view is a reduced one. ``map`` is set on a true map.
    """

    nodes: Indices
    positions: Floats
    links: Links
    note: str | None = None
    map: Map | None = field(default=None, repr=False)
    _tree: "_SpanningForest | None" = field(default=None, repr=False)


@dataclass(frozen=True, eq=False)
class _SpanningForest:
    """Shortest paths from the largest hub of each component, which is its own parent.

    ``coordinates`` are those of the file or of a rough map, as in ``Network.positions``.
    """

    joined: Sparse
    parents: Indices
    coordinates: Floats | None


def view_of(network: Network, added: Sequence[Link] = (), previous: View | None = None) -> View:
    """Choose what to draw of the original ``network``, so that the ``added`` links can be shown.

    A view grows from the ``previous`` one of the same network: its nodes and links stay, in the
    same rows and places, and new ones come after them.
    """
    view = previous or _first_view(network)
    ends = [end for link in added for end in (link.source, link.target)]
    return _grown_to(network, view, view._tree, ends) if view._tree else view


def _first_view(network: Network) -> View:
    everyone, true_map = np.arange(network.node_count), map_of(network)
    if network.node_count <= DRAWN_NODES and network.link_count <= DRAWN_LINKS:
        positions = true_map.positions if true_map else layout(network)
        return View(everyone, positions, network.links, map=true_map)
    tree = _spanning_forest(network)
    whole = network.node_count <= DRAWN_NODES
    nodes = everyone if whole else _backbone(tree)
    # Hubs are so tightly knit that all their links would hide them. A map has room for more.
    links_a_node = 4 if whole or tree.coordinates is not None else 1.1
    links = _links_among(network, tree, nodes, min(int(links_a_node * len(nodes)), DRAWN_LINKS))
    drawn = links.adjacency(network.node_count, directed=False)[nodes][:, nodes]
    given = None if tree.coordinates is None else tree.coordinates[nodes]
    positions = true_map.positions[nodes] if true_map else arranged(csr_array(drawn).sign(), given)
    note = _note(network, len(nodes), len(links))
    return View(nodes, positions, links, note, true_map, None if whole else tree)


def _spanning_forest(network: Network) -> _SpanningForest:
    joined, size, coordinates = joined_pairs(network), network.node_count, projected(network)
    parts, part = connected_components(joined, directed=False)
    if coordinates is None and parts == 1 and np.diff(joined.indptr).max() <= _ROAD_DEGREE:
        coordinates = as_rows(outline_of(joined))
    by_degree = np.argsort(-np.diff(joined.indptr), kind="stable")
    roots = by_degree[np.unique(part[by_degree], return_index=True)[1]]
    # One search serves all components, from an extra node that points at their roots.
    starts: Indices = np.append(joined.indptr, joined.nnz + len(roots))
    targets: Indices = np.concatenate([joined.indices, roots])
    rooted: Sparse = csr_array((np.ones(len(targets)), targets, starts), shape=(size + 1, size + 1))
    parents = breadth_first_order(rooted, size)[1][:size]
    parents[roots] = roots
    return _SpanningForest(joined, parents, coordinates)


def _backbone(tree: _SpanningForest) -> Indices:
    """The largest hubs and the paths that join them, in at most half of the room."""
    degrees = np.diff(tree.joined.indptr)
    # Equal degrees in a seeded order, so that the hubs of a grid are spread all over it.
    shuffled = np.random.default_rng(0).permutation(len(degrees))
    kept = np.zeros(len(degrees), dtype=bool)
    room = DRAWN_NODES // 2
    for hub in np.lexsort((shuffled, -degrees))[:_BACKBONE_HUBS].tolist():
        path = _path_to(kept, tree, hub, room)
        kept[path] = True
        room -= len(path)
    return np.flatnonzero(kept)


def _path_to(drawn: Mask, tree: _SpanningForest, node: int, longest: int) -> list[int]:
    """The nodes from ``node`` towards its root, up to the first one that is drawn."""
    path: list[int] = []
    while not drawn[node] and len(path) < longest and node not in path[-1:]:
        path.append(node)
        node = int(tree.parents[node])
    return path


def _links_among(network: Network, tree: _SpanningForest, nodes: Indices, most: int) -> Links:
    """The forest's links, which keep the view connected, then those between low degrees."""
    links = network.links
    links = links.take(np.isin(links.sources, nodes) & np.isin(links.targets, nodes))
    degrees = np.diff(tree.joined.indptr)
    crowding = degrees[links.sources] * degrees[links.targets].astype(float)
    crowding[tree.parents[links.sources] == links.targets] = 0
    crowding[tree.parents[links.targets] == links.sources] = 0
    most = max(most, int((crowding == 0).sum()))
    return links.take(np.sort(np.argsort(crowding, kind="stable")[:most]))


def _grown_to(network: Network, view: View, tree: _SpanningForest, ends: list[int]) -> View:
    """Return ``view`` with the ``ends`` and their surroundings, or itself if it has them all."""
    if not (reached_from := _new_nodes(view, tree, ends)):
        return view
    new = list(reached_from)
    nodes, hosts = np.append(view.nodes, new), np.full(network.node_count, -1)
    hosts[new] = list(reached_from.values())
    points = as_points(view.map.positions) if view.map else _placed(view, tree, reached_from)

    links = network.links
    links = links.take((hosts[links.sources] >= 0) | (hosts[links.targets] >= 0))
    links = links.take(np.isin(links.sources, nodes) & np.isin(links.targets, nodes))
    # A new node keeps its links to the nodes around it; a hub's would cross the whole picture.
    spans = np.abs(points[links.sources] - points[links.targets])
    tied = (hosts[links.sources] == links.targets) | (hosts[links.targets] == links.sources)
    links = Links.joined([view.links, links.take(tied | (spans < 6 * LINK_LENGTH))])
    note = _note(network, len(nodes), len(links))
    return View(nodes, as_rows(points[nodes]), links, note, view.map, tree)


def _new_nodes(view: View, tree: _SpanningForest, ends: list[int]) -> dict[int, int]:
    """Return the nodes to add, in order, each with the node that it is reached from.

    They are the ``ends`` and, while there is room, their paths to the view and their neighbours.
    """
    drawn = np.zeros(len(tree.parents), dtype=bool)
    drawn[view.nodes] = True
    reached_from: dict[int, int] = {}
    for end in dict.fromkeys(ends):
        roomy = len(view.nodes) + len(reached_from) < DRAWN_NODES
        for node in reversed(_path_to(drawn, tree, end, _LONGEST_PATH if roomy else 1)):
            drawn[node], reached_from[node] = True, int(tree.parents[node])
        neighbours = tree.joined.indices[tree.joined.indptr[end] : tree.joined.indptr[end + 1]]
        for node in neighbours[: _NEIGHBOURS_SHOWN if roomy else 0].tolist():
            if not drawn[node]:
                drawn[node], reached_from[node] = True, end
    return reached_from


def _placed(view: View, tree: _SpanningForest, reached_from: dict[int, int]) -> Complexes:
    """Return each node's point as x + iy, with a free spot for each new one; NaN if not drawn."""
    points = np.full(len(tree.parents), np.nan, dtype=complex)
    points[view.nodes] = old = as_points(view.positions)
    centre, radius = old.mean(), np.abs(old - old.mean()).max()
    mapped, earlier = _scaled_coordinates(view, tree), KDTree(view.positions)
    recent: list[complex] = []
    for node, host in reached_from.items():
        checkpoint()
        # A node goes to its coordinates, or else outwards of its host, or else on the rim.
        if np.isfinite(mapped[node]):
            wish = mapped[node]
        elif np.isfinite(points[host]):
            wish = points[host] + LINK_LENGTH * np.exp(1j * np.angle(points[host] - centre))
        else:
            wish = centre + (radius + LINK_LENGTH) * np.exp(1j * (len(old) + len(recent)))
        points[node] = _free_spot_near(wish, earlier, np.array(recent))
        recent.append(points[node])
    return points


def _free_spot_near(wish: complex, earlier: KDTree, recent: Complexes) -> complex:
    ranks = np.arange(32)
    while True:
        spots = wish + NODE_SPACING * sunflower(ranks)
        room = np.minimum(
            earlier.query(as_rows(spots))[0],
            np.abs(spots[:, None] - recent).min(axis=1, initial=np.inf),
        )
        if (free := room >= 1.2 * NODE_SPACING).any():
            return complex(spots[free.argmax()])
        ranks = ranks + len(ranks)


def _scaled_coordinates(view: View, tree: _SpanningForest) -> Complexes:
    """Every node's coordinates, scaled and shifted as the drawn ones were; NaN where unknown."""
    if tree.coordinates is not None:
        given = as_points(tree.coordinates).conj()
        known = np.isfinite(given[view.nodes])
        source, drawn = given[view.nodes[known]], as_points(view.positions[known])
        if 2 * known.sum() >= len(known) and source.std() > 0:
            return np.asarray((given - source.mean()) * drawn.std() / source.std() + drawn.mean())
    return np.full(len(tree.parents), np.nan, dtype=complex)


def _note(network: Network, nodes: int, links: int) -> str:
    if nodes == network.node_count:
        shown = f"every node, but only {links:,} of {network.link_count:,} links"
    else:
        shown = (
            f"{nodes:,} of {network.node_count:,} nodes: the largest hubs, the paths between "
            "them, and the surroundings of the added links"
        )
    return f"A reduced view of {shown}. All numbers are those of the whole network."
