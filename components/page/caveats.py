"""The notes that change the meaning of the result, shown above it with a button for each remedy."""

from collections.abc import Collection, Iterable

from dash import html

from ...core.errors import Caveat, Message, Remedy
from ...core.networks.network import Network
from ...core.settings import SETTINGS
from .sidebar import UNDER_MORE
from .widgets import Content, button, field_id, sentence
from .wording import in_page_words

# By option: the control in which the user gives it a value, and the fold that holds the control.
_CONTROLS = {
    **{name: (field_id(name), "more" if name in UNDER_MORE else None) for name in SETTINGS},
    "new_weight": ("new-weight", "reading"),
    "k": ("link-count", None),
    "strategy": ("strategy", None),
    "candidates": ("candidates", "more"),
    "columns": ("source-column", "reading"),
    "weight": ("weights", "reading"),
    "nodes": ("nodes", "reading"),
    "node_columns": ("id-column", "reading"),
    "coordinates": ("coordinates", "reading"),
}


def caveat_list(notes: Iterable[str], fixed: Collection[str] = ()) -> list[Content]:
    """Return a list item for each caveat among ``notes``. ``fixed`` options get no button."""
    caveats = dict.fromkeys(note for note in notes if isinstance(note, Caveat))
    return [html.Li(html.Span(with_buttons(caveat, fixed))) for caveat in caveats]


def cut_caveat(network: Network, can_keep_all: bool) -> list[str]:
    """Return a caveat on the nodes that the choice of the largest component left out, if any."""
    cut = network.input_nodes - network.node_count
    if not cut:
        return []
    nodes = f"{cut:,} of the {network.input_nodes:,} nodes {'is' if cut == 1 else 'are'}"
    fact = f"{nodes} left out: not {'strongly ' * network.directed}connected to the rest."
    return [Caveat(fact, " ", Remedy("component", "all")) if can_keep_all else Caveat(fact)]


def with_buttons(note: str, fixed: Collection[str] = ()) -> list[Content]:
    """Return ``note`` as a sentence in which each remedy is a button, unless it is ``fixed``.

    The button of a remedy with a value applies it. Any other leads to the option's control.
    """
    rest, pieces = sentence(note), []
    for part in Message(note).parts:
        size = len(in_page_words(Message(part)))
        words, rest = rest[:size], rest[size:]
        if isinstance(part, Remedy) and part.option not in fixed:
            pieces.append(_button(words, part))
        else:
            pieces.append(words)
    return [*pieces, rest]


def _button(words: str, remedy: Remedy) -> Content:
    if remedy.value is not ...:
        return button(words, "remedy", remedy, className="remedy")
    if remedy.option in _CONTROLS:
        return button(words, "reveal", _CONTROLS[remedy.option], className="remedy")
    return words
