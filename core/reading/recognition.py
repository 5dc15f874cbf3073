"""Which format a file is in, by its content first and its name second."""

import re
from collections.abc import Callable
from pathlib import PurePath
from typing import TypeAlias

from ..errors import InputError
from .formats import konect
from .formats.adjacency_list import is_from_networkx, read_adjacency_list
from .formats.gexf import read_gexf
from .formats.gml import read_gml
from .formats.graphml import read_graphml
from .formats.json_graphs import read_json
from .formats.matrix_market import read_matrix_market
from .formats.pajek import read_pajek
from .formats.sif import read_sif
from .formats.tntp import read_tntp
from .listing import Listing
from .tables.reader import read_table
from .tables.xlsx import workbook_table
from .text.decoding import check_line_count, decode
from .text.text_table import text_table
from .unpacking import Unpacked, is_zip

Reader: TypeAlias = Callable[[str, Listing], None]

_HEAD = 1 << 16
_BINARY_FORMATS = {
    "a PDF document": rb"%PDF-",
    "an image": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a",
    "an old or password-protected Excel workbook (xls)": rb"\xd0\xcf\x11\xe0",
    "a MATLAB file": rb"MATLAB \d\.\d MAT",
    "a NumPy array": rb"\x93NUMPY",
    "a Python pickle": rb"\x80[\x02-\x05]",
    "a Parquet table": rb"PAR1\x15",
    "an HDF5 file": rb"\x89HDF",
    "an SQLite database": rb"SQLite format 3",
    "a 7z, RAR or zstd archive": rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd",
    "a tar archive": rb"(?s).{257}ustar[\x00 ]",
}
# These match the text after its opening comments.
_OTHER_FORMATS = {
    "a Graphviz DOT file": r'(strict\s+)?(di)?graph\b\s*("[^"]*"\s*|[\w.]+\s*)?\{(?![\'}])',
    "a UCINET DL file": r"dl[\s,]+(n|nr|nc|nm|format)\s*[=\d]",
    "a DIMACS file": r"(c( [^\n]*)?\n+)*p +(edges?|sp|col|max|min|tw) +\d+ +\d",
    "a LEDA file": r"leda\.graph",
    "a Tulip TLP file": r"\(tlp\b",
    "a GUESS GDF file": r"nodedef>",
    "a NetDraw VNA file": r"\*(node|tie) (data|properties)",
    "a graph6 or sparse6 file": r">>(di)?(graph|sparse)6<<",
    "a MATPOWER case": r"function\s+mpc\b",
    "a g2o pose graph": r"(fix +\d+\s+)?(vertex|edge)([23]|_se[23]\S*)\s+\d+(\s+[-\d.e]+){3}",
    "an EPANET or SWMM model": r"(;[^\n]*\s+)*\[(title|junctions|reservoirs|pipes)\]\s*[\n;]",
    "a TSPLIB file": r"name *:[^\n]*\n(comment *:[^\n]*\n)*type *: *\w*(tsp|hcp|vrp)",
    "a SteinLib STP file": r"33d32945 stp",
    "a PLY or OFF mesh": r"ply\s+format |off\s*\n\s*\d+ +\d+ +\d+",
    "an OpenDSS circuit": r"(![^\n]*\s+)*(clear\s+(![^\n]*\s+)*)?new +(object=)?(circuit|line)\.",
    "an RTF document": r"\{\\rtf",
    "a web page (HTML)": r"<!doctype html|<html[\s>]",
    "a Git LFS pointer to a file": r"version https://git-lfs",
}
_OTHER_SUFFIXES = {
    "a Graphviz DOT file": (".dot", ".gv"),
    "a METIS file": (".metis", ".graph", ".chaco"),
    "a graph6 or sparse6 file": (".g6", ".s6", ".d6"),
    "an LGL file": (".lgl",),
    "a Trivial Graph Format file": (".tgf",),
    "a g2o pose graph": (".g2o",),
    "an RDF file": (".ttl", ".nt", ".rdf"),
    "a YAML file": (".yaml", ".yml"),
}
_OPENING_COMMENTS = re.compile(r"(?:\s+|(?:[#%]|//)[^\n]*|/\*.*?\*/)*", re.DOTALL)
_SIGNATURES: dict[str, Reader] = {
    r"\*(vertices|network|arcs|edges|links|partition|vector|permutation|cluster)(\s|$)": read_pajek,
    r"<(number of \w+|first thru node|end of metadata)": read_tntp,
    r'(\w+[ \t]+("[^"]*"|[\d.]+)\s+){0,9}graph\s*\[': read_gml,
    r'\{\s*("[^"\n]*"\s*:|\}\s*$)|\[\s*(\[|\{|\]\s*$)': read_json,
}
_SUFFIXES: dict[str, Reader] = {
    ".adjlist": read_adjacency_list,
    ".sif": read_sif,
    ".gml": read_gml,
    ".mtx": read_matrix_market,
}
_OTHER_XML = {"XGMML": "XGMML", "<osm": "an OpenStreetMap extract", "<kml": "KML"}
_XML_ROOT = re.compile(r"<(?:\w+:)?(graphml|gexf)[\s>]")


