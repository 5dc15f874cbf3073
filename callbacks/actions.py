"""What the page's buttons, uploads and gestures do. Each takes the value that the page sent."""

from base64 import b64decode
from collections.abc import Callable
from functools import partial
from typing import Any

from ..core.links import Link
from ..core.wording import link_name
from .controls import read_as_shown
from .exports import start_export
from .sources import Source
from .workspace import Workspace

UPLOADS = ("upload", "candidates", "forbid")


def _bytes_of(file: dict[str, str]) -> bytes:
    """A browser hands over a file as a data URL, which for an empty one may be just ``data:``."""
    return b64decode(file["contents"].partition(",")[2])


def _upload(workspace: Workspace, file: dict[str, str]) -> None:
    workspace.open(Source("file", file["name"], _bytes_of(file)))


def _paste(workspace: Workspace, text: str) -> None:
    workspace.open(Source("pasted", "Pasted links", text.encode(errors="replace")))


def _upload_list(kind: str, workspace: Workspace, file: dict[str, str]) -> None:
    workspace.open_list(kind, _bytes_of(file), file["name"])


def _clear_list(workspace: Workspace, kind: str) -> None:
    if kind == "candidates":
        workspace.change(candidates=None)
    else:
        workspace.change(forbid=None)


def _say(workspace: Workspace, message: str) -> None:
    workspace.message = message


def _dismiss(workspace: Workspace, _: None) -> None:
    """Put the message away, and with it the file that it asks about."""
    workspace.question, workspace.message = None, ""


def _go_to(workspace: Workspace, place: dict[str, Any]) -> None:
    if place["run"] == workspace.runs.lead.id:
        workspace.viewing.step = max(0, int(place["step"]))


def _move(workspace: Workspace, move: dict[str, Any]) -> None:
    if move["drawing"] == workspace.drawing.id:
        workspace.drawing.moved[int(move["node"])] = float(move["x"]), float(move["y"])


def _tap(workspace: Workspace, tap: dict[str, Any]) -> None:
    """A tap selects a node; in the tab for the user's own link, it picks the next end."""
    if tap["drawing"] != workspace.drawing.id:
        return
    viewing = workspace.viewing
    viewing.find = "" if tap["node"] is None else workspace.opened.names[tap["node"]]
    if viewing.tab == "own" and viewing.find:
        if viewing.own_source and not viewing.own_target:
            viewing.own_target = viewing.find
        else:
            viewing.own_source, viewing.own_target = viewing.find, ""


def _link_from_here(workspace: Workspace, _: None) -> None:
    viewing = workspace.viewing
    viewing.tab, viewing.own_source, viewing.own_target = "own", viewing.find, ""


def _edit(keep: bool, workspace: Workspace, offer: dict[str, Any]) -> None:
    study, lead = workspace.study, workspace.runs.lead
    # A second click, made before the page caught up, is about a run that is gone.
    if offer["run"] != lead.id:
        return
    link, before = Link(*offer["link"]), lead.links[: offer["step"] - 1]
    edit = study.edits.keeping if keep else study.edits.forbidding
    edits = edit(link, before, study.strategy, link_name(study.network, link))
    workspace.change(edits=edits, step=edits.step)
    if keep:
        workspace.viewing.own_source = workspace.viewing.own_target = ""


def _undo(workspace: Workspace, _: None) -> None:
    edits = workspace.study.edits
    if edits.earlier:
        workspace.change(edits=edits.earlier, step=edits.step)


ACTIONS: dict[str, Callable[[Workspace, Any], None]] = {
    "upload": _upload,
    "paste": _paste,
    "candidates": partial(_upload_list, "candidates"),
    "forbid": partial(_upload_list, "forbid"),
    "clear-list": _clear_list,
    "say": _say,
    "dismiss": _dismiss,
    "confirm": read_as_shown,
    "step": _go_to,
    "move": _move,
    "tap": _tap,
    "link-from-here": _link_from_here,
    "keep-link": partial(_edit, True),
    "forbid-link": partial(_edit, False),
    "undo": _undo,
    "stop": lambda workspace, _: workspace.runs.stop(),
    "resume": lambda workspace, _: workspace.runs.resume(),
    "export": start_export,
}
