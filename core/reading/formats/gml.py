"""GML. Unlike NetworkX's reader, this one takes repeated links, repeated labels and no labels."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...errors import InputError
from ...support.monitor import checkpoint
from ..direction_words import direction_of
from ..limits import check_depth
from ..listing import Listing, shown
from ..node_details import weight_among

# A backslash before a quote escapes it, unless the string ends there, as "C:\" does.
_TOKEN = re.compile(
    r'\n|#[^\n]*|"[^"]*"(?:(?<=\\")(?![ \t]*[\n\]])[^"\n]*"){0,50}|[\[\]"]|[^\s\[\]"]+'
)
_ENTITY = re.compile(r"&#?\w{1,10};")


@dataclass(slots=True)
class _Block:
    """One ``key [ ... ]``, with the plain values inside it."""

    key: str
    line: int
    values: dict[str, object] = field(default_factory=dict)


def read_gml(text: str, listing: Listing) -> None:
    listing.format = "GML"
    graphs = 0
    for block, outer in _blocks(text, listing):
        if block.key == "node" and outer.key == "graph":
            name = _required(block, "id" if "id" in block.values else "label", listing)
            listing.declare(name, block.values, y_down="position" in block.values)
        elif block.key == "edge" and outer.key == "graph":
            source, target = (_required(block, end, listing) for end in ("source", "target"))
            directed = direction_of(block.values.get("directed"), listing, block.line)
            listing.link(source, target, block.line, weight_among(block.values), directed)
        elif block.key == "graphics" and "x" in block.values:
            outer.values["position"] = block.values
        elif block.key == "graph" and not outer.key:
            listing.directed = bool(direction_of(block.values.get("directed"), listing, block.line))
            if (graphs := graphs + 1) > 1:
                raise listing.refusal(
                    block.line, "a second graph begins. Save each graph in its own file."
                )
    if not graphs:
        raise InputError(
            f"{listing.name} is not GML: it has no graph [ ... ]. "
            "If it is an edge list, rename it to .txt."
        )


def _blocks(text: str, listing: Listing) -> Iterator[tuple[_Block, _Block]]:
    """Each ``key [ ... ]`` as it closes, with the block around it."""
    open_blocks, key, line = [_Block("", 1)], None, 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token[0] == "#":
            continue
        elif key is None and token == "]" and len(open_blocks) > 1:
            checkpoint()
            yield open_blocks.pop(), open_blocks[-1]
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token.lower()
        elif key is None or token in ("]", '"'):
            raise listing.refusal(
                line, f"{shown(token)} is out of place in GML. Check the quotes and brackets."
            )
        elif token == "[":
            open_blocks.append(_Block(key, line))
            check_depth(len(open_blocks), listing.name)
            key = None
        else:
            _store(open_blocks[-1].values, key, token)
            line += token.count("\n")
            key = None
    if len(open_blocks) > 1:
        raise listing.refusal(
            open_blocks[-1].line, "this [ is never closed, so the file is cut short. Get it again."
        )


def _store(values: dict[str, object], key: str, token: str) -> None:
    if token[0] == '"':
        token = _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
    # NetworkX writes a pair of coordinates as the same key twice.
    if key == "pos" and isinstance(values.get(key), str):
        values[key] = [values[key], token]
    else:
        values.setdefault(key, token)


def _required(block: _Block, key: str, listing: Listing) -> str:
    if key not in block.values:
        lacking = "id" if key == "label" else key
        raise listing.refusal(block.line, f"this {block.key} has no {lacking}. Give it one.")
    return str(block.values[key])
