"""What the header says about the work in hand."""

from typing import Any

from ...components.page.widgets import Props
from ...core.support.wording import counted
from ..jobs.job import Job
from ..state.page_state import PageState


def work_in_hand(state: PageState) -> tuple[str, float | None] | None:
    """A phrase for the most important unfinished work, and how far it is, if that is known."""
    runs, k = state.scheduler, state.choices.k
    errands: list[Job[Any] | None] = [state.loading, *state.exports]
    for job in filter(None, errands):
        return f"{job.phrase}…", None
    unfinished = [run for run in runs.runs if run.running or run.waiting]
    for run in sorted(unfinished, key=lambda t: (t is not runs.lead, not t.running))[:1]:
        phrase = f"{run.strategy.name}: {run.length:,} of {k:,} links"
        searched = 0.0
        if run.halted or run.restored:
            phrase = "Colouring the nodes…" if run.restored else "Stopping…"
        elif run.job and run.job.fraction is not None and not run.length:
            searched = run.job.fraction
            phrase = f"{run.strategy.name}: searching, {searched:.0%}"
        if len(unfinished) > 1:
            phrase += f" · {counted(len(unfinished) - 1, 'more curve')} to come"
        left = sum(1 - each.length / max(k, 1) for each in unfinished) - searched
        return phrase, 1 - left / len(runs.runs)
    if runs.ceiling_job and not runs.ceiling_job.done:
        return "Proving the ceiling…", runs.ceiling_job.fraction
    return None


def progress_props(state: PageState) -> Props:
    work = work_in_hand(state)
    halted = any(run.halted for run in state.scheduler.runs)
    phrase, fraction = work or ("Stopped" if halted else "", None)
    return {
        "status": {"children": phrase},
        "progress": {"hidden": not work, "value": None if fraction is None else f"{fraction:.3f}"},
        "stop": {"hidden": not work},
        "resume": {"hidden": bool(work) or not halted},
    }
