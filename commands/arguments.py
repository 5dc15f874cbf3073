"""The grammar of the command line."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import NoReturn, get_args

from ..core.errors import InputError
from ..core.networks.examples import EXAMPLE_PREFIX, EXAMPLES
from ..core.networks.network import Coordinates
from ..core.reading import NamedFile, ReadOptions
from ..core.settings import LINK_COUNT, SETTINGS, Settings
from ..core.strategies import DEFAULT_STRATEGY, STRATEGIES
from ..core.support.flags import flag
from ..version import __version__

_COMMANDS = {
    "serve": "open the dashboard (the default command)",
    "info": "describe a network",
    "add": "choose links to add",
    "compare": "run several strategies on one network",
    "paper": "reproduce the paper's table and figures",
}
_FILE = f"a network file, or {EXAMPLE_PREFIX}NAME with NAME one of {', '.join(EXAMPLES)}"
_COLUMN_FLAGS = {"columns": ("SRC", "DST", "WEIGHT"), "node_columns": ("ID", "X", "Y", "LABEL")}
_STRATEGIES = "strategies:\n" + "\n".join(
    f"  {name:22}{strategy.kind:12}{strategy.summary}" for name, strategy in STRATEGIES.items()
)


class _Parser(ArgumentParser):
    """Refuses a wrong command line in one message, like any other wrong input."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def parse(argv: Sequence[str]) -> Namespace:
    if not argv or argv[0] not in (*_COMMANDS, "-h", "--help", "--version"):
        argv = ["serve", *argv]
    return _parser().parse_args(argv)


def read_options(arguments: Namespace) -> ReadOptions:
    """Collect the reading options, each from the flag of the same name."""
    options = {each.name: getattr(arguments, each.name) for each in fields(ReadOptions)}
    for name, words in _COLUMN_FLAGS.items():
        if (columns := options[name]) and not len(words) - 1 <= len(columns) <= len(words):
            takes = f"{' '.join(words[:-1])} and perhaps {words[-1]}"
            raise InputError(f"{flag(name)} takes {takes}, not {' '.join(columns)}.")
    if arguments.nodes is not None:
        options["nodes"] = NamedFile.at(arguments.nodes)
    return ReadOptions(**options)


def _parser() -> ArgumentParser:
    parser = _Parser(
        prog="fiedlerlab",
        description="Find the links that make a network reach consensus fastest. "
        "With no command, or with a file alone, open the dashboard.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    serve, info, add, compare, paper = (
        commands.add_parser(
            name,
            help=purpose,
            description=purpose,
            epilog=_STRATEGIES if name in ("add", "compare") else None,
            formatter_class=RawDescriptionHelpFormatter,
            # An abbreviation that works today would break when a later flag shares its start.
            allow_abbrev=False,
        )
        for name, purpose in _COMMANDS.items()
    )

    serve.add_argument("file", metavar="FILE", nargs="?", help=f"{_FILE}; or a saved workspace")
    serve.add_argument("--port", type=int, metavar="N", help="the port on 127.0.0.1")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    for command in (info, add, compare):
        command.add_argument("file", metavar="FILE", help=_FILE)
        command.add_argument("--json", action="store_true", help="print the result as JSON")
    add.add_argument(
        "--strategy", metavar="NAME", default=DEFAULT_STRATEGY, help="default: %(default)s"
    )
    compare.add_argument("--strategies", metavar="A,B", help="default: all that suit the network")
    for command, table in ((add, "the steps"), (compare, "the curves")):
        _add_output(command, table)
        _add_choosing(command)
    for command in (serve, info, add, compare):
        _add_reading(command)

    paper.add_argument(
        "folder", metavar="FOLDER", nargs="?", type=Path, help="default: the built-in examples"
    )
    paper.add_argument("-o", "--output", metavar="DIR", type=Path, help="write the figures here")
    paper.add_argument("-k", type=int, default=40, help="links to add (default: %(default)s)")
    paper.add_argument("--seed", type=int, default=0, metavar="N", help="default: %(default)s")
    return parser


def _add_output(command: ArgumentParser, table: str) -> None:
    command.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        help=f"write {table} (.csv), the improved network (.graphml, .gexf, .geojson) "
        "or a report (.html)",
    )
    command.add_argument(
        "--whole", action="store_true", help="with -o OUT.csv, write the improved network"
    )


def _add_reading(command: ArgumentParser) -> None:
    group = command.add_argument_group("reading the network")
    switches = (
        ("directed", "--directed", "--undirected", "read links as one-way", "as two-way"),
        ("header", "--header", "--no-header", "the first row names the columns", "it is a link"),
    )
    for name, on, off, on_help, off_help in switches:
        either = group.add_mutually_exclusive_group()
        either.add_argument(on, dest=name, action="store_const", const=True, help=on_help)
        either.add_argument(off, dest=name, action="store_const", const=False, help=off_help)
    group.add_argument(
        "--columns",
        nargs="+",
        metavar="COLUMN",
        help="source, target and perhaps weight: header names, or positions from 1",
    )
    group.add_argument("--weighted", action="store_true", help="use weights as link strengths")
    group.add_argument(
        "--weight",
        metavar="NAME",
        help="the column or attribute of the weights; implies --weighted",
    )
    group.add_argument(
        "--invert-weights",
        action="store_true",
        help="the weights are lengths, times or reactances, so a link's strength is 1 over its "
        "value; implies --weighted",
    )
    group.add_argument(
        "--component",
        choices=("largest", "all"),
        default="largest",
        help="keep the largest (strong) component, which is the default, or the whole network",
    )
    group.add_argument("--nodes", metavar="FILE", help="a table of nodes: labels and coordinates")
    group.add_argument(
        "--node-columns",
        nargs="+",
        metavar="COLUMN",
        help="its id, x (the longitude), y and perhaps label: header names, or positions from 1",
    )
    group.add_argument(
        "--coordinates",
        choices=get_args(Coordinates),
        help="what the coordinates are, whatever the file says",
    )


def _add_choosing(command: ArgumentParser) -> None:
    add = command.add_argument_group("choosing links").add_argument
    add("-k", type=int, required=True, help=LINK_COUNT.help)
    add("--candidates", metavar="FILE", help="allow only these links, with any weights and costs")
    add("--forbid", metavar="FILE", help="never add these links")
    add("--keep", metavar="FILE", help="add these links first; they count towards K")
    add("--keep-at", metavar="STEP", type=int, nargs="+", help="the step of each kept link instead")
    add("--bound", action="store_true", help="prove a ceiling that no K links can pass")
    for name, setting in SETTINGS.items():
        if setting.kind == "switch":
            add(flag(name), action="store_true", help=setting.help)
            continue
        default = getattr(Settings(), name)
        add(
            flag(name),
            type=_number_or_word if setting.words else int if setting.kind == "whole" else float,
            default=default,
            metavar=setting.metavar,
            help=f"{setting.help} (default: {setting.unset or f'{default:g}'})",
        )


def _number_or_word(text: str) -> float | str:
    """Leave a word as it is, for ``Settings`` to accept or refuse."""
    try:
        return float(text)
    except ValueError:
        return text
