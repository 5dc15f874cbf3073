"""The controls down the left of the page. The server fills in their values."""

import dash_mantine_components as dmc
from dash import html

from ...core.networks.examples import EXAMPLES
from ...core.settings import SETTINGS
from .reading import reading_panel
from .weights import weights_panel
from .widgets import (
    Content,
    aria,
    button,
    file_slot,
    folded,
    icon,
    icon_button,
    number_field,
    picker,
    setting_field,
    switch,
    upload,
)
from .wording import SWITCH_LABELS

MOST_LINKS = 1000
_LIMITS = ("max_length", "budget")
# The settings whose fields are folded away. Each of the others has a place of its own.
UNDER_MORE = tuple(name for name in SETTINGS if name not in (*_LIMITS, "new_weight", "reinforce"))


def sidebar() -> Content:
    essentials = [
        *_network(),
        html.H2("Strategy", className="ruled"),
        picker("strategy", maxDropdownHeight=520, **aria(label="Strategy")),
        html.P(id="strategy-summary", className="hint"),
        _link_count(),
        # summaries.limit_props shows these once links have lengths or costs.
        *(setting_field(name, display="none") for name in _LIMITS),
        html.P(id="limits-hint", className="hint"),
        switch("reinforce", SWITCH_LABELS["reinforce"]),
    ]
    return html.Aside(
        [
            html.Div(essentials, className="essentials"),
            html.Ul(id="edit-list", tabIndex=-1, **aria(label="Kept and forbidden links")),
            html.Ul(id="run-notes", className="notes"),
            html.H2("Compare", id="compare-heading", className="ruled"),
            dmc.CheckboxGroup([], id="compared", value=[], **aria(labelledby="compare-heading")),
            html.Ul(id="comparison-notes", className="notes"),
            folded(
                "strategy-notes",
                html.Span(id="strategy-notes-title"),
                html.Ul(id="strategy-notes-list", className="notes"),
                hidden=True,
            ),
            _more(),
        ],
        className="sidebar",
    )


def _network() -> list[Content]:
    drop = upload(
        "upload",
        "dropzone",
        icon("upload"),
        html.Strong("Drop a network file, or browse"),
        html.Small("CSV, Excel, GraphML, a workspace…"),
        multiple=True,
    )
    message = [
        html.Div(id="message", role="alert"),
        icon_button("close", "Dismiss the message", "dismiss"),
        button("Undo", "undo", id="message-undo", hidden=True),
        html.Div(id="choices", className="row"),
    ]
    switches = [switch(name, SWITCH_LABELS[name]) for name in ("directed", "weighted")]
    return [
        html.H2("Network"),
        drop,
        html.Div(message, id="message-box", className="message"),
        _list_offer(),
        _examples(),
        html.Div(switches, className="switches"),
        reading_panel(),
        weights_panel(),
    ]


def _list_offer() -> Content:
    """Build the offer to take a dropped file as a list of links, and not as a network."""
    uses = [
        button(f"Use as {kind} links", "use-as-list", name)
        for name, kind in [("candidates", "allowed"), ("forbid", "forbidden")]
    ]
    parts = [
        html.Div(id="list-offer-words", role="status"),
        icon_button("close", "Dismiss the offer", "dismiss-offer"),
        html.Div(uses, className="row"),
    ]
    return html.Div(parts, id="list-offer", className="message", hidden=True)


def _examples() -> Content:
    choices = [{"value": name, "label": example.title} for name, example in EXAMPLES.items()]
    menu = picker("example", data=choices, placeholder="or an example", **aria(label="Example"))
    return html.Div([menu, icon_button("paste", "Paste links", "show-paste")], className="row")


def _more() -> Content:
    return folded(
        "more",
        html.Span("More", id="more-title"),
        *map(setting_field, UNDER_MORE),
        file_slot("candidates", "Allowed links", "source, target, perhaps weight and cost"),
        file_slot("forbid", "Forbidden links", "source, target"),
    )


def _link_count() -> Content:
    steppers = [
        icon_button("next", title, "change-link-count", by, tabIndex=-1)
        for title, by in [("One link more", 1), ("One link fewer", -1)]
    ]
    return number_field("link-count", "Links to add", rightSection=steppers, rightSectionWidth=24)
