"""The user's names and values, in forms that a file can hold."""

import json
import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..networks.network import Network

# XML cannot hold these even when escaped, and a table would lose the last two.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff\ufeff\r]")


def writable(text: str) -> str:
    return _UNWRITABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def node_ids(network: Network) -> list[str]:
    """Each node's name as text. Names that would then coincide, like 1 and "1", are numbered."""
    ids = [writable(str(node)).strip() or "unnamed" for node in network.nodes]
    taken = set(ids)
    copies: dict[str, int] = {}
    for position, name in enumerate(ids):
        if name in copies:
            while ids[position] in taken:
                copies[name] += 1
                ids[position] = f"{name} ({copies[name]})"
            taken.add(ids[position])
        else:
            copies[name] = 1
    return ids


def plain(value: object) -> Any:
    """``value`` as JSON can hold it: a missing number as None, and any other object as its text."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if type(value).__name__ in ("NAType", "NaTType"):  # pandas' missing values
        return None
    return value if isinstance(value, str | int | None) else str(value)


def json_bytes(document: object) -> bytes:
    compact = (",", ":")
    text = json.dumps(
        document, separators=compact, ensure_ascii=False, allow_nan=False, default=plain
    )
    return f"{text}\n".encode(errors="replace")
