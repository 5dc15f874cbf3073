"""The page as it is first sent: every component with an id, and no network yet."""

import json
from dataclasses import asdict
from pathlib import Path

import dash_mantine_components as dmc
from dash import dcc, html

from ..theme import DARK, FONT, GRAPH_CONFIG, LIGHT, css_variables
from .cards import comparison_card, estimates_card, graph_card
from .dialogs import help_dialog, paste_dialog
from .sidebar import sidebar
from .tabs import tabs
from .widgets import LARGEST_UPLOAD, Content, aria, button, icon, icon_button

ASSETS = Path(__file__).parents[2] / "assets"
INDEX = """<!DOCTYPE html>
<html lang="en" data-largest-upload="LARGEST_UPLOAD">
<head>
{%metas%}
<title>{%title%}</title>
<link rel="icon" href="assets/icons/logo.svg">
<style>COLOURS</style>
<script id="style" type="application/json">STYLE</script>
{%css%}
MODULES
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
        "all-links": "Every strategy's links (CSV)",
        "curves": "Curves (CSV)",
        "report": "Report (HTML)",
    },
    "Improved network": {
        "csv": "Edge list (CSV)",
        "graphml": "GraphML",
        "gexf": "GEXF",
        "geojson": "GeoJSON",
    },
    "Picture of this step": {"png": "PNG", "svg": "SVG"},
    "To open again": {"workspace": "Save workspace (JSON)"},
}


def index_html() -> str:
    colours = (
        f":root {{ {css_variables(dark=False)} }}\n"
        f':root[data-mantine-color-scheme="dark"] {{ {css_variables(dark=True)} }}'
    )
    style = json.dumps({"light": asdict(LIGHT), "dark": asdict(DARK), "plots": GRAPH_CONFIG})
    # All at once: found one import at a time, they would arrive only after Dash has built the page.
    modules = "\n".join(
        f'<link rel="modulepreload" href="assets/{script.relative_to(ASSETS).as_posix()}">'
        for script in sorted(ASSETS.rglob("*.js"))
    )
    index = INDEX.replace("COLOURS", colours).replace("STYLE", style).replace("MODULES", modules)
    return index.replace("LARGEST_UPLOAD", str(LARGEST_UPLOAD))


def page() -> Content:
    main = html.Main(
        [
            html.Div([graph_card(), tabs()], className="network-column"),
            html.Div([estimates_card(), comparison_card()], className="plots-column"),
        ],
        id="results",
    )
    caveats = html.Ul(id="caveats", tabIndex=0, **aria(label="Caveats", live="polite"))
    return dmc.MantineProvider(
        [
            html.Div([_header(), sidebar(), caveats, main], className="page"),
            help_dialog(),
            paste_dialog(),
            dcc.Store(id="request"),
            dcc.Store(id="reply"),
            dcc.Download(id="download"),
        ],
        id="theme",
        forceColorScheme="light",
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
            *_export_menu(),
            icon_button("theme", "Light or dark", "switch-theme", id="theme-switch"),
            icon_button("help", "Help", "show-help", id="help-button"),
        ]
    )


def _export_menu() -> list[Content]:
    """Build the Export button and its list, which assets/main.js makes a popover."""
    items = []
    for group, labels in _EXPORTS.items():
        items.append(html.H2(group))
        for kind, label in labels.items():
            action = "save-picture" if kind in ("png", "svg") else "export"
            items.append(button(label, action, kind, id=f"export-{kind}", className="item"))
    opener = html.Button(
        [icon("download"), "Export"], id="export", className="button", disable_n_clicks=True
    )
    return [opener, html.Div(items, id="export-menu")]
