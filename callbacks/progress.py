"""What the header says about the work in hand."""

from typing import Any

from ..components.widgets import Props
from ..core.wording import counted
from .jobs import Job
from .workspace import Workspace


def work_in_hand(workspace: Workspace) -> tuple[str, float | None] | None:
    """A phrase for the most important unfinished work, and how far it is, if that is known."""
    runs, k = workspace.runs, workspace.study.k
    errands: list[Job[Any] | None] = [workspace.loading, *workspace.exports]
    for job in filter(None, errands):
        return f"{job.phrase}…", None
    unfinished = [track for track in runs.tracks if track.running or track.waiting]
    for track in sorted(unfinished, key=lambda t: (t is not runs.lead, not t.running))[:1]:
        phrase = f"{track.strategy.name}: {track.length:,} of {k:,} links"
        searched = 0.0
        if track.halted or track.restored:
            phrase = "Colouring the nodes…" if track.restored else "Stopping…"
        elif track.job and track.job.fraction is not None and not track.length:
            searched = track.job.fraction
            phrase = f"{track.strategy.name}: searching, {searched:.0%}"
        if len(unfinished) > 1:
            phrase += f" · {counted(len(unfinished) - 1, 'more curve')} to come"
        left = sum(1 - each.length / max(k, 1) for each in unfinished) - searched
        return phrase, 1 - left / len(runs.tracks)
    if runs.ceiling_job and not runs.ceiling_job.done:
        return "Proving the ceiling…", runs.ceiling_job.fraction
    return None


def progress_props(workspace: Workspace) -> Props:
    work = work_in_hand(workspace)
    halted = any(track.halted for track in workspace.runs.tracks)
    phrase, fraction = work or ("Stopped" if halted else "", None)
    return {
        "status": {"children": phrase},
        "progress": {"hidden": not work, "value": None if fraction is None else f"{fraction:.3f}"},
        "stop": {"hidden": not work},
        "resume": {"hidden": bool(work) or not halted},
    }
