"""The Export menu: the results as they stand, written in the background."""

import re
import shlex
from base64 import b64encode
from collections.abc import Callable
from functools import partial

from ..components.report import report_html
from ..core.errors import InputError
from ..core.problem import Problem
from ..core.workspace_file import SavedWorkspace, dump_workspace
from ..core.writing import curves_csv, network_csv, network_gexf, network_graphml, steps_csv
from .jobs import Job
from .workspace import Workspace


def start_export(workspace: Workspace, kind: str) -> None:
    study, plans = workspace.study, workspace.runs.plans
    lead = next((plan for plan in plans if plan.strategy == study.strategy), None)
    if lead is None:
        raise InputError("There is nothing to export yet: the run has not produced μ.")
    saved = SavedWorkspace(
        problem=study.problem,
        positions=workspace.drawing.positions,
        strategy=study.strategy,
        compared=tuple(sorted(study.compared)),
        step=workspace.step,
        bound=study.bound,
        plans=tuple(plans),
    )
    lead_first = [lead, *(plan for plan in plans if plan is not lead)]
    writers: dict[str, tuple[str, Callable[[], bytes]]] = {
        "links": ("links.csv", partial(steps_csv, lead)),
        "curves": ("curves.csv", partial(curves_csv, plans)),
        "report": (
            "report.html",
            partial(report_html, study.problem, lead_first, command(workspace)),
        ),
        "csv": ("improved.csv", partial(network_csv, lead)),
        "graphml": ("improved.graphml", partial(network_graphml, lead)),
        "gexf": ("improved.gexf", partial(network_gexf, lead)),
        "workspace": ("workspace.json", partial(dump_workspace, saved)),
    }
    ending, write = writers[kind]
    name = f"{file_stem(study.network.name)}-{ending}"
    workspace.exports.append(
        Job(
            lambda: {"filename": name, "content": b64encode(write()).decode(), "base64": True},
            f"Writing {name}",
        )
    )


def file_stem(network_name: str) -> str:
    """``Karate club`` gives ``Karate-club``, and ``roads.csv.gz`` gives ``roads``."""
    bare = re.sub(r"(\.[a-z]\w{0,6})+$", "", network_name, flags=re.IGNORECASE)
    return re.sub(r"\W+", "-", bare).strip("-")[:60] or "network"


def command(workspace: Workspace) -> str | None:
    """The command line that repeats the comparison, if one can."""
    study, source = workspace.study, workspace.opened.source
    if source.kind == "pasted" or workspace.opened.saved or study.edits.earlier:
        return None
    options, plain = source.options, Problem(study.network, study.k)
    words = ["fiedlerlab", "compare", source.argument, "-k", study.k]
    words += ["--strategies", ",".join(study.shown)]
    switches = {
        "--directed": options.directed is True,
        "--undirected": options.directed is False,
        "--header": options.header is True,
        "--no-header": options.header is False,
        "--weighted": options.weighted,
        "--bound": study.bound and not study.network.directed,
    }
    words += [flag for flag, on in switches.items() if on]
    if options.columns:
        words += ["--columns", *options.columns]
    settings = [
        ("--component", options.component, "largest"),
        ("--seed", study.seed, plain.seed),
        ("--batch", study.batch, plain.batch),
        ("--epsilon", study.epsilon, None),
        ("--effort", study.effort, plain.effort),
        ("--max-new-per-node", study.max_new_per_node, None),
        ("--candidates", study.candidates and study.candidates.name, None),
        ("--forbid", study.forbid and study.forbid.name, None),
    ]
    words += [word for flag, value, usual in settings if value != usual for word in (flag, value)]
    return shlex.join(map(str, words))
