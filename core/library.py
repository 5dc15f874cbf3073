"""The calls that the package offers to programs."""

import inspect
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import fields, replace
from typing import Any, TypeAlias, TypeVar

from .comparison import keeping, run_strategies, strategies_to_run
from .constraints.link_lists import NamedLink, link_lists
from .networks.cleaning import Component
from .networks.conversion import NetworkLike, Positions, as_network
from .networks.network import Coordinates
from .problem import Problem
from .results import Plan
from .settings import SETTINGS, Settings
from .spectra.memory import require_memory
from .spectra.state import State
from .strategies import StrategyName
from .support.threads import few_blas_threads

NamedLinks: TypeAlias = Iterable[NamedLink] | Mapping[tuple[Hashable, Hashable], Any]
Function = TypeVar("Function", bound=Callable[..., Any])


def _with_settings(function: Function) -> Function:
    """Spell out ``**settings`` in the signature and the docstring of ``function``."""
    signature = inspect.signature(function)
    *named, _ = signature.parameters.values()
    entries = []
    for each in fields(Settings):
        kind, setting = inspect.Parameter.KEYWORD_ONLY, SETTINGS[each.name]
        named.append(inspect.Parameter(each.name, kind, default=each.default, annotation=each.type))
        types = {"whole": "int", "switch": "bool"}.get(setting.kind, "float")
        types += "".join(f' or "{word}"' for word in setting.words)
        entries.append(f"{each.name} : {types}, default {setting.unset or each.default}")
        meaning = setting.help.replace(f" {setting.metavar} ", f" ``{each.name}`` ")
        entries.append(f"    {meaning[0].upper()}{meaning[1:]}.")
    function.__signature__ = signature.replace(parameters=named)  # type: ignore[attr-defined]
    docstring = inspect.cleandoc(function.__doc__ or "")
    function.__doc__ = docstring.replace("**settings", "\n".join(entries))
    return function


def connectivity(
    network: NetworkLike,
    *,
    directed: bool | None = None,
    weighted: bool | None = None,
    weight: str | None = None,
    invert_weights: bool = False,
    component: Component | None = None,
) -> float:
    """The algebraic connectivity μ: the second smallest eigenvalue of Q = D_in − Aᵀ.

    For a directed network it is Re(μ), the second smallest real part. Disagreement in the
    consensus dv/dt = −Qv fades like exp(−μt).

    Parameters
    ----------
    network : Network, graph, matrix, data frame or list of links
        What `read_network` returns; a NetworkX or igraph graph; an adjacency matrix, with
        ``A[i, j]`` for the link i → j; a pandas or polars edge list or matrix; a GeoDataFrame of
        lines; or a list of tuples (u, v) or (u, v, weight).
    directed : bool, optional
        Overrules the direction that ``network`` has.
    weighted : bool, optional
        Whether weights count as the strengths of links. By default each link counts as 1.
    weight : str, optional
        The attribute or column that holds the weights. It implies ``weighted``.
    invert_weights : bool, default False
        Whether the weights are lengths, times or reactances, so that a link's strength is 1 over
        its value. It implies ``weighted``.
    component : {"largest", "all"}, optional
        By default only the largest (strong) component counts.

    Returns
    -------
    float
        μ, or Re(μ). It is 0 for a network whose nodes can never agree.

    Raises
    ------
    InputError
        If ``network`` cannot be used as given.
    SolverError
        If no solver reached an answer that passed its check.

    Warns
    -----
    DefaultWarning
        If a default dropped nodes or ignored weights.

    References
    ----------
    M. Fiedler, "Algebraic connectivity of graphs", Czechoslovak Math. J. 23 (1973), 298–305.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> karate = nx.karate_club_graph()
    >>> round(fl.connectivity(karate, weighted=False), 4)
    0.4685
    >>> round(fl.connectivity(karate, weighted=True), 4)
    1.1871
    """
    cleaned = as_network(
        network,
        directed=directed,
        weighted=weighted,
        weight=weight,
        invert_weights=invert_weights,
        component=component,
    )
    require_memory(cleaned)
    with few_blas_threads():
        return State(cleaned).mu


