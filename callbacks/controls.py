"""Each control of the page: where its value lives, and what changing it does."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..components.sidebar import MOST_LINKS
from ..core.errors import InputError
from ..core.reading import Preview, ReadOptions
from ..core.strategies import STRATEGIES
from .sources import Source
from .study import practical
from .workspace import Workspace


@dataclass(frozen=True)
class Control:
    """A ``typed`` value is left alone until the user does something else: it may be half done."""

    prop: str
    read: Callable[[Workspace], Any]
    write: Callable[[Workspace, Any], None]
    typed: bool = False


def source_in_hand(workspace: Workspace) -> Source:
    """What the reading controls apply to: the file in question, or else the open one."""
    return (workspace.question or workspace.opened).source


def preview_in_hand(workspace: Workspace) -> Preview | None:
    return (workspace.question or workspace.opened.reading).preview


def _read_again(workspace: Workspace, **options: Any) -> None:
    source = source_in_hand(workspace)
    workspace.open(replace(source, options=replace(source.options, **options)))


def _option(
    read: Callable[[Workspace], bool], options: Callable[[bool], dict[str, Any]]
) -> Control:
    return Control("checked", read, lambda workspace, on: _read_again(workspace, **options(on)))


def _options(workspace: Workspace) -> ReadOptions:
    return source_in_hand(workspace).options


def _columns(workspace: Workspace) -> list[int]:
    """Source, target and weight, by position from 1; 0 where there is none."""
    preview = preview_in_hand(workspace)
    return [*(preview.columns if preview else ()), 0, 0, 0][:3]


def _choose_column(role: int, workspace: Workspace, value: str | None) -> None:
    columns, chosen = _columns(workspace), int(value or 0)
    # Taking another role's column swaps the two.
    if chosen and chosen in columns:
        columns[columns.index(chosen)] = columns[role]
    columns[role] = chosen
    preview = preview_in_hand(workspace)
    if all(columns[:2]):
        weighted = bool(columns[2]) and (role == 2 or _options(workspace).weighted)
        _read_again(workspace, columns=tuple(filter(None, columns)), weighted=weighted)
    elif workspace.question and preview:
        half_chosen = replace(preview, columns=tuple(columns))
        workspace.question = replace(workspace.question, preview=half_chosen)


def read_as_shown(workspace: Workspace, _: None) -> None:
    """Answer a question with the choices that the page already shows."""
    columns, preview = _columns(workspace), preview_in_hand(workspace)
    if preview is None:
        _read_again(workspace)
    elif all(columns[:2]):
        _read_again(workspace, columns=tuple(filter(None, columns)), header=preview.header)
    else:
        raise InputError("Choose the source column and the target column first.")


def _column(role: int) -> Control:
    def read(workspace: Workspace) -> str | None:
        column = _columns(workspace)[role]
        return str(column) if column else None

    return Control("value", read, partial(_choose_column, role))


def _header(workspace: Workspace) -> bool:
    preview = preview_in_hand(workspace)
    return preview is not None and preview.header


def _example(workspace: Workspace) -> str | None:
    source = workspace.opened.source
    return source.name if source.kind == "example" else None


def _choose_strategy(workspace: Workspace, name: str) -> None:
    network, strategy = workspace.study.network, STRATEGIES[name]
    if not strategy.suits(network):
        kind = "directed" if network.directed else "undirected"
        raise InputError(f"{name} does not work on {network.name}, which is {kind}.")
    if obstacle := strategy.obstacle(network):
        raise InputError(f"{obstacle}.")
    workspace.change(strategy=name)


def _choose_compared(workspace: Workspace, names: list[str]) -> None:
    study = workspace.study
    # The chosen strategy's box is always ticked, and says nothing about the comparison.
    ticked = set(names) - {study.strategy} | study.compared & {study.strategy}
    workspace.change(compared=frozenset(name for name in ticked if practical(name, study.network)))


def _number(field: str, *, optional: bool = False) -> Control:
    def write(workspace: Workspace, value: Any) -> None:
        number = _parsed(value)
        if field == "k" and number is not None and not 1 <= number <= MOST_LINKS:
            raise InputError(
                f"The dashboard adds from 1 to {MOST_LINKS:,} links, not {number:,}. "
                "The command fiedlerlab add has no such limit."
            )
        if number is not None or optional:
            changes: dict[str, Any] = {field: number}
            workspace.change(**changes)

    def read(workspace: Workspace) -> Any:
        value = getattr(workspace.study, field)
        return "" if value is None else value

    return Control("value", read, write, typed=True)


def _parsed(value: Any) -> float | None:
    """A number field sends text for what it cannot write as it was typed, such as ``0.10``."""
    try:
        number = float(value)
    except (TypeError, ValueError):
        return None
    return int(number) if number.is_integer() else number


def _viewing(field: str) -> Control:
    return Control(
        "value",
        lambda workspace: getattr(workspace.viewing, field),
        lambda workspace, value: setattr(workspace.viewing, field, value or ""),
    )


READING = {
    "directed": _option(
        lambda w: (w.question or w.study.network).directed, lambda on: {"directed": on}
    ),
    "header": _option(_header, lambda on: {"header": on}),
    "weighted": _option(lambda w: _options(w).weighted, lambda on: {"weighted": on}),
    "all-components": _option(
        lambda w: _options(w).component == "all",
        lambda on: {"component": "all" if on else "largest"},
    ),
    "source-column": _column(0),
    "target-column": _column(1),
    "weight-column": _column(2),
}

CHOOSING = {
    "example": Control("value", _example, lambda w, name: w.open(Source("example", name))),
    "strategy": Control("value", lambda w: w.study.strategy, _choose_strategy),
    "compared": Control("value", lambda w: w.study.shown, _choose_compared),
    "bound": Control("checked", lambda w: w.study.bound, lambda w, on: w.change(bound=on)),
    "budget": _number("k"),
    "epsilon": _number("epsilon", optional=True),
    "seed": _number("seed"),
    "batch": _number("batch"),
    "effort": _number("effort"),
    "max-new": _number("max_new_per_node", optional=True),
}

VIEWING = {
    "tabs": _viewing("tab"),
    "basis": _viewing("basis"),
    "find": _viewing("find"),
    "own-source": _viewing("own_source"),
    "own-target": _viewing("own_target"),
}

CONTROLS = READING | CHOOSING | VIEWING
