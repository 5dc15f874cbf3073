"""A file's way to a network: unpack, decode, recognise, parse, clean."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from pathlib import PurePath

from ..errors import InputError, Message, Remedy
from ..guessing.table import UnclearTable
from ..networks.attributes.labels import with_labels
from ..networks.attributes.places import with_places
from ..networks.attributes.weights import choose_weight
from ..networks.cleaning import RawNetwork, clean
from ..networks.conversion import redirected
from ..networks.examples import raw_example
from ..networks.network import Network
from .drafts.draft import Draft
from .drafts.options import Reading, ReadOptions
from .node_tables import add_node_table, open_node_table
from .recognition import is_workspace, recognise
from .tables.reader import read_table
from .tables.xlsx import workbook_table
from .text.decoding import decode_file
from .text.unpacking import NamedFile, is_zip, unpack

DEFAULTS = ReadOptions()


def parse(packed: NamedFile, draft: Draft) -> None:
    """Unpack, decode and recognise a file, and have the reader of its format fill in ``draft``."""
    file = unpack(packed)
    if is_workspace(file.data):
        raise InputError(f"{draft.name} is a saved workspace. Open it in place of a network.")
    draft.notes += file.notes
    draft.node_file, draft.directed, encoding = file.nodes, file.directed, "UTF-8"
    if is_zip(file.data):
        read_table(workbook_table(file.data, draft), draft)
    else:
        text, encoding = decode_file(file.data, draft.name, draft.notes)
        reader = recognise(text, PurePath(file.name).suffix.lower(), draft)
        reader(text, draft)
    encodings = [] if encoding == "UTF-8" else [encoding]
    draft.format = ", ".join([draft.format, *encodings, *(f"in {kind}" for kind in file.layers)])
    if draft.preview is None and draft.options.columns and not draft.crs:
        draft.notes.append("ignored the choice of columns, as this format has none")


def read_file(file: NamedFile, name: str, options: ReadOptions) -> Reading:
    """Parse a network file, clean its links, and give its nodes their labels and places."""
    draft = Draft(name, options)
    parse(file, draft)
    try:
        raw = draft.raw()
        network = with_labels(_cleaned(raw, options))
    except InputError as error:
        if draft.preview is None:
            raise
        raise UnclearTable(error.message, draft.preview) from error
    reading = Reading(
        network, draft.format, draft.preview, draft.has_weights, raw.weight.choices, raw.weight.name
    )
    if options.nodes is None and draft.node_file is not None:
        try:
            return with_node_table(reading, raw.nodes, replace(options, nodes=draft.node_file))
        except InputError as error:
            if options.node_columns or options.coordinates:
                raise
            # Nobody asked for this table, and the links are sound without it.
            reading = replace(reading, node_table=getattr(error, "node_table", None))
            reading = with_note(reading, Message("left out the table of nodes. ", error.message))
    return with_node_table(reading, raw.nodes, options)


def read_example(name: str, options: ReadOptions = DEFAULTS) -> Reading:
    """Read a built-in example, such as "karate"."""
    raw = redirected(raw_example(name), options.directed)
    has_weights = bool((raw.links.weights != 1).any())
    choose_weight(raw.name, {"weight": [1]} if has_weights else {}, options.weight, ())
    network = _cleaned(raw, options)
    reading = Reading(network, "built-in example", None, has_weights)
    return with_node_table(reading, raw.nodes, options) if options.describes_nodes else reading


def _cleaned(raw: RawNetwork, options: ReadOptions) -> Network:
    weighted, inverted = options.uses_weights, options.invert_weights
    return clean(raw, weighted=weighted, invert_weights=inverted, component=options.component)


def with_node_table(reading: Reading, listed: Sequence[Hashable], options: ReadOptions) -> Reading:
    """Give the nodes their labels and places. ``listed`` includes those that were cut off."""
    if options.nodes is not None:
        table = open_node_table(options.nodes)
        network, taken = add_node_table(reading.network, table, options, listed)
        return replace(reading, network=network, node_table=taken)
    if options.node_columns:
        unused = "ignored the columns of nodes, as there is no table of nodes; "
        reading = with_note(reading, Message(unused, Remedy("nodes"), " to add one"))
    return replace(reading, network=with_places(reading.network, options.coordinates))


def with_note(reading: Reading, note: str) -> Reading:
    return replace(reading, network=replace(reading.network, notes=(*reading.network.notes, note)))
