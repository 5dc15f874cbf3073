"""Errors and notes that a user is meant to read, each with its remedy as data.

A message names the option that settles it as a ``Remedy``. The library, the commands and the page
each word that for their own users, and none of them searches or rewrites the text around it.
"""

import logging
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias


class Remedy(NamedTuple):
    """Set ``option``, named as in the library, to ``value``.

    ``...`` leaves the value to the user, and None unsets the option. A remedy is worded as an
    order, such as "pass directed=False", so write: ``"To ignore directions, ", remedy, "."``.
    """

    option: str
    value: object = ...


Wording: TypeAlias = Callable[[Remedy], str]


def in_library_words(remedy: Remedy) -> str:
    if remedy == Remedy("nodes"):
        return "pass positions= (or nodes= to read_network)"
    if remedy.value is None:
        return f"leave out {remedy.option}="
    return f"pass {remedy.option}={'' if remedy.value is ... else repr(remedy.value)}"


class Message(str):
    """Text in the library's words, which remembers its remedies so that others can reword them.

    An f-string forgets them: join messages with ``Message(a, b)`` instead.
    """

    parts: tuple[str | Remedy, ...]

    def __new__(cls, *parts: str | Remedy) -> "Message":
        flat = tuple(each for part in parts for each in _parts_of(part))
        kind = Caveat if any(isinstance(part, Caveat) for part in parts) else cls
        message = super().__new__(kind, _joined(flat, in_library_words))
        message.parts = flat
        return message

    @property
    def remedies(self) -> tuple[Remedy, ...]:
        return tuple(part for part in self.parts if isinstance(part, Remedy))


class Caveat(Message):
    """A note that changes the meaning of the result, such as degrees that were read as a plane.

    The page keeps it in sight, on one line, with each remedy as a button; other notes are folded
    away. A message that holds a caveat is a caveat too.
    """


def worded(message: "str | FiedlerlabError", wording: Wording) -> str:
    """Return the text of a note or an error, with each of its remedies put by ``wording``."""
    text = message.message if isinstance(message, FiedlerlabError) else message
    return _joined(_parts_of(text), wording)


def _parts_of(part: str | Remedy) -> tuple[str | Remedy, ...]:
    return part.parts if isinstance(part, Message) else (part,)


def _joined(parts: tuple[str | Remedy, ...], wording: Wording) -> str:
    text = ""
    for part in parts:
        if isinstance(part, Remedy):
            order = wording(part)
            text += order[:1].upper() + order[1:] if text.endswith(". ") else order
        else:
            text += part
    return text


class FiedlerlabError(Exception):
    """A refusal whose message names the cause and the way out.

    Attributes
    ----------
    message : str
        What went wrong, and what to do about it.
    remedies : tuple of (option, value)
        The options that may settle it. A value of ``...`` is the caller's to choose.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> try:
    ...     fl.connectivity(nx.DiGraph([(0, 1), (1, 2)]))
    ... except fl.FiedlerlabError as error:
    ...     print(dict(error.remedies))
    {'directed': False, 'component': 'all'}
    """

    def __init__(self, *parts: object) -> None:
        self.message = Message(*(p if isinstance(p, str | Remedy) else str(p) for p in parts))
        super().__init__(self.message)

    @property
    def remedies(self) -> tuple[Remedy, ...]:
        return self.message.remedies


class InputError(FiedlerlabError, ValueError):
    """A file, a network or a setting cannot be used as given."""


class SolverError(FiedlerlabError, RuntimeError):
    """No solver reached an answer that passed its check.

    Attributes
    ----------
    plans : tuple of Plan
        The steps that were made before the failure, for each strategy that made any.
    """

    plans: tuple[Any, ...] = ()


class DefaultWarning(UserWarning):
    """A default dropped nodes or ignored weights. Passing the option that it names silences it."""


def explained(error: Exception) -> FiedlerlabError:
    """Word ``error`` for the user. A fault of ours is logged with its traceback."""
    if isinstance(error, FiedlerlabError):
        # A traceback would keep every array of the failed work alive.
        error.__context__ = error.__cause__ = None
        return error.with_traceback(None)
    if isinstance(error, MemoryError):
        return FiedlerlabError("The computer ran out of memory. Try a cheaper strategy.")
    logging.getLogger(__name__).error("Unexpected fault", exc_info=error)
    return FiedlerlabError(f"fiedlerlab failed unexpectedly ({error!r}). Its terminal has details.")
