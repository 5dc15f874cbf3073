"""The commands. Only ``serve`` imports Dash, and only plots import Plotly."""

import os
import sys
from argparse import Namespace
from collections.abc import Sequence

from .commands import adding, printing
from .commands.arguments import parse, read_options
from .core.errors import FiedlerlabError, worded
from .core.opening import read_network
from .core.spectra.memory import require_memory
from .core.support.flags import in_command_words
from .core.support.threads import few_blas_threads

REFUSED, INTERRUPTED = 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    printing.survive_narrow_encodings()
    try:
        arguments = parse(sys.argv[1:] if argv is None else argv)
        with few_blas_threads():
            _run(arguments)
        sys.stdout.flush()
    except FiedlerlabError as refusal:
        printing.tell(f"fiedlerlab: {worded(refusal, in_command_words)}")
        return REFUSED
    except MemoryError:
        printing.tell("fiedlerlab: this network needs more memory than is free.")
        return REFUSED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, `head` say, has had enough. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _run(arguments: Namespace) -> None:
    if arguments.command == "serve":
        from .app import serve

        options = read_options(arguments)
        serve(arguments.file, options, port=arguments.port, open_browser=not arguments.no_browser)
    elif arguments.command == "paper":
        from .commands.paper import run_paper

        run_paper(arguments.folder, arguments.output, k=arguments.k, seed=arguments.seed)
    elif arguments.command == "info":
        _info(arguments)
    else:
        adding.add_or_compare(arguments)


def _info(arguments: Namespace) -> None:
    network = read_network(arguments.file, **vars(read_options(arguments)))
    printing.tell_notes(*network.notes)
    require_memory(network)
    if arguments.json:
        printing.print_json(printing.network_json(network))
    else:
        printing.print_summary(network)
