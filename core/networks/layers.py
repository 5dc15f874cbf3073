"""A layer of a GIS as a network: lines are links, which meet at their ends; points are nodes."""

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..errors import Caveat, InputError
from ..guessing.names import label_columns, named_ends, names_a_node
from ..guessing.table import counts_up
from ..support.arrays import Floats
from ..support.monitor import checkpoint
from ..support.wording import counted
from .attributes.node_ids import numbers_rows
from .geography.junctions import Stretch, chained, junctions, places_of_ends
from .geography.shapes import NOWHERE, Line, Point, as_text, lines_in, point_in


class Feature(NamedTuple):
    """One row of a layer. ``number`` counts from 1, and ``shape`` is a GeoJSON geometry or None."""

    number: int
    id: object
    properties: Mapping[str, Any]
    shape: Any


class LayerLink(NamedTuple):
    """A link between two nodes of a layer, with the number of the feature that it comes from."""

    source: Hashable
    target: Hashable
    attributes: dict[str, Any]
    number: int


@dataclass
class Layer:
    """Nodes and links. A node that nothing names is called by its place, (x, y)."""

    nodes: dict[Hashable, dict[str, Any]] = field(default_factory=dict)
    places: dict[Hashable, Point] = field(default_factory=dict)
    links: list[LayerLink] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # The properties that were taken as the source and the target.
    ends: tuple[str, str] | None = None

    def positions(self, nodes: Iterable[Hashable]) -> Floats:
        return np.array([self.places.get(node, NOWHERE) for node in nodes]).reshape(-1, 2)


class OnlyPoints(InputError):
    """A layer that has points but no lines. It can serve as a table of nodes."""


def layer_of(name: str, features: Sequence[Feature], ends: tuple[str, str] | None = None) -> Layer:
    """Find the nodes and the links among ``features``.

    ``ends`` are the properties that name the source and the target of a link. Without it, a pair
    such as from and to is used if the map bears it out. Lines that name no ends go by the map.
    """
    lines, points, blank = _by_shape(name, features)
    if not lines and not ends and not _named_ends([*blank]):
        raise (OnlyPoints if points else InputError)(
            f"{name} has no lines to take as links. A layer of points can be the table of nodes "
            "for another file."
        )
    guessed = None if ends else _named_ends([feature for feature, _ in lines] or blank)
    layer, loose = _named_part(lines, points, blank, ends or guessed, is_sure=bool(ends))
    if guessed:
        pair, misfits = " and ".join(guessed), _misfits(layer, lines)
        named = {node for link in layer.links for node in link[:2]}
        found = named.intersection(list(layer.nodes)[: len(points)])
        misses_points = 2 * len(found) < min(len(points), len(named))
        # From and to may also hold the termini of a route, mileposts or years.
        if misses_points or 4 * len(misfits) > len(layer.links):
            layer, loose = _named_part(lines, points, blank, None, is_sure=False)
            layer.notes.append(f"ignored {pair}, which do not fit the map")
        elif misfits:
            off = f"{counted(len(misfits), 'line')}, such as feature {misfits[0]}"
            layer.notes.append(Caveat(f"took {pair} as the ends, which lie far off for {off}"))
        else:
            layer.notes.append(f"took {pair} as the ends of the links")
    if loose:
        _add_by_place(layer, loose)
    if others := len(features) - len(lines) - len(points) - len(blank):
        layer.notes.append(f"left out {counted(others, 'shape')} other than points and lines")
    return layer


