"""What the user can say about a file, and what a reading tells the user."""

from dataclasses import dataclass

from ..errors import InputError
from ..networks.cleaning import Component
from ..networks.network import Network


@dataclass(frozen=True)
class ReadOptions:
    """None leaves a choice to the file.

    ``columns`` is source, target and perhaps weight, by header name or by position from 1.
    """

    directed: bool | None = None
    columns: tuple[str | int, ...] | None = None
    header: bool | None = None
    weighted: bool = False
    component: Component = "largest"


@dataclass(frozen=True)
class Preview:
    """The top of a table. ``columns`` are the positions taken, from 1; empty if undecided."""

    column_names: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    columns: tuple[int, ...]
    header: bool


@dataclass(frozen=True)
class Reading:
    """A network and how it was read. ``preview`` is None where the format has no columns."""

    network: Network
    format: str
    preview: Preview | None
    has_weights: bool


class UnclearTable(InputError):
    """A table that another choice of columns or header may make readable."""

    def __init__(self, message: str, preview: Preview) -> None:
        super().__init__(message)
        self.preview = preview
