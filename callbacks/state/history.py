"""What a tab remembers for Undo, and the offer to take a dropped file as a list instead."""

from dataclasses import dataclass

import numpy as np

from ...core.constraints.link_lists import node_finder
from ...core.errors import InputError
from ...core.networks.network import Network
from ...core.reading import NamedFile, is_workspace, read_link_list
from ..jobs.scheduler import Computed
from .choices import Choices
from .drawing import Drawing
from .sources import Opened, Source

# Each replaced network stays in memory with its file, so Undo reaches back past only so many.
_MOST_NETWORKS = 3


@dataclass(frozen=True)
class UndoPoint:
    """How things stood before a change, and what had been computed by then.

    ``opened`` is set if more than the edits must go back, and ``drawing`` if the change replaced
    the network.
    """

    description: str
    choices: Choices
    step: int
    computed: Computed
    opened: Opened | None = None
    drawing: Drawing | None = None


def trimmed(history: list[UndoPoint]) -> list[UndoPoint]:
    """Return ``history`` without the points that are too many networks ago."""
    replacements = [place for place, point in enumerate(history) if point.drawing]
    too_old = replacements[:-_MOST_NETWORKS]
    return history[too_old[-1] + 1 :] if too_old else history


def as_list_for(network: Network, source: Source, read: Network | None) -> NamedFile | None:
    """Return the file of ``source`` if it could be a list of links between nodes of ``network``.

    ``read`` is the network that the file gave, unless it was refused.
    """
    if not source.data or source.options.nodes or is_workspace(source.data):
        return None
    find = node_finder(network)
    if read and (any(find(node) is None for node in read.nodes) or _is_like(read, network)):
        return None
    try:
        listed = read_link_list(source.data, source.name, weights=False, network=network)
    except InputError:
        return None
    known = listed and all(find(name) is not None for link in listed for name in link[:2])
    return NamedFile(source.name, source.data) if known else None


def _is_like(one: Network, other: Network) -> bool:
    """Whether two networks have the same nodes and links, as when a file is dropped again."""
    ends = [[network.links.sources, network.links.targets] for network in (one, other)]
    return one.nodes == other.nodes and np.array_equal(ends[0], ends[1])
