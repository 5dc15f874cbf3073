"""The two things that new links use up: room at their nodes, and the budget."""

from dataclasses import dataclass

import numpy as np

from ..networks.links import Links
from ..support.arrays import Floats, Mask

# Sums of costs differ by rounding, which must not price out a link that exactly fits a limit.
SLACK = 1e-12


@dataclass(frozen=True, eq=False)
class Capacity:
    """What is left: ``room`` for each node, and ``funds``. None stands for no limit.

    Under a budget, all links passed to it must carry their costs. A link of weight 0 is no link.
    """

    room: Floats | None
    funds: float | None

    def after(self, links: Links) -> "Capacity":
        """What is left once ``links`` are added."""
        room, funds = self.room, self.funds
        if room is not None:
            ends = np.concatenate([links.sources, links.targets])[np.tile(links.weights > 0, 2)]
            room = room - np.bincount(ends, minlength=len(room))
        if funds is not None:
            # A link that the user keeps may have no known cost.
            funds -= float(np.nansum(links.known_costs))
        return Capacity(room, funds)

    def admits(self, links: Links) -> Mask:
        """Which of ``links`` fit, each on its own."""
        fits = np.ones(len(links), dtype=bool)
        if self.room is not None:
            fits &= (self.room[links.sources] > 0) & (self.room[links.targets] > 0)
        if self.funds is not None:
            fits &= links.known_costs <= self.funds
        return fits

    def has_room_instead(self, leaving: Links, entering: Links) -> Mask:
        """Whether the entering link of a column has room once the leaving one of a row is out."""
        assert self.room is not None
        fits = np.ones((len(leaving), 1), dtype=bool)
        for ends in (entering.sources, entering.targets):
            freed = (ends == leaving.sources[:, None]) | (ends == leaving.targets[:, None])
            fits = fits & (self.room[ends] + (freed & (leaving.weights[:, None] > 0)) > 0)
        return np.asarray(fits | (entering.weights == 0))

    def excess_instead(self, leaving: Links, entering: Links) -> Floats:
        """By how much each swap of a leaving link (row) for an entering one (column) overspends."""
        assert self.funds is not None
        excess = entering.known_costs - (self.funds + leaving.known_costs[:, None])
        return np.asarray(np.maximum(excess, 0.0))

    def admits_both(self, first: Links, second: Links) -> Mask:
        """Which pairs fit together, of links that each fit alone."""
        fits = np.ones(len(first), dtype=bool)
        if self.room is not None:
            for ends in (first.sources, first.targets):
                shared = (ends == second.sources) | (ends == second.targets)
                fits &= self.room[ends] > shared
        if self.funds is not None:
            fits &= first.known_costs + second.known_costs <= self.funds
        return fits
