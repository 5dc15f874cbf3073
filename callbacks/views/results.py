"""The regions that show results: the plots, the table, and the card of a node."""

from ...components.figures.charts import comparison_figure, estimates_figure
from ...components.page import summaries
from ...components.page.tables import links_table
from ...components.page.widgets import Props, sentence
from ...core.support.wording import share_of_best
from ..state.page_state import PageState
from .registry import lead_plan, outcomes, view


@view(lambda s: (s.scheduler.lead, s.scheduler.lead.plan, s.viewing.basis, s.viewing.dark))
def _estimates(state: PageState) -> Props:
    plan, choices, viewing = lead_plan(state), state.choices, state.viewing
    previous = viewing.basis == "previous"
    figure = estimates_figure(plan, k=choices.k, from_previous=previous, dark=viewing.dark)
    table = links_table(plan, state.scheduler.lead.links, choices.edits.own, from_previous=previous)
    return {"estimates-chart": {"figure": figure}, "links-table": {"data": table}}


@view(lambda s: (outcomes(s), s.scheduler.ceiling, s.viewing.dark))
def _comparison(state: PageState) -> Props:
    choices, runs = state.choices, state.scheduler
    plans = runs.plans or [lead_plan(state)]
    figure = comparison_figure(plans, k=choices.k, chosen=choices.strategy, dark=state.viewing.dark)
    words = ""
    if runs.ceiling is not None and runs.lead.plan and not runs.lead.running:
        words = f"{choices.strategy} reaches {share_of_best(runs.lead.plan.mu, runs.ceiling)}"
        words = sentence(words)
    return {"comparison-chart": {"figure": figure}, "ceiling-words": {"children": words}}


@view(lambda s: s.drawing.view)
def _view_note(state: PageState) -> Props:
    return {"view-note": {"children": state.drawing.view.note or ""}}


@view(
    lambda s: (
        s.picked[0] is not None
        and (s.picked[0], s.scheduler.lead, s.step, bool(s.scheduler.lead.zs))
    )
)
def _node_card(state: PageState) -> Props:
    node, lead, step = state.picked[0], state.scheduler.lead, state.step
    if node is None:
        return {"node-card": {"hidden": True}}
    network, added = state.choices.network, lead.links[:step]
    old = network.links
    inward = int((old.targets == node).sum()), sum(link.target == node for link in added)
    outward = int((old.sources == node).sum()), sum(link.source == node for link in added)
    degrees = {"in-degree": inward, "out-degree": outward}
    if not network.directed:
        degrees = {"degree": (inward[0] + outward[0], inward[1] + outward[1])}
    z = float(lead.zs[step][node]) if step < len(lead.zs) else None
    card = summaries.node_card(state.opened.names[node], degrees, z)
    return {"node-card": {"hidden": False, "children": card}}


@view(lambda s: (s.opened, s.viewing.find, s.viewing.own_source, s.viewing.own_target))
def _suggestions(state: PageState) -> Props:
    viewing, names = state.viewing, state.opened.names
    typed = {
        "find": viewing.find,
        "own-source": viewing.own_source,
        "own-target": viewing.own_target,
    }
    found = {field: names.suggest(text) for field, text in typed.items()}
    return {
        field: {"data": found[field], "error": bool(text.strip()) and not found[field]}
        for field, text in typed.items()
    }
