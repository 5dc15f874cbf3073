"""What the server knows of one control of the page."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..state.page_state import PageState


@dataclass(frozen=True)
class Control:
    """Ties the ``prop`` of one component to the state, which ``read`` and ``write`` reach.

    A ``typed`` value is not overwritten until the user does something else: it may be half done.
    """

    prop: str
    read: Callable[[PageState], Any]
    write: Callable[[PageState, Any], None]
    typed: bool = False
