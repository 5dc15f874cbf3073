"""Bringing a workspace of an earlier version up to the present one."""

from .schema import Document, Note, SavedEdits, SavedRemedy

# How version 1 ended a note with a flag: the option, its value, and the words that now follow it.
_REMEDIES_AS_TEXT = {
    "--directed changes that": ("directed", True, " to change that"),
    "--weighted uses them": ("weighted", True, " to use them"),
    "--weighted uses one as weights": ("weighted", True, " to use one as weights"),
    "--columns chooses others": ("columns", ..., " to choose others"),
    "--no-header reads it as a link": ("header", False, " to read it as a link"),
    "--header skips it": ("header", True, " to skip it"),
    "--component all keeps the rest)": ("component", "all", " to keep the rest)"),
}


def upgrade(document: Document) -> None:
    """Change ``document`` in place."""
    if document.version == 1:
        _from_version_1(document)


def _from_version_1(document: Document) -> None:
    settings, runs = document.settings, document.runs
    # Longitudes were saved shrunk by cos(latitude), with no sign of it: they only serve to draw.
    document.network.coordinate_kind = None
    limit = (document.constraints.model_extra or {}).get("max_new_per_node")
    document.settings = settings.model_copy(update={"max_new_per_node": limit})
    # The user chose the last given link. Whether they chose the others too was not saved.
    if settings.given:
        document.edits = SavedEdits(
            strategy=settings.strategy, prefix=settings.given, own=settings.given[-1:]
        )
    # Each run repeated the ceiling, and a run that had run out of links said so in a note.
    document.ceiling = next((run.upper_bound for run in runs if run.upper_bound is not None), None)
    for run in runs:
        ran_out = any(str(note).startswith("added only ") for note in run.notes)
        run.stopped = len(run.steps) < settings.k and not ran_out
    for notes in (document.network.notes, document.constraints.notes, *(r.notes for r in runs)):
        notes[:] = map(_with_remedy, notes)


def _with_remedy(note: Note) -> Note:
    start, _, ending = str(note).rpartition("; ")
    if ending not in _REMEDIES_AS_TEXT:
        return note
    option, value, purpose = _REMEDIES_AS_TEXT[ending]
    return [f"{start}; ", SavedRemedy(option=option, value=value), purpose]
