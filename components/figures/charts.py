"""The two plots of μ as links are added."""

from collections.abc import Sequence
from itertools import accumulate, takewhile
from math import log
from typing import Any

import plotly.graph_objects as go

from ...core.bounds import Bound
from ...core.plans.record import levels, shared_bound
from ...core.results import Plan
from ...core.strategies import STRATEGIES
from ...core.support.wording import mu_symbol
from ..theme import SIDE_LEGEND, base_figure, palette, strategy_colour

# The true curve should fill this much of the plot's height.
_LEAST_SHARE = 0.3
# Where the estimates must be cut off: so many times that curve's span above and below it.
_ROOM_ABOVE, _ROOM_BELOW = 1.3, 0.3
_MOST_MARKERS = 40
# Curves that vary by less than this share of their level are flat: the rest may be rounding.
_FLAT = 1e-6


def estimates_figure(
    plan: Plan, *, k: int | None = None, from_previous: bool = False, dark: bool = False
) -> go.Figure:
    """The true μ beside both estimates, made from the original network or from the step before.

    Estimates that drift far never flatten the true curve.
    """
    colours, true = palette(dark), levels(plan)
    suffix = "_previous" if from_previous else ""
    estimates = {
        name: [plan.initial_mu, *(getattr(step, field + suffix) for step in plan.steps)]
        for name, field in [("one-term", "one_term"), ("two-term", "two_term")]
    }
    symbol = mu_symbol(plan.network.directed)
    figure = steps_figure(symbol, k or len(plan.steps), dark)
    figure.add_traces(
        [
            curve(f"true {symbol}", true, strategy_colour(plan.strategy), bold=True),
            curve("one-term", estimates["one-term"], colours.muted, dash="2px,3px"),
            curve("two-term", estimates["two-term"], colours.text, dash="6px,4px"),
        ]
    )
    figure.update_layout(legend={"y": 1.01}, margin={"t": 34})
    defined = {name: [v for v in values if v is not None] for name, values in estimates.items()}
    _choose_scale(figure, true, defined, dark)
    return keep_flat(figure)


def comparison_figure(
    plans: Sequence[Plan],
    *,
    k: int | None = None,
    chosen: str | None = None,
    bounds: Sequence[Bound] = (),
    along_cost: bool = False,
    dark: bool = False,
) -> go.Figure:
    """Plot a curve for each plan, the ``chosen`` one bold, under a bound that applies to all.

    That is the tightest of ``bounds`` and the plans' own. A strategy that searches for the whole
    set is dotted up to its last point, the only one that it optimises.
    """
    symbol = mu_symbol(any(plan.network.directed for plan in plans))
    if along_cost:
        figure = _cost_figure(symbol, plans, chosen, dark)
    else:
        figure = steps_figure(symbol, k or max(len(plan.steps) for plan in plans), dark)
    # Down the side, from the best to the worst, the legend leaves the curves their height.
    figure.update_layout(legend=SIDE_LEGEND)
    ranking = sorted(plans, key=lambda plan: -plan.mu)
    figure.add_traces(
        [
            _strategy_curve(plan, plan.strategy == chosen, along_cost)
            | {"legendrank": ranking.index(plan) + 1}
            for plan in plans
        ]
    )
    if bound := shared_bound(plans, bounds):
        _add_bound(figure, "ceiling" if bound.optimum is None else "optimum", bound.mu, dark)
    if any(searches(plan.strategy) for plan in plans):
        _remark(figure, "◆ aims only at the last step", dark, x=0, y=1, yanchor="bottom")
    return keep_flat(figure)


def running_costs(plan: Plan) -> list[float]:
    """What has been spent at each step, up to the first link whose cost is unknown."""
    costs = takewhile(lambda cost: cost is not None, (step.cost for step in plan.steps))
    return list(accumulate((cost or 0.0 for cost in costs), initial=0.0))


def searches(strategy: str) -> bool:
    """Whether the strategy chooses the whole set of links at once."""
    return strategy in STRATEGIES and STRATEGIES[strategy].search is not None


def steps_figure(y_title: str, k: int, dark: bool) -> go.Figure:
    """An empty plot against the number of links added."""
    k = max(k, 1)
    figure = _clickable_figure("links added", y_title, range(k + 1), k, dark)
    return figure.update_xaxes(dtick=1 if k <= 8 else None)


