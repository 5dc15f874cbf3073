"""From a table to its meaning: titles, then a matrix or a header, then the columns' parts."""

from ..errors import Message, Remedy
from ..support.wording import shown
from .headers import under_header
from .matrices import find_matrix
from .matrix import Matrix
from .roles import Roles, find_roles
from .table import Body, UnclearTable
from .titles import below_counts, count_titles, note_titles, without_lone_nodes


def guess(top: Body) -> Matrix | Roles:
    """Return the matrix that a table is, or the parts of its columns as a list of links.

    Each guess adds a note to the table's origin. Where none can be made, raise ``UnclearTable``.
    """
    if not top.sample:
        return find_roles(top)
    origin, titles = top.origin, count_titles(top)
    if matrix := find_matrix(top, titles):
        note_titles(top, matrix.titles)
        return matrix
    body = under_header(top.below(titles))
    if body.names is None:
        titles = without_lone_nodes(top, titles)
        body = top.below(titles)
        if origin.header is None and not origin.is_link_list:
            body = below_counts(body)
    if top.width == 1 and not origin.keeps_all_components:
        raise _one_column(top)
    note_titles(top, titles)
    return find_roles(body)


def _one_column(top: Body) -> UnclearTable:
    origin, (at, cells) = top.origin, top.sample[0]
    cause = (
        f"{origin.name} has only one column ({origin.unit} {at} is {shown(cells[0])}), so no "
        "links. Each row needs two names and a separator: a comma, semicolon, tab or space."
    )
    way_out = Message(" To start from lone nodes, ", Remedy("component", "all"), ".")
    return UnclearTable(Message(cause, "" if origin.way_out else way_out), top.preview())
