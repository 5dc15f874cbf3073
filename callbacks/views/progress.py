"""What the header says about the work in progress."""

from ...components.page.widgets import Props
from ...core.support.wording import counted
from ..state.page_state import PageState


def work_in_progress(state: PageState) -> tuple[str, float | None] | None:
    """Return a phrase for the most important unfinished work, and the share done if known."""
    scheduler, k = state.scheduler, state.choices.k
    if job := state.loading or next(iter(state.exports), None):
        return f"{job.phrase}…", None
    if unfinished := [run for run in scheduler.runs if run.running or run.waiting]:
        run = min(unfinished, key=lambda run: (run is not scheduler.lead, not run.running))
        phrase = f"{run.strategy.name}: {run.length:,} of {k:,} links"
        searched = 0.0
        if run.stopped or run.restored:
            phrase = "Colouring the nodes…" if run.restored else "Stopping…"
        elif run.job and run.job.fraction is not None and run.length <= len(run.problem.given):
            searched = run.job.fraction
            phrase = f"{run.strategy.name}: {run.job.phrase}, {searched:.0%}"
        if len(unfinished) > 1:
            phrase += f" · {counted(len(unfinished) - 1, 'more curve')} to come"
        left = sum(1 - each.length / max(k, 1) for each in unfinished) - searched
        return phrase, 1 - left / len(scheduler.runs)
    if (recheck := scheduler.recheck) and recheck.running and recheck.job:
        return "Proving the saved optimum again…", recheck.job.fraction
    if scheduler.ceiling_job and not scheduler.ceiling_job.done:
        return "Proving the ceiling…", scheduler.ceiling_job.fraction
    return None


def progress_props(state: PageState) -> Props:
    work = work_in_progress(state)
    stopped = state.scheduler.can_resume
    phrase, fraction = work or ("Stopped" if stopped else "", None)
    return {
        "status": {"children": phrase},
        "progress": {"hidden": not work, "value": None if fraction is None else f"{fraction:.3f}"},
        "stop": {"hidden": not work},
        "resume": {"hidden": bool(work) or not stopped},
    }
