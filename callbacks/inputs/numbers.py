"""The number fields: "Links to add", and one for each of core's settings."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ...components.page.sidebar import MOST_LINKS, field_id
from ...core.errors import InputError
from ...core.settings import SETTINGS
from ..state.page_state import PageState
from .control import Control

_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


def typed_number(text: str, *, whole: bool) -> float | None:
    """What the user typed, such as ``1e-3``, ``0,5`` or ``2 000``. None if it is blank."""
    digits = "".join(text.split()).replace("−", "-")
    if _THOUSANDS.fullmatch(digits):
        if not whole and digits.count(",") == 1 and "." not in digits:
            plain, pointed = digits.replace(",", ""), digits.replace(",", ".")
            raise InputError(f"{digits} can be read in two ways. Write {plain} or {pointed}.")
        digits = digits.replace(",", "")
    try:
        number = float(digits.replace(",", ".")) if digits else None
    except ValueError:
        raise InputError(f"“{text}” is not a number.") from None
    if number is None or not number.is_integer() or (abs(number) > 1e15 and not whole):
        return number
    return int(digits) if digits.isdecimal() else int(number)


def _field(
    name: str,
    value: Callable[[PageState], float | None],
    change: Callable[[PageState, float | None], None],
    whole: bool,
) -> Control:
    """Text that is refused stays in its field, with the reason beside it."""

    def read(state: PageState) -> str:
        if name in state.refused_numbers:
            return state.refused_numbers[name][0]
        return "" if value(state) is None else str(value(state)).removesuffix(".0")

    def write(state: PageState, text: object) -> None:
        state.refused_numbers.pop(name, None)
        try:
            change(state, typed_number(str(text), whole=whole))
        except InputError as error:
            state.refused_numbers[name] = str(text), error.message

    return Control("value", read, write, typed=True)


def _set_link_count(state: PageState, count: float | None) -> None:
    if count is None:
        return
    if not (isinstance(count, int) and 1 <= count <= MOST_LINKS):
        way_out = " The command fiedlerlab add has no such limit." * (count > MOST_LINKS)
        raise InputError(f"Give a whole number from 1 to {MOST_LINKS:,}.{way_out}")
    state.change(k=count)


def change_link_count(state: PageState, by: int) -> None:
    state.refused_numbers.pop("link-count", None)
    state.change(k=min(max(state.choices.k + by, 1), MOST_LINKS))


def _setting(name: str, state: PageState) -> float | None:
    value: float | None = getattr(state.choices.settings, name)
    return value


def _set(name: str, state: PageState, number: float | None) -> None:
    if number is not None or SETTINGS[name].unset:
        state.change(settings=replace(state.choices.settings, **{name: number}))  # type: ignore[arg-type]


NUMBERS = {"link-count": _field("link-count", lambda s: s.choices.k, _set_link_count, True)} | {
    field_id(name): _field(
        field_id(name), partial(_setting, name), partial(_set, name), setting.kind == "whole"
    )
    for name, setting in SETTINGS.items()
    if setting.kind != "switch"
}
