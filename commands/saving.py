"""``-o``: the file's extension says what to write."""

from argparse import Namespace

from ..core import writing
from ..core.errors import InputError
from ..core.problem import Problem
from ..core.results import Plan
from . import printing

_EXTENSIONS = (".csv", ".graphml", ".gexf", ".html")


def check_output(arguments: Namespace) -> None:
    """Refuse a bad destination before the work, not after it."""
    if arguments.output is None:
        if arguments.whole:
            raise InputError("--whole says what -o writes. Add -o OUT.csv.")
        return
    if arguments.output.suffix.lower() not in _EXTENSIONS:
        raise InputError(f"{arguments.output}: -o writes {', '.join(_EXTENSIONS)} files only.")
    writing.check_writable(arguments.output, protect=_inputs(arguments))


def save(arguments: Namespace, problem: Problem, plans: list[Plan]) -> None:
    if arguments.output is not None:
        content = _content(arguments, problem, plans)
        writing.write_whole(arguments.output, content, protect=_inputs(arguments))
        printing.tell(f"wrote {arguments.output}")


def _content(arguments: Namespace, problem: Problem, plans: list[Plan]) -> bytes:
    extension = arguments.output.suffix.lower()
    ranked = sorted(plans, key=lambda plan: -plan.mu)
    if extension == ".html":
        from ..components.reports.report import report_html  # Plotly is slow to import

        return report_html(problem, ranked, arguments.command_line)
    if extension == ".csv" and not arguments.whole:
        return (
            writing.steps_csv(plans[0]) if arguments.command == "add" else writing.curves_csv(plans)
        )
    if len(plans) > 1:
        printing.tell_notes([f"the improved network is that of {ranked[0].strategy}, the best"])
    writers = {
        ".csv": writing.network_csv,
        ".graphml": writing.network_graphml,
        ".gexf": writing.network_gexf,
    }
    return writers[extension](ranked[0])


def _inputs(arguments: Namespace) -> list[str]:
    return [path for path in (arguments.file, arguments.candidates, arguments.forbid) if path]
