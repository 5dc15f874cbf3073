"""Lists of candidate or forbidden links."""

import os
from collections.abc import Callable
from pathlib import Path

from .listing import Listing
from .options import ReadOptions
from .recognition import fill
from .unpacking import file_bytes, unpack


def read_link_list(
    source: str | os.PathLike[str] | bytes,
    name: str | None = None,
    *,
    weights: bool = True,
    on_note: Callable[[str], None] | None = None,
) -> list[tuple[str, str] | tuple[str, str, float]]:
    """The links of a file as listed, with their weights if it has any and ``weights`` is true.

    Nothing is cleaned, and the list may be empty. ``on_note`` hears each guess that was made.
    """
    if isinstance(source, bytes):
        data, name = source, name or "the list"
    else:
        data, name = file_bytes(source), name or Path(source).name
    listing = Listing(name, ReadOptions(weighted=weights), is_link_list=True)
    fill(listing, unpack(data, name))
    if on_note:
        for note in listing.notes:
            on_note(f"{name}: {note}")
    nodes = list(listing.nodes)
    if weights and listing.has_weights:
        return [(nodes[start], nodes[end], weight) for start, end, weight in listing.links()]
    return [(nodes[start], nodes[end]) for start, end, _ in listing.links()]
