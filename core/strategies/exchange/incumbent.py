"""What the searches for a whole set of links share: the record so far, and the work allowed."""

from dataclasses import dataclass, field

from ...networks.links import Link
from ...support.monitor import report

# The work at effort 1. A unit is about a second, but counted from sizes and never from a clock,
# so that a seed repeats on any machine.
_FULL_WORK = 9.0


@dataclass
class Search:
    effort: float
    mu: float = -1.0
    links: list[Link] = field(default_factory=list)
    _allowed: float = _FULL_WORK
    _spent: float = 0.0

    def offer(self, links: list[Link], mu: float) -> None:
        """Keep ``links`` if they beat the record, or match it and use more of the budget."""
        if mu > self.mu + 1e-10 * mu or (mu >= self.mu and len(links) > len(self.links)):
            self.links, self.mu = list(links), mu

    def needs_at_most(self, work: float) -> None:
        """A small problem is searched through long before the full work is spent."""
        self._allowed = min(self._allowed, work)

    def set_aside(self, work: float) -> None:
        """Leave room for finding the starts and ordering the result, but no more than half."""
        self._allowed -= min(work, self._allowed / 2)

    def spend(self, work: float) -> None:
        self._spent += work
        report("searching", min(1.0, self._spent / (self._allowed * self.effort)))

    @property
    def goes_on(self) -> bool:
        return self._spent < self._allowed * self.effort