def fill(listing: Listing, file: Unpacked) -> None:
    """Read ``file`` into ``listing`` with the reader for its format."""
    listing.notes += file.notes
    listing.node_file, listing.directed = file.nodes, file.directed
    if is_zip(file.data):
        read_table(workbook_table(file.data, listing), listing)
    else:
        text = text_of(file, listing)
        _reader_for(text, PurePath(file.name).suffix.lower(), listing)(text, listing)
    encoding = [] if listing.encoding == "UTF-8" else [listing.encoding]
    listing.format = ", ".join([listing.format, *encoding, *(f"in {kind}" for kind in file.layers)])
    if listing.preview is None and listing.options.columns and not listing.crs:
        listing.notes.append("ignored the choice of columns, as this format has none")


def text_of(file: Unpacked, listing: Listing) -> str:
    for kind, magic in _BINARY_FORMATS.items():
        if re.match(magic, file.data):
            raise _unsupported(listing.name, kind)
    decoded = decode(file.data, listing.name)
    listing.encoding = decoded.encoding
    if decoded.guessed:
        listing.notes.append(f"guessed the encoding {decoded.encoding}, as it is not UTF-8")
    check_line_count(decoded.text, listing.name)
    return _without_fence(decoded.text)


def _without_fence(text: str) -> str:
    """Text copied from a chat or a README may stand between lines of backticks."""
    fence = re.match(r"\s*```\w*(?=\n)", text)
    if fence is None:
        return text
    return "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")


def _reader_for(text: str, suffix: str, listing: Listing) -> Reader:
    if (not text or text.isspace()) and not listing.is_link_list:
        raise InputError(f"{listing.name} is empty. It needs a source and a target on each line.")
    head = text[:_HEAD].lstrip()
    if re.match(r"%+ ?matrix ?market", head, re.IGNORECASE):
        return read_matrix_market
    if konect.FIRST_LINE.match(text):
        return konect.read_konect
    if is_from_networkx(text):
        return read_adjacency_list
    comments = _OPENING_COMMENTS.match(head)
    opening = head[comments.end() if comments else 0 :][:4000]
    for kind, signature in _OTHER_FORMATS.items():
        if re.match(signature, opening, re.IGNORECASE):
            raise _unsupported(listing.name, kind)
    if re.match(r"<(\?xml|!|(\w+:)?(graphml|gexf|graph)[\s>]|[\w:]+\s+xmlns)", opening):
        return _xml_reader(head, listing.name)
    for signature, reader in _SIGNATURES.items():
        if re.match(signature, opening, re.IGNORECASE):
            return reader
    for kind, suffixes in _OTHER_SUFFIXES.items():
        if suffix in suffixes:
            raise _unsupported(listing.name, kind, " If it is an edge list, rename it to .txt.")
    if suffix in (".json", ".cyjs") and opening.startswith(("{", "[")):
        return read_json
    if suffix in (".graphml", ".gexf", ".xml") and opening.startswith("<"):
        return _xml_reader(head, listing.name)
    return _SUFFIXES.get(suffix, _read_text_table)


def _xml_reader(head: str, name: str) -> Reader:
    if root := _XML_ROOT.search(head):
        return read_graphml if root[1] == "graphml" else read_gexf
    if "<!ENTITY" in head:
        raise _unsupported(name, "XML that defines entities")
    kind = next((kind for mark, kind in _OTHER_XML.items() if mark in head), None)
    raise _unsupported(name, kind or "XML other than GraphML or GEXF")


def _read_text_table(text: str, listing: Listing) -> None:
    read_table(text_table(text, listing), listing)


def _unsupported(name: str, kind: str, remark: str = "") -> InputError:
    return InputError(
        f"{name} is {kind}, which fiedlerlab does not read. "
        f"Save the network as CSV, xlsx, GraphML or GEXF.{remark}"
    )
