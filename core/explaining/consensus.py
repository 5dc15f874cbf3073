"""How fast the network agrees, before and after the added links."""

import math
from copy import deepcopy
from dataclasses import dataclass, field

import numpy as np

from ..networks.network import Network
from ..plans.record import levels
from ..results import Plan
from ..settings import SETTINGS
from ..support.arrays import Floats
from ..support.threads import few_blas_threads
from .diffusion import Diffusion
from .replay import links_up_to, remembered, require_size

AGREED = 0.01
# The stretch of μt over which faster modes have died away, and rounding has not yet set in.
LATE = (14.0, 22.0)
MOST_NODES, MOST_LINKS = 100_000, 400_000

_NODES_FOLLOWED = 40
_SAMPLES_A_WINDOW = 64
_GROWTH = 6


@dataclass(frozen=True, eq=False, kw_only=True)
class Simulation:
    """One solution of dv/dt = −Qv.

    Attributes
    ----------
    mu : float
        μ, or Re(μ), of the network that was simulated.
    agreed_value : float or None
        The value c that all nodes reach; None where μ = 0.
    times, disagreement : ndarray
        ‖v(t) − c‖ at each time, as a share of ‖v(0) − c‖. Where μ = 0, c is the mean of the
        final states.
    nodes : tuple of int
        The positions of up to 40 nodes whose states were recorded.
    states : ndarray
        A row for each time, and a column for each of ``nodes``.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> triangle = fl.simulate_consensus(fl.add_links(nx.path_graph(3), k=1)).after
    >>> round(triangle.late_rate, 2), round(triangle.time_to_agree, 3)  # 3, and ln(100)/3
    (3.0, 1.535)
    """

    mu: float
    agreed_value: float | None
    times: Floats = field(repr=False)
    disagreement: Floats = field(repr=False)
    nodes: tuple[int, ...] = field(repr=False)
    states: Floats = field(repr=False)

    @property
    def time_to_agree(self) -> float | None:
        """When the disagreement falls to 1% for good; None if the nodes never agree."""
        if self.agreed_value is None:
            return None
        last = np.flatnonzero(self.disagreement > AGREED)[-1]
        around = slice(last, last + 2)
        depths = -np.log(np.maximum(self.disagreement[around], 1e-300))
        return float(np.interp(-np.log(AGREED), depths, self.times[around]))

    @property
    def late_rate(self) -> float | None:
        """The decay rate fitted to the disagreement over μt = 14 to 22, to set beside μ."""
        if self.agreed_value is None:
            return None
        times = np.linspace(*LATE) / self.mu
        logarithms = np.interp(times, self.times, np.log(np.maximum(self.disagreement, 1e-300)))
        return float(-np.polyfit(times, logarithms, 1)[0])


@dataclass(frozen=True, eq=False, kw_only=True)
class Consensus:
    """Two simulations from one start: on the original network, and with ``step`` links added.

    Attributes
    ----------
    network : Network
        The original network.
    step : int
        How many of the plan's links were added.
    start_mean : float
        The plain mean of the nodes' first values.
    before, after : Simulation
        Without and with those links.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> consensus = fl.simulate_consensus(fl.add_links(nx.path_graph(3), k=1))
    >>> abs(consensus.after.agreed_value - consensus.start_mean) < 1e-12
    True
    """

    network: Network = field(repr=False)
    step: int
    start_mean: float
    before: Simulation
    after: Simulation


def simulate_consensus(plan: Plan, step: int | None = None, *, seed: int = 0) -> Consensus:
    """Integrate dv/dt = −Qv on the original network, and with the plan's first ``step`` links.

    Each node starts at a value from 0 to 1, drawn by ``seed``. The nodes settle on yᵀv(0), with y
    the left null vector of Q: the plain mean unless the network is directed. Late in the run
    their disagreement shrinks like e^(−μt).

    Parameters
    ----------
    plan : Plan
        What `add_links` returned.
    step : int, optional
        How many of its links to add: none at 0, and all by default.
    seed : int, default 0
        Draws the start.

    Returns
    -------
    Consensus
        The two simulations.

    Raises
    ------
    InputError
        If the network has more than 100,000 nodes or 400,000 links.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> consensus = fl.simulate_consensus(fl.add_links(nx.path_graph(4), k=1))
    >>> round(consensus.before.late_rate, 2), round(consensus.after.late_rate, 2)
    (0.59, 2.0)
    """
    network, links = plan.network, links_up_to(plan, step)
    require_size(network, "The consensus simulation", MOST_NODES, MOST_LINKS)
    SETTINGS["seed"].checked(seed)
    start = np.random.default_rng(seed).random(network.node_count)

    def after(count: int) -> Simulation:
        simulation = remembered(
            network,
            ("consensus", seed, links[:count]),
            lambda: _simulate(network.with_links(links[:count]), levels(plan)[count], start),
        )
        # The caller gets arrays of their own, and may change them without changing the cache.
        return deepcopy(simulation)

    with few_blas_threads():
        return Consensus(
            network=network,
            step=len(links),
            start_mean=float(start.mean()),
            before=after(0),
            after=after(len(links)),
        )


def _simulate(network: Network, mu: float, start: Floats) -> Simulation:
    diffusion = Diffusion(network)
    limit = diffusion.limit(start)
    lasting = limit - limit.mean() if mu == 0 else 0.0
    nodes = np.unique(np.linspace(0, len(start) - 1, _NODES_FOLLOWED).astype(int))
    deviation = start - limit
    times, distances, states = [[0.0]], [[np.linalg.norm(deviation + lasting)]], [start[nodes]]

    # Windows grow from the fastest time scale to the slowest, so that both are resolved.
    fastest = 1 / (float(network.degrees.max()) or 1.0)
    horizon = LATE[1] / mu if mu else fastest
    ends = list(horizon / _GROWTH ** np.arange(math.log(horizon / fastest, _GROWTH) + 1))
    now, settled = 0.0, (AGREED / 2 if mu else 1e-5) * distances[0][0]
    while ends or np.linalg.norm(deviation) > settled:
        end = ends.pop() if ends else 2 * now
        rows = diffusion.advance(deviation, (end - now) / _SAMPLES_A_WINDOW, _SAMPLES_A_WINDOW)
        times.append(np.linspace(now, end, _SAMPLES_A_WINDOW + 1)[1:].tolist())
        distances.append(np.linalg.norm(rows + lasting, axis=1).tolist())
        states.append(rows[:, nodes] + limit[nodes])
        now, deviation = end, rows[-1]
    return Simulation(
        mu=mu,
        agreed_value=float(limit[0]) if mu else None,
        times=np.concatenate(times),
        disagreement=np.concatenate(distances) / distances[0][0],
        nodes=tuple(nodes.tolist()),
        states=np.vstack(states),
    )
