"""Giving a network its places: what they measure, and which of them cannot be right."""

from dataclasses import replace

import numpy as np

from ...errors import Caveat, InputError, Message, Remedy
from ...guessing.names import is_length
from ...support.arrays import Floats, Mask
from ...support.numerals import to_number
from ...support.wording import counted, first_few, shown
from ..geography.plausibility import (
    Slips,
    find_slips,
    lengths_agree,
    off_the_globe,
    resemble_degrees,
)
from ..geography.reference_systems import WGS84, reference_system
from ..geometry import Ruler, typical_length
from ..network import Coordinates, Network
from .stated_places import Places, stated_places

_DEGREES_RANGE = "Longitudes run from -180 to 360, and latitudes from -90 to 90"
_DEGREES, _PLANE = Remedy("coordinates", "degrees"), Remedy("coordinates", "plane")
_AS_PLANE = Message(_PLANE, " if these are not degrees")

# Beyond this a coordinate is a mistake, and would overflow a layout.
_FARTHEST = 1e15
# A kilometre, a metre and a mile.
_UNITS_KM = (1.0, 0.001, 1.609344)


def with_places(
    network: Network, asked: Coordinates | None = None, given: Places | None = None
) -> Network:
    """Return ``network`` at the places ``given``, or else at those that its source holds.

    ``asked`` is what the user says that they are. Each guess and each doubt becomes a note.
    """
    if asked not in (None, "degrees", "plane"):
        raise InputError(f"coordinates is {asked!r}; it must be 'degrees' or 'plane'.")
    # What was said of earlier coordinates no longer holds.
    outdated = {"coordinates", "nodes"} if given else {"coordinates"} if asked else set()
    notes = [note for note in network.notes if outdated.isdisjoint(_options_in(note))]
    places = given or stated_places(network, asked)
    placed = replace(network, positions=None, coordinates=None, crs=None, plane_assumed=False)
    if places is None:
        notes += [f"found no coordinates to take as {asked}"] if asked else []
    else:
        known = np.abs(places.points).max(axis=1) < _FARTHEST
        places = places._replace(points=np.where(known[:, None], places.points, np.nan))
        if (asked or places.kind) == "layout":
            notes.append(Message("took the layout for drawing only; ", _PLANE, " to measure by it"))
            placed = replace(placed, positions=places.points)
        else:
            placed = _measured(placed, places, asked, notes)
    return replace(placed, notes=tuple(dict.fromkeys(notes)))


def require_unit(network: Network, need: str, length: float | None = None) -> None:
    """Ask what the coordinates are, if ``need``, such as "A budget", rests on a doubtful guess.

    ``length`` is what the user allows a link. One like the network's own links was meant in the
    unit of the plane, and one that dwarfs them was probably meant in km.
    """
    if not network.plane_assumed or network.positions is None:
        return
    # The limit in typical links. In degrees, a limit in km comes to about a hundred.
    links = None if length is None else length / (typical_length(network) or np.inf)
    if network.crs is not None:
        doubt = f"{network.name} names the unknown reference system {shown(network.crs)}"
    elif links is not None and links <= 3:
        return
    elif _look_like_degrees(network.positions, strongly=links is None or links <= 10):
        doubt = f"the x and y of {network.name} look like degrees"
    else:
        return
    raise InputError(
        f"{need} needs a unit of length, and {doubt}. ",
        *(_DEGREES, " if x is the longitude, or else ", _PLANE, "."),
    )


def _measured(
    network: Network, places: Places, asked: Coordinates | None, notes: list[str]
) -> Network:
    """Return ``network`` with the sound ones of ``places``, as degrees or as a plane."""
    kind, system = asked or places.kind, reference_system(places.crs)
    ends = network.links.sources, network.links.targets
    slips = find_slips(places.points, *ends, degrees=True)
    points = _without(places.points, slips)
    is_projected = system and system.unit_km and system.transformer
    if system and is_projected and _look_like_degrees(points, strongly=True):
        notes.append(f"ignored the reference system {system.name}, as x and y do not fit it")
        places, system = places._replace(crs=None), None
    if system:
        are_degrees = system.in_degrees and kind != "plane"
    else:
        is_telling = network.node_count > 5 and _look_like_degrees(points)
        are_degrees = kind == "degrees" if kind else is_telling
    if not are_degrees:
        slips = find_slips(places.points, *ends, degrees=False)
        points = _without(places.points, slips)

    placed = _in_system(network, places._replace(points=points), asked, notes)
    assert placed.positions is not None
    if placed.coordinates == "degrees" and (astray := off_the_globe(placed.positions)).any():
        node = int(np.argmax(astray))
        x, y = points[node]
        cause = f"node {network.nodes[node]} is at longitude {x:.10g}, latitude {y:.10g}"
        if places.row_of:
            raise InputError(
                f"{places.row_of(node)}: {cause}, which is out of range. {_DEGREES_RANGE}. "
                "Correct it, or ",
                *(Remedy("node_columns"), " if the columns are swapped, or ", _AS_PLANE, "."),
            )
        if asked:
            raise InputError(f"{network.name}: {cause}. {_DEGREES_RANGE}; ", _AS_PLANE, ".")
        # Nobody asked for these coordinates, and μ does not depend on them.
        notes.append(Caveat(f"left out the coordinates, as {cause}; ", _AS_PLANE))
        return network
    missing = np.isnan(placed.positions[:, 0]) & ~slips.placeholder & ~slips.swapped
    is_told = any(isinstance(note, Caveat) and "nodes" in _options_in(note) for note in notes)
    if missing.any() and not is_told:
        found = f"found no coordinates for {counted(int(missing.sum()), 'node')}"
        names = _named(network, missing)
        notes.append(Caveat(f"{found} ({names}); ", Remedy("nodes"), " with them"))
    notes += _slip_notes(network, places.points, slips)
    return placed


