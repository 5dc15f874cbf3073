"""What the button of a remedy does: it sets the option that a note names."""

from dataclasses import fields
from typing import Any

from ...components.page.widgets import field_id
from ...core.reading import ReadOptions
from ..state.page_state import PageState
from ..state.sources import Source
from .controls import CONTROLS

READING_OPTIONS = frozenset(field.name for field in fields(ReadOptions))


def apply_remedy(state: PageState, remedy: list[Any]) -> None:
    """Read the open file again with the remedy's option, or set that option's control."""
    option, value = remedy
    if option in READING_OPTIONS:
        _read_with(state, state.opened.source, option, value)
    else:
        control = CONTROLS["link-count" if option == "k" else field_id(option)]
        control.write(state, "" if value is None else value)


def answer(state: PageState, choice: list[Any]) -> None:
    """Read the file that a question is about with the option that the user chose."""
    _read_with(state, state.file.source, *choice)


def _read_with(state: PageState, source: Source, option: str, value: object) -> None:
    state.open(source.with_options(**{option: tuple(value) if isinstance(value, list) else value}))
