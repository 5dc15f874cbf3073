"""The controls down the left of the page. The server fills in their values."""

from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html

from ...core.networks.examples import EXAMPLES
from ...core.settings import SETTINGS
from .widgets import TYPING_PAUSE, Content, aria, button, icon, icon_button, switch
from .wording import SETTING_LABELS, SWITCH_LABELS

# A browser holds an upload in memory several times over; the command line takes larger files.
LARGEST_UPLOAD = 64 * 2**20
MOST_LINKS = 1000
# The other settings stand under "More".
BESIDE_LINK_COUNT = ("max_length", "budget")


def field_id(setting: str) -> str:
    return setting.replace("_", "-")


def sidebar() -> Content:
    return html.Aside(
        [
            _network(),
            html.H2("Strategy"),
            _picker("strategy", maxDropdownHeight=520, **aria(label="Strategy")),
            html.P(id="strategy-summary", className="hint"),
            _link_count(),
            *(_setting(name, display="none") for name in BESIDE_LINK_COUNT),
            html.P(id="limits-hint", className="hint"),
            html.Ul(id="edit-list", tabIndex=-1, **aria(label="Kept and forbidden links")),
            html.Ul(id="run-notes", className="notes"),
            html.H2("Compare", id="compare-heading"),
            dmc.CheckboxGroup([], id="compared", value=[], **aria(labelledby="compare-heading")),
            html.Ul(id="comparison-notes", className="notes"),
            _more(),
        ],
        className="sidebar",
    )


def _network() -> Content:
    upload = _upload(
        "upload",
        "dropzone",
        icon("upload"),
        html.Strong("Drop a network file, or browse"),
        html.Small("CSV, Excel, GraphML, a workspace…"),
    )
    message = [
        html.Div(id="message", role="alert"),
        icon_button("close", "Dismiss the message", "dismiss"),
        button("Undo", "undo", id="message-undo", hidden=True),
    ]
    parts = [
        html.H2("Network"),
        upload,
        html.Div(message, className="message"),
        _examples(),
        switch("directed", SWITCH_LABELS["directed"]),
        _reading(),
    ]
    return html.Div(parts, className="network")


def _examples() -> Content:
    choices = [{"value": name, "label": example.title} for name, example in EXAMPLES.items()]
    picker = _picker("example", data=choices, placeholder="or an example", **aria(label="Example"))
    return html.Div([picker, icon_button("paste", "Paste links", "show-paste")], className="row")


def _reading() -> Content:
    columns = [
        _picker("source-column", label="Source", size="xs", placeholder="choose"),
        _picker("target-column", label="Target", size="xs", placeholder="choose"),
        _picker("weight-column", label="Weight", size="xs", placeholder="none", allowDeselect=True),
    ]
    table = [
        html.Div(id="preview", className="preview", tabIndex=0, **aria(label="The first rows")),
        html.Div(columns, className="columns"),
        switch("header", SWITCH_LABELS["header"]),
    ]
    answers = [
        button("Read it this way", "confirm", id="confirm", className="button primary"),
        button("Discard it", "dismiss", id="discard"),
    ]
    return _folded(
        "reading",
        html.Span("What was read", id="reading-title"),
        html.P(id="format", className="hint"),
        html.Div(table, id="table-reading", className="stack", hidden=True),
        switch("weighted", SWITCH_LABELS["weighted"]),
        switch("all-components", SWITCH_LABELS["component"]),
        html.Ul(id="reading-notes", className="notes"),
        html.Div(answers, id="answers", className="row", hidden=True),
    )


def _more() -> Content:
    return _folded(
        "more",
        html.Span("More", id="more-title"),
        *(_setting(name) for name in SETTINGS if name not in BESIDE_LINK_COUNT),
        _link_list("candidates", "Allowed links", "source, target, perhaps weight and cost"),
        _link_list("forbid", "Forbidden links", "source, target"),
    )


def _link_list(name: str, title: str, columns: str) -> Content:
    upload = _upload(
        name,
        "dropzone small",
        html.Strong(title),
        html.Small(f"a file: {columns}", id=f"{name}-prompt"),
        html.Small(id=f"{name}-summary", className="summary"),
    )
    clear = icon_button(
        "close", f"Remove the {title.lower()}", "clear-list", name, id=f"{name}-clear", hidden=True
    )
    return html.Div([upload, clear], className="row")


def _upload(name: str, classes: str, *content: Content) -> Content:
    # A button inside, so that the keyboard reaches it.
    return dcc.Upload(
        html.Button(list(content), disable_n_clicks=True),
        id=name,
        max_size=LARGEST_UPLOAD,
        className=classes,
        className_active=f"{classes} active",
        style_active={},
    )


def _folded(name: str, title: Content, *content: Content) -> Content:
    return html.Details([html.Summary(title), html.Div(list(content), className="stack")], id=name)


def _picker(name: str, **props: Any) -> Content:
    dropdown = {"width": "max-content", "position": "bottom-start", "shadow": "md"}
    defaults = {"data": [], "allowDeselect": False, "checkIconPosition": "right"}
    return dmc.Select(id=name, comboboxProps=dropdown, **(defaults | props))


def _link_count() -> Content:
    steppers = [
        icon_button("next", title, "change-link-count", by, tabIndex=-1)
        for title, by in [("One link more", 1), ("One link fewer", -1)]
    ]
    return _number("link-count", "Links to add", rightSection=steppers, rightSectionWidth=24)


def _setting(name: str, **props: Any) -> Content:
    setting = SETTINGS[name]
    return _number(
        field_id(name),
        SETTING_LABELS[name],
        labelProps={"title": setting.help},
        placeholder=setting.unset,
        **props,
    )


def _number(name: str, label: str, **props: Any) -> Content:
    """A text field, since a number field drops the characters that it does not expect."""
    return dmc.TextInput(
        id=name,
        label=label,
        size="xs",
        debounce=TYPING_PAUSE,
        autoComplete="off",
        className="number",
        **props,
    )
