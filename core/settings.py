"""The settings that steer a run.

Each is declared here once. The library's keywords, the flags, the saved form and the report's
"to repeat" line all follow from the declaration.
"""

import math
from dataclasses import dataclass, field, fields
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple

from .errors import InputError


class Setting(NamedTuple):
    """How one setting is named, explained and checked.

    ``unset`` says what None stands for, and ``words`` are allowed in place of a number.
    """

    title: str
    metavar: str
    help: str
    kind: Literal["whole", "positive", "non-negative", "switch"]
    least: int = 0
    unset: str | None = None
    words: tuple[str, ...] = ()

    def checked(self, value: object) -> float | str | None:
        """Return ``value`` as a plain Python value, or refuse it and say what is allowed."""
        if value is None and self.unset:
            return None
        if isinstance(value, str) and value in self.words:
            return value
        if self.kind == "switch":
            if value in (True, False):
                return bool(value)
            allowed = "True or False"
        elif self.kind == "whole":
            whole = int(value) if isinstance(value, Integral) else -1
            if whole >= self.least and not isinstance(value, bool):
                return whole
            allowed = f"a whole number, {self.least} or more"
        else:
            number = float(value) if isinstance(value, Real) else math.nan
            if 0 < number < math.inf or (number == 0 and self.kind == "non-negative"):
                return number
            allowed = "a number above 0" if self.kind == "positive" else "a number, 0 or more"
        allowed += f", {' or '.join(self.words)}" if self.words else ""
        raise InputError(f"{self.title} is {value!r}; it must be {allowed}.")


def _declare(default: float | None, *description: Any, **rules: Any) -> Any:
    return field(default=default, metadata={"setting": Setting(*description, **rules)})


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The strength of new links, the limits on them, and the numbers that steer the search."""

    max_length: float | None = _declare(
        None,
        "Longest link",
        "L",
        "no new link is longer: km for degrees, else the unit of the coordinates",
        "non-negative",
        unset="no limit",
    )
    max_hops: int | None = _declare(
        None,
        "Most hops",
        "H",
        "a new link joins nodes at most H links apart in the original network",
        "whole",
        least=1,
        unset="no limit",
    )
    budget: float | None = _declare(
        None, "Budget", "B", "the new links cost at most B in all", "non-negative", unset="no limit"
    )
    max_new_per_node: int | None = _declare(
        None,
        "The limit of new links a node",
        "N",
        "at most N new links at a node",
        "whole",
        least=1,
        unset="no limit",
    )
    new_weight: float | str | None = _declare(
        None,
        "The strength of a new link",
        "W",
        "the strength of a new link that no list gives one: a number, typical or by-length",
        "positive",
        unset="1, or with inverted weights by-length or typical",
        words=("typical", "by-length"),
    )
    reinforce: bool = _declare(
        False, "Reinforce", "", "also offer a second link beside each one that exists", "switch"
    )
    effort: float = _declare(1.0, "Effort", "X", "scales the work of a search", "positive")
    seed: int = _declare(0, "Seed", "N", "repeats every random choice", "whole")
    batch: int = _declare(3, "Batch size", "N", "the batch size of batched", "whole", least=1)
    epsilon: float | None = _declare(
        None, "Epsilon", "E", "the paper's ε", "positive", unset="0.99/d_max"
    )

    def __post_init__(self) -> None:
        for name, setting in SETTINGS.items():
            object.__setattr__(self, name, setting.checked(getattr(self, name)))

    def changed(self) -> dict[str, Any]:
        """The settings that differ from their defaults, by name."""
        values = {each.name: (getattr(self, each.name), each.default) for each in fields(self)}
        return {name: value for name, (value, default) in values.items() if value != default}


SETTINGS: dict[str, Setting] = {each.name: each.metadata["setting"] for each in fields(Settings)}
LINK_COUNT = Setting("The number of links to add", "K", "how many links to add", "whole")
