"""The Export menu: the results as they stand, written in the background."""

import re
from base64 import b64encode
from functools import partial

from ...components.exports import EXPORTS
from ...core.errors import InputError
from ...core.workspaces.file_format import SavedWorkspace, dump_workspace
from ...core.writing.provenance import InputFiles, Results
from ..jobs.job import Job
from ..state.page_state import PageState
from ..state.saving import UNNAMED, saved_viewing


def start_export(state: PageState, kind: str) -> None:
    """Start writing the export of this ``kind``. A later reply hands it to the browser."""
    choices, scheduler = state.choices, state.scheduler
    if scheduler.lead.plan is None:
        raise InputError("There is nothing to export yet: the run has not produced μ.")
    if (lead := scheduler.lead).strategy.search and lead.running:
        state.message = (
            f"{lead.strategy.name} was still searching, so the export lacks its links. "
            "Stop gives its best so far."
        )
    if kind == "workspace":
        ending, write = "workspace.json", partial(dump_workspace, _workspace(state))
    else:
        export = EXPORTS[kind]
        export.check(choices.network)
        ending, write = export.ending, partial(export.write, _results(state))
    name = f"{file_stem(choices.network.name)}-{ending}"
    state.exports.append(
        Job(
            lambda: {"filename": name, "content": b64encode(write()).decode(), "base64": True},
            f"Writing {name}",
        )
    )


def file_stem(network_name: str) -> str:
    """Make the start of a file's name: ``Karate-club``, or ``roads`` for ``roads.csv.gz``."""
    bare = re.sub(r"(\.[a-z]\w{0,6})+$", "", network_name, flags=re.IGNORECASE)
    return re.sub(r"\W+", "-", bare).strip("-")[:60] or "network"


def _results(state: PageState) -> Results:
    choices, source = state.choices, state.opened.source
    origin = None if source.network else InputFiles(source.argument, source.options, _files(state))
    chosen_first = sorted(state.scheduler.plans, key=lambda plan: plan.strategy != choices.strategy)
    return Results(chosen_first, origin, choices.edits.forbidden, state.scheduler.bounds)


def _workspace(state: PageState) -> SavedWorkspace:
    choices, scheduler = state.choices, state.scheduler
    # A run that is no longer shown is saved only for its proof.
    hidden = [plan for plan in scheduler.computed.plans if plan.strategy not in choices.shown]
    plans = [run.plan_as_it_stands for run in scheduler.runs if run.plan]
    plans += [plan for plan in hidden if plan.upper_bound is not None]
    return SavedWorkspace(
        problem=choices.problem,
        positions=state.drawing.positions,
        strategy=choices.strategy,
        compared=tuple(name for name in choices.shown if name in choices.compared),
        step=min(state.viewing.step, choices.k),
        bound=choices.bound,
        plans=tuple(plans),
        ceiling=scheduler.ceiling,
        edits=choices.edits,
        files=_files(state),
        list_notes={kind: listed.notes for kind, listed in choices.lists.items()},
        viewing=saved_viewing(state.viewing),
    )


def _files(state: PageState) -> dict[str, str]:
    files = {**state.choices.lists, "nodes": state.opened.source.options.nodes}
    return {kind: file.name for kind, file in files.items() if file and file.name != UNNAMED}
