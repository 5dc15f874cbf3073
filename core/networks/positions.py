"""The ``positions=`` of the library, as one place for each node."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ..errors import InputError
from ..support.numerals import to_number
from .attributes.names import coordinate_columns, names_a_node
from .attributes.node_ids import matching, numbers_rows
from .attributes.stated_places import Places, described, holds_geometry, stated_crs
from .geography.reference_systems import reference_system, system_name
from .geography.shapes import NOWHERE, Point, point_in
from .network import Network

_INDEX = "its index"


def given_places(network: Network, positions: Any, order: Sequence[Hashable]) -> Places:
    """Read ``{node: point}``, a frame, a series, or one point for each node of ``order``.

    A point is (x, y) or shapely's. Frames and series of geopandas bring their reference system.
    """
    crs, degrees = system_name(getattr(positions, "crs", None)), False
    columns: dict[str, list[Any]] = {}
    if hasattr(positions, "columns"):
        columns = {
            str(name): positions[name].to_list() for name in dict.fromkeys(positions.columns)
        }
        points, degrees = _points_in(positions, columns)
        rows = _rows_of_nodes(network, positions, columns)
        given = [None if row is None else points[row] for row in rows]
        columns = {n: [None if r is None else c[r] for r in rows] for n, c in columns.items()}
    else:
        given = _by_node(network, positions, order)
    if all(point is None for point in given):
        raise InputError(
            f"positions has no place for any node of {network.name}, such as "
            f"{network.nodes[0]!r}. Pass {{node: (x, y)}}, a frame with a column id, or one (x, y) "
            "for each node."
        )
    found = np.array([_point(*each) for each in zip(network.nodes, given, strict=True)])
    if crs is not None:
        return Places(found, None, crs)
    places = described(network, found, columns, degrees=degrees)
    # These need not be in the projection of the graph's own coordinates.
    system = reference_system(places.crs)
    is_projected = places.crs == stated_crs(network) and not (system and system.in_degrees)
    kind = places.kind if places.kind == "degrees" else None
    return Places(found, kind, None if is_projected else places.crs)


def _by_node(network: Network, positions: Any, order: Sequence[Hashable]) -> list[Any]:
    if hasattr(positions, "index") and hasattr(positions, "items"):
        positions = dict(positions.items())
    elif isinstance(positions, Collection) and not isinstance(positions, str | Mapping | set):
        _require_order(network, order)
        positions = dict(zip(order, positions, strict=True)) if len(positions) == len(order) else {}
    if not isinstance(positions, Mapping):
        raise InputError(f"positions is a {type(positions).__name__}; pass {{node: (x, y)}}.")
    by_text = {str(node): point for node, point in positions.items()}
    return [positions.get(node, by_text.get(str(node))) for node in network.nodes]


def _require_order(network: Network, order: Sequence[Hashable]) -> None:
    numbers = [int(node) for node in order if isinstance(node, int | np.integer)]
    if len(numbers) == len(order) and numbers != sorted(numbers):
        raise InputError(
            f"The nodes of {network.name} are numbers that come out of order, so it is unclear "
            "whose each row of positions is. Pass {node: (x, y)}, such as "
            "dict(enumerate(positions))."
        )


def _points_in(frame: Any, columns: dict[str, list[Any]]) -> tuple[list[Any], bool]:
    """Return the point in each row, and whether its columns are named as degrees.

    The columns of coordinates are taken out of ``columns``.
    """
    if hasattr(frame, "crs"):
        return columns.pop(str(frame.geometry.name)), False
    names = list(columns)
    for pair in coordinate_columns(names)[:1]:
        axes = columns.pop(names[pair.x]), columns.pop(names[pair.y])
        return list(zip(*axes, strict=True)), pair.degrees
    for name in (name for name in names if holds_geometry(name)):
        return [point_in(p) if isinstance(p, str) else p for p in columns[name]], False
    others = [name for name in names if len(names) == 2 or not names_a_node(name)]
    if len(others) != 2:
        raise InputError(
            f"positions has the columns {', '.join(names[:30])}, so it is unclear which are the "
            "coordinates. Call them x and y, or lon and lat."
        )
    return list(zip(*map(columns.pop, others), strict=True)), False


def _rows_of_nodes(network: Network, frame: Any, columns: dict[str, list[Any]]) -> list[int | None]:
    """Return each node's row, by the column or the index that names the most nodes."""
    index = getattr(frame, "index", None)
    ids = {name: list(map(str, column)) for name, column in columns.items()}
    ids[_INDEX] = list(map(str, range(len(frame)) if index is None else index))
    naming = {str(node): at for at, node in enumerate(network.nodes)}
    rows: dict[str, list[int | None]] = {}
    for name, cells in ids.items():
        rows[name], nodes = [None] * network.node_count, matching(cells, naming)
        for row, cell in reversed(list(enumerate(cells))):
            if cell in nodes:
                rows[name][nodes[cell]] = row
    found = {name: sum(row is not None for row in own) for name, own in rows.items()}
    # An index without a name that holds 0, 1, 2, ... may be nothing but the numbers of the rows.
    is_set = getattr(index, "name", None) or {*ids[_INDEX]} != {*map(str, range(len(frame)))}
    most = max(found.values())

    def merit(name: str) -> tuple[bool, int, int]:
        if name == _INDEX:
            rank = 3 if getattr(index, "name", None) else 2 if is_set else 1
        else:
            is_unique = len({*ids[name]}) == len(frame)
            rank = 0 if numbers_rows(name) else 3 if names_a_node(name) else 2 * is_unique
        return found[name] >= 0.8 * most, rank, found[name]

    best, *others = sorted(ids, key=merit, reverse=True)
    for rival in others if merit(best)[1] == 3 and best != _INDEX else ():
        if merit(rival) == merit(best) and rows[rival] != rows[best]:
            raise InputError(
                f"Both {best} and {rival} of positions could hold the ids of the nodes. "
                "Make the right one the index, or drop the other."
            )
    return rows[best]


def _point(node: Hashable, point: Any) -> Point:
    """Return one position as two numbers. A missing one, or an empty point, is nowhere."""
    if point is None or getattr(point, "is_empty", False) or point is np.nan:
        return NOWHERE
    if getattr(point, "geom_type", None) in ("Point", "MultiPoint"):
        if np.isfinite(found := point_in(point)).all():
            return found
    elif isinstance(point, Collection) and not isinstance(point, str) and len(point) == 2:
        x, y = map(to_number, point)
        if not np.isinf([x, y]).any() and not any(isinstance(part, str) for part in point):
            return x, y
    raise InputError(
        f"The position of node {node!r} is {point!r:.60}; it must be two numbers, (x, y), or a "
        "point. Of another shape, pass its centroid."
    )
