"""Adjacency lists, as NetworkX writes them: a node and then its neighbours, on each line."""

import re

from ...guessing.table import filled
from ..drafts.draft import Draft
from ..tables.text_table import text_table

_NETWORKX_HEADER = re.compile(r"#[^\n]*\n# GMT [^\n]*\n#[^\n]*\n")


def is_from_networkx(text: str) -> bool:
    """Whether NetworkX wrote ``text`` as an adjacency list.

    Its early releases gave edge lists the same header, but there a node begins many lines.
    """
    if not (header := _NETWORKX_HEADER.match(text)):
        return False
    rows = [re.split(r"[\s,;]+", line.strip()) for line in text[header.end() :].strip().split("\n")]
    firsts = {row[0] for row in rows}
    if any(len(row) > 1 and row[1].startswith("{") for row in rows):
        return True
    return len(firsts) == len(rows) and all(map(firsts.issuperset, rows))


def read_adjacency_list(text: str, draft: Draft) -> None:
    draft.format = "adjacency list"
    for at, cells in text_table(text, draft).rows():
        node, *neighbours = filled(cells)
        if neighbours and neighbours[-1].startswith("{"):
            raise draft.refusal(
                at,
                "this is a multiline adjacency list, which fiedlerlab does not read. "
                "Save the network as an edge list or GraphML.",
            )
        draft.node(node := node.removesuffix(":"))
        for neighbour in neighbours:
            draft.link(node, neighbour, at)
