"""The controls and gestures that change only where the user is looking."""

from collections.abc import Callable
from typing import Any

from ..state.page_state import PageState
from .control import Control


def _viewing(field: str) -> Control:
    return Control(
        "value",
        lambda state: getattr(state.viewing, field),
        lambda state, value: setattr(state.viewing, field, value or ""),
    )


def _go_to(state: PageState, place: dict[str, Any]) -> None:
    if place["run"] == state.scheduler.lead.id:
        state.viewing.step = max(0, int(place["step"]))


def _move(state: PageState, move: dict[str, Any]) -> None:
    if move["drawing"] == state.drawing.id:
        state.drawing.moved[int(move["node"])] = float(move["x"]), float(move["y"])


def _tap(state: PageState, tap: dict[str, Any]) -> None:
    """Select the tapped node. In the tab for the user's own link, also make it the next end."""
    if tap["drawing"] != state.drawing.id:
        return
    viewing = state.viewing
    viewing.find = "" if tap["node"] is None else state.opened.network.distinct_label(tap["node"])
    if viewing.tab == "own" and viewing.find:
        if viewing.own_source and not viewing.own_target:
            viewing.own_target = viewing.find
        else:
            viewing.own_source, viewing.own_target = viewing.find, ""


def _link_from_here(state: PageState, _: None) -> None:
    viewing = state.viewing
    viewing.tab, viewing.own_source, viewing.own_target = "own", viewing.find, ""


VIEWING = {
    "tabs": _viewing("tab"),
    "basis": _viewing("basis"),
    "along": _viewing("along"),
    "layout": _viewing("layout"),
    "find": _viewing("find"),
    "own-source": _viewing("own_source"),
    "own-target": _viewing("own_target"),
}

GESTURES: dict[str, Callable[[PageState, Any], None]] = {
    "step": _go_to,
    "move": _move,
    "tap": _tap,
    "show-second": _viewing("second").write,
    "link-from-here": _link_from_here,
}
