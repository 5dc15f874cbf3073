"""The two things that new links use up: room at their nodes, and the budget."""

from dataclasses import dataclass

import numpy as np

from ..networks.links import Links
from ..settings import Settings
from ..support.arrays import Floats, Mask

# Sums of costs differ by rounding, which must not price out a link that exactly fits a limit.
SLACK = 1e-12


@dataclass(frozen=True, eq=False)
class Capacity:
    """What is left: ``room`` for each node, and ``funds``. None stands for no limit.

    Under a budget, all links passed to it must carry their costs.
    """

    room: Floats | None
    funds: float | None

    @classmethod
    def of(cls, settings: Settings, node_count: int) -> "Capacity":
        limit, budget = settings.max_new_per_node, settings.budget
        return cls(
            None if limit is None else np.full(node_count, float(limit)),
            None if budget is None else budget * (1 + SLACK),
        )

    def after(self, links: Links, sign: int = 1) -> "Capacity":
        """What is left once ``links`` are added; with ``sign`` −1, once they are taken out."""
        room, funds = self.room, self.funds
        if room is not None:
            ends = np.concatenate([links.sources, links.targets])
            room = room - sign * np.bincount(ends, minlength=len(room))
        if funds is not None:
            # A link that the user keeps may have no known cost.
            funds -= sign * float(np.nansum(links.known_costs))
        return Capacity(room, funds)

    def admits(self, links: Links) -> Mask:
        """Which of ``links`` fit, each on its own."""
        fits = np.ones(len(links), dtype=bool)
        if self.room is not None:
            fits &= (self.room[links.sources] > 0) & (self.room[links.targets] > 0)
        if self.funds is not None:
            fits &= links.known_costs <= self.funds
        return fits

    def admits_instead(self, leaving: Links, entering: Links) -> Mask:
        """Whether the entering link of each column fits in place of the leaving one of each row."""
        fits = np.ones((1, len(entering)), dtype=bool)
        if self.room is not None:
            for ends in (entering.sources, entering.targets):
                freed = (ends == leaving.sources[:, None]) | (ends == leaving.targets[:, None])
                fits = fits & (self.room[ends] + freed > 0)
        if self.funds is not None:
            fits = fits & (entering.known_costs <= self.funds + leaving.known_costs[:, None])
        return fits
