"""The user's own link beside the strategy's choice and its runners-up."""

from collections.abc import Sequence
from dataclasses import dataclass

from dash import html

from ...core.networks.links import Link
from ...core.networks.network import Network
from ...core.networks.wording import length_unit, link_name
from ...core.results import Step
from ...core.support.wording import amount, mu_symbol
from .. import numbers
from .captions import has_strength, link_facts
from .tables import outcome, outcome_headings
from .widgets import Content, button

Option = tuple[Link, Step]


@dataclass(frozen=True, kw_only=True)
class Choice:
    """The links that could be link ``number`` of the ``run``, when μ stands at ``mu_before``.

    ``current`` is the one that is; ``chooser`` names who picked it. ``crowds_out`` is set if the
    user's ``own`` link fits the limits only without some of the strategy's earlier picks.
    """

    network: Network
    run: str
    number: int
    mu_before: float
    chooser: str
    current: Option
    runners_up: Sequence[Option]
    own: Option | None
    crowds_out: bool = False


def choice_table(choice: Choice) -> Content:
    rows = [_row(choice, choice.chooser, choice.current, "Forbid", "current")]
    if choice.own:
        rows.insert(0, _row(choice, "your link", choice.own, "Keep", "yours"))
    rows += [
        _row(choice, f"runner-up {rank}", option, "Keep", "runner-up")
        for rank, option in enumerate(choice.runners_up, 1)
    ]
    headings = [f"step {choice.number}", "link", *outcome_headings(choice.network.directed), ""]
    return html.Table(
        [html.Thead(html.Tr([html.Th(text) for text in headings])), html.Tbody(rows)],
        className="choices",
    )


def verdict(choice: Choice) -> str:
    """Say how the user's link compares with the current one."""
    if choice.own is None:
        return ""
    (_, own), (link, current) = choice.own, choice.current
    symbol, rival = mu_symbol(choice.network.directed), link_name(choice.network, link)
    unit = length_unit(choice.network)
    long = "" if own.length is None else f" is {amount(own.length, unit)} long and"
    strong = f" of strength {numbers.strength(own.weight)}" * has_strength(choice.network, own)
    text = f"Your link{strong}{long} gives {symbol} = {numbers.rounded(own.mu)}, "
    if numbers.same(own.mu, current.mu):
        text += f"the same as {rival}."
    else:
        side = "more" if own.mu > current.mu else "less"
        text += f"which is {numbers.rounded(abs(own.mu - current.mu))} {side} than {rival} gives."
    if own.mu < choice.mu_before and not numbers.same(own.mu, choice.mu_before):
        text += f" It does harm: without it {symbol} is {numbers.rounded(choice.mu_before)}."
    if choice.crowds_out:
        text += " That is without the earlier picks that leave it no room; Keep chooses them anew."
    return text


def _row(choice: Choice, who: str, option: Option, deed: str, kind: str) -> Content:
    link, step = option
    name = link_name(choice.network, link)
    offer = {"run": choice.run, "step": choice.number, "link": link}
    facts = [*link_facts(choice.network, step), *["reinforces"] * step.reinforces]
    cells = [
        who,
        [name, " ", html.Small(", ".join(facts), className="hint") if facts else None],
        *outcome(step, choice.mu_before, from_previous=True),
    ]
    act = button(
        deed,
        f"{deed.lower()}-link",
        offer,
        title=f"{deed} {name}",
        className="button primary" if kind == "yours" else "button",
    )
    return html.Tr([*(html.Td(text) for text in cells), html.Td(act)], className=kind)
