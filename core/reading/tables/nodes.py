"""The header of a table of nodes, and the part that each of its columns plays."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from ...errors import Message, Remedy
from ...guessing.columns import MOST_COLUMNS, column_of, column_positions
from ...guessing.names import coordinate_columns, is_id, label_columns, names_a_node
from ...guessing.table import Body, cell_at, commonest, extent, filled
from ...guessing.titles import MOST_TITLES
from ...networks.attributes.node_ids import matching, numbers_rows
from ...support.formula_guard import unguarded
from ...support.numerals import is_number
from ...support.wording import shown
from ..drafts.options import ReadOptions

_CHOOSE = Message(Remedy("node_columns"), " to name the id, x, y and perhaps the label")


@dataclass(frozen=True)
class NodeRoles:
    """The columns of a table of nodes, by position from 0."""

    id: int
    x: int | None = None
    y: int | None = None
    label: int | None = None


def under_node_header(top: Body, nodes: Collection[str], asked: Sequence[str | int] | None) -> Body:
    """The header is the most telling row above the first that names a node or holds a number."""
    wanted = {str(name).casefold() for name in asked or () if not is_number(str(name))} - {""}

    def telling(cells: Sequence[str]) -> int:
        named = sum(names_a_node(cell) or cell.casefold() in wanted for cell in cells)
        return named + len(label_columns(cells)) + 2 * len(coordinate_columns(cells))

    above = []
    for index, (_, cells) in enumerate(top.sample[:MOST_TITLES]):
        is_data = any(is_number(cell) or cell in nodes for cell in cells)
        if not is_data or telling(cells) > 1:
            above.append((telling(cells), len(filled(cells)), -index))
        elif len(filled(cells)) > 1 and (above or extent(cells) >= top.usual_length):
            break
    commented = top.table.commented_names
    if len(commented) == top.usual_length and telling(commented) > max(above, default=[0])[0]:
        return top.below(0, commented)
    if not above or max(above)[:2] == (0, 1):
        return top
    names = top.sample[-max(above)[2]][1]
    data = top.below(1 - max(above)[2])
    # R gives the column of row names no name.
    if top.table.quotes_text and commonest(extent(row) for _, row in data.sample) > len(names):
        names = ["", *names]
    return data.below(0, names)


def find_node_roles(
    body: Body, namings: Sequence[Mapping[str, int]], options: ReadOptions
) -> tuple[NodeRoles, Mapping[str, int]]:
    """The roles, and the one of ``namings``, from text to node, that the ids follow."""
    asked = _asked_positions(body, options.node_columns or ())
    names = body.header
    pairs = coordinate_columns(names, plane_first=options.coordinates == "plane")
    axes = {at for pair in pairs for at in pair[:2]}
    choices = asked[:1] or sorted({*range(min(body.width, MOST_COLUMNS))} - axes)
    id_column, naming = _id_column(body, [at for at in choices if at is not None], namings)
    label = next((at for at in label_columns(names) if at != id_column), None)
    place: Sequence[int | None] = pairs[0][:2] if pairs else ()
    if body.names is None:
        others = [column_of(body, at) for at in choices if at is not None and at != id_column]
        numeric = [column.position for column in others if column.values and column.numeric]
        label = next((column.position for column in others if not column.numeric), None)
        place = numeric if len(numeric) == 2 else ()
    x, y = asked[1:3] or place or (None, None)
    return NodeRoles(id_column, x, y, asked[3] if asked[3:] else label), naming


def roles_by_name(body: Body, options: ReadOptions) -> NodeRoles:
    """Return the roles that the header or the user gives, where no id can be matched yet."""
    asked, names = _asked_positions(body, options.node_columns or ()), body.header
    ids = [at for at, name in enumerate(names) if is_id(name) and not numbers_rows(name)]
    ids += [*label_columns(names), *(at for at, name in enumerate(names) if names_a_node(name))]
    named: Sequence[int | None] = next((pair[:2] for pair in coordinate_columns(names)), ())
    x, y = asked[1:3] or named or (None, None)
    return NodeRoles(next((at for at in (*asked[:1], *ids) if at is not None), 0), x, y)


def _asked_positions(body: Body, asked: Sequence[str | int]) -> list[int | None]:
    positions = [
        None if name in ("", None) else column_positions(body, [name], _CHOOSE)[0] for name in asked
    ]
    if asked and (len(asked) not in (3, 4) or positions[0] is None):
        raise body.unclear("the id, x and y are needed, and the label may follow", _CHOOSE)
    if (place := positions[1:3]) not in ([], [None, None]) and len({*place} - {None}) < 2:
        raise body.unclear("x and y must be two different columns", _CHOOSE)
    return positions


def _id_column(
    body: Body, choices: Sequence[int], namings: Sequence[Mapping[str, int]]
) -> tuple[int, Mapping[str, int]]:
    """Return the column that names the most nodes, passing over one that only numbers the rows."""
    rows = [cells for _, cells in body.rows()]
    found: dict[tuple[int, int], int] = {}
    for at in choices:
        names = {unguarded(cell_at(row, at)) for row in rows}
        # A zone or a type repeats its few values, which may be names of nodes by chance.
        least = len(namings[0]) / 2 if 2 * len(names) < len(rows) else 0
        counts = [len(matching(names, naming)) for naming in namings]
        found |= {(at, which): count * (count >= least) for which, count in enumerate(counts)}
    if not (most := max(found.values(), default=0)):
        where = f"column {body.title_of(choices[0])}" if len(choices) == 1 else "the table"
        example = shown(next(iter(namings[0])))
        raise body.unclear(f"{where} holds no name of a node, such as {example}", _CHOOSE)

    def merit(at: int, which: int) -> tuple[object, ...]:
        name = cell_at(body.header, at)
        is_counter = body.names is not None and numbers_rows(name)
        nearly_best = found[at, which] >= 0.8 * most
        return nearly_best, not is_counter, found[at, which], names_a_node(name), -which, -at

    at, which = max(found, key=lambda choice: merit(*choice))
    rivals = [other for other in choices if merit(other, which)[:-1] == merit(at, which)[:-1]]
    for other in rivals if names_a_node(cell_at(body.header, at)) else ():
        if body.column(other) != body.column(at):
            titles = f"{body.title_of(at)} and {body.title_of(other)}"
            raise body.unclear(f"columns {titles} could both hold the ids of the nodes", _CHOOSE)
    return at, namings[which]
