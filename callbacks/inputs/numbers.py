"""The number fields: "Links to add", and one for each of core's settings."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any, TypeAlias

from ...components.page.sidebar import MOST_LINKS
from ...components.page.widgets import field_id
from ...core.errors import InputError
from ...core.settings import LINK_COUNT, SETTINGS, Setting
from ..state.choices import starting_strength
from ..state.page_state import PageState
from .control import Control

Value: TypeAlias = float | str | None

_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


def typed_number(text: str, *, whole: bool) -> float | None:
    """Parse what the user typed, such as ``1e-3``, ``0,5`` or ``2 000``. None if it is blank."""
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


def _typed_value(text: str, setting: Setting) -> Value:
    """Parse a field's text as one of the words that ``setting`` allows, or as a number."""
    word = "-".join(text.casefold().replace("_", " ").split())
    if word in setting.words:
        return word
    if setting.words and word[:1].isalpha():
        raise InputError(f"“{text}” is neither a number nor {' nor '.join(setting.words)}.")
    return typed_number(text, whole=setting.kind == "whole")


def _field(
    name: str,
    setting: Setting,
    value: Callable[[PageState], Value],
    change: Callable[[PageState, Value], None],
) -> Control:
    """Return the control of a field. Text that is refused stays in it, beside the reason."""

    def read(state: PageState) -> str:
        if name in state.refused_numbers:
            return state.refused_numbers[name][0]
        return "" if value(state) is None else str(value(state)).removesuffix(".0")

    def write(state: PageState, text: object) -> None:
        state.refused_numbers.pop(name, None)
        try:
            change(state, _typed_value(str(text), setting))
        except InputError as error:
            state.refused_numbers[name] = str(text), error.message

    return Control("value", read, write, typed=True)


def _set_link_count(state: PageState, count: Value) -> None:
    if count is None:
        return
    if not (isinstance(count, int) and 1 <= count <= MOST_LINKS):
        way_out = " The command fiedlerlab add has no such limit." * (float(count) > MOST_LINKS)
        raise InputError(f"Give a whole number from 1 to {MOST_LINKS:,}.{way_out}")
    state.change(k=count)


def change_link_count(state: PageState, by: int) -> None:
    state.refused_numbers.pop("link-count", None)
    state.change(k=min(max(state.choices.k + by, 1), MOST_LINKS))


def change_setting(name: str, state: PageState, value: Any) -> None:
    """Set one of core's settings. A blank leaves one that must have a value as it is."""
    if value is not None or SETTINGS[name].unset:
        state.change(settings=replace(state.choices.settings, **{name: value}))


def _set_strength_rule(state: PageState, value: Value) -> None:
    start = starting_strength(state.choices.network)
    change_setting("new_weight", state, start if value is None else value)


NUMBERS = {
    field_id(name): _field(
        field_id(name),
        setting,
        attrgetter(f"choices.settings.{name}"),
        partial(change_setting, name),
    )
    for name, setting in SETTINGS.items()
    if setting.kind != "switch"
} | {
    "link-count": _field("link-count", LINK_COUNT, lambda s: s.choices.k, _set_link_count),
    # This field shows the rule in force, and so also what the default comes to.
    "new-weight": _field(
        "new-weight", SETTINGS["new_weight"], lambda s: s.choices.strength_rule, _set_strength_rule
    ),
}


def retry_refused(state: PageState) -> None:
    """Enter each refused text again. A new reading may have brought the lengths that it needed."""
    said = state.message
    for name, (text, _) in list(state.refused_numbers.items()):
        NUMBERS[name].write(state, text)
    state.message = said or state.message
