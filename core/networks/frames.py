"""Data frames as networks and as lists of links, by the same rule as a table in a file."""

import string
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from ..errors import InputError
from ..guessing.matrices import find_matrix
from ..guessing.names import DIRECTIONS, WEIGHTS, is_total, key_of
from ..guessing.roles import Roles, find_roles
from ..guessing.table import Body, Origin, Row, Table
from ..support.numerals import to_number
from .cleaning import RawNetwork
from .matrices import melted_zeros
from .objects import raw_from_links, raw_from_matrix

# The label and the values of each column.
Columns = list[tuple[Any, list[Any]]]

_WAY_OUT = (
    "Call the columns that hold the ends of its links source and target, "
    "or give a matrix the same labels on its rows and columns"
)


def is_frame(source: object) -> bool:
    """Whether ``source`` is a data frame that narwhals reads, as of pandas or polars."""
    if not hasattr(type(source), "columns"):
        return False
    import narwhals as nw  # slow to import, and most networks are no frame

    return isinstance(
        nw.from_native(_numbered(source), pass_through=True), nw.DataFrame | nw.LazyFrame
    )


def columns_of(frame: Any) -> Columns:
    """Return the label and the values of each column, with None for a missing value.

    The levels of a pandas index come first, unless it only counts the rows. A level without a
    name has the label "", as it has in a CSV file.
    """
    import narwhals as nw

    table = nw.from_native(_numbered(frame))
    table = table.collect() if isinstance(table, nw.LazyFrame) else table
    labels = frame.columns.tolist() if _is_pandas(frame) else table.columns
    columns = _index_columns(frame.index) if _is_pandas(frame) else []
    for label, series in zip(labels, table.iter_columns(), strict=True):
        values = series.to_list()
        gaps = series.is_null() | series.is_nan() if series.dtype.is_float() else series.is_null()
        for row in gaps.arg_true().to_list():
            values[row] = None
        columns.append((label, values))
    return columns


def _index_columns(index: Any) -> Columns:
    if index.names == [None] and index.tolist() == list(range(len(index))):
        return []
    frame = index.set_names(range(index.nlevels)).to_frame(index=False)
    names = ["" if name is None else name for name in index.names]
    return [(name, values) for name, (_, values) in zip(names, columns_of(frame), strict=True)]


def _is_pandas(frame: Any) -> bool:
    return hasattr(frame, "set_axis")


def _numbered(frame: Any) -> Any:
    """Return the frame with labels that narwhals accepts. Those of pandas may repeat."""
    return (
        frame.set_axis([*map(str, range(frame.shape[1]))], axis=1) if _is_pandas(frame) else frame
    )


def raw_from_frame(
    frame: Any, directed: bool | None, weight: str | None, inverted: bool = False
) -> RawNetwork:
    """Read an adjacency matrix with the nodes as its labels, or a table with one link a row."""
    columns = columns_of(frame)
    if _is_pandas(frame) and _is_labelled_matrix(frame):
        entries = columns[-frame.shape[1] :]
        return _from_matrix(frame.index.tolist(), entries, directed, weight, inverted)
    top, columns = _as_table(columns, Origin("the frame", unit="row", way_out=_WAY_OUT))
    if matrix := top.sample[1:] and find_matrix(top, 0):
        entries, labels = columns[matrix.offset :], columns[matrix.offset - 1][1]
        rows = labels if matrix.labels_rows else [label for label, _ in entries]
        if not matrix.column_labels or matrix.labels != matrix.column_labels:
            entries = [(row, values) for row, (_, values) in zip(rows, entries, strict=True)]
        return _from_matrix(rows, entries, directed, weight, inverted)
    return _from_links(_roles_in(top), columns, directed, weight)


def links_in_frame(frame: Any) -> list[tuple[Hashable, Hashable, dict[str, object]]]:
    """Return a frame of candidate or forbidden links as ``(u, v, {"weight": …, "cost": …})``."""
    origin = Origin("the frame", is_link_list=True, unit="row", way_out=_WAY_OUT)
    top, columns = _as_table(columns_of(frame), origin)
    roles = _roles_in(top)
    by_key = {key_of(name): at for at, name in roles.attributes}
    found = {"weight": roles.weight, "cost": by_key.get("cost")}
    return list(_links(roles, columns, {word: at for word, at in found.items() if at is not None}))


def _as_table(columns: Columns, origin: Origin) -> tuple[Body, Columns]:
    """Return a frame's cells as a table of text, and its columns without an unnamed index."""
    labels = [label for label, _ in columns]
    if labels[:2] == ["", ""]:
        columns = [(label or f"level_{at}", values) for at, (label, values) in enumerate(columns)]
    elif labels[:1] == [""]:
        columns = columns[1:]
    names = [str(label) for label, _ in columns]
    # These are the names that pandas and polars give to columns that have none.
    numbered = [[f"{stem}{at}" for at in range(len(names))] for stem in ("", "column_")]
    origin.header = names not in numbered

    def rows() -> Iterator[Row]:
        yield from [(0, names)] * bool(origin.header)
        for at, values in enumerate(zip(*(values for _, values in columns), strict=True)):
            if any(cells := list(map(_text, values))):
                yield at, cells

    return Body(Table("frame", rows), origin), columns


