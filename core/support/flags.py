"""Options as the command line spells them, for its messages and for "to repeat this run"."""

import shlex
from collections.abc import Mapping

from ..errors import Remedy

# The options that a flag of their own turns off.
_OFF = {"directed": "--undirected", "header": "--no-header"}


def flag(option: str) -> str:
    return ("--" if option[1:] else "-") + option.replace("_", "-")


def flags(options: Mapping[str, object]) -> list[str]:
    """The words that set ``options``, which are named as in the library. None sets nothing."""
    words = []
    for option, value in options.items():
        if value is False:
            words += [_OFF[option]] if option in _OFF else []
        elif value is True or value is ...:
            words.append(flag(option))
        elif value is not None:
            words += [flag(option), *map(_word, value if isinstance(value, tuple) else [value])]
    return words


def _word(value: object) -> str:
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def in_command_words(remedy: Remedy) -> str:
    words = flags({remedy.option: remedy.value})
    return f"pass {shlex.join(words)}" if words else f"leave out {flag(remedy.option)}"
