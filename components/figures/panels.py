"""Several plots side by side in one figure."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from ..theme import base_figure, palette

_GAP = 0.085


class Panel(NamedTuple):
    """``x`` and ``y`` are Plotly's settings of the two axes."""

    title: str
    x: dict[str, Any]
    y: dict[str, Any]
    traces: list[dict[str, Any]]
    width: float = 1.0


def side_by_side(panels: Sequence[Panel], *, dark: bool) -> go.Figure:
    """The panels in a row, each under its title, with one legend at the right."""
    figure = base_figure("", "", dark=dark)
    unit = (1 - _GAP * (len(panels) - 1)) / sum(panel.width for panel in panels)
    left = 0.0
    for number, panel in enumerate(panels, start=1):
        suffix = str(number) if number > 1 else ""
        domain = [left, min(left + unit * panel.width, 1)]
        figure.layout[f"xaxis{suffix}"] = panel.x | {"domain": domain, "anchor": f"y{suffix}"}
        figure.layout[f"yaxis{suffix}"] = panel.y | {"anchor": f"x{suffix}"}
        axes = {"type": "scatter", "xaxis": f"x{suffix}", "yaxis": f"y{suffix}"}
        figure.add_traces([trace | axes for trace in panel.traces])
        figure.add_annotation(
            text=panel.title,
            x=left,
            y=1,
            xref="paper",
            yref="paper",
            xanchor="left",
            yanchor="bottom",
            showarrow=False,
            font={"size": 12, "color": palette(dark).text},
        )
        left = domain[1] + _GAP
    figure.update_layout(
        margin={"t": 24},
        showlegend=True,
        legend={"orientation": "v", "x": 1.01, "y": 1, "yanchor": "top"},
    )
    return figure
