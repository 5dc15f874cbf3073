"""The regions of the page that the server fills in, each drawn again only when its key changes."""

from collections.abc import Callable, Hashable

import numpy as np

from ...components.page.widgets import Props
from ...core.results import Plan
from ..state.page_state import PageState

Render = Callable[[PageState], Props]
Key = Callable[[PageState], Hashable]

# Each region's function, which gives its properties whenever its key has changed.
VIEWS: dict[Render, Key] = {}


def view(key: Key) -> Callable[[Render], Render]:
    def register(render: Render) -> Render:
        VIEWS[render] = key
        return render

    return register


def lead_plan(state: PageState) -> Plan:
    """Return the chosen strategy's plan, or an empty one while it has no result yet."""
    choices = state.choices
    unknown = Plan(network=choices.network, strategy=choices.strategy, initial_mu=np.nan, steps=())
    return state.scheduler.lead.plan or unknown


def outcomes(state: PageState) -> Hashable:
    """Return a key that changes whenever a choice or any run does."""
    runs = state.scheduler.runs
    progress = tuple((run.plan, run.running, run.stopped) for run in runs)
    return state.choices, progress, state.scheduler.recheck
