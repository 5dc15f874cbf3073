"""The controls down the left of the page. The server fills in their values."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from ...core.networks.examples import EXAMPLES
from ...core.settings import SETTINGS
from .reading import reading_panel
from .weights import weights_panel
from .widgets import (
    TYPING_PAUSE,
    Content,
    aria,
    button,
    file_slot,
    folded,
    icon,
    icon_button,
    picker,
    switch,
    upload,
)
from .wording import SETTING_LABELS, SWITCH_LABELS

MOST_LINKS = 1000
# The other settings stand under "More".
BESIDE_LINK_COUNT = ("max_length", "budget")
# These stay hidden until links have lengths or costs; see limit_props in summaries.py.
_HIDDEN_AT_FIRST = {"max_length", "budget"}


def field_id(setting: str) -> str:
    return setting.replace("_", "-")


def sidebar() -> Content:
    essentials = [
        *_network(),
        html.H2("Strategy", className="ruled"),
        picker("strategy", maxDropdownHeight=520, **aria(label="Strategy")),
        html.P(id="strategy-summary", className="hint"),
        _link_count(),
        *map(_setting, BESIDE_LINK_COUNT),
        html.P(id="limits-hint", className="hint"),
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
    ]
    switches = [switch(name, SWITCH_LABELS[name]) for name in ("directed", "weighted")]
    return [
        html.H2("Network"),
        drop,
        html.Div(message, className="message"),
        _examples(),
        html.Div(switches, className="switches"),
        reading_panel(),
        weights_panel(),
    ]


def _examples() -> Content:
    choices = [{"value": name, "label": example.title} for name, example in EXAMPLES.items()]
    menu = picker("example", data=choices, placeholder="or an example", **aria(label="Example"))
    return html.Div([menu, icon_button("paste", "Paste links", "show-paste")], className="row")


def _more() -> Content:
    return folded(
        "more",
        html.Span("More", id="more-title"),
        *(_setting(name) for name in SETTINGS if name not in (*BESIDE_LINK_COUNT, "reinforce")),
        file_slot("candidates", "Allowed links", "source, target, perhaps weight and cost"),
        file_slot("forbid", "Forbidden links", "source, target"),
    )


def _link_count() -> Content:
    steppers = [
        icon_button("next", title, "change-link-count", by, tabIndex=-1)
        for title, by in [("One link more", 1), ("One link fewer", -1)]
    ]
    return _number("link-count", "Links to add", rightSection=steppers, rightSectionWidth=24)


def _setting(name: str) -> Content:
    setting = SETTINGS[name]
    return _number(
        field_id(name),
        SETTING_LABELS[name],
        labelProps={"title": setting.help},
        placeholder=setting.unset,
        display="none" if name in _HIDDEN_AT_FIRST else "grid",
    )


def _number(name: str, label: str, **props: Any) -> Content:
    """Build a text field for a number. A number field would drop unexpected characters."""
    return dmc.TextInput(
        id=name,
        label=label,
        size="xs",
        debounce=TYPING_PAUSE,
        autoComplete="off",
        className="number",
        **props,
    )
