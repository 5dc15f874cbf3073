"""The page as it is first sent: every component with an id, and no network yet."""

import dash_cytoscape as cyto
import dash_mantine_components as dmc
from dash import dcc, html

from ..theme import FONT, css_variables
from .dialogs import help_dialog, paste_dialog
from .sidebar import sidebar
from .tabs import tabs
from .widgets import (
    LARGEST_UPLOAD,
    Content,
    aria,
    button,
    chart,
    does,
    icon,
    icon_button,
    node_field,
    switch,
)

INDEX = """<!DOCTYPE html>
<html lang="en" data-largest-upload="LARGEST_UPLOAD">
<head>
{%metas%}
<title>{%title%}</title>
<link rel="icon" href="assets/icons/logo.svg">
<style>COLOURS</style>
{%css%}
</head>
<body>
{%app_entry%}
<footer>
{%config%}{%scripts%}{%renderer%}
<script type="module" src="assets/main.js"></script>
</footer>
</body>
</html>"""

_EXPORTS = {
    "Results": {
        "links": "Added links (CSV)",
        "curves": "Curves (CSV)",
        "report": "Report (HTML)",
    },
    "Improved network": {"csv": "Edge list (CSV)", "graphml": "GraphML", "gexf": "GEXF"},
    "Picture of this step": {"png": "PNG", "svg": "SVG"},
    "To open again": {"workspace": "Save workspace (JSON)"},
}


def index_html() -> str:
    colours = (
        f":root {{ {css_variables(dark=False)} }}\n"
        f':root[data-mantine-color-scheme="dark"] {{ {css_variables(dark=True)} }}'
    )
    return INDEX.replace("COLOURS", colours).replace("LARGEST_UPLOAD", str(LARGEST_UPLOAD))


def page() -> Content:
    main = html.Main([_graph_card(), _estimates_card(), _comparison_card(), tabs()])
    return dmc.MantineProvider(
        [
            html.Div([_header(), sidebar(), main], className="page"),
            help_dialog(),
            paste_dialog(),
            dcc.Store(id="request"),
            dcc.Store(id="reply"),
            dcc.Download(id="download"),
        ],
        id="theme",
        theme={"fontFamily": FONT, "primaryColor": "indigo", "defaultRadius": "md"},
    )


def _header() -> Content:
    status = [
        html.Span(id="status", role="status"),
        html.Progress(id="progress", max="1", hidden=True, **aria(labelledby="status")),
        button("Stop", "stop", id="stop", hidden=True),
        button("Resume", "resume", id="resume", hidden=True),
    ]
    return html.Header(
        [
            html.H1([html.Img(src="assets/icons/logo.svg", alt=""), "fiedlerlab"]),
            html.Div([html.Strong(id="network-name"), html.Span(id="facts")], id="network-summary"),
            html.Div(status, className="status"),
            _export_menu(),
            icon_button("theme", "Light or dark", "switch-theme", id="theme-switch"),
            icon_button("help", "Help", "show-help", id="help-button"),
        ]
    )


def _export_menu() -> Content:
    items = []
    for group, labels in _EXPORTS.items():
        items.append(dmc.MenuLabel(group))
        for kind, label in labels.items():
            action = "save-picture" if kind in ("png", "svg") else "export"
            items.append(dmc.MenuItem(label, id=f"export-{kind}", **does(action, kind)))
    target = dmc.Button(
        "Export", id="export", leftSection=icon("download"), variant="default", size="xs"
    )
    return dmc.Menu(
        [dmc.MenuTarget(target), dmc.MenuDropdown(items)], position="bottom-end", shadow="md"
    )


def _graph_card() -> Content:
    headline = [
        html.Span(id="mu-symbol"),
        html.Span(id="mu-start"),
        html.Span("→", className="arrow"),
        html.Strong(id="mu-value"),
        html.Span(id="mu-ratio"),
    ]
    graph = cyto.Cytoscape(
        id="graph",
        elements=[],
        layout={"name": "preset"},
        autoRefreshLayout=False,
        autounselectify=True,
        minZoom=0.005,
        maxZoom=10,
        style={"position": "absolute", "inset": 0},
    )
    zoom = [
        icon_button("zoom-in", "Zoom in (+)", "zoom", 1),
        icon_button("zoom-out", "Zoom out (−)", "zoom", -1),
        icon_button("fit", "Fit the network (0)", "fit"),
    ]
    canvas = [
        graph,
        html.Div(zoom, className="zoom"),
    ]
    node = html.Div(id="node-card", hidden=True)
    heading = [
        html.Div(headline, className="headline"),
        node_field("find", "Find a node", leftSection=icon("search")),
    ]
    return html.Section(
        [
            html.Div(heading, className="card-heading"),
            html.Div(canvas, className="canvas"),
            html.P(id="view-note", className="hint"),
            html.Div(
                [html.Span(id="step-caption", **aria(live="polite")), _key(), node], className="key"
            ),
            _player(),
        ],
        className="card graph-card",
    )


def _key() -> Content:
    return html.Div(
        [
            html.Span("newest", className="stroke latest"),
            html.Span("added", className="stroke added"),
            html.Span(
                ["z −", html.Span(className="scale"), "+"],
                title="Nodes of opposite colour are slow to agree",
            ),
        ],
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


def _estimates_card() -> Content:
    basis = dmc.SegmentedControl(
        id="basis",
        data=[
            {"value": "original", "label": "from original"},
            {"value": "previous", "label": "last step"},
        ],
        value="original",
        size="xs",
        **aria(label="Where the estimates start"),
    )
    heading = html.Div([html.H2(id="estimates-title"), basis], className="card-heading")
    return html.Section([heading, chart("estimates-chart")], className="card estimates-card")


def _comparison_card() -> Content:
    bound = switch("bound", "Ceiling")
    return html.Section(
        [
            html.Div([html.H2("Strategies compared"), bound], className="card-heading"),
            chart("comparison-chart"),
            html.P(id="ceiling-words", className="hint"),
        ],
        className="card comparison-card",
    )
