"""The paper's table and figures, as we measure them, on one HTML page."""

from collections.abc import Iterator, Mapping, Sequence

from ...core.paper.experiments import Experiment
from ...core.paper.networks import PAPER_NETWORKS, Row
from ...core.results import Plan
from ..figures.charts import comparison_figure, estimates_figure
from ..figures.network import network_figure
from ..numbers import rounded
from . import document as html
from .document import Html

TABLE_HEADER = ("network", "N", "L", "λ₁", "μ or Re(μ)", "agrees")

_FIGURES = {
    1: "A directed link can lower Re(μ)",
    2: "The estimates, as random pairs of links are added",
    3: "Strategies on undirected networks",
    4: "Strategies on directed networks",
}
# Digits enough to see how the paper rounded.
_OURS, _PRINTED = ("d", "d", ".3f", ".4f"), ("d", "d", ".2f", ".3f")


def table_rows(measured: Mapping[str, Row]) -> Iterator[list[str]]:
    """Yield the rows of Table 1: each measured value, with the paper's in brackets."""
    for entry in PAPER_NETWORKS:
        cells = [f"({value})" for value in map(format, entry.printed, _PRINTED)]
        verdict = "no file"
        if ours := measured.get(entry.key):
            cells = [f"{v:{form}} {cell}" for v, form, cell in zip(ours, _OURS, cells, strict=True)]
            verdict = "yes" if ours.agrees_with(entry.printed) else "no"
        yield [entry.title, *cells, verdict]


def paper_html(
    measured: Mapping[str, Row], results: Mapping[Experiment, Sequence[Plan]], k: int, seed: int
) -> bytes:
    sections = [
        html.section(
            "table-1",
            "Table 1. The networks, with the paper's values in brackets",
            html.table(TABLE_HEADER, table_rows(measured)),
        )
    ]
    for number, title in _FIGURES.items():
        runs = [plans for experiment, plans in results.items() if experiment.figure == number]
        if not runs:
            continue
        body = _harmful_link(runs[0][0]) if number == 1 else html.columns(map(_panel, runs))
        sections.append(html.section(f"figure-{number}", f"Figure {number}. {title}", body))
    source = "Zhidong He, Optimization of convergence rate via algebraic connectivity"
    return html.document("The paper's experiments", f"{source} · K = {k} · seed {seed}", sections)


def _harmful_link(plan: Plan) -> Html:
    source, target = plan.links[0]
    words = (
        f"Adding {source} → {target}, in bold, takes Re(μ) from {rounded(plan.initial_mu)} to "
        f"{rounded(plan.mu)}."
    )
    return Html(html.paragraph(words) + html.plot(network_figure(plan), "network"))


def _panel(plans: Sequence[Plan]) -> tuple[str, Html]:
    figure = comparison_figure(plans) if plans[1:] else estimates_figure(plans[0])
    return plans[0].network.name, html.plot(figure)
