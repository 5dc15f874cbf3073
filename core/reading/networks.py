"""From a path, an upload or an example's name to a cleaned network."""

import csv
import gzip
import os
from collections.abc import Sequence
from pathlib import Path

from ..cleaning import Component, RawNetwork, clean
from ..convert import redirected
from ..errors import InputError
from ..examples import EXAMPLE_PREFIX, raw_example
from ..links import Link, Links
from ..network import Network
from .options import Preview, Reading, ReadOptions

DEFAULTS = ReadOptions()


def read_network(
    path: str | os.PathLike[str],
    *,
    directed: bool | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    weighted: bool = False,
    component: Component = "largest",
) -> Network:
    options = ReadOptions(
        directed, tuple(columns) if columns else None, header, weighted, component
    )
    if str(path).startswith(EXAMPLE_PREFIX):
        return read_example(str(path).removeprefix(EXAMPLE_PREFIX), options).network
    return read_bytes(file_bytes(path), Path(path).name, options).network


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error


def read_example(name: str, options: ReadOptions = DEFAULTS) -> Reading:
    raw = redirected(raw_example(name), options.directed)
    network = clean(raw, weighted=options.weighted, component=options.component)
    return Reading(network, "built-in example", None, bool((raw.links.weights != 1).any()))


def plain_rows(data: bytes) -> list[list[str]]:
    text = (gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data).decode("utf-8-sig")
    lines = [line for line in text.splitlines() if line.strip() and line[0] not in "#%"]
    separator = next((mark for mark in "\t;," if lines and mark in lines[0]), " ")
    rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    return rows[1:] if rows and rows[0][0].lower() in ("source", "from") else rows


def read_bytes(data: bytes, name: str, options: ReadOptions = DEFAULTS) -> Reading:
    rows = plain_rows(data)
    if not rows or min(map(len, rows)) < 2:
        raise InputError(f"{name} has no links: it is empty or has only one column.")
    nodes: dict[str, int] = {}
    links = Links.of(
        Link(
            nodes.setdefault(row[0], len(nodes)),
            nodes.setdefault(row[1], len(nodes)),
            float(row[2]) if row[2:] else 1.0,
        )
        for row in rows
    )
    raw = RawNetwork(name=name, nodes=list(nodes), links=links, directed=bool(options.directed))
    network = clean(raw, weighted=options.weighted, component=options.component)
    taken = (1, 2, 3)[: len(rows[0])]
    preview = Preview(tuple(map(str, taken)), tuple(map(tuple, rows[:5])), taken, False)
    return Reading(network, "edge list", preview, len(taken) == 3)
