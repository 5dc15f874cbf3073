"""What a strategy is, and what it is shown when it must choose."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from ..links import Link
from ..network import Network
from ..pool import Pool
from ..problem import Problem
from ..state import State


@dataclass(frozen=True, eq=False)
class Turn:
    """The network as it stands, and the links to choose from."""

    problem: Problem
    state: State
    pool: Pool

    @classmethod
    def first(cls, problem: Problem) -> "Turn":
        network = problem.network
        return cls(problem, State(network, problem.epsilon), Pool.of(network, problem.constraints))

    def after(self, *links: Link) -> "Turn":
        state = self.state
        for link in links:
            state = state.with_link(link)
        return replace(self, state=state, pool=self.pool.after(*links))

    @property
    def number(self) -> int:
        """How many links were added before this turn."""
        return len(self.pool.taken)

    def random(self) -> np.random.Generator:
        """Seeded by the turn too, so that a resumed run goes on as it would have."""
        return np.random.default_rng([self.problem.seed, self.number])


# Returns None only when the pool is empty.
Pick: TypeAlias = Callable[[Turn], Link | None]


@dataclass(frozen=True, kw_only=True)
class Strategy:
    """One way to choose links.

    ``pick`` is a function, or a class of callables if it must remember something between turns.
    ``obstacle`` says why a network is too large, and ``caveat`` what a user should know of a run.
    """

    name: str
    title: str
    summary: str
    kind: Literal["undirected", "directed", "both"]
    pick: Pick | type[Pick]
    joins_parts_first: bool = True
    beyond_paper: bool = False
    plans_ahead: bool = False
    obstacle: Callable[[Network], str | None] = lambda _: None
    is_slow: Callable[[Network], bool] = lambda _: False
    caveat: Callable[[Turn], str | None] = lambda _: None

    def suits(self, network: Network) -> bool:
        return self.kind in ("both", "directed" if network.directed else "undirected")

    def picker(self) -> Pick:
        """A ``pick`` for one run."""
        return self.pick() if isinstance(self.pick, type) else self.pick


def node_limit(
    name: str, undirected: int, directed: int, instead: str
) -> Callable[[Network], str | None]:
    """An ``obstacle`` for a strategy that works on dense matrices."""

    def obstacle(network: Network) -> str | None:
        limit, kind = (
            (directed, "a directed") if network.directed else (undirected, "an undirected")
        )
        if network.node_count <= limit:
            return None
        return (
            f"{name} takes {kind} network of at most {limit:,} nodes, and this one has "
            f"{network.node_count:,}; use {instead}"
        )

    return obstacle
