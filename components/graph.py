"""The network as Cytoscape draws it: its elements, its style, and a frame for each step."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from plotly.colors import find_intermediate_color, hex_to_rgb

from ..core.arrays import Floats
from ..core.network import Network
from ..core.reduced_view import View
from .theme import FONT, palette

# Shades of z on each side of zero.
_SHADES = 9
_LONGEST_LABEL = 26
# The room that the graph usually has, in pixels.
_CANVAS = (580, 400)


def node_id(drawing: str, node: int) -> str:
    """Ids are our own, and fresh for each drawing: some names would blank the graph."""
    return f"{drawing}n{node}"


def elements(
    drawing: str, network: Network, view: View, moved: Mapping[int, tuple[float, float]]
) -> list[dict[str, Any]]:
    """The nodes of ``view`` in its order, where the user has ``moved`` them, then its links."""
    links = network.links
    ends = np.concatenate([links.sources, links.targets])
    degrees = np.bincount(ends, minlength=network.node_count)[view.nodes]
    prominence = np.sqrt((degrees - degrees.min()) / max(np.ptp(degrees), 6))
    # Nodes keep their size on the screen in a small network, and shrink in a large one.
    pixel = _pixel(view)
    sizes = (12 + 10 * prominence) * min(1.15 * pixel, 0.9 * pixel**0.25)
    nodes = [
        {
            "data": {
                "id": node_id(drawing, node),
                "node": node,
                "name": network.label(node),
                "label": shortened(network.label(node)),
                "size": round(size, 1),
            },
            "position": dict(zip("xy", moved.get(node, place), strict=True)),
        }
        for node, place, size in zip(
            view.nodes.tolist(), view.positions.round(1).tolist(), sizes.tolist(), strict=True
        )
    ]
    edges = [
        {
            "data": {
                "id": f"{drawing}e{row}",
                "source": node_id(drawing, link.source),
                "target": node_id(drawing, link.target),
            }
        }
        for row, link in enumerate(view.links)
    ]
    return [*nodes, *edges]


def _pixel(view: View) -> float:
    """About how long a pixel is in the layout's units, when the whole view is in sight."""
    return max(float((np.ptp(view.positions, axis=0) / _CANVAS).max()), 0.25)


def shortened(name: str) -> str:
    """Long names often differ only at the end, so the middle goes."""
    if len(name) <= _LONGEST_LABEL:
        return name
    return f"{name[: _LONGEST_LABEL - 9]}…{name[-8:]}"


def shades(z: Floats, view: View) -> str:
    """One letter a drawn node: its place in ``shade_colours``, counted from ``a``.

    z often peaks on a few nodes; a square root keeps the sign of the others in sight.
    """
    share = z[view.nodes] / (np.abs(z).max() or 1.0)
    places = np.rint(_SHADES * (1 + np.sign(share) * np.sqrt(np.abs(share))))
    return (places + ord("a")).astype(np.uint8).tobytes().decode()


def shade_colours(dark: bool) -> list[str]:
    colours = palette(dark)
    blends = [
        find_intermediate_color(
            hex_to_rgb(colours.zero),
            hex_to_rgb(colours.negative if shade < 0 else colours.positive),
            abs(shade) / _SHADES,
        )
        for shade in range(-_SHADES, _SHADES + 1)
    ]
    return ["#" + bytes(map(round, blend)).hex() for blend in blends]


def stylesheet(directed: bool, view: View, dark: bool) -> list[dict[str, Any]]:
    """What does not depend on the zoom; assets/overlay.js sizes what must stay legible."""
    colours, crowded = palette(dark), len(view.nodes) > 1000
    arrow = "triangle" if directed else "none"
    rules: dict[str, dict[str, Any]] = {
        "core": {"active-bg-opacity": 0},
        "node": {
            "width": "data(size)",
            "height": "data(size)",
            "border-width": 0 if crowded else min(_pixel(view), 1.2),
            "border-color": colours.link,
            "overlay-opacity": 0,
            "z-index-compare": "manual",
            "z-index": 2,
        },
        "edge": {
            "curve-style": "straight" if directed else "haystack",
            "width": _pixel(view) ** 0.7,
            "line-color": colours.link,
            "line-opacity": 0.7 if crowded else 0.85,
            "target-arrow-shape": arrow,
            "target-arrow-color": colours.link,
            "arrow-scale": 0.6,
            "events": "no",
            "z-index-compare": "manual",
            "z-index": 1,
        },
        "edge.added, edge.trial": {
            "curve-style": "unbundled-bezier",
            "control-point-distances": "data(bend)",
            "line-color": colours.added,
            "target-arrow-color": colours.added,
            "line-opacity": 0.9,
            "z-index": 3,
        },
        "edge.latest": {
            "line-color": colours.latest,
            "target-arrow-color": colours.latest,
            "line-opacity": 1,
            "z-index": 5,
        },
        "edge.trial": {
            "line-style": "dashed",
            "line-color": colours.text,
            "target-arrow-color": colours.text,
            "z-index": 5,
        },
        "node.named": {
            "label": "data(label)",
            "font-family": FONT.replace('"', ""),
            "color": colours.muted,
            "text-valign": "top",
            "text-outline-color": colours.surface,
            "z-index": 4,
        },
        "node.end, node.picked": {"color": colours.text, "font-weight": "bold", "z-index": 6},
        "node.end": {"border-color": colours.latest},
        "node.picked": {"border-color": colours.text},
    }
    return [{"selector": selector, "style": style} for selector, style in rules.items()]
