"""From a path, an upload or an example's name to a cleaned network."""

import os
from collections.abc import Hashable, Sequence
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, Message, Remedy
from ..networks.attributes.labels import with_labels
from ..networks.attributes.places import with_places
from ..networks.attributes.weights import choose_weight
from ..networks.cleaning import Component, RawNetwork, clean
from ..networks.conversion import as_network, redirected
from ..networks.examples import EXAMPLE_PREFIX, raw_example
from ..networks.network import Coordinates, Network
from .listing import Listing
from .node_tables import add_node_table, open_node_table
from .options import Reading, ReadOptions, UnclearTable
from .recognition import fill
from .unpacking import NamedFile, file_bytes, unpack

DEFAULTS = ReadOptions()


def read_network(
    path: str | os.PathLike[str],
    *,
    directed: bool | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    weighted: bool = False,
    component: Component = "largest",
    weight: str | None = None,
    invert_weights: bool = False,
    nodes: str | os.PathLike[str] | NamedFile | None = None,
    node_columns: Sequence[str | int] | None = None,
    coordinates: Coordinates | None = None,
) -> Network:
    """Read a network file in any supported format, or a built-in example.

    An option left at None is taken from the file. The network's ``notes`` state every guess and
    every change, such as components that were left out.

    Parameters
    ----------
    path : str or path-like
        The file, or a name such as ``"example:karate"``.
    directed : bool, optional
        Whether links go one way. A file that states no direction is undirected.
    columns : sequence, optional
        A table's source, target and perhaps weight, by header name or by position from 1.
    header : bool, optional
        Whether a table's first row names its columns.
    weighted : bool, default False
        Whether to use the weights. A weight is a strength, not a length.
    component : {"largest", "all"}, default "largest"
        Whether to keep only the largest (strong) component.
    weight : str, optional
        The column or attribute that holds the weights. It implies ``weighted``.
    invert_weights : bool, default False
        Whether the weights are lengths, times or reactances, so that a link's strength is 1 over
        its value. It implies ``weighted``.
    nodes : str or path-like, optional
        A table of nodes, with their labels and coordinates, or a GeoJSON layer of points.
    node_columns : sequence, optional
        That table's id, x or longitude, y or latitude, and perhaps label; ``""`` for none.
    coordinates : {"degrees", "plane"}, optional
        What the coordinates measure, if the file does not say. "degrees" also converts those of a
        projected reference system.

    Returns
    -------
    Network

    Raises
    ------
    InputError
        If the file cannot be read with confidence. The message names the cause and a way out.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import fiedlerlab as fl
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     lines, stops = pathlib.Path(folder, "lines.csv"), pathlib.Path(folder, "stops.csv")
    ...     _ = lines.write_text("from,to,trains\\n1,2,4\\n2,3,6")
    ...     _ = stops.write_text("id,name,lon,lat\\n1,Delft,4.36,52.01\\n2,Gouda,4.70,52.02")
    ...     network = fl.read_network(lines, weight="trains", nodes=stops)
    >>> network.labels, network.coordinates, network.placed
    (('Delft', 'Gouda', '3'), 'degrees', 2)
    >>> network.adjacency.toarray()[1].tolist()
    [4.0, 0.0, 6.0]
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_network needs the path of a file, not a {type(path).__name__}.")
    if not isinstance(nodes, str | os.PathLike | NamedFile | None):
        raise InputError(f"nodes must be the path of a file, not a {type(nodes).__name__}.")
    options = ReadOptions(
        directed=directed,
        columns=_as_tuple(columns),
        header=header,
        weighted=weighted,
        component=component,
        weight=weight,
        invert_weights=invert_weights,
        nodes=NamedFile.at(nodes) if isinstance(nodes, str | os.PathLike) else nodes,
        node_columns=_as_tuple(node_columns),
        coordinates=coordinates,
    )
    if str(path).startswith(EXAMPLE_PREFIX):
        return read_example(str(path).removeprefix(EXAMPLE_PREFIX), options).network
    return read_bytes(file_bytes(path), Path(path).name, options).network


def read_example(name: str, options: ReadOptions = DEFAULTS) -> Reading:
    raw = redirected(raw_example(name), options.directed)
    has_weights = bool((raw.links.weights != 1).any())
    choose_weight(raw.name, {"weight": [1]} if has_weights else {}, options.weight, ())
    network = _cleaned(raw, options)
    reading = Reading(network, "built-in example", None, has_weights)
    return _described(reading, raw.nodes, options) if options.describes_nodes else reading


def read_bytes(data: bytes, name: str, options: ReadOptions = DEFAULTS) -> Reading:
    """Read an upload or pasted text. ``name`` appears in messages, and its extension is a hint."""
    from ..workspaces.file_format import (  # which builds on this package
        is_workspace,
        load_workspace,
    )

    file = unpack(data, name)
    if is_workspace(file.data):
        return _as_saved(load_workspace(file.data, name).problem.network, options)
    listing = Listing(name, options)
    fill(listing, file)
    try:
        raw = listing.raw()
        network = _cleaned(raw, options)
    except InputError as error:
        if listing.preview is None:
            raise
        raise UnclearTable(error.message, listing.preview) from error
    reading = Reading(
        network=with_labels(network),
        format=listing.format,
        preview=listing.preview,
        has_weights=listing.has_weights,
        weight_choices=raw.weight.choices,
        weight=raw.weight.name,
    )
    if options.nodes is None and listing.node_file is not None:
        try:
            return _described(reading, raw.nodes, replace(options, nodes=listing.node_file))
        except InputError as error:
            if options.node_columns or options.coordinates:
                raise
            # Nobody asked for this table, and the links are sound without it.
            note = Message("left out the table of nodes. ", error.message)
            reading = _noted(replace(reading, node_table=getattr(error, "node_table", None)), note)
    return _described(reading, raw.nodes, options)


def _cleaned(raw: RawNetwork, options: ReadOptions) -> Network:
    weighted, inverted = options.uses_weights, options.invert_weights
    return clean(raw, weighted=weighted, invert_weights=inverted, component=options.component)


def _as_tuple(columns: Sequence[str | int] | None) -> tuple[str | int, ...] | None:
    if isinstance(columns, str | int):
        return (columns,)
    return None if columns is None else tuple(columns)


def _described(reading: Reading, listed: Sequence[Hashable], options: ReadOptions) -> Reading:
    """With the labels and places of the nodes. ``listed`` includes those that were cut off."""
    if options.nodes is not None:
        table = open_node_table(options.nodes)
        network, taken = add_node_table(reading.network, table, options, listed)
        return replace(reading, network=network, node_table=taken)
    if options.node_columns:
        unused = "ignored the columns of nodes, as there is no table of nodes; "
        reading = _noted(reading, Message(unused, Remedy("nodes"), " to add one"))
    return replace(reading, network=with_places(reading.network, options.coordinates))


def _noted(reading: Reading, note: str) -> Reading:
    return replace(reading, network=replace(reading.network, notes=(*reading.network.notes, note)))


def _as_saved(network: Network, options: ReadOptions) -> Reading:
    """A workspace's network keeps the weights and components that it was saved with."""
    if options.invert_weights and not network.inverted:
        cause = f"{network.name} was saved with its weights as strengths. Read its own file, or "
        raise InputError(cause, Remedy("invert_weights", False), ".")
    if options.directed not in (None, network.directed):
        network = as_network(network, directed=options.directed, component=options.component)
    choose_weight(network.name, {"weight": [1]} if network.weighted else {}, options.weight, ())
    reading = Reading(network, "fiedlerlab workspace", None, network.weighted)
    if network.weighted and not options.uses_weights:
        reading = _noted(reading, "used the weights, as the workspace does")
    return _described(reading, network.nodes, options) if options.describes_nodes else reading
