"""The memory that the sparse solvers need, and the refusal of a network that cannot fit."""

from ..errors import InputError, Message, Remedy
from ..networks.network import Network
from ..support.memory import spare_memory
from .strong_components import StrongComponents
from .undirected.spectrum import DENSE_LIMIT, MOST_CARRIED

# Bytes for μ alone, then for each node in a run, and for each node and added link. They are a
# little below what trees take, whose factor is the smallest, so nothing that fits is refused.
_PER_NODE, _PER_LINK = 320, 130
_PER_NODE_IN_RUN, _PER_NODE_AND_STEP = 300, 16


def require_memory(network: Network, k: int = 0, extra_per_node: int = 0) -> None:
    """Raise ``InputError`` if μ of ``network``, or a run of ``k`` links, cannot fit in memory.

    ``extra_per_node`` is what the run's strategy takes beyond ``fiedler``, in bytes.
    """
    size = network.node_count
    if size <= DENSE_LIMIT:
        return
    in_run = _PER_NODE_IN_RUN + _PER_NODE_AND_STEP * min(k, MOST_CARRIED) if k else 0
    plain = (_PER_NODE + in_run) * size + _PER_LINK * network.link_count
    needed, spare = plain + extra_per_node * size, spare_memory()
    if needed <= spare:
        return
    # A μ that stays 0 takes no solve, and a directed one is solved a strong component at a time.
    parts = StrongComponents.of(network.adjacency)
    share = parts.sizes.max() / size if network.directed else 1
    if parts.root_count > k + 1 or share * needed <= spare:
        return
    way_out = Message("Use a machine or container with more memory")
    if plain <= spare:
        lighter = Remedy("strategy", "lower-bound" if network.directed else "fiedler")
        way_out = Message(way_out, ", or ", lighter, ", which needs less")
    raise InputError(
        f"{network.name} has {size:,} nodes and {network.link_count:,} links. "
        f"{'This run' if k else 'Finding its μ'} needs at least {share * needed / 1e6:,.0f} MB "
        f"more memory, and only {spare / 1e6:,.0f} MB can be had. ",
        *(way_out, "."),
    )