def _in_system(
    network: Network, places: Places, asked: Coordinates | None, notes: list[str]
) -> Network:
    """Put ``network`` at ``places``, settle what they measure, and convert them if need be."""
    points, kind, system = places.points, asked or places.kind, reference_system(places.crs)
    network = replace(network, positions=points)
    if system is None and kind is None:
        return _guessed(network, points, places.crs, notes)
    if system is None or (system.unit_km is None and kind == "plane"):
        return replace(network, coordinates="degrees" if kind == "degrees" else "plane")
    if system.in_degrees:
        crs = None if places.crs == WGS84 else places.crs
        return replace(network, coordinates="degrees", crs=crs)
    if system.transformer and (kind == "degrees" or system.unit_km is None):
        notes.append(f"converted the coordinates from {system.name} to degrees")
        return replace(network, positions=system.to_wgs84(points), coordinates="degrees")
    if kind == "degrees":
        return replace(network, coordinates="degrees")
    if not system.distorts(points):
        notes.append(f"lengths are in {system.unit}, the unit of {system.name}")
    elif asked == "plane":
        off = f"measured on the plane of {system.name}, whose lengths are not those on the ground; "
        notes.append(Caveat(off, _DEGREES, " for those"))
        return replace(network, coordinates="plane")
    else:
        on_ground = f"measured lengths on the ground, in {system.unit}, as {system.name} distorts"
        notes.append(Message(f"{on_ground} them; ", _DEGREES, " for km"))
    return replace(network, coordinates="plane", crs=places.crs)


def _guessed(network: Network, points: Floats, unknown: str | None, notes: list[str]) -> Network:
    """Take the positions as a plane, unless the links' own lengths show them to be degrees."""
    as_degrees = replace(network, coordinates="degrees")
    if resemble_degrees(points) and (witness := _lengths_that_agree(as_degrees)):
        agreed = f"took x and y as degrees, as the links' {shown(witness)} bears that out; "
        notes.append(Message(agreed, _PLANE, " if they are not"))
        return as_degrees
    if unknown is not None:
        cause = f"took x and y as a plane, as the reference system {shown(unknown)} is unknown; "
        notes.append(Caveat(cause, _DEGREES, " or ", _PLANE))
    elif (likely := _look_like_degrees(points)) or not off_the_globe(points).any():
        doubt = "took x and y as a plane, though they could be degrees; "
        note = Message(doubt, _DEGREES, " if they are")
        notes.append(Caveat(note, ", or else ", _PLANE) if likely else note)
    else:
        return replace(network, coordinates="plane")
    return replace(network, coordinates="plane", crs=unknown, plane_assumed=True)


def _lengths_that_agree(network: Network) -> str | None:
    """Return the attribute of the links that holds their lengths on the globe, if one does."""
    for name in filter(is_length, network.link_attributes):
        stated = np.array(list(map(to_number, network.link_attributes[name])))
        straight = Ruler(network).lengths(network.links)
        if any(lengths_agree(stated * unit, straight) for unit in _UNITS_KM):
            return name
    return None


def _look_like_degrees(points: Floats, *, strongly: bool = False) -> bool:
    """Whether the points resemble degrees, with the longitude or the latitude first."""
    turned = points[:, ::-1]
    return resemble_degrees(points, strongly=strongly) or resemble_degrees(turned, strongly=True)


def _without(points: Floats, slips: Slips) -> Floats:
    return np.where((slips.placeholder | slips.swapped)[:, None], np.nan, points)


def _slip_notes(network: Network, points: Floats, slips: Slips) -> list[str]:
    x, y = points[np.argmax(slips.placeholder)]
    causes = (
        f"left out the place of {{}}, as {x:g}, {y:g} seems to stand for unknown; ",
        "left out the place of {}, whose two coordinates seem to be swapped; ",
        "kept the place of {}, though it is far from the rest; ",
    )
    return [
        Caveat(cause.format(_named(network, nodes)), Remedy("nodes"), " with the true coordinates")
        for cause, nodes in zip(causes, slips, strict=True)
        if nodes.any()
    ]


def _named(network: Network, which: Mask) -> str:
    """Return the names of the first three nodes, and how many more there are."""
    return first_few([network.nodes[node] for node in np.flatnonzero(which)], shown)


def _options_in(note: str) -> set[str]:
    return {remedy.option for remedy in Message(note).remedies}
