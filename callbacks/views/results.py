"""The regions that show results: the plots, the ranking, the table, and the card of a node."""

from collections.abc import Hashable

from ...components.figures.charts import comparison_figure, estimates_figure
from ...components.page import summaries
from ...components.page.ranking import Entry, ranking, verdict
from ...components.page.tables import links_table
from ...components.page.widgets import Props
from ...core.bounds import tightest
from ...core.support.wording import counted, mu_symbol
from ..jobs.strategy_run import StrategyRun
from ..state.page_state import PageState
from .registry import lead_plan, outcomes, view

# In letters. Two such names fit in a caption beside the legend.
_SHORT_NAME = 14


def _progress(run: StrategyRun) -> Hashable:
    return run, run.plan, run.running


@view(lambda s: (_progress(s.scheduler.lead), s.viewing.basis, s.viewing.dark))
def _estimates(state: PageState) -> Props:
    plan, lead, viewing = lead_plan(state), state.scheduler.lead, state.viewing
    previous = viewing.basis == "previous"
    k = state.choices.k if lead.running else None
    figure = estimates_figure(plan, k=k, from_previous=previous, dark=viewing.dark)
    table = links_table(plan, lead.links, lead.problem.given, from_previous=previous)
    return {
        "estimates-title": {"children": f"{mu_symbol(plan.network.directed)} and its estimates"},
        "estimates-chart": {"figure": figure},
        "links-table": {"data": table},
        "proved": {"hidden": not plan.optimal},
    }


@view(lambda s: (outcomes(s), s.scheduler.ceiling, s.viewing.along, s.viewing.dark))
def _comparison(state: PageState) -> Props:
    choices, scheduler, has_costs = state.choices, state.scheduler, state.choices.problem.has_costs
    figure = comparison_figure(
        scheduler.plans or [lead_plan(state)],
        k=choices.k if any(run.running or run.waiting for run in scheduler.runs) else None,
        chosen=choices.strategy,
        bounds=scheduler.bounds,
        along_cost=has_costs and state.viewing.along == "cost",
        dark=state.viewing.dark,
    )
    return {
        # The ranking under the plot is its legend.
        "comparison-chart": {"figure": figure.update_layout(showlegend=False)},
        "along-switch": {"hidden": not has_costs},
    }


@view(lambda s: (outcomes(s), s.scheduler.ceiling, s.second))
def _ranking(state: PageState) -> Props:
    scheduler = state.scheduler
    entries = {run: _entry(run) for run in scheduler.runs}
    bounds, lead = scheduler.bounds, scheduler.lead
    bound = tightest(bounds, *(run.problem for run in entries))
    second = state.second.strategy.name if state.second else None
    table = ranking(state.choices.problem, entries.values(), bound, state.choices.strategy, second)
    return {
        "ranking": {"data": table},
        "ceiling-words": {"children": verdict(entries[lead], tightest(bounds, lead.problem))},
    }


def _entry(run: StrategyRun) -> Entry:
    failed = run.error is not None
    return Entry(run.strategy.name, run.plan, run.running or run.waiting, run.stopped, failed)


@view(lambda s: (s.drawing.first, s.choices.settings.reinforce))
def _legend(state: PageState) -> Props:
    """Move the legend into a corner of the graph if it would leave the caption too little room."""
    network, reinforce = state.choices.network, state.choices.settings.reinforce
    longest = max(len(network.label(node)) for node in state.drawing.first.nodes.tolist())
    crowded = reinforce or network.coordinates or longest > _SHORT_NAME
    return {
        "key": {"className": "key cornered" if crowded else "key"},
        "legend-reinforced": {"hidden": not reinforce},
    }


@view(lambda s: s.drawing.view)
def _view_note(state: PageState) -> Props:
    drawn, notes = state.drawing.view, [state.drawing.view.note]
    if drawn.map and (unplaced := int((~drawn.map.placed).sum())):
        notes.append(f"◇ {counted(unplaced, 'node')} without a place, drawn beside a neighbour.")
    return {
        "view-note": {"children": " ".join(filter(None, notes))},
        "layout-switch": {"hidden": not state.drawing.has_map},
        "results": {"className": "map" if state.drawing.has_map else ""},
    }


@view(lambda s: (s.picked[0], s.scheduler.lead, s.step, bool(s.scheduler.lead.zs)))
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
    card = summaries.node_card(network.distinct_label(node), degrees, z)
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
        field: {
            # A list of only the name that was typed would just cover what lies under the field.
            "data": [] if found[field] == [text] else found[field],
            "error": bool(text.strip()) and not found[field],
        }
        for field, text in typed.items()
    }
