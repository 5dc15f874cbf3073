"""The nodes and links of graphs, lists of links and matrices that a caller holds in memory.

igraph's graphs are known by their methods, so that the package need not depend on it.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np
from scipy.sparse import coo_array, issparse

from ..errors import InputError
from ..support.numerals import to_number
from .attributes.columns import Gathered
from .attributes.weights import choose_weight, find_name
from .cleaning import RawNetwork
from .links import Links
from .matrices import LAPLACIAN_ADVICE, is_laplacian, matrix_links, summed

Described = Mapping[str, object]
DescribedLink = tuple[Hashable, Hashable, Described]

_BINARY_STARTS = ([0, 0], [0, 1], [1, 0], [1, 1])


def raw_from_graph(graph: Any, weight: str | None = None) -> RawNetwork:
    """The nodes and links of a NetworkX graph."""
    name, nodes = str(graph.name or "the graph"), graph.nodes(data=True)
    raw = raw_from_links(name, graph.edges(data=True), graph.is_directed(), weight, nodes)
    return replace(raw, graph_attributes=dict(graph.graph))


def raw_from_igraph(graph: Any, weight: str | None) -> RawNetwork:
    """Read an igraph graph. Nodes go by their ``name`` if each has its own, or else by number."""
    described = [vertex.attributes() for vertex in graph.vs]
    names: Sequence[Hashable] = [attributes.get("name") for attributes in described]
    if None in names or len(set(map(str, names))) < len(names):
        names = range(len(names))
    links = ((names[edge.source], names[edge.target], edge.attributes()) for edge in graph.es)
    nodes = zip(names, described, strict=True)
    raw = raw_from_links("the graph", links, graph.is_directed(), weight, nodes)
    return replace(raw, graph_attributes={key: graph[key] for key in graph.attributes()})


def raw_from_links(
    name: str,
    links: Iterable[DescribedLink],
    directed: bool,
    weight: str | None,
    nodes: Iterable[tuple[Hashable, Described]] = (),
) -> RawNetwork:
    position: dict[Hashable, int] = {}
    node_attributes, link_attributes, ends = Gathered(), Gathered(), []
    for node, attributes in nodes:
        node_attributes.add(position.setdefault(node, len(position)), attributes)
    for row, (source, target, attributes) in enumerate(links):
        ends.append(position.setdefault(source, len(position)))
        ends.append(position.setdefault(target, len(position)))
        link_attributes.add(row, attributes)
    sources, targets = np.array(ends, np.intp).reshape(-1, 2).T

    # As in NetworkX, the usual weight is spelt "weight", and every link may lack it.
    samples = link_attributes.samples()
    if weight == "weight" and find_name(weight, samples) is None:
        weight = None
    chosen = choose_weight(name, samples, weight, samples.keys() & {"weight"})
    columns, weights = link_attributes.columns(len(sources)), np.ones(len(sources))
    if chosen.name is not None:
        values = columns[chosen.name]
        weights = np.array([1.0 if value is None else to_number(value) for value in values])
        chosen = chosen._replace(lacking=sum(value is None for value in values))
    return RawNetwork(
        name=name,
        nodes=list(position),
        links=Links(sources, targets, weights),
        directed=directed,
        weight=chosen,
        node_attributes=node_attributes.columns(len(position)),
        link_attributes=columns,
    )


def raw_from_rows(
    rows: list[Any], directed: bool | None, weight: str | None, inverted: bool
) -> RawNetwork:
    """Read a list of links, or a matrix that is given as a list of its rows."""
    if _is_matrix(rows):
        return raw_from_matrix(rows, directed, weight, inverted)
    return raw_from_links("the list of links", map(_as_link, rows), bool(directed), weight)


def raw_from_matrix(
    source: Any, directed: bool | None, weight: str | None, inverted: bool
) -> RawNetwork:
    """Read each entry of a matrix as a link from its row to its column, unless it is masked."""
    if weight not in (None, "weight"):
        choose_weight("A matrix", {}, weight, ())
    try:
        if np.iscomplexobj(source):
            raise TypeError("it is complex")
        entries: Any = source if issparse(source) else np.array(np.ma.filled(source, 0), float)
        if entries.ndim == 2:
            entries = coo_array(entries).astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"An adjacency matrix must hold real numbers: {error}.") from error
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1]:
        raise InputError(
            f"An adjacency matrix must be square; this one has shape {entries.shape}. "
            "Give links as a list of tuples."
        )
    size = entries.shape[0]
    links = summed(Links(entries.row, entries.col, entries.data), size, inverted)
    unusable = (links.sources != links.targets) & ~(
        np.isfinite(links.weights) & (links.weights > 0)
    )
    for row, column, value in links.take(unusable):
        raise InputError(
            "An adjacency matrix may hold no negative, infinite or missing entry; this one has "
            f"{value:g} at [{row}, {column}]. "
            f"{LAPLACIAN_ADVICE if is_laplacian(links) else 'Write 0 for no link'}."
        )
    links, directed, notes = matrix_links(links, size, directed, inverted)
    return RawNetwork(
        name="the matrix", nodes=range(size), links=links, directed=directed, notes=notes
    )


def _is_matrix(rows: list[Any]) -> bool:
    """Whether ``rows`` are a matrix. Two or three tuples that make a square are usually links."""
    size = len(rows)
    if not all(isinstance(row, list | tuple | np.ndarray) for row in rows):
        return False
    if size > 3 or any(len(row) != size for row in rows):
        # Rows of lists that begin with nothing but 0 and 1 are a matrix that is not square.
        binary = all(isinstance(row, list) and row[:2] in _BINARY_STARTS for row in rows)
        return len(rows[0]) > 3 or (binary and size > 1)
    if not all(isinstance(row, tuple) for row in rows):
        return all(isinstance(v, Real) or to_number(v) >= 0 for row in rows for v in row)
    if not all(isinstance(value, Real | np.bool_) for row in rows for value in row):
        return False
    zero_diagonal = not any(row[at] for at, row in enumerate(rows))
    # Three links between the nodes 0 and 1 would be loops and repeats.
    binary = size == 3 and all(end in (0, 1) for row in rows for end in row[:2])
    return zero_diagonal or binary or any(end % 1 for row in rows for end in row[:2])


def _as_link(row: Any) -> DescribedLink:
    try:
        if not isinstance(row, tuple | list | np.ndarray) or len(row) not in (2, 3):
            raise TypeError
        source, target, *rest = row
        hash((source, target))
    except TypeError:
        raise InputError(
            f"{row!r:.60} is no link. Give each as (u, v), (u, v, weight) or (u, v, attributes)."
        ) from None
    if rest and not isinstance(rest[0], Mapping):
        return source, target, {"weight": rest[0]}
    return source, target, rest[0] if rest else {}
