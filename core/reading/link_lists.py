"""Lists of candidate or forbidden links."""

import math
import os
from collections.abc import Callable
from typing import TypeAlias

from ..errors import Message
from ..guessing.names import key_of
from ..networks.network import Network
from ..support.numerals import to_number
from ..support.wording import shown
from .drafts.draft import Draft
from .drafts.options import ReadOptions
from .pipeline import parse
from .text.unpacking import NamedFile

LinkInFile: TypeAlias = tuple[str, str] | tuple[str, str, float | dict[str, float]]


def read_link_list(
    source: str | os.PathLike[str] | bytes,
    name: str = "the list",
    *,
    weights: bool = True,
    needs_costs: bool = True,
    network: Network | None = None,
    on_note: Callable[[str], None] | None = None,
) -> list[LinkInFile]:
    """Return a file's links as listed: (u, v), (u, v, weight), or (u, v, {"weight", "cost"}).

    Without ``weights`` they are plain pairs. Nothing is cleaned, and the list may be empty.
    Unless a budget ``needs_costs``, faulty ones are left out. ``on_note`` hears each guess.
    A first row that names two nodes of ``network`` is never taken as a header.
    """
    file = NamedFile(name, source) if isinstance(source, bytes) else NamedFile.at(source)
    draft = Draft(file.name, ReadOptions(weighted=weights), is_link_list=True)
    if network is not None:
        draft.known_nodes = {*map(str, network.nodes), *(network.labels or ())}
    parse(file, draft)
    draft.settle_weight()
    costs = _costs(draft, needs_costs) if weights else []
    if on_note:
        for note in draft.notes:
            # The options that a note offers after its semicolon are for the network, not a list.
            on_note(f"{file.name}: {note.rsplit('; ', 1)[0] if Message(note).remedies else note}")
    nodes = list(draft.nodes)
    links: list[LinkInFile] = []
    for row, (start, end, weight) in enumerate(draft.links()):
        ends = nodes[start], nodes[end]
        # A link without a weight of its own gets its strength from the settings.
        own = {"weight": weight} if weights and draft.has_weights and weight > 0 else {}
        if costs:
            links.append((*ends, own | {"cost": costs[row]}))
        else:
            links.append((*ends, weight) if own else ends)
    return links


def _costs(draft: Draft, needed: bool) -> list[float]:
    """Return the cost of each link. A faulty one is refused if ``needed``, and else voids all."""
    columns = draft.link_attributes.columns(draft.link_count)
    given = next((columns[name] for name in columns if key_of(name) == "cost"), [])
    if all(value is None for value in given):
        return []
    costs = [to_number(value, None) for value in given]
    for at, value, cost in zip(draft.link_lines, given, costs, strict=True):
        if not 0 <= cost < math.inf:
            cause = "the cost is missing" if value is None else f"the cost is {shown(value)}"
            if needed:
                raise draft.refusal(at, f"{cause}. Give each link a plain number, 0 or more.")
            draft.notes.append(f"ignored the costs, since {cause} on {draft.unit} {at}")
            return []
    return costs
