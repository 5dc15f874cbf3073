"""The numbers that steer a run.

Each is declared here once. The library's keywords, the flags, the saved form and the report's
"to repeat" line all follow from the declaration.
"""

import math
from dataclasses import dataclass, field, fields
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple

from .errors import InputError


class Setting(NamedTuple):
    """How one number is named, explained and checked. ``unset`` says what None stands for."""

    title: str
    metavar: str
    help: str
    kind: Literal["whole", "positive", "non-negative"]
    least: int = 0
    unset: str | None = None

    def checked(self, value: object) -> float | None:
        """``value`` as a plain int or float, or else a refusal that says what is allowed."""
        if value is None and self.unset:
            return None
        if self.kind == "whole":
            whole = int(value) if isinstance(value, Integral) else -1
            if whole >= self.least and not isinstance(value, bool):
                return whole
            allowed = f"a whole number, {self.least} or more"
        else:
            number = float(value) if isinstance(value, Real) else math.nan
            if 0 < number < math.inf or (number == 0 and self.kind == "non-negative"):
                return number
            allowed = "a number above 0" if self.kind == "positive" else "a number, 0 or more"
        raise InputError(f"{self.title} is {value!r}; it must be {allowed}.")


def _declare(default: float | None, *description: Any, **rules: Any) -> Any:
    return field(default=default, metadata={"setting": Setting(*description, **rules)})


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The limits on new links, and the numbers that steer the search for them."""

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
