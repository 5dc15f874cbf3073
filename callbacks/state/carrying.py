"""Which choices outlast a change, with a sentence on each that does not."""

from dataclasses import replace
from typing import Any

from ...components.page.wording import SETTING_LABELS
from ...core.constraints.pool import Pool
from ...core.constraints.rules import Rules
from ...core.errors import InputError, Message
from ...core.networks.network import Network
from ...core.problem import Problem
from ...core.settings import Settings
from ...core.strategies import paper_heuristic
from .choices import LISTS, Choices, LinkList, held_back, practical

# These are measured in the unit of one network's coordinates, and mean nothing in another's.
_IN_UNITS = ("max_length", "budget")


def for_new_network(earlier: Choices, network: Network) -> tuple[Choices, list[str]]:
    fresh = Choices.of(network)
    unticked = Choices.of(earlier.network).compared - earlier.compared
    settings, lost = _without_limits(replace(earlier.settings, epsilon=None))
    choices = replace(
        fresh,
        compared=fresh.compared - unticked,
        strategy=earlier.strategy if practical(earlier.strategy, network) else fresh.strategy,
        bound=earlier.bound,
        k=earlier.k,
        settings=settings,
    )
    return choices, lost


def for_new_reading(earlier: Choices, network: Network) -> tuple[Choices, list[str]]:
    """The choices once the same file has been read in another way."""
    old, settings = earlier.network, earlier.settings
    if network is old:
        return earlier, []
    edits, lost = earlier.edits.moved(old, network)
    if network.coordinates != old.coordinates and old.coordinates:
        settings, dropped = _without_limits(settings)
        lost += dropped
    strategy = earlier.strategy
    if not practical(strategy, network):
        strategy = paper_heuristic(network)
        if earlier.strategy != paper_heuristic(old):
            lost.append(f"{earlier.strategy} cannot work on this network, so {strategy} is shown.")
    lists: dict[str, Any] = dict.fromkeys(LISTS)
    for kind, listed in earlier.lists.items():
        try:
            lists[kind] = LinkList.found_in(
                network, kind, listed.name, listed.listed, listed.guesses
            )
        except InputError as error:
            lost.append(Message(f"{listed.name} was removed. ", error.message))
    compared = earlier.compared - (set(held_back(network)) - set(held_back(old)))
    choices = replace(earlier, network=network, strategy=strategy, compared=compared, **lists)
    choices, unfit = fitted(replace(choices, settings=settings, edits=edits))
    return choices, lost + unfit


def fitted(choices: Choices) -> tuple[Choices, list[str]]:
    """``choices`` without the settings that cannot be used, or the edits that break a rule."""
    network, lists = choices.network, choices.link_lists
    usable, lost = {}, list[str]()
    for name, value in choices.settings.changed().items():
        try:
            Problem(network, choices.k, lists, settings=Settings(**{name: value}))
            usable[name] = value
        except InputError as error:
            lost.append(Message(f"“{SETTING_LABELS[name]}” was cleared. ", error.message))
    settings, edits = Settings(**usable), choices.edits
    if edits.prefix:
        edits, refused = edits.allowed_by(Pool(Rules(network, lists, settings)))
        lost += refused
    return replace(choices, settings=settings, edits=edits), lost


def _without_limits(settings: Settings) -> tuple[Settings, list[str]]:
    cleared: dict[str, Any] = {name: None for name in _IN_UNITS if name in settings.changed()}
    labels = " and ".join(f"“{SETTING_LABELS[name]}”" for name in cleared)
    lost = [f"Cleared {labels}, since the lengths are not the same here."] if cleared else []
    return replace(settings, **cleared), lost
