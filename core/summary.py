"""The figures that describe a network, as in the paper's Table 1."""

from dataclasses import dataclass

from .networks.network import Network
from .spectra.perron import largest_eigenvalue
from .spectra.state import State


@dataclass(frozen=True, kw_only=True)
class Summary:
    """A network's size and key eigenvalues.

    ``mu`` is Re(μ) if directed, and ``lambda1`` the largest adjacency eigenvalue.
    """

    nodes: int
    links: int
    mu: float
    multiplicity: int
    lambda1: float


def summarize(network: Network) -> Summary:
    state = State(network)
    return Summary(
        nodes=network.node_count,
        links=network.link_count,
        mu=state.mu,
        multiplicity=state.multiplicity,
        lambda1=largest_eigenvalue(network),
    )
