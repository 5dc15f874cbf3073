"""The paper's claims, worked out with one network's numbers at one step of a plan."""

from dataclasses import dataclass

from ..networks.links import Link, Links
from ..networks.network import Network
from ..plans.record import levels
from ..results import Plan
from ..settings import Settings
from ..spectra.estimates import FiedlerMode, one_term_estimate, two_term_estimate
from ..spectra.state import State
from ..support.arrays import Sparse
from ..support.threads import few_blas_threads
from . import theorems
from .replay import links_up_to, remembered

# The checks that need every eigenpair stop at these sizes.
EXPANSION_NODES, EXPONENTIAL_NODES = 1500, 500


@dataclass(frozen=True, kw_only=True)
class Theory:
    """The paper's quantities that both kinds of network share.

    Attributes
    ----------
    step : int
        How many of the plan's links were added. Their Laplacian is ΔQ.
    initial_mu, mu, gain : float
        μ, or Re(μ), without and with those links, and the difference.
    epsilon, principal : float
        ε and λ₁(R), or λ₁(H) if directed, of the original network.
    theta : float or None
        The factor θ of the second term. It and all that needs it are None unless λ₁ > 0.
    one_term_gain, two_term_gain : float or None
        The estimates of ``gain``: zᵀΔQz and E(ΔQ), or if directed, those of Theorem 2.
    """

    step: int
    initial_mu: float
    mu: float
    epsilon: float
    principal: float
    theta: float | None
    one_term_gain: float | None
    two_term_gain: float | None

    @property
    def gain(self) -> float:
        return self.mu - self.initial_mu


@dataclass(frozen=True, kw_only=True)
class UndirectedTheory(Theory):
    """The paper's claims for an undirected network, beside the attributes of `Theory`.

    Attributes
    ----------
    multiplicity : int
        That of μ in the original network.
    weighted_links : bool
        Whether any added link has a weight other than 1.
    delta, bracket : float, (float, float) or None
        Lemma 2's δ, and its bounds on ``two_term_gain``.
    theorem1_constant : float or None
        The share of the best E that Theorem 1 promises. It needs links of weight 1, and δ > 0.
    theorem1_most_links, theorem1_applies : int, bool
        For how many links the theorem's condition holds, and whether it does at this step.
    second_order_gain : float or None
        The expansion over all eigenpairs. It needs a simple μ and at most 1,500 nodes.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> theory = fl.check_theory(fl.add_links(nx.path_graph(9), k=1))
    >>> theory.bracket[0] <= theory.two_term_gain + 1e-12 <= theory.bracket[1]
    True
    """

    multiplicity: int
    weighted_links: bool
    delta: float | None
    theorem1_constant: float | None
    theorem1_most_links: int
    second_order_gain: float | None

    @property
    def bracket(self) -> tuple[float, float] | None:
        """Lemma 2's bounds on ``two_term_gain``."""
        if self.delta is None or self.one_term_gain is None:
            return None
        return self.delta * self.one_term_gain, self.one_term_gain

    @property
    def theorem1_applies(self) -> bool:
        return self.theorem1_constant is not None and self.step <= self.theorem1_most_links


@dataclass(frozen=True, kw_only=True)
class DirectedTheory(Theory):
    """The paper's claims for a directed network, beside the attributes of `Theory`.

    Attributes
    ----------
    bendixson : float
        A lower bound on Re(μ) at this step.
    theorem2_holds : bool or None
        Whether ``gain`` reaches ``two_term_gain``.
    lemma4_mu : float or None
        Re(μ) at this step, from a matrix exponential. None above 500 nodes, as are the next two.
    theorem3_denominator, theorem3_bound : float or None
        Theorem 3's upper bound on ``gain``, which is None unless its denominator is positive.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> theory = fl.check_theory(fl.add_links(nx.cycle_graph(5, nx.DiGraph), k=1))
    >>> theory.bendixson <= theory.mu, abs(theory.lemma4_mu - theory.mu) < 1e-6
    (True, True)
    """

    bendixson: float
    lemma4_mu: float | None
    theorem3_denominator: float | None
    theorem3_bound: float | None

    @property
    def theorem2_holds(self) -> bool | None:
        if self.two_term_gain is None:
            return None
        return self.gain >= self.two_term_gain - 1e-9 * self.mu


