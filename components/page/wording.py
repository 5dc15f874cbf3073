"""Notes and errors in the page's words: each remedy names the control that settles it."""

from ...core.errors import FiedlerlabError, Remedy, worded
from ...core.settings import SETTINGS

# A setting's field is labelled with its title, unless that is too long for the sidebar.
_SHORT_LABELS = {
    "max_new_per_node": "New links per node",
    "epsilon": "Step size ε",
    "new_weight": "New link strength",
    "reinforce": "Reinforce existing links",
}
SETTING_LABELS = {name: setting.title for name, setting in SETTINGS.items()} | _SHORT_LABELS

SWITCH_LABELS = {
    "directed": "Directed",
    "header": "First row is a header",
    "weighted": "Use weights",
    "component": "Keep all components",
    "reinforce": SETTING_LABELS["reinforce"],
}
# The answers to what a larger weight means, by whether the weights are inverted.
WEIGHT_MEANINGS = {False: "a stronger link", True: "a longer link"}

_ORDERS = {
    "columns": "choose the columns",
    "weight": "choose the weight",
    "nodes": "drop a table of nodes on the page",
    "node_columns": "choose the node table's columns",
    "coordinates": "choose degrees or plane",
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
    if option == "invert_weights":
        return f"choose “{WEIGHT_MEANINGS[bool(value)]}”"
    if option == "columns" and isinstance(value, tuple):
        return f"take columns {value[0]} and {value[1]}"
    if option == "k" and value is not ...:
        return f"set “Links to add” to {value}"
    if option in SETTING_LABELS:
        label = f"“{SETTING_LABELS[option]}”"
        if value is None:
            return f"clear {label}"
        return f"fill in {label}" if value is ... else f"set {label} to {value}"
    if option in ("strategy", "coordinates", "weight") and isinstance(value, str):
        return f"choose {value}"
    return _ORDERS.get(option, f"set {option}")
