"""Coordinate reference systems, through pyproj, which is imported when one is first named."""

import math
import re
import warnings
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ...support.arrays import Floats

if TYPE_CHECKING:
    from pyproj import Transformer

WGS84 = "EPSG:4326"

# National grids and UTM zones keep distances within this share of the ground's.
_TRUE_TO_SCALE = 0.003
_SAMPLE = 500
# Such as "epsg 4326", "+init=epsg:4326" or "{'init': 'epsg:4326'}", as older programs wrote it.
_CODE = re.compile(r"\W*(?:init\W+)?(?:epsg|srid)\W{0,3}(\d+)\W*(?:no_defs\W*(?:true\W*)?)?")
_SYMBOLS = {"metre": "m", "kilometre": "km", "foot": "ft", "US survey foot": "ft"}


@dataclass(frozen=True)
class ReferenceSystem:
    """What x and y mean. As in a GIS, x runs east or is the longitude, whatever the axis order.

    Attributes
    ----------
    in_degrees : bool
        Whether x and y are a longitude and a latitude, in degrees.
    unit : str
        The unit of x and y in a projected or local system, such as "m" or "ft".
    unit_km : float or None
        That unit in kilometres. None for a geographic system.
    transformer : pyproj.Transformer or None
        The conversion to WGS 84. None for WGS 84 itself, and for a local system, which has no
        place on the globe.
    """

    name: str
    in_degrees: bool
    unit: str
    unit_km: float | None
    transformer: "Transformer | None"

    def to_wgs84(self, points: Floats) -> Floats:
        """Return (longitude, latitude) for each (x, y), and NaN where the system does not reach."""
        assert self.transformer is not None
        degrees = np.column_stack(self.transformer.transform(*np.array(points, float).T.copy()))
        return np.where(np.isfinite(degrees).all(axis=1)[:, None], degrees, np.nan)

    def distorts(self, points: Floats) -> bool:
        """Whether straight distances between these projected points are not those on the ground."""
        if self.transformer is None or self.unit_km is None:
            return False
        from pyproj import Geod

        known = points[np.isfinite(points).all(axis=1)]
        sample = known[:: len(known) // _SAMPLE + 1]
        if len(sample) < 2:
            return False
        degrees = self.to_wgs84(sample)
        *_, metres = Geod(ellps="WGS84").inv(*degrees[1:].T.tolist(), *degrees[:-1].T.tolist())
        on_paper = np.hypot(*np.diff(sample, axis=0).T) * self.unit_km * 1000
        return bool((abs(on_paper - metres) > _TRUE_TO_SCALE * on_paper + 1e-3).any())


def system_name(stated: object) -> str | None:
    """Return the text for a reference system that a source states, or None if it states none."""
    text = str(stated).strip().removesuffix(".0")
    return None if text.lower() in ("", "none", "nan") else text


@lru_cache(maxsize=32)
def reference_system(name: str | None) -> ReferenceSystem | None:
    """Look up a code, a name, WKT or a PROJ string. Return None if it is none that a map uses."""
    if name is None:
        return None
    if _letters(name) in ("epsg4326", "crs84", "longlat"):
        return ReferenceSystem("WGS 84", True, "", None, None)
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

    code = _CODE.fullmatch(name[:200].lower())
    text = f"EPSG:{code[1]}" if code else name
    try:
        with warnings.catch_warnings(action="ignore", category=FutureWarning):
            crs = CRS.from_user_input(text)
        # PROJ completes any word to a name that contains it: "foo" would be Amersfoort.
        if not re.search(r"[:=\[{]|^\d+$", text) and _letters(text) != _letters(crs.name):
            return None
        if not (crs.is_geographic or crs.is_projected or crs.is_engineering):
            return None
        way = None if crs.is_engineering else Transformer.from_crs(crs, WGS84, always_xy=True)
    except (ProjError, ValueError):
        return None
    axis = crs.axis_info[0]
    title = name[:60] if crs.name == "unknown" else crs.name
    if crs.is_geographic:
        in_degrees = math.isclose(axis.unit_conversion_factor, math.radians(1))
        return ReferenceSystem(title, in_degrees, "", None, way)
    unit = _SYMBOLS.get(axis.unit_name, axis.unit_name)
    return ReferenceSystem(title, False, unit, axis.unit_conversion_factor / 1000, way)


def in_wgs84(points: Floats, name: str | None) -> Floats:
    """Convert ``points`` from the system ``name``. Without a conversion they are kept."""
    system = reference_system(name)
    return system.to_wgs84(points) if system and system.transformer else points


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))
