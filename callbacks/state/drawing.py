"""What a tab draws of its network, and where."""

from collections.abc import Sequence
from functools import partial
from uuid import uuid4

import numpy as np

from ...core.drawing.reduced_view import View, view_of
from ...core.networks.links import Link
from ...core.networks.network import Network
from ...core.support.arrays import Floats
from ..jobs.job import Job


class Drawing:
    """The view in one tab, with the nodes that the user has dragged or a workspace ``saved``."""

    def __init__(self, network: Network, view: View, saved: Floats | None = None) -> None:
        self.id = uuid4().hex[:8]
        self.network, self.view = network, view
        self.moved: dict[int, tuple[float, float]] = {}
        if saved is not None:
            known = np.flatnonzero(np.isfinite(saved).all(axis=1))
            self.moved = {node: (saved[node, 0], saved[node, 1]) for node in known.tolist()}
        self._drawn = set(view.nodes.tolist())
        self._reached: Sequence[Link] = ()
        self._job: Job[View] | None = None

    @property
    def growing(self) -> bool:
        return self._job is not None

    @property
    def positions(self) -> Floats:
        """One row a node of the network; NaN where it is not drawn."""
        positions = np.full((self.network.node_count, 2), np.nan)
        positions[self.view.nodes] = self.view.positions.round(1)  # as they are drawn
        for node, place in self.moved.items():
            positions[node] = place
        return positions

    def shows(self, *nodes: int) -> bool:
        return self._drawn.issuperset(nodes)

    def reach(self, links: Sequence[Link]) -> None:
        """Grow a reduced view, in the background, until it holds the ends of ``links``."""
        if self._job and self._job.done:
            job, self._job = self._job, None
            if job.error:
                raise job.error
            self.view = job.result or self.view
            self._drawn = set(self.view.nodes.tolist())
        partly_drawn = len(self._drawn) < self.network.node_count
        if partly_drawn and self._job is None and links != self._reached:
            self._reached = links
            self._job = Job(partial(view_of, self.network, links, self.view))
