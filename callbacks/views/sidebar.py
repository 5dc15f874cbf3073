"""The regions that tell of the network, its file, the choices made and their notes."""

from ...components.page import summaries
from ...components.page.widgets import Props, in_page_terms, note_list
from ...core.strategies import default_comparison
from ...core.support.wording import counted
from ..inputs.controls import preview_in_hand
from ..state.choices import held_back
from ..state.page_state import PageState
from .registry import lead_plan, outcomes, view


@view(lambda s: s.opened)
def _network(state: PageState) -> Props:
    return summaries.network_props(state.choices.network)


@view(lambda s: (s.opened, s.unread))
def _reading(state: PageState) -> Props:
    opened, question = state.opened, state.unread
    notes = () if question else opened.network.notes
    title = "What was read" + (f" · {counted(len(notes), 'note')}" if notes else "")
    summary = f"Format: {opened.reading.format}"
    if question:
        title, summary = "How should it be read?", f"{question.source.name} is not open yet."
    fixed = opened.saved is not None and question is None
    weightless = question is None and not (opened.reading.has_weights or opened.network.weighted)
    return summaries.reading_props(title, summary, preview_in_hand(state), notes) | {
        "answers": {"hidden": question is None},
        "directed": {"disabled": fixed},
        "all-components": {"disabled": fixed},
        "weighted": {"disabled": fixed or weightless},
    }


@view(lambda s: s.message)
def _message(state: PageState) -> Props:
    return {"message": {"children": in_page_terms(state.message)}}


@view(lambda s: (s.opened, s.choices.strategy))
def _strategy(state: PageState) -> Props:
    choices = state.choices
    return {
        "strategy-summary": {"children": state.scheduler.lead.strategy.summary},
        "compared": {"children": summaries.comparison_boxes(choices.network, choices.strategy)},
    }


@view(lambda s: (s.choices.candidates, s.choices.forbid, s.choices.edits))
def _lists_and_edits(state: PageState) -> Props:
    choices = state.choices
    props: Props = {
        "edits": {"hidden": choices.edits.earlier is None},
        "last-edit": {"children": f"You {choices.edits.description}"},
    }
    for kind, listed in [("candidates", choices.candidates), ("forbid", choices.forbid)]:
        summary = f"{counted(len(listed.links), 'link')} · {listed.name}" if listed else ""
        props[f"{kind}-summary"] = {"children": summary}
        props[f"{kind}-prompt"] = {"hidden": listed is not None}
        props[f"{kind}-clear"] = {"hidden": listed is None}
    return props


@view(outcomes)
def _notes(state: PageState) -> Props:
    choices, lead = state.choices, state.scheduler.lead
    own = list(lead_plan(state).notes)
    if lead.halted:
        own.append(f"stopped after {lead.length:,} of {counted(choices.k, 'link')}")
    _, others = default_comparison(choices.network)
    if slow := [name for name in held_back(choices.network) if name not in choices.shown]:
        others.append(f"{', '.join(slow)} may take minutes at this size: tick to run")
    if kept := len(choices.problem.given):
        others.append(f"every curve starts with the {counted(kept, 'link')} up to your own")
    for run in state.scheduler.runs:
        name = run.strategy.name
        notes = [note for note in (run.plan.notes if run.plan else ()) if note not in own]
        if run.job and run.job.error and run is not lead:
            notes.append(str(run.job.error))
        others += [note if note.startswith(name) else f"{name}: {note}" for note in notes]
    return {
        "run-notes": {"children": note_list(own)},
        "comparison-notes": {"children": note_list(others)},
    }
