"""A plan's network as a Plotly figure, with the added links in bold. Points are x + iy."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from html import escape
from typing import Any

import numpy as np
import plotly.graph_objects as go

from ...core.drawing.reduced_view import view_of
from ...core.drawing.spacing import as_points
from ...core.networks.links import Link
from ...core.networks.network import Network
from ...core.networks.wording import link_name
from ...core.results import Plan
from ..theme import LIGHT, base_figure

# The figure is laid out for this size in pixels, which is also the unit of its axes.
_WIDTH, _HEIGHT, _MARGIN = 1000, 640, 30
# Up to this many nodes, all are named. Beyond it, only the ends of the added links are.
_ALL_NAMED = 24
_CROWDED = 500
# An added link bows out by this share of its length, so that it hides no link beside it.
_BEND = 0.12
_FONT_SIZE, _LETTER_WIDTH = 13, 7.5
# The y axis points down, as in the layout.
_SIDES = {-1j: "top center", 1j: "bottom center", 1: "middle right", -1: "middle left"}


def network_figure(plan: Plan) -> go.Figure:
    """Draw the network with the plan's links, as a map if it has coordinates."""
    network, added = plan.network, plan.added_links
    view = view_of(network, added)
    extent = np.maximum(np.ptp(view.positions, axis=0), 1)
    # A crowded network gets a taller picture and paler nodes, so that short links can be found.
    crowded = len(view.nodes) > _CROWDED
    room = np.array([_WIDTH - 4 * _MARGIN, (_WIDTH if crowded else _HEIGHT) - 2 * _MARGIN])
    scale = min(float((room / extent).min()), 1.8)
    height = scale * extent[1] + 2 * _MARGIN
    corner = np.array([_WIDTH - scale * extent[0], 2 * _MARGIN]) / 2
    points = as_points((view.positions - view.positions.min(axis=0)) * scale + corner)
    place: dict[int, complex] = dict(zip(view.nodes.tolist(), points.tolist(), strict=True))
    radius = float(np.clip(7 * scale, 1.2, 7))

    def lines(links: Iterable[Link], bend: float, **stroke: Any) -> dict[str, Any]:
        head = (1.5 + radius + stroke["width"]) * network.directed
        paths = (_path(place[i], place[j], bend, radius, head) for i, j, _ in links)
        return _trace([point for path in paths for point in path], mode="lines", line=stroke)

    def dots(nodes: Collection[int], colour: str, size: float) -> dict[str, Any]:
        names = [escape(network.label(node)) for node in nodes]
        marker = {"color": colour, "size": 2 * size}
        return _trace([place[node] for node in nodes], names, mode="markers", marker=marker)

    ends = {end: far_end for i, j, _ in added for end, far_end in ((i, j), (j, i))}
    others = [node for node in place if node not in ends]
    named = {node: place[node] - place[far_end] for node, far_end in ends.items()}
    named |= dict.fromkeys(others if len(place) <= _ALL_NAMED else (), -1j)
    traces = [
        lines(view.links, bend=0, color=LIGHT.link, width=max(radius / 6, 0.6)),
        dots(others, LIGHT.link if crowded else LIGHT.muted, radius),
    ]
    for (name, colour, dash), links in _by_kind(plan).items():
        bold = lines(links, _BEND, color=colour, width=2.5, dash=dash)
        traces.append(bold | {"name": name, "showlegend": True})
    traces += [dots(ends, LIGHT.added, max(radius, 3)), _captions(plan, place)]
    traces.append(_names(network, place, named, radius))

    figure = base_figure().add_traces(traces)
    figure.update_xaxes(visible=False, range=[0, _WIDTH])
    figure.update_yaxes(visible=False, range=[height + _MARGIN / 2, 0], scaleanchor="x")
    figure.update_layout(height=round(height) + 50, margin={"l": 0, "r": 0, "t": 0, "b": 30})
    figure.update_layout(legend={"y": 0, "yanchor": "top"}, showlegend=True)
    if view.note:
        corner = {"x": 0, "y": 1, "xref": "paper", "yref": "paper", "showarrow": False}
        figure.add_annotation(text=view.note, font_color=LIGHT.muted, **corner)
    if view.map and view.map.km:
        return _with_scale_bar(figure, view.map.km * scale, height, view.map.world)
    return figure


