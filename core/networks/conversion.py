"""Whatever a caller passes as a network, as a ``Network``."""

import inspect
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

import numpy as np
from scipy.sparse import issparse

from ..errors import DefaultWarning, InputError
from .attributes.labels import with_labels
from .attributes.places import with_places
from .cleaning import Component, RawNetwork, clean
from .frames import is_frame, raw_from_frame
from .geo_frames import has_lines, raw_from_layer
from .network import Coordinates, Network
from .objects import raw_from_graph, raw_from_igraph, raw_from_matrix, raw_from_rows
from .positions import at_positions

if TYPE_CHECKING:
    from scipy.sparse import sparray, spmatrix


class GraphLike(Protocol):
    """A graph of NetworkX or igraph."""

    def is_directed(self) -> bool: ...


# NumPy's arrays, pandas' frames and lists of links are all iterable.
NetworkLike: TypeAlias = "Network | GraphLike | sparray | spmatrix | Iterable[Any]"
Positions: TypeAlias = "Mapping[Any, Any] | Iterable[Any]"


def as_network(
    source: NetworkLike,
    *,
    directed: bool | None = None,
    weighted: bool | None = None,
    component: Component | None = None,
    weight: str | None = None,
    invert_weights: bool = False,
    positions: "Positions | None" = None,
    coordinates: Coordinates | None = None,
) -> Network:
    """Clean ``source``. A ``Network`` stays as it was read, but for the options that are set.

    A ``DefaultWarning`` tells the caller where an option left at None changed the answer.
    """
    if weight is not None or invert_weights:
        weighted = True
    order: Sequence[Hashable]
    if isinstance(source, Network):
        if invert_weights and not source.inverted:
            raise InputError(f"{source.name} is already read; read it with invert_weights=True.")
        network, order = _recleaned(source, directed, weighted, component, weight), source.nodes
        if positions is None and coordinates is None:
            return network
    else:
        raw = _raw_from(source, directed, weight, invert_weights)
        network = clean(
            redirected(raw, directed),
            weighted=bool(weighted),
            invert_weights=invert_weights,
            component=component or "largest",
        )
        network, order = with_labels(network), raw.nodes
        _warn_of_defaults(source, raw, network, weighted, component)
    if positions is None:
        return with_places(network, coordinates)
    return at_positions(network, positions, order, coordinates)


def redirected(raw: RawNetwork, directed: bool | None) -> RawNetwork:
    """Overrule the direction: an undirected link becomes a link each way."""
    if directed is None or directed == raw.directed:
        return raw
    if directed:
        return raw.with_reverses(np.arange(len(raw.links)))
    return replace(raw, directed=False, stated_directed=True)


def _raw_from(source: Any, directed: bool | None, weight: str | None, inverted: bool) -> RawNetwork:
    if not isinstance(source, type):
        if has_lines(source):
            return raw_from_layer(source, directed, weight)
        if is_frame(source):
            return raw_from_frame(source, directed, weight, inverted)
        if all(hasattr(source, part) for part in ("is_directed", "nodes", "edges", "graph")):
            return raw_from_graph(source, weight)
        if all(hasattr(source, part) for part in ("is_directed", "vs", "es")):
            return raw_from_igraph(source, weight)
        if issparse(source) or isinstance(source, np.ndarray):
            return raw_from_matrix(source, directed, weight, inverted)
    # A multigraph's view lists (u, v, key), and the key is no weight.
    if type(source).__name__.endswith("MultiEdgeView"):
        source = source(data=True)
    # NetworkX's view of a graph's links is both a set and a mapping.
    is_listing = isinstance(source, Set) or not isinstance(source, str | bytes | Mapping)
    if is_listing and isinstance(source, Iterable):
        return raw_from_rows(list(source), directed, weight, inverted)
    raise InputError(
        f"A {type(source).__name__} is no network. Pass a NetworkX or igraph graph, an adjacency "
        "matrix, a pandas frame, a list of links, or what read_network returns for a file."
    )


def _warn_of_defaults(
    source: Any,
    raw: RawNetwork,
    network: Network,
    weighted: bool | None,
    component: Component | None,
) -> None:
    if component is None and network.node_count < network.input_nodes:
        _warn(
            f"Only the largest {'strong ' * network.directed}component of {raw.name} counts "
            f"({network.node_count:,} of {network.input_nodes:,} nodes). Pass component='all' to "
            "keep every node, or component='largest' to silence this warning."
        )
    if weighted is None and network.ignored_weights is not None:
        _warn(
            f"The weights of {raw.name} were ignored. Pass weighted=True to use them, "
            "or weighted=False to silence this warning."
        )
    elif weighted is None and _has_parallel_links(source, raw):
        _warn(
            f"The parallel links of {raw.name} count as one. Pass weighted=True to add them up, "
            "or weighted=False to silence this warning."
        )
    for note in raw.weight.passed_over() if weighted else ():
        _warn(f"Every link of {raw.name} has weight 1: {note}.")


def _has_parallel_links(source: Any, raw: RawNetwork) -> bool:
    if not hasattr(source, "is_directed"):
        return False
    links = raw.links.take(raw.links.sources != raw.links.targets)
    return len(np.unique(links.keys(len(raw.nodes), raw.directed))) < len(links)


def _warn(text: str) -> None:
    """Blame the first line outside this package, however deep the call."""
    package, frame, level = __name__.partition(".")[0], inspect.currentframe(), 1
    while frame and str(frame.f_globals.get("__name__")).partition(".")[0] == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, DefaultWarning, stacklevel=level)


def _recleaned(
    network: Network,
    directed: bool | None,
    weighted: bool | None,
    component: Component | None,
    weight: str | None,
) -> Network:
    if weight not in (None, "weight"):
        raise InputError(f"{network.name} is already read; read it with weight={weight!r}.")
    if weighted and not network.weighted and network.ignored_weights is not None:
        raise InputError(f"{network.name} was read without weights; read it with weighted=True.")
    if component == "all" and network.input_nodes > network.node_count:
        raise InputError(
            f"{network.name} was cut to its largest component; read it with component='all'."
        )
    weighted = network.weighted if weighted is None else weighted
    if directed in (None, network.directed) and weighted == network.weighted and not component:
        return network
    links = network.links
    if network.ignored_weights is not None:
        links = replace(links, weights=network.ignored_weights)
    same = RawNetwork.__dataclass_fields__.keys() & Network.__dataclass_fields__.keys()
    raw = RawNetwork(links=links, **{name: getattr(network, name) for name in same})
    cleaned = clean(redirected(raw, directed), weighted=weighted, component=component or "all")
    cleaned = replace(cleaned, inverted=network.inverted and weighted)
    return replace(cleaned, input_nodes=network.input_nodes, input_links=network.input_links)
