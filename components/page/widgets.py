"""Small pieces that several parts of the page are made of."""

import json
import re
from collections.abc import Sequence
from typing import Any, TypeAlias

import dash_mantine_components as dmc
from dash import dcc, html

from ...core.errors import FiedlerlabError
from ...core.settings import SETTINGS
from ...core.strategies import STRATEGIES
from .wording import SETTING_LABELS, in_page_words

# A Dash component, text, or a list of them.
Content: TypeAlias = Any
# New values for the page: the props to set, by component id.
Props: TypeAlias = dict[str, dict[str, Any]]

# A browser holds an upload in memory several times over; the command line takes larger files.
LARGEST_UPLOAD = 64 * 2**20
# A list of choices is built only while it is open, so that the page opens sooner.
_DROPDOWN = {
    "width": "max-content",
    "position": "bottom-start",
    "shadow": "md",
    "keepMounted": False,
}


def icon(name: str) -> Content:
    return html.Span(className="icon", style={"maskImage": f"url(assets/icons/{name}.svg)"})


def button(label: Content, action: str, value: object = None, **props: Any) -> Content:
    """Build a button. At a click, assets/main.js sets off ``action`` with ``value``."""
    does = {"data-action": action, "data-value": json.dumps(value)}
    attributes: dict[str, Any] = {"className": "button"} | does | props
    return html.Button(label, disable_n_clicks=True, **attributes)


def icon_button(name: str, title: str, action: str, value: object = None, **props: Any) -> Content:
    labelled = {"className": "icon-button", "title": title, "aria-label": title} | props
    return button(icon(name), action, value, **labelled)


def switch(name: str, label: str) -> Content:
    return dmc.Switch(id=name, label=label, checked=False, size="xs", withThumbIndicator=False)


def picker(name: str, **props: Any) -> Content:
    defaults = {"data": [], "allowDeselect": False, "checkIconPosition": "right"}
    return dmc.Select(id=name, comboboxProps=_DROPDOWN, **(defaults | props))


def labelled_picker(name: str, label: str, **props: Any) -> Content:
    """Build a small picker beside its label, hidden until its ``display`` is set."""
    return picker(name, label=label, size="xs", className="labelled", display="none", **props)


def field_id(setting: str) -> str:
    return setting.replace("_", "-")


def setting_field(name: str, **props: Any) -> Content:
    """Build the field of one of core's settings."""
    setting = SETTINGS[name]
    defaults = {"labelProps": {"title": setting.help}, "placeholder": setting.unset}
    return number_field(field_id(name), SETTING_LABELS[name], **(defaults | props))


def number_field(name: str, label: str, **props: Any) -> Content:
    """Build a text field for a number. A true number field would drop unexpected characters."""
    return dmc.TextInput(
        id=name,
        label=label,
        size="xs",
        autoComplete="off",
        className="number",
        **({"display": "grid"} | props),
    )


def folded(name: str, title: Content, *content: Content, hidden: bool = False) -> Content:
    """Build a folded section. assets/main.js has its content built on first opening."""
    stack = html.Div(list(content), className="stack")
    body = dmc.Collapse(stack, id=f"{name}-content", opened=False, transitionDuration=0)
    return html.Details([html.Summary(title), body], id=name, hidden=hidden)


def upload(name: str, classes: str, *content: Content, multiple: bool = False) -> Content:
    # A button inside, so that the keyboard reaches it.
    return dcc.Upload(
        html.Button(list(content), disable_n_clicks=True),
        id=name,
        multiple=multiple,
        max_size=LARGEST_UPLOAD,
        className=classes,
        className_active=f"{classes} active",
        style_active={},
    )


def file_slot(name: str, title: str, columns: str) -> Content:
    """Build an upload that shows the file it holds, with a button that removes it."""
    drop = upload(
        name,
        "dropzone small",
        html.Strong(title),
        html.Small(f"a file: {columns}", id=f"{name}-prompt"),
        html.Small(id=f"{name}-summary", className="summary"),
    )
    remove = f"Remove the {title.lower()}"
    clear = icon_button("close", remove, "remove-file", name, id=f"{name}-clear", hidden=True)
    return html.Div([drop, clear], className="row")


def file_slot_props(name: str, summary: str) -> Props:
    return {
        f"{name}-summary": {"children": summary},
        f"{name}-prompt": {"hidden": bool(summary)},
        f"{name}-clear": {"hidden": not summary},
    }


def aria(**attributes: str) -> dict[str, Any]:
    return {f"aria-{name}": value for name, value in attributes.items()}


def node_field(name: str, placeholder: str, **props: Any) -> Content:
    """Build a field for a node's name, with suggestions from the server as the user types."""
    return dmc.Autocomplete(
        id=name,
        value="",
        data=[],
        placeholder=placeholder,
        size="xs",
        clearable=True,
        # Outside its card, the list would lie behind an enlarged graph.
        comboboxProps=_DROPDOWN | {"withinPortal": False},
        **aria(label=placeholder),
        **props,
    )


def note_list(notes: Sequence[str]) -> list[Content]:
    """Return the items of a list of notes, each written as a sentence."""
    return [html.Li(sentence(note)) for note in dict.fromkeys(notes)]


def sentence(note: str | FiedlerlabError) -> str:
    """Put a note in the page's words, with a capital and a full stop."""
    text = in_page_words(note)
    # A symbol, a strategy's name and a file's name keep their case.
    is_name = text.startswith(tuple(STRATEGIES)) or re.match(r"[^:;,]*\.[a-zA-Z]\w*[:,]", text)
    if text[:1].isascii() and not is_name:
        text = text[:1].upper() + text[1:]
    return text + ("" if text.endswith((".", "?")) else ".")
