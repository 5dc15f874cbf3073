"""What a tab draws of its network, and where."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from uuid import uuid4

import numpy as np

from ...core.drawing.reduced_view import View, view_of
from ...core.networks.links import Link
from ...core.networks.network import Network
from ...core.support.arrays import Floats
from ..jobs.job import Job


class Drawing:
    """The view in one tab, with the nodes that the user has dragged or a workspace ``saved``.

    Nodes can be dragged only in a computed layout; on a map they stay where they really are.
    """

    def __init__(self, network: Network, view: View, saved: Floats | None = None) -> None:
        self.network, self.has_map = network, view.map is not None
        self.moved: dict[int, tuple[float, float]] = {}
        if saved is not None:
            known = np.flatnonzero(np.isfinite(saved).all(axis=1))
            self.moved = {node: (saved[node, 0], saved[node, 1]) for node in known.tolist()}
        # By whether it is the map.
        self._views = {self.has_map: view}
        self._job: Job[View] | None = None
        self._reached: Sequence[Link] = ()
        self._start_with(view)

    @property
    def growing(self) -> bool:
        return self._job is not None

    @property
    def positions(self) -> Floats:
        """The computed layout as the user left it: one row a node, NaN where it was not drawn."""
        positions = np.full((self.network.node_count, 2), np.nan)
        if view := self._views.get(False):
            positions[view.nodes] = view.positions.round(1)  # as they are drawn
        for node, place in self.moved.items():
            positions[node] = place
        return positions

    def shows(self, *nodes: int) -> bool:
        return self._drawn.issuperset(nodes)

    def follow(self, links: Sequence[Link], *, as_map: bool) -> None:
        """Change to the wanted layout, and grow a reduced view until it holds ``links``.

        Both are computed in the background, and taken over by a later call.
        """
        self._take_finished_view()
        if self._job:
            return
        as_map = as_map and self.has_map
        if as_map not in self._views:
            unplaced = replace(self.network, positions=None, coordinates=None)
            self._job = Job(partial(view_of, unplaced))
            return
        if self._views[as_map] is not self.view:
            self._start_with(self._views[as_map])
        if len(self._drawn) < self.network.node_count and links != self._reached:
            self._reached = links
            self._job = Job(partial(view_of, self.network, links, self.view))

    def _start_with(self, view: View) -> None:
        """Show ``view`` under a new id, which makes the page draw and size everything afresh."""
        self.id = uuid4().hex[:8]
        self.first = self.view = view
        self._drawn = set(view.nodes.tolist())
        self._reached = ()

    def _take_finished_view(self) -> None:
        if not (self._job and self._job.done):
            return
        job, self._job = self._job, None
        if job.error:
            raise job.error
        if view := job.result:
            self._views[view.map is not None] = view
            if view.map is self.view.map:
                self.view, self._drawn = view, set(view.nodes.tolist())
