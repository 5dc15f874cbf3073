"""A table of nodes beside the links."""

import gzip

import pytest
from helpers.files import FIXTURES, network_of, noted, reading_of, workbook, zipped

from fiedlerlab import InputError, read_network
from fiedlerlab.core.reading import (
    NamedFile,
    UnclearNodeTable,
    is_node_table,
    links_and_nodes,
)

LINKS = "from,to\n1,2\n2,3\n"
NODES = "id,name,lon,lat\n3,Gouda,4.7,52\n1,Delft,4.5,52.25\n2,Breda,-4.75,51.5\n"
NAMES = ("Delft", "Breda", "Gouda")
POINTS = [[4.5, 52.25], [-4.75, 51.5], [4.7, 52]]


def named(content, name="stops.csv"):
    return NamedFile(name, content if isinstance(content, bytes) else content.encode())


def described(nodes, links=LINKS, **options):
    return reading_of(links, nodes=named(nodes), **options)


def rows(text):
    return [line.split(",") for line in text.splitlines()]


SPELLINGS = {
    "plain": NODES,
    "GTFS": NODES.replace("id,name,lon,lat", "stop_id,stop_name,stop_lon,stop_lat"),
    "units": NODES.replace("id,name,lon,lat", "Nr,Label,Longitude (°E),Latitude (°N)"),
    "German": NODES.replace(",", ";")
    .replace(".", ",")
    .replace("lon;lat", "Längengrad;Breitengrad"),
    "titled": "Stations of the line\n\n" + NODES,
    "commented": "# " + NODES,
    "spaces": NODES.replace(",", " "),
    "ids as floats": NODES.replace("\n3,", "\n3.0,").replace("\n1,", "\n1.0,"),
    "a row index": "Unnamed: 0,"
    + "\n".join(f"{at},{line}" if at else line for at, line in enumerate(NODES.splitlines())),
    "R": '"code" "name" "long" "lat"\n"1" 3 "Gouda" 4.7 52\n'
    '"2" 1 "Delft" 4.5 52.25\n"3" 2 "Breda" -4.75 51.5',
    "latitude first": "\n".join(",".join(reversed(row)) for row in rows(NODES)),
    "gzip": gzip.compress(NODES.encode("utf-16"), mtime=0),
    "workbook": workbook(Links=rows(LINKS), Stations=rows(NODES)),
}


@pytest.mark.parametrize("nodes", SPELLINGS.values(), ids=SPELLINGS)
def test_ways_to_write_one_table(nodes):
    network = described(nodes).network
    assert (network.nodes, network.labels) == (("1", "2", "3"), NAMES)
    assert (network.positions.tolist(), network.coordinates) == (POINTS, "degrees")


@pytest.mark.parametrize(
    "nodes",
    [
        "Node \tX \tY \t;\n1 \t4.5 \t \t52.25 \t; \n2 \t-4.75 \t \t51.5 \t;\n3 \t4.7 \t \t52 \t;",
        "1 4.5 52.25\n2 -4.75 51.5\n3 4.7 52",
        "bus,x_coord,y_coord\n1,4.5,52.25\n2,-4.75,51.5\n3,4.7,52",
        "osmid,geometry\n1,POINT (4.5 52.25)\n2,POINT (-4.75 51.5)\n3,POINT (4.7 52)",
    ],
)
def test_x_and_y_are_a_plane_unless_the_user_says_otherwise(nodes):
    network = described(nodes).network
    assert (network.positions.tolist(), network.coordinates) == (POINTS, "plane")
    assert noted(network, "could be degrees")
    assert described(nodes, coordinates="degrees").network.coordinates == "degrees"


def test_what_was_taken_and_what_was_not_found_is_told():
    reading = described("zone,code,name,x,y\n1,2,Breda,,\n1,3,Gouda,400,500\n1,9,Ede,1,1")
    table, network = reading.node_table, reading.network
    assert (table.id, table.label, table.x, table.y, table.missing) == (2, 3, 4, 5, 1)
    assert table.preview.column_names == ("zone", "code", "name", "x", "y")
    assert (network.labels, network.placed) == (("1", "Breda", "Gouda"), 1)
    assert network.node_attributes["zone"] == [None, 1, 1]
    for note in "1 of 3 nodes was not found ('1')", "left out 1 row", "no coordinates for 2 nodes":
        assert noted(network, note)


def test_the_ids_may_be_the_labels_of_a_graph_file():
    network = read_network(FIXTURES / "kite" / "kite.gml", nodes=named("who,x,y\nBob,1,2\nCy,3,4"))
    assert (network.placed, network.positions[1].tolist()) == (2, [1, 2])


@pytest.mark.parametrize("columns", [("k", "e", "n", "who"), (2, 4, 3, 1), ("2", "E", "N", "1")])
def test_the_user_names_the_columns(columns):
    network = described("who,k,n,e\nDelft,1,7,8\nBreda,2,5,6", node_columns=columns).network
    assert (network.labels[:2], network.positions[0].tolist()) == (NAMES[:2], [8, 7])


def test_the_user_may_ask_for_labels_alone():
    network = described(NODES, node_columns=("id", "", "", "name")).network
    assert (network.labels, network.positions) == (NAMES, None)


