"""The ``positions=`` of the library, as one place for each node."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from ..errors import InputError
from ..guessing.names import coordinate_columns, is_id, label_columns, names_a_node
from ..support.numerals import to_number
from .attributes.node_ids import matching, numbers_rows
from .attributes.places import with_places
from .attributes.stated_places import Places, described, holds_geometry, is_projected, stated_crs
from .frames import columns_of, is_frame
from .geography.reference_systems import system_name
from .geography.shapes import NOWHERE, Point, point_in
from .naming_by_place import is_unnamed, named_by_place
from .network import Coordinates, Network

Columns: TypeAlias = dict[str, list[Any]]

# What a frame's index is called if it has no name. In polars it is the numbers of the rows.
_INDEX = "the index"


def at_positions(
    network: Network, positions: Any, order: Sequence[Hashable], asked: Coordinates | None
) -> Network:
    """Place the nodes by ``{node: point}``, a frame, a series, or a point for each of ``order``.

    A point is (x, y) or shapely's. Frames and series of geopandas bring their reference system.
    """
    if not is_frame(positions) and not hasattr(positions, "set_axis"):
        places = _places(network, network.nodes, _by_node(network, positions, order), {}, False)
        return with_places(network, asked, places)
    crs = system_name(getattr(positions, "crs", None))
    columns, points, degrees = _table(positions)
    rows = _rows_of_nodes(network, columns)
    if is_unnamed(network) and all(row is None for row in rows):
        names = columns[_likeliest_ids(columns)]
        places = _places(network, names, points, columns, degrees, crs)
        return with_places(named_by_place(network, names, places), asked)
    columns = {name: _taken(column, rows) for name, column in columns.items()}
    places = _places(network, network.nodes, _taken(points, rows), columns, degrees, crs)
    return with_places(network, asked, places)


def _places(
    network: Network,
    names: Sequence[Hashable],
    given: Sequence[Any],
    columns: Columns,
    degrees: bool,
    crs: str | None = None,
) -> Places:
    """Return the points ``given`` for ``names``, with what is known of their reference system."""
    if all(point is None for point in given):
        raise InputError(
            f"positions has no place for any node of {network.name}, such as "
            f"{network.nodes[0]!r}. Pass {{node: (x, y)}}, a frame with a column id, or one (x, y) "
            "for each node."
        )
    points = np.array([_point(*each) for each in zip(names, given, strict=True)])
    if crs is not None:
        return Places(points, None, crs)
    places = described(network, points, columns, degrees=degrees)
    # These need not be in the projection of the graph's own coordinates.
    is_borrowed = places.crs == stated_crs(network) and is_projected(network)
    kind = places.kind if places.kind == "degrees" else None
    return Places(points, kind, None if is_borrowed else places.crs)


def _taken(column: Sequence[Any], rows: Sequence[int | None]) -> list[Any]:
    return [None if row is None else column[row] for row in rows]


def _by_node(network: Network, positions: Any, order: Sequence[Hashable]) -> list[Any]:
    if isinstance(positions, Collection) and not isinstance(positions, str | Mapping | set):
        numbers = [int(node) for node in order if isinstance(node, int | np.integer)]
        if len(numbers) == len(order) and numbers != sorted(numbers):
            raise InputError(
                f"The nodes of {network.name} are numbers that come out of order, so it is "
                "unclear whose each row of positions is. Pass {node: (x, y)}, such as "
                "dict(enumerate(positions))."
            )
        positions = dict(zip(order, positions, strict=True)) if len(positions) == len(order) else {}
    if not isinstance(positions, Mapping):
        raise InputError(f"positions is a {type(positions).__name__}; pass {{node: (x, y)}}.")
    by_text = {str(node): point for node, point in positions.items()}
    return [positions.get(node, by_text.get(str(node))) for node in network.nodes]


def _table(source: Any) -> tuple[Columns, list[Any], bool]:
    """Return the columns that may hold ids, each row's point, and whether it is lon and lat."""
    frame = source if is_frame(source) else source.to_frame().set_axis(["pos"], axis=1)
    shapes = source.geometry if hasattr(source, "crs") else None
    index = getattr(frame, "index", None)
    if index is not None:
        frame = frame.reset_index(drop=True)
    listed = columns_of(frame if shapes is None else frame.select_dtypes(exclude="geometry"))
    columns = {str(label): values for label, values in listed}
    names, degrees = list(columns), False
    if shapes is not None:
        points = list(shapes)
    elif pairs := coordinate_columns(names):
        x, y, degrees = pairs[0]
        points = list(zip(columns.pop(names[x]), columns.pop(names[y]), strict=True))
    elif whole := next(filter(holds_geometry, names), None):
        points = [point_in(each) if isinstance(each, str) else each for each in columns[whole]]
    else:
        others = [name for name in names if not names_a_node(name)]
        if len(others) != 2:
            raise InputError(
                f"positions has the columns {', '.join(names[:30])}, so it is unclear which are "
                "the coordinates. Call them x and y, or lon and lat."
            )
        points = list(zip(*map(columns.pop, others), strict=True))
    own = range(len(points)) if index is None else index
    columns.setdefault(str(getattr(index, "name", None) or _INDEX), list(own))
    return columns, points, degrees


def _rank(name: str, values: Sequence[object]) -> int:
    """Return how much a column looks like ids, from 0 for one that repeats itself to 4."""
    texts = set(map(str, values))
    # Shuffling a frame leaves the numbers of its rows in the index.
    if name == _INDEX and texts == set(map(str, range(len(values)))):
        return 2
    if numbers_rows(name):
        return 1
    return 4 if names_a_node(name) else 3 * (len(texts) == len(values))


def _likeliest_ids(columns: Columns) -> str:
    """Return the column that names the rows best, where no node has a name to match it with."""
    names = list(columns)
    labels = [names[at] for at in label_columns(names)]

    def merit(name: str) -> tuple[int, ...]:
        is_name = isinstance(columns[name][0], str | int) and not holds_geometry(name)
        return is_name, _rank(name, columns[name]), is_id(name), name in labels

    return max(columns, key=merit)


def _rows_of_nodes(network: Network, columns: Columns) -> list[int | None]:
    """Return each node's row, by the column or the index that names the most nodes."""
    naming = {str(node): at for at, node in enumerate(network.nodes)}
    rows: dict[str, dict[int, int]] = {}
    for name, values in columns.items():
        first = {str(value): row for row, value in reversed(list(enumerate(values)))}
        rows[name] = {node: first[cell] for cell, node in matching(first, naming).items()}
    enough = 0.8 * max(map(len, rows.values()))
    merits = {n: (len(rows[n]) >= enough, _rank(n, columns[n]), len(rows[n])) for n in columns}
    best = max(merits, key=merits.__getitem__)
    for rival in columns if names_a_node(best) else ():
        if merits[rival] == merits[best] and rows[rival] != rows[best]:
            raise InputError(
                f"Both {best} and {rival} of positions could hold the ids of the nodes. "
                "Drop the one that does not."
            )
    return [rows[best].get(node) for node in range(network.node_count)]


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
