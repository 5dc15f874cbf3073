"""The text that is shown for each node."""

from collections.abc import Sequence
from dataclasses import replace

from ...guessing.names import LABELS
from ..network import Network


def with_labels(network: Network) -> Network:
    """Return ``network`` labelled by the first of the usual attributes that each node has."""
    attributes = network.node_attributes
    names = [name for word in LABELS for name in attributes if name.lower() == word]
    if not names or network.labels:
        return network
    rows = zip(*(attributes[name] for name in names), strict=True)
    return labelled(network, [next(filter(None, map(_label, row)), "") for row in rows])


def labelled(network: Network, labels: Sequence[str]) -> Network:
    """Return ``network`` with these labels. A node with a blank label keeps the one it had."""
    shown = tuple(label or network.label(node) for node, label in enumerate(labels))
    return replace(network, labels=None if shown == tuple(map(str, network.nodes)) else shown)


def _label(value: object) -> str:
    is_text = isinstance(value, str | int | float) and value == value
    return str(value).strip() if is_text else ""
