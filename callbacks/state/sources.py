"""From a file, pasted text or an example to a network that is ready to be shown."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any, Literal

from ...components.page.node_names import NodeNames
from ...core.drawing.reduced_view import View, view_of
from ...core.networks.examples import EXAMPLE_PREFIX
from ...core.networks.network import Network
from ...core.opening import read_bytes
from ...core.reading import (
    NamedFile,
    NodeTable,
    Preview,
    Reading,
    ReadOptions,
    is_node_table,
    is_workspace,
    links_and_nodes,
    read_example,
)
from ...core.reading.node_tables import describes_nodes, open_node_table
from ...core.reading.pipeline import with_node_table
from ...core.reading.text.unpacking import file_bytes
from ...core.support.monitor import report
from ...core.workspaces import load_workspace
from ...core.workspaces.file_format import SavedWorkspace

# The page has a control for each of these options, so it can read a refused file again.
READING_OPTIONS = frozenset(option.name for option in fields(ReadOptions))


@dataclass(frozen=True, eq=False)
class Source:
    """Where a network comes from. The bytes are kept, to be read again with other options."""

    kind: Literal["file", "pasted", "example", "memory"]
    name: str
    data: bytes = field(default=b"", repr=False)
    options: ReadOptions = field(default_factory=ReadOptions)
    network: Network | None = None

    @classmethod
    def named(cls, argument: str, options: ReadOptions) -> "Source":
        """The source for FILE on the command line."""
        if argument.startswith(EXAMPLE_PREFIX):
            return cls("example", argument.removeprefix(EXAMPLE_PREFIX), options=options)
        return cls("file", Path(argument).name, file_bytes(argument), options)

    @classmethod
    def of_network(cls, network: Network) -> "Source":
        """The source for a network that a program holds."""
        return cls("memory", network.name, network=network)

    @property
    def argument(self) -> str:
        """What stands for FILE on the command line."""
        return EXAMPLE_PREFIX + self.name if self.kind == "example" else self.name

    def with_options(self, **options: Any) -> "Source":
        return replace(self, options=replace(self.options, **options))

    def with_nodes(self, nodes: NamedFile | None) -> "Source":
        """Return this source with another table of nodes, less what was said of the last one."""
        return self.with_options(nodes=nodes, node_columns=None, coordinates=None)

    def is_again(self, other: "Source") -> bool:
        """Whether this is ``other``, perhaps with other options."""
        same_name = (self.kind, self.name) == (other.kind, other.name)
        return same_name and self.data is other.data and self.network is other.network


@dataclass(frozen=True, eq=False)
class Opened:
    """A network that has been read and laid out. It never changes, so tabs can share it."""

    source: Source
    reading: Reading
    view: View
    names: NodeNames
    saved: SavedWorkspace | None = None

    @property
    def network(self) -> Network:
        return self.reading.network


@dataclass(frozen=True, eq=False)
class ShownFile:
    """A file as the reading controls show it, whether or not it could be read that way."""

    source: Source
    preview: Preview | None
    directed: bool
    node_table: NodeTable | None


def source_of(files: Sequence[NamedFile], opened: Opened) -> Source:
    """Take dropped ``files`` as a network, as one with its nodes, or as the open one's nodes."""
    if len(files) == 2:
        links, nodes = links_and_nodes(*files)
        return Source("file", links.name, links.data).with_nodes(nodes)
    (file,) = files
    if _lists_nodes_of(opened, file):
        return opened.source.with_nodes(file)
    return Source("file", file.name, file.data)


def _lists_nodes_of(opened: Opened, file: NamedFile) -> bool:
    if is_workspace(file.data) or not is_node_table(file, opened.network):
        return False
    # Any table of small numbers matches an example's nodes, so there the header must agree.
    return opened.source.kind != "example" or describes_nodes(open_node_table(file))


def opened_from(source: Source, earlier: Opened | None = None) -> Opened:
    """Read and lay out ``source``. The ``earlier`` network is kept if equal, so its runs stand."""
    saved = earlier.saved if earlier and source.is_again(earlier.source) else None
    if source.network:
        # A program's network is already clean, but the page may still give its nodes places.
        reading = Reading(source.network, "given by a program", None, has_weights=False)
        if source.options.describes_nodes:
            reading = with_node_table(reading, (), source.options)
    elif source.kind == "example":
        reading = read_example(source.name, source.options)
    elif not saved and is_workspace(source.data):
        saved = load_workspace(source.data, source.name)
        reading = Reading(saved.problem.network, "saved workspace", None, has_weights=False)
    else:
        reading = read_bytes(source.data, source.name, source.options)
    if earlier and _changes_nothing(source, reading.network, earlier):
        return replace(earlier, source=source)
    report(f"Laying out {reading.network.name}", 0.5)
    return Opened(source, reading, view_of(reading.network), NodeNames(reading.network), saved)


def _changes_nothing(source: Source, network: Network, earlier: Opened) -> bool:
    """Whether only the choice of components differs, and the network has just one."""
    old, options = earlier.network, earlier.source.options
    return (
        source.is_again(earlier.source)
        and replace(source.options, component=options.component) == options
        and (network.nodes, network.link_count) == (old.nodes, old.link_count)
    )
