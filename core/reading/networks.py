"""From a path, an upload or an example's name to a cleaned network."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..errors import InputError
from ..networks.cleaning import Component, clean
from ..networks.conversion import as_network, redirected
from ..networks.examples import EXAMPLE_PREFIX, raw_example
from ..networks.network import Network
from .listing import Listing
from .options import Reading, ReadOptions, UnclearTable
from .recognition import fill
from .unpacking import file_bytes, unpack

DEFAULTS = ReadOptions()


def read_network(
    path: str | os.PathLike[str],
    *,
    directed: bool | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    weighted: bool = False,
    component: Component = "largest",
) -> Network:
    """Read a network file in any supported format, or a built-in one such as "example:karate".

    ``columns`` is the source, the target and perhaps the weight of a table, by header name or
    by position from 1. ``directed``, ``columns`` and ``header`` are taken from the file unless
    set. The network's ``notes`` state every guess and every change; a file that cannot be read
    with confidence raises ``InputError``.

    >>> read_network("example:karate").link_count
    78
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_network needs the path of a file, not a {type(path).__name__}.")
    if isinstance(columns, str | int):
        columns = [columns]
    chosen = None if columns is None else tuple(columns)
    options = ReadOptions(directed, chosen, header, weighted, component)
    if str(path).startswith(EXAMPLE_PREFIX):
        return read_example(str(path).removeprefix(EXAMPLE_PREFIX), options).network
    return read_bytes(file_bytes(path), Path(path).name, options).network


def read_example(name: str, options: ReadOptions = DEFAULTS) -> Reading:
    raw = redirected(raw_example(name), options.directed)
    network = clean(raw, weighted=options.weighted, component=options.component)
    return Reading(network, "built-in example", None, bool((raw.links.weights != 1).any()))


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
        network = clean(listing.raw(), weighted=options.weighted, component=options.component)
    except InputError as error:
        if listing.preview is None:
            raise
        raise UnclearTable(error.message, listing.preview) from error
    return Reading(network, listing.format, listing.preview, listing.has_weights)


def _as_saved(network: Network, options: ReadOptions) -> Reading:
    """A workspace's network keeps the weights and components that it was saved with."""
    if options.directed not in (None, network.directed):
        network = as_network(network, directed=options.directed, component=options.component)
    if network.weighted and not options.weighted:
        network = replace(
            network, notes=(*network.notes, "used the weights, as the workspace does")
        )
    return Reading(network, "fiedlerlab workspace", None, network.weighted)
