"""Cytoscape's simple interaction format: a source, a kind of link, and its targets."""

from ..listing import Listing, shown
from ..text.decoding import numbered_lines


def read_sif(text: str, listing: Listing) -> None:
    listing.format = "SIF"
    # The format's own rule: one tab anywhere means that names may hold spaces.
    separator = "\t" if "\t" in text else None
    for at, line in numbered_lines(text, listing.name):
        cells = [cell.strip() for cell in line.split(separator) if cell.strip()]
        if not cells or line.startswith("# "):
            continue
        if len(cells) == 2:
            raise listing.refusal(
                at,
                f"{shown(line)} is not a source, a kind of link and a target, as SIF requires. "
                "If the file is a plain edge list, rename it to .txt.",
            )
        if not listing.nodes and [cell.lower() for cell in cells[:3:2]] == ["source", "target"]:
            continue
        listing.node(cells[0])
        for target in cells[2:]:
            listing.link(cells[0], target, at)
