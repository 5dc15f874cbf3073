"""The help, and the box to paste links into."""

import dash_mantine_components as dmc
from dash import html

from .widgets import Content, aria, button

_TOPICS = {
    "What μ measures": "The algebraic connectivity μ is the second smallest eigenvalue of the "
    "network's Laplacian. When every node keeps averaging with its neighbours, disagreement dies "
    "away at the rate μ: double μ, and the network agrees in about half the time. For a directed "
    "network the rate is the real part, Re(μ), and a link i → j means that j listens to i.",
    "The colours": "A node's colour is its entry in z, the slowest pattern of disagreement (the "
    "Fiedler vector). Teal and orange nodes are the slowest to agree with each other, so a good "
    "link usually joins them. Old links are grey, added links violet, and the newest one pink.",
    "The estimates": "The paper predicts μ without solving for it again. The one-term estimate "
    "is a first-order prediction; the two-term one corrects it for links that share a node. Both "
    "drift as links pile up. “Last step” restarts them at every step.",
    "Comparing": "The ranking gives each strategy's μ. Click one to choose it, or its eye to draw "
    "its links beside those of the chosen one.",
    "The ceiling": "A value of μ that no choice of that many allowed links can pass. It shows "
    "how much room a better strategy could have. Only undirected networks have one. The strategy "
    "“optimal” can prove the best choice itself, if few links are asked for.",
    "Weights": "A link's weight is its strength, such as a rating. If the file has lengths, times "
    "or reactances, choose “a longer link”, and the strength is 1 over the value. A new link gets "
    "the median strength (typical), one that falls with its length (by-length), or your number. "
    "“Reinforce existing links” also offers a second link beside each one that exists.",
    "Places and limits": "Drop a table of nodes, with names and coordinates, together with the "
    "links or after them. The network is then drawn as a map, and you can set the longest link "
    "and a budget. A link costs its length, unless a list of allowed links has a column “cost”.",
}

_KEYS = [
    (["←", "→"], "one step back or forward"),
    (["Home", "End"], "the original network, or the last step"),
    (["Space"], "play or pause"),
    (["+", "−", "0"], "zoom in, zoom out, fit"),
    (["/"], "find a node"),
    (["?"], "this help"),
]


def help_dialog() -> Content:
    topics = [part for title, text in _TOPICS.items() for part in (html.H3(title), html.P(text))]
    keys: list[Content] = []
    for names, meaning in _KEYS:
        keys += [html.Dt([html.Kbd(name) for name in names]), html.Dd(meaning)]
    content = html.Div([*topics, html.H3("Keys"), html.Dl(keys)], className="help")
    return _dialog("help", "Which links make a network agree fastest?", content)


def paste_dialog() -> Content:
    box = dmc.Textarea(
        id="pasted",
        description="One link a line: two names, with a comma, a tab or a space between them.",
        placeholder="Ada, Ben\nBen, Cleo\nCleo, Dev",
        autosize=True,
        minRows=10,
        maxRows=16,
        debounce=True,
        spellCheck=False,
        **aria(label="Links"),
        **{"data-autofocus": True},
    )
    read = button("Read these links", "read-pasted", id="read-pasted", className="button primary")
    return _dialog("paste", "Paste links", html.Div([box, read], className="stack"))


def _dialog(name: str, title: str, content: Content) -> Content:
    close = aria(label="Close")
    return dmc.Modal(content, id=name, title=title, size="lg", closeButtonProps=close)
