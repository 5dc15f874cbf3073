"""Notes and errors in the page's words: each remedy names the control that settles it."""

from ...core.errors import FiedlerlabError, Remedy, worded
from ...core.settings import SETTINGS

# A setting's field is labelled with its title, unless that is too long for the sidebar.
_SHORT_LABELS = {"max_new_per_node": "New links per node", "epsilon": "Step size ε"}
SETTING_LABELS = {name: setting.title for name, setting in SETTINGS.items()} | _SHORT_LABELS

SWITCH_LABELS = {
    "directed": "Directed",
    "header": "First row is a header",
    "weighted": "Use weights",
    "component": "Keep all components",
}

_ORDERS = {
    "columns": "choose the columns below",
    "weight": "choose the weight below",
    "nodes": "drop a table of nodes on the page",
    "node_columns": "choose the node table's columns below",
    "coordinates": "choose degrees or plane below",
    "candidates": "give a file of “Allowed links”",
    "strategy": "choose another strategy",
    "k": "change “Links to add”",
}


def in_page_words(message: str | FiedlerlabError) -> str:
    return worded(message, _order)


def _order(remedy: Remedy) -> str:
    option, value = remedy
    if option in SWITCH_LABELS:
        position = "off" if value in (False, None, "largest") else "on"
        return f"switch {position} “{SWITCH_LABELS[option]}”"
    if option in SETTING_LABELS:
        label = f"“{SETTING_LABELS[option]}”"
        if value is None:
            return f"clear {label}"
        return f"fill in {label}" if value is ... else f"set {label} to {value}"
    if option in ("strategy", "coordinates", "weight") and isinstance(value, str):
        return f"choose {value}"
    return _ORDERS.get(option, f"set {option}")
