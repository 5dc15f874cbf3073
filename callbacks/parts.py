"""The parts of the page that the server fills in, each drawn again only when its key changes."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

import numpy as np

from ..components import summaries
from ..components.charts import comparison_figure, estimates_figure
from ..components.tables import links_table
from ..components.widgets import Props, in_page_terms, note_list, sentence
from ..core.results import Plan
from ..core.strategies import default_comparison
from ..core.wording import counted, share_of_best
from .controls import preview_in_hand
from .study import held_back
from .workspace import Workspace

Render = Callable[[Workspace], Props]


class Part(NamedTuple):
    key: Callable[[Workspace], Hashable]
    render: Render


PARTS: list[Part] = []


def part(key: Callable[[Workspace], Hashable]) -> Callable[[Render], Render]:
    def register(render: Render) -> Render:
        PARTS.append(Part(key, render))
        return render

    return register


def _lead_plan(workspace: Workspace) -> Plan:
    """The chosen strategy's plan; before its first number, one that draws as nothing."""
    study = workspace.study
    unknown = Plan(network=study.network, strategy=study.strategy, initial_mu=np.nan, steps=())
    return workspace.runs.lead.plan or unknown


def _outcomes(workspace: Workspace) -> Hashable:
    tracks = workspace.runs.tracks
    return workspace.study, tuple((track.plan, track.running, track.halted) for track in tracks)


@part(lambda w: w.opened)
def _network(workspace: Workspace) -> Props:
    return summaries.network_props(workspace.study.network)


@part(lambda w: (w.opened, w.question))
def _reading(workspace: Workspace) -> Props:
    opened, question = workspace.opened, workspace.question
    notes = () if question else opened.network.notes
    title = "What was read" + (f" · {counted(len(notes), 'note')}" if notes else "")
    summary = f"Format: {opened.reading.format}"
    if question:
        title, summary = "How should it be read?", f"{question.source.name} is not open yet."
    fixed = opened.saved is not None and question is None
    weightless = question is None and not (opened.reading.has_weights or opened.network.weighted)
    return summaries.reading_props(title, summary, preview_in_hand(workspace), notes) | {
        "answers": {"hidden": question is None},
        "directed": {"disabled": fixed},
        "all-components": {"disabled": fixed},
        "weighted": {"disabled": fixed or weightless},
    }


@part(lambda w: w.message)
def _message(workspace: Workspace) -> Props:
    return {"message": {"children": in_page_terms(workspace.message)}}


@part(lambda w: (w.opened, w.study.strategy))
def _strategy(workspace: Workspace) -> Props:
    study = workspace.study
    return {
        "strategy-summary": {"children": workspace.runs.lead.strategy.summary},
        "compared": {"children": summaries.comparison_boxes(study.network, study.strategy)},
    }


@part(lambda w: (w.study.candidates, w.study.forbid, w.study.edits))
def _lists_and_edits(workspace: Workspace) -> Props:
    study = workspace.study
    props: Props = {
        "edits": {"hidden": study.edits.earlier is None},
        "last-edit": {"children": f"You {study.edits.description}"},
    }
    for kind, listed in [("candidates", study.candidates), ("forbid", study.forbid)]:
        summary = f"{counted(len(listed.links), 'link')} · {listed.name}" if listed else ""
        props[f"{kind}-summary"] = {"children": summary}
        props[f"{kind}-prompt"] = {"hidden": listed is not None}
        props[f"{kind}-clear"] = {"hidden": listed is None}
    return props


@part(_outcomes)
def _notes(workspace: Workspace) -> Props:
    study, lead = workspace.study, workspace.runs.lead
    own = list(_lead_plan(workspace).notes)
    if lead.halted:
        own.append(f"stopped after {lead.length:,} of {counted(study.k, 'link')}")
    _, others = default_comparison(study.network)
    if slow := [name for name in held_back(study.network) if name not in study.shown]:
        others.append(f"{', '.join(slow)} may take minutes at this size: tick to run")
    if kept := len(study.problem.given):
        others.append(f"every curve starts with the {counted(kept, 'link')} up to your own")
    for track in workspace.runs.tracks:
        name = track.strategy.name
        notes = [note for note in (track.plan.notes if track.plan else ()) if note not in own]
        if track.job and track.job.error and track is not lead:
            notes.append(str(track.job.error))
        others += [note if note.startswith(name) else f"{name}: {note}" for note in notes]
    return {
        "run-notes": {"children": note_list(own)},
        "comparison-notes": {"children": note_list(others)},
    }


@part(lambda w: (w.runs.lead, w.runs.lead.plan, w.viewing.basis, w.viewing.dark))
def _estimates(workspace: Workspace) -> Props:
    plan, study, viewing = _lead_plan(workspace), workspace.study, workspace.viewing
    previous = viewing.basis == "previous"
    figure = estimates_figure(plan, k=study.k, from_previous=previous, dark=viewing.dark)
    table = links_table(plan, workspace.runs.lead.links, study.edits.own, from_previous=previous)
    return {"estimates-chart": {"figure": figure}, "links-table": {"data": table}}


@part(lambda w: (_outcomes(w), w.runs.ceiling, w.viewing.dark))
def _comparison(workspace: Workspace) -> Props:
    study, runs = workspace.study, workspace.runs
    plans = runs.plans or [_lead_plan(workspace)]
    figure = comparison_figure(plans, k=study.k, chosen=study.strategy, dark=workspace.viewing.dark)
    words = ""
    if runs.ceiling is not None and runs.lead.plan and not runs.lead.running:
        words = f"{study.strategy} reaches {share_of_best(runs.lead.plan.mu, runs.ceiling)}"
        words = sentence(words)
    return {"comparison-chart": {"figure": figure}, "ceiling-words": {"children": words}}


@part(lambda w: w.drawing.view)
def _view_note(workspace: Workspace) -> Props:
    return {"view-note": {"children": workspace.drawing.view.note or ""}}


@part(
    lambda w: w.picked[0] is not None and (w.picked[0], w.runs.lead, w.step, bool(w.runs.lead.zs))
)
def _node_card(workspace: Workspace) -> Props:
    node, lead, step = workspace.picked[0], workspace.runs.lead, workspace.step
    if node is None:
        return {"node-card": {"hidden": True}}
    network, added = workspace.study.network, lead.links[:step]
    old = network.links
    inward = int((old.targets == node).sum()), sum(link.target == node for link in added)
    outward = int((old.sources == node).sum()), sum(link.source == node for link in added)
    degrees = {"in-degree": inward, "out-degree": outward}
    if not network.directed:
        degrees = {"degree": (inward[0] + outward[0], inward[1] + outward[1])}
    z = float(lead.zs[step][node]) if step < len(lead.zs) else None
    card = summaries.node_card(workspace.opened.names[node], degrees, z)
    return {"node-card": {"hidden": False, "children": card}}


@part(lambda w: (w.opened, w.viewing.find, w.viewing.own_source, w.viewing.own_target))
def _suggestions(workspace: Workspace) -> Props:
    viewing, names = workspace.viewing, workspace.opened.names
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
