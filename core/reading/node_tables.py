"""A table of nodes beside the links: their labels, their places and whatever else it holds."""

import re
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import astuple, replace
from pathlib import PurePath

import numpy as np

from ..errors import InputError, Message, Remedy
from ..networks.attributes.columns import Cells, Gathered
from ..networks.attributes.names import POINTS, coordinate_columns, key_of, label_columns
from ..networks.attributes.places import (
    AS_PLANE,
    DEGREES_RANGE,
    Places,
    in_degrees,
    labelled,
    off_the_globe,
    point_in,
    stated_kind,
    with_places,
)
from ..networks.network import Network
from ..support.arrays import Floats
from ..support.numerals import MISSING, decimal_mark, to_number
from ..support.wording import counted
from .formats.tntp import tntp_rows
from .listing import Listing, shown
from .options import NodeTable, ReadOptions, UnclearNodeTable
from .recognition import text_of
from .tables.nodes import NodeRoles, find_node_roles, find_row, under_node_header
from .tables.table import Body, Row, Table, cell_at, extent
from .tables.xlsx import workbook_table
from .text.formula_guard import unguarded
from .text.text_table import text_table
from .unpacking import NamedFile, is_zip, unpack

_TNTP_HEADER = re.compile(r"\s*node(id)?\s+x\w*\s+y\w*\s*;", re.IGNORECASE)


def open_node_table(file: NamedFile) -> Body:
    """All the rows of the table, before its header is known."""
    listing, inner = Listing(file.name, ReadOptions()), unpack(file.data, file.name, of_nodes=True)
    if is_zip(inner.data):
        return Body(workbook_table(inner.data, listing, of_nodes=True), listing)
    text = text_of(inner, listing)
    if PurePath(inner.name).suffix.lower() == ".tntp" or _TNTP_HEADER.match(text):
        return Body(Table("TNTP", lambda: tntp_rows(text, listing)), listing)
    return Body(text_table(text, listing), listing)


def add_node_table(
    network: Network, top: Body, options: ReadOptions, listed: Collection[Hashable] = ()
) -> tuple[Network, NodeTable]:
    """``network`` as the table describes it. ``listed`` also holds the nodes that were cut off."""
    if not top.sample:
        raise InputError(f"{top.listing.name} is empty. It needs a row for each node.")
    namings = [{str(node): at for at, node in enumerate(network.nodes)}]
    if network.labels and len(set(network.labels)) == network.node_count:
        namings.append({label: at for at, label in enumerate(network.labels)})
    body = under_node_header(top, namings[0], options.node_columns)
    taken = NodeTable(top.listing.name, body.preview(), missing=network.node_count)
    try:
        roles, naming = find_node_roles(body, namings, options)
        id_, x, y, label = (None if at is None else at + 1 for at in astuple(roles))
        taken = replace(taken, id=id_, x=x, y=y, label=label)
        rows, notes = _rows_by_node(body, roles.id, naming, {*map(str, listed)})
        taken = replace(taken, missing=network.node_count - len(rows))
        places = _places(body, roles, rows, network, options)
    except InputError as error:
        raise UnclearNodeTable(error.message, taken) from error

    def column(position: int) -> list[str]:
        cells = (rows[node][1] if node in rows else () for node in range(network.node_count))
        return [unguarded(cell_at(row, position)) for row in cells]

    gathered = Gathered()
    for at, name in body.named_columns({roles.id}):
        gathered[name] = cells = Cells()
        cells.extend(column(at))
    attributes = gathered.columns(network.node_count)
    if network.node_attributes:
        attributes = {**network.node_attributes, **attributes}
    said = [*body.listing.notes, _what_was_taken(body, roles), *_not_found(network, rows), *notes]
    if places is None and roles.x is not None:
        said.append("found no node with both of its coordinates")
    told = (Message(f"{taken.name}: ", note) for note in said)
    network = replace(network, notes=(*network.notes, *told))
    if roles.label is not None:
        network = labelled(network, column(roles.label))
    network = with_places(network, options.coordinates, places)
    return replace(network, node_attributes=attributes), taken


def describes_nodes(top: Body) -> bool:
    """Whether the header speaks of labels or places."""
    names = under_node_header(top, (), None).names or ()
    return bool(label_columns(names) or coordinate_columns(names))


