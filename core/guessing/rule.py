"""The one rule for guessing: list the readings, strike out, and weigh what survives."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import TypeAlias, TypeVar

R = TypeVar("R")
# Whether a reading is ruled out.
Strike: TypeAlias = Callable[[R], object]
# Whether something speaks for a reading, among all that survive.
Evidence: TypeAlias = Callable[[R, Sequence[R]], object]


def surviving(readings: Iterable[R], strikes: Collection[Strike[R]]) -> list[R]:
    """Return the readings that no strike rules out."""
    return [reading for reading in readings if not any(strike(reading) for strike in strikes)]


def decide(
    readings: Iterable[R], strikes: Collection[Strike[R]], evidence: Mapping[Evidence[R], str]
) -> dict[R, str]:
    """Return the readings that remain, each with the words for the evidence that it has.

    Of several survivors, those with evidence remain, or all if none has any. The caller takes a
    single reading, asks about several, and refuses if there is none. The order of the strikes
    and of the evidence has no effect on what remains.
    """
    survivors = surviving(readings, strikes)
    backed = {
        reading: words
        for reading in survivors
        for speaks_for, words in evidence.items()
        if speaks_for(reading, survivors)
    }
    return backed or dict.fromkeys(survivors, "")
