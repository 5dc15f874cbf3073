"""The names by which the user calls nodes up, one for each even where labels repeat."""

from itertools import chain, islice

from ...core.constraints.link_lists import node_finder
from ...core.networks.network import Network

_SUGGESTIONS = 8


class NodeNames:
    """Finds and suggests nodes by name, for the fields in which the user types one."""

    def __init__(self, network: Network) -> None:
        self._names = [network.distinct_label(node) for node in range(network.node_count)]
        self._folded = [name.casefold() for name in self._names]
        self._by_name = {name: node for node, name in enumerate(self._names)}
        self._by_id = node_finder(network)

    def find(self, text: str) -> int | None:
        """Return the node with this name, or else with this id."""
        return self._by_name.get(text, self._by_id(text.strip())) if text else None

    def suggest(self, text: str) -> list[str]:
        """Return a few names that hold ``text`` in any case, those that begin with it first."""
        wanted = text.strip().casefold()
        if not wanted:
            return []
        exact = [node] if (node := self.find(text)) is not None else []
        leading = (node for node, name in enumerate(self._folded) if name.startswith(wanted))
        inner = (node for node, name in enumerate(self._folded) if wanted in name[1:])
        nodes = islice(chain(exact, leading, inner), _SUGGESTIONS)
        return list(dict.fromkeys(self._names[node] for node in nodes))
