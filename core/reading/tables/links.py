"""A table's rows as links and lone nodes."""

import re
from array import array
from collections.abc import Callable
from itertools import chain, islice
from operator import itemgetter
from typing import NamedTuple

from ...guessing.names import LABELS, is_total
from ...networks.attributes.columns import Cells, Values
from ...support.formula_guard import unguarded
from ...support.numerals import decimal_mark, is_number, is_whole, reads_either_way, typed_cells
from ...support.wording import counted, shown
from ..drafts.direction_words import direction_of
from ..drafts.draft import Draft
from ..text.limits import check_size
from .roles import Roles
from .table import CHOOSE_ENDS, Body, Row, cell_at, extent, filled

_BATCH = 500
_DICTIONARY_ITEM = re.compile(
    r"""['"]([^'"]{1,100})['"]: ?(?:np\.\w+\()?('[^']*'|"[^"]*"|[\[({][^\])}]*[\])}]|[^,})]*)"""
)
_ANY_SEPARATOR = re.compile(r"[,;|\t]")


def add_links(body: Body, roles: Roles) -> None:
    if roles.weight is not None:
        settle_decimal_mark(body, body.column(roles.weight))
    body.draft.usual_weights = ("weight",)
    reader, rows = _RowReader(body, roles, _namers(body, roles)), body.rows()
    while batch := list(islice(rows, _BATCH)):
        if not reader.add_if_plain(batch):
            for row in batch:
                reader.add(*row)
        reader.keep_attributes()
    reader.finish()


class _LoneRow(NamedTuple):
    """A row that lacks an end. It is ``uncut`` if it holds no separator at all."""

    at: int
    source: str
    target: str
    uncut: bool


class _RowReader:
    """Turns rows into links, and keeps count of the rows that are none."""

    def __init__(self, body: Body, roles: Roles, namers: list[Callable[[str], str]]) -> None:
        self.body, self.roles, self.namers, self.draft = body, roles, namers, body.draft
        self.header = list(body.names or ())
        self.lone: list[_LoneRow] = []
        self.repeated_headers = 0
        self.details: dict[int, list[str]] = {}
        # The rows that became links since the attributes were last kept.
        self.linked: list[list[str]] = []
        self.attributes = {at: Cells() for at, _ in roles.attributes}

    def add_if_plain(self, batch: list[Row]) -> bool:
        """Add the rows at once, if there is nothing to them but two names and a weight."""
        roles, (places, rows) = self.roles, zip(*batch, strict=True)
        if (
            roles.details
            or {roles.direction, roles.dictionary} != {None}
            or self.namers != [unguarded, unguarded]
        ):
            return False
        if set(map(len, rows)) != {max(self.body.width, 2)} or self.header in rows:
            return False
        ends = list(chain.from_iterable(map(itemgetter(roles.source, roles.target), rows)))
        if not all(ends) or "'" in "".join(ends):
            return False
        weights = None if roles.weight is None else [row[roles.weight] for row in rows]
        self.draft.link_all(ends, places, weights)
        self.linked += rows
        return True

    def add(self, at: int, cells: list[str]) -> None:
        roles, draft = self.roles, self.draft
        if extent(cells) > max(self.body.width, 2):
            _check_surplus(self.body, roles, at, cells)
        # A repeat of the header is a link only where its words are also the names of nodes.
        if cells == self.header and draft.nodes and draft.nodes.keys().isdisjoint(cells):
            self.repeated_headers += 1
            return
        source, target = cell_at(cells, roles.source), cell_at(cells, roles.target)
        source, target = source and self.namers[0](source), target and self.namers[1](target)
        directed = None
        if roles.direction is not None:
            directed = direction_of(cell_at(cells, roles.direction), draft, at)
        if source and target:
            weight = None if roles.weight is None else cell_at(cells, roles.weight)
            written = "" if roles.dictionary is None else cell_at(cells, roles.dictionary)
            draft.link(source, target, at, weight, directed, _dictionary_in(written))
            self.linked.append(cells + [""] * (self.body.width - len(cells)))
        elif is_total(source) and source not in draft.nodes and self._holds_sums(cells):
            draft.notes.append(f"skipped {draft.unit} {at} as a row of totals")
            return
        else:
            self._add_lone_row(_LoneRow(at, source, target, len(cells) == 1), directed)
        if roles.details:
            self._take_details(cells, source, target)

    def keep_attributes(self) -> None:
        for position, kept in self.attributes.items() if self.linked else ():
            cells = list(map(itemgetter(position), self.linked))
            kept.extend(map(unguarded, cells) if "'" in "".join(cells) else cells)
        self.linked.clear()

    def finish(self) -> None:
        draft = self.draft
        for position, name in self.roles.attributes:
            draft.link_attributes.setdefault(name, self.attributes[position])
        for name, cells in zip(
            self.roles.details, zip(*self.details.values(), strict=True), strict=False
        ):
            values = [cell or None for cell in cells] if name in LABELS else typed_cells(cells)
            draft.node_attributes[name] = Values(array("i", self.details), [*values])
        if self.repeated_headers:
            repeats = counted(self.repeated_headers, "repeat")
            self.draft.notes.append(f"skipped {repeats} of the header")
        if self.lone:
            _check_lone_rows(self.body, self.lone)

    def _holds_sums(self, cells: list[str]) -> bool:
        """A lone node in an export has no weight, though it may have a place."""
        return self.roles.weight is not None and is_number(cell_at(cells, self.roles.weight))

    def _add_lone_row(self, row: _LoneRow, directed: bool | None) -> None:
        self.lone.append(row)
        check_size(self.draft.name, nodes=len(self.lone))
        if name := row.source or row.target:
            self.draft.node(name)
        if self.draft.directed is None and not self.draft.link_count:
            self.draft.directed = directed

    def _take_details(self, cells: list[str], *ends: str) -> None:
        for side, name in enumerate(ends):
            if name and not any(self.details.get(node := self.draft.node(name), ())):
                columns = self.roles.details.values()
                self.details[node] = [unguarded(cell_at(cells, at[side])) for at in columns]