def check_theory(
    plan: Plan, step: int | None = None, *, epsilon: float | None = None
) -> UndirectedTheory | DirectedTheory:
    """Evaluate the paper's estimates and bounds for the plan's first ``step`` links.

    Parameters
    ----------
    plan : Plan
        What `add_links` returned.
    step : int, optional
        How many of its links to add: none at 0, and all by default.
    epsilon : float, optional
        The ε of R = I − εQ − J/N. By default it is that of the plan.

    Returns
    -------
    UndirectedTheory or DirectedTheory
        The numbers on each side of each claim.

    References
    ----------
    Z. He, "Optimization of convergence rate via algebraic connectivity", arXiv:1912.06536.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> theory = fl.check_theory(fl.add_links(nx.path_graph(3), k=1))
    >>> round(theory.gain, 6), round(theory.one_term_gain, 6)
    (2.0, 2.0)
    """
    network, links = plan.network, links_up_to(plan, step)
    epsilon = (plan.settings if epsilon is None else Settings(epsilon=epsilon)).epsilon
    change = Links.of(links).laplacian(network.node_count, network.directed)
    with few_blas_threads():
        state = State(network, epsilon)
        mode = remembered(network, ("mode", epsilon), lambda: state.mode)
        shared = Theory(
            step=len(links),
            initial_mu=plan.initial_mu,
            mu=levels(plan)[len(links)],
            epsilon=mode.epsilon,
            principal=mode.principal,
            theta=mode.theta,
            one_term_gain=_gain(mode, one_term_estimate(mode, change)),
            two_term_gain=_gain(mode, two_term_estimate(mode, change)),
        )
        if network.directed:
            return _directed(shared, network, links, change)
        return _undirected(shared, state, links, change)


def _gain(mode: FiedlerMode, estimate: float | None) -> float | None:
    return None if estimate is None else estimate - mode.value


def _undirected(
    shared: Theory, state: State, links: tuple[Link, ...], change: Sparse
) -> UndirectedTheory:
    network, theta = state.network, shared.theta
    weighted = any(link.weight != 1 for link in links)
    multiplicity = remembered(network, "multiplicity", lambda: state.multiplicity)
    delta = constant = second_order = None
    if theta is not None:
        delta = theorems.lemma2_delta(theta, change, len(links), weighted)
        if links and delta > 0 and not weighted:
            constant = theorems.theorem1_constant(delta, len(links))
    if multiplicity == 1 and network.node_count <= EXPANSION_NODES:
        values, vectors = remembered(network, "eigenpairs", lambda: state.undirected.complete)
        second_order = theorems.second_order_gain(values, vectors, change)
    return UndirectedTheory(
        **vars(shared),
        multiplicity=multiplicity,
        weighted_links=weighted,
        delta=delta,
        theorem1_constant=constant,
        theorem1_most_links=0 if theta is None else theorems.theorem1_most_links(theta),
        second_order_gain=second_order,
    )


def _directed(
    shared: Theory, network: Network, links: tuple[Link, ...], change: Sparse
) -> DirectedTheory:
    current = network.with_links(links)
    lemma4_mu = denominator = ceiling = None
    if network.node_count <= EXPONENTIAL_NODES:
        original = remembered(network, "exponential", lambda: theorems.Exponential.of(network))
        denominator = original.theorem3_denominator(change)
        ceiling = original.theorem3_bound(change)
        lemma4_mu = theorems.Exponential.of(current).lemma4_mu
    return DirectedTheory(
        **vars(shared),
        bendixson=theorems.bendixson_bound(current, shared.epsilon),
        lemma4_mu=lemma4_mu,
        theorem3_denominator=denominator,
        theorem3_bound=ceiling,
    )
