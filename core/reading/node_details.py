"""Labels and coordinates, picked out of whatever attributes a file gives its nodes."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..support.arrays import Floats
from .text.numerals import to_number

LABELS = ("label", "name", "shared_name", "title")
LONGITUDES = ("longitude", "lon", "lng", "long")
LATITUDES = ("latitude", "lat")
COORDINATES = ("x", "y", *LONGITUDES, *LATITUDES)

# Beyond this a coordinate is a mistake, and would overflow a layout.
_FARTHEST = 1e15


def weight_among(attributes: Mapping[str, object]) -> object:
    """A link's ``weight`` in any letter case, or else its ``value``, or None."""
    lowered = {key.lower(): value for key, value in attributes.items()}
    return lowered.get("weight", lowered.get("value"))


class NodeDetails:
    def __init__(self) -> None:
        self._labels: dict[int, str] = {}
        self._plane: dict[int, tuple[float, float]] = {}
        self._globe: dict[int, tuple[float, float]] = {}

    def take(self, node: int, attributes: Mapping[str, object], *, y_down: bool = False) -> None:
        """``y_down`` is for formats that give screen coordinates."""
        if not attributes:
            return
        known = {key.lower(): value for key, value in attributes.items()}
        if label := str(_first(known, LABELS)).strip():
            self._labels[node] = label
        x, y = _plane_point(known)
        if abs(x) < _FARTHEST and abs(y) < _FARTHEST:
            self._plane[node] = (x, -y if y_down else y)
        longitude = _coordinate(_first(known, LONGITUDES))
        latitude = _coordinate(_first(known, LATITUDES))
        if abs(longitude) <= 360 and abs(latitude) <= 90:
            self._globe[node] = (longitude, latitude)

    def has(self, node: int) -> bool:
        return node in self._labels or node in self._plane or node in self._globe

    def labels(self, names: Sequence[str]) -> list[str] | None:
        if all(names[node] == label for node, label in self._labels.items()):
            return None
        return [self._labels.get(node, name) for node, name in enumerate(names)]

    def positions(self, size: int) -> Floats | None:
        # Some writers put every node at the origin when they have no layout.
        for points in sorted([self._plane, self._globe], key=len, reverse=True):
            if len(set(points.values())) > 1:
                positions = np.full((size, 2), np.nan)
                positions[list(points)] = list(points.values())
                if points is self._globe:
                    positions[:, 0] *= np.cos(np.radians(np.nanmean(positions[:, 1])))
                return positions
        return None


def _first(known: Mapping[str, object], keys: Sequence[str]) -> object:
    values = (known.get(key) for key in keys)
    return next((v for v in values if isinstance(v, str | int | float) and v != ""), "")


def _plane_point(known: Mapping[str, object]) -> tuple[float, float]:
    point = known.get("pos", known.get("position"))
    if isinstance(point, str):
        point = point.strip("()[]! ").split(",", 3)
    if isinstance(point, list) and len(point) in (2, 3):
        return _coordinate(point[0]), _coordinate(point[1])
    holder = point if isinstance(point, dict) else known
    return _coordinate(holder.get("x")), _coordinate(holder.get("y"))


def _coordinate(value: object) -> float:
    return to_number(value, "," if isinstance(value, str) and "," in value else ".")
