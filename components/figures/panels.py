"""Several plots side by side in one figure."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from ..theme import base_figure


class Panel(NamedTuple):
    """One plot in a row of plots. ``x`` and ``y`` are Plotly's settings of its axes."""

    title: str
    x: dict[str, Any]
    y: dict[str, Any]
    traces: list[dict[str, Any]]
    width: float = 1.0


def side_by_side(panels: Sequence[Panel], *, dark: bool) -> go.Figure:
    """The panels in a row, each under its title, with one legend inside the first."""
    figure = make_subplots(
        cols=len(panels),
        column_widths=[panel.width for panel in panels],
        horizontal_spacing=0.1,
        subplot_titles=[panel.title for panel in panels],
        figure=base_figure(dark=dark),
    )
    for column, panel in enumerate(panels, start=1):
        figure.update_xaxes(panel.x, col=column).update_yaxes(panel.y, col=column)
        figure.add_traces(panel.traces, rows=1, cols=column)
    figure.update_annotations(font_size=12)
    corner = {"x": figure.layout.xaxis.domain[1], "xanchor": "right", "y": 1, "yanchor": "top"}
    return figure.update_layout(showlegend=True, legend={"orientation": "v", **corner})