@pytest.mark.parametrize(
    ("nodes", "options", "words"),
    [
        (NODES.replace("51.5", "515"), {}, "line 4: node 2 is at longitude -4.75, latitude 515"),
        (NODES.replace("4.7,", "470,"), {}, "line 2: .* out of range"),
        ("id,x,y\n1,5e5,6e6\n2,1,2", {"coordinates": "degrees"}, "line 2: .* out of range"),
        (NODES.replace("52.25", "52°15'N"), {}, r"line 3: .* in column 4 \(lat\) is no coordinate"),
        (NODES.replace("Delft", "Delft, Zuid"), {}, "line 3: there are 5 cells"),
        ("id,name\nA,Delft\nB,Breda", {}, "no name of a node, such as '1'"),
        (NODES, {"node_columns": ("name", "lon", "lat")}, r"column 2 \(name\) holds no name"),
        (NODES, {"node_columns": ("id", "lon", "up")}, "no column 'up'"),
        (NODES, {"node_columns": ("id", "lon")}, "the id, x and y are needed"),
        (NODES, {"node_columns": ("id", "lon", "lon")}, "two different columns"),
    ],
)
def test_a_refusal_names_the_row_and_carries_the_table(nodes, options, words):
    with pytest.raises(UnclearNodeTable, match=rf"stops\.csv.*{words}") as refusal:
        described(nodes, **options)
    assert refusal.value.node_table.name == "stops.csv"


def test_an_empty_table_is_refused():
    with pytest.raises(InputError, match=r"stops\.csv is empty"):
        described("")


@pytest.mark.parametrize(
    "bundle",
    [
        zipped({"net/edges.csv": LINKS, "net/nodes.csv": NODES}),
        zipped({"stations.csv": NODES, "tracks.csv": LINKS}),
        workbook(Nodes=rows(NODES), Roads=rows(LINKS)),
        workbook(Sheet1=rows(LINKS), Buses=rows(NODES)),
    ],
    ids=["zip", "zip with other names", "workbook", "workbook with other names"],
)
def test_a_table_in_the_same_file_is_found(bundle):
    reading = reading_of(bundle)
    assert (reading.network.labels, reading.network.positions.tolist()) == (NAMES, POINTS)
    assert reading.node_table.id == 1


def test_a_faulty_table_that_nobody_asked_for_is_left_out_with_a_note():
    network = network_of(zipped({"edges.csv": LINKS, "nodes.csv": NODES.replace("51.5", "515")}))
    assert (network.link_count, network.positions) == (2, None)
    assert noted(network, "nodes.csv, line 4")


def test_a_table_describes_an_example_too(tmp_path):
    (tmp_path / "members.csv").write_text("id,name\n1,Mr. Hi\n34,John A.")
    assert read_network("example:karate", nodes=tmp_path / "members.csv").label(33) == "John A."


@pytest.mark.parametrize(
    "links",
    [LINKS, "1,2\n2,3", "from,to,name\n1,2,A4\n2,3,A5", "a,b,c\nd,e,f", "*Vertices 3\n*Edges\n1 2"],
)
@pytest.mark.parametrize("nodes", [NODES, "Id,Label\n1,Delft\n2,Breda"])
def test_links_and_nodes_are_told_apart_in_either_order(links, nodes):
    pair = named(links, "a.txt"), named(nodes, "b.txt")
    assert links_and_nodes(*pair) == links_and_nodes(*reversed(pair)) == pair


def test_two_files_of_links_are_no_pair():
    with pytest.raises(InputError, match="unclear which"):
        links_and_nodes(named(LINKS, "a.csv"), named(LINKS, "b.csv"))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (NODES, True),
        (NODES.replace("51.5", "515"), True),
        ("1 4.5 52.25\n2 -4.75 51.5\n3 4.7 52", True),
        (LINKS, False),
        ("1,2,0.5\n2,3,0.25\n3,1,4", False),
        ("id,name\nA,Delft\nB,Breda", False),
        ("from,to,type\n1,2,Directed\n2,3,Directed\n3,1,Drected", False),
        (b"%PDF-1.4", False),
    ],
)
def test_a_dropped_file_is_a_node_table_only_for_its_own_network(content, expected):
    assert is_node_table(named(content), network_of(LINKS)) == expected


@pytest.mark.parametrize("counter", ["OBJECTID", "FID", "S.No"])
def test_a_count_of_the_rows_gives_way_to_the_ids(counter):
    nodes = f"{counter},stop_id,name\n1,3,Gouda\n2,1,Delft\n3,2,Breda\n"
    assert described(nodes).network.labels == NAMES


def test_two_columns_of_ids_that_disagree_get_a_question():
    with pytest.raises(UnclearNodeTable, match=r"1 \(id\) and 2 \(stop_id\) could both"):
        described("id,stop_id,name\n1,3,Gouda\n2,1,Delft\n3,2,Breda\n")
    assert described("id,stop_id,name\n3,3,Gouda\n1,1,Delft\n2,2,Breda\n").network.labels == NAMES


@pytest.mark.parametrize(("links", "ids"), [(LINKS, "00{}"), ("from,to\n01,02\n02,03", "{}")])
def test_ids_match_though_a_spreadsheet_dropped_their_zeros(links, ids):
    rows = [f"{ids.format(n)},1,{name}" for n, name in enumerate(NAMES, 1)]
    network = described("\n".join(["code,zone,name", *rows]), links).network
    assert (network.labels, noted(network, "leading zeros")) == (NAMES, True)
    assert noted(network, f"such as '{ids.format(1)}'")


def test_ids_that_differ_only_in_their_zeros_stay_apart():
    network = described("id,name\n01,Delft\n001,Ede\n2,Breda\n02,Urk").network
    assert network.labels == ("1", "Breda", "3")


def test_a_column_of_zones_is_not_taken_for_the_ids():
    links = "from,to\n" + "\n".join(f"{n},{n + 1}" for n in range(1, 9))
    with pytest.raises(UnclearNodeTable, match="holds no name of a node"):
        described("code,zone\n" + "\n".join(f"S{n},{n % 3}" for n in range(1, 10)), links)