def keep_flat(figure: go.Figure) -> go.Figure:
    """Give flat curves an axis around their level. Plotly would stretch their rounding to fit."""
    values = [value for trace in figure.data for value in trace.y if value is not None]
    level = max(values, default=0.0)
    if level - min(values, default=0.0) <= _FLAT * level:
        figure.update_yaxes(range=[0.9 * level, 1.1 * level] if level else [-0.05, 1])
    return figure


def curve(
    name: str, values: Sequence[float | None], colour: str, bold: bool = False, dash: str = "solid"
) -> dict[str, Any]:
    """A trace with one value a step."""
    marked = (bold and len(values) <= _MOST_MARKERS + 1) or len(values) == 1
    return {
        "type": "scatter",
        "name": name,
        "x": list(range(len(values))),
        "y": list(values),
        "mode": "lines+markers" if marked else "lines",
        "line": {"color": colour, "width": 2.75 if bold else 1.6, "dash": dash},
        "marker": {"size": 5.5},
        "hovertemplate": "%{fullData.name}, step %{pointNumber}<br><b>%{y:.5g}</b><extra></extra>",
        "hoverlabel": {"bordercolor": colour},
        "cliponaxis": not bold,
    }


def _cost_figure(symbol: str, plans: Sequence[Plan], chosen: str | None, dark: bool) -> go.Figure:
    lead = next((plan for plan in plans if plan.strategy == chosen), plans[0])
    unit = lead.problem.cost_unit if lead.problem else ""
    most = lead.settings.budget or max(running_costs(plan)[-1] for plan in plans) or 1
    return _clickable_figure(
        f"cost, {unit}" if unit else "cost", symbol, running_costs(lead), most, dark
    )


def _clickable_figure(
    x_title: str, y_title: str, steps: Sequence[float], most: float, dark: bool
) -> go.Figure:
    """Return an empty plot that tells the page the x of its ``steps``, for marker and clicks."""
    return base_figure(dark=dark).update_layout(
        xaxis_title=x_title,
        yaxis_title=y_title,
        showlegend=True,
        dragmode=False,
        meta={"steps": list(steps)},
        xaxis={"range": [-0.02 * most, 1.03 * most], "showgrid": False, "zeroline": False},
    )


def _strategy_curve(plan: Plan, bold: bool, along_cost: bool) -> dict[str, Any]:
    values = levels(plan)[: len(running_costs(plan)) if along_cost else None]
    trace = curve(plan.strategy, values, strategy_colour(plan.strategy), bold)
    if along_cost:
        trace["x"] = running_costs(plan)
        trace["line"]["shape"] = "hv"  # μ rises only once a link is paid for
        trace["hovertemplate"] = trace["hovertemplate"].replace("</b>", "</b> for %{x:,.4~r}")
    if searches(plan.strategy):
        sizes = [10 * (0 < step == len(plan.steps)) for step in range(len(values))]
        marker = {"symbol": "diamond", "size": sizes, "opacity": 1, "line": {"width": 0}}
        trace |= {"mode": "lines+markers", "marker": marker}
        trace["line"]["dash"] = "2px,3px"
    return trace


def _add_bound(figure: go.Figure, name: str, bound: float, dark: bool) -> None:
    line = curve(name, [bound, bound], palette(dark).muted, dash="6px,4px")
    across = {"x": figure.layout.xaxis.range, "showlegend": False, "hoverinfo": "skip"}
    figure.add_trace(line | across | {"hovertemplate": None})
    _remark(
        figure, f"{name} {bound:.4g}", dark, x=0.01, y=bound, yref="y", yanchor="top", yshift=-2
    )


def _choose_scale(
    figure: go.Figure, true: list[float], estimates: dict[str, list[float]], dark: bool
) -> None:
    """Use a linear scale if the true curve stays legible, else a log scale, else cut it off."""
    least, most = min(true), max(true)
    everything = true + [value for values in estimates.values() for value in values]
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


def _remark(figure: go.Figure, text: str, dark: bool, yref: str = "paper", **corner: Any) -> None:
    colours = palette(dark)
    figure.add_annotation(
        text=text,
        xref="paper",
        yref=yref,
        showarrow=False,
        bgcolor=colours.surface,
        font={"size": 11, "color": colours.muted},
        **corner,
    )
