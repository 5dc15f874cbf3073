"""A search for the best set of K links."""

from .base import Strategy, node_limit
from .smooth import pick_smoothly

EXCHANGE = Strategy(
    name="exchange",
    title="Exchange search",
    summary="Swaps links in and out to find the best final set; it does not optimise each prefix.",
    kind="both",
    pick=pick_smoothly,
    beyond_paper=True,
    plans_ahead=True,
    obstacle=node_limit("exchange", undirected=3000, directed=1000, instead="smooth"),
    is_slow=lambda _: True,
)
