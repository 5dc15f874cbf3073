"""From a path or an archive to the bytes of one file, never more than the limit."""

import bz2
import gzip
import io
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import IO, Self

from ...errors import InputError
from ...support.monitor import checkpoint
from ...support.wording import first_few
from .limits import check_bytes

_CHUNK = 1 << 20
_MOST_LAYERS = 3
_MOST_MEMBERS = 20_000
_ZIP_ENTRY = b"PK\x01\x02"
_COMPRESSORS: dict[str, tuple[bytes, Callable[[io.BytesIO], io.BufferedIOBase]]] = {
    "gzip": (rb"\x1f\x8b", lambda packed: gzip.GzipFile(fileobj=packed)),
    "bzip2": (rb"BZh[1-9]1AY&SY", bz2.BZ2File),
    "xz": (rb"\xfd7zXZ\x00", lzma.LZMAFile),
}
_PACKED_SUFFIX = re.compile(r"\.(gz|bz2|xz)$", re.IGNORECASE)
_BESIDE_THE_POINT = re.compile(
    r"(^|/)(__macosx/|\.|readme|licen[cs]e|copying|citation|meta\.)"
    r"|\.(html?|pdf|md|png|jpe?g|bib)$|/$"
)
# In a zip of several files, the network is the only one to match the first of these that any does.
_TELLING_NAMES = (
    re.compile(r"\.(gml|graphml|gexf|net|paj|mtx|cyjs|sif|edges|edgelist)$|_net\.tntp$|(^|/)out\."),
    re.compile(r"(edge|link)[^/]{0,80}$"),
    re.compile(r"\.(csv|tsv|xlsx|json|geojson)$"),
    re.compile(""),
)
# The name of a file or a sheet that ends in one of these words, such as rts-bus.csv.
NODE_FILE = re.compile(
    r"(?<![a-z])(nodes?|vertex|vertices|bus|buses|stations?|junctions?|stops)"
    r"[\W_]?(list|table|data|attributes)?[\W\d_]*(\.\w{3,7})?$"
)
_TABLE_FILE = re.compile(r"\.(csv|tsv|txt|tntp|xlsx|geojson)$")
# Netzschleuder lists the properties of a graph in a file of their own.
_STATED_DIRECTION = re.compile(rb"^(?:is_)?directed, *(?:(1|true)|0|false)\b", re.I | re.M)


@dataclass(frozen=True)
class NamedFile:
    """A file in memory, be it from a path or an upload. As text it is its name."""

    name: str
    data: bytes = field(repr=False)

    @classmethod
    def at(cls, path: str | os.PathLike[str]) -> Self:
        return cls(Path(path).name, file_bytes(path))

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Unpacked(NamedFile):
    """The innermost file of an archive, with the ``layers`` of packing from the inside out.

    Other files in a zip may hold a table of ``nodes``, or say that the links are ``directed``.
    """

    layers: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    nodes: NamedFile | None = None
    directed: bool | None = None


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        if Path(path).is_dir():
            raise InputError(f"{path} is a folder. Name the network file inside it.")
        with Path(path).open("rb") as file:
            check_bytes(os.fstat(file.fileno()).st_size, str(path))
            return b"".join(_chunks(file, str(path)))
    except FileNotFoundError:
        raise InputError(
            f"{path} does not exist. Check the name, or try a built-in network: example:karate."
        ) from None
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from error


def unpack(packed: NamedFile, *, of_nodes: bool = False) -> Unpacked:
    """Take off any compression. A workbook, though a zip, stays as it is."""
    name = packed.name
    file = packed if isinstance(packed, Unpacked) else Unpacked(name, packed.data)
    check_bytes(len(file.data), name)
    for _ in range(_MOST_LAYERS + 1):
        with refusing_damage(name):
            inner = (
                _from_zip(file, name, of_nodes) if is_zip(file.data) else _decompressed(file, name)
            )
        if inner is None:
            return file
        file = inner
    raise InputError(f"{name} holds archives within archives. Unpack it first.")


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def member_bytes(archive: zipfile.ZipFile, path: str, name: str) -> bytes:
    member = archive.getinfo(path)
    check_bytes(member.file_size, name)
    if member.flag_bits & 1:
        raise InputError(f"{name} is protected by a password. Unpack it first.")
    # zipfile expands the other methods without any bound.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{name} uses an unusual kind of zip compression. Unpack it first.")
    with archive.open(member) as file:
        return b"".join(_chunks(file, name))


