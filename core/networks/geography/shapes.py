"""Points and lines in the forms that they come in: GeoJSON, shapely, well-known text and pairs."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from ...support.numerals import to_number

Point: TypeAlias = tuple[float, float]
Line: TypeAlias = list[Point]

NOWHERE: Point = (math.nan, math.nan)

_SRID = re.compile(r"\s*srid=([1-9]\d*);", re.IGNORECASE)
_POINT_TEXT = re.compile(r"(?:srid=\d+;)?\s*(?:point ?z?)?[\s(\[]*([^()\[\]!]*)[\s)\]!]*")
_LINE_TEXT = re.compile(r"(?:srid=\d+;)?\s*(?:multi)?linestring", re.IGNORECASE)


def coordinate(value: object) -> float:
    """Return ``value`` as a number, or NaN. A comma marks decimals, so 52,375 has three."""
    return to_number(value, "," if isinstance(value, str) and "," in value else ".")


def point_in(value: Any) -> Point:
    """Read (1, 2), "1,2", "POINT (1 2)", {"x": 1, "y": 2}, or a point of GeoJSON or shapely.

    A third number is a height, and is left out. Anything else gives ``NOWHERE``.
    """
    value = getattr(value, "__geo_interface__", value)
    if isinstance(value, Mapping) and value.get("type") in ("Point", "MultiPoint"):
        value = value.get("coordinates")
        if isinstance(value, list | tuple):
            value = value[0] if len(value) == 1 else value[:3]
    elif isinstance(value, Mapping):
        value = value.get("x"), value.get("y")
    elif isinstance(value, np.ndarray):
        value = value.tolist()
    elif not isinstance(value, list | tuple):
        inner = _POINT_TEXT.fullmatch(str(value)[:200].strip().lower())
        value = inner[1].replace(",", " ").split() if inner else ()
    if not isinstance(value, list | tuple) or len(value) not in (2, 3):
        return NOWHERE
    return coordinate(value[0]), coordinate(value[1])


def stated_srid(values: Iterable[object]) -> str | None:
    """Return the reference system that points such as "SRID=4326;POINT(1 2)" name."""
    first = next((value for value in values if isinstance(value, str) and value), "")
    found = _SRID.match(first)
    return f"EPSG:{found[1]}" if found else None


def lines_in(shape: Any) -> list[Line]:
    """Return the parts of a line of GeoJSON, shapely or well-known text; none for other shapes.

    Raises ValueError if a part is not a list of finite coordinates.
    """
    shape = getattr(shape, "__geo_interface__", shape)
    parts: Any = []
    if isinstance(shape, str) and _LINE_TEXT.match(shape):
        parts = [
            [p.split() for p in part.split(",")] for part in re.findall(r"\(([^()]*)\)", shape)
        ]
    elif isinstance(shape, Mapping) and shape.get("type") in ("LineString", "MultiLineString"):
        given = shape.get("coordinates") or []
        parts = [given] if shape["type"] == "LineString" else given
    elif isinstance(shape, Mapping) and isinstance(shape.get("geometries"), list):
        return [line for inner in shape["geometries"] for line in lines_in(inner)]
    try:
        lines = [[(float(x), float(y)) for x, y, *_ in part] for part in parts if len(part)]
    except (TypeError, OverflowError) as error:
        raise ValueError(error) from error
    if not all(abs(x) + abs(y) < 1e15 for line in lines for x, y in line):
        raise ValueError("a coordinate is not finite")
    return lines


def as_text(lines: Sequence[Line]) -> str:
    """Return the parts of a line as well-known text."""
    parts = ["(" + ", ".join(f"{x!r} {y!r}" for x, y in line) + ")" for line in lines]
    return f"MULTILINESTRING ({', '.join(parts)})" if parts[1:] else f"LINESTRING {parts[0]}"
