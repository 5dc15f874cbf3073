"""The frames and series of geopandas, known by their methods so that it stays optional."""

from dataclasses import replace
from typing import Any

from .attributes.names import named_ends
from .cleaning import RawNetwork
from .geography.reference_systems import system_name
from .layers import Feature, layer_of
from .objects import raw_from_links


def has_lines(source: Any) -> bool:
    """Whether ``source`` is a GeoDataFrame or a GeoSeries that holds any lines."""
    if not type(source).__module__.startswith("geopandas") or not hasattr(source, "geom_type"):
        return False
    return bool(source.geom_type.isin(["LineString", "MultiLineString"]).any())


def raw_from_layer(source: Any, directed: bool | None, weight: str | None) -> RawNetwork:
    """Return the lines as links and the points as nodes. Columns such as u and v name the ends."""
    frame = source if hasattr(source, "columns") else source.to_frame("geometry")
    # OSMnx keeps u, v and key in the index.
    in_index = [name for name in frame.index.names if name and name not in frame.columns]
    frame = frame.reset_index(in_index) if in_index else frame
    shapes, names = frame.geometry, [str(name) for name in frame.columns]
    names[list(frame.columns).index(shapes.name)] = "geometry"
    rows = frame.astype(object).to_numpy(copy=True)
    rows[frame.isna().to_numpy()] = None
    features = []
    for at, (row, shape) in enumerate(zip(rows, shapes, strict=True)):
        values = {name: v for name, v in zip(names, row, strict=True) if v is not None}
        features.append(Feature(at + 1, None, values, getattr(shape, "__geo_interface__", None)))

    ends = [(names[pair.source], names[pair.target]) for pair in named_ends(names)]
    sure = next((pair for pair in ends if pair in (("source", "target"), ("u", "v"))), None)
    layer = layer_of("the frame", features, sure)
    links = (link[:3] for link in layer.links)
    raw = raw_from_links("the frame", links, bool(directed), weight, layer.nodes.items())
    crs = system_name(frame.crs)
    return replace(
        raw,
        positions=layer.positions(),
        coordinates="plane",
        crs=crs,
        plane_assumed=True,
        graph_attributes={"crs": crs} if crs else {},
        notes=tuple(layer.notes),
    )
