"""What the page's controls, buttons, uploads and gestures do. Each takes the value sent."""

from base64 import b64decode
from collections.abc import Callable
from functools import partial
from typing import Any

from ...core.networks.links import Link
from ...core.networks.wording import link_name
from ...core.reading import NamedFile
from ..state.page_state import PageState
from ..state.sources import Source
from .controls import CONTROLS, apply_remedy, choose_strategy
from .exports import start_export
from .numbers import change_link_count
from .reading import answer, read_as_shown
from .viewing import GESTURES

UPLOADS = ("upload", "nodes", "candidates", "forbid")


def _file(sent: dict[str, str]) -> NamedFile:
    """Decode a file that a browser sent as a data URL. An empty one may be just ``data:``."""
    return NamedFile(sent["name"], b64decode(sent["contents"].partition(",")[2]))


def _upload(state: PageState, sent: dict[str, str] | list[dict[str, str]]) -> None:
    state.open_files([_file(each) for each in (sent if isinstance(sent, list) else [sent])])


def _paste(state: PageState, text: str) -> None:
    state.open(Source("pasted", "Pasted links", text.encode(errors="replace")))


def _set_file(kind: str, state: PageState, sent: dict[str, str] | None) -> None:
    """Use a file as the table of nodes or as a list of links. None removes the one in use."""
    file = _file(sent) if sent else None
    if kind == "nodes":
        state.open(state.file.source.with_nodes(file))
    elif file:
        state.open_list(kind, file)
    else:
        state.change(**{kind: None})


def _say(state: PageState, message: str) -> None:
    state.message = message


def _dismiss(state: PageState, _: None) -> None:
    """Put the message away, and with it the file that it asks about."""
    state.unread, state.message = None, ""


def _edit(keep: bool, state: PageState, offer: dict[str, Any]) -> None:
    """Keep or forbid the link of a row in "Your link". A kept one replaces that step's link."""
    choices, lead = state.choices, state.scheduler.lead
    # A second click, made before the page caught up, is about a run that is gone.
    if offer["run"] != lead.id:
        return
    link, step, network = Link(*offer["link"]), offer["step"], choices.network
    if keep:
        # The link shown at this step may be a kept one that moved up from a later step.
        shown = lead.links[step - 1 : step]
        meant = next((n for n, kept in lead.problem.kept.items() if kept in shown), step)
        edits = choices.edits.keeping(network, link, meant)
        state.viewing.own_source = state.viewing.own_target = ""
    else:
        edits = choices.edits.forbidding(network, link)
    deed = f"You {'kept' if keep else 'forbade'} {link_name(network, link)} at step {step}"
    state.edit(edits, deed, step)


def _take_back(state: PageState, ends: list[Any]) -> None:
    link, choices = Link(*ends[:2]), state.choices
    if (edits := choices.edits.without(choices.network, link)) != choices.edits:
        state.edit(edits, f"You took back {link_name(choices.network, link)}", state.viewing.step)


ACTIONS: dict[str, Callable[[PageState, Any], None]] = {
    **{name: control.write for name, control in CONTROLS.items()},
    "upload": _upload,
    "paste": _paste,
    **{kind: partial(_set_file, kind) for kind in ("nodes", "candidates", "forbid")},
    "use-as-list": PageState.use_offered_list,
    "dismiss-offer": lambda state, _: setattr(state, "list_offer", None),
    "remove-file": lambda state, kind: _set_file(kind, state, None),
    "say": _say,
    "dismiss": _dismiss,
    "confirm": read_as_shown,
    "remedy": apply_remedy,
    "answer": answer,
    "choose-strategy": choose_strategy,
    "change-link-count": change_link_count,
    **GESTURES,
    "keep-link": partial(_edit, True),
    "forbid-link": partial(_edit, False),
    "take-back": _take_back,
    "undo": lambda state, _: state.undo(),
    "stop": lambda state, _: state.scheduler.stop(),
    "resume": lambda state, _: state.scheduler.resume(),
    "export": start_export,
}
