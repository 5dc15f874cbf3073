"""The regions that tell of the network, its file, the choices made and their notes."""

from ...components.page import caveats, reading, summaries, weights
from ...components.page.sidebar import UNDER_MORE
from ...components.page.widgets import Props, field_id, file_slot_props, note_list, sentence
from ...components.page.wording import in_page_words
from ...core.errors import Caveat, Message, Remedy
from ...core.strategies import default_comparison
from ...core.support.wording import counted
from ...core.what_if import long_links_note
from ..inputs.numbers import NUMBERS
from ..jobs.strategy_run import StrategyRun
from ..state.choices import LISTS, held_back, on_request
from ..state.page_state import PageState
from ..state.sources import READING_OPTIONS
from .registry import lead_plan, outcomes, view

_MOST_UNFOLDED = 2
# A network that is already clean can still be given places.
_PLACE_OPTIONS = {"nodes", "node_columns", "coordinates"}


@view(lambda s: (s.opened, s.choices.link_lists.has_costs))
def _network(state: PageState) -> Props:
    problem = state.choices.problem
    return summaries.network_props(problem.network) | summaries.limit_props(problem)


def _is_clean(state: PageState) -> bool:
    """Whether the network came from a workspace or a program, so that it cannot be read again."""
    return bool(state.opened.saved or state.opened.source.network)


@view(lambda s: (s.opened, lead_plan(s).notes))
def _caveats(state: PageState) -> Props:
    network, is_clean = state.choices.network, _is_clean(state)
    notes = [*caveats.cut_caveat(network, not is_clean), *network.notes, *lead_plan(state).notes]
    fixed = READING_OPTIONS - _PLACE_OPTIONS if is_clean else ()
    return {"caveats": {"children": caveats.caveat_list(notes, fixed)}}


@view(lambda s: (s.opened, s.unread))
def _reading(state: PageState) -> Props:
    opened, unread, table = state.opened, state.unread, state.file.node_table
    network, nodes = opened.network, state.file.source.options.nodes
    notes = () if unread else network.notes
    title = "What was read" + (f" · {counted(len(notes), 'note')}" if notes else "")
    summary = f"Format: {opened.reading.format}"
    if unread:
        name = table.name if table else unread.source.name
        title, summary = "How should it be read?", f"{name} is not open yet."
    fixed = _is_clean(state) and state.file.source.is_again(opened.source)
    weightless = not (unread or opened.reading.has_weights or network.weighted)
    uses_weights = unread.source.options.uses_weights if unread else network.weighted
    attributes = [] if unread else weights.weight_names(opened.reading)
    placed = table if unread else network.positions is not None
    return {
        "reading-title": {"children": title},
        "format": {"children": summary},
        "reading-notes": {"children": note_list(notes)},
        "answers": {"hidden": unread is None},
        "directed": {"disabled": fixed},
        "all-components": {"disabled": fixed},
        "weighted": {"disabled": fixed or weightless},
        "weight-meaning": {"hidden": not uses_weights},
        "invert-weights": {"disabled": fixed},
        "coordinates": {"display": "grid" if placed else "none"},
        **reading.link_table_props(None if unread and table else state.file.preview),
        "weight-name": {"data": attributes, "display": "grid" if attributes else "none"},
        **reading.node_table_props(table, None if unread else network),
        **file_slot_props("nodes", table.name if table else ""),
        "nodes-clear": {"hidden": nodes is None},
    }


@view(lambda s: (s.opened, s.choices.settings.new_weight))
def _strength(state: PageState) -> Props:
    return weights.strength_props(state.choices.network, state.choices.settings.new_weight)


@view(lambda s: (s.message, s.unread))
def _message_box(state: PageState) -> Props:
    """Offer each way of reading the file that the message names, as a button."""
    # For the file that is open, a refused switch springs back, so only a weight is on offer.
    options = READING_OPTIONS if state.unread else {"weight"}
    named = Message(state.message).remedies
    choices = [each for each in named if each.option in options and each.value not in (..., None)]
    # A refusal to invert the weights moves down to the control that asked for it.
    at_weights = not state.unread and "invert_weights" in dict(named)
    return {
        "choices": {"children": reading.choice_buttons(choices, state.file.preview)},
        "message-box": {"className": "message at-weights" if at_weights else "message"},
    }


def _faulty_numbers(state: PageState) -> dict[str, str]:
    """Return, by field id, why a typed value was refused or why it made the run fail."""
    error, changed = state.scheduler.lead.error, state.choices.settings.changed()
    blamed = {}
    if error:
        blamed = {field_id(name): error.message for name, _ in error.remedies if name in changed}
    return blamed | {name: reason for name, (_, reason) in state.refused_numbers.items()}


@view(lambda s: (s.choices.run_key, *_faulty_numbers(s).items()))
def _settings(state: PageState) -> Props:
    """Mark each faulty field, and count in the title of "More" what is folded away."""
    reasons = {name: sentence(reason) for name, reason in _faulty_numbers(state).items()}
    counts = {
        "set": len(state.choices.settings.changed().keys() & UNDER_MORE) + len(state.choices.lists),
        "to correct": sum(field_id(name) in reasons for name in UNDER_MORE),
    }
    marks = (f"{count} {what}" for what, count in counts.items() if count)
    props: Props = {name: {"error": reasons.get(name)} for name in NUMBERS}
    return props | {"more-title": {"children": " · ".join(["More", *marks])}}


