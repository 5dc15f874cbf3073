"""The HTML report: one file with the results of a run and all that repeats it."""

from ...core.errors import in_library_words, worded
from ...core.networks.wording import link_name, network_facts
from ...core.plans import display
from ...core.plans.improved import is_weighted
from ...core.plans.record import problem_of
from ...core.results import Plan
from ...core.settings import SETTINGS
from ...core.support.flags import in_command_words
from ...core.support.wording import counted, mu_symbol
from ...core.writing.provenance import Results
from ...core.writing.repeating import recipe
from ...version import __version__
from ..figures.charts import comparison_figure, estimates_figure
from ..figures.network import network_figure
from ..numbers import gain, ratio, rounded
from . import document as html
from .document import Html

# A longer list of links starts folded, and is not printed unless it is opened.
_MOST_UNFOLDED = 30


def report_html(results: Results) -> bytes:
    """Write the report on the chosen plan, compared with the other plans if there are any."""
    network = results.chosen.network
    parts = (_result, _edits, _plots, _comparison, _links, _notes, _settings)
    sections = filter(None, (part(results) for part in parts))
    return html.document(network.name, " · ".join(network_facts(network)), sections)


def _result(results: Results) -> Html:
    plan = results.chosen
    symbol = mu_symbol(plan.network.directed)
    change = f"{symbol} {rounded(plan.initial_mu)} → {rounded(plan.mu)}"
    if factor := ratio(plan.initial_mu, plan.mu):
        change += f" ({factor})"
    words = [f"{symbol} is the rate at which the nodes come to agree."]
    if is_weighted(plan):
        words.append(f"The strength of a new link is {display.strength_in_words(results.problem)}.")
    facts = filter(None, [display.spending(plan), display.proof_in_words(plan)])
    words += [f"{fact[0].upper()}{fact[1:]}." for fact in facts]
    if not plan.optimal and (bound := results.bound(plan)):
        sets, standing = display.allowed_sets(bound.problem), bound.standing(plan.mu)
        words.append(f"No {sets} can pass {rounded(bound.mu)}, so this is {standing}.")
    return html.section(
        "result",
        _credit(plan),
        html.paragraph(change, "headline"),
        html.paragraph(_stop(plan, results.problem.k), "warning"),
        html.paragraph(" ".join(words)),
        html.plot(network_figure(plan), "network"),
    )


def _choosers(plan: Plan) -> list[str]:
    """Return who chose each link: the user or the strategy."""
    return ["you" if link in plan.given else plan.strategy for link in plan.added_links]


def _credit(plan: Plan) -> str:
    choosers, links = _choosers(plan), counted(len(plan.steps), "link")
    if set(choosers) <= {plan.strategy}:
        return f"{links} added by {plan.strategy}"
    shares = (f"{choosers.count(name):,} by {name}" for name in dict.fromkeys(choosers))
    return f"{links} added: {', '.join(shares)}"


def _stop(plan: Plan, k: int) -> str:
    if not plan.stopped:
        return ""
    if len(plan.steps) < k:
        return f"This run was stopped after {len(plan.steps):,} of {counted(k, 'link')}."
    return "The search was stopped before its end. These are the best links it had found by then."


def _edits(results: Results) -> Html | None:
    plan, network = results.chosen, results.chosen.network
    kept = ((step, link) for step, link in enumerate(plan.added_links, 1) if link in plan.given)
    edits = [f"You kept {link_name(network, link)} as step {step}." for step, link in kept]
    edits += [f"You forbade {link_name(network, link)}." for link in results.forbidden]
    return html.section("edits", "Your edits", html.bullets(edits)) if edits else None


def _plots(results: Results) -> Html:
    plans, chosen = results.plans, results.chosen
    symbol = mu_symbol(chosen.network.directed)
    plots = [(f"{symbol} and its estimates", html.plot(estimates_figure(chosen)))]
    if plans[1:] or results.bound(chosen):
        figure = comparison_figure(plans, chosen=chosen.strategy, bounds=results.bounds)
        plots.append(("Strategies compared" if plans[1:] else "The ceiling", html.plot(figure)))
    return html.section("plots", "Step by step", html.columns(plots))


