"""The rows of a table as links and lone nodes, taken column by column for speed."""

import re
from array import array
from collections.abc import Sequence
from itertools import chain, compress, filterfalse

import numpy as np

from ...errors import Caveat
from ...guessing.names import LABELS, is_total
from ...guessing.roles import Roles
from ...guessing.table import CHOOSE_ENDS, Body, cell_at, extent, filled
from ...networks.attributes.columns import Cells, Values
from ...networks.attributes.weights import Weight
from ...networks.links import Links
from ...networks.matrices import melted_zeros
from ...support.arrays import Indices, Mask
from ...support.formula_guard import unguarded
from ...support.numerals import MISSING, is_number, is_whole, typed_cells
from ...support.wording import counted, shown
from ..drafts.direction_words import direction_of
from ..drafts.draft import Draft
from ..text.limits import check_size

_DICTIONARY_ITEM = re.compile(
    r"""['"]([^'"]{1,100})['"]: ?(?:np\.\w+\()?('[^']*'|"[^"]*"|[\[({][^\])}]*[\])}]|[^,})]*)"""
)
_ANY_SEPARATOR = re.compile(r"[,;|\t]")
_DIGIT, _WHOLE_FLOAT = re.compile(r"\d"), re.compile(r"\d+\.0")
# What databases and programs write where a number is missing.
_NO_NUMBER = {"NULL", "null", "NaN", "nan", "None", "<NA>", "#N/A"}


class _Rows:
    """All the rows of a table of links: their lines, their two ends, and their other cells."""

    def __init__(self, roles: Roles) -> None:
        body, width = roles.body, max(roles.body.width, 2)
        wanted = {roles.weight, roles.direction, roles.dictionary, *dict(roles.attributes)}
        wanted.update(*roles.details.values())
        self.stored = {at: Cells() for at in wanted if at is not None}
        lines, ends = array("i"), Cells()
        for places, block in body.blocks():
            for at, *cells in zip(places, *block, strict=True) if block[width:] else ():
                _check_surplus(roles, at, cells)
            columns = [*block, *[[""] * len(places)] * (width - len(block))]
            both = [""] * (2 * len(places))
            both[0::2], both[1::2] = columns[roles.source], columns[roles.target]
            ends.extend(both)
            lines.extend(places)
            for at, kept in self.stored.items():
                kept.extend(columns[at])
        # Each different cell of the two ends, and for each row the numbers of its two.
        self.cells, numbers = ends.numbered()
        self.ends = numbers.reshape(-1, 2)
        self.lines = np.array(lines, np.intp)

    def column(self, position: int, rows: Mask) -> list[str]:
        cells = self.stored[position].text()
        return cells[: len(rows)] if rows.all() else list(compress(cells, rows.tolist()))

    def holding(self, side: int, cells: Sequence[str]) -> Mask:
        """Mark the rows whose source (0) or target (1) is one of ``cells``."""
        return np.isin(self.ends[:, side], [self.cells.index(c) for c in cells if c in self.cells])


def add_links(roles: Roles, draft: Draft) -> None:
    """Add the nodes and the links of a table to ``draft``, with their weights and attributes."""
    rows, body = _Rows(roles), roles.body
    is_data = ~_repeated_headers(rows, roles) & ~_totals(rows, roles)
    ends = _nodes_at_ends(rows, is_data, draft)
    is_link = (ends[:, 0] >= 0) & (ends[:, 1] >= 0)
    if (is_lone := is_data & ~is_link).any():
        _check_lone_rows(body, rows.lines[is_lone].tolist(), ends[is_lone], is_link.sum(), draft)
    links, lines = Links.unweighted(*ends[is_link].T), rows.lines[is_link]
    if roles.weight is not None:
        draft.settle_decimal_mark(body.column(roles.weight), body.table.prefers_decimal_comma)
        weights = draft.weights_in(rows.column(roles.weight, is_link), lines)
        links = Links(links.sources, links.targets, weights)
        if not draft.uses_weights:
            zeros = melted_zeros(links, body.title_of(roles.weight), draft.notes)
            is_link[is_link], links, lines = ~zeros, links.take(~zeros), lines[~zeros]
    directions = None
    if roles.direction is not None:
        words = zip(rows.column(roles.direction, is_data), rows.lines[is_data], strict=True)
        stated = [direction_of(word, draft, at) for word, at in words]
        directions = list(compress(stated, is_link[is_data]))
        # An export of lone nodes keeps its direction in this column too.
        draft.directed = draft.directed if directions else stated[0]
    draft.link_all(links, lines, directions)
    _keep_attributes(rows, roles, is_link, draft)
    _keep_details(rows, roles, ends, draft)