def _by_kind(plan: Plan) -> dict[tuple[str, str, str], list[Link]]:
    """Group the added links by their entry in the legend: its name, colour and dash."""
    kinds: dict[tuple[str, str, str], list[Link]] = {}
    for link, step in zip(plan.added_links, plan.steps, strict=True):
        whose, colour = ("your", LIGHT.latest) if link in plan.given else ("added", LIGHT.added)
        what, dash = ("second circuit", "6px,3px") if step.reinforces else ("link", "solid")
        kinds.setdefault((f"{whose} {what}", colour, dash), []).append(link)
    return kinds


def _trace(
    points: Sequence[complex | None], hover: Sequence[str] = (), **style: Any
) -> dict[str, Any]:
    """A scatter trace through ``points``, with a gap at each None."""
    return {
        "type": "scatter",
        "x": [None if point is None else round(point.real, 1) for point in points],
        "y": [None if point is None else round(point.imag, 1) for point in points],
        "hovertext": list(hover),
        "hoverinfo": "text" if hover else "skip",
        "showlegend": False,
        **style,
    }


def _path(
    start: complex, end: complex, bend: float, radius: float, head: float
) -> list[complex | None]:
    """The points of a curve that stops at the rim of its target, with an arrow of size ``head``."""
    control = (start + end) / 2 + 1j * bend * (end - start)
    back = (control - end) / (abs(control - end) or 1)
    tip, t = end + radius * back, np.linspace(0, 1, 13 if bend else 2)
    curve = ((1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * tip).tolist()
    left, right = (tip + head * back * turn for turn in (0.8 + 0.35j, 0.8 - 0.35j))
    return [*curve, None, *([left, tip, right, None] if head else [])]


def _captions(plan: Plan, place: Mapping[int, complex]) -> dict[str, Any]:
    """An unseen point in the middle of each added link, which names its step and strength."""
    links = plan.added_links
    middles = [place[i] + (place[j] - place[i]) * (1 + 1j * _BEND) / 2 for i, j, _ in links]
    captions = [
        f"step {number}: {escape(link_name(plan.network, link))}, strength {link.weight:g}"
        for number, link in enumerate(links, 1)
    ]
    return _trace(middles, captions, mode="markers", marker={"opacity": 0})


def _names(
    network: Network, place: Mapping[int, complex], named: Mapping[int, complex], radius: float
) -> dict[str, Any]:
    """Return a trace of the nodes' names, each on the free side nearest its direction in ``named``.

    Where no side is free, the earlier names win.
    """
    sides = {}
    # The centre and the half-size of each box that is taken, beginning with the nodes' own.
    centres, halves = [place[node] for node in named], [radius * (1 + 1j)] * len(named)
    for node, direction in named.items():
        half = complex(_LETTER_WIDTH * len(network.label(node)), _FONT_SIZE) / 2
        reach, taken = half + (radius + 3) * (1 + 1j), np.array(centres)
        needed = np.array(halves) + half
        for side in sorted(_SIDES, key=lambda side: -(direction / side).real):
            centre = place[node] + side * (reach.imag if side.imag else reach.real)
            gaps = taken - centre
            is_free = ((abs(gaps.real) >= needed.real) | (abs(gaps.imag) >= needed.imag)).all()
            if is_free and half.real <= centre.real <= _WIDTH - half.real:
                centres.append(centre)
                halves.append(half)
                sides[node] = side
                break
    return _trace(
        [place[node] + side * (radius + 1) for node, side in sides.items()],
        mode="text",
        name="names",
        text=[escape(network.label(node)) for node in sides],
        textposition=[_SIDES[side] for side in sides.values()],
        textfont={"size": _FONT_SIZE, "shadow": "auto"},
    )


def _with_scale_bar(figure: go.Figure, units_per_km: float, y: float, world: bool) -> go.Figure:
    """Add the longest bar of 1, 2 or 5 times a power of ten that fits a sixth of the width."""
    most = _WIDTH / 6 / units_per_km
    power = 10 ** math.floor(math.log10(most))
    km = max(digit * power for digit in (1, 2, 5) if digit * power <= most)
    left, right = _WIDTH - 5 - km * units_per_km, _WIDTH - 5
    figure.add_shape(type="line", x0=left, x1=right, y0=y, y1=y, line_color=LIGHT.text)
    return figure.add_annotation(
        x=left - 6,
        y=y,
        text=f"{km:,g} km{' at the equator' * world}",
        xanchor="right",
        showarrow=False,
    )
