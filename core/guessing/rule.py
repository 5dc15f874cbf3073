"""The one rule for guessing: list the readings, strike out, and weigh what survives."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import TypeAlias, TypeVar

R = TypeVar("R")
# Whether a reading is ruled out.
Strike: TypeAlias = Callable[[R], object]
# Whether something speaks for a reading, among all that survive.
Evidence: TypeAlias = Callable[[R, Sequence[R]], object]


def surviving(readings: Iterable[R], strikes: Collection[Strike[R]]) -> list[R]:
    """Return the readings that no strike rules out. The order of the strikes has no effect."""
    return [reading for reading in readings if not any(strike(reading) for strike in strikes)]


def decide(readings: Iterable[R], strikes: Collection[Strike[R]], evidence: Evidence[R]) -> list[R]:
    """Return the survivors that have ``evidence``, or all of them if none has any.

    The caller takes a single reading, asks about several, and refuses if there is none.
    """
    survivors = surviving(readings, strikes)
    return [reading for reading in survivors if evidence(reading, survivors)] or survivors
