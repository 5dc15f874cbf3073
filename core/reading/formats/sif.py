"""Cytoscape's simple interaction format: a source, a kind of link, and its targets."""

from ...support.wording import shown
from ..drafts.draft import Draft
from ..text.decoding import numbered_lines


def read_sif(text: str, draft: Draft) -> None:
    draft.format = "SIF"
    # The format's own rule: one tab anywhere means that names may hold spaces.
    separator = "\t" if "\t" in text else None
    for at, line in numbered_lines(text, draft.name):
        cells = [cell.strip() for cell in line.split(separator) if cell.strip()]
        if not cells or line.startswith("# "):
            continue
        if len(cells) == 2:
            raise draft.refusal(
                at,
                f"{shown(line)} is not a source, a kind of link and a target, as SIF requires. "
                "If the file is a plain edge list, rename it to .txt.",
            )
        if not draft.nodes and [cell.lower() for cell in cells[:3:2]] == ["source", "target"]:
            continue
        draft.node(cells[0])
        for target in cells[2:]:
            draft.link(cells[0], target, at)
