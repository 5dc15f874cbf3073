"""Phrases that the commands, the page and the report share."""

from collections.abc import Sequence
from typing import TYPE_CHECKING
from unicodedata import bidirectional

from ..networks.geography.reference_systems import reference_system
from ..networks.links import Link
from ..networks.network import Network

if TYPE_CHECKING:
    from ..problem import Problem


def counted(count: int, noun: str) -> str:
    """``1 link``, ``2,000 links``."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def mu_symbol(directed: bool) -> str:
    return "Re(μ)" if directed else "μ"


def length_unit(network: Network) -> str:
    """Return "km" for degrees, the unit of a projected system, or "" for a plane without one."""
    if network.coordinates == "degrees":
        return "km"
    system = reference_system(network.crs)
    return system.unit if system else ""


def amount(value: float, unit: str = "") -> str:
    """A length or a cost to three digits or more: ``0.482 km``, ``33.1 km``, ``2,047 km``."""
    return f"{f'{value:,.0f}' if value >= 100 else f'{value:.3g}'} {unit}".rstrip()


def cost_unit(problem: "Problem") -> str:
    """Costs are lengths unless the list of candidates gives its own, whose unit has no name."""
    return "" if problem.lists.has_costs else length_unit(problem.network)


def link_name(network: Network, link: Link) -> str:
    mark = "→" if network.directed else "–"
    return f"{isolated(network.label(link.source))} {mark} {isolated(network.label(link.target))}"


def link_names(network: Network, links: Sequence[Link]) -> str:
    """Name the first three of ``links``, and count the rest: ``a – b, c – d, e – f and 2 more``."""
    names = ", ".join(link_name(network, link) for link in links[:3])
    return f"{names} and {len(links) - 3:,} more" if links[3:] else names


def isolated(name: str) -> str:
    """``name``, fenced off if it is in a right-to-left script, which would turn an arrow around."""
    if name.isascii() or not any(bidirectional(each) in ("R", "AL", "AN") for each in name):
        return name
    return "\N{FIRST STRONG ISOLATE}" + name + "\N{POP DIRECTIONAL ISOLATE}"


def shown(value: object) -> str:
    """Quote a value from a file, cut short enough for a message."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")