@contextmanager
def refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (
        OSError,
        EOFError,
        ValueError,
        OverflowError,
        NotImplementedError,
        lzma.LZMAError,
        zipfile.BadZipFile,
        zlib.error,
    ) as error:
        raise InputError(
            f"{name} is damaged or cut short, and cannot be unpacked ({error}). Get it again."
        ) from error


def _chunks(file: IO[bytes] | io.BufferedIOBase, name: str) -> Iterator[bytes]:
    size = 0
    while chunk := file.read(_CHUNK):
        size += len(chunk)
        check_bytes(size, name)
        checkpoint()
        yield chunk


def _decompressed(file: Unpacked, name: str) -> Unpacked | None:
    for layer, (magic, opened) in _COMPRESSORS.items():
        if re.match(magic, file.data):
            # A first pass keeps nothing, so that a huge expansion costs no memory.
            size = sum(map(len, _chunks(opened(io.BytesIO(file.data)), name)))
            data = opened(io.BytesIO(file.data)).read(size)
            inner = _PACKED_SUFFIX.sub("", file.name)
            return replace(file, data=data, name=inner, layers=(layer, *file.layers))
    return None


def _from_zip(file: Unpacked, name: str, of_nodes: bool) -> Unpacked | None:
    if file.data.count(_ZIP_ENTRY) > _MOST_MEMBERS:
        raise InputError(f"{name} holds too many files. Unpack it, and open the network file.")
    archive = zipfile.ZipFile(io.BytesIO(file.data))
    paths = dict.fromkeys(archive.namelist())
    if "xl/workbook.xml" in paths:
        return None
    if "[Content_Types].xml" in paths or "mimetype" in paths:
        raise InputError(
            f"{name} is an office document other than xlsx (ods, xlsb or docx, say). "
            "Save the table as xlsx or CSV."
        )
    members = [path for path in paths if not _BESIDE_THE_POINT.search(path.lower())]
    by_name = {PurePosixPath(path).name.lower(): path for path in members}
    if {"stop_times.txt", "trips.txt"} <= by_name.keys():
        raise InputError(
            f"{name} is a GTFS timetable, which fiedlerlab does not read. Save the pairs of "
            "consecutive stops as CSV; stops.txt can then serve as the table of nodes."
        )
    tables = [
        path for own, path in by_name.items() if NODE_FILE.search(own) and _TABLE_FILE.search(own)
    ]
    others = [path for path in members if path not in tables]
    has_links = any(names.search(path.lower()) for names in _TELLING_NAMES[:3] for path in others)
    beside = tables if len(tables) == 1 and has_links else []
    candidates = beside if of_nodes else others
    chosen = _network_among(candidates if beside else members, name)

    def opened(path: str) -> NamedFile:
        return NamedFile(PurePosixPath(path).name, member_bytes(archive, path, name))

    inner, properties = opened(chosen), by_name.get("gprops.csv")
    stated = _STATED_DIRECTION.search(opened(properties).data) if properties else None
    notes = (f"read {chosen}, one of {len(members)} files in the zip",) if len(members) > 1 else ()
    return Unpacked(
        data=inner.data,
        name=inner.name,
        layers=("zip", *file.layers),
        notes=file.notes + notes,
        nodes=opened(beside[0]) if beside else file.nodes,
        directed=bool(stated[1]) if stated else file.directed,
    )


def _network_among(members: list[str], name: str) -> str:
    for pattern in _TELLING_NAMES:
        found = [member for member in members if pattern.search(member.lower())]
        if len(found) == 1:
            return found[0]
        if found:
            listed = first_few(found, most=6)
            raise InputError(f"{name} holds several files ({listed}). Unpack it, and open one.")
    raise InputError(f"{name} holds no network file. Check that it is the right zip.")