def _comparison(results: Results) -> Html | None:
    plans = results.ranked
    if not plans[1:]:
        return None
    columns = {
        "strategy": [plan.strategy + " (stopped)" * plan.stopped for plan in plans],
        "links": [f"{len(plan.steps):,}" for plan in plans],
        mu_symbol(plans[0].network.directed): [rounded(plan.mu) for plan in plans],
        "gain": [gain(plan.initial_mu, plan.mu) for plan in plans],
        "ratio": [ratio(plan.initial_mu, plan.mu) for plan in plans],
        "cost": [display.cost_of(plan) * results.problem.has_costs for plan in plans],
        "reaches": [results.standing(plan) or "" for plan in plans],
    }
    # Plans that a program made in separate calls need not be comparable.
    if differ := len({(problem_of(plan).terms, frozenset(plan.given)) for plan in plans}) > 1:
        columns["chosen from"] = [f"any {display.allowed_sets(problem_of(plan))}" for plan in plans]
    filled = {title: cells for title, cells in columns.items() if any(cells)}
    caution = "These plans answer different problems. A proof or ceiling holds only for its own."
    warning = html.paragraph(caution * differ, "warning")
    table = html.table(list(filled), zip(*filled.values(), strict=True))
    return html.section("comparison", "Strategies, best first", warning, table)


def _links(results: Results) -> Html:
    plan = results.chosen
    header, *rows = display.step_table(plan, rounded, gain)
    text = list(range(display.TEXT_COLUMNS))
    choosers = _choosers(plan)
    if set(choosers) - {plan.strategy}:
        text.append(len(header))
        for row, chooser in zip([header, *rows], ["chosen by", *choosers], strict=True):
            row.append(chooser)
    return html.section(
        "links",
        "The added links",
        html.paragraph("Both estimates start from the original network."),
        html.table(header, rows, text),
    )


def _notes(results: Results) -> Html | None:
    wording = in_command_words if results.origin else in_library_words
    notes = [worded(note, wording) for note in (*results.chosen.network.notes, *results.notes)]
    return html.section("notes", "Notes", html.bullets(notes)) if notes else None


def _settings(results: Results) -> Html:
    problem, network = results.problem, results.chosen.network
    candidates = problem.lists.candidates
    unlisted = "every pair of nodes" if problem.settings.reinforce else "every absent link"
    rows = {
        "Strategies": ", ".join(plan.strategy for plan in results.plans),
        "Links to add": f"{problem.k:,}",
        "Direction": "directed" if network.directed else "undirected",
        "Weights": "inverted" if network.inverted else "used" if network.weighted else "not used",
        "Nodes kept": f"{network.node_count:,} of {network.input_nodes:,}",
        "Coordinates": network.coordinates or "none",
        "Candidates": unlisted if candidates is None else f"{len(candidates):,} listed",
    }
    for name, setting in SETTINGS.items():
        value = getattr(problem.settings, name)
        rows[setting.title] = str(setting.unset if value is None else value).removesuffix(".0")
    rows[SETTINGS["new_weight"].title] = display.strength_in_words(problem)
    rows["fiedlerlab"] = __version__

    lines, attachments = recipe(results)
    remarks = [] if results.origin else ["For network, pass plan.network: it is as it was read."]
    if attachments:
        remarks.append("Each list that this names is given in full below.")
    if any(plan.stopped for plan in results.plans):
        remarks.append("A run that was stopped will go on to its end, so its links may differ.")
    return html.section(
        "settings",
        "To repeat this run",
        html.verbatim("\n".join(lines)),
        html.paragraph(" ".join(remarks)),
        *(
            html.folded(
                f"{name}: {counted(size, 'link')}",
                html.verbatim(text),
                is_open=size <= _MOST_UNFOLDED,
            )
            for name, size, text in attachments
        ),
        html.table(["setting", "value"], list(rows.items()), text=(0, 1)),
    )
