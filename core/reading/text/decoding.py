"""From bytes to text, and from text to numbered lines."""

import json
import re
from collections.abc import Iterator
from itertools import chain

from ...errors import InputError
from ...support.monitor import checkpoint
from .limits import MAX_LINE_LENGTH, MAX_LINKS

_SAMPLE = 1 << 16
_CHUNK = 1 << 18
_DECLARED_PAGE = re.compile(
    rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']"""
    rb"""((?i:iso|windows|cp|latin|koi|gb|big5|euc|shift|mac)[\w-]{0,28})["']"""
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_BINARY_FORMATS = {
    "a PDF document": rb"%PDF-",
    "an image": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a",
    "an old or password-protected Excel workbook (xls)": rb"\xd0\xcf\x11\xe0",
    "a MATLAB file": rb"MATLAB \d\.\d MAT",
    "a NumPy array": rb"\x93NUMPY",
    "a Python pickle": rb"\x80[\x02-\x05]",
    "a Parquet table": rb"PAR1\x15",
    "an HDF5 file": rb"\x89HDF",
    "a shapefile": rb"\x00\x00'\x0a",
    "a GeoPackage or another SQLite database": rb"SQLite format 3",
    "a 7z, RAR or zstd archive": rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd",
    "a tar archive": rb"(?s).{257}ustar[\x00 ]",
}
_LATIN_PAGES = {
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250",
    "mac-roman": "Mac Roman",
    "cp850": "DOS 850",
}
_OTHER_PAGES = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "euc_kr", "big5")
_PUNCTUATION_IN_WORDS = "’´–—·\xa0\xad"


def decode_file(data: bytes, name: str, notes: list[str]) -> tuple[str, str]:
    """Return the text of a network file and its encoding. A guess is added to ``notes``."""
    for kind, magic in _BINARY_FORMATS.items():
        if re.match(magic, data):
            raise unsupported(name, kind)
    text, encoding = decode(data, name, notes)
    # The allowance is for a header and comments.
    if (count := text.count("\n")) > MAX_LINKS + 100:
        raise InputError(
            f"{name} has {count:,} lines, above the limit of {MAX_LINKS:,} links. "
            "Use a part of the network."
        )
    return _without_fence(text), encoding


def decode(data: bytes, name: str, notes: list[str]) -> tuple[str, str]:
    """Decode by the byte-order mark, as UTF-8, or else in the likeliest code page, with a note.

    Returns the text, whose lines all end in a line feed, and the name of the encoding.
    """
    codec = _marked_codec(data)
    if codec is None:
        _refuse_binary(data[:_SAMPLE].decode("latin-1"), name)
    text, encoding = _attempt(data, codec or "utf-8"), (codec or "utf-8").upper()
    if text is None and codec is None and (declared := _DECLARED_PAGE.match(data[:400])):
        text = _attempt(data, declared[1].decode())
    if text is None:
        _refuse_broken_unicode(data, name, codec)
        page = _code_page(data)
        text = data.decode(page)
        encoding = _LATIN_PAGES.get(page, page.replace("cp125", "Windows-125"))
        notes.append(f"guessed the encoding {encoding}, as it is not UTF-8")
    # Joined files carry byte-order marks in the middle, and DOS ended a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    _refuse_binary(text, name)
    return text.replace("\r\n", "\n").replace("\r", "\n"), encoding


def numbered_lines(text: str, name: str) -> Iterator[tuple[int, str]]:
    """Return the lines, counted from 1."""
    return enumerate(lines_of(text, name), 1)


def lines_of(text: str, name: str) -> Iterator[str]:
    """Return the lines one by one, without ever holding a second copy of the text."""
    return chain.from_iterable(_chunks_of_lines(text, name))


def _chunks_of_lines(text: str, name: str) -> Iterator[list[str]]:
    start = 0
    while start < len(text):
        end = text.find("\n", start + _CHUNK)
        end = len(text) if end < 0 else end
        if end - start > MAX_LINE_LENGTH:
            raise InputError(
                f"{name} has a line of over {MAX_LINE_LENGTH // 10**6} million characters, "
                "which is above the limit. Put each link on a line of its own."
            )
        yield text[start:end].split("\n")
        start = end + 1
        checkpoint()


