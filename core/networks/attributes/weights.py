"""Which attribute is the weight. That is decided once for a whole source, never link by link."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from ...errors import Caveat, InputError, Message, Remedy
from ...guessing.names import is_id, is_length
from ...support.numerals import to_number
from ...support.wording import counted, first_few, shown


class Weight(NamedTuple):
    """The attribute that holds the weights, if any does, and all that could."""

    name: str | None = None
    choices: tuple[str, ...] = ()
    named_by_user: bool = False
    # How many links lack it.
    lacking: int = 0

    def way_to_ignore(self, inverted: bool) -> Remedy:
        """Return the remedy that undoes the option by which the weights were asked for."""
        if inverted:
            return Remedy("invert_weights", False)
        return Remedy("weight", None) if self.named_by_user else Remedy("weighted", False)

    def notes(self, inverted: bool = False) -> list[str]:
        """Return the notes for a user who asked for weights."""
        notes: list[str] = []
        if inverted:
            notes.append(f"took 1 over {self.name or 'the weight'!r} as the strength of a link")
        elif self.name is not None and is_length(self.name):
            notes.append(
                Caveat(
                    f"took {self.name!r} as the strength of a link, so longer or dearer links "
                    "count as stronger; ",
                    *(Remedy("invert_weights", True), " if they should count as weaker"),
                )
            )
        if self.lacking:
            notes.append(f"gave weight 1 to {counted(self.lacking, 'link')} without a weight")
        return notes + self.passed_over()

    def passed_over(self) -> list[str]:
        """Return a note if there is no weight, but only numbers that the user may have meant."""
        if self.name is not None or not self.choices:
            return []
        found = f"found nothing called weight, only {first_few(self.choices, shown, 8)}; "
        return [Message(found, Remedy("weight", self.choices[0]), " to use that as the weight")]


def choose_weight(
    source: str, samples: Mapping[str, Sequence[object]], asked: str | None, usual: Iterable[str]
) -> Weight:
    """The attribute that is ``asked`` for, or else the first of the ``usual`` ones that is there.

    ``samples`` holds a few values of each attribute of the links.
    """
    found = (find_name(name, samples) for name in (usual if asked is None else [asked]))
    name = next((name for name in found if name is not None), None)
    choices = tuple(
        str(other)
        for other, values in samples.items()
        if other == name or (_are_numbers(values) and not is_id(str(other)))
    )
    if name is None and asked is not None:
        cause = f"{source} has no link attribute {asked!r}"
        if choices:
            raise InputError(
                f"{cause}. Those that hold numbers are {first_few(choices, shown, 8)}; ",
                *(Remedy("weight"), " to name one."),
            )
        raise InputError(f"{cause}, nor any other to choose. ", Remedy("weight", None), ".")
    return Weight(None if name is None else str(name), choices, asked is not None)


def find_name(wanted: str, names: Collection[str]) -> str | None:
    """Find ``wanted`` among ``names``: as it is written, or else in another letter case."""
    alike = (name for name in names if str(name).casefold() == str(wanted).casefold())
    return wanted if wanted in names else next(alike, None)


def _are_numbers(values: Sequence[object]) -> bool:
    numbers = [to_number(value) for value in values if not isinstance(value, bool)]
    return 2 * sum(map(math.isfinite, numbers)) > len(values)
