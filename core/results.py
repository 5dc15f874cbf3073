"""What a run produces."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from .plans.display import notebook_html
from .plans.graph import improved_graph
from .plans.record import ESTIMATES, PlanRecord, Step
from .plans.step_rows import step_header, step_rows

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

__all__ = ["ESTIMATES", "Plan", "Step"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Plan(PlanRecord):
    """The links that one strategy adds to a network, in order.

    In a notebook, a plan shows as a table of its steps.

    Attributes
    ----------
    links : list of (node, node)
        The added links, as pairs of the caller's own nodes.
    mu : float
        μ, or Re(μ), after the last link.
    cost : float or None
        What the links cost together, where that is known.
    network : Network
        The cleaned network, without the added links.
    strategy : str
        The name of the strategy.
    initial_mu : float
        μ, or Re(μ), before any link is added.
    steps : tuple of Step
        One record for each added link.
    kept : list of (node, node)
        The links that were fixed beforehand. ``upper_bound`` and ``optimal`` speak only of the
        choices that hold them.
    upper_bound : float or None
        A μ that no allowed choice of links can pass, where one was asked for or proved.
    notes : tuple of str
        What the user should know of this run.
    optimal : bool
        True only if no allowed choice of links is better, which "optimal" can prove.
    stopped : bool
        Whether the run or its search was stopped before its end, or its solver failed.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> plan = fl.add_links(nx.path_graph("abcd"), k=1, seed=7)
    >>> plan.links, round(plan.mu, 6), plan.settings.seed
    ([('a', 'd')], 2.0, 7)
    """

    def to_networkx(self) -> "nx.Graph[Any]":
        """The network with the added links, as a new NetworkX graph whose μ is ``mu``.

        Nodes and links keep their attributes. Each link has its ``weight``, and a ``step``: 0 for
        a link of the original network. Weights that were ignored become ``ignored_weight``.

        Returns
        -------
        networkx.Graph or networkx.DiGraph
            On the caller's own nodes, less any component that was left out.

        Examples
        --------
        >>> import networkx as nx
        >>> import fiedlerlab as fl
        >>> plan = fl.add_links(nx.path_graph("abc"), k=1, candidates=[("a", "c", 2.5)])
        >>> plan.to_networkx().edges["a", "c"]
        {'weight': 2.5, 'step': 1}
        """
        return improved_graph(self)

    def to_pandas(self) -> "pd.DataFrame":
        """Return the added links as a pandas frame, with the columns of the CSV of steps.

        Returns
        -------
        pandas.DataFrame
            One row a step. ``source`` and ``target`` hold the caller's own nodes.

        Raises
        ------
        ImportError
            If pandas, which is optional, is not installed.

        Examples
        --------
        >>> import networkx as nx
        >>> import fiedlerlab as fl
        >>> frame = fl.add_links(nx.path_graph("abcd"), k=1).to_pandas()
        >>> frame[["step", "source", "target", "mu"]]
           step source target   mu
        0     1      a      d  2.0
        """
        try:
            import pandas as pd
        except ImportError as error:
            raise ImportError("to_pandas needs pandas: pip install pandas") from error

        header = step_header([self])
        frame = pd.DataFrame(step_rows(self, header, self.network.nodes), columns=header)
        return frame.astype(dict.fromkeys(ESTIMATES, float))

    def _repr_html_(self) -> str:
        return notebook_html(self)
