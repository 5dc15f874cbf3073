"""The two plots of μ against the number of links added."""

from collections.abc import Sequence
from math import log
from typing import Any

import plotly.graph_objects as go

from ...core.results import Plan
from ...core.strategies import STRATEGIES
from ...core.support.wording import mu_symbol
from ..theme import base_figure, palette, strategy_colour

# The exact curve should fill this much of the plot's height.
_LEAST_SHARE = 0.3
# Where the estimates must be cut off: so many times that curve's span above and below it.
_ROOM_ABOVE, _ROOM_BELOW = 1.3, 0.3
_MOST_MARKERS = 40


def estimates_figure(
    plan: Plan, *, k: int | None = None, from_previous: bool = False, dark: bool = False
) -> go.Figure:
    """Exact μ beside both estimates, made from the original network or from the step before.

    Estimates that drift far never flatten the exact curve.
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
    _choose_scale(figure, exact, defined, dark)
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
        if plan.strategy in STRATEGIES and STRATEGIES[plan.strategy].search:
            aiming.append(plan.strategy)
            line["line"]["dash"] = "2px,3px"
            line["mode"] = "lines+markers"
            sizes = [0] * len(plan.steps) + [10 if plan.steps else 0]
            line["marker"] = {"symbol": "diamond", "size": sizes}
            line["marker"] |= {"opacity": 1, "line": {"width": 0}}
        figure.add_trace(line)
    if ceiling is None:
        ceiling = next((plan.upper_bound for plan in plans if plan.upper_bound is not None), None)
    if ceiling is not None:
        line = _line("ceiling", [ceiling] * (k + 1), palette(dark).muted, dash="6px,4px")
        figure.add_trace(line | {"legendrank": 0})
    if aiming:
        text = f"◆ {', '.join(aiming)} aims only at step {k}"
        _remark(figure, text, dark, x=0, y=1, yanchor="bottom")
        figure.update_layout(margin={"t": 18})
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


def _choose_scale(
    figure: go.Figure, exact: list[float], estimates: dict[str, list[float]], dark: bool
) -> None:
    """Use a linear scale if the true curve stays legible, else a log scale, else cut it off."""
    least, most = min(exact), max(exact)
    everything = exact + [value for values in estimates.values() for value in values]
    low, high = min(everything), max(everything)
    span = max(most - least, 0.5 * most)
    if not 0 < span < _LEAST_SHARE * (high - low):
        return
    if low > 0 and log(most / least) >= _LEAST_SHARE * log(high / low):
        title = f"{figure.layout.yaxis.title.text}, log scale"
        figure.update_yaxes(type="log", dtick="D2", minorloglabels="complete", title_text=title)
        return
    low, high = max(low, least - _ROOM_BELOW * span), min(high, most + _ROOM_ABOVE * span)
    figure.update_yaxes(range=[low - 0.1 * span, high + 0.1 * span])
    above = [f"{name} to {max(v):.3g}" for name, v in estimates.items() if max(v) > high]
    below = [f"{name} to {min(v):.3g}" for name, v in estimates.items() if min(v) < low]
    if above:
        _remark(figure, f"↑ {', '.join(above)}", dark, x=1, y=1, yanchor="top")
    if below:
        _remark(figure, f"↓ {', '.join(below)}", dark, x=1, y=0, yanchor="bottom")


def _remark(figure: go.Figure, text: str, dark: bool, **corner: Any) -> None:
    colours = palette(dark)
    figure.add_annotation(
        text=text,
        xref="paper",
        yref="paper",
        showarrow=False,
        bgcolor=colours.surface,
        font={"size": 11, "color": colours.muted},
        **corner,
    )
