"""Where the user is looking."""

from dataclasses import dataclass


@dataclass
class Viewing:
    """Where the user is looking; nothing here changes a result."""

    step: int = 1
    dark: bool = False
    tab: str = "links"
    # Where the estimates start: "original" or "previous".
    basis: str = "original"
    # What the comparison runs along: "links" or "cost".
    along: str = "links"
    # How a network with coordinates is drawn: "map" or "computed".
    layout: str = "map"
    # The strategy whose links are drawn beside the chosen one's, if any.
    second: str = ""
    find: str = ""
    own_source: str = ""
    own_target: str = ""