def _text(value: object) -> str:
    text = "" if value is None else str(value)
    return text.removesuffix(".0") if isinstance(value, float) else text


def _roles_in(top: Body) -> Roles:
    body = top.below(1, top.cells[0]) if top.origin.header else top
    if top.sample and body.width < 2:
        raise body.unclear("a link needs two columns")
    return find_roles(body)


def _from_links(
    roles: Roles, columns: Columns, directed: bool | None, weight: str | None
) -> RawNetwork:
    """Read one link a row. A column is the weight unasked if it is called so, or has no name."""
    body, ends = roles.body, (roles.source, roles.target)
    others = {str(label): at for at, (label, _) in enumerate(columns) if at not in ends}
    if directed is None and roles.direction is not None:
        directed = all(DIRECTIONS.get(str(word).lower()) for word in columns[roles.direction][1])
    links = list(_links(roles, columns, others))
    raw = raw_from_links("the frame", links, bool(directed), weight if links else None)
    if roles.weight is None or (weight is not None and raw.weight.name is not None):
        return raw
    name = str(columns[roles.weight][0])
    values = np.array(list(map(to_number, columns[roles.weight][1])))
    zeros = melted_zeros(replace(raw.links, weights=values), name, body.origin.notes)
    is_weight = key_of(body.name_of(roles.weight)).strip(string.digits) in ("", *WEIGHTS)
    if zeros.any() or (is_weight and raw.weight.name is None):
        kept, nodes = compress(links, ~zeros), [(node, dict[str, object]()) for node in raw.nodes]
        raw = raw_from_links("the frame", kept, bool(directed), name if is_weight else None, nodes)
    weighing = raw.weight._replace(named_by_user=False)
    return replace(raw, weight=weighing, notes=tuple(body.origin.notes))


def _links(
    roles: Roles, columns: Columns, attributes: dict[str, int]
) -> Iterator[tuple[Hashable, Hashable, dict[str, object]]]:
    """Yield the two ends of each row, and those of its ``attributes`` that it has."""
    ends = [values for _, values in columns[roles.source :][:1] + columns[roles.target :][:1]]
    kept = [(name, columns[at][1]) for name, at in attributes.items()]
    for row, (source, target) in enumerate(zip(*ends, strict=True)):
        if source is None or target is None:
            raise InputError(
                f"Row {row} of the frame lacks an end of its link. Fill it in or drop it."
            )
        if not isinstance(source, Hashable) or not isinstance(target, Hashable):
            raise InputError(f"Row {row} of the frame has a list or the like as a node.")
        given = {name: values[row] for name, values in kept if values[row] is not None}
        yield source, target, given


def _is_labelled_matrix(frame: Any) -> bool:
    """Whether a pandas frame of numbers has the same labels both ways, or is a cross table."""
    # pandas reads a header as text, and the same labels in the index as numbers.
    rows, columns = list(map(str, frame.index)), list(map(str, frame.columns))
    is_crossed = None not in (frame.index.name, frame.columns.name)
    if not rows or len({*rows}) < len(rows) or not (is_crossed or sorted(rows) == sorted(columns)):
        return False
    try:
        entries = frame.astype(float).fillna(0).to_numpy()
    except (TypeError, ValueError):
        return False
    # Two or three links get the same labels 0, 1, 2 both ways.
    may_be_links = rows == columns == ["0", "1", "2"][: len(rows)] and not is_crossed
    return not may_be_links or not entries.diagonal().any() or np.array_equal(entries, entries.T)


def _from_matrix(
    rows: Sequence[Hashable],
    columns: Columns,
    directed: bool | None,
    weight: str | None,
    inverted: bool,
) -> RawNetwork:
    """Read links from the label of a row to that of a column. Equal labels are one node."""
    nodes = {str(label): label for label in rows}
    nodes |= {str(label): label for label, _ in columns if str(label) not in nodes}
    position = {name: at for at, name in enumerate(nodes)}
    entries = np.zeros((len(nodes), len(nodes)))
    for label, values in columns:
        entries[: len(rows), position[str(label)]] = [to_number(value or 0) for value in values]
    last = len(rows) - 1
    holds_sums = entries[last, last] and np.allclose(entries.sum(axis=1), 2 * entries[:, last])
    if is_total(str(rows[last])) and holds_sums:
        raise InputError(
            f"The row and column {rows[last]!r} of the frame hold totals. "
            "Pass frame.iloc[:-1, :-1]."
        )
    return replace(raw_from_matrix(entries, directed, weight, inverted), nodes=list(nodes.values()))
