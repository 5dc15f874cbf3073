"""The report's figures, for a notebook. Plotly is imported only when one is asked for."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Literal, TypeAlias, get_args

from ..core.errors import InputError
from ..core.results import Plan
from ..core.writing.provenance import Results
from .exports import plans_in

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

Kind: TypeAlias = Literal["network", "estimates", "comparison"]


def plot(plan: Plan | Mapping[str, Plan] | Iterable[Plan], kind: Kind | None = None) -> "Figure":
    """Draw a plan or a comparison as a Plotly figure.

    Parameters
    ----------
    plan : Plan, or dict or list of Plan
        What `add_links` or `compare` returned.
    kind : {"network", "estimates", "comparison"}, optional
        The network with its added links; μ beside the paper's two estimates; or a curve of μ for
        each plan. Of several plans, the first two kinds show the best. By default one plan gives
        its network, and several give their comparison.

    Returns
    -------
    plotly.graph_objects.Figure
        A notebook shows it. Elsewhere, call its ``show()`` or ``write_html(path)``.

    Raises
    ------
    InputError
        If ``kind`` is unknown, or the plans are for different networks.

    Examples
    --------
    >>> import fiedlerlab as fl
    >>> plans = fl.compare(fl.read_network("example:karate"), 5, ["fiedler", "exact"])
    >>> [curve.name for curve in fl.plot(plans, "comparison").data]
    ['exact', 'fiedler']
    """
    from .figures.charts import comparison_figure, estimates_figure
    from .figures.network import network_figure

    plans = Results(plans_in(plan, "plot")).ranked
    kind = kind or ("comparison" if plans[1:] else "network")
    if kind not in get_args(Kind):
        raise InputError(f"There is no plot {kind!r}. Choose from {', '.join(get_args(Kind))}.")
    if kind == "comparison":
        return comparison_figure(plans, chosen=plans[0].strategy)
    return network_figure(plans[0]) if kind == "network" else estimates_figure(plans[0])