def _rows_by_node(
    body: Body, id_column: int, naming: Mapping[str, int], listed: Collection[str]
) -> tuple[dict[int, Row], list[str]]:
    rows: dict[int, Row] = {}
    strangers, repeats = 0, []
    for at, cells in body.rows():
        name = cell_at(cells, id_column)
        if (node := find_row(name, naming)) is None:
            strangers += name not in listed
        elif body.names is not None and extent(cells) > body.width:
            raise body.listing.refusal(
                at,
                f"there are {extent(cells)} cells, more than the {body.width} columns. "
                "Put a name or a number that holds the separator in quotes.",
            )
        elif rows.setdefault(node, (at, cells))[1] != cells:
            repeats.append(f"{body.listing.unit} {at}, {shown(name)}")
    notes = [f"left out {counted(strangers, 'row')} that no link refers to"] if strangers else []
    if repeats:
        notes.append(f"left out {counted(len(repeats), 'row')} with a repeated id ({repeats[0]})")
    return rows, notes


def _places(
    body: Body, roles: NodeRoles, rows: Mapping[int, Row], network: Network, options: ReadOptions
) -> Places | None:
    names, kind = body.names or (), stated_kind(network)
    points = np.full((network.node_count, 2), np.nan)
    if roles.x is not None and roles.y is not None:
        pair = coordinate_columns([cell_at(names, roles.x), cell_at(names, roles.y)])
        kind = "degrees" if pair and pair[0].degrees else None if kind == "layout" else kind
        for axis, position in enumerate([roles.x, roles.y]):
            small = (options.coordinates or kind) == "degrees"
            points[list(rows), axis] = _numbers(body, position, list(rows.values()), small)
    elif not options.node_columns:
        for position in [at for at, name in enumerate(names) if key_of(name) in POINTS][:1]:
            points[list(rows)] = [point_in(cell_at(cells, position)) for _, cells in rows.values()]
    if not np.isfinite(points).all(axis=1).any():
        return None
    if (options.coordinates or kind) == "degrees":
        for node in sorted(np.flatnonzero(off_the_globe(points)).tolist(), key=rows.__getitem__):
            raise body.listing.refusal(
                rows[node][0],
                f"node {network.nodes[node]} is at {in_degrees(points[node])}, which is out of "
                f"range. {DEGREES_RANGE}. Correct it, or ",
                *(Remedy("node_columns"), " if the columns are swapped, or ", AS_PLANE, "."),
            )
    return Places(points, kind)


def _numbers(body: Body, position: int, rows: Sequence[Row], small: bool) -> Floats:
    """NaN for a blank. Numbers that are ``small`` have no thousands, so 52,375 has decimals."""
    cells = [cell_at(row, position).removesuffix("°") for _, row in rows]
    has_commas = "," in "".join(cells)
    mark = decimal_mark(cells) if has_commas else "."
    if mark is None and (small or body.table.prefers_decimal_comma):
        mark = ","
    numbers = np.array([to_number(cell, mark) for cell in cells])
    for row in np.flatnonzero(~np.isfinite(numbers)).tolist():
        if cells[row].lower() not in MISSING or np.isinf(numbers[row]):
            raise body.listing.refusal(
                rows[row][0],
                f"{shown(cells[row])} in column {body.title_of(position)} is no coordinate. "
                "Write a plain number such as -4.25, leave it blank, or ",
                *(Remedy("node_columns"), " to choose other columns."),
            )
    return numbers


def _what_was_taken(body: Body, roles: NodeRoles) -> str:
    taken = [f"{body.title_of(roles.id)} as the ids"]
    if roles.label is not None:
        taken.append(f"{body.title_of(roles.label)} as the labels")
    if roles.x is not None and roles.y is not None:
        taken.append(f"{body.title_of(roles.x)} and {body.title_of(roles.y)} as the coordinates")
    return Message(f"took column {', '.join(taken)}; ", Remedy("node_columns"), " for others")


def _not_found(network: Network, rows: Mapping[int, Row]) -> list[str]:
    missing = [node for at, node in enumerate(network.nodes) if at not in rows]
    if not missing:
        return []
    examples = ", ".join(map(shown, missing[:3])) + (", ..." if missing[3:] else "")
    verb = "were" if missing[1:] else "was"
    return [f"{len(missing):,} of {network.node_count:,} nodes {verb} not found ({examples})"]
