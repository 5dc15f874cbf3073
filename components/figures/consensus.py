"""The Consensus view: how fast the nodes agree, before and after the added links."""

from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from ...core.explaining.consensus import AGREED, Consensus, Simulation
from ...core.support.arrays import Floats
from ...core.support.wording import counted, mu_symbol
from ..numbers import rounded
from ..theme import palette
from .panels import Panel, side_by_side

# The plot of the disagreement ends at this power of ten.
_DEPTH = -4.3
_UNLISTED = {"mode": "lines", "showlegend": False, "hoverinfo": "skip"}


class _Curve(NamedTuple):
    """One simulation, before or after the added links, and how it is drawn."""

    name: str
    run: Simulation
    colour: str


def consensus_figure(consensus: Consensus, *, dark: bool = False) -> go.Figure:
    """The disagreement on a log scale beside the slopes e^(−μt), then the nodes' own states."""
    colours = palette(dark)
    curves = [_Curve("original", consensus.before, colours.muted)]
    if consensus.step:
        curves.append(
            _Curve(f"+ {counted(consensus.step, 'link')}", consensus.after, colours.accent)
        )
    # The time that the slower network takes to agree, or else to come to rest.
    agreeing = [time for curve in curves if (time := curve.run.time_to_agree)]
    span = max(agreeing or [float(curve.run.times[-1]) / 3 for curve in curves])
    panels = [_disagreement(curves, 2 * span, consensus.network.directed, colours.link)]
    panels += [_states(curve, span, colours.text) for curve in curves]
    figure = side_by_side(panels, dark=dark)
    return figure.update_yaxes(title_text="", showticklabels=False, col=3)


def consensus_sentence(consensus: Consensus) -> str:
    after, directed = consensus.after, consensus.network.directed
    sentences = [_times(consensus)]
    if (rate := after.late_rate) is not None:
        remark = "early on, faster modes count too"
        if abs(rate - after.mu) > 0.1 * after.mu:
            remark = "other modes still count, and the two meet only later"
        mu = f"{mu_symbol(directed)} = {rounded(after.mu)}"
        sentences.append(
            f"Late in the run it decays at rate {rounded(rate)}, beside {mu}; {remark}."
        )
    if directed and after.agreed_value is not None:
        sentences.append(
            f"The nodes settle on {after.agreed_value:.3f}, the average weighted by Q's left null "
            f"vector; the plain mean is {consensus.start_mean:.3f}."
        )
    return " ".join(sentences)


def _disagreement(curves: list[_Curve], span: float, directed: bool, faint: str) -> Panel:
    level = {"x": [0, span], "y": [AGREED] * 2, "line": {"color": faint, "width": 1}}
    traces: list[dict[str, Any]] = [level | _UNLISTED]
    for name, run, colour in curves:
        times, values = _up_to(span, run, run.disagreement)
        line = {"name": name, "x": times, "y": values, "mode": "lines"}
        hover = "t = %{x:.3g}: %{y:.3~%}<extra></extra>"
        traces.append(line | {"line": {"color": colour, "width": 2.5}, "hovertemplate": hover})
        if not (agreed := run.time_to_agree):
            continue
        end = min(span, 25 / run.mu)
        slope = {"name": "slope", "x": [0, end], "y": [1, float(np.exp(-run.mu * end))]}
        dashes = {"color": colour, "width": 1.2, "dash": "5px,4px"}
        traces.append(slope | _UNLISTED | {"line": dashes})
        dot = {"x": [agreed], "y": [AGREED], "mode": "markers", "hovertemplate": hover}
        marker = {"color": colour, "size": 9}
        traces.append(dot | {"name": name, "marker": marker, "showlegend": False})
    return Panel(
        f"<b>Disagreement</b>; dashed, e<sup>−{mu_symbol(directed)}t</sup>",
        x={"title": "time", "range": [0, span], "showgrid": False},
        y={
            "title": "share of the start",
            "type": "log",
            "range": [_DEPTH, 0.1],
            "tickvals": [1, 0.1, 0.01, 0.001, 0.0001],
            "ticktext": ["100%", "10%", "1%", "0.1%", "0.01%"],
        },
        traces=traces,
        width=1.8,
    )


def _states(curve: _Curve, span: float, ink: str) -> Panel:
    times, states = _up_to(span, curve.run, curve.run.states.round(4))
    # One trace with gaps draws much faster than one a node.
    lines = {
        "x": [*times, None] * len(curve.run.nodes),
        "y": [value for node in zip(*states, strict=True) for value in (*node, None)],
        "line": {"color": curve.colour, "width": 1},
        "opacity": 0.6,
    }
    traces: list[dict[str, Any]] = [lines]
    if (agreed := curve.run.agreed_value) is not None:
        dots = {"color": ink, "width": 1, "dash": "2px,3px"}
        traces.append({"x": [0, span], "y": [agreed] * 2, "line": dots})
    return Panel(
        f"<b>{curve.name.capitalize()}</b>",
        x={"title": "time", "range": [0, span], "showgrid": False},
        y={"title": f"states of {len(curve.run.nodes)} nodes", "range": [0, 1], "dtick": 0.5},
        traces=[trace | _UNLISTED for trace in traces],
    )


def _up_to(span: float, run: Simulation, values: Floats) -> tuple[list[float], list[Any]]:
    """At most 400 samples up to time ``span``. A simulation that ended early is extended flat."""
    _, rows = np.unique(np.floor(run.times / span * 400).clip(max=401), return_index=True)
    times = [float(f"{time:.5g}") for time in run.times[rows]]
    if times[-1] < span and run.agreed_value is None:
        return [*times, span], values[[*rows, -1]].tolist()
    return times, values[rows].tolist()


def _times(consensus: Consensus) -> str:
    before, after = consensus.before.time_to_agree, consensus.after.time_to_agree
    links = counted(consensus.step, "link")
    if after is None:
        apart = "Parts of the network cannot hear one another, so the nodes never agree"
        return f"{apart}, even with {links} added." if consensus.step else f"{apart}."
    if not consensus.step:
        return f"From a random start, the disagreement falls to 1% at time {_time(after)}."
    if before is None:
        return (
            f"The original network never agrees. With {links} added, the disagreement falls to "
            f"1% at time {_time(after)}."
        )
    factor = f"{max(before / after, after / before):,.2f}"
    verdict = f"{factor} times {'as fast' if after < before else 'as long'}"
    return (
        f"From one random start, the disagreement falls to 1% at time {_time(before)} on the "
        f"original network and at {_time(after)} with {links} added: "
        f"{'about the same' if factor == '1.00' else verdict}."
    )


def _time(time: float) -> str:
    return f"{time:,.0f}" if 100 <= time < 1e9 else f"{time:.3g}"
