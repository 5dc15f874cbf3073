"""Bringing a workspace of an earlier version up to the present one."""

from .schema import Document, Note, SavedRemedy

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
# Version 1 does not say which links were forbidden by hand. Up to this many are taken to be.
_MOST_BY_HAND = 30
# In version 2, these strategies were free to drop their picks after the user's last link.
_SEARCHES = ("exchange", "optimal")


def upgrade(document: Document) -> None:
    """Change ``document`` in place, into one of the present version."""
    if document.version == 1:
        _from_version_1(document)
    if document.version <= 2:
        _from_version_2(document)


def _from_version_1(document: Document) -> None:
    settings, runs = document.settings, document.runs
    # Longitudes were saved shrunk by cos(latitude), with no sign of it: they only serve to draw.
    document.network.coordinate_kind = None
    limit = (document.constraints.model_extra or {}).get("max_new_per_node")
    document.settings = settings.model_copy(update={"max_new_per_node": limit})
    for run in runs:
        run.stopped = len(run.steps) < settings.k and not _ran_out(run.notes)
    for notes in (document.network.notes, document.constraints.notes, *(r.notes for r in runs)):
        notes[:] = map(_with_remedy, notes)


def _from_version_2(document: Document) -> None:
    _keep_frozen_picks(document)
    _sort_list_notes(document)
    if "forbid" not in document.files and len(document.constraints.forbidden) <= _MOST_BY_HAND:
        document.edits.forbidden = document.constraints.forbidden
    # These versions do not say which problem a proof was about, so it is made again.
    document.ceiling, k = None, document.settings.k
    for run in document.runs:
        run.upper_bound, run.optimal = None, False
        run.given = document.settings.given if run.given is None else run.given
    # A finished run that is too short for no reason was made for a smaller K.
    document.runs = [
        r for r in document.runs if len(r.steps) >= k or r.stopped or _ran_out(r.notes)
    ]


def _keep_frozen_picks(document: Document) -> None:
    """List as kept all the links that were fixed: the user's own, and the picks before an edit."""
    edits, given = document.edits, document.settings.given
    frozen = list(edits.prefix)
    while edits.strategy in _SEARCHES and frozen and frozen[-1] not in edits.own:
        frozen.pop()
    if frozen[: len(given)] != given:
        frozen = given
    edits.kept = [(step, source, target) for step, (source, target, _) in enumerate(frozen, 1)]


def _sort_list_notes(document: Document) -> None:
    """Give each note of the lists to the list that it is about. They were saved all together."""
    lists, name = document.constraints, document.files.get("forbid")
    for note in lists.notes:
        about_forbidden = "forbidden link" in str(note) or (name and f"in {name}" in str(note))
        (lists.forbidden_notes if about_forbidden else lists.candidate_notes).append(note)


def _ran_out(notes: list[Note]) -> bool:
    """Whether a run's notes say that it found fewer than K links."""
    texts = (note[0] if isinstance(note, list) and note else note for note in notes)
    return any(str(text).startswith("added only ") for text in texts)


def _with_remedy(note: Note) -> Note:
    start, _, ending = str(note).rpartition("; ")
    if ending not in _REMEDIES_AS_TEXT:
        return note
    option, value, purpose = _REMEDIES_AS_TEXT[ending]
    return [f"{start}; ", SavedRemedy(option=option, value=value), purpose]