def id_text(value: object) -> str:
    """Return an id as text. A GIS writes 7.0 for 7 throughout a column that has a blank."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()


def _by_shape(
    name: str, features: Sequence[Feature]
) -> tuple[list[tuple[Feature, list[Line]]], list[tuple[Feature, Point]], list[Feature]]:
    """Return the lines, the points, and the features without a shape."""
    lines, points, blank = [], [], []
    for feature in features:
        if not feature.number % 10_000:
            checkpoint()
        try:
            parts = lines_in(feature.shape)
        except ValueError:
            raise InputError(
                f"{name}, feature {feature.number}: its line is not a list of coordinates. "
                "Correct it, or remove it."
            ) from None
        if parts:
            lines.append((feature, parts))
        elif math.isfinite(sum(point := point_in(feature.shape))):
            points.append((feature, point))
        elif feature.shape is None or not feature.shape.get("coordinates"):
            blank.append(feature)
    return lines, points, blank


def _named_ends(features: Sequence[Feature]) -> tuple[str, str] | None:
    names = list({name: None for feature in features for name in feature.properties})
    pairs = named_ends(names)
    return (names[pairs[0].source], names[pairs[0].target]) if pairs else None


def _named_part(
    lines: Sequence[tuple[Feature, list[Line]]],
    points: Sequence[tuple[Feature, Point]],
    blank: Sequence[Feature],
    ends: tuple[str, str] | None,
    is_sure: bool,
) -> tuple[Layer, list[tuple[Feature, list[Line]]]]:
    """Return the points and the links that name their ends, and then the other lines."""
    layer, loose, named, unplaced = Layer(ends=ends), [], [], []
    for feature, parts in sorted([*lines, *((f, []) for f in blank)], key=lambda f: f[0].number):
        pair = [feature.properties.get(end) for end in ends or ()]
        if pair and all(map(_is_name, pair)):
            named.append((feature, parts, pair))
        elif parts:
            loose.append((feature, parts))
        else:
            unplaced.append((feature, NOWHERE))
    used = {id_text(end) for *_, pair in named for end in pair}
    key = _naming_property([*points, *unplaced] if is_sure else points, used)
    # The first way in which a node is written stands for 7, 7.0 and "7".
    spelt: dict[str, Hashable] = {}
    dropped = 0
    for feature, point in sorted([*points, *unplaced], key=lambda f: f[0].number):
        own = feature.id if key is None else feature.properties.get(key)
        if point is NOWHERE and not (_is_name(own) and (is_sure or id_text(own) in used)):
            dropped += 1
            continue
        node = spelt.setdefault(id_text(own), own) if _is_name(own) else point
        attributes = {n: v for n, v in feature.properties.items() if (n, key) != ("id", "id")}
        layer.nodes.setdefault(node, attributes)
        if point is not NOWHERE:
            layer.places.setdefault(node, point)
    drawn = []
    for feature, parts, pair in named:
        source, target = (spelt.setdefault(id_text(end), end) for end in pair)
        layer.nodes |= {node: {} for node in (source, target) if node not in layer.nodes}
        layer.links.append(_link(source, target, feature, parts, without=ends or ()))
        drawn += [(source, target, parts[0][0], parts[-1][-1])] if parts else []
    layer.places = places_of_ends(drawn, layer.places)
    if dropped:
        layer.notes.append(Caveat(f"left out {counted(dropped, 'feature')} without a geometry"))
    return layer, loose


def _naming_property(points: Sequence[tuple[Feature, Point]], used: Collection[str]) -> str | None:
    """Return the property that names the points, or None for the features' own ids.

    It is the one that the links' ends match best. Else an id comes before a name, and a name
    before the numbers of the rows. A property that two places share cannot tell them apart.
    """
    names = list({name: None for feature, _ in points for name in feature.properties})
    labels = {names[at] for at in label_columns(names)}
    place_count = len({point for _, point in points})
    ids = [id_text(feature.id) for feature, _ in points]
    ids_count_rows = ids[:1] == ["0"] and counts_up(ids)

    def merit(key: str | None) -> tuple[object, ...]:
        given = [(f.id if key is None else f.properties.get(key), point) for f, point in points]
        pairs = {(id_text(value), point) for value, point in given if _is_name(value)}
        texts = {text for text, _ in pairs}
        if ids_count_rows if key is None else numbers_rows(key):
            rank = 1
        elif key is None or key.lower() == "id":
            rank = 4 if key is None else 5
        else:
            rank = 2 if key in labels else 3 * names_a_node(key)
        is_unique, is_common = len(texts) == len(pairs), 2 * len(texts) > place_count
        return len(texts.intersection(used)) * is_unique, rank * is_unique * is_common, key is None

    return max([None, *names], key=merit) if points else None


def _is_name(value: object) -> bool:
    return isinstance(value, Hashable) and value not in (None, "") and value == value


def _link(
    source: Hashable,
    target: Hashable,
    feature: Feature,
    parts: Sequence[Line],
    without: Collection[str] = (),
) -> LayerLink:
    """Return a link with the properties of ``feature``, and its course if that is curved."""
    attributes = {name: v for name, v in feature.properties.items() if name not in without}
    if sum(map(len, parts)) > 2:
        attributes.setdefault("geometry", as_text(parts))
    return LayerLink(source, target, attributes, feature.number)


def _misfits(layer: Layer, lines: Sequence[tuple[Feature, list[Line]]]) -> list[int]:
    """Return the numbers of the lines that do not run between the nodes that they name."""
    courses, misfits = {feature.number: parts for feature, parts in lines}, []
    for link in (link for link in layer.links if link.number in courses):
        tips = [part[side] for part in courses[link.number] for side in (0, -1)]
        places = [layer.places[node] for node in link[:2]]
        if places == tips:
            continue
        span = max(math.dist(tips[0], tip) for tip in tips)
        gap = max(min(math.dist(place, tip) for tip in tips) for place in places)
        if span > 0 and (gap > span / 2 or link.source == link.target):
            misfits.append(link.number)
    return misfits


def _add_by_place(layer: Layer, lines: Sequence[tuple[Feature, list[Line]]]) -> None:
    """Add the lines that do not name their ends. They end at a point, or at a new node."""
    every = [part for _, parts in lines for part in parts]
    ends, places, moved = junctions(every, layer.positions(layer.nodes))
    known = len(layer.nodes)
    names: list[Hashable] = [*layer.nodes, *map(tuple, places[known:].tolist())]
    degree, pending = Counter(ends.ravel().tolist()), iter(ends.tolist())
    parted = 0
    for feature, parts in lines:
        stretches = [Stretch(next(pending), [part]) for part in parts]
        if parts[1:]:
            stretches = chained(stretches, lambda joint: joint >= known and degree[joint] == 2)
        parted += len(stretches) > 1
        for stretch in stretches:
            for joint in stretch.ends:
                layer.nodes.setdefault(names[joint], {})
                layer.places.setdefault(names[joint], tuple(places[joint].tolist()))
            source, target = (names[joint] for joint in stretch.ends)
            layer.links.append(_link(source, target, feature, stretch.parts))

    if moved:
        layer.notes.append(f"moved {counted(moved, 'end')} of lines a little, to meet")
    if parted:
        layer.notes.append(f"took the parts of {counted(parted, 'line')} as separate links")
    inner = {vertex for part in every for vertex in part[1:-1]}
    if passed := [node for node, place in layer.places.items() if place in inner]:
        layer.notes.append(
            Caveat(
                f"lines pass through {counted(len(passed), 'node')}, such as {passed[0]!s:.40}, "
                "but meet only at their ends; split them there"
            )
        )
    linked = {node for link in layer.links for node in link[:2]}.union(passed)
    if lone := [node for node in layer.nodes if node not in linked]:
        layer.notes.append(
            f"no line ends at {counted(len(lone), 'point')}, such as {lone[0]!s:.40}"
        )
