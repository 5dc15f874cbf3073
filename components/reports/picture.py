"""A plan's network as a still SVG picture, with the added links in bold."""

from html import escape

import numpy as np

from ...core.drawing.reduced_view import View
from ...core.drawing.spacing import as_points
from ...core.explaining.replay import links_up_to
from ...core.networks.links import Link
from ...core.results import Plan
from ..theme import LIGHT
from .document import Html

_WIDTH, _HEIGHT, _MARGIN = 1000, 440, 26
_MOST_NAMED = 24
_LONGEST_NAME = 18


def network_svg(plan: Plan, view: View) -> Html:
    """``view`` must hold the ends of the plan's links. Every node is named under the pointer."""
    network, added = plan.network, links_up_to(plan)
    extent = np.maximum(np.ptp(view.positions, axis=0), 1)
    room = np.array([_WIDTH, _HEIGHT]) - 2 * _MARGIN
    scale = min(float((room / extent).min()), 1.8)
    height = scale * extent[1] + 2 * _MARGIN
    corner = np.array([_WIDTH - scale * extent[0], 2 * _MARGIN]) / 2
    points = as_points((view.positions - view.positions.min(axis=0)) * scale + corner)
    place: dict[int, complex] = dict(zip(view.nodes.tolist(), points.tolist(), strict=True))
    radius = float(np.clip(7 * scale, 1.2, 7))

    def strokes(links: list[Link], colour: str, width: float, bend: float) -> str:
        head = (1.5 + radius + width) * network.directed
        path = "".join(_stroke(place[i], place[j], bend, radius, head) for i, j, _ in links)
        return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width:.2f}"/>'

    ends = {end for link in added for end in (link.source, link.target)}
    parts = [strokes(list(view.links), LIGHT.link, max(radius / 7, 0.4), bend=0)]
    parts += [
        f'<circle cx="{point.real:.1f}" cy="{point.imag:.1f}" r="{radius:.1f}" '
        f'fill="{LIGHT.added if node in ends else LIGHT.muted}">'
        f"<title>{escape(network.label(node))}</title></circle>"
        for node, point in place.items()
    ]
    parts.append(strokes(list(added), LIGHT.added, 2, bend=0.12))
    named = place if len(place) <= _MOST_NAMED else ends if len(ends) <= _MOST_NAMED else ()
    parts += [_name(network.label(node), place[node] - 1j * (radius + 5)) for node in named]
    return Html(
        f'<svg class="network" viewBox="0 0 {_WIDTH} {height:.0f}" role="img" '
        f'aria-label="The network and its added links">{"".join(parts)}</svg>'
    )


def _stroke(start: complex, end: complex, bend: float, radius: float, head: float) -> str:
    """A curve that stops at the rim of its target, with an arrow of length ``head``."""
    control = (start + end) / 2 + 1j * bend * (end - start)
    back = (control - end) / abs(control - end)
    tip = end + radius * back
    path = f"M{_pair(start)}Q{_pair(control)} {_pair(tip)}"
    if head:
        left, right = (tip + head * back * turn for turn in (0.8 + 0.35j, 0.8 - 0.35j))
        path += f"M{_pair(left)}L{_pair(tip)}L{_pair(right)}"
    return path


def _name(name: str, point: complex) -> str:
    short = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
    return (
        f'<text x="{point.real:.1f}" y="{point.imag:.1f}" text-anchor="middle" font-size="12" '
        f'fill="{LIGHT.text}" stroke="{LIGHT.surface}" stroke-width="3" paint-order="stroke">'
        f"{escape(short)}</text>"
    )


def _pair(point: complex) -> str:
    return f"{point.real:.1f},{point.imag:.1f}"
