"""Telling the format of a file, however it is packed or named."""

import bz2
import gzip
import lzma

import pytest
from helpers.files import KITES, links_of, network_of, noted, reading_of, zipped

from fiedlerlab import InputError, read_network

KITE = "Ann-Bob:2 Ann-Cy:1.5 Bob-Cy Cy-Dee:3"
NUMBERED_KITE = "1-2:2 1-3:1.5 2-3 3-4:3"
OTHER_KITES = {
    "kite-snap.txt": NUMBERED_KITE,
    "out.kite": NUMBERED_KITE,
    "kite.mtx": NUMBERED_KITE,
    "kite.sif": "Ann-Bob Ann-Cy Bob-Cy Cy-Dee",
    "kite_net.tntp": "1>2:2 2>3 3>1:1.5 3>4:3",
}
PACKINGS = {
    "": lambda name, data: data,
    ".gz": lambda name, data: gzip.compress(data),
    ".bz2": lambda name, data: bz2.compress(data),
    ".xz": lambda name, data: lzma.compress(data),
    ".zip": lambda name, data: zipped({f"net/{name}": data, "README": "x", "__MACOSX/._a": "x"}),
}


@pytest.mark.parametrize("packing", PACKINGS)
@pytest.mark.parametrize("path", KITES, ids=lambda path: path.name)
def test_the_kite_in_every_format(path, packing):
    data = PACKINGS[packing](path.name, path.read_bytes())
    columns = (1, 2, "capacity") if path.suffix == ".tntp" else None
    network = network_of(data, path.name + packing, weighted=True, component="all", columns=columns)
    assert links_of(network) == OTHER_KITES.get(path.name, KITE)
    if path.suffix in (".net", ".gml", ".graphml", ".gexf", ".json", ".cyjs"):
        assert network.positions.tolist() == [[0, -1], [0, 1], [1, 0], [2, 0]]


@pytest.mark.parametrize("path", KITES, ids=lambda path: path.name)
def test_content_is_enough_without_an_extension(path):
    if path.suffix == ".sif":
        assert links_of(network_of("a pp b\nb pd c", "pasted")) == "a-b b-c"
    else:
        data = path.read_text(encoding="utf-8").replace("\n", "\r\n").encode("utf-16")
        assert links_of(network_of(data, "pasted")) == links_of(read_network(path))


def test_the_format_is_described_for_people():
    reading = reading_of(gzip.compress("é;b;2".encode("cp1252")))
    assert (reading.format, reading.has_weights) == ("CSV, semicolons, Windows-1252, in gzip", True)


@pytest.mark.parametrize("other", ["about.txt", "nodes.csv"])
def test_the_network_is_picked_out_of_a_zip(other):
    network = network_of(zipped({other: "Id,Label", "edges.csv": "a,b"}))
    assert noted(network, "read edges.csv, one of 2 files")


@pytest.mark.parametrize("name", ["stations.csv", "bus_routes.csv"])
def test_the_only_table_in_a_zip_holds_the_links_whatever_its_name(name):
    assert links_of(network_of(zipped({name: "a,b", "about.txt": "x y z"}))) == "a-b"


def test_paths_that_are_no_files(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read_network(tmp_path / "gone.csv")
    with pytest.raises(InputError, match="is a folder"):
        read_network(tmp_path)
    with pytest.raises(InputError, match="Choose from karate"):
        read_network("example:nope")
