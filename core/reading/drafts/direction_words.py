"""The words in which files state a direction."""

import re
from collections.abc import Iterable

from ...guessing.names import DIRECTIONS, FLAGS
from ...support.wording import shown
from .draft import Draft

_STATEMENT = re.compile(
    r"(?P<not>(?:\bnot|n't|\bno|\bnever)\s+(?:(?:an?|as|be|really|considered|treated|read)\s+)*)?"
    r"\b(?P<un>un-?|non-?)?(?:directed|digraph)\b(?! by\b)"
    r"(?P<denied>\W{1,4}(?:false|no|0)\s*(?:$|[,;]))?",
    re.IGNORECASE,
)


def stated_direction(remarks: Iterable[str]) -> bool | None:
    """Return the direction in the first comment or title that states one, and only one."""
    for remark in remarks:
        denials = (sum(map(bool, found.groups())) for found in _STATEMENT.finditer(remark))
        if len(stated := {count % 2 == 0 for count in denials}) == 1:
            return stated.pop()
    return None


def direction_of(word: object, draft: Draft, at: int) -> bool | None:
    """The meaning of a field that should say directed or undirected, or true or false."""
    key = "" if word is None else str(word).strip().lower()
    if key in ("", "mixed"):
        return None
    if (direction := DIRECTIONS.get(key, FLAGS.get(key))) is None:
        raise draft.refusal(
            at, f"the direction is given as {shown(word)}. Write directed or undirected."
        )
    return direction
