"""Reading a table: an edge list, a SNAP list, or an adjacency matrix."""

import re

from ...errors import InputError
from ...guessing.guess import guess
from ...guessing.matrix import Matrix
from ...guessing.roles import find_roles
from ...guessing.table import Body, Table, UnclearTable
from ..drafts.direction_words import stated_direction
from ..drafts.draft import Draft
from .links import add_links
from .matrix import add_matrix

_PROMISED_LINKS = re.compile(r"# Nodes: \d+ Edges: (\d{1,19})|% (\d{1,19}) \d+ \d+$")


def read_table(table: Table, draft: Draft, names: list[str] | None = None) -> None:
    """Add a table's links to ``draft``. A format may give ``names``: the ends' come first."""
    is_snap = any(comment.startswith("# Nodes:") for comment in table.comments)
    draft.format = "SNAP list" if is_snap else table.format
    top = Body(table, draft, names=names)
    found = find_roles(top, (0, 1)) if names else guess(top)
    if draft.directed is None:
        titles = top.cells[: max(found.body.skipped - (found.body.names is not None), 0)]
        draft.directed = stated_direction([*table.comments, *map(" ".join, titles)])
    draft.preview = found.body.preview(() if isinstance(found, Matrix) else found.taken)
    try:
        if isinstance(found, Matrix):
            add_matrix(found, draft)
        else:
            add_links(found, draft)
    except InputError as error:
        raise UnclearTable(error.message, draft.preview) from error
    for promise in filter(None, map(_PROMISED_LINKS.match, table.comments)):
        if (promised := int(promise[1] or promise[2])) > draft.link_count:
            draft.notes.append(
                f"the file may be cut short: it promises {promised:,} links "
                f"and lists {draft.link_count:,}"
            )
