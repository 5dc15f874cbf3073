"""A table of nodes beside the links: their labels, their places and whatever else it holds."""

import re
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import astuple, replace
from pathlib import PurePath

import numpy as np

from ..errors import Caveat, InputError, Message, Remedy
from ..guessing.names import coordinate_columns, label_columns
from ..guessing.table import Body, Row, Table, cell_at, extent
from ..networks.attributes.columns import Cells, Gathered
from ..networks.attributes.labels import labelled
from ..networks.attributes.node_ids import matching
from ..networks.attributes.places import with_places
from ..networks.attributes.stated_places import Places, described, holds_geometry
from ..networks.geography.shapes import point_in
from ..networks.naming_by_place import is_unnamed, named_by_place
from ..networks.network import Attributes, Network
from ..support.arrays import Floats
from ..support.formula_guard import unguarded
from ..support.numerals import MISSING, decimal_mark, to_number
from ..support.wording import counted, first_few, shown
from .drafts.draft import Draft
from .drafts.options import NodeTable, ReadOptions, UnclearNodeTable
from .formats.geojson import is_geojson, point_rows
from .formats.tntp import tntp_rows
from .tables.nodes import NodeRoles, find_node_roles, roles_by_name, under_node_header
from .tables.text_table import text_table
from .tables.xlsx import workbook_table
from .text.decoding import decode_file
from .text.json_values import parse_json
from .text.unpacking import NamedFile, is_zip, unpack

_TNTP_HEADER = re.compile(r"\s*node(id)?\s+x\w*\s+y\w*\s*;", re.IGNORECASE)
_NO_ROW: Row = (0, [])


def open_node_table(file: NamedFile) -> Body:
    """Return all the rows of the table, before its header is known."""
    draft, inner = Draft(file.name, ReadOptions()), unpack(file, of_nodes=True)
    if is_zip(inner.data):
        return Body(workbook_table(inner.data, draft, of_nodes=True), draft)
    text, _ = decode_file(inner.data, file.name, draft.notes)
    if PurePath(inner.name).suffix.lower() == ".tntp" or _TNTP_HEADER.match(text):
        return Body(Table("TNTP", lambda: tntp_rows(text, draft)), draft)
    if re.match(r'\s*\{\s*"', text) and is_geojson(document := parse_json(text, file.name)):
        return Body(Table("GeoJSON", lambda: point_rows(document, draft)), draft)
    return Body(text_table(text, draft), draft)


def add_node_table(
    network: Network, top: Body, options: ReadOptions, listed: Collection[Hashable] = ()
) -> tuple[Network, NodeTable]:
    """Return ``network`` as the table describes it. ``listed`` also holds the nodes cut off."""
    if not top.sample:
        raise InputError(f"{top.origin.name} is empty. It needs a row for each node.")
    body = under_node_header(top, {*map(str, network.nodes)}, options.node_columns)
    taken = NodeTable(top.origin.name, body.preview(), missing=network.node_count)
    # The ends of bare lines have places, and take their names from the table.
    by_place = is_unnamed(network)
    try:
        if by_place:
            network = _named_by_place(network, body, options)
        namings = [{str(node): at for at, node in enumerate(network.nodes)}]
        if network.labels and len(set(network.labels)) == network.node_count:
            namings.append({label: at for at, label in enumerate(network.labels)})
        roles, naming = find_node_roles(body, namings, options)
        id_, x, y, label = (None if at is None else at + 1 for at in astuple(roles))
        taken = replace(taken, id=id_, x=x, y=y, label=label)
        by_node, notes = _rows_by_node(body, roles.id, naming, {*map(str, listed)})
        taken = replace(taken, missing=network.node_count - len(by_node))
        rows = [by_node.get(node, _NO_ROW) for node in range(network.node_count)]
        attributes = _attributes(body, rows, roles.id)
        places = None if by_place else _places(body, roles, rows, attributes, network, options)
        said = [*body.origin.notes, _what_was_taken(body, roles), *_not_found(network, by_node)]
        if places is None and roles.x is not None and not by_place:
            said.append("found no node with both of its coordinates")
        is_order_guessed = body.names is None and not options.node_columns
        if places and is_order_guessed and options.coordinates == "degrees":
            guess = f"took column {x} as the longitude and {y} as the latitude; "
            other_way = Remedy("node_columns", (id_, y, x))
            said.append(Caveat(guess, other_way, " for the other way round"))
        told = (Message(f"{taken.name}: ", note) for note in (*said, *notes))
        network = replace(network, notes=(*network.notes, *told))
        if roles.label is not None:
            network = labelled(network, _column(rows, roles.label))
        network = with_places(network, options.coordinates, places)
    except InputError as error:
        raise UnclearNodeTable(error.message, taken) from error
    if network.node_attributes:
        attributes = {**network.node_attributes, **attributes}
    return replace(network, node_attributes=attributes), taken