def settle_decimal_mark(body: Body, cells: list[str]) -> None:
    draft = body.draft
    draft.decimal_mark = decimal_mark(cells)
    doubtful = [cell for cell in cells if reads_either_way(cell)]
    if draft.decimal_mark is None and body.table.prefers_decimal_comma:
        draft.decimal_mark = "," if any("," in cell for cell in doubtful) else None
    if draft.options.uses_weights and doubtful and draft.decimal_mark == ",":
        draft.notes.append(f"took the comma as the decimal mark, also in {doubtful[0]}")


def _namers(body: Body, roles: Roles) -> list[Callable[[str], str]]:
    """For the source and the target, the way from a cell to the name of its node."""
    columns = [body.column(roles.source), body.column(roles.target)]
    namers: list[Callable[[str], str]] = [unguarded, unguarded]
    for side, (own, other) in enumerate([columns, columns[::-1]]):
        # pandas writes 7.0 for 7 throughout a column that has a blank.
        floats = own and all(cell.endswith(".0") and is_whole(cell[:-2]) for cell in own)
        if floats and all(map(is_whole, other)):
            body.draft.notes.append(f"took names like {own[0]} as {own[0][:-2]}")
            namers[side] = lambda cell: cell.removesuffix(".0")
    if columns[0] and all(map(_has_stray_mark, columns[0])):
        raise body.unclear(
            f"every source has a stray bracket or colon, as {shown(columns[0][0])} does. "
            "Write each link as source,target"
        )
    return namers


def _has_stray_mark(cell: str) -> bool:
    """As in links written "(1, 2)" or "1: 2"."""
    return cell[-1] == ":" or (cell[0] in "([{" and not any(mark in cell for mark in ")]}"))


def _dictionary_in(cell: str) -> dict[str, object]:
    return {name: _python_value(text) for name, text in _DICTIONARY_ITEM.findall(cell)}


def _python_value(text: str) -> object:
    """Numbers, texts and truth values keep their type. Anything else stays as Python wrote it."""
    if text.startswith(("'", '"')):
        return text[1:-1]
    try:
        return int(text) if text.lstrip("-").isdigit() else float(text)
    except ValueError:
        return {"True": True, "False": False, "None": None}.get(text, text)


def _check_surplus(body: Body, roles: Roles, at: int, cells: list[str]) -> None:
    """A row longer than the table holds an unquoted separator, so its cells may be shifted."""
    draft = body.draft
    if draft.options.columns or body.table.ends:
        return
    free_text_last = body.names is not None and max(roles.taken) < body.width - 1
    numbers_follow = all(map(is_number, filled(cells[2:]))) and not draft.options.uses_weights
    in_order = roles.taken[:2] == (0, 1)
    if in_order and numbers_follow and not draft.is_link_list and extent(cells) <= body.width + 1:
        return
    if free_text_last and all(is_number(cells[end]) for end in roles.taken):
        return
    raise body.unclear(
        f"{draft.unit} {at} has {extent(cells)} cells, more than the {body.width} columns. "
        "Put a name or a number that holds the separator in quotes"
    )


def _check_lone_rows(body: Body, lone: list[_LoneRow]) -> None:
    draft = body.draft
    for at, name, _, uncut in lone:
        if uncut and _is_uncut_link(name, draft):
            raise draft.refusal(
                at,
                f"{shown(name)} has another separator than the rest of the file. "
                "Use the same one on every line.",
            )
    sourceless = [row.at for row in lone if not row.source]
    if len(sourceless) > max(1, draft.link_count / 4):
        raise draft.refusal(
            sourceless[0],
            f"the source is blank here and on {counted(len(sourceless) - 1, 'other row')}. "
            "Fill it in on every row, or ",
            CHOOSE_ENDS,
            ".",
        )
    if draft.is_link_list and body.width < 2:
        raise draft.refusal(lone[0].at, "a link needs two columns, a source and a target.")
    draft.notes.append(
        f"found no link, at most a lone node, on {counted(len(lone), 'row')} "
        f"(the first is {draft.unit} {lone[0].at})"
    )


def _is_uncut_link(name: str, draft: Draft) -> bool:
    parts = [part.strip() for part in _ANY_SEPARATOR.split(name, 2)[:2]]
    if len(parts) > 1:
        return any(part in draft.nodes for part in parts) or not draft.link_count
    parts = name.split(None, 2)[:2]
    return len(parts) > 1 and all(part in draft.nodes or is_whole(part) for part in parts)