def _repeated_headers(rows: _Rows, roles: Roles) -> Mask:
    """Mark the rows that repeat the header, unless its words also name nodes in other rows."""
    names = filled(map(roles.body.name_of, (roles.source, roles.target)))
    repeats = rows.holding(0, names[:1]) & rows.holding(1, names[1:])
    are_nodes = (rows.holding(0, names) | rows.holding(1, names))[~repeats].any()
    if are_nodes or any(map(is_number, names)) or not repeats.any():
        return np.zeros_like(repeats)
    roles.body.origin.notes.append(f"skipped {counted(repeats.sum(), 'repeat')} of the header")
    return repeats


def _totals(rows: _Rows, roles: Roles) -> Mask:
    """Mark the rows such as "Total,,12". A lone node has no weight, though it may have a place."""
    totals, origin = np.zeros(len(rows.lines), bool), roles.body.origin
    if roles.weight is not None and (is_lone := rows.holding(1, [""])).any():
        for row, sums in zip(
            np.flatnonzero(is_lone), rows.column(roles.weight, is_lone), strict=True
        ):
            name = rows.ends[row, 0]
            if is_number(sums) and is_total(rows.cells[name]) and name not in rows.ends[~is_lone]:
                totals[row] = True
                origin.notes.append(f"skipped {origin.unit} {rows.lines[row]} as a row of totals")
    return totals


def _nodes_at_ends(rows: _Rows, is_data: Mask, draft: Draft) -> Indices:
    """Add the nodes to ``draft``, and return the two of each row; -1 where a row has none."""
    is_used = np.bincount(rows.ends[is_data].ravel(), minlength=len(rows.cells)) > 0
    names = _node_names(list(compress(rows.cells, is_used.tolist())), draft)
    nodes = np.full(len(rows.cells), -1)
    known = draft.nodes
    nodes[is_used] = [known.setdefault(name, len(known)) if name else -1 for name in names]
    check_size(draft.name, nodes=len(known))
    return np.where(is_data[:, None], nodes[rows.ends], -1)


def _node_names(cells: list[str], draft: Draft) -> list[str]:
    """Return the name for each cell. Among numbered names, 7.0 is 7 and NULL is no node."""
    others = filled(filterfalse(str.isdigit, cells))
    names = {cell: unguarded(cell) for cell in others if cell[0] == "'"}
    words = set(filterfalse(_DIGIT.search, others))
    if words <= _NO_NUMBER and len(cells) - len(words) > 1:
        names |= dict.fromkeys(words, "")
        draft.notes += [f"took {word} among numbered nodes as a blank" for word in sorted(words)]
    elif "NULL" in words:
        draft.notes.append(Caveat("took NULL as the name of a node; if it is none, leave it blank"))
    # pandas writes 7.0 for 7 throughout a column that has a blank.
    floats = list(filter(_WHOLE_FLOAT.fullmatch, others))
    if 0 < len(floats) == len(others) - len(words) < len(filled(cells)) - len(words):
        draft.notes.append(f"took names like {floats[0]} as {floats[0][:-2]}")
        names |= {cell: cell[:-2] for cell in floats}
    return [names.get(cell, cell) for cell in cells] if names else cells


