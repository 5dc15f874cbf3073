"""How messages name a network's links, and the unit of its lengths."""

from collections.abc import Sequence
from unicodedata import bidirectional

from ..support.wording import counted, first_few
from .geography.reference_systems import reference_system
from .links import Link
from .network import Network


def length_unit(network: Network) -> str:
    """Return "km" for degrees, the unit of a projected system, or "" for a plane without one."""
    if network.coordinates == "degrees":
        return "km"
    system = reference_system(network.crs)
    return system.unit if system else ""


def network_facts(network: Network) -> list[str]:
    """List what a heading says of a network: ``34 nodes``, ``78 links``, ``undirected``."""
    facts = [counted(network.node_count, "node"), counted(network.link_count, "link")]
    facts.append("directed" if network.directed else "undirected")
    return [*facts, "weighted"] if network.weighted else facts


def link_name(network: Network, link: Link) -> str:
    mark = "→" if network.directed else "–"
    return f" {mark} ".join(isolated(network.distinct_label(end)) for end in link[:2])


def link_names(network: Network, links: Sequence[Link]) -> str:
    """Name the first three of ``links``, and count the rest: ``a – b, c – d, e – f and 2 more``."""
    return first_few(links, lambda link: link_name(network, link))


def isolated(name: str) -> str:
    """Fence ``name`` off if it is in a right-to-left script, which would turn an arrow around."""
    if name.isascii() or not any(bidirectional(each) in ("R", "AL", "AN") for each in name):
        return name
    return "\N{FIRST STRONG ISOLATE}" + name + "\N{POP DIRECTIONAL ISOLATE}"
