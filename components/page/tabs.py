"""The tabs under the graph, still empty."""

import dash_mantine_components as dmc
from dash import html

from .cards import plot
from .widgets import Content, aria, button, node_field


def tabs() -> Content:
    panels = {
        "links": ("Links", _links()),
        "own": ("Your link", _own_link()),
        "spectrum": ("Spectrum", _plotted("spectrum")),
        "consensus": ("Consensus", _plotted("consensus")),
        "theory": ("Theory", html.Div(id="theory", className="result", tabIndex=0)),
    }
    names = [dmc.TabsTab(title, value=tab) for tab, (title, _) in panels.items()]
    edits = [html.Span(id="last-edit"), button("Undo", "undo", id="undo")]
    bar = [dmc.TabsList(names), html.Div(edits, id="edits", className="row", hidden=True)]
    bodies = [
        dmc.TabsPanel(
            [html.P(id=f"{tab}-notice", className="notice"), html.Div(content, id=f"{tab}-body")],
            value=tab,
            className="" if tab == "links" else "tall",
        )
        for tab, (_, content) in panels.items()
    ]
    return html.Section(
        dmc.Tabs([html.Div(bar, className="tab-bar"), *bodies], id="tabs", value="links"),
        className="card tabs-card",
    )


def _links() -> Content:
    table = dmc.Table(id="links-table", data={}, unstyled=True)
    return html.Div(table, className="links", tabIndex=0, **aria(label="The added links"))


def _own_link() -> Content:
    ends = [node_field("own-source", "From node"), node_field("own-target", "To node")]
    form = [
        html.Div(ends, className="row"),
        html.P(id="own-verdict", **aria(live="polite")),
        html.P(
            "Click two nodes in the graph, or name them, to try that link at this step.",
            className="hint",
        ),
    ]
    return html.Div(
        [html.Div(form, className="stack"), html.Div(id="own-choices", className="result")],
        className="own",
    )


def _plotted(tab: str) -> Content:
    return html.Div([html.P(id=f"{tab}-words"), plot(tab)], className="plotted result enlargeable")
