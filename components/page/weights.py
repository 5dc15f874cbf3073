"""The controls for the weights of the network's links, and for the strength of new ones."""

import dash_mantine_components as dmc
from dash import html

from ...core.constraints.strength import Strength, typical_strength
from ...core.networks.geometry import typical_length
from ...core.networks.network import Network
from ...core.networks.wording import length_unit
from ...core.reading import Reading
from .. import numbers
from .widgets import Content, Props, aria, button, labelled_picker, setting_field
from .wording import WEIGHT_MEANINGS

_EXAMPLES = {False: "rating, capacity", True: "time, reactance"}


def weights_panel() -> Content:
    """Build the panel under "What was read". It shows while it is in use, or that is unfolded."""
    answers = [
        {"value": meaning, "label": [meaning, html.Small(_EXAMPLES[inverted])]}
        for inverted, meaning in WEIGHT_MEANINGS.items()
    ]
    question = [
        html.P("What does a larger value mean?", id="weight-question"),
        dmc.SegmentedControl(
            id="invert-weights",
            data=answers,
            value=WEIGHT_MEANINGS[False],
            size="xs",
            fullWidth=True,
            transitionDuration=0,
            **aria(labelledby="weight-question"),
        ),
    ]
    parts = [
        labelled_picker("weight-column", "Weight", placeholder="none", allowDeselect=True),
        labelled_picker("weight-name", "Weight", placeholder="none"),
        html.Div(question, id="weight-meaning", hidden=True),
        setting_field("new_weight", placeholder="a number"),
        html.P(id="strength-hint", className="hint"),
    ]
    return html.Div(parts, id="weights")


def weight_names(reading: Reading) -> list[str]:
    """Return the attributes that could be the weights, unless they are the columns of a table."""
    columns = reading.preview.column_names if reading.preview else ()
    return [] if set(reading.weight_choices) <= set(columns) else list(reading.weight_choices)


def strength_props(network: Network, new_weight: float | str | None) -> Props:
    """Say what strength ``new_weight`` comes to, and offer the other rules as buttons."""
    strength = Strength(network, new_weight)
    words = ["typical"] * network.weighted + ["by-length"] * bool(typical_length(network))
    unused = (word for word in words if word != strength.rule)
    offers = [button(word, "remedy", ["new_weight", word], className="remedy") for word in unused]
    if isinstance(strength.rule, str):
        offers.append("a number")
    others = [piece for offer in offers for piece in (" or ", offer)][1:]
    hint = [_outcome(network, strength), *([" Or use ", *others, "."] if others else [])]
    return {
        "strength-hint": {"children": hint},
        "weights": {"className": "in-use" if network.weighted or new_weight else ""},
    }


def _outcome(network: Network, strength: Strength) -> str:
    if strength.by_length:
        formula = f"{numbers.strength(strength.times_length)} ÷ {length_unit(network) or 'length'}"
        return f"That is {formula}, at most {numbers.strength(strength.strongest)}."
    if strength.rule == "typical":
        return f"That is {numbers.strength(strength.strongest)}, the median link's."
    if not (network.weighted and network.link_count):
        return "Each existing link counts as 1."
    return f"The median link has {numbers.strength(typical_strength(network))}."