def _keep_attributes(rows: _Rows, roles: Roles, is_link: Mask, draft: Draft) -> None:
    """Keep the other columns as attributes of the links, and say which could be the weight."""
    if roles.dictionary is not None:
        draft.usual_weights = ("weight",)
        for link, cell in enumerate(rows.column(roles.dictionary, is_link)):
            items = _DICTIONARY_ITEM.findall(cell)
            draft.link_attributes.add(link, {name: _python_value(text) for name, text in items})
    for position, name in roles.attributes:
        kept = rows.stored[position]
        if not is_link.all() or any("'" in chunk for chunk in kept.chunks):
            (kept := Cells()).extend(map(unguarded, rows.column(position, is_link)))
        draft.link_attributes.setdefault(name, kept)
    if roles.weight is not None or roles.dictionary is None:
        names = {at: roles.body.name_of(at) or str(at + 1) for at in roles.numeric}
        taken = None if roles.weight is None else names[roles.weight]
        draft.weight = Weight(taken, tuple(names.values()))
        draft.has_weights = taken is not None or (bool(names) and not draft.is_link_list)


def _keep_details(rows: _Rows, roles: Roles, ends: Indices, draft: Draft) -> None:
    """Give each node the first label or coordinate that a column such as from_lat has for it."""
    for name, pair in roles.details.items():
        cells = chain.from_iterable(zip(*(rows.stored[at].text() for at in pair), strict=True))
        first: dict[int, str] = {}
        for node, cell in zip(ends.ravel().tolist(), cells, strict=False):
            if cell and node >= 0 and node not in first:
                first[node] = unguarded(cell)
        values = list(first.values())
        typed: list[object] = [*values] if name in LABELS else typed_cells(values)
        draft.node_attributes[name] = Values(array("i", first), typed)


def _python_value(text: str) -> object:
    """Return a number, a text or a truth value as such, and anything else as Python wrote it."""
    if text.startswith(("'", '"')):
        return text[1:-1]
    try:
        return int(text) if text.lstrip("-").isdigit() else float(text)
    except ValueError:
        return {"True": True, "False": False, "None": None}.get(text, text)


def _check_surplus(roles: Roles, at: int, cells: list[str]) -> None:
    """Ask about a row that is longer than the table: an unquoted separator may have shifted it."""
    body, origin = roles.body, roles.body.origin
    surplus = {cell.lower() for cell in cells[max(body.width, 2) :]}
    if surplus <= MISSING or roles.are_given:
        return
    free_text_last = body.names is not None and max(roles.taken) < body.width - 1
    numbers_follow = all(map(is_number, filled(cells[2:]))) and not origin.uses_weights
    in_order = roles.taken[:2] == (0, 1)
    if in_order and numbers_follow and not origin.is_link_list and extent(cells) <= body.width + 1:
        return
    if free_text_last and all(is_number(cell_at(cells, end)) for end in roles.taken):
        return
    raise body.unclear(
        f"{origin.unit} {at} has {extent(cells)} cells, more than the {body.width} columns. "
        "Put a name or a number that holds the separator in quotes"
    )


def _check_lone_rows(body: Body, lines: list[int], ends: Indices, links: int, draft: Draft) -> None:
    """Note the rows that lack an end, or refuse them if they were meant as links."""
    names = list(draft.nodes)
    sources = {at: names[node] for at, node in zip(lines, ends[:, 0], strict=True) if node >= 0}
    uncut = {at for at, name in sources.items() if _is_uncut_link(name, links, draft)}
    for at, cells in body.rows() if uncut else ():
        if at in uncut and len(cells) == 1:
            raise draft.refusal(
                at,
                f"{shown(cells[0])} has another separator than the rest of the file. "
                "Use the same one on every line.",
            )
    sourceless = [at for at in lines if at not in sources]
    if len(sourceless) > max(1, links / 4):
        raise draft.refusal(
            sourceless[0],
            f"the source is blank here and on {counted(len(sourceless) - 1, 'other row')}. ",
            *("Fill it in on every row, or ", CHOOSE_ENDS, "."),
        )
    draft.notes.append(
        f"found no link, at most a lone node, on {counted(len(lines), 'row')} "
        f"(the first is {draft.unit} {lines[0]})"
    )


def _is_uncut_link(name: str, links: int, draft: Draft) -> bool:
    """Whether a lone name is made of the names of nodes, with another separator between them."""
    parts = [part.strip() for part in _ANY_SEPARATOR.split(name, 2)[:2]]
    if len(parts) > 1:
        return any(part in draft.nodes for part in parts) or not links
    parts = name.split(None, 2)[:2]
    return len(parts) > 1 and all(part in draft.nodes or is_whole(part) for part in parts)
