"""What the button of a remedy does: it sets the option that a note names."""

from dataclasses import fields
from typing import Any

from ...components.page.widgets import field_id
from ...core.reading import ReadOptions
from ..state.page_state import PageState
from .controls import CONTROLS

READING_OPTIONS = frozenset(field.name for field in fields(ReadOptions))


def apply_remedy(state: PageState, remedy: list[Any]) -> None:
    """Read the open file again with the remedy's option, or set that option's control."""
    option, value = remedy
    if option in READING_OPTIONS:
        value = tuple(value) if isinstance(value, list) else value
        state.open(state.opened.source.with_options(**{option: value}))
    else:
        control = CONTROLS["link-count" if option == "k" else field_id(option)]
        control.write(state, "" if value is None else value)