def fiedler_vector(
    network: NetworkLike,
    *,
    directed: bool | None = None,
    weighted: bool | None = None,
    weight: str | None = None,
    invert_weights: bool = False,
    component: Component | None = None,
) -> dict[Hashable, float]:
    """Return z, the unit eigenvector of μ, whose signs split the network where it is weakest.

    Where μ is repeated, z is one fixed choice from its eigenspace. For a directed network it is
    the paper's z, the principal eigenvector of H = (R + Rᵀ)/2 with R = I − εQ − J/N.

    Parameters
    ----------
    network, directed, weighted, weight, invert_weights, component
        As for `connectivity`, whose errors and warnings apply too.

    Returns
    -------
    dict of node to float
        The value of z at each of the caller's own nodes, less any component that was left out.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> z = fl.fiedler_vector(nx.path_graph("abcd"))
    >>> round(abs(z["a"] - z["d"]), 4)
    1.3066
    """
    cleaned = as_network(
        network,
        directed=directed,
        weighted=weighted,
        weight=weight,
        invert_weights=invert_weights,
        component=component,
    )
    require_memory(cleaned)
    with few_blas_threads():
        return dict(zip(cleaned.nodes, State(cleaned).z.tolist(), strict=True))


@_with_settings
def add_links(
    network: NetworkLike,
    k: int,
    strategy: StrategyName | str = "smooth",
    *,
    directed: bool | None = None,
    weighted: bool | None = None,
    weight: str | None = None,
    invert_weights: bool = False,
    component: Component | None = None,
    positions: "Positions | None" = None,
    coordinates: Coordinates | None = None,
    candidates: NamedLinks | None = None,
    forbid: NamedLinks | None = None,
    keep: NamedLinks | None = None,
    keep_at: Iterable[int] | None = None,
    bound: bool = False,
    **settings: float | str | None,
) -> Plan:
    """Choose up to ``k`` links that raise μ. The caller's network is left as it was.

    Parameters
    ----------
    network, directed, weighted, weight, invert_weights, component
        As for `connectivity`.
    k : int
        The most links to add, the kept ones included.
    strategy : str, default "smooth"
        "smooth" is quick and good, "exchange" searches for a better set, and "optimal" proves the
        best one on a small problem. "fiedler" and "exact" are the paper's greedy algorithms, and
        "lower-bound" is its heuristic for a directed network. docs/strategies.md has them all.
    positions : dict of node to (x, y), frame or series, optional
        Where the nodes are, as pairs or shapely points. A frame goes by its column of ids or its
        index, and one of geopandas brings its reference system. The attributes ``pos``, ``x`` and
        ``y``, or ``lon`` and ``lat`` serve too.
    coordinates : {"degrees", "plane"}, optional
        Whether the positions are (longitude, latitude), which give lengths in km. "degrees" also
        converts those of a projected reference system.
    candidates : list, dict or data frame of links, optional
        The only links allowed: (u, v), (u, v, weight) or (u, v, {"weight": w, "cost": c}). Unless
        they are given, a link's strength is ``new_weight`` and its cost is its length.
    forbid : list of (u, v), optional
        Links that are never added.
    keep : list of (u, v) or (u, v, weight), optional
        Links that are added first, in this order. They are held to the same limits.
    keep_at : list of int, optional
        The step of each kept link, counted from 1, if they are not to come first.
    bound : bool, default False
        Whether to prove the plan's ``upper_bound``. Undirected networks only.
    **settings

    Returns
    -------
    Plan
        The links, with μ after each. Its ``notes`` say why if there are fewer than ``k``.

    Raises
    ------
    InputError
        If the network, a list or a setting cannot be used, or the strategy does not suit them.
    SolverError
        If no solver reached an answer that passed its check. Its ``plans`` hold the steps so far.

    References
    ----------
    Z. He, "Optimization of convergence rate via algebraic connectivity", arXiv:1912.06536.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> plan = fl.add_links(nx.path_graph("abcd"), k=1)
    >>> plan.links, round(plan.mu, 6)
    ([('a', 'd')], 2.0)

    With places for the nodes, a link that is too long is passed over:

    >>> places = {"a": (0, 0), "b": (1, 0), "c": (2, 0), "d": (4, 0)}
    >>> plan = fl.add_links(nx.path_graph("abcd"), k=1, positions=places, max_length=2.5)
    >>> plan.links, plan.cost
    ([('a', 'c')], 2.0)
    """
    _settings("add_links", settings)  # so that a misspelt keyword is blamed on this function
    plans = compare(
        network,
        k,
        [strategy],
        directed=directed,
        weighted=weighted,
        weight=weight,
        invert_weights=invert_weights,
        component=component,
        positions=positions,
        coordinates=coordinates,
        candidates=candidates,
        forbid=forbid,
        keep=keep,
        keep_at=keep_at,
        bound=bound,
        **settings,
    )
    return plans[strategy]


