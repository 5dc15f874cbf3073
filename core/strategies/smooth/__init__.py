"""Greedy on a smooth energy that sees all the slow modes, not μ alone."""

from ...networks.links import Link
from ..base import Strategy, Turn
from .directed import is_slow, pick_directed
from .undirected import pick_undirected


def pick_smoothly(turn: Turn) -> Link | None:
    return pick_directed(turn) if turn.state.network.directed else pick_undirected(turn)


SMOOTH = Strategy(
    name="smooth",
    title="Smooth energy",
    summary="Speeds up all the slow modes together, so it does not stall when eigenvalues crowd.",
    kind="both",
    pick=pick_smoothly,
    beyond_paper=True,
    is_slow=is_slow,
)
