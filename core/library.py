"""The calls that the package offers to programs."""

from collections.abc import Iterable
from dataclasses import replace

from .ceiling import ceiling
from .cleaning import Component
from .constraints import NamedLink, constraints_for
from .convert import NetworkLike, as_network
from .greedy import Run
from .problem import DEFAULT_BATCH, Problem
from .results import Plan
from .state import State
from .strategies import DEFAULT_STRATEGY
from .threads import few_blas_threads


def connectivity(
    network: NetworkLike,
    *,
    directed: bool | None = None,
    weighted: bool | None = None,
    component: Component | None = None,
) -> float:
    """The algebraic connectivity μ: the second smallest eigenvalue of Q = D_in − Aᵀ.

    For a directed network it is Re(μ), the second smallest real part. Disagreement in the
    consensus dv/dt = −Qv fades like exp(−μt).

    ``network`` comes from ``read_network``, or is a NetworkX graph or an adjacency matrix.
    Weights count only if ``weighted``, and only the largest (strong) component counts unless
    ``component`` is "all".

    >>> import networkx as nx
    >>> round(connectivity(nx.karate_club_graph()), 4)
    0.4685
    """
    cleaned = as_network(network, directed=directed, weighted=weighted, component=component)
    with few_blas_threads():
        return State(cleaned).mu


def add_links(
    network: NetworkLike,
    k: int,
    strategy: str = DEFAULT_STRATEGY,
    *,
    directed: bool | None = None,
    weighted: bool | None = None,
    component: Component | None = None,
    candidates: Iterable[NamedLink] | None = None,
    forbid: Iterable[NamedLink] | None = None,
    max_new_per_node: int | None = None,
    seed: int = 0,
    batch: int = DEFAULT_BATCH,
    epsilon: float | None = None,
    effort: float = 1.0,
    bound: bool = False,
) -> Plan:
    """Choose up to ``k`` links that raise μ. ``network`` is read as by ``connectivity``.

    ``candidates`` lists the only links allowed, as (u, v) or (u, v, weight), and ``forbid`` links
    that are not. ``seed`` repeats a random choice, ``batch`` is the batch size of "batched",
    ``epsilon`` the paper's ε, and ``effort`` scales the search of "exchange". With ``bound``, the
    plan's ``upper_bound`` is a μ that no ``k`` allowed links can pass.

    >>> import networkx as nx
    >>> plan = add_links(nx.path_graph("abcd"), k=1)
    >>> plan.links, round(plan.mu, 6)
    ([('a', 'd')], 2.0)
    """
    cleaned = as_network(network, directed=directed, weighted=weighted, component=component)
    constraints = constraints_for(cleaned, candidates, forbid, max_new_per_node)
    problem = Problem(
        cleaned, k, constraints, seed=seed, batch=batch, epsilon=epsilon, effort=effort
    )
    run = Run(problem, strategy)
    with few_blas_threads():
        for _ in run:
            pass
        return with_ceiling([run.plan()], problem)[0] if bound else run.plan()


def with_ceiling(plans: list[Plan], problem: Problem) -> list[Plan]:
    """``plans`` with their upper bound, or with a note on why there is none."""
    if problem.network.directed:
        note = "no ceiling is known for a directed network"
        return [replace(plan, notes=(*plan.notes, note)) for plan in plans]
    upper_bound = ceiling(problem)
    return [replace(plan, upper_bound=upper_bound) for plan in plans]
