"""A plan's network as a still SVG picture, with the added links in bold. Points are x + iy."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from html import escape

import numpy as np

from ...core.drawing.reduced_view import View
from ...core.drawing.spacing import as_points
from ...core.networks.links import Link
from ...core.networks.network import Network
from ...core.results import Plan
from ..theme import LIGHT
from .document import Html

_WIDTH, _HEIGHT, _MARGIN, _KEY_HEIGHT = 1000, 540, 30, 26
# Up to this many nodes, all are named. Beyond it, only the ends of the added links are.
_ALL_NAMED = 24
_CROWDED = 500
_LONGEST_NAME = 22
_FONT_SIZE, _LETTER_WIDTH = 14, 8


def network_svg(plan: Plan, view: View, own: Collection[Link] = ()) -> Html:
    """``view`` must hold the ends of the plan's links, of which the user chose those in ``own``."""
    network, added = plan.network, plan.added_links
    extent = np.maximum(np.ptp(view.positions, axis=0), 1)
    # A crowded network gets a taller picture and paler nodes, so that short links can be found.
    crowded = len(view.nodes) > _CROWDED
    room = np.array([_WIDTH - 4 * _MARGIN, (_WIDTH if crowded else _HEIGHT) - 2 * _MARGIN])
    scale = min(float((room / extent).min()), 1.8)
    height = scale * extent[1] + 2 * _MARGIN + _KEY_HEIGHT
    corner = np.array([_WIDTH - scale * extent[0], 2 * _MARGIN]) / 2
    points = as_points((view.positions - view.positions.min(axis=0)) * scale + corner)
    place: dict[int, complex] = dict(zip(view.nodes.tolist(), points.tolist(), strict=True))
    radius = float(np.clip(7 * scale, 1.2, 7))

    def strokes(links: Iterable[Link], colour: str, width: float, bend: float) -> str:
        head = (1.5 + radius + width) * network.directed
        path = "".join(_stroke(place[i], place[j], bend, radius, head) for i, j, _ in links)
        return _path(path, colour, width)

    def dot(node: int, colour: str, size: float) -> str:
        return (
            f'<circle cx="{place[node].real:.1f}" cy="{place[node].imag:.1f}" r="{size:.1f}" '
            f'fill="{colour}"><title>{escape(network.label(node))}</title></circle>'
        )

    ends = {end: far_end for i, j, _ in added for end, far_end in ((i, j), (j, i))}
    others = [node for node in place if node not in ends]
    kinds = {
        "added link": (LIGHT.added, [link for link in added if link not in own]),
        "your link": (LIGHT.latest, own),
    }
    named = {node: place[node] - place[far_end] for node, far_end in ends.items()}
    named |= dict.fromkeys(others if len(place) <= _ALL_NAMED else (), -1j)
    parts = [
        strokes(view.links, LIGHT.link, max(radius / 6, 0.6), bend=0),
        *(dot(node, LIGHT.link if crowded else LIGHT.muted, radius) for node in others),
        *(strokes(links, colour, 2.5, bend=0.12) for colour, links in kinds.values()),
        *(dot(node, LIGHT.added, max(radius, 3)) for node in ends),
        *_names(network, place, named, radius),
        *_legend({name: colour for name, (colour, links) in kinds.items() if links}, height - 8),
    ]
    if view.km:
        parts.append(_scale_bar(view.km * scale, height - 8))
    return Html(
        f'<svg class="network" viewBox="0 0 {_WIDTH} {height:.0f}" role="img" '
        f'aria-label="The network and its added links">{"".join(parts)}</svg>'
    )


def _stroke(start: complex, end: complex, bend: float, radius: float, head: float) -> str:
    """A curve that stops at the rim of its target, with an arrow of length ``head``."""
    control = (start + end) / 2 + 1j * bend * (end - start)
    back = (control - end) / (abs(control - end) or 1)
    tip = end + radius * back
    path = f"M{_pair(start)}Q{_pair(control)} {_pair(tip)}"
    if head:
        left, right = (tip + head * back * turn for turn in (0.8 + 0.35j, 0.8 - 0.35j))
        path += f"M{_pair(left)}L{_pair(tip)}L{_pair(right)}"
    return path


def _names(
    network: Network, place: Mapping[int, complex], named: Mapping[int, complex], radius: float
) -> Iterator[str]:
    """Each name on a free side of its node, as near as can be to the direction in ``named``.

    Where no side is free, the earlier names win.
    """
    # The centre and the half-size of each box that is taken, beginning with the nodes' own.
    centres, halves = [place[node] for node in named], [radius * (1 + 1j)] * len(named)
    for node, direction in named.items():
        name = network.label(node)
        short = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
        half = complex(_LETTER_WIDTH * len(short), _FONT_SIZE) / 2
        reach, taken = half + (radius + 3) * (1 + 1j), np.array(centres)
        needed = np.array(halves) + half
        for side in sorted((-1j, 1j, 1, -1), key=lambda side: -(direction / side).real):
            centre = place[node] + side * (reach.imag if side.imag else reach.real)
            gaps = taken - centre
            is_free = ((abs(gaps.real) >= needed.real) | (abs(gaps.imag) >= needed.imag)).all()
            if is_free and half.real <= centre.real <= _WIDTH - half.real:
                centres.append(centre)
                halves.append(half)
                yield _text(short, centre, "middle")
                break


def _legend(colours: Mapping[str, str], y: float) -> Iterator[str]:
    for number, (name, colour) in enumerate(colours.items()):
        left = complex(130 * number, y)
        yield _path(f"M{_pair(left)}h24", colour, 2.5) + _text(name, left + 30, "start")


def _scale_bar(units_per_km: float, y: float) -> str:
    """The longest bar of 1, 2 or 5 times a power of ten that fits a sixth of the width."""
    most = _WIDTH / 6 / units_per_km
    power = 10 ** math.floor(math.log10(most))
    km = max(digit * power for digit in (1, 2, 5) if digit * power <= most)
    left = complex(_WIDTH - 1 - km * units_per_km, y)
    bar = _path(f"M{_pair(left - 3j)}v6H{_WIDTH - 1}v-6", LIGHT.text, 1.2)
    return bar + _text(f"{km:,g} km", left - 8, "end")


def _path(path: str, colour: str, width: float) -> str:
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width:.2f}"/>'


def _text(text: str, point: complex, anchor: str) -> str:
    return (
        f'<text x="{point.real:.1f}" y="{point.imag:.1f}" text-anchor="{anchor}" '
        f'dominant-baseline="central" font-size="{_FONT_SIZE}" fill="{LIGHT.text}" '
        f'stroke="{LIGHT.surface}" stroke-width="3" paint-order="stroke">{escape(text)}</text>'
    )


def _pair(point: complex) -> str:
    return f"{point.real:.1f},{point.imag:.1f}"
