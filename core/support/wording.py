"""Phrases that the commands, the page and the report share."""

from collections.abc import Callable, Sequence
from typing import Any


def counted(count: int, noun: str) -> str:
    """Put a count before its noun, as in ``1 link`` and ``2,000 links``."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def first_few(items: Sequence[Any], name: Callable[[Any], str] = str, most: int = 3) -> str:
    """Name the first of ``items`` and count the rest, as in ``a, b, c and 2 more``."""
    names = ", ".join(map(name, items[:most]))
    return f"{names} and {len(items) - most:,} more" if len(items) > most else names


def mu_symbol(directed: bool) -> str:
    return "Re(μ)" if directed else "μ"


def amount(value: float, unit: str = "") -> str:
    """Format a length or a cost to three digits or more: ``0.482 km``, ``2,047 km``."""
    return f"{f'{value:,.0f}' if value >= 100 else f'{value:.3g}'} {unit}".rstrip()


def shown(value: object) -> str:
    """Quote a value from a file, cut short enough for a message."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")
