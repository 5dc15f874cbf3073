"""Each control of the page: where its value lives, and what changing it does."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ...core.errors import InputError
from ...core.reading import Preview, ReadOptions
from ...core.strategies import STRATEGIES
from ..state.page_state import PageState
from ..state.sources import Source
from .control import Control
from .numbers import NUMBERS
from .viewing import VIEWING


def source_being_read(state: PageState) -> Source:
    """What the reading controls apply to: a file that is not open yet, or else the open one."""
    return (state.unread or state.opened).source


def preview_being_read(state: PageState) -> Preview | None:
    return (state.unread or state.opened.reading).preview


def _read_again(state: PageState, **options: Any) -> None:
    source = source_being_read(state)
    state.open(replace(source, options=replace(source.options, **options)))


def _option(
    read: Callable[[PageState], bool], options: Callable[[bool], dict[str, Any]]
) -> Control:
    return Control("checked", read, lambda state, on: _read_again(state, **options(on)))


def _options(state: PageState) -> ReadOptions:
    return source_being_read(state).options


def _columns(state: PageState) -> list[int]:
    """Source, target and weight, by position from 1; 0 where there is none."""
    preview = preview_being_read(state)
    return [*(preview.columns if preview else ()), 0, 0, 0][:3]


def _choose_column(role: int, state: PageState, value: str | None) -> None:
    columns, chosen = _columns(state), int(value or 0)
    # Taking another role's column swaps the two.
    if chosen and chosen in columns:
        columns[columns.index(chosen)] = columns[role]
    columns[role] = chosen
    preview = preview_being_read(state)
    if all(columns[:2]):
        weighted = bool(columns[2]) and (role == 2 or _options(state).weighted)
        _read_again(state, columns=tuple(filter(None, columns)), weighted=weighted)
    elif state.unread and preview:
        half_chosen = replace(preview, columns=tuple(columns))
        state.unread = replace(state.unread, preview=half_chosen)


def read_as_shown(state: PageState, _: None) -> None:
    """Answer a question with the choices that the page already shows."""
    columns, preview = _columns(state), preview_being_read(state)
    if preview is None:
        _read_again(state)
    elif all(columns[:2]):
        _read_again(state, columns=tuple(filter(None, columns)), header=preview.header)
    else:
        raise InputError("Choose the source column and the target column first.")


def _column(role: int) -> Control:
    def read(state: PageState) -> str | None:
        column = _columns(state)[role]
        return str(column) if column else None

    return Control("value", read, partial(_choose_column, role))


def _header(state: PageState) -> bool:
    preview = preview_being_read(state)
    return preview is not None and preview.header


def _example(state: PageState) -> str | None:
    source = state.opened.source
    return source.name if source.kind == "example" else None


def choose_strategy(state: PageState, name: str) -> None:
    network, strategy = state.choices.network, STRATEGIES[name]
    if not strategy.suits(network):
        kind = "directed" if network.directed else "undirected"
        raise InputError(f"{name} does not work on {network.name}, which is {kind}.")
    if obstacle := strategy.obstacle(network):
        raise InputError(obstacle, ".")
    state.change(strategy=name)


def _choose_compared(state: PageState, names: list[str]) -> None:
    choices = state.choices
    # The chosen strategy's box is always ticked, and says nothing about the comparison.
    ticked = set(names) - {choices.strategy} | choices.compared & {choices.strategy}
    state.change(compared=choices.ticking(ticked))


READING = {
    "directed": _option(
        lambda s: (s.unread or s.choices.network).directed, lambda on: {"directed": on}
    ),
    "header": _option(_header, lambda on: {"header": on}),
    "weighted": _option(lambda s: _options(s).weighted, lambda on: {"weighted": on}),
    "all-components": _option(
        lambda s: _options(s).component == "all",
        lambda on: {"component": "all" if on else "largest"},
    ),
    "source-column": _column(0),
    "target-column": _column(1),
    "weight-column": _column(2),
}

CHOOSING = {
    "example": Control("value", _example, lambda s, name: s.open(Source("example", name))),
    "strategy": Control("value", lambda s: s.choices.strategy, choose_strategy),
    "compared": Control("value", lambda s: s.choices.shown, _choose_compared),
    "bound": Control("checked", lambda s: s.choices.bound, lambda s, on: s.change(bound=on)),
}

CONTROLS = READING | CHOOSING | NUMBERS | VIEWING
