"""Each control of the page: where its value lives, and what changing it does."""

from functools import partial
from typing import Any

from ...components.page.widgets import field_id
from ...core.strategies import strategy_for
from ..state.page_state import PageState
from ..state.sources import READING_OPTIONS, Source
from .control import Control
from .numbers import NUMBERS, change_setting
from .reading import READING
from .viewing import VIEWING


def _example(state: PageState) -> str | None:
    source = state.opened.source
    return source.name if source.kind == "example" else None


def choose_strategy(state: PageState, name: str) -> None:
    strategy_for(state.choices.network, name)  # refuses one that cannot work here
    # The strategy that is left stays in the comparison if it holds a proof or stopped work.
    lead, compared = state.scheduler.lead, state.choices.compared
    if lead.plan and (lead.plan.optimal or (lead.stopped and lead.length)):
        compared |= {lead.strategy.name}
    state.change(strategy=name, compared=compared)


def _choose_compared(state: PageState, clicked: dict[str, bool]) -> None:
    """Change only the boxes that were clicked, as the page may have shown another network's."""
    choices = state.choices
    # The chosen strategy's box is always ticked, and says nothing about the comparison.
    clicked = {name: on for name, on in clicked.items() if name != choices.strategy}
    boxes = dict.fromkeys(choices.compared, True) | clicked
    state.change(compared=choices.ticking(name for name, on in boxes.items() if on))


CHOOSING = {
    "example": Control("value", _example, lambda s, name: s.open(Source("example", name))),
    "strategy": Control("value", lambda s: s.choices.strategy, choose_strategy),
    "compared": Control("value", lambda s: s.choices.shown, _choose_compared),
    "bound": Control("checked", lambda s: s.choices.bound, lambda s, on: s.change(bound=on)),
    "reinforce": Control(
        "checked", lambda s: s.choices.settings.reinforce, partial(change_setting, "reinforce")
    ),
}

CONTROLS = READING | CHOOSING | NUMBERS | VIEWING


def apply_remedy(state: PageState, remedy: list[Any]) -> None:
    """Read the open file again with the remedy's option, or set that option's control."""
    option, value = remedy
    if option in READING_OPTIONS:
        state.open(state.opened.source.with_options(**{option: value}))
    else:
        control = CONTROLS["link-count" if option == "k" else field_id(option)]
        control.write(state, "" if value is None else value)
