"""Phrases that the commands, the page and the report share."""

from .links import Link
from .network import Network


def counted(count: int, noun: str) -> str:
    """``1 link``, ``2,000 links``."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def mu_symbol(directed: bool) -> str:
    return "Re(μ)" if directed else "μ"


def link_name(network: Network, link: Link) -> str:
    mark = "→" if network.directed else "–"
    return f"{network.label(link.source)} {mark} {network.label(link.target)}"


def share_of_best(mu: float, ceiling: float) -> str:
    """What the ceiling proves about ``mu``; rounded down, so that the claim stays true."""
    if mu >= ceiling * (1 - 1e-9):
        return "the best possible"
    return f"at least {int(100 * mu / ceiling)}% of the best possible"
