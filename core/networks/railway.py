"""An invented regional railway, whose stations have names, longitudes and latitudes."""

from itertools import pairwise, product

import numpy as np

from .cleaning import RawNetwork
from .geometry import EARTH_RADIUS
from .links import Link, Links

# The corners of each line, in km east (real) and north (imaginary) of the main station.
# A line branches off at the station nearest its first corner.
_LINES = (
    (0, 14 + 3j, 30 + 1j, 44 + 6j),
    (0, -13 - 2j, -27 + 3j, -40 + 1j),
    (0, 2 + 13j, -3 + 25j, -14 + 31j),
    (0, -2 - 12j, 6 - 23j, 19 - 27j),
    (-27 + 3j, -30 + 15j, -24 + 27j),
    (-13 - 2j, -20 - 13j, -33 - 19j, -43 - 12j),
    (30 + 1j, 35 - 11j, 29 - 22j),
    (44 + 6j, 43 + 19j, 32 + 27j),
    (2 + 13j, 13 + 17j, 21 + 26j),
    (-2 - 12j, -11 - 24j, -21 - 28j),
    (44 + 6j, 53 - 4j, 52 - 15j),
)
_STATIONS_APART = 6.0
_LONGITUDE, _LATITUDE = -1.5, 54.0
_STEMS = "Alder Birch Cold Elm Fern Hazel Kings Lark Marl Oaken Rush Sedge Thorn Wil Wren Yar"
_ENDINGS = "bridge by combe field ford gate holme mere stead wick"


def railway() -> RawNetwork:
    """Build a railway whose branch lines end near one another, so that short links close loops."""
    random = np.random.default_rng(3)
    places, links = [0j], []
    for line in _LINES:
        previous = int(np.abs(np.array(places) - line[0]).argmin())
        for start, end in pairwise(line):
            stations = np.linspace(start, end, round(abs(end - start) / _STATIONS_APART) + 1)
            for place in stations[1:]:
                links.append(Link(previous, len(places)))
                previous = len(places)
                places.append(place + complex(*random.uniform(-1, 1, 2)))
    names = [stem + ending for stem, ending in product(_STEMS.split(), _ENDINGS.split())]
    first, *others = random.permutation(names)[: len(places)].tolist()
    offsets = np.array(places) * np.degrees(1 / EARTH_RADIUS)
    longitudes = _LONGITUDE + offsets.real / np.cos(np.radians(_LATITUDE))
    return RawNetwork(
        name="",
        nodes=[f"{first} Central", *others],
        links=Links.of(links),
        directed=False,
        positions=np.column_stack([longitudes, _LATITUDE + offsets.imag]).round(4),
        coordinates="degrees",
    )
