"""The graph and its steps, sent to the page a piece at a time so that stepping needs no server."""

from itertools import takewhile
from typing import Any

from ...components import numbers
from ...components.figures import graph
from ...components.figures.charts import running_costs
from ...components.page.captions import step_texts
from ...components.theme import strategy_colour
from ...core.drawing.reduced_view import View
from ...core.plans.record import levels
from ...core.results import Plan
from ..state.page_state import PageState


class Timeline:
    """Sends the page the elements and frames that it lacks; assets/player.js receives them."""

    def __init__(self) -> None:
        self._drawn: tuple[str, View] | None = None
        self._styled: tuple[str, bool] | None = None
        self._run = ""
        self._frames = 0

    def news(self, state: PageState) -> dict[str, Any]:
        drawing, lead = state.drawing, state.scheduler.lead
        drawn = self._drawing(state)
        if self._run != lead.id:
            self._run, self._frames = lead.id, 0
        more_to_come = (lead.running or lead.waiting) and not lead.restored
        frames = self._new_frames(state, lead.plan) if lead.plan else []
        timeline = {
            "run": lead.id,
            "step": state.viewing.step,
            "last": state.choices.k if more_to_come else lead.length,
            "offset": self._frames,
            "frames": frames,
            "second": _second(state),
        }
        self._frames += len(frames)
        picked = [None if n is None else graph.node_id(drawing.id, n) for n in state.picked]
        return {"drawing": drawn, "timeline": timeline, "picked": picked}

    def _drawing(self, state: PageState) -> dict[str, Any] | None:
        drawing, dark = state.drawing, state.viewing.dark
        # Sizes follow the first view, so that nothing is restyled as a reduced one grows.
        network, first = drawing.network, drawing.first
        news: dict[str, Any] = {}
        if self._styled != (drawing.id, dark):
            self._styled = drawing.id, dark
            news["look"] = graph.look(network.directed, first, dark)
        if self._drawn != (drawing.id, drawing.view):
            self._drawn, self._frames = (drawing.id, drawing.view), 0
            moved = {} if first.map else drawing.moved
            news["elements"] = graph.elements(
                drawing.id, network, drawing.view, moved, graph.pixel_in(first)
            )
        return news | {"id": drawing.id} if news else None

    def _new_frames(self, state: PageState, plan: Plan) -> list[dict[str, Any]]:
        drawing, lead = state.drawing, state.scheduler.lead
        frames, spent = [], running_costs(plan)
        for step in range(self._frames, min(len(lead.zs), len(plan.steps) + 1)):
            ends = lead.links[step - 1][:2] if step else ()
            if not drawing.shows(*ends):
                break
            frames.append(
                {
                    "ends": [graph.node_id(drawing.id, node) for node in ends],
                    "shades": graph.shades(lead.zs[step], drawing.view),
                    "reinforces": step > 0 and plan.steps[step - 1].reinforces,
                    "text": step_texts(state.choices.problem, plan, lead.links, spent, step),
                }
            )
        return frames


def _second(state: PageState) -> dict[str, Any] | None:
    """Return the links of the strategy drawn beside the chosen one, and its μ at each step."""
    run, drawing = state.second, state.drawing
    if run is None or run.plan is None:
        return None
    links = takewhile(lambda link: drawing.shows(*link[:2]), run.links[: run.length])
    return {
        "name": run.strategy.name,
        "colour": strategy_colour(run.strategy.name),
        "links": [[graph.node_id(drawing.id, node) for node in link[:2]] for link in links],
        "levels": [numbers.rounded(mu) for mu in levels(run.plan)],
    }
