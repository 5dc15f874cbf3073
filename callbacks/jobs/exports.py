"""The Export menu: the results as they stand, written in the background."""

import re
import shlex
from base64 import b64encode
from collections.abc import Callable
from functools import partial

from ...components.reports.report import report_html
from ...core.errors import InputError
from ...core.settings import Settings
from ...core.workspaces.file_format import SavedWorkspace, dump_workspace
from ...core.writing import curves_csv, network_csv, network_gexf, network_graphml, steps_csv
from ..state.page_state import PageState
from .job import Job


def start_export(state: PageState, kind: str) -> None:
    choices, plans = state.choices, state.scheduler.plans
    lead = next((plan for plan in plans if plan.strategy == choices.strategy), None)
    if lead is None:
        raise InputError("There is nothing to export yet: the run has not produced μ.")
    saved = SavedWorkspace(
        problem=choices.problem,
        positions=state.drawing.positions,
        strategy=choices.strategy,
        compared=tuple(sorted(choices.compared)),
        step=state.step,
        bound=choices.bound,
        plans=tuple(plans),
    )
    lead_first = [lead, *(plan for plan in plans if plan is not lead)]
    writers: dict[str, tuple[str, Callable[[], bytes]]] = {
        "links": ("links.csv", partial(steps_csv, lead)),
        "curves": ("curves.csv", partial(curves_csv, plans)),
        "report": (
            "report.html",
            partial(report_html, choices.problem, lead_first, command(state)),
        ),
        "csv": ("improved.csv", partial(network_csv, lead)),
        "graphml": ("improved.graphml", partial(network_graphml, lead)),
        "gexf": ("improved.gexf", partial(network_gexf, lead)),
        "workspace": ("workspace.json", partial(dump_workspace, saved)),
    }
    ending, write = writers[kind]
    name = f"{file_stem(choices.network.name)}-{ending}"
    state.exports.append(
        Job(
            lambda: {"filename": name, "content": b64encode(write()).decode(), "base64": True},
            f"Writing {name}",
        )
    )


def file_stem(network_name: str) -> str:
    """``Karate club`` gives ``Karate-club``, and ``roads.csv.gz`` gives ``roads``."""
    bare = re.sub(r"(\.[a-z]\w{0,6})+$", "", network_name, flags=re.IGNORECASE)
    return re.sub(r"\W+", "-", bare).strip("-")[:60] or "network"


def command(state: PageState) -> str | None:
    """The command line that repeats the comparison, if one can."""
    choices, source = state.choices, state.opened.source
    if source.kind == "pasted" or state.opened.saved or choices.edits.earlier:
        return None
    options, plain = source.options, Settings()
    words = ["fiedlerlab", "compare", source.argument, "-k", choices.k]
    words += ["--strategies", ",".join(choices.shown)]
    switches = {
        "--directed": options.directed is True,
        "--undirected": options.directed is False,
        "--header": options.header is True,
        "--no-header": options.header is False,
        "--weighted": options.weighted,
        "--bound": choices.bound and not choices.network.directed,
    }
    words += [flag for flag, on in switches.items() if on]
    if options.columns:
        words += ["--columns", *options.columns]
    settings = [
        ("--component", options.component, "largest"),
        ("--seed", choices.seed, plain.seed),
        ("--batch", choices.batch, plain.batch),
        ("--epsilon", choices.epsilon, None),
        ("--effort", choices.effort, plain.effort),
        ("--max-new-per-node", choices.max_new_per_node, None),
        ("--candidates", choices.candidates and choices.candidates.name, None),
        ("--forbid", choices.forbid and choices.forbid.name, None),
    ]
    words += [word for flag, value, usual in settings if value != usual for word in (flag, value)]
    return shlex.join(map(str, words))
