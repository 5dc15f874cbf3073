"""The Export menu: the results as they stand, written in the background."""

import re
import shlex
from base64 import b64encode
from collections.abc import Callable
from functools import partial

from ...components.reports.report import report_html
from ...core.errors import InputError
from ...core.reading import ReadOptions
from ...core.support.flags import flags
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
    if source.kind in ("pasted", "memory") or state.opened.saved or choices.edits.earlier:
        return None
    options = source.options
    words = ["fiedlerlab", "compare", source.argument, "-k", choices.k]
    words += ["--strategies", ",".join(choices.shown)]
    lists = {"candidates": choices.candidates, "forbid": choices.forbid}
    words += flags(
        {
            name: value
            for name, value in vars(options).items()
            if value != getattr(ReadOptions, name)
        }
        | choices.settings.changed()
        | {name: listed.name for name, listed in lists.items() if listed}
        | {"bound": choices.bound and not choices.network.directed}
    )
    return shlex.join(map(str, words))
