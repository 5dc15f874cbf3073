"""pandas frames, known by their methods so that the package need not depend on pandas."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..guessing.names import (
    QUANTITIES,
    RELATIVES,
    WEIGHTS,
    coordinate_columns,
    is_total,
    key_of,
    named_ends,
    names_a_node,
)
from ..support.arrays import Floats
from .attributes.weights import find_name
from .cleaning import RawNetwork
from .objects import DescribedLink, raw_from_links, raw_from_matrix

_NAME_THE_ENDS = "Call the columns that hold the ends of its links source and target"


def is_frame(source: object) -> bool:
    """Whether ``source`` is a data frame that narwhals reads, as of pandas or polars."""
    if not hasattr(type(source), "columns"):
        return False
    import narwhals as nw  # slow to import, and most networks are no frame

    return isinstance(
        nw.from_native(_numbered(source), pass_through=True), nw.DataFrame | nw.LazyFrame
    )


def columns_of(frame: Any) -> list[tuple[Any, list[Any]]]:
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


def _index_columns(index: Any) -> list[tuple[Any, list[Any]]]:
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


def raw_from_frame(frame: Any, directed: bool | None, weight: str | None) -> RawNetwork:
    """An adjacency matrix with the nodes as its labels, or a table with one link a row."""
    if (adjacency := _adjacency(frame)) is None:
        frame = _with_ends_as_columns(frame)
        directed = _states_direction(frame) if directed is None else directed
        return raw_from_links("the frame", _links(frame), directed, weight)
    nodes, entries = adjacency
    return replace(raw_from_matrix(entries, directed, weight), nodes=nodes)


def links_in_frame(frame: Any) -> list[tuple[Hashable, Hashable, dict[str, object]]]:
    """A frame of candidate or forbidden links, as ``(u, v, {"weight": …, "cost": …})``."""
    frame = _with_ends_as_columns(frame)
    names = _names(frame)
    ends = _ends(frame, names)
    filled = [n for at, n in enumerate(names) if at not in ends and frame.iloc[:, at].notna().any()]
    by_key = {key_of(name): name for name in reversed(filled)}
    weight = next((by_key[key] for key in WEIGHTS if key in by_key), None)
    found = {"weight": weight, "cost": by_key.get("cost")}
    columns = {word: name for word, name in found.items() if name is not None}
    return [
        (source, target, {word: values[name] for word, name in columns.items()})
        for source, target, values in _links(frame)
    ]


def _with_ends_as_columns(frame: Any) -> Any:
    """``set_index`` and ``groupby`` leave the ends of the links in the index."""
    in_index = frame.index.nlevels == 2 and not named_ends(_names(frame))
    return frame.reset_index(allow_duplicates=True) if in_index else frame


def _states_direction(frame: Any) -> bool:
    """Whether a column calls every link directed, as Gephi's does."""
    kinds = (frame.iloc[:, at] for at, name in enumerate(_names(frame)) if key_of(name) == "type")
    return any({str(kind).lower() for kind in column.unique()} == {"directed"} for column in kinds)


def _adjacency(frame: Any) -> tuple[list[Hashable], Any] | None:
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    # pandas reads a header as text, and the same labels in the index as numbers.
    column_at = {str(label): at for at, label in enumerate(columns)}
    if not len(rows) == len(columns) == len(column_at):
        return None
    labelled = set(map(str, rows)) == column_at.keys()
    numbered = rows == list(range(len(rows)))
    if not labelled and (not numbered or named_ends(_names(frame))):
        return None
    try:
        entries = frame.astype(float).fillna(0).to_numpy()
    except (TypeError, ValueError):
        return None
    if labelled:
        entries = entries[:, [column_at[str(label)] for label in rows]]
    if labelled and rows and is_total(str(rows[-1])) and _ends_in_sums(entries):
        raise InputError(
            f"The row and column {rows[-1]!r} of the frame hold totals. Pass frame.iloc[:-1, :-1]."
        )
    plain = not entries.diagonal().any() or np.array_equal(entries, entries.T)
    if numbered and not plain and (len(rows) <= 3 or not labelled):
        raise InputError(
            f"This square frame may be an adjacency matrix or a list of links. {_NAME_THE_ENDS}, "
            "or pass frame.to_numpy() if it is a matrix."
        )
    return (rows if labelled else columns), entries


def _ends_in_sums(entries: Floats) -> bool:
    return bool(entries[-1, -1]) and np.allclose(entries[:, :-1].sum(axis=1), entries[:, -1])


def _links(frame: Any) -> Iterator[DescribedLink]:
    names = _names(frame)
    ends = _ends(frame, names)
    gaps = frame.isna().to_numpy()
    for row in np.flatnonzero(gaps[:, ends].any(axis=1)).tolist():
        raise InputError(
            f"Row {frame.index[row]} of the frame lacks an end of its link. Fill it in or drop it."
        )
    # Column by column, since a row of mixed types would turn the node 7 into 7.0.
    columns = [frame.iloc[:, at].tolist() for at in range(len(names))]
    for row, at in np.argwhere(gaps).tolist():
        columns[at][row] = None
    others = [(name, columns[at]) for at, name in enumerate(names) if at not in ends]
    for row, (source, target) in enumerate(zip(*(columns[at] for at in ends), strict=True)):
        if not isinstance(source, Hashable) or not isinstance(target, Hashable):
            raise InputError(
                f"Row {frame.index[row]} of the frame has a list or the like as a node."
            )
        yield source, target, {name: column[row] for name, column in others}


def _names(frame: Any) -> list[str]:
    names = [str(name) for name in frame.columns]
    if names in (["0", "1"], ["0", "1", "2"]):
        return ["source", "target", "weight"][: len(names)]
    weight = find_name("weight", names)
    return ["weight" if name == weight else name for name in names]


def _ends(frame: Any, names: list[str]) -> list[int]:
    if len(pairs := named_ends(names)) == 1:
        return [pairs[0].source, pairs[0].target]
    keys = [key_of(name) for name in names]
    only_values_follow = all(key in (*WEIGHTS, "cost") for key in keys[2:])
    if not pairs and len(names) > 1 and only_values_follow and _begins_with_ends(frame, names):
        return [0, 1]
    raise InputError(
        f"The frame has the columns {', '.join(names[:30])}, so it is not plainly a list of links, "
        f"nor a matrix with the same labels on its rows and columns. {_NAME_THE_ENDS}."
    )


def _begins_with_ends(frame: Any, names: list[str]) -> bool:
    """Whether the first two columns hold nodes, and not a node and a property of it."""
    keys = {key_of(name) for name in names[:2]}
    if coordinate_columns(names) or keys & {"name", "label", *WEIGHTS, *QUANTITIES}:
        return False
    sources, targets = ({*map(str, frame.iloc[:, at])} for at in (0, 1))
    is_other_node = names_a_node(names[1]) or key_of(names[1]) in RELATIVES
    lists_nodes = len(sources) == len(frame) and names_a_node(names[0]) and not is_other_node
    return not lists_nodes and (
        len(sources) < len(frame) or len(frame) < 4 or bool(sources & targets)
    )
