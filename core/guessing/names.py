"""What the names of columns and attributes say about their meaning."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ..support.numerals import is_number


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


_SOURCES = _words("source src from origin orig")
_TARGETS = _words("target tgt trg dst dest destination to")
_NUMBERED = (("1", "2"), ("0", "1"), ("a", "b"), ("i", "j"), ("one", "two"))
_OTHER_PAIRS = _words(
    "start/end init/term tail/head parent/child id/parent id/parentid ego/alter source/sink "
    "sender/receiver sender/recipient follower/followee follower/followed citing/cited "
    "caller/callee pre/post first/second left/right u/v i/j f/t von/nach von/zu quelle/ziel "
    "start/ziel de/vers source/cible origen/destino origem/destino origine/destinazione "
    "van/naar desde/hasta home/away row/col row/column"
)
_NODE_WORDS = _words("node nodes vertex bus id nodeid name names")
_LONGITUDES = _words("longitude lon lng long langengrad longitud longitudine")
_LATITUDES = _words("latitude lat breitengrad latitud latitudine")
_XS, _YS = _words("x easting xcoord coordx xpos posx"), _words("y northing ycoord coordy ypos posy")
# What may stand beside x and y in a name. With other words, as in max_x, they are no place.
_BESIDE_X = _words("coord coords coordinate pos position point loc location node utm m km")
_LENGTHS = _words(
    "length len distance dist cost costs price time traveltime duration delay latency "
    "km miles metres meters minutes seconds"
)

LABELS = _words("label name shared_name title")
COORDINATES = ("x", "y", *_LONGITUDES, *_LATITUDES)
WEIGHTS = _words("weight weights gewicht poids peso w wt value strength")
TIMES = _words("time timestamp ts date datetime year month day unixts start end since")
QUANTITIES = _words(
    "age score size count amount quantity units price height width rank population capacity "
    "degree voltage year month week day hour"
)
RELATIVES = _words(
    "neighbor neighbour next successor predecessor friend partner boss manager supervisor "
    "parent child to target follows"
)
ROW_NUMBERS = ("", *_words("unnamed0 index idx row no nr rowid edgeid linkid edge link"))
IDS = _words("id key fid objectid")
KINDS = _words("type kind category relation interaction label layer direction directed step")
HEADER_WORDS = frozenset(
    (
        *_SOURCES,
        *_TARGETS,
        *_NODE_WORDS,
        *WEIGHTS,
        *TIMES,
        *KINDS,
        *RELATIVES,
        "person",
        "author",
        "user",
    )
) - {"w"}

DIRECTIONS = {
    "directed": True,
    "arc": True,
    "->": True,
    "-->": True,
    "→": True,
    "undirected": False,
    "mutual": False,
    "<->": False,
}
FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}

_TOTAL = re.compile(r"(grand|row|col|column)?(totals?|totale|sum|summe|gesamt)|all|gesamtergebnis")
_CODES = _words(
    "id no nr num number index key code line route type class kind category group zone layer "
    "mode status circuit ref linie ligne linea lijn typ nummer numero"
)
_NOT_ENDS = frozenset(
    (*COORDINATES, *TIMES, *WEIGHTS, *QUANTITIES, *_LENGTHS, "type", "color", "colour")
)


class NamedEnds(NamedTuple):
    """Two columns named as a pair, such as from_id and to_id, which share the ``stem`` "id"."""

    rank: float
    source: int
    target: int
    stem: str

    @property
    def certain(self) -> bool:
        """Whether the names are such that no row of data would hold them."""
        return self.rank <= 3


class CoordinateColumns(NamedTuple):
    """Two columns named as a place: longitude and latitude if ``degrees``, else x and y."""

    x: int
    y: int
    degrees: bool


def key_of(name: str) -> str:
    """``name`` without case, accents, spaces, punctuation, or a unit in brackets."""
    bare = re.sub(r"(?<=\w) ?[(\[][^()\[\]]*[)\]]$", "", name[:80])
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", bare).casefold()))


def is_id(name: str) -> bool:
    """Whether the name is like id, SUID or stop_id."""
    return key_of(name) in (*IDS, "suid", "osmid", "nodeid") or _words_in(name)[-1:] == ["id"]


def is_code(name: str) -> bool:
    """Whether the name is like line, route_no or "Road type", whose numbers measure nothing."""
    words = _words_in(name)
    counts = {"of", "n", "num", "count"} & {*words[:-1]}
    return not counts and not {key_of(name), *words[-1:]}.isdisjoint(_CODES)


def is_quantity(name: str) -> bool:
    """Whether the name is that of a weight, a count, a size or a length."""
    return key_of(name) in (*WEIGHTS, *QUANTITIES) or is_length(name)


def names_a_node(name: str) -> bool:
    return is_id(name) or key_of(name) in (*_NODE_WORDS, "code")


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(key_of(label)))


def is_length(name: str) -> bool:
    """Whether the name is that of a length, a cost or a time, where less is better."""
    return not {key_of(name), *_words_in(name)}.isdisjoint(_LENGTHS)


def label_columns(names: Sequence[str]) -> list[int]:
    """The columns called label or name, and after them those like "Bus Name"."""
    keys, words = [key_of(name) for name in names], [_words_in(name) for name in names]
    plain = [at for word in LABELS for at, key in enumerate(keys) if key == key_of(word)]
    return plain + [at for at, own in enumerate(words) if own[1:] and own[-1] in LABELS]


def coordinate_columns(names: Sequence[str], plane_first: bool = False) -> list[CoordinateColumns]:
    """Pairs such as lon and lat, stop_lon and stop_lat, or x and y; the plainest first."""
    words, found = [_words_in(name) for name in names], []
    for degrees, axes in (True, (_LONGITUDES, _LATITUDES)), (False, (_XS, _YS)):
        xs, ys = (
            {
                tuple(word for word in own if word not in axis): at
                for at, own in reversed(list(enumerate(words)))
                if not set(own).isdisjoint(axis)
            }
            for axis in axes
        )
        found += [
            (degrees == plane_first, len(rest), CoordinateColumns(xs[rest], ys[rest], degrees))
            for rest in xs.keys() & ys.keys()
            if degrees or set(rest) <= set(_BESIDE_X)
        ]
    return [pair for *_, pair in sorted(found)]


def all_named_ends(names: Sequence[str]) -> list[NamedEnds]:
    """Return the pairs of columns whose names suit a source and a target, the best first."""
    return sorted(
        [pair for pair in _pairs(names) if pair.stem not in _NOT_ENDS] or _unlike_pair(names)
    )


def named_ends(names: Sequence[str]) -> list[NamedEnds]:
    """Return the pairs whose names best suit a source and a target; several if they tie."""
    pairs = all_named_ends(names)
    return list({pair[1:3]: pair for pair in pairs if pair.rank == pairs[0].rank}.values())


def detail_columns(names: Sequence[str], ends: tuple[int, int]) -> dict[str, tuple[int, int]]:
    """Pairs such as source_lat and target_lat, which describe the two ends."""
    details = {}
    for pair in sorted(_pairs(names), reverse=True):
        if pair.stem in (*LABELS, *COORDINATES) and pair.source not in ends:
            details[pair.stem] = (pair.source, pair.target)
    # The user may have chosen the ends the other way round.
    backwards = any((pair.target, pair.source) == ends for pair in _pairs(names))
    return {stem: (b, a) if backwards else (a, b) for stem, (a, b) in details.items()}


def _words_in(name: str) -> list[str]:
    """The words of stop_lat, "Bus Name" or travelTime, without case and accents."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"[(\[].*", "", name[:80]))
    return [key_of(word) for word in re.findall(r"[^\W_]+", spaced)]


def _pairs(names: Sequence[str]) -> Iterator[NamedEnds]:
    keys = {at: key_of(name) for at, name in enumerate(names[:200]) if name and not is_number(name)}
    if len(keys) < 2:
        return
    for source, target, stem in _matches(keys, _SOURCES, _TARGETS):
        if not stem.isdigit():
            rank = 0 if not stem else 1 if stem.endswith("id") else 3 if stem in LABELS else 2
            yield NamedEnds(rank, source, target, stem)
    for first, second in _NUMBERED:
        for source, target, stem in _matches(keys, [first], [second], prefixes=False):
            # V1, V2, V3 are the names that a program gives to any columns.
            generic = first.isdigit() and sum(stem + n in keys.values() for n in "0123") > 2
            if stem and not stem[-1].isdigit() and not generic:
                yield NamedEnds(4, source, target, stem)
    for first, second in (pair.split("/") for pair in _OTHER_PAIRS):
        for source, target, stem in _matches(keys, [first], [second]):
            if len(first) > 2 or stem in _NODE_WORDS or (not stem and first != "f"):
                yield NamedEnds(6 if first == "start" and not stem else 5, source, target, stem)


def _matches(
    keys: dict[int, str], firsts: Sequence[str], seconds: Sequence[str], prefixes: bool = True
) -> Iterator[tuple[int, int, str]]:
    """Columns whose names are the same but for one of ``firsts`` and one of ``seconds``."""
    sources, targets = _stems(keys, firsts, prefixes), _stems(keys, seconds, prefixes)
    for stem in sources.keys() & targets.keys():
        yield sources[stem], targets[stem], stem


def _stems(keys: dict[int, str], words: Sequence[str], prefixes: bool) -> dict[str, int]:
    """What is left of each name that ends or starts with one of ``words``, and its column."""
    stems: dict[str, int] = {}
    for word, (position, key) in product(words, keys.items()):
        if key.endswith(word):
            stems.setdefault(key.removesuffix(word), position)
        if prefixes and key.startswith(word):
            stems.setdefault(key.removeprefix(word), position)
    return stems


def _unlike_pair(names: Sequence[str]) -> Iterator[NamedEnds]:
    """Such as "Source node" and "Target"."""
    words = [re.findall(r"[^\W_]+", name[:80].lower()) or [""] for name in names[:200]]
    sources, targets = (
        [at for at, own in enumerate(words) if own[0] in side and own[-1] not in _NOT_ENDS]
        for side in (_SOURCES, _TARGETS)
    )
    if len(sources) == len(targets) == 1:
        yield NamedEnds(7, sources[0], targets[0], "")
