"""``add`` and ``compare``: run strategies, then print and save what they found."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..components.exports import Export, export_for, write_export
from ..core.comparison import keeping, run_strategies, strategies_to_run
from ..core.constraints.link_lists import NamedLink, link_lists
from ..core.errors import InputError, SolverError
from ..core.opening import read_network
from ..core.problem import Problem
from ..core.reading import read_link_list
from ..core.settings import SETTINGS, Settings
from ..core.support.monitor import watched_by
from ..core.writing.files import check_writable
from ..core.writing.provenance import InputFiles, Results
from . import printing
from .arguments import read_options
from .progress import terminal_monitor


def add_or_compare(arguments: Namespace) -> None:
    origin = _origin(arguments)
    inputs = [origin.file, *origin.files.values()]
    # Whatever can be refused is refused before the work, not after it.
    export = _export(arguments, inputs)
    problem = _problem(arguments, origin)
    if export:
        export.check(problem.network)
    asked = [arguments.strategy] if arguments.command == "add" else arguments.strategies
    names, too_costly = strategies_to_run(problem.network, asked)
    printing.tell_notes(*problem.network.notes, *too_costly)

    failure = None
    with terminal_monitor() as monitor, watched_by(monitor):
        try:
            plans, failures = run_strategies(problem, names, arguments.bound)
        except SolverError as error:
            plans, failures, failure = list(error.plans), [], error
    printing.tell_notes(*failures)
    if monitor.stop.is_set() and not any(plan.stopped for plan in plans):
        printing.tell_notes("stopped early; these are the results so far")
    if plans:
        results = Results(plans, origin)
        printing.tell_notes(*replace(results, plans=results.ranked).notes)
        try:
            _print(arguments, results, [*too_costly, *failures])
        finally:
            # A reader that closes the pipe early, as `head` does, must not cost the user the file.
            if export:
                printing.tell_notes(*write_export(export, results, arguments.output, inputs))
                printing.tell(f"wrote {arguments.output}")
    if failure:
        raise failure
    if monitor.stop.is_set():
        raise KeyboardInterrupt


def _origin(arguments: Namespace) -> InputFiles:
    paths = {name: getattr(arguments, name) for name in ("nodes", "candidates", "forbid", "keep")}
    files = {name: path for name, path in paths.items() if path is not None}
    return InputFiles(arguments.file, read_options(arguments), files)


def _export(arguments: Namespace, inputs: list[str]) -> Export | None:
    if arguments.output is None:
        if arguments.whole:
            raise InputError("--whole says what -o writes. Add -o OUT.csv.")
        return None
    compared = arguments.command == "compare"
    export = export_for(arguments.output, compared=compared, whole=arguments.whole)
    check_writable(arguments.output, protect=inputs)
    return export


def _problem(arguments: Namespace, origin: InputFiles) -> Problem:
    settings = Settings(**{name: getattr(arguments, name) for name in SETTINGS})
    network = read_network(origin.file, **vars(origin.options))

    def listed(path: str | None, **options: Any) -> Sequence[NamedLink] | None:
        if path is None:
            return None
        return read_link_list(path, network=network, on_note=printing.tell_notes, **options)

    candidates = listed(arguments.candidates, needs_costs=settings.budget is not None)
    lists = link_lists(network, candidates, listed(arguments.forbid, weights=False))
    problem = Problem(network, arguments.k, lists, settings=settings)
    return keeping(problem, listed(arguments.keep, needs_costs=False), arguments.keep_at)


def _print(arguments: Namespace, results: Results, notes: list[str]) -> None:
    single, network = arguments.command == "add", results.chosen.network
    if arguments.json:
        runs = [printing.plan_json(plan, results) for plan in results.plans]
        found = runs[0] if single else {"runs": runs, "notes": printing.in_words(notes)}
        printing.print_json({"network": printing.network_json(network), **found})
    elif single:
        printing.print_steps(results)
    else:
        printing.print_comparison(results)
