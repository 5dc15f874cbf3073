"""The best set of links that a search has found so far, and the work that it may still do."""

from ...networks.links import Link
from ...support.monitor import report

# A rise in μ by less than this share is no reason to search on.
_GAIN = 5e-4


class Incumbent:
    """The best ``links`` so far with their ``mu``, and a count of the work done.

    Work is in about seconds, but counted from sizes, so that a seed repeats on any machine. An
    incumbent of one round of a longer search passes its work on to that search's, the ``whole``.
    """

    def __init__(self, effort: float = 1.0, whole: "Incumbent | None" = None) -> None:
        self.mu = -1.0
        self.links: list[Link] = []
        self._effort, self._whole = effort, whole
        self._allowed = self._spent = self._spent_at_gain = 0.0

    def offer(self, links: list[Link], mu: float) -> None:
        """Keep ``links`` if they beat the record, or match it and use more of K."""
        if mu > self.mu * (1 + _GAIN):
            self._spent_at_gain = self._spent
        if mu > self.mu + 1e-10 * mu or (mu >= self.mu and len(links) > len(self.links)):
            self.links, self.mu = list(links), mu

    def allow(self, work: float) -> None:
        """Set the work that the search may do at effort 1."""
        self._allowed = work * self._effort

    def spend(self, work: float) -> None:
        """Count ``work`` as done and report the progress, which raises ``Stopped`` after a stop."""
        self._spent += work
        if self._whole:
            self._whole.spend(work)
        else:
            report("searching", min(1.0, self._spent / self._allowed))

    @property
    def goes_on(self) -> bool:
        """Whether any of the allowed work is left."""
        return self._spent < self._allowed

    @property
    def idle_share(self) -> float:
        """The share of the allowed work that was done since μ last rose noticeably."""
        return (self._spent - self._spent_at_gain) / self._allowed
