"""Which choices outlast a change, with a sentence on each that does not."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...components.page.wording import SETTING_LABELS
from ...core.errors import InputError, Message
from ...core.networks.network import Network
from ...core.problem import Problem
from ...core.settings import Settings
from ...core.strategies import paper_heuristic
from .choices import (
    LISTS,
    Choices,
    UploadedList,
    held_back,
    is_usable_strength,
    on_request,
    practical,
    starting_strength,
)

# These are measured in the unit of one network's coordinates, and mean nothing in another's.
_IN_UNITS = ("max_length", "budget")


def for_new_network(earlier: Choices, network: Network) -> tuple[Choices, list[str]]:
    """Carry over the choices that mean the same in another network, and say what is lost."""
    fresh = Choices.of(network)
    unticked = Choices.of(earlier.network).compared - earlier.compared
    settings = replace(earlier.settings, epsilon=None, new_weight=starting_strength(network))
    settings, lost = _without_limits(settings)
    carries = practical(earlier.strategy, network) and earlier.strategy not in on_request(network)
    choices = replace(
        fresh,
        compared=fresh.compared - unticked,
        strategy=earlier.strategy if carries else fresh.strategy,
        bound=earlier.bound,
        k=earlier.k,
        settings=settings,
    )
    if earlier.edits or earlier.lists:
        left = " and ".join(["edits"] * bool(earlier.edits) + ["lists"] * bool(earlier.lists))
        lost.append(f"Your {left} were left behind with {earlier.network.name}.")
    return choices, lost


def for_new_reading(earlier: Choices, network: Network) -> tuple[Choices, list[str]]:
    """Carry the choices over to another reading of the same file, and say what is lost."""
    old, settings = earlier.network, earlier.settings
    if network is old:
        return earlier, []
    edits, lost = earlier.edits.moved(old, network)
    if network.coordinates != old.coordinates and old.coordinates:
        settings, dropped = _without_limits(settings)
        lost += dropped
    settings, reset = _with_fit_strength(settings, old, network)
    lost += reset
    strategy = earlier.strategy
    if not practical(strategy, network):
        strategy = paper_heuristic(network)
        if earlier.strategy != paper_heuristic(old):
            lost.append(f"{earlier.strategy} cannot work on this network, so {strategy} is shown.")
    lists: dict[str, Any] = dict.fromkeys(LISTS)
    for kind, listed in earlier.lists.items():
        try:
            lists[kind] = UploadedList.found_in(
                network, kind, listed.name, listed.listed, listed.guesses
            )
        except InputError as error:
            lost.append(Message(f"{listed.name} was removed. ", error.message))
    compared = earlier.compared - (set(held_back(network)) - set(held_back(old)))
    choices = replace(earlier, network=network, strategy=strategy, compared=compared, **lists)
    choices, unfit = fitted(replace(choices, settings=settings, edits=edits))
    return choices, lost + unfit


def fitted(choices: Choices) -> tuple[Choices, list[str]]:
    """Drop the settings that cannot be used and the edits that break a rule, and say why."""
    network, lists = choices.network, choices.link_lists
    usable, lost = dict[str, Any](), list[str]()
    changed = choices.settings.changed()
    # Whether a budget can be used depends on the links on offer, and so on the other settings.
    for name in sorted(changed, key=lambda name: (name != "new_weight", name == "budget")):
        try:
            Problem(network, choices.k, lists, settings=Settings(**usable, **{name: changed[name]}))
            usable[name] = changed[name]
        except InputError as error:
            lost.append(Message(f"“{SETTING_LABELS[name]}” was cleared. ", error.message))
    settings = Settings(**usable)
    edits, refused = choices.edits.allowed_by(Problem(network, choices.k, lists, (), settings))
    return replace(choices, settings=settings, edits=edits), lost + refused


def _with_fit_strength(
    settings: Settings, old: Network, new: Network
) -> tuple[Settings, list[str]]:
    """Start the strength of new links afresh if other weights or places leave it no meaning."""
    rule, start = settings.new_weight, starting_strength(new)
    same_links = (old.nodes, old.directed) == (new.nodes, new.directed)
    reweighted = (old.weighted, old.inverted) != (new.weighted, new.inverted) or (
        same_links and not np.array_equal(old.links.weights, new.links.weights)
    )
    # By-length follows other weights, but a number was in the unit of the old ones.
    was_chosen = rule not in (None, "typical")
    outdated = (reweighted and rule != "by-length") or not is_usable_strength(rule, new)
    # Typical may only have stood in for by-length, until the unit of the lengths was settled.
    stood_in = old.inverted and rule == starting_strength(old)
    if rule == start or not (outdated or stood_in):
        return settings, []
    said = f"“{SETTING_LABELS['new_weight']}” was reset, since it does not fit this reading."
    return replace(settings, new_weight=start), [said] * was_chosen


def _without_limits(settings: Settings) -> tuple[Settings, list[str]]:
    cleared: dict[str, Any] = {name: None for name in _IN_UNITS if name in settings.changed()}
    labels = " and ".join(f"“{SETTING_LABELS[name]}”" for name in cleared)
    lost = [f"Cleared {labels}, since the lengths are not the same here."] if cleared else []
    return replace(settings, **cleared), lost
