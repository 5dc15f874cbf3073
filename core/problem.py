"""What is asked for: a network, a number of links, the lists of links, and the settings."""

from dataclasses import dataclass, field

from .constraints.link_lists import LinkLists
from .constraints.rules import Rules
from .constraints.strength import strength_rule
from .errors import InputError, Message, Remedy
from .networks.attributes.places import require_unit
from .networks.links import Link
from .networks.network import Network
from .settings import LINK_COUNT, Settings
from .support.wording import link_name


@dataclass(frozen=True, eq=False)
class Problem:
    """Add up to ``k`` links to ``network``. Those in ``given`` come first, and count towards k."""

    network: Network
    k: int
    lists: LinkLists = field(default_factory=LinkLists)
    given: tuple[Link, ...] = ()
    settings: Settings = field(default_factory=Settings)

    def __post_init__(self) -> None:
        LINK_COUNT.checked(self.k)
        name, has_places = self.network.name, self.network.coordinates is not None
        if self.settings.max_length is not None and not has_places:
            raise InputError(
                f"A longest link needs coordinates, and {name} has none. ",
                *(self._way_to_places(), ", or ", Remedy("max_hops"), " instead."),
            )
        if self.settings.budget is not None and not self.has_costs:
            raise InputError(
                f"A budget needs costs, and {name} has no coordinates to take lengths from. ",
                *(
                    self._way_to_places(),
                    ", or ",
                    Remedy("candidates"),
                    " with a cost for each link.",
                ),
            )
        if strength_rule(self.network, self.settings.new_weight) == "by-length":
            require_unit(self.network, "A by-length strength")
        if self.settings.max_length is not None:
            require_unit(self.network, "A longest link", self.settings.max_length)
        if self.settings.budget is not None and not self.lists.has_costs:
            require_unit(self.network, "A budget", self.settings.budget / max(self.k, 1))
        if self.settings.budget is None or self.lists.candidates is None:
            return
        offers = Rules(self.network, self.lists, self.settings).offers
        if offers and (link := offers.also_cheaper):
            raise InputError(
                f"The candidates list {link_name(self.network, link)} twice, once stronger and "
                "once cheaper. A budget needs one weight and one cost for a link: list it once."
            )

    @property
    def has_costs(self) -> bool:
        """Whether links have a price: a listed cost, or else their length."""
        return self.lists.has_costs or self.network.coordinates is not None

    def _way_to_places(self) -> Message:
        table = Message(Remedy("nodes"), " to give them")
        if self.network.positions is None:
            return table
        return Message(table, ", ", Remedy("coordinates", "plane"), " to measure in its layout")
