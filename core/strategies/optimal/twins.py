"""Twins: nodes that can trade places without changing the network or the links on offer."""

import numpy as np

from ...networks.links import Links
from ...support.arrays import Floats, Indices

# Missing a twin costs only time, so a node is compared with no more than this many classes.
_MOST_TRIED = 20


def twin_classes(laplacian: Floats, offers: Links, room: Floats | None) -> Indices:
    """For each node, the first of its twins, or itself."""
    size = len(laplacian)
    layers = [laplacian - np.diag(laplacian.diagonal())]
    for values in (offers.weights, offers.costs):
        if values is not None:
            layers.append(np.zeros((size, size)))
            layers[-1][offers.sources, offers.targets] = values
            layers[-1][offers.targets, offers.sources] = values

    def are_twins(first: int, second: int) -> bool:
        others = np.ones(size, dtype=bool)
        others[[first, second]] = False
        return all((layer[first] == layer[second])[others].all() for layer in layers)

    # Twins have the same entries in their rows, and are lone or at most two links apart.
    classes, alike = np.arange(size), dict[object, list[int]]()
    for node in range(size):
        rows = b"".join(np.sort(layer[node]).tobytes() for layer in layers)
        earlier = alike.setdefault((hash(rows), None if room is None else room[node]), [])
        near = layers[0][node] != 0
        near[layers[0][near].any(axis=0)] = True
        hopeful = [each for each in earlier if near[each] or not near.any()][:_MOST_TRIED]
        classes[node] = next((each for each in hopeful if are_twins(each, node)), node)
        if classes[node] == node:
            earlier.append(node)
    return classes


def orbits(classes: Indices, links: Links, fixed: Links) -> Indices:
    """A number for each link, shared by those that differ only in twins not at a ``fixed`` link."""
    size = len(classes)
    ends = np.concatenate([fixed.sources, fixed.targets])
    names = classes.copy()
    names[ends] = size + ends
    return Links.unweighted(names[links.sources], names[links.targets]).keys(2 * size, False)
