"""The cards of the graph and of the two plots, still empty. The scripts in assets/ draw in them."""

import dash_cytoscape as cyto
import dash_mantine_components as dmc
from dash import html

from .widgets import Content, aria, button, icon, icon_button, node_field, switch


def graph_card() -> Content:
    headline = [
        html.Span(id="mu-symbol"),
        html.Span(id="mu-start"),
        html.Span("→", className="arrow"),
        html.Strong(id="mu-value"),
        html.Span(id="mu-ratio"),
    ]
    heading = [
        html.Div(headline, className="headline"),
        node_field("find", "Find a node", leftSection=icon("search")),
        icon_button("enlarge", "Enlarge the graph, or go back", "enlarge", "graph", id="enlarge"),
    ]
    second = [
        html.Span(id="second-name", className="stroke second"),
        icon_button("close", "Hide the second strategy's links", "show-second"),
    ]
    subline = [
        html.Span(id="spent"),
        html.Span("proved best", id="proved", className="proved", hidden=True),
        html.Div(second, id="second"),
    ]
    caption = html.Span(id="step-caption", **aria(live="polite"))
    key = [caption, _legend(), html.Div(id="node-card", hidden=True)]
    return html.Section(
        [
            html.Div(heading, className="card-heading"),
            html.Div(subline, className="subline"),
            _canvas(),
            html.P(id="view-note", className="hint"),
            html.Div(key, id="key", className="key"),
            _player(),
        ],
        className="card graph-card enlargeable",
    )


def estimates_card() -> Content:
    starts = {"original": "from original", "previous": "last step"}
    heading = [html.H2(id="estimates-title"), _choice("basis", "Where the estimates start", starts)]
    return html.Section(
        [html.Div(heading, className="card-heading"), plot("estimates")],
        className="card estimates-card enlargeable",
    )


def comparison_card() -> Content:
    along = _choice("along", "What the plot runs along", {"links": "links", "cost": "cost"})
    heading = [
        html.H2("Strategies compared"),
        html.Div(along, id="along-switch", hidden=True),
        switch("bound", "Ceiling"),
    ]
    return html.Section(
        [
            html.Div(heading, className="card-heading"),
            html.P(id="better-search", className="hint"),
            html.Div([plot("comparison"), html.Div(id="ranking")], className="compared"),
            html.P(id="ceiling-words", className="hint"),
        ],
        className="card comparison-card enlargeable",
    )


def plot(name: str) -> Content:
    """Build the box that assets/plots/charts.js draws in, with buttons to save and enlarge it.

    A ``dcc.Graph`` would load Plotly at once, which keeps the network off the screen meanwhile.
    """
    chart = f"{name}-chart"
    tools = [
        button(kind.upper(), "save-plot", [chart, kind], title=f"Save this plot as {kind.upper()}")
        for kind in ("svg", "png")
    ]
    tools.append(icon_button("enlarge", "Enlarge this plot, or go back", "enlarge", chart))
    return html.Div(
        [html.Div(id=chart, className="chart"), html.Div(tools, className="plot-tools")],
        id=f"{name}-plot",
        className="plot",
    )


def _choice(name: str, label: str, options: dict[str, str]) -> Content:
    data = [{"value": value, "label": text} for value, text in options.items()]
    first = next(iter(options))
    return dmc.SegmentedControl(id=name, data=data, value=first, size="xs", **aria(label=label))


def _canvas() -> Content:
    graph = cyto.Cytoscape(
        id="graph",
        elements=[],
        layout={"name": "preset"},
        autoRefreshLayout=False,
        autounselectify=True,
        minZoom=0.002,
        maxZoom=20,
        style={"position": "absolute", "inset": 0},
    )
    layout = _choice("layout", "Where nodes are drawn", {"map": "map", "computed": "layout"})
    zoom = [
        icon_button("locate", "Zoom to the newest link, and follow it", "follow", id="follow"),
        icon_button("zoom-in", "Zoom in (+)", "zoom", 1),
        icon_button("zoom-out", "Zoom out (−)", "zoom", -1),
        icon_button("fit", "Fit the network (0)", "fit"),
    ]
    return html.Div(
        [
            html.Div(id="locator"),
            graph,
            html.Div(id="scale-bar"),
            html.Div(layout, id="layout-switch", hidden=True),
            html.Div(zoom, className="zoom"),
        ],
        className="canvas",
    )


def _legend() -> Content:
    return html.Div(
        [
            html.Span("newest", className="stroke latest"),
            html.Span("added", className="stroke added"),
            html.Span("reinforced", className="stroke double", id="legend-reinforced", hidden=True),
            html.Span(
                ["z −", html.Span(className="scale"), "+"],
                title="Nodes of opposite colour are slow to agree",
            ),
        ],
        id="legend",
        className="legend",
    )


def _player() -> Content:
    return html.Div(
        [
            icon_button("first", "The original network (Home)", "first", id="step-first"),
            icon_button("back", "Step back (←)", "back", id="step-back"),
            icon_button("play", "Play or pause (space)", "play", id="step-play"),
            icon_button("next", "Step forward (→)", "next", id="step-next"),
            icon_button("last", "The last step (End)", "last", id="step-last"),
            # assets/player.js puts the slider here: Dash has no plain one, and its own are slow.
            html.Span(id="step-count"),
        ],
        className="player",
    )
