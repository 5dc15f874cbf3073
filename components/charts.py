"""The two plots of μ against the number of links added."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from ..core.results import Plan
from ..core.strategies import STRATEGIES
from ..core.wording import mu_symbol
from .theme import base_figure, palette, strategy_colour

# The estimates may take the axis this many times the exact curve's span above and below it;
# further above, if that shows all of them.
_ROOM_ABOVE, _ROOM_BELOW, _ROOM_FOR_ALL = 1.3, 0.3, 2.2
_MOST_MARKERS = 40


def estimates_figure(
    plan: Plan, *, k: int | None = None, from_previous: bool = False, dark: bool = False
) -> go.Figure:
    """Exact μ beside both estimates, made from the original network or from the step before.

    Estimates that drift far leave the plot, with a note, rather than flatten the exact curve.
    """
    colours = palette(dark)
    exact = _curve(plan)
    suffix = "_previous" if from_previous else ""
    estimates = {
        name: [plan.initial_mu, *(getattr(step, field + suffix) for step in plan.steps)]
        for name, field in [("one-term", "one_term"), ("two-term", "two_term")]
    }
    figure = _steps_figure(plan.network.directed, k or len(plan.steps), dark)
    figure.add_trace(_line("exact", exact, strategy_colour(plan.strategy), bold=True))
    figure.add_trace(_line("one-term", estimates["one-term"], colours.muted, dash="2px,3px"))
    figure.add_trace(_line("two-term", estimates["two-term"], colours.text, dash="6px,4px"))

    defined = {name: [v for v in values if v is not None] for name, values in estimates.items()}
    low, high = _readable_range(exact, [v for values in defined.values() for v in values])
    figure.update_yaxes(range=[low, high])
    above = [f"{name} to {max(v):.3g}" for name, v in defined.items() if max(v) > high]
    below = [f"{name} to {min(v):.3g}" for name, v in defined.items() if min(v) < low]
    for arrow, names in [("↑", above), ("↓", below)]:
        if names:
            _remark(figure, f"{arrow} {', '.join(names)}", dark, top=names is above)
    return figure


def comparison_figure(
    plans: Sequence[Plan],
    *,
    k: int | None = None,
    chosen: str | None = None,
    ceiling: float | None = None,
    dark: bool = False,
) -> go.Figure:
    """One curve a strategy, the ``chosen`` one bold, under the ceiling if there is one.

    A strategy that plans ahead is dotted up to its last point, the only one that it optimises.
    """
    k = k or max((len(plan.steps) for plan in plans), default=0)
    figure = _steps_figure(any(plan.network.directed for plan in plans), k, dark)
    # Down the side, from the best to the worst, the legend leaves the curves their height.
    figure.update_layout(
        legend={"orientation": "v", "x": 1, "yanchor": "top", "y": 1.05, "maxheight": 400}
    )
    aiming = []
    ranking = sorted(plans, key=lambda plan: -plan.mu)
    for plan in plans:
        colour = strategy_colour(plan.strategy)
        line = _line(plan.strategy, _curve(plan), colour, bold=plan.strategy == chosen)
        line["legendrank"] = ranking.index(plan) + 1
        if plan.strategy in STRATEGIES and STRATEGIES[plan.strategy].plans_ahead:
            aiming.append(plan.strategy)
            line["line"]["dash"] = "2px,3px"
            line["mode"] = "lines+markers"
            line["marker"] = {"symbol": "diamond", "size": [0] * len(plan.steps) + [10]}
            line["marker"] |= {"opacity": 1, "line": {"width": 0}}
        figure.add_trace(line)
    if ceiling is None:
        ceiling = next((plan.upper_bound for plan in plans if plan.upper_bound is not None), None)
    if ceiling is not None:
        line = _line("ceiling", [ceiling] * (k + 1), palette(dark).muted, dash="6px,4px")
        figure.add_trace(line | {"legendrank": 0})
    if aiming:
        text = f"◆ {', '.join(aiming)} aims only at step {k}"
        _remark(figure, text, dark, top=True)
        # Above the plot, where no curve passes.
        figure.update_layout(annotations=[{"yanchor": "bottom"}], margin={"t": 18})
    return figure


def _curve(plan: Plan) -> list[float]:
    return [plan.initial_mu, *(step.mu for step in plan.steps)]


def _steps_figure(directed: bool, k: int, dark: bool) -> go.Figure:
    figure = base_figure("links added", mu_symbol(directed), dark=dark)
    k = max(k, 1)
    figure.update_layout(
        hovermode="x unified",
        showlegend=True,
        dragmode=False,
        meta={"steps": True},  # tells the page that a click picks a step
        xaxis={
            "range": [-0.02 * k, 1.03 * k],
            "dtick": 1 if k <= 8 else None,
            "showgrid": False,
            "zeroline": False,
            "spikethickness": 1,
            "spikecolor": palette(dark).muted,
            "unifiedhovertitle": {"text": "step %{x}"},
        },
    )
    return figure


def _line(
    name: str, values: Sequence[float | None], colour: str, bold: bool = False, dash: str = "solid"
) -> dict[str, Any]:
    marked = bold and len(values) <= _MOST_MARKERS + 1
    return {
        "type": "scatter",
        "name": name,
        "x": list(range(len(values))),
        "y": list(values),
        "mode": "lines+markers" if marked else "lines",
        "line": {"color": colour, "width": 2.75 if bold else 1.6, "dash": dash},
        "marker": {"size": 5.5},
        "hovertemplate": "%{y:.5g}",
    }


def _readable_range(exact: Sequence[float], estimates: Sequence[float]) -> tuple[float, float]:
    least, most = min(exact), max(exact)
    span = max(most - least, 0.5 * most) or max(map(abs, estimates)) or 1.0
    low = max(min(least, *estimates), least - _ROOM_BELOW * span)
    high = max(most, *estimates)
    if high > most + _ROOM_FOR_ALL * span:
        high = most + _ROOM_ABOVE * span
    margin = 0.06 * max(high - low, 0.1 * span)
    return low - margin, high + margin


def _remark(figure: go.Figure, text: str, dark: bool, *, top: bool) -> None:
    """A quiet note at the left of the plot, which rising curves leave free."""
    colours = palette(dark)
    figure.add_annotation(
        text=text,
        x=0,
        y=int(top),
        xref="paper",
        yref="paper",
        xanchor="left",
        yanchor="top" if top else "bottom",
        showarrow=False,
        bgcolor=colours.surface,
        font={"size": 11, "color": colours.muted},
    )
