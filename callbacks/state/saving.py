"""From a tab's choices to a saved workspace, and back."""

import math
from dataclasses import fields, replace
from typing import Any

from ...core.constraints.link_lists import NamedLink
from ...core.networks.links import Links
from ...core.networks.network import Network
from ...core.workspaces.file_format import SavedWorkspace
from ...core.writing.provenance import UserEdits
from .choices import Choices, LinkList, practical
from .edits import Edits
from .viewing import Viewing

# The step is saved apart, the theme belongs to the browser, and the rest is passing.
_NOT_SAVED = {"step", "dark", "find", "own_source", "own_target"}
# Version 1 does not say which links were forbidden by hand. Up to this many are taken to be.
_MOST_BY_HAND = 30
# Stands for the name of a list's file, where the workspace does not have it.
UNNAMED = "as saved"


def saved_viewing(viewing: Viewing) -> dict[str, Any]:
    names = (field.name for field in fields(viewing))
    return {name: getattr(viewing, name) for name in names if name not in _NOT_SAVED}


def viewing_from(saved: SavedWorkspace, dark: bool) -> Viewing:
    usual = saved_viewing(Viewing())
    known: dict[str, Any] = {
        name: value for name, value in saved.viewing.items() if type(value) is type(usual.get(name))
    }
    return Viewing(step=saved.step, dark=dark, **known)


def saved_edits(edits: Edits) -> UserEdits:
    own = tuple(link for link in edits.prefix if link in edits.own)
    return UserEdits(
        strategy=edits.strategy, prefix=edits.prefix, own=own, forbidden=edits.forbidden
    )


def choices_from(saved: SavedWorkspace) -> Choices:
    problem, lists, network = saved.problem, saved.problem.lists, saved.problem.network
    edits = _edits_from(saved)
    from_file = Links.of(link for link in lists.forbidden if link not in edits.forbidden)
    found: dict[str, Any] = {
        kind: LinkList(saved.files.get(kind, UNNAMED), _named(links, network), links, lists.notes)
        for kind, links in [("candidates", lists.candidates), ("forbid", from_file or None)]
        if links is not None
    }
    choices = replace(Choices.of(network), bound=saved.bound, k=problem.k, edits=edits, **found)
    if practical(saved.strategy, network):
        choices = replace(choices, strategy=saved.strategy)
    return replace(choices, compared=choices.ticking(saved.compared), settings=problem.settings)


def _edits_from(saved: SavedWorkspace) -> Edits:
    given, forbidden = saved.problem.given, saved.problem.lists.forbidden
    made = saved.edits
    edits = Edits(
        strategy=made.strategy,
        prefix=made.prefix,
        own=frozenset(made.own),
        forbidden=made.forbidden,
    )
    if edits.kept_within(saved.problem.k) != given:
        edits = replace(edits, prefix=given, own=frozenset(given))
    if "forbid" not in saved.files and len(forbidden) <= _MOST_BY_HAND:
        edits = replace(edits, forbidden=tuple(forbidden))
    return edits


def _named(links: Links, network: Network) -> list[NamedLink]:
    costs = [None] * len(links) if links.costs is None else links.costs.tolist()
    return [
        (
            network.nodes[source],
            network.nodes[target],
            {"cost": cost} if math.isnan(weight) else {"weight": weight, "cost": cost},
        )
        for (source, target, weight), cost in zip(links, costs, strict=True)
    ]
