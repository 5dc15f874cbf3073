"""Which format a file is in, by its content first and its name second."""

import json
import re
from collections.abc import Callable
from typing import TypeAlias

from ..errors import InputError
from .drafts.draft import Draft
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
from .tables.reader import read_table
from .tables.text_table import text_table
from .text.decoding import unsupported

Reader: TypeAlias = Callable[[str, Draft], None]

_HEAD = 1 << 16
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
_WORKSPACE = re.compile(r'"format"\s*:\s*"fiedlerlab-workspace"')
_XML_ROOT = re.compile(r"<(?:\w+:)?(graphml|gexf)[\s>]")


def is_workspace(data: bytes) -> bool:
    """Whether ``data`` claims to be a workspace, even a damaged one."""
    encoding = json.detect_encoding(data)
    if not data[:256].decode(encoding, "replace").lstrip().startswith("{"):
        return False
    return bool(_WORKSPACE.search(data.decode(encoding, "replace")))


def recognise(text: str, suffix: str, draft: Draft) -> Reader:
    """Return the reader for a file's text, or refuse a format that has none."""
    if (not text or text.isspace()) and not draft.is_link_list:
        raise InputError(f"{draft.name} is empty. It needs a source and a target on each line.")
    head = text[:_HEAD].lstrip()
    if re.match(r"%+ ?matrix ?market", head, re.IGNORECASE):
        return read_matrix_market
    if konect.FIRST_LINE.match(text):
        return konect.read_konect
    if is_from_networkx(text):
        return read_adjacency_list
    opening = _OPENING_COMMENTS.sub("", head, count=1)[:4000]
    for kind, signature in _OTHER_FORMATS.items():
        if re.match(signature, opening, re.IGNORECASE):
            raise unsupported(draft.name, kind)
    if re.match(r"<(\?xml|!|(\w+:)?(graphml|gexf|graph)[\s>]|[\w:]+\s+xmlns)", opening):
        return _xml_reader(head, draft.name)
    for signature, reader in _SIGNATURES.items():
        if re.match(signature, opening, re.IGNORECASE):
            return reader
    for kind, suffixes in _OTHER_SUFFIXES.items():
        if suffix in suffixes:
            raise unsupported(draft.name, kind, " If it is an edge list, rename it to .txt.")
    if suffix in (".json", ".cyjs") and opening.startswith(("{", "[")):
        return read_json
    if suffix in (".graphml", ".gexf", ".xml") and opening.startswith("<"):
        return _xml_reader(head, draft.name)
    return _SUFFIXES.get(suffix, _read_text_table)


def _xml_reader(head: str, name: str) -> Reader:
    if root := _XML_ROOT.search(head):
        return read_graphml if root[1] == "graphml" else read_gexf
    if "<!ENTITY" in head:
        raise unsupported(name, "XML that defines entities")
    kind = next((kind for mark, kind in _OTHER_XML.items() if mark in head), None)
    raise unsupported(name, kind or "XML other than GraphML or GEXF")


def _read_text_table(text: str, draft: Draft) -> None:
    read_table(text_table(text, draft), draft)