@view(lambda s: (s.opened, s.choices.strategy))
def _strategy(state: PageState) -> Props:
    choices = state.choices
    return {
        "strategy-summary": {"children": state.scheduler.lead.strategy.summary},
        "compared": {"children": summaries.comparison_boxes(choices.network, choices.strategy)},
    }


@view(lambda s: s.choices.run_key)
def _lists_and_edits(state: PageState) -> Props:
    choices = state.choices
    props: Props = {"edit-list": {"children": summaries.edit_list(choices.network, choices.edits)}}
    for kind in LISTS:
        listed = choices.lists.get(kind)
        summary = f"{counted(len(listed.links), 'link')} · {listed.name}" if listed else ""
        props |= file_slot_props(kind, summary)
    return props


@view(lambda s: (*s.history[-1:], s.message))
def _undo(state: PageState) -> Props:
    last = state.history[-1].description if state.history else ""
    words = in_page_words(last)
    return {
        "edits": {"hidden": not last},
        "last-edit": {"children": words, "title": words},
        "undo": {"title": words},
        "message-undo": {"hidden": not last or last != state.message},
    }


@view(lambda s: s.list_offer)
def _list_offer(state: PageState) -> Props:
    if not (file := state.list_offer):
        return {"list-offer": {"hidden": True}}
    replaced = state.opened.source.data is file.data
    network = state.history[-1].choices.network if replaced else state.choices.network
    words = f"{file.name} names only nodes of {network.name}. Is it a list of links for that?"
    return {"list-offer": {"hidden": False}, "list-offer-words": {"children": words}}


@view(outcomes)
def _run_notes(state: PageState) -> Props:
    lead, plan = state.scheduler.lead, lead_plan(state)
    notes = [*(note for note in plan.notes if not isinstance(note, Caveat)), *_stop_note(lead)]
    if too_long := not lead.running and long_links_note(plan):
        notes.append(too_long)
    return {"run-notes": {"children": note_list(notes)}}


@view(lambda s: (outcomes(s), s.scheduler.ceiling_stopped))
def _comparison_notes(state: PageState) -> Props:
    choices, scheduler = state.choices, state.scheduler
    # The searches that wait to be asked are offered beside the curves instead.
    offered = on_request(choices.network)
    asks = {Remedy("strategy", name) for name in offered}
    _, left_out = default_comparison(choices.network)
    notes = [note for note in left_out if asks.isdisjoint(Message(note).remedies)]
    if slow := [n for n in held_back(choices.network) if n not in (*choices.shown, *offered)]:
        notes.append(f"{', '.join(slow)} may take minutes at this size: tick to run")
    kept = choices.problem.kept
    if older := [run.strategy.name for run in scheduler.runs if run.problem.kept != kept]:
        notes.append(f"{', '.join(older)}: as saved, with other kept links, until the next change")
    elif kept:
        notes.append(f"every curve holds your {'links' if len(kept) > 1 else 'link'}")
    if beyond := len(choices.edits.kept) - len(kept):
        notes.append(f"“Links to add” is too low to reach {counted(beyond, 'link')} of yours")
    if scheduler.ceiling_stopped:
        notes.append("the ceiling was stopped before it was proved; Resume starts it again")
    said, details = lead_plan(state).notes, []
    for run in scheduler.runs:
        if run is not scheduler.lead:
            if run.error and str(run.error) != str(scheduler.lead.error):
                notes += _named(run, [run.error.message])
            notes += _named(run, _stop_note(run) if run.strategy.search and run.length else [])
            details += _named(
                run, [n for n in (run.plan.notes if run.plan else ()) if n not in said]
            )
    # Under a budget every strategy has something to say, which would fill the sidebar.
    folded = details if len(details) > _MOST_UNFOLDED else []
    return {
        "comparison-notes": {"children": note_list(notes if folded else notes + details)},
        "strategy-notes": {"hidden": not folded},
        "strategy-notes-title": {"children": f"{len(folded)} notes on these strategies"},
        "strategy-notes-list": {"children": note_list(folded)},
    }


@view(lambda s: (s.opened, *s.choices.shown))
def _better_search(state: PageState) -> Props:
    choices = state.choices
    waiting = [name for name in on_request(choices.network) if name not in choices.shown]
    return {"better-search": {"children": summaries.search_offer(waiting[0]) if waiting else []}}


def _named(run: StrategyRun, notes: list[str]) -> list[str]:
    name = run.strategy.name
    return [note if note.startswith(name) else Message(name, ": ", note) for note in notes]


def _stop_note(run: StrategyRun) -> list[str]:
    if not run.stopped:
        return []
    if run.plan and run.plan.upper_bound is not None:  # its own note says what is left unproved
        return ["Resume repeats the search"]
    if run.strategy.search and run.length > len(run.problem.given):
        return ["the search was stopped, and these are its best links so far; Resume repeats it"]
    return [f"stopped after {run.length:,} of {counted(run.problem.k, 'link')}"]
