"""What the page says about the network, the strategies, the limits, the edits and a node."""

import dash_mantine_components as dmc
from dash import html

from ...core.edits import Edits
from ...core.networks.geometry import has_place_on_earth, typical_length
from ...core.networks.links import Link
from ...core.networks.network import Network
from ...core.networks.wording import length_unit, link_name, network_facts
from ...core.problem import Problem
from ...core.strategies import STRATEGIES
from ...core.support.wording import amount, mu_symbol
from .. import numbers
from ..theme import strategy_colour
from .widgets import Content, Props, button, icon_button


def network_props(network: Network) -> Props:
    return {
        "network-name": {"children": network.name, "title": network.name},
        "facts": {"children": "".join(f" · {fact}" for fact in network_facts(network))},
        "mu-symbol": {"children": mu_symbol(network.directed)},
        # The function is in assets/controls.js, which loads after the empty page is built.
        "strategy": {
            "data": _strategy_groups(network),
            "renderOption": {"function": "strategyOption"},
        },
        "tabs": {"className": "directed" if network.directed else ""},
        "export-geojson": {"disabled": not has_place_on_earth(network)},
        "bound": {"display": "none" if network.directed else "block"},
    }


def _strategy_groups(network: Network) -> list[dict[str, object]]:
    return [
        {
            "group": group,
            "items": [
                {
                    "value": each.name,
                    "label": each.name,
                    "title": each.title,
                    "summary": each.summary,
                }
                for each in STRATEGIES.values()
                if each.suits(network) and each.beyond_paper == beyond
            ],
        }
        for group, beyond in [("From the paper", False), ("Beyond the paper", True)]
    ]


def comparison_boxes(network: Network, chosen: str) -> Content:
    boxes = [
        dmc.Checkbox(
            value=each.name,
            label=each.name,
            color=strategy_colour(each.name),
            disabled=bool(each.obstacle(network)),
            size="xs",
            radius="sm",
            className="chosen" if each.name == chosen else "",
        )
        for each in STRATEGIES.values()
        if each.suits(network)
    ]
    return html.Div(boxes, className="boxes")


def search_offer(strategy: str) -> list[Content]:
    """Say that a search which has not been started can do better, with a button to start it."""
    start = button(f"Run {strategy}", "choose-strategy", strategy, className="remedy")
    return ["A longer search can do better than this. ", start]


def limit_props(problem: Problem) -> Props:
    """Show "Longest link" and "Budget" only where they can be used."""
    network, unit = problem.network, length_unit(problem.network)
    typical = typical_length(network)
    hints = [f"A typical link is {amount(typical, unit)} long."] if typical else []
    if problem.lists.has_costs:
        hints.append("Costs come from the allowed links.")
    elif network.coordinates and not unit:
        hints.append("Lengths are in the coordinates' unit.")
    return {
        "max-length": {"display": "grid" if network.coordinates else "none", "rightSection": unit},
        "budget": {
            "display": "grid" if problem.has_costs else "none",
            "rightSection": "" if problem.lists.has_costs else unit,
        },
        "limits-hint": {"children": " ".join(hints)},
    }


def edit_list(network: Network, edits: Edits) -> Content:
    """List the user's links, each with a button that takes it back."""
    kinds = {Link(source, target): f"kept, step {step}" for step, source, target in edits.kept}
    items = []
    for link, kind in (kinds | dict.fromkeys(edits.forbidden, "forbidden")).items():
        name = link_name(network, link)
        take_back = icon_button("close", f"Take back {name}", "take-back", link)
        items.append(html.Li([html.Span(name, title=name), html.Small(kind), take_back]))
    return items


def node_card(name: str, degrees: dict[str, tuple[int, int]], z: float | None) -> list[Content]:
    """Describe a node. ``degrees`` counts, for each kind of degree, its old and added links."""
    facts = [
        f"{kind} {old + new:,}" + (f" ({new:,} added)" if new else "")
        for kind, (old, new) in degrees.items()
    ]
    if z is not None:
        facts.append(f"z = {numbers.rounded(z)}")
    return [
        html.Strong(name, title=name),
        html.Span(" · ".join(facts)),
        button("Link from here", "link-from-here"),
        icon_button("close", "Close", "unpick"),
    ]
