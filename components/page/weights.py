"""The controls for the weights of the network's links, and for the strength of new ones."""

from dash import html

from ...core.reading import Reading
from .widgets import Content, Props, labelled_picker


def weights_panel() -> Content:
    """Build the panel that stands under "What was read". assets/sidebar.css says when it shows."""
    pickers = [
        labelled_picker("weight-column", "Weight", placeholder="none", allowDeselect=True),
        labelled_picker("weight-name", "Weight", placeholder="none"),
    ]
    return html.Div(pickers, id="weights")


def weight_props(reading: Reading | None) -> Props:
    """Fill the picker of an attribute. It is hidden if the weights are a column of a table."""
    names = reading.weight_choices if reading else ()
    if reading and reading.preview and set(names) <= set(reading.preview.column_names):
        names = ()
    return {
        "weight-name": {"data": list(names), "display": "grid" if names else "none"},
        "weights": {"className": "in-use" if reading and reading.network.weighted else ""},
    }
