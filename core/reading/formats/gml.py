"""GML. Unlike NetworkX's reader, this one takes repeated links, repeated labels and no labels."""

import html
import re
from collections.abc import Iterator

from ...errors import InputError
from ...support.monitor import checkpoint
from ...support.wording import shown
from ..drafts.direction_words import direction_of
from ..drafts.draft import Draft
from ..text.limits import check_depth
from ..text.xml_elements import Element, typed

# GML has no escapes, and "C:\" is a whole string. Some programs write \" for a quote all the same,
# so it ends a string only where a bracket, a new line or the next key and value follow.
_GOES_ON = r'(?<=\\")(?![ \t]*[\n\]]|[ \t]+\w+[ \t]+(?:"[^\s\]]|[-+\d\[]))'
_TOKEN = re.compile(rf'\n|#[^\n]*|"[^"]*"(?:{_GOES_ON}[^"\n]*"){{0,50}}|[\[\]"]|[^\s\[\]"]+')
_NAMING = ("id", "source", "target", "label", "directed")
_STRUCTURE = (*_NAMING, "graph", "node", "edge", "graphics")
_ENTITY = re.compile(r"&#?\w{1,10};")


def read_gml(text: str, draft: Draft) -> None:
    draft.format = "GML"
    graphs = 0
    for block, outer in _blocks(text, draft):
        if block.name == "node" and outer.name == "graph":
            name = _required(block, "id" if "id" in block.found else "label", draft)
            if isinstance(graphics := block.found.get("graphics"), dict):
                drawing = {key.lower(): value for key, value in graphics.items()}
                if "x" in drawing:
                    draft.draw(name, drawing["x"], drawing.get("y"))
            draft.declare(name, _without(block, "id", "graphics"))
        elif block.name == "edge" and outer.name == "graph":
            source, target = (_required(block, end, draft) for end in ("source", "target"))
            directed = direction_of(block.found.get("directed"), draft, block.line)
            attributes = _without(block, "source", "target", "directed", "graphics")
            draft.link(source, target, block.line, directed=directed, attributes=attributes)
        elif block.name == "graph" and not outer.name:
            draft.directed = bool(direction_of(block.found.get("directed"), draft, block.line))
            draft.graph_attributes = _without(block, "directed", "multigraph")
            if (graphs := graphs + 1) > 1:
                raise draft.refusal(
                    block.line, "a second graph begins. Save each graph in its own file."
                )
        else:
            _store(outer.found, block.name, block.found)
    if not graphs:
        raise InputError(
            f"{draft.name} is not GML: it has no graph [ ... ]. "
            "If it is an edge list, rename it to .txt."
        )


def _blocks(text: str, draft: Draft) -> Iterator[tuple[Element, Element]]:
    """Yield each ``key [ ... ]`` as it closes, and the block around it. Values are in ``found``."""
    open_blocks, key, line = [Element("", {}, None, 1)], None, 1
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
            key = token.lower() if token.lower() in _STRUCTURE else token
        elif key is None or token in ("]", '"'):
            raise draft.refusal(
                line, f"{shown(token)} is out of place in GML. Check the quotes and brackets."
            )
        elif token == "[":
            open_blocks.append(Element(key, {}, open_blocks[-1], line))
            check_depth(len(open_blocks), draft.name)
            key = None
        else:
            _store(open_blocks[-1].found, key, _value(key, token))
            line += token.count("\n")
            key = None
    if len(open_blocks) > 1:
        raise draft.refusal(
            open_blocks[-1].line, "this [ is never closed, so the file is cut short. Get it again."
        )


def _value(key: str, token: str) -> object:
    if token[0] == '"':
        return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
    return (
        token if key in _NAMING else typed(token, "int" if token.lstrip("-").isdigit() else "float")
    )


def _store(values: dict[str, object], key: str, value: object) -> None:
    """Store a value. A repeated key makes a list, as does NetworkX's mark for a list of one."""
    before = values.get(key)
    if before is None:
        values[key] = [] if value == "_networkx_list_start" else value
    elif isinstance(before, list):
        before.append(value)
    elif key not in _STRUCTURE:
        values[key] = [before, value]


def _without(block: Element, *keys: str) -> dict[str, object]:
    return {key: value for key, value in block.found.items() if key not in keys}


def _required(block: Element, key: str, draft: Draft) -> str:
    if key not in block.found:
        lacking = "id" if key == "label" else key
        raise draft.refusal(block.line, f"this {block.name} has no {lacking}. Give it one.")
    return str(block.found[key])
