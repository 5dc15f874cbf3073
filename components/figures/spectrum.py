"""The Spectrum view: the slowest eigenvalues by step, or in the complex plane if directed."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from ...core.explaining.spectrum_history import SpectrumHistory
from ...core.support.arrays import Complexes, Floats
from ...core.support.wording import counted
from ..numbers import rounded
from ..theme import SIDE_LEGEND, palette
from .charts import curve, keep_flat, steps_figure
from .panels import Panel, side_by_side

# λ₃ within this share of λ₂ leaves one link little to gain.
_CROWDED = 0.05
_IN_CLOSE_UP = 10
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def spectrum_figure(history: SpectrumHistory, *, dark: bool = False) -> go.Figure:
    return (_complex_plane if history.directed else _by_step)(history, dark)


def spectrum_sentence(history: SpectrumHistory) -> str:
    return _directed_sentence(history) if history.directed else _undirected_sentence(history)


def _by_step(history: SpectrumHistory, dark: bool) -> go.Figure:
    colours, traces = palette(dark), []
    for rank, values in enumerate(history.eigenvalues.real.T):
        name = f"λ{rank + 2}".translate(_SUBSCRIPTS) + ("" if rank else " = μ")
        colour = [colours.accent, colours.text, colours.link][min(rank, 2)]
        trace = curve(name, values.tolist(), colour, bold=not rank)
        # A long run is sampled, so a point's number is not its step.
        hover = trace["hovertemplate"].replace("pointNumber", "x")
        traces.append(trace | {"x": history.steps, "hovertemplate": hover})
    if traces[1:]:
        traces[1] |= {"fill": "tonexty", "fillcolor": "rgba(110, 135, 245, 0.16)"}
    title = "<b>Lowest eigenvalues of Q</b>; shaded, room for one link"
    figure = steps_figure("eigenvalue", history.steps[-1], dark).add_traces(traces)
    figure.add_annotation(
        text=title, xref="paper", yref="paper", x=0, y=1, yanchor="bottom", showarrow=False
    )
    return keep_flat(figure).update_layout(legend=SIDE_LEGEND | {"traceorder": "reversed"})


def _complex_plane(history: SpectrumHistory, dark: bool) -> go.Figure:
    colours = palette(dark)
    ring: dict[str, Any] = {"color": colours.muted, "symbol": "circle-open"}
    sides = [("original", history.before, ring)]
    if history.step:
        name = f"+ {counted(history.step, 'link')}"
        sides.append((name, history.after, {"color": colours.accent, "size": 5}))
    traces = [
        {
            "name": name,
            "legendgroup": name,
            "x": values.real.tolist(),
            "y": values.imag.tolist(),
            "mode": "markers",
            "marker": {"size": 8} | marker,
            "hovertemplate": "%{x:.5g} %{y:+.4~f}i",
        }
        for name, values, marker in sides
    ]
    edge = 1.06 * float(history.eigenvalues.real[:, :_IN_CLOSE_UP].max()) or 1.0
    panels = [
        Panel(
            "<b>Slowest eigenvalues</b>; dashed, Re(μ)",
            x={"title": "real part", "range": [-0.02 * edge, edge]},
            y=_imaginary_axis(history.eigenvalues[history.eigenvalues.real <= edge], edge),
            traces=traces,
        )
    ]
    if history.complete and len(history.before) > _IN_CLOSE_UP:
        again = [trace | {"showlegend": False} for trace in traces]
        whole: Complexes = np.concatenate([history.before, history.after])
        x = {"title": "real part", "rangemode": "tozero"}
        y = _imaginary_axis(whole, float(whole.real.max()) or 1.0)
        panels.append(Panel("<b>The whole spectrum</b>", x, y, again))
    # Inside a panel, the legend's markers would pass for eigenvalues.
    figure = side_by_side(panels, dark=dark).update_layout(legend=SIDE_LEGEND | {"xanchor": "left"})
    for _, values, marker in sides:
        line = {"color": marker["color"], "width": 1.2, "dash": "5px,4px"}
        figure.add_vline(float(values[0].real), line=line)
    return figure


def _imaginary_axis(values: Floats | Complexes, width: float) -> dict[str, Any]:
    """Return an axis that holds ``values``, and is too long for mere rounding to fill it."""
    height = 1.2 * max(float(np.abs(values.imag).max()), width / 20)
    return {"title": "imaginary part", "range": [-height, height]}


def _undirected_sentence(history: SpectrumHistory) -> str:
    mu, *higher = history.after.real.tolist()
    if not higher:
        return f"Two nodes have only one eigenvalue besides zero: μ = {rounded(mu)}."
    rule = "One link lifts μ = λ₂ at most to where λ₃ stands."
    if higher[0] == 0:
        return f"{rule} Both are 0 here: the network is in three or more parts."
    if higher[0] - mu <= 1e-8 * mu:
        return f"{rule} Here they meet at {rounded(mu)}, so no single link raises μ."
    room = f"Here λ₂ = {rounded(mu)} and λ₃ = {rounded(higher[0])}"
    if higher[0] - mu < _CROWDED * mu:
        return (
            f"{rule} {room}, only {higher[0] / mu - 1:.1%} apart, so a greedy step gains "
            "little: progress needs links that lift both."
        )
    return f"{rule} {room}, so the next link can add up to {rounded(higher[0] - mu)}."


def _directed_sentence(history: SpectrumHistory) -> str:
    before, after = complex(history.before[0]), complex(history.after[0])
    where = rounded(before.real)
    if history.step:
        where += f" at first and {rounded(after.real)} with {counted(history.step, 'link')} added"
    text = f"Each eigenvalue is a mode that decays at the rate of its real part. Re(μ) is {where}."
    if after.real == 0:
        return f"{text} A second zero means that no node reaches all the others."
    if abs(after.imag) > 1e-4 * after.real:
        period = 2 * np.pi / abs(after.imag)
        return f"{text} The slowest mode is a complex pair: it swings with period {period:,.3g}."
    return f"{text} Unlike an undirected link, a directed one can move an eigenvalue to the left."
