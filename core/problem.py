"""What is asked for: a network, a budget, the constraints and the settings of the search."""

import math
from dataclasses import dataclass, field
from numbers import Integral, Real

from .constraints import Constraints
from .errors import InputError
from .links import Link
from .network import Network

DEFAULT_BATCH = 3


@dataclass(frozen=True, eq=False)
class Problem:
    """Add ``k`` links to ``network``. Those in ``given`` come first, and count towards ``k``."""

    network: Network
    k: int
    constraints: Constraints = field(default_factory=Constraints)
    given: tuple[Link, ...] = ()
    seed: int = 0
    batch: int = DEFAULT_BATCH
    epsilon: float | None = None
    effort: float = 1.0

    def __post_init__(self) -> None:
        _require_count("The number of links to add", self.k, least=0)
        _require_count("The seed", self.seed, least=0)
        _require_count("The batch size", self.batch, least=1)
        _require_positive("The effort", self.effort)
        if self.epsilon is not None:
            _require_positive("Epsilon", self.epsilon)
        if self.constraints.max_new_per_node is not None:
            _require_count("The limit of new links a node", self.constraints.max_new_per_node, 1)


def _require_count(what: str, value: object, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} is {value!r}; it must be a whole number, {least} or more.")


def _require_positive(what: str, value: object) -> None:
    if not isinstance(value, Real) or not 0 < float(value) < math.inf:
        raise InputError(f"{what} is {value!r}; it must be a number above 0.")
