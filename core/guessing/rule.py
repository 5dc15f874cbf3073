"""The one rule for guessing: list the readings, strike out, and weigh what survives."""

from collections.abc import Callable, Collection, Iterable
from typing import TypeAlias, TypeVar

R = TypeVar("R")
# Whether a reading is ruled out.
Strike: TypeAlias = Callable[[R], object]


def surviving(readings: Iterable[R], strikes: Collection[Strike[R]]) -> list[R]:
    """Return the readings that no strike rules out. The order of the strikes has no effect."""
    return [reading for reading in readings if not any(strike(reading) for strike in strikes)]


def decide(survivors: list[R], evidence: Callable[[R], object]) -> list[R]:
    """Return the survivors that have ``evidence``, or all of them if none has any.

    The caller takes a single reading, asks about several, and refuses if there is none.
    """
    return [reading for reading in survivors if evidence(reading)] or survivors
