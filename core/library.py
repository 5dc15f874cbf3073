"""The calls that the package offers to programs."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from .ceilings.ceiling import ceiling
from .constraints.link_lists import NamedLink, link_lists
from .greedy import GreedyLoop
from .networks.cleaning import Component
from .networks.conversion import NetworkLike, as_network
from .problem import Problem
from .results import Plan
from .settings import Settings
from .spectra.state import State
from .strategies import DEFAULT_STRATEGY
from .support.threads import few_blas_threads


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
    bound: bool = False,
    **settings: Any,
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
    lists = link_lists(cleaned, candidates, forbid)
    problem = Problem(cleaned, k, lists, settings=Settings(**settings))
    run = GreedyLoop(problem, strategy)
    with few_blas_threads():
        for _ in run:
            pass
        return with_ceiling([run.plan()], problem)[0] if bound else run.plan()


def with_ceiling(plans: list[Plan], problem: Problem) -> list[Plan]:
    """``plans`` with their upper bound, or with a note on why there is none."""
    if problem.network.directed:
        note = "no ceiling is known for a directed network"
        return [replace(plan, notes=(*plan.notes, note)) for plan in plans]
    known = [plan.upper_bound for plan in plans if plan.upper_bound is not None]
    least = min(known if any(plan.optimal for plan in plans) else [*known, ceiling(problem)])
    return [replace(plan, upper_bound=least) for plan in plans]
