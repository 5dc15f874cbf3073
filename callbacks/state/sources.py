"""From a file, pasted text or an example to a network that is ready to be shown."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, TypeAlias

from ...components.page.node_names import NodeNames
from ...core.drawing.reduced_view import View, view_of
from ...core.networks.examples import EXAMPLE_PREFIX
from ...core.networks.links import Links
from ...core.networks.network import Network
from ...core.reading import Reading, ReadOptions, read_bytes, read_example
from ...core.reading.unpacking import file_bytes
from ...core.support.monitor import report
from ...core.workspaces.file_format import SavedWorkspace, is_workspace, load_workspace
from .choices import Choices, Edits, LinkList, practical

Kind: TypeAlias = Literal["file", "pasted", "example", "memory"]


@dataclass(frozen=True, eq=False)
class Source:
    """Where a network comes from. The bytes are kept, to be read again with other options."""

    kind: Kind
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

    def is_again(self, other: "Source") -> bool:
        """Whether this is ``other``, perhaps with other options."""
        return (self.kind, self.name) == (other.kind, other.name) and self.data is other.data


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


def opened_from(source: Source) -> Opened:
    saved = None
    if source.network:
        reading = Reading(source.network, "given by a program", None, has_weights=False)
    elif source.kind == "example":
        reading = read_example(source.name, source.options)
    elif is_workspace(source.data):
        saved = load_workspace(source.data, source.name)
        reading = Reading(saved.problem.network, "saved workspace", None, has_weights=False)
    else:
        reading = read_bytes(source.data, source.name, source.options)
    report(f"Laying out {reading.network.name}", 0.5)
    return Opened(source, reading, view_of(reading.network), NodeNames(reading.network), saved)


def choices_from(saved: SavedWorkspace) -> Choices:
    problem, constraints, network = saved.problem, saved.problem.lists, saved.problem.network
    choices = Choices.of(network)
    candidates, forbidden = constraints.candidates, constraints.forbidden
    edits = Edits()
    if problem.given:
        *before, last = problem.given
        name = f"{network.label(last.source)} to {network.label(last.target)}"
        edits = edits.keeping(last, before, saved.strategy, name)
    return replace(
        choices,
        strategy=saved.strategy if practical(saved.strategy, network) else choices.strategy,
        compared=frozenset(name for name in saved.compared if practical(name, network)),
        bound=saved.bound,
        k=problem.k,
        settings=problem.settings,
        candidates=None if candidates is None else _saved_list(candidates, constraints.notes),
        forbid=_saved_list(forbidden, constraints.notes) if len(forbidden) else None,
        edits=edits,
    )


def _saved_list(links: Links, notes: Sequence[str]) -> LinkList:
    # A saved network is never read again, so the links are never looked up by name.
    return LinkList("as saved", (), links, tuple(notes))
