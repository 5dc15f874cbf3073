"""From a saved workspace to a tab's choices and view."""

import math
from dataclasses import replace
from typing import Any

from ...core.constraints.link_lists import NamedLink
from ...core.networks.links import Links
from ...core.networks.network import Network
from ...core.workspaces.file_format import SavedWorkspace
from .choices import Choices, UploadedList, practical
from .viewing import Viewing

# The step is saved apart, the theme belongs to the browser, and the rest is passing.
_NOT_SAVED = {"step", "dark", "find", "own_source", "own_target"}
# Stands for the name of a list's file, where the workspace does not have it.
UNNAMED = "as saved"


def saved_viewing(viewing: Viewing) -> dict[str, Any]:
    """Return the fields of ``viewing`` that a workspace stores."""
    return {name: value for name, value in vars(viewing).items() if name not in _NOT_SAVED}


def viewing_from(saved: SavedWorkspace) -> Viewing:
    """Return the saved view, less any field that this release does not know."""
    usual = saved_viewing(Viewing())
    known: dict[str, Any] = {
        name: value for name, value in saved.viewing.items() if type(value) is type(usual.get(name))
    }
    return Viewing(step=saved.step, **known)


def choices_from(saved: SavedWorkspace) -> Choices:
    """Return the choices that the workspace was saved with."""
    problem, lists, network = saved.problem, saved.problem.lists, saved.problem.network
    # The links that were forbidden by hand follow those of the list.
    from_file = lists.forbidden.take(slice(len(lists.forbidden) - len(saved.edits.forbidden)))
    is_listed = len(from_file) or "forbid" in saved.files
    found: dict[str, Any] = {
        kind: UploadedList(
            name=saved.files.get(kind, UNNAMED),
            listed=_named(links, network),
            links=links,
            notes=saved.list_notes.get(kind, ()),
            guesses=saved.list_notes.get(kind, ()),
        )
        for kind, links in [("candidates", lists.candidates), ("forbid", from_file)]
        if links is not None and (is_listed or kind == "candidates")
    }
    choices = replace(Choices.of(network), bound=saved.bound, k=problem.k, **found)
    if practical(saved.strategy, network):
        choices = replace(choices, strategy=saved.strategy)
    compared = choices.ticking(saved.compared)
    return replace(choices, compared=compared, settings=problem.settings, edits=saved.edits)


def _named(links: Links, network: Network) -> list[NamedLink]:
    """Return ``links`` as a list would name them, so that they can be looked up again."""
    costs = [None] * len(links) if links.costs is None else links.costs.tolist()
    return [
        (
            network.nodes[source],
            network.nodes[target],
            {"cost": cost} if math.isnan(weight) else {"weight": weight, "cost": cost},
        )
        for (source, target, weight), cost in zip(links, costs, strict=True)
    ]
