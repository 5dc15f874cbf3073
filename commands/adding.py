"""``add`` and ``compare``: run strategies, then print and save what they found."""

from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..core.constraints.link_lists import NamedLink, link_lists
from ..core.errors import InputError
from ..core.greedy import GreedyLoop
from ..core.library import with_ceiling
from ..core.networks.summary import summarize
from ..core.problem import Problem
from ..core.reading import read_link_list, read_network
from ..core.results import Plan
from ..core.settings import SETTINGS, Settings
from ..core.strategies import default_comparison
from ..core.support.monitor import Stopped, announce, watched_by
from . import printing, saving
from .arguments import read_options
from .progress import terminal_monitor


def add(arguments: Namespace) -> None:
    problem = _problem(arguments)
    _finish(arguments, problem, [arguments.strategy], notes=[])


def compare(arguments: Namespace) -> None:
    problem = _problem(arguments)
    if arguments.strategies is None:
        names, left_out = default_comparison(problem.network)
    else:
        listed = (name.strip() for name in arguments.strategies.split(","))
        names, left_out = list(dict.fromkeys(filter(None, listed))), []
    if not names:
        raise InputError("--strategies names no strategy. List some, as in fiedler,smooth.")
    _finish(arguments, problem, names, notes=left_out)


def _problem(arguments: Namespace) -> Problem:
    saving.check_output(arguments)
    network = read_network(arguments.file, **vars(read_options(arguments)))
    lists = link_lists(
        network,
        candidates=_listed(arguments.candidates, weights=True),
        forbid=_listed(arguments.forbid, weights=False),
    )
    settings = Settings(**{name: getattr(arguments, name) for name in SETTINGS})
    return Problem(network, arguments.k, lists, settings=settings)


def _listed(path: str | None, weights: bool) -> Sequence[NamedLink] | None:
    if path is None:
        return None
    return read_link_list(path, weights=weights, on_note=lambda note: printing.tell_notes([note]))


def _finish(arguments: Namespace, problem: Problem, names: Sequence[str], notes: list[str]) -> None:
    # Building every run first refuses a wrong name before any work is done.
    runs = [GreedyLoop(problem, name) for name in names]
    printing.tell_notes([*problem.network.notes, *notes])
    with terminal_monitor() as monitor, watched_by(monitor):
        plans = _plans(runs)
        if arguments.bound and not monitor.stop.is_set():
            with suppress(Stopped):
                plans = with_ceiling(plans, problem)
    if monitor.stop.is_set():
        stopped = "stopped early; these are the steps so far"
        plans = [replace(plan, notes=(*plan.notes, stopped)) for plan in plans]
    printing.tell_notes(note for plan in plans for note in plan.notes)

    if plans:
        _print(arguments, plans, notes)
        saving.save(arguments, problem, plans)
    if monitor.stop.is_set():
        raise KeyboardInterrupt


def _plans(runs: list[GreedyLoop]) -> list[Plan]:
    """The runs' plans, in their order; after a stop, of those that made a step."""
    names, plans = [run.strategy.name for run in runs], {}
    # Quick strategies go first, so that a stop loses the least. A finished run frees its factors.
    runs.sort(key=lambda run: run.strategy.is_slow(run.problem.network))
    with suppress(Stopped):
        while runs:
            run = runs.pop(0)
            for done, _ in enumerate(run, start=1):
                plans[run.strategy.name] = run.plan()
                announce(run.strategy.name, done / run.problem.k)
            plans[run.strategy.name] = run.plan()
    return [plans[name] for name in names if name in plans]


def _print(arguments: Namespace, plans: list[Plan], notes: list[str]) -> None:
    single = arguments.command == "add"
    if arguments.json:
        network = printing.network_json(plans[0].network, summarize(plans[0].network))
        runs = [printing.plan_json(plan) for plan in plans]
        printing.print_json(
            {"network": network, **(runs[0] if single else {"runs": runs, "notes": notes})}
        )
    elif single:
        printing.print_steps(plans[0])
    else:
        printing.print_comparison(plans)
