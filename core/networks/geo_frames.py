"""The frames and series of geopandas, known by their methods so that it stays optional."""

from dataclasses import replace
from typing import Any

from .cleaning import RawNetwork
from .frames import columns_of, raw_from_frame
from .geography.reference_systems import system_name
from .layers import Feature, layer_of
from .objects import raw_from_links

# Other names for the ends must be borne out by the map.
_SURE_ENDS = ("source", "target"), ("u", "v")


def has_lines(source: Any) -> bool:
    """Whether ``source`` is a GeoDataFrame or a GeoSeries that holds any lines."""
    if not type(source).__module__.startswith("geopandas") or not hasattr(source, "geom_type"):
        return False
    return bool(source.geom_type.isin(["LineString", "MultiLineString"]).any())


def raw_from_layer(source: Any, directed: bool | None, weight: str | None) -> RawNetwork:
    """Return the lines as links and the points as nodes. Columns such as u and v name the ends."""
    shapes = source.geometry
    frame = source if hasattr(source, "columns") else source.to_frame("geometry")
    # OSMnx keeps u and v in the index.
    if in_index := [name for name in frame.index.names if name and name not in frame.columns]:
        frame = frame.reset_index(in_index)
    listed = columns_of(frame.select_dtypes(exclude="geometry"))
    columns = {str(label): values for label, values in listed if label != ""}
    features = []
    for row, shape in enumerate(shapes):
        values = {name: column[row] for name, column in columns.items() if column[row] is not None}
        outline = getattr(shape, "__geo_interface__", None)
        own = {"geometry": shape} if outline and "LineString" in outline["type"] else {}
        features.append(Feature(row + 1, None, values | own, outline))

    sure = next((pair for pair in _SURE_ENDS if columns.keys() >= {*pair}), None)
    layer = layer_of("the frame", features, sure)
    if layer.ends and not any(None in columns[end] for end in layer.ends):
        raw = raw_from_frame(frame, directed, weight)
    else:
        links = (link[:3] for link in layer.links)
        raw = raw_from_links("the frame", links, bool(directed), weight, layer.nodes.items())
    crs = system_name(shapes.crs)
    return replace(
        raw,
        positions=layer.positions(raw.nodes),
        coordinates="plane",
        crs=crs,
        plane_assumed=True,
        graph_attributes={"crs": crs} if crs else {},
        notes=(*raw.notes, *layer.notes),
    )
