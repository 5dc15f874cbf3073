"""Going back to a step of a finished plan, for the views that explain it."""

from collections.abc import Callable, Hashable
from numbers import Integral
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

from ..errors import InputError
from ..networks.links import Link
from ..networks.network import Network
from ..results import Plan

T = TypeVar("T")

_MOST_REMEMBERED = 200
_memory: WeakKeyDictionary[Network, dict[Hashable, Any]] = WeakKeyDictionary()


def links_up_to(plan: Plan, step: int | None = None) -> tuple[Link, ...]:
    """Return the plan's first ``step`` links by node position: none at step 0, all if None."""
    last = len(plan.steps)
    if step is not None and not (isinstance(step, Integral) and 0 <= step <= last):
        raise InputError(f"The step is {step!r}; it must be a whole number from 0 to {last}.")
    return plan.added_links[:step]


def remembered(network: Network, key: Hashable, compute: Callable[[], T]) -> T:
    """Return ``compute()``, cached while ``network`` lives, so that stepping is quick.

    The value must not refer to the network, or neither is ever released. It is shared, so it must
    be copied before a user gets it.
    """
    known = _memory.setdefault(network, {})
    if (value := known.get(key)) is None:
        value = compute()
        if len(known) >= _MOST_REMEMBERED:
            known.clear()
        known[key] = value
    return cast(T, value)


def require_size(network: Network, view: str, most_nodes: int, most_links: int) -> None:
    if network.node_count > most_nodes or network.link_count > most_links:
        raise InputError(
            f"{view} takes networks of up to {most_nodes:,} nodes and {most_links:,} links; "
            f"{network.name} has {network.node_count:,} and {network.link_count:,}."
        )
