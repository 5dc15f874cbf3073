"""A table's rows as links and lone nodes."""

import re
from collections.abc import Callable

from ..wording import counted
from .direction_words import direction_of
from .formula_guard import unguarded
from .listing import Listing, shown
from .numerals import decimal_mark, is_number, is_whole, reads_either_way
from .table import Body, cell_at, extent, filled
from .table_columns import Roles

_ATTRIBUTE_WEIGHT = re.compile(
    r"""['"]weight['"]: ?(?:np\.\w+\()?['"]?([^,})'"]*)""", re.IGNORECASE
)
_ANY_SEPARATOR = re.compile(r"[,;|\t]")


def add_links(body: Body, roles: Roles, *, two_kinds: bool = False) -> None:
    """With ``two_kinds``, the source 1 and the target 1 are different nodes."""
    listing, header = body.listing, list(body.names or ())
    if roles.weight is not None:
        settle_decimal_mark(body, body.column(roles.weight))
    source_name, target_name = _namers(body, roles, two_kinds)
    needed = 1 + max(*roles.taken, roles.direction or 0)
    width = max(body.width, 2)
    lone: list[tuple[int, list[str], str]] = []
    repeated_headers = 0
    for at, cells in body.rows():
        if len(cells) > width and extent(cells) > width:
            _check_surplus(body, roles, at, cells)
        if cells == header and (listing.link_count or lone) and _repeats_header(body):
            repeated_headers += 1
            continue
        row = cells if len(cells) >= needed else cells + [""] * (needed - len(cells))
        source, target = row[roles.source], row[roles.target]
        if source and target:
            source, target = source_name(source), target_name(target)
            weight = None if roles.weight is None else _weight_in(row[roles.weight])
            listing.link(source, target, at, weight, _direction(row, roles, listing, at))
        else:
            source, target = source and source_name(source), target and target_name(target)
            _add_lone_node(source or target, row, roles, listing, at)
            lone.append((at, cells if len(lone) < 10_000 else [], source))
        if roles.details:
            _take_details(row, roles, (source, target), listing)
    if repeated_headers:
        listing.notes.append(f"skipped {counted(repeated_headers, 'repeat')} of the header")
    if lone:
        _check_lone_rows(body, lone)


def settle_decimal_mark(body: Body, cells: list[str]) -> None:
    listing = body.listing
    listing.decimal_mark = decimal_mark(cells)
    doubtful = [cell for cell in cells if reads_either_way(cell)]
    if listing.decimal_mark is None and body.table.prefers_decimal_comma:
        listing.decimal_mark = "," if any("," in cell for cell in doubtful) else None
    if listing.options.weighted and doubtful and listing.decimal_mark == ",":
        listing.notes.append(f"took the comma as the decimal mark, also in {doubtful[0]}")


def _namers(body: Body, roles: Roles, two_kinds: bool) -> list[Callable[[str], str]]:
    """For the source and the target, the way from a cell to the name of its node."""
    if two_kinds:
        body.listing.notes.append(
            "the network has two kinds of node: named them L1, ... and R1, ..."
        )
        return ["L{}".format, "R{}".format]
    columns = [body.column(roles.source), body.column(roles.target)]
    namers: list[Callable[[str], str]] = [unguarded, unguarded]
    for side, (own, other) in enumerate([columns, columns[::-1]]):
        # pandas writes 7.0 for 7 throughout a column that has a blank.
        floats = own and all(cell.endswith(".0") and is_whole(cell[:-2]) for cell in own)
        if floats and all(map(is_whole, other)):
            body.listing.notes.append(f"took names like {own[0]} as {own[0][:-2]}")
            namers[side] = lambda cell: cell.removesuffix(".0")
    if len(columns[0]) > 0 and all(_is_half_bracketed(cell) for cell in columns[0]):
        raise body.unclear(
            f"names like {shown(columns[0][0])} have a bracket that is not closed. "
            "Remove the brackets, or put each name in quotes"
        )
    return namers


def _is_half_bracketed(cell: str) -> bool:
    return cell[0] in "([{" and not any(mark in cell for mark in ")]}")


def _repeats_header(body: Body) -> bool:
    """False where the header's words are also the names of nodes."""
    return body.listing.nodes.keys().isdisjoint(body.names or ())


def _weight_in(cell: str) -> str | None:
    if not cell.startswith("{"):
        return cell
    found = _ATTRIBUTE_WEIGHT.search(cell)
    return found[1] if found else None


def _direction(row: list[str], roles: Roles, listing: Listing, at: int) -> bool | None:
    return None if roles.direction is None else direction_of(row[roles.direction], listing, at)


def _add_lone_node(name: str, row: list[str], roles: Roles, listing: Listing, at: int) -> None:
    if name:
        listing.node(name)
    if listing.directed is None and not listing.link_count:
        listing.directed = _direction(row, roles, listing, at)


def _take_details(row: list[str], roles: Roles, ends: tuple[str, str], listing: Listing) -> None:
    for side, name in enumerate(ends):
        if name and not listing.details.has(node := listing.node(name)):
            cells = {key: cell_at(row, pair[side]) for key, pair in roles.details.items()}
            listing.details.take(node, {key: unguarded(cell) for key, cell in cells.items()})


def _check_surplus(body: Body, roles: Roles, at: int, cells: list[str]) -> None:
    """A row longer than the table holds an unquoted separator, so its cells may be shifted."""
    listing = body.listing
    if listing.options.columns or body.table.ends:
        return
    free_text_last = body.names is not None and max(roles.taken) < body.width - 1
    numbers_follow = all(map(is_number, filled(cells[2:]))) and not listing.options.weighted
    in_order = roles.taken[:2] == (0, 1)
    if in_order and numbers_follow and not listing.of_choices and extent(cells) <= body.width + 1:
        return
    if free_text_last and all(is_number(cells[end]) for end in roles.taken):
        return
    raise body.unclear(
        f"{listing.unit} {at} has {extent(cells)} cells, more than the {body.width} columns. "
        "Put a name or a number that holds the separator in quotes"
    )


def _check_lone_rows(body: Body, lone: list[tuple[int, list[str], str]]) -> None:
    listing = body.listing
    for at, cells, name in lone:
        if len(filled(cells)) == 1 and _is_uncut_link(name, listing) and len(cells) < 2:
            raise listing.refusal(
                at,
                f"{shown(name)} has another separator than the rest of the file. "
                "Use the same one on every line.",
            )
    sourceless = [at for at, _, source in lone if not source]
    if len(sourceless) > max(1, listing.link_count / 4):
        raise listing.refusal(
            sourceless[0],
            f"the source is blank here and on {counted(len(sourceless) - 1, 'other row')}. "
            "Fill it in on every row, or choose other columns with --columns SRC DST.",
        )
    if listing.of_choices and body.width < 2:
        raise listing.refusal(lone[0][0], "a link needs two columns, a source and a target.")
    listing.notes.append(
        f"found no link, at most a lone node, on {counted(len(lone), 'row')} "
        f"(the first is {listing.unit} {lone[0][0]})"
    )


def _is_uncut_link(name: str, listing: Listing) -> bool:
    parts = [part.strip() for part in _ANY_SEPARATOR.split(name, 2)[:2]]
    if len(parts) > 1:
        return any(part in listing.nodes for part in parts) or not listing.link_count
    parts = name.split(None, 2)[:2]
    return len(parts) > 1 and all(part in listing.nodes or is_whole(part) for part in parts)
