"""What the user can say about a file, and what a reading tells the user."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...errors import InputError
from ...guessing.table import Preview
from ...networks.cleaning import Component
from ...networks.network import Coordinates, Network
from ..text.unpacking import NamedFile


@dataclass(frozen=True)
class ReadOptions:
    """The options of ``read_network``, which describes them. None leaves a choice to the file."""

    directed: bool | None = None
    columns: Sequence[str | int] | None = None
    header: bool | None = None
    weighted: bool = False
    component: Component = "largest"
    weight: str | None = None
    nodes: NamedFile | None = None
    node_columns: Sequence[str | int] | None = None
    coordinates: Coordinates | None = None
    invert_weights: bool = False

    def __post_init__(self) -> None:
        # Programs, the command line and the page give columns as lists, or one alone.
        for name in ("columns", "node_columns"):
            if (given := getattr(self, name)) is not None:
                vars(self)[name] = (given,) if isinstance(given, str | int) else tuple(given)

    @property
    def uses_weights(self) -> bool:
        return self.weighted or self.invert_weights or self.weight is not None

    @property
    def describes_nodes(self) -> bool:
        return any((self.nodes, self.node_columns, self.coordinates))


@dataclass(frozen=True)
class NodeTable:
    """The columns taken from a table of nodes, by position from 1, and the nodes that it lacks."""

    name: str
    preview: Preview
    id: int | None = None
    x: int | None = None
    y: int | None = None
    label: int | None = None
    missing: int = 0


@dataclass(frozen=True)
class Reading:
    """A network and how it was read. ``preview`` is None where the format has no columns.

    ``weight`` is the one of ``weight_choices`` that is taken if weights are used.
    """

    network: Network
    format: str
    preview: Preview | None
    has_weights: bool
    weight_choices: tuple[str, ...] = ()
    weight: str | None = None
    node_table: NodeTable | None = None


class UnclearNodeTable(InputError):
    """A table of nodes that another choice of its columns or coordinates may make readable."""

    def __init__(self, message: str, node_table: NodeTable) -> None:
        super().__init__(message)
        self.node_table = node_table
