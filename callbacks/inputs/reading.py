"""The controls of "What was read": each reads the file again with another option."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ...components.page.reading import LINK_ROLES, NODE_ROLES
from ...components.page.weights import weight_names
from ...components.page.wording import WEIGHT_MEANINGS
from ...core.errors import InputError
from ...core.reading import NodeTable
from ..state.page_state import PageState
from .control import Control


def _read_again(state: PageState, **options: Any) -> None:
    state.open(state.file.source.with_options(**options))


def answer(state: PageState, choice: list[Any]) -> None:
    """Read the file that a question is about with the option that the user chose."""
    option, value = choice
    _read_again(state, **{option: value})


def read_as_shown(state: PageState, _: None) -> None:
    """Read a file that is not open yet with the choices that the page already shows."""
    columns, preview = _columns(state), state.file.preview
    if state.unread and (table := state.unread.node_table):
        if not _is_complete(table):
            raise InputError("Choose the column of ids, and both coordinates or neither, first.")
        _read_again(state, node_columns=_node_columns(table))
    elif preview is None:
        _read_again(state)
    elif all(columns[:2]):
        _read_again(state, columns=tuple(filter(None, columns)), header=preview.header)
    else:
        raise InputError("Choose the source column and the target column first.")


def _columns(state: PageState) -> list[int]:
    """Return the columns of source, target and weight, by position from 1; 0 for none."""
    preview = state.file.preview
    return [*(preview.columns if preview else ()), 0, 0, 0][:3]


def _choose_column(role: int, state: PageState, value: str | None) -> None:
    columns, chosen = _columns(state), int(value or 0)
    # Taking another role's column swaps the two.
    if chosen and chosen in columns:
        columns[columns.index(chosen)] = columns[role]
    columns[role] = chosen
    if all(columns[:2]):
        options = state.file.source.options
        weighted = bool(columns[2]) and (role == 2 or options.uses_weights)
        # What was said of one column of weights does not hold for another.
        inverted = options.invert_weights and columns[2] == _columns(state)[2]
        weights = _weights(weighted) | {"invert_weights": weighted and inverted}
        _read_again(state, columns=tuple(filter(None, columns)), **weights)
    elif state.unread and state.unread.preview:
        half_chosen = replace(state.unread.preview, columns=tuple(columns))
        state.unread = replace(state.unread, preview=half_chosen)


def _choose_node_column(role: str, state: PageState, value: str | None) -> None:
    file, chosen = state.file, int(value) if value else None
    if not (table := file.node_table):
        return
    changes: dict[str, Any] = {role: chosen}
    if other := {"x": "y", "y": "x"}.get(role):
        # Taking the other coordinate's column swaps the two, and clearing one clears both.
        swapped = getattr(table, role) if getattr(table, other) == chosen else getattr(table, other)
        changes[other] = chosen and swapped
    table = replace(table, **changes)
    if _is_complete(table):
        _read_again(state, node_columns=_node_columns(table))
    else:
        state.unread = replace(file, node_table=table)


def _is_complete(table: NodeTable) -> bool:
    return bool(table.id) and bool(table.x) == bool(table.y)


def _node_columns(table: NodeTable) -> tuple[int | str, ...]:
    return tuple(column or "" for column in (table.id, table.x, table.y, table.label))


def _column(role: int) -> Control:
    def read(state: PageState) -> str | None:
        # A column of weights that is not in use must not look as if it were.
        unused = role == 2 and not (state.unread or _uses_weights(state))
        # The pickers list no columns while the page asks about a table of nodes.
        is_empty = state.unread and state.unread.node_table
        return None if unused or is_empty else _text(_columns(state)[role])

    return Control("value", read, partial(_choose_column, role))


def _node_column(role: str) -> Control:
    def read(state: PageState) -> str | None:
        return _text(getattr(state.file.node_table, role, None))

    return Control("value", read, partial(_choose_node_column, role))


def _text(position: int | None) -> str | None:
    return str(position) if position else None


def _option(
    prop: str, read: Callable[[PageState], Any], options: Callable[[Any], dict[str, Any]]
) -> Control:
    return Control(prop, read, lambda state, value: _read_again(state, **options(value)))


def _uses_weights(state: PageState) -> bool:
    weighted = not state.unread and state.opened.network.weighted
    return weighted or state.file.source.options.uses_weights


def _weights(on: bool) -> dict[str, Any]:
    return {"weighted": on, "weight": None, "invert_weights": False}


def _weight_name(state: PageState) -> str | None:
    """Return the attribute in use, if its picker lists it.

    A picker clears any other value, and would report that as the user's choice.
    """
    reading = state.opened.reading
    is_listed = not state.unread and reading.weight in weight_names(reading)
    return reading.weight if is_listed and reading.network.weighted else None


def _weight_meaning(state: PageState) -> str:
    unread = state.unread
    inverted = unread.source.options.invert_weights if unread else state.opened.network.inverted
    return WEIGHT_MEANINGS[inverted]


def _coordinates(state: PageState) -> str | None:
    """Return what the coordinates are. A mere guess is left blank, so that it can be confirmed."""
    if state.unread:
        return state.unread.source.options.coordinates
    return None if state.opened.network.plane_assumed else state.opened.network.coordinates


READING = {
    "directed": _option("checked", lambda s: s.file.directed, lambda on: {"directed": on}),
    "header": _option(
        "checked",
        lambda s: bool(s.file.preview and s.file.preview.header),
        lambda on: {"header": on},
    ),
    "weighted": _option("checked", _uses_weights, _weights),
    "invert-weights": _option(
        "value",
        _weight_meaning,
        lambda meaning: {"weighted": True, "invert_weights": meaning == WEIGHT_MEANINGS[True]},
    ),
    "weight-name": _option(
        "value",
        _weight_name,
        lambda name: {"weight": name, "invert_weights": False},
    ),
    "all-components": _option(
        "checked",
        lambda s: s.file.source.options.component == "all",
        lambda on: {"component": "all" if on else "largest"},
    ),
    "coordinates": _option("value", _coordinates, lambda kind: {"coordinates": kind}),
    **{f"{role}-column": _column(place) for place, role in enumerate(LINK_ROLES)},
    **{f"{role}-column": _node_column(role) for role in NODE_ROLES},
}
