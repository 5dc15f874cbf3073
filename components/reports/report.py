"""The HTML report: one file with the results of a run and all that repeats it."""

import csv
import io
from collections.abc import Iterable, Sequence

from ...core.drawing.reduced_view import view_of
from ...core.errors import InputError
from ...core.explaining.replay import links_up_to, mu_at
from ...core.networks.links import Link
from ...core.networks.network import Network
from ...core.problem import Problem
from ...core.results import Plan
from ...core.support.wording import counted, mu_symbol, share_of_best
from ...version import __version__
from ..figures.charts import comparison_figure, estimates_figure
from ..numbers import gain, ratio, shown
from . import document as html
from .document import Html
from .picture import network_svg


def report_html(problem: Problem, plans: Sequence[Plan], command: str | None = None) -> bytes:
    """The report on ``plans[0]``, compared with the other plans if there are any."""
    if not plans:
        raise InputError("A report needs at least one plan.")
    lead, network = plans[0], problem.network
    ceiling = _ceiling(plans)
    sections = [_result(lead, ceiling), _plots(plans, problem.k, ceiling)]
    if plans[1:]:
        sections.append(_comparison(plans, ceiling))
    sections.append(_links(lead))
    if notes := _notes(network, plans):
        sections.append(html.section("notes", "Notes", html.bullets(notes)))
    sections.append(_settings(problem, plans, command))
    facts = [counted(network.node_count, "node"), counted(network.link_count, "link")]
    facts += ["directed" if network.directed else "undirected", *["weighted"] * network.weighted]
    return html.document(network.name, " · ".join(facts), sections)


def _ceiling(plans: Sequence[Plan]) -> float | None:
    """A run cut short may carry a ceiling for fewer links, which proves nothing of the others."""
    most = max(len(plan.steps) for plan in plans)
    ceilings = (plan.upper_bound for plan in plans if len(plan.steps) == most)
    return next((ceiling for ceiling in ceilings if ceiling is not None), None)


def _result(plan: Plan, ceiling: float | None) -> Html:
    symbol = mu_symbol(plan.network.directed)
    change = f"{symbol} {shown(plan.initial_mu)} → {shown(plan.mu)}"
    if factor := ratio(plan.initial_mu, plan.mu):
        change += f" ({factor})"
    words = f"{symbol} is the rate at which the nodes come to agree. The added links are bold."
    if ceiling is not None:
        links = counted(len(plan.steps), "allowed link")
        words += (
            f" No choice of {links} can pass {shown(ceiling)}, so this is "
            f"{share_of_best(plan.mu, ceiling)}."
        )
    view = view_of(plan.network, links_up_to(plan))
    return html.section(
        "result",
        f"{counted(len(plan.steps), 'link')} added by {plan.strategy}",
        html.paragraph(change, headline=True),
        html.paragraph(f"{words} {view.note or ''}".strip()),
        network_svg(plan, view),
    )


def _plots(plans: Sequence[Plan], k: int, ceiling: float | None) -> Html:
    lead, symbol = plans[0], mu_symbol(plans[0].network.directed)
    plots = [(f"Exact {symbol} and its estimates", html.plot(estimates_figure(lead)))]
    if plans[1:] or ceiling is not None:
        figure = comparison_figure(plans, k=k, chosen=lead.strategy, ceiling=ceiling)
        plots.append(("Strategies compared" if plans[1:] else "The ceiling", html.plot(figure)))
    return html.section("plots", "Step by step", html.columns(plots))


def _comparison(plans: Sequence[Plan], ceiling: float | None) -> Html:
    header = ["strategy", "links", mu_symbol(plans[0].network.directed), "gain", "ratio"]
    rows = []
    for plan in sorted(plans, key=lambda plan: -plan.mu):
        row = [plan.strategy, f"{len(plan.steps):,}", shown(plan.mu)]
        row += [gain(plan.initial_mu, plan.mu), ratio(plan.initial_mu, plan.mu)]
        rows.append(row if ceiling is None else [*row, share_of_best(plan.mu, ceiling)])
    header += [] if ceiling is None else ["proven"]
    return html.section("comparison", "Strategies, best first", html.table(header, rows))


def _links(plan: Plan) -> Html:
    network, links = plan.network, links_up_to(plan)
    weighted = any(link.weight != 1 for link in links)
    header = ["step", "source", "target", *["weight"] * weighted]
    header += [mu_symbol(network.directed), "gain", "one-term", "two-term"]
    rows = (
        [
            f"{number + 1:,}",
            network.label(link.source),
            network.label(link.target),
            *[f"{link.weight:g}"] * weighted,
            shown(step.mu),
            gain(mu_at(plan, number), step.mu),
            shown(step.one_term),
            shown(step.two_term),
        ]
        for number, (link, step) in enumerate(zip(links, plan.steps, strict=True))
    )
    return html.section(
        "links",
        f"The links that {plan.strategy} adds",
        html.paragraph("Both estimates start from the original network."),
        html.table(header, rows, text=(0, 1, 2)),
    )


def _notes(network: Network, plans: Sequence[Plan]) -> list[str]:
    """Each note once; one that not all plans share names its strategy."""
    notes = list(network.notes)
    for plan in plans:
        for note in plan.notes:
            shared = all(note in other.notes for other in plans) or note.startswith(plan.strategy)
            notes.append(note if shared else f"{plan.strategy}: {note}")
    return list(dict.fromkeys(notes))


def _settings(problem: Problem, plans: Sequence[Plan], command: str | None) -> Html:
    network, constraints = problem.network, problem.lists
    candidates = constraints.candidates
    settings = {
        "strategies": ", ".join(plan.strategy for plan in plans),
        "links to add": problem.k,
        "direction": "directed" if network.directed else "undirected",
        "weights": "used" if network.weighted else "not used",
        "nodes kept": f"{network.node_count:,} of {network.input_nodes:,}",
        "seed": problem.settings.seed,
        "batch": problem.settings.batch,
        "epsilon": problem.settings.epsilon or "0.99/d_max",
        "effort": problem.settings.effort,
        "candidates": "every absent link" if candidates is None else f"{len(candidates):,} listed",
        "most new links a node": problem.settings.max_new_per_node or "no limit",
        "fiedlerlab": __version__,
    }
    parts = [html.verbatim(command)] if command else []
    rows = [(name, str(value)) for name, value in settings.items()]
    parts.append(html.table(["setting", "value"], rows, text=(0, 1)))
    lists = {
        "given link": list(problem.given),
        "candidate link": list(candidates or ()),
        "forbidden link": list(constraints.forbidden),
    }
    parts += [
        html.folded(counted(len(links), kind), html.verbatim(_listing(network, links)))
        for kind, links in lists.items()
        if links
    ]
    return html.section("settings", "To repeat this run", *parts)


def _listing(network: Network, links: Iterable[Link]) -> str:
    """CSV that can be saved and given back as a list of links."""
    text = io.StringIO()
    rows = ((network.nodes[source], network.nodes[target], w) for source, target, w in links)
    csv.writer(text, lineterminator="\n").writerows([("source", "target", "weight"), *rows])
    return text.getvalue()
