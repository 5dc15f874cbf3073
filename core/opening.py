"""Opening what a user names: a network file, a built-in example or a saved workspace."""

import os
from collections.abc import Sequence
from pathlib import Path

from .errors import InputError, Remedy
from .networks.attributes.weights import choose_weight
from .networks.cleaning import Component
from .networks.conversion import as_network
from .networks.examples import EXAMPLE_PREFIX
from .networks.network import Coordinates, Network
from .reading import NamedFile, Reading, ReadOptions, is_workspace, read_example
from .reading.pipeline import DEFAULTS, read_file, with_node_table, with_note
from .reading.text.unpacking import file_bytes, unpack
from .workspaces import load_workspace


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
        columns=columns,
        header=header,
        weighted=weighted,
        component=component,
        weight=weight,
        invert_weights=invert_weights,
        nodes=NamedFile.at(nodes) if isinstance(nodes, str | os.PathLike) else nodes,
        node_columns=node_columns,
        coordinates=coordinates,
    )
    if str(path).startswith(EXAMPLE_PREFIX):
        return read_example(str(path).removeprefix(EXAMPLE_PREFIX), options).network
    return read_bytes(file_bytes(path), Path(path).name, options).network


def read_bytes(data: bytes, name: str, options: ReadOptions = DEFAULTS) -> Reading:
    """Read an upload or pasted text. ``name`` appears in messages, and its extension is a hint."""
    file = unpack(NamedFile(name, data))
    if is_workspace(file.data):
        return _as_saved(load_workspace(file.data, name).problem.network, options)
    return read_file(file, name, options)


def _as_saved(network: Network, options: ReadOptions) -> Reading:
    """Return a workspace's network, with the weights and components that it was saved with."""
    if options.invert_weights and not network.inverted:
        cause = f"{network.name} was saved with its weights as strengths. Read its own file, or "
        raise InputError(cause, Remedy("invert_weights", False), ".")
    if options.directed not in (None, network.directed):
        network = as_network(network, directed=options.directed, component=options.component)
    choose_weight(network.name, {"weight": [1]} if network.weighted else {}, options.weight, ())
    reading = Reading(network, "fiedlerlab workspace", None, network.weighted)
    if network.weighted and not options.uses_weights:
        reading = with_note(reading, "used the weights, as the workspace does")
    return with_node_table(reading, network.nodes, options) if options.describes_nodes else reading
