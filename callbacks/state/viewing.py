"""Where the user is looking."""

from dataclasses import dataclass


@dataclass
class Viewing:
    """Where the user is looking; nothing here changes a result."""

    step: int = 1
    dark: bool = False
    tab: str = "links"
    basis: str = "original"
    find: str = ""
    own_source: str = ""
    own_target: str = ""
