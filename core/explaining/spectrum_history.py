"""The slowest eigenvalues of Q as the links are added."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ..results import Plan
from ..spectra.state import State
from ..support.arrays import Complexes, Floats
from ..support.monitor import checkpoint
from ..support.threads import few_blas_threads
from .replay import links_up_to, remembered, require_size

MOST_NODES, MOST_LINKS = 50_000, 250_000
# A directed network up to this size gives all its eigenvalues.
WHOLE_SPECTRUM_NODES = 800

_MOST_STEPS = 60


@dataclass(frozen=True, eq=False, kw_only=True)
class SpectrumHistory:
    """The lowest eigenvalues of Q at some steps of a plan.

    Attributes
    ----------
    directed : bool
        If so, the eigenvalues are complex, and ascend by real part.
    step : int
        The step that was asked for.
    steps : tuple of int
        The whole plan, evenly thinned if it is long; or if directed, 0 and ``step``.
    eigenvalues : ndarray
        A row of λ₂, λ₃, … for each of ``steps``.
    before, after : ndarray
        The rows at 0 and at ``step``.
    complete : bool
        Whether only λ₁ = 0 is left out.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> history = fl.spectrum_history(fl.add_links(nx.path_graph(3), k=1))
    >>> history.steps, history.eigenvalues.round(6).tolist(), history.complete
    ((0, 1), [[1.0, 3.0], [3.0, 3.0]], True)
    """

    directed: bool
    step: int
    steps: tuple[int, ...]
    eigenvalues: Floats | Complexes = field(repr=False)
    complete: bool

    @property
    def before(self) -> Floats | Complexes:
        return np.asarray(self.eigenvalues[0])

    @property
    def after(self) -> Floats | Complexes:
        return np.asarray(self.eigenvalues[self.steps.index(self.step)])


def spectrum_history(plan: Plan, step: int | None = None, *, count: int = 6) -> SpectrumHistory:
    """The ``count`` lowest eigenvalues after zero along the plan; all, if directed and small.

    An undirected link lifts each eigenvalue at most to the next one, so greedy gains shrink as
    λ₂ = μ comes close to λ₃.

    Parameters
    ----------
    plan : Plan
        What `add_links` returned.
    step : int, optional
        How many of its links to add: none at 0, and all by default.
    count : int, default 6
        How many eigenvalues to give at each step.

    Returns
    -------
    SpectrumHistory
        The eigenvalues, step by step.

    Raises
    ------
    InputError
        If the network has more than 50,000 nodes or 250,000 links.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> fl.spectrum_history(fl.add_links(nx.path_graph(4), k=1)).after.round(6).tolist()
    [2.0, 2.0, 4.0]
    """
    network, current, links = plan.network, len(links_up_to(plan, step)), links_up_to(plan)
    require_size(network, "The spectrum view", MOST_NODES, MOST_LINKS)
    steps = {0, current}
    if not network.directed:
        steps |= set(np.linspace(0, len(links), _MOST_STEPS + 1).round().astype(int).tolist())
    elif network.node_count <= WHOLE_SPECTRUM_NODES:
        count = network.node_count
    count = min(count, network.node_count - 1)
    state, rows = State(network), []
    with few_blas_threads():
        for at in sorted(steps):
            checkpoint()
            if at - 1 in steps:  # the solver then starts from the step before
                state = state.with_link(links[at - 1])
            elif at:
                state = State(network.with_links(links[:at]))
            key = "spectrum", count, links[:at]
            rows.append(remembered(network, key, partial(state.lowest, count)))
    return SpectrumHistory(
        directed=network.directed,
        step=current,
        steps=tuple(sorted(steps)),
        eigenvalues=np.array(rows, dtype=complex if network.directed else float),
        complete=count == network.node_count - 1,
    )