@_with_settings
def compare(
    network: NetworkLike,
    k: int,
    strategies: Iterable[StrategyName | str] | None = None,
    *,
    directed: bool | None = None,
    weighted: bool | None = None,
    weight: str | None = None,
    invert_weights: bool = False,
    component: Component | None = None,
    positions: "Positions | None" = None,
    coordinates: Coordinates | None = None,
    candidates: NamedLinks | None = None,
    forbid: NamedLinks | None = None,
    keep: NamedLinks | None = None,
    keep_at: Iterable[int] | None = None,
    bound: bool = False,
    **settings: float | str | None,
) -> dict[str, Plan]:
    """Run several strategies on one problem.

    Parameters
    ----------
    strategies : list of str, optional
        By default, all that suit the network and its size, other than "optimal".
    network, k, directed, weighted, weight, invert_weights, component, positions, coordinates
        As for `add_links`.
    candidates, forbid, keep, keep_at, bound
        As for `add_links`.
    **settings

    Returns
    -------
    dict of str to Plan
        Each strategy's plan, in the order asked for. A bound that one of them proves is the
        ``upper_bound`` of all.

    Raises
    ------
    InputError
        As for `add_links`, and before any work is done.
    SolverError
        If the solver failed for every strategy.

    Warns
    -----
    RuntimeWarning
        If the solver failed for some strategies. Each keeps its steps so far, as a plan that is
        ``stopped``, or is left out if it has none.

    Examples
    --------
    >>> import fiedlerlab as fl
    >>> plans = fl.compare(fl.read_network("example:karate"), 5, ["fiedler", "exact"])
    >>> {name: round(plan.mu, 4) for name, plan in plans.items()}
    {'fiedler': 1.0349, 'exact': 1.0784}
    """
    chosen = _settings("compare", settings)
    cleaned = as_network(
        network,
        directed=directed,
        weighted=weighted,
        weight=weight,
        invert_weights=invert_weights,
        component=component,
        positions=positions,
        coordinates=coordinates,
    )
    lists = link_lists(cleaned, candidates, forbid, needs_costs=chosen.budget is not None)
    problem = keeping(Problem(cleaned, k, lists, settings=chosen), keep, keep_at)
    names, too_costly = strategies_to_run(cleaned, strategies)
    with few_blas_threads():
        plans, failures = run_strategies(problem, names, bound)
    for failure in failures:
        warnings.warn(failure, RuntimeWarning, stacklevel=2)
    notes = (*too_costly, *failures)
    return {plan.strategy: replace(plan, notes=(*plan.notes, *notes)) for plan in plans}


def _settings(function: str, given: Mapping[str, Any]) -> Settings:
    for name in given:
        if name not in SETTINGS:
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")
    return Settings(**given)
