"""The words in which files state a direction."""

import re
from collections.abc import Iterable

from ...support.wording import shown
from .draft import Draft

TYPES = {
    "directed": True,
    "arc": True,
    "->": True,
    "-->": True,
    "→": True,
    "undirected": False,
    "mutual": False,
    "<->": False,
}
FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}

_STATEMENT = re.compile(
    r"\b(?P<not>un-?|non-?|not )?(?:directed|digraph)\b(?! by\b)"
    r"(?P<denied>\W{1,4}(?:false|no|0)\s*(?:$|[,;]))?",
    re.IGNORECASE,
)


def stated_direction(remarks: Iterable[str]) -> bool | None:
    """What the first comment or title to speak of direction says."""
    for remark in remarks:
        if statement := _STATEMENT.search(remark):
            return bool(statement["not"]) == bool(statement["denied"])
    return None


def direction_of(word: object, draft: Draft, at: int) -> bool | None:
    """The meaning of a field that should say directed or undirected, or true or false."""
    key = "" if word is None else str(word).strip().lower()
    if key in ("", "mixed"):
        return None
    if (direction := TYPES.get(key, FLAGS.get(key))) is None:
        raise draft.refusal(
            at, f"the direction is given as {shown(word)}. Write directed or undirected."
        )
    return direction
