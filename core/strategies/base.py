"""What a strategy is, and what it is shown when it must choose."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Literal, TypeAlias

import numpy as np

from ..constraints.pool import Pool
from ..errors import Message, Remedy
from ..networks.links import Link
from ..networks.network import Network
from ..problem import Problem
from ..spectra.state import State


@dataclass(frozen=True, eq=False)
class Turn:
    """The network as it stands, and the links to choose from."""

    problem: Problem
    state: State
    pool: Pool

    @classmethod
    def first(cls, problem: Problem) -> "Turn":
        pool = Pool(problem.rules(), reserved=problem.given)
        return cls(problem, State(problem.network, problem.settings.epsilon), pool)

    def after(self, *links: Link) -> "Turn":
        state = self.state
        for link in links:
            state = state.with_link(link)
        return replace(self, state=state, pool=self.pool.after(*links))

    @property
    def number(self) -> int:
        """How many links were added before this turn."""
        return len(self.pool.taken)

    @property
    def links_left(self) -> int:
        """How many links the strategy has yet to choose, this turn's included."""
        return self.problem.k - self.number - len(self.pool.reserved)

    def random(self) -> np.random.Generator:
        """Return a generator seeded by the seed and the step, so that a resumed run repeats."""
        return np.random.default_rng([self.problem.settings.seed, self.number])


# Returns None only when the pool is empty.
Pick: TypeAlias = Callable[[Turn], Link | None]


@dataclass(frozen=True, kw_only=True)
class SearchResult:
    """The whole set that a search adds to those already taken, and what is known of it.

    A search that is ``stopped`` returns its best set so far. ``upper_bound`` is a μ that no
    allowed set can pass, and ``optimal`` is true only if this set is proved to reach it.
    """

    links: tuple[Link, ...]
    stopped: bool = False
    optimal: bool = False
    upper_bound: float | None = None
    notes: tuple[str, ...] = ()


class Work(IntEnum):
    """How much a strategy computes, which sets the order in which a comparison starts them."""

    ONE_VECTOR = 0
    SLOW_MODES = 1
    EVERY_LINK = 2
    SEARCH = 3


@dataclass(frozen=True, kw_only=True)
class Strategy:
    """One way to choose links: it either picks the next link, or searches for a whole set.

    ``pick`` is a function, or a class of callables if it must remember something between turns.
    With a ``search``, it only puts the links of the set in order.
    ``obstacle`` says why a network is too large, and ``caveat`` what a user should know of a run.
    On a network for which it ``waits_to_be_asked``, the default comparison leaves it out.
    """

    name: str
    title: str
    summary: str
    kind: Literal["undirected", "directed", "both"]
    pick: Pick | type[Pick]
    search: Callable[[Turn], SearchResult] | None = None
    work: Work = Work.ONE_VECTOR
    joins_parts_first: bool = True
    beyond_paper: bool = False
    compared_by_default: bool = True
    # The bytes for each node that a run takes at least, beyond those that following μ takes.
    extra_memory: int = 0
    obstacle: Callable[[Network], str | None] = lambda _: None
    is_slow: Callable[[Network], bool] = lambda _: False
    waits_to_be_asked: Callable[[Network], bool] = lambda _: False
    caveat: Callable[[Turn], str | None] = lambda _: None

    def suits(self, network: Network) -> bool:
        return self.kind in ("both", "directed" if network.directed else "undirected")

    def picker(self) -> Pick:
        """Return the function that picks links, with a fresh memory for one run."""
        return self.pick() if isinstance(self.pick, type) else self.pick


def too_many_nodes(name: str, network: Network, limit: int) -> str | None:
    """Return the ``obstacle`` of a strategy that takes at most ``limit`` nodes, if there is one."""
    if network.node_count <= limit:
        return None
    return Message(
        f"{name} takes {'a directed' if network.directed else 'an undirected'} network of at most "
        f"{limit:,} nodes, and this one has {network.node_count:,}; ",
        Remedy("strategy", "smooth"),
    )
