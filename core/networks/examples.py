"""The built-in networks, taken from NetworkX or generated."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from .cleaning import RawNetwork
from .conversion import redirected
from .links import Link, Links
from .objects import raw_from_graph
from .railway import railway

EXAMPLE_PREFIX = "example:"


@dataclass(frozen=True)
class Example:
    """A built-in network: its title in the picker, and the function that builds it."""

    title: str
    build: Callable[[], RawNetwork]


def raw_example(name: str) -> RawNetwork:
    """The example called ``name``, with its nodes named in text, like those of a file."""
    if name not in EXAMPLES:
        raise InputError(f"There is no example {name!r}. Choose from {', '.join(EXAMPLES)}.")
    raw = EXAMPLES[name].build()
    return replace(raw, name=EXAMPLES[name].title, nodes=[str(node) for node in raw.nodes])


def _karate() -> RawNetwork:
    import networkx as nx  # slow to import, and needed by only two examples

    # Zachary numbered the members from 1.
    return replace(raw_from_graph(nx.karate_club_graph()), nodes=range(1, 35))


def _les_miserables() -> RawNetwork:
    import networkx as nx

    return raw_from_graph(nx.les_miserables_graph())


def _ring(size: int = 20) -> RawNetwork:
    nodes = np.arange(size)
    angles = 2 * np.pi * nodes / size
    return RawNetwork(
        name="",
        nodes=range(1, size + 1),
        links=Links.unweighted(nodes, (nodes + 1) % size),
        directed=False,
        positions=np.column_stack([np.sin(angles), np.cos(angles)]),
    )


def _harmful_link() -> RawNetwork:
    """Build a digraph in which adding 3 → 0 lowers Re(μ) from 1 to 0.675."""
    links = Links.of(Link(*ends) for ends in [(0, 3), (1, 0), (1, 2), (2, 1), (3, 1)])
    return RawNetwork(name="", nodes=range(4), links=links, directed=True)


def _town(side: int = 10) -> RawNetwork:
    """A grid of alternating one-way streets, some of them two-way, cut by a river."""
    random = np.random.default_rng(7)
    bridges = (0, side - 1)
    links = []
    for street in range(side):
        for block in range(side - 1):
            along = (street * side + block, street * side + block + 1)
            across = ((block + 1) * side + street, block * side + street)
            crosses_river = block == side // 2 - 1 and street not in bridges
            for start, end in [across] if crosses_river else [along, across]:
                link = Link(end, start) if street % 2 else Link(start, end)
                links.append(link)
                if random.random() < 0.15:
                    links.append(Link(link.target, link.source))
    rows, columns = np.divmod(np.arange(side * side), side)
    corners = np.column_stack([columns + 0.6 * (columns >= side // 2), -rows])
    return RawNetwork(
        name="",
        nodes=[f"{chr(ord('A') + c)}{r + 1}" for r, c in zip(rows, columns, strict=True)],
        links=Links.of(links),
        directed=True,
        positions=corners + random.uniform(-0.15, 0.15, corners.shape),
        coordinates="plane",
    )


EXAMPLES = {
    "karate": Example("Karate club", _karate),
    "karate-directed": Example("Bi-directed Karate club", lambda: redirected(_karate(), True)),
    "lesmis": Example("Les Misérables", _les_miserables),
    "ring": Example("Ring of 20", _ring),
    "harmful-link": Example("A harmful link", _harmful_link),
    "town": Example("Town of one-way streets", _town),
    "rail": Example("Regional railway", railway),
}
