"""How to repeat a run: the command or the call, and the lists of links that it needs."""

import shlex
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import fields
from typing import NamedTuple

from scipy.sparse.csgraph import connected_components

from ..constraints.strength import strength_rule
from ..networks.links import Links
from ..networks.network import Network
from ..plans.record import problem_of
from ..problem import Problem
from ..results import Plan
from ..strategies.optimal import OPTIMAL
from ..support.flags import flags
from .provenance import InputFiles, Results
from .tables import links_csv

_FILE_NAMES = {"candidates": "candidate-links", "forbid": "forbidden-links", "keep": "kept-links"}


class Attachment(NamedTuple):
    """A list of links under the name that the recipe calls it by: a file, or a variable."""

    name: str
    size: int
    text: str


class Recipe(NamedTuple):
    """One line for each set of strategies that were given the same problem and kept links."""

    lines: list[str]
    attachments: list[Attachment]


def recipe(results: Results) -> Recipe:
    """Return commands if the network came from a file, and else calls of the library."""
    lines, attachments = [], dict[tuple[str, str], Attachment]()
    for plans in _groups(results.plans):
        problem, strategies = problem_of(plans[0]), [plan.strategy for plan in plans]
        options, names = problem.settings.changed(), {}
        if problem.network.weighted:
            options["new_weight"] = strength_rule(problem.network, problem.settings.new_weight)
        if problem.given_steps:
            options["keep_at"] = problem.given_steps
        if (bound := results.bound(plans[0])) and bound.optimum is None:
            options["bound"] = True
        elif bound and not any(plan.optimal for plan in results.plans):
            strategies.append(OPTIMAL.name)  # its proof is cited, though its plan is not shown
        for option, links in _lists(problem):
            text = _text(results, problem, links)
            name = _name(results, option, sum(earlier == option for earlier, _ in attachments))
            attachment = Attachment(
                name, len(links), text if results.origin else f"{name} = {text}"
            )
            names[option] = attachments.setdefault((option, text), attachment).name
        if results.origin:
            lines.append(_command(results.origin, problem.k, strategies, options | names))
        else:
            lines.append(_call(problem.network, problem.k, strategies, options, names))
    return Recipe(lines, list(attachments.values()))


def _groups(plans: Sequence[Plan]) -> list[list[Plan]]:
    """Group the plans that were made for the same problem, kept links and settings."""
    groups: dict[Hashable, list[Plan]] = {}
    for plan in plans:
        asked = problem_of(plan)
        key = asked.terms, asked.given, asked.given_steps, asked.settings
        groups.setdefault(key if plan.problem else plan, []).append(plan)
    return list(groups.values())


def _lists(problem: Problem) -> Iterator[tuple[str, Links]]:
    if (listed := problem.rules().listed) is not None:
        yield "candidates", listed
    if len(problem.lists.forbidden):
        yield "forbid", problem.lists.forbidden
    if problem.given:
        yield "keep", Links.of(problem.given)


def _name(results: Results, option: str, earlier: int) -> str:
    """Name a list: after the user's own file if that holds all of it, and else anew.

    Kept links are listed by step, which ``--keep-at`` may have made another order than the file's.
    """
    number = str(earlier + 1) if earlier else ""
    if results.origin is None:
        return option + number
    differs = {"keep": results.problem.given[1:], "forbid": results.forbidden}.get(option)
    own = None if differs else results.origin.files.get(option)
    return own or f"{_FILE_NAMES[option]}{number}.csv"


def _text(results: Results, problem: Problem, links: Links) -> str:
    """Write ``links`` as a CSV file for a command, or as a Python list for a call."""
    network = problem.network
    if results.origin:
        usual = problem.settings.new_weight is None and not network.inverted
        return links_csv(network, links, with_ones=not usual).decode("utf-8-sig")
    nodes, costs = network.nodes, None if links.costs is None else links.costs.tolist()
    entries = [
        (nodes[source], nodes[target], {"weight": weight, "cost": costs[n]} if costs else weight)
        for n, (source, target, weight) in enumerate(links)
    ]
    return repr(entries)


def _command(
    origin: InputFiles, k: int, strategies: list[str], options: Mapping[str, object]
) -> str:
    values = ((each, getattr(origin.options, each.name)) for each in fields(origin.options))
    reading = {each.name: value for each, value in values if value != each.default}
    reading |= {name: file for name, file in origin.files.items() if name not in _FILE_NAMES}
    command, option = ("compare", "strategies") if strategies[1:] else ("add", "strategy")
    words = flags({option: ",".join(strategies), **reading, **options})
    return shlex.join(["fiedlerlab", command, origin.file, "-k", str(k), *words])


def _call(
    network: Network,
    k: int,
    strategies: list[str],
    options: Mapping[str, object],
    variables: Mapping[str, str],
) -> str:
    keywords: dict[str, object] = {"k": k}
    keywords |= {"strategies": strategies} if strategies[1:] else {"strategy": strategies[0]}
    if network.directed:
        keywords["directed"] = True
    if network.weighted:
        keywords["invert_weights" if network.inverted else "weighted"] = True
    if connected_components(network.adjacency, connection="strong")[0] > 1:
        keywords["component"] = "all"
    arguments = [f"{name}={value!r}" for name, value in {**keywords, **options}.items()]
    arguments += [f"{option}={variable}" for option, variable in variables.items()]
    return f"fl.{'compare' if strategies[1:] else 'add_links'}(network, {', '.join(arguments)})"
