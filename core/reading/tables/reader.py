"""Reading a table: an edge list, a SNAP list, or an adjacency matrix."""

import re
from dataclasses import replace

from ...errors import InputError, Message, Remedy
from ...guessing.names import HEADER_WORDS, key_of
from ...support.wording import shown
from ..drafts.direction_words import stated_direction
from ..drafts.draft import Draft
from ..drafts.options import UnclearTable
from .columns import column_of
from .header import find_named_header, settle_header
from .links import add_links
from .matrices.cells import add_matrix
from .matrices.finding import find_matrix
from .matrices.matrix import Matrix
from .matrices.refusals import unless_triangle
from .roles import find_roles
from .table import Body, Table, filled
from .titles import count_titles, note_titles

_PROMISED_LINKS = re.compile(r"# Nodes: \d+ Edges: (\d{1,19})|% (\d{1,19}) \d+ \d+$")


def read_table(table: Table, draft: Draft) -> None:
    if any(comment.startswith("# Nodes:") for comment in table.comments):
        table = replace(table, format="SNAP list")
    draft.format = table.format

    top = Body(table, draft, names=table.names)
    found = top if table.ends else _data_in(top)
    body = found.body if isinstance(found, Matrix) else found
    if draft.directed is None:
        titles = top.sample[: body.skipped - (body.names is not None)] if body.skipped else []
        remarks = [*table.comments, *(" ".join(cells) for _, cells in titles)]
        draft.directed = stated_direction(remarks)
    try:
        if isinstance(found, Matrix):
            draft.format, draft.preview = f"adjacency matrix, {table.format}", body.preview()
            note_titles(top, found.titles)
            add_matrix(found)
        else:
            _read_edge_list(body)
    except UnclearTable:
        raise
    except InputError as error:
        raise UnclearTable(error.message, draft.preview or body.preview()) from error


def _data_in(top: Body) -> Body | Matrix:
    if body := find_named_header(top):
        # Nodes called "from" and "to", or "left eye" and "right eye", may also label a matrix.
        labels_rows = body.width > 3 and set(body.names or ()) >= {*body.column(0)} != set()
        is_odd = body.width > 4 or (body.width > 2 and column_of(body, 0).fractional)
        is_square = is_odd and Matrix(body, body.width, 0).row_count == body.width
        if top.draft.options.columns or not (labels_rows or is_square):
            return body
        return find_matrix(top, max(body.skipped - 1, 0)) or body
    titles = count_titles(top)
    matrix = None if top.draft.options.columns else unless_triangle(top, find_matrix(top, titles))
    if matrix:
        return matrix
    if top.width == 1:
        return _single_column(top)
    return settle_header(top, titles)


def _single_column(top: Body) -> Body:
    draft, (at, cells) = top.draft, top.sample[0]
    if draft.options.component != "all":
        cause = (
            f"{draft.name} has only one column ({draft.unit} {at} is {shown(cells[0])}), so no "
            "links. Each row needs two names, with a comma, semicolon, tab or space between them."
        )
        way_out = Message(" To start from lone nodes, ", Remedy("component", "all"), ".")
        raise UnclearTable(Message(cause, "" if draft.is_link_list else way_out), top.preview())
    header = draft.options.header
    if header or (header is None and key_of(cells[0]) in HEADER_WORDS):
        return top.below(1, filled(cells))
    return top


def _read_edge_list(body: Body) -> None:
    draft = body.draft
    roles = find_roles(body)
    draft.preview = body.preview(roles.taken)
    add_links(body, roles)
    for comment in body.table.comments:
        found = _PROMISED_LINKS.match(comment)
        if found and (promised := int(found[1] or found[2])) > draft.link_count:
            draft.notes.append(
                f"the file may be cut short: it promises {promised:,} links "
                f"and lists {draft.link_count:,}"
            )
