"""The three figures of a report, which ``plot`` offers too."""

from collections.abc import Callable

import plotly.graph_objects as go

from ...core.writing.provenance import Results
from ..figures.charts import comparison_figure, estimates_figure
from ..figures.network import network_figure


def _comparison(results: Results) -> go.Figure:
    return comparison_figure(results.plans, chosen=results.chosen.strategy, bounds=results.bounds)


FIGURES: dict[str, Callable[[Results], go.Figure]] = {
    "network": lambda results: network_figure(results.chosen),
    "estimates": lambda results: estimates_figure(results.chosen),
    "comparison": _comparison,
}