def describes_nodes(top: Body) -> bool:
    """Whether the header speaks of labels or places."""
    names = under_node_header(top, (), None).header
    return bool(label_columns(names) or coordinate_columns(names))


def _named_by_place(network: Network, body: Body, options: ReadOptions) -> Network:
    roles, rows = roles_by_name(body, options), list(body.rows())
    places = _places(body, roles, rows, _attributes(body, rows, roles.id), network, options)
    return named_by_place(network, _column(rows, roles.id), places) if places else network


def _column(rows: Sequence[Row], position: int) -> list[str]:
    return [unguarded(cell_at(cells, position)) for _, cells in rows]


def _attributes(body: Body, rows: Sequence[Row], id_column: int) -> Attributes:
    gathered = Gathered()
    for at, name in body.named_columns({id_column}):
        gathered[name] = cells = Cells()
        cells.extend(_column(rows, at))
    return gathered.columns(len(rows))


def _rows_by_node(
    body: Body, id_column: int, naming: Mapping[str, int], listed: Collection[str]
) -> tuple[dict[int, Row], list[str]]:
    """Return the first row of each node, and notes on the other rows."""
    rows: dict[int, Row] = {}
    strangers, repeats, every = 0, [], list(body.rows())
    nodes = matching(names := _column(every, id_column), naming)
    for name, (at, cells) in zip(names, every, strict=True):
        if (node := nodes.get(name)) is None:
            strangers += name not in listed
        elif body.names is not None and extent(cells) > body.width:
            raise body.origin.refusal(
                at,
                f"there are {extent(cells)} cells, more than the {body.width} columns. "
                "Put a name or a number that holds the separator in quotes.",
            )
        elif rows.setdefault(node, (at, cells))[1] != cells:
            repeats.append(f"{body.origin.unit} {at}, {shown(name)}")
    notes = [f"left out {counted(strangers, 'row')} that no link refers to"] if strangers else []
    if repeats:
        notes.append(f"left out {counted(len(repeats), 'row')} with a repeated id ({repeats[0]})")
    if padded := min((n for n in nodes if n.removesuffix(".0") not in naming), default=None):
        notes.append(f"matched ids such as {shown(padded)} without regard to leading zeros")
    return rows, notes


def _places(
    body: Body,
    roles: NodeRoles,
    rows: Sequence[Row],
    attributes: Attributes,
    network: Network,
    options: ReadOptions,
) -> Places | None:
    """Return the place in each of ``rows``, or None if no row has one."""
    names, points = body.header, np.full((len(rows), 2), np.nan)
    degrees = False
    if roles.x is not None and roles.y is not None:
        pair = coordinate_columns([cell_at(names, roles.x), cell_at(names, roles.y)])
        degrees = bool(pair and pair[0].degrees)
        small = options.coordinates == "degrees" or (degrees and not options.coordinates)
        points = np.column_stack([_numbers(body, at, rows, small) for at in (roles.x, roles.y)])
    elif not options.node_columns:
        for position in [at for at, name in enumerate(names) if holds_geometry(name)]:
            if np.isnan(points).all():
                points = np.array(list(map(point_in, _column(rows, position))))
    if not np.isfinite(points).all(axis=1).any():
        return None
    places = described(network, points, attributes, degrees=degrees)
    kind = None if places.kind == "layout" else places.kind
    return Places(points, kind, places.crs, row_of=lambda node: body.origin.place(rows[node][0]))


def _numbers(body: Body, position: int, rows: Sequence[Row], small: bool) -> Floats:
    """Return a column's numbers, NaN for a blank. In ``small`` ones, a comma marks decimals."""
    cells = [cell_at(row, position).removesuffix("°") for _, row in rows]
    has_commas = "," in "".join(cells)
    mark = decimal_mark(cells) if has_commas else "."
    if mark is None and (small or body.table.prefers_decimal_comma):
        mark = ","
    numbers = np.array([to_number(cell, mark) for cell in cells])
    for row in np.flatnonzero(~np.isfinite(numbers)).tolist():
        if cells[row].lower() not in MISSING or np.isinf(numbers[row]):
            raise body.origin.refusal(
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
    verb, examples = "were" if missing[1:] else "was", first_few(missing, shown)
    return [f"{len(missing):,} of {network.node_count:,} nodes {verb} not found ({examples})"]
