"""The sizes above which a file is refused before it can exhaust time or memory."""

from ...errors import InputError

MAX_BYTES = 200_000_000
MAX_NODES = 2_000_000
MAX_LINKS = 20_000_000
MAX_CELLS = 20_000_000
MAX_LINE_LENGTH = 5_000_000
MAX_DEPTH = 100


def check_bytes(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise InputError(
            f"{name} is too large: the limit is {MAX_BYTES // 10**6} MB, once unpacked. "
            "Leave out the columns or attributes that are not needed."
        )


def check_size(place: str, *, nodes: int = 0, links: int = 0) -> None:
    for count, limit, things in (nodes, MAX_NODES, "nodes"), (links, MAX_LINKS, "links"):
        if count > limit:
            raise InputError(
                f"{place}: {count:,} {things} are above the limit of {limit:,}. "
                "Use a part of the network."
            )


def check_depth(depth: int, name: str) -> None:
    if depth > MAX_DEPTH:
        raise too_deep(name)


def too_deep(name: str) -> InputError:
    return InputError(f"{name} is nested too deeply for a network file. Export it again.")
