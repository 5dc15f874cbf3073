"""The network as Cytoscape draws it: its elements, its style, and a frame for each step."""

import re
import textwrap
from collections.abc import Mapping
from itertools import takewhile
from typing import Any

import numpy as np
from plotly.colors import sample_colorscale

from ...core.drawing.reduced_view import View
from ...core.networks.network import Network
from ...core.support.arrays import Floats
from ..theme import FONT, palette

# Shades of z on each side of zero.
_SHADES = 9
# In letters: a name that may lose the words it shares, a line of a label, and a whole label.
_LONG_NAME, _LINE, _LONGEST_LABEL = 26, 22, 200
# The room that the graph usually has, in pixels.
_CANVAS = (580, 400)
# Outlines would hide the nodes where a pixel is longer than this, or a map has more nodes.
_CROWDED, _CROWDED_MAP = 3.5, 200


def node_id(drawing: str, node: int) -> str:
    """Return a synthetic id, fresh for each drawing: names like ``__proto__`` break Cytoscape."""
    return f"{drawing}n{node}"


def elements(
    drawing: str,
    network: Network,
    view: View,
    moved: Mapping[int, tuple[float, float]],
    pixel: float,
) -> list[dict[str, Any]]:
    """Return the nodes of ``view`` in its order, where the user ``moved`` them, then its links."""
    links = network.links
    ends = np.concatenate([links.sources, links.targets])
    degrees = np.bincount(ends, minlength=network.node_count)[view.nodes]
    prominence = np.sqrt((degrees - degrees.min()) / max(np.ptp(degrees), 6))
    sizes = (12 + 10 * prominence) * _node_scale(network, view, pixel)
    placed = view.map.placed[view.nodes] if view.map else np.ones(len(view.nodes), dtype=bool)
    names = [network.label(node) for node in view.nodes.tolist()]
    labels, places = short_labels(names), view.positions.round(1).tolist()
    nodes = [
        {
            "data": {
                "id": node_id(drawing, node),
                "node": node,
                "name": names[row],
                "label": labels[row],
                "size": round(float(sizes[row]), 1),
            },
            "position": dict(zip("xy", moved.get(node, places[row]), strict=True)),
            "classes": "" if placed[row] else "unplaced",
            # Dragging a node of a map pans the map.
            "pannable": view.map is not None,
        }
        for row, node in enumerate(view.nodes.tolist())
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


def _node_scale(network: Network, view: View, pixel: float) -> float:
    """Return the factor on node sizes, which shrinks the nodes of a large network."""
    if view.map:
        return pixel * float(np.clip(5.5 / network.node_count**0.5, 0.17, 0.7))
    return float(min(1.15 * pixel, 0.9 * pixel**0.25))


def pixel_in(view: View) -> float:
    """Estimate a pixel's length in the layout's units, when the whole view is in sight."""
    return max(float((np.ptp(view.positions, axis=0) / _CANVAS).max()), 0.25)


def short_labels(names: list[str]) -> list[str]:
    """Return each name as a label, broken into lines.

    Long names lose the words that they all share. One as long as a paragraph also loses its middle.
    """
    words = [re.findall(r"\w+|\W", name) for name in names if len(name) > _LONG_NAME]
    start = end = ""
    if len(set(map(tuple, words))) > 1:
        start = "".join(_shared_start(words)[:-2])  # keep the last shared word
        end = "".join(reversed(_shared_start([each[::-1] for each in words])))

    def short(name: str) -> str:
        if len(name) > _LONG_NAME:
            name = f"…{name.removeprefix(start)}" if start else name
            name = f"{name.removesuffix(end)}…" if len(end) > 3 else name
        if len(name) > _LONGEST_LABEL:
            name = f"{name[: _LONGEST_LABEL - 9]}…{name[-8:]}"
        # A longer name gets longer lines as well as more of them, so that it stays a compact block.
        line = max(_LINE, round((8 * len(name)) ** 0.5))
        return name if len(name) <= line else textwrap.fill(name, line)

    return [short(name) for name in names]


def _shared_start(lists: list[list[str]]) -> list[str]:
    places = zip(*lists, strict=False)
    return [words[0] for words in takewhile(lambda words: len(set(words)) == 1, places)]


def shades(z: Floats, view: View) -> str:
    """Encode z as a letter for each drawn node: its place in ``shade_colours``, from ``a`` on.

    z often peaks on a few nodes; a square root keeps the sign of the others in sight.
    """
    share = z[view.nodes] / (np.abs(z).max() or 1.0)
    places = np.rint(_SHADES * (1 + np.sign(share) * np.sqrt(np.abs(share))))
    return bytes((places + ord("a")).astype(np.uint8)).decode()


def shade_colours(dark: bool) -> list[list[int]]:
    """Return the shades as red, green and blue, from the most negative z to the most positive."""
    colours = palette(dark)
    scale = [colours.negative, colours.zero, colours.positive]
    samples = sample_colorscale(scale, 2 * _SHADES + 1, colortype="tuple")
    return [[round(255 * part) for part in colour] for colour in samples]


def look(directed: bool, view: View, dark: bool) -> dict[str, Any]:
    """Describe how assets/graph/graph.js is to draw the view. Saved pictures are always light."""
    return {
        "stylesheet": _stylesheet(directed, view, dark),
        "colours": shade_colours(dark),
        "lightColours": shade_colours(dark=False),
        "map": view.map and {"pixel": pixel_in(view), "km": view.map.km, "world": view.map.world},
    }


def _stylesheet(directed: bool, view: View, dark: bool) -> list[dict[str, Any]]:
    """Return the styles that do not depend on the zoom; assets/graph/overlay.js sets the rest."""
    colours, pixel = palette(dark), pixel_in(view)
    width, border = pixel**0.7, 0 if pixel > _CROWDED else min(pixel, 1.2)
    if view.map:
        sparse = len(view.nodes) <= _CROWDED_MAP
        width = pixel * (0.8 if not sparse else 1.1 if directed else 2)
        border = pixel * sparse
    # The more links a node has, the fainter they are, so that they do not hide the nodes.
    opacity = np.interp(len(view.links) / len(view.nodes), [2.5, 5, 10], [0.85, 0.45, 0.22])
    arrows = {
        "curve-style": "straight",
        "target-arrow-shape": "triangle",
        "target-arrow-color": colours.link,
        "arrow-scale": 0.8 * width,
    }
    rules: dict[str, dict[str, Any]] = {
        "core": {"active-bg-opacity": 0},
        "node": {
            "width": "data(size)",
            "height": "data(size)",
            "background-color": "data(colour)",
            "border-width": border,
            "border-color": colours.link,
            "z-index-compare": "manual",
            "z-index": 2,
        },
        "node:active": {"overlay-opacity": 0},
        "edge": {
            "width": width,
            "line-color": colours.link,
            "opacity": float(opacity),
            "events": "no",
        }
        | (arrows if directed else {}),
        "edge.added, edge.second, edge.trial": {
            "curve-style": "unbundled-bezier",
            "control-point-distances": "data(bend)",
            "line-color": colours.added,
            "target-arrow-color": colours.added,
            "opacity": 0.9,
            "z-index": 3,
        },
        "edge.latest": {
            "line-color": colours.latest,
            "target-arrow-color": colours.latest,
            "opacity": 1,
            "z-index": 5,
        },
        # A double line: a thin one in the page's colour, on a wide one that overlay.js sizes.
        "edge.reinforced": {
            "curve-style": "straight",
            "line-color": colours.surface,
            "opacity": 1,
            "underlay-color": colours.added,
            "underlay-opacity": 1,
        },
        "edge.reinforced.latest": {"underlay-color": colours.latest},
        "edge.second": {"line-color": "data(colour)", "target-arrow-color": "data(colour)"},
        "edge.second, edge.trial": {"line-style": "dashed"},
        "edge.trial": {
            "line-color": colours.text,
            "target-arrow-color": colours.text,
            "z-index": 5,
        },
        "node.named": {
            "label": "data(label)",
            "font-family": FONT.replace('"', ""),
            "color": colours.muted,
            "text-valign": "center",
            "text-wrap": "wrap",
            # The label has its line breaks already.
            "text-max-width": 1e6,
            "line-height": 1.15,
            "text-outline-color": colours.surface,
            "z-index": 4,
        },
        "node.unplaced": {"shape": "diamond", "border-color": colours.muted},
        "node.joined": {"border-color": colours.added, "z-index": 4},
        "node.end, node.picked": {"color": colours.text, "font-weight": "bold", "z-index": 6},
        "node.end": {"border-color": colours.latest},
        "node.picked": {"border-color": colours.text},
    }
    return [{"selector": selector, "style": style} for selector, style in rules.items()]