def unsupported(name: str, kind: str, remark: str = "") -> InputError:
    """Return the refusal of a file that is of a known ``kind``, but not read."""
    return InputError(
        f"{name} is {kind}, which fiedlerlab does not read. "
        f"Save the network as CSV, xlsx, GraphML, GEXF or GeoJSON.{remark}"
    )


def _without_fence(text: str) -> str:
    """Remove the lines of backticks around text that was copied from a chat or a README."""
    fence = re.match(r"\s*```\w*(?=\n)", text)
    if fence is None:
        return text
    return "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")


def _marked_codec(data: bytes) -> str | None:
    # The json module gives these three names only to data that starts with a byte-order mark.
    if (codec := json.detect_encoding(data)) in ("utf-32", "utf-16", "utf-8-sig"):
        return codec.removesuffix("-sig")
    # Without a mark, UTF-16 shows in the zero half of every ASCII character.
    even, odd = data[0:_SAMPLE:2], data[1:_SAMPLE:2]
    for high, low, codec in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if high.count(0) > len(high) / 6 > 4 * low.count(0):
            return codec
    return None


def _attempt(data: bytes, codec: str) -> str | None:
    try:
        return data.decode(codec)
    except (ValueError, LookupError):
        return None


def _refuse_binary(text: str, name: str) -> None:
    sample = text[:_SAMPLE]
    if "\x00" in text or len(_CONTROL.findall(sample)) > len(sample) / 20:
        raise InputError(
            f"{name} is a binary file, not a network in a known format. "
            "Save the links as CSV, with a source and a target on each row."
        )


def _refuse_broken_unicode(data: bytes, name: str, codec: str | None) -> None:
    """Refuse damaged Unicode, and mixed encodings, in which one name would become two nodes."""
    lenient = data.decode(codec or "utf-8", "replace")
    broken = lenient.count("\N{REPLACEMENT CHARACTER}")
    sound = len(lenient) - len(lenient.encode("ascii", "ignore")) - broken
    if codec or sound >= broken:
        line = lenient.count("\n", 0, lenient.find("\N{REPLACEMENT CHARACTER}")) + 1
        raise InputError(
            f"{name}, line {line}: this is not valid {(codec or 'utf-8').upper()}. The file is "
            "damaged or mixes encodings; correct the line and save it as UTF-8."
        )


def _code_page(data: bytes) -> str:
    """Return the likeliest page that fits. Mac Roman and DOS 850 fit any bytes."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(data.rfind(b"\n", 0, first.start()), first.start() - 200, 0) if first else 0
    sample = data[start : start + _SAMPLE]
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", sample)]
    pages = sorted(_LATIN_PAGES, key=lambda page: _oddities(sample.decode(page, "replace")))
    # Accents stand alone among ASCII letters; other scripts fill whole words.
    if sum(run for run in runs if run > 2) > sum(runs) / 3:
        from charset_normalizer import from_bytes

        whole_lines = sample[: sample.rfind(b"\n") + 1] or sample
        matches = from_bytes(whole_lines, cp_isolation=list(_OTHER_PAGES), threshold=0.5)
        pages = [match.encoding for match in matches] + pages
    return next(page for page in pages if _attempt(data, page) is not None)


def _oddities(text: str) -> int:
    """Count the signs within words, and capitals after small letters, as a wrong page gives."""
    odd = text.count("\N{REPLACEMENT CHARACTER}")
    for before, inner, after in re.findall(r"(?<=(.))([^\x00-\x7f])(?=(.))", f" {text} "):
        if inner.isalpha():
            odd += inner.isupper() and before.islower()
        elif inner not in _PUNCTUATION_IN_WORDS:
            odd += before.isalpha() and after.isalpha()
    return odd
