"""Tables that are no edge list get no μ, and edge lists that resemble them still do."""

import random

import networkx as nx
import pytest
from helpers.files import links_of, network_of, reading_of, workbook, zipped

from fiedlerlab import InputError
from fiedlerlab.core.errors import Remedy

TOWNS = ["Aalst", "Brugge", "Diest", "Eupen", "Genk", "Halle", "Ieper", "Lier", "Mons", "Namur"]


def table(header, row, count=40):
    chance = random.Random(0)
    rows = (",".join(map(str, row(at, chance))) for at in range(1, count + 1))
    return "\n".join([header, *rows] if header else rows)


NOT_LINKS = {
    "ids and ages": table("id,age,score", lambda n, r: (n, r.randint(18, 40), r.randint(1, 40))),
    "ids and zones": table("node,zone", lambda n, r: (n, r.randint(1, 4))),
    "names and groups": table("member,club", lambda n, r: (f"p{n}", r.choice(TOWNS))),
    "names, no header": table("", lambda n, r: (n, r.choice(TOWNS))),
    "whole coordinates": table("id,x,y", lambda n, r: (n, r.randint(0, 9), r.randint(0, 9))),
    "places": table("stop,zone,lat,lon", lambda n, r: (f"s{n}", n % 3, r.random(), r.random())),
    "links that lost a column": "target,weight,lanes\nBern,2.5,2\nGenf,1,3\nBern,4,1\nChur,4,2",
    "stops and distances": table("stop,distance", lambda n, r: (n % 9, r.randint(1, 12))),
    "lines and capacities": table("line,capacity", lambda n, r: (n % 9, r.choice([2, 4, 8]))),
    "points": table("", lambda n, r: (r.random(), r.random())),
    "features": table(
        "x1,x2,x3,kind", lambda n, r: (*(r.randint(40, 70) / 10 for _ in "abc"), "a")
    ),
    "counts": table("", lambda n, r: [r.randint(0, 30) for _ in range(8)]),
    "groups": table("", lambda n, r: (n, r.randint(1, 3))),
    "Gephi's nodes": table(
        "Id,Label,timeset,class,Degree", lambda n, r: (n, f"p{n}", "", n % 4, r.randint(1, 6))
    ),
    "passengers": table(
        "PassengerId,Survived,Pclass,Sex", lambda n, r: (n, n % 2, r.randint(1, 3), r.choice("mf"))
    ),
    "nearest neighbours": table("", lambda n, r: (n, *r.sample(range(1, 41), 3))),
    "friends": table("who,friend1,friend2", lambda n, r: (f"p{n}", f"p{n + 1}", f"p{n + 3}")),
    "signals": table("", lambda n, r: [r.randint(0, 30) / 10 for _ in range(6)]),
    "a time series": table("day,visits", lambda n, r: (f"2020-01-{n:02}", r.randint(1, 9)), 28),
    "sales": table(
        "region,product,units,price",
        lambda n, r: (r.choice(TOWNS), r.choice("ABC"), r.randint(1, 9), r.randint(20, 90)),
    ),
    "periods": table(
        "id,name,valid_from,valid_to", lambda n, r: (n, f"p{n}", f"19{n + 9}-01-01", "2030-01-01")
    ),
    "addresses": table(
        "id,name,address1,address2,phone",
        lambda n, r: (n, f"p{n}", f"{n} Road", r.choice(TOWNS), n),
    ),
    "airports": table(
        "",
        lambda n, r: (n, f"T{n}" if n % 5 else f"T{n} Intl", f"T{n}", "BE", r.random(), r.random()),
    ),
    "a header that a row repeats": table(
        "name,volts,x,y,generator,kind",
        lambda n, r: (n, 220, r.random(), r.random(), "", "generator"),
    ),
    "sales by month": table(
        "month,sold,margin", lambda n, r: (n % 12, r.randint(1, 15), r.random())
    ),
    "counts by two kinds": table(
        "site,oak,ash,elm,fir", lambda n, r: (f"s{n}", *(r.randint(2, 30) for _ in range(4)))
    ),
    "places and two small numbers": table(
        "bus,lat,lon,level,zone",
        lambda n, r: (f"b{n}", r.random(), r.random(), 7 + n % 2, n // 2),
        7,
    ),
    "towns, one named after its district": table(
        "name,district", lambda n, r: (TOWNS[n - 1], TOWNS[0] if n < 3 else f"Nord {n % 3}"), 10
    ),
    "ids, far from their zones": table(
        "stop,lat,lon,zone", lambda n, r: (n, 4.5, 52.1, n // 2 + 1), 6
    ),
    "Cytoscape's nodes": table(
        "SUID,name,selected,shared name", lambda n, r: (n, f"g{n}", "false", f"g{n}")
    ),
}


@pytest.mark.parametrize("text", NOT_LINKS.values(), ids=NOT_LINKS)
@pytest.mark.parametrize("component", ["largest", "all"])
def test_other_tables_get_a_question(text, component):
    with pytest.raises(InputError) as refusal:
        network_of(text, component=component)
    assert Remedy("columns") in refusal.value.remedies


def test_a_table_of_nodes_is_told_where_it_belongs():
    with pytest.raises(InputError, match="list of nodes") as refusal:
        network_of(NOT_LINKS["places"])
    assert Remedy("nodes") in refusal.value.remedies


def test_a_sheet_of_something_else():
    with pytest.raises(InputError, match="do not look like the ends of links"):
        network_of(
            workbook(Budget=[["Item", "Owner"], ["Desk", "Ann"], ["Lamp", "Bob"], ["Rug", "Cy"]])
        )


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("a,0.5\nb,1.5\na,2.5\nb,0.5", "one holds measurements or dates"),
        ("km,lanes,from,to\n0.5,1.5,2001,2005\n1.5,2.5,2005,2010", "they hold periods of time"),
        (NOT_LINKS["stops and distances"], "one is named for something else"),
        ("id,floor\n1,2\n2,3\n3,1\n4,1", "the second seems to describe the first"),
        (NOT_LINKS["names and groups"], "each name has one row, beside a property of it"),
        (NOT_LINKS["sales"], "they share no names"),
        (NOT_LINKS["counts"], "their numbers seem to agree by chance"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_a_question_gives_the_one_reason_that_struck_the_ends_out(text, reason):
    with pytest.raises(InputError, match=rf"\({reason}\)"):
        network_of(text)


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("L1,Bus 2,Bus 1\nL2,Bus 3,Bus 1\nL3,Bus 4,Bus 1", (2, 3)),
        ("1444847926,0,1\n1360219344,0,2\n1374444233,0,3\n1239098884,0,4\n1592067801,0,5", (2, 3)),
        ("road,1,2\nroad,1,3\nrail,2,3\nrail,2,4\nroad,3,4\nroad,3,5", (2, 3)),
        ("\n".join(f"{n + 1},{n // 2},{n // 2 + 1 + n % 2}" for n in range(12)), (2, 3)),
        ("1,ann,bob,2\n2,bob,cy,1\n3,ann,cy,2\n4,cy,di,3", (2, 3)),
        ("1,ann,golf,2\n2,ann,chess,1\n3,bob,golf,1", (2, 3)),
        ("who,whom,score1,score2\nann,bob,1,2\nbob,cy,2,3\ncy,ann,3,1", (1, 2)),
    ],
    ids=["link id", "time stamp", "class", "row number", "shared words", "two kinds", "weak names"],
)
def test_columns_that_are_no_ends_are_passed_over(text, columns):
    assert reading_of(text).preview.columns[:2] == columns


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("name,boss,x,y\na,b,1,2\nb,c,3,4", "a-b b-c"),
        ("id,manager_id\n2,1\n3,1\n4,2", "1-2 1-3 2-4"),
        ("who,whom,lat,lon\na,b,1,2\nb,c,3,4\nc,a,5,6", "a-b a-c b-c"),
        ("x,y,weight\n1,2,1\n2,3,1", "1-2 2-3"),
        ("person,club\nann,x\nann,y\nbob,x", "ann-x ann-y bob-x"),
        (",i,j\n0,0,2\n1,0,3\n2,1,3", "0-2 0-3 1-3"),
        ("layer,who,whom\n1,1,2\n1,2,3\n2,3,1", "1-2 1-3 2-3"),
        ("a <-> hub\nb <-> hub\nc <-> hub", "a-hub b-hub c-hub"),
        ("a -- hub\nb -- hub\nc -- hub", "a-hub b-hub c-hub"),
        ("who,km,whom\n1,2.5,2\n2,3.5,3\n3,1.5,1", "1-2 1-3 2-3"),
        ("e 1 2\ne 2 3\ne 3 4\ne 4 1", "1-2 1-4 2-3 3-4"),
        ("Leitung,from,to\n0,a,b\n1,a,c\n2,b,c", "a-b a-c b-c"),
        ("a,hub\nb,hub\nc,hub", "a-hub b-hub c-hub"),
        ("2 3 1\n1 2 1\n3 4 2\n4 1 3\n5 1 1", "1-2 1-4 1-5 2-3 3-4"),
    ],
)
def test_lists_that_resemble_other_tables(text, links):
    assert links_of(network_of(text)) == links


def test_a_first_name_of_digits_and_spaces_is_no_count_of_nodes():
    assert set(network_of("1 000;2\n2;3\n3;1 000\n3;4").nodes) == {"1 000", "2", "3", "4"}


@pytest.mark.parametrize("names", ["start,end", "valid_from,valid_to", "from,to"])
@pytest.mark.parametrize("component", ["largest", "all"])
def test_periods_that_have_not_ended_are_no_lone_nodes(names, component):
    text = f"who,whom,{names}\na,b,2001,\nb,c,2003,\nc,a,2002,"
    assert links_of(network_of(text, component=component)) == "a-b a-c b-c"


def test_lone_nodes_beside_other_columns_stay_lone():
    network = network_of("id,kind,source,target\n1,x,a,\n2,x,b,\n3,y,c,", component="all")
    assert (list(network.nodes), network.link_count) == (["a", "b", "c"], 0)


def test_an_end_is_not_passed_over_for_its_name_alone():
    text = "key,value,note\nann,bob,new\nbob,cy,old\ncy,ann,new\nann,di,old"
    assert links_of(network_of(text)) == "ann-bob ann-cy ann-di bob-cy"


def test_sources_that_could_be_a_row_index_get_a_note():
    doubt = "the first may only number the rows"
    assert doubt in " ".join(network_of("1,2,1\n2,3,1\n3,4,2\n4,5,3").notes)
    assert doubt not in " ".join(network_of("1,2,1\n2,3,1\n2,4,2\n4,5,3").notes)


def test_routes_whose_last_cell_is_sometimes_blank():
    ports, rows = ["AER", "KZN", "ASF", "MRV"], []
    for at, (a, b) in enumerate([(0, 1), (2, 1), (2, 3), (3, 0), (1, 3), (0, 2)]):
        ids = [2965 + a, 2965 + b if at else r"\N"]
        plane = ["CR2", "320", ""][at % 3]
        rows.append(f"2B,320,{ports[a]},{ids[0]},{ports[b]},{ids[1]},,0,{plane}")
    network = network_of("\n".join(rows))
    assert (set(network.nodes), network.link_count) == (set(ports), 6)


@pytest.mark.parametrize("separator", [" ", ","])
@pytest.mark.parametrize(
    "graph",
    [
        *(nx.balanced_tree(2, 3), nx.petersen_graph(), nx.cycle_graph(9)),
        *(nx.wheel_graph(8), nx.complete_graph(6), nx.les_miserables_graph()),
    ],
    ids=["tree", "Petersen", "ring", "wheel", "complete", "names"],
)
@pytest.mark.parametrize("both_ways", [False, True])
def test_an_adjacency_list_is_read_only_under_its_own_name(graph, separator, both_ways):
    text = "\n".join(nx.generate_adjlist(graph.to_directed() if both_ways else graph, separator))
    with pytest.raises(InputError, match=r"adjacency list.*rename it to \.adjlist"):
        network_of(text)
    network = network_of(text, "net.adjlist")
    assert (network.node_count, network.link_count) == (len(graph), graph.number_of_edges())


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("; by hand\n[JUNCTIONS]\n;ID Elev\n 10 147\n[PIPES]\n 1 10 11 100", "EPANET"),
        ("VERTEX_SE3:QUAT 0 0 0 0 0 0 0 1\nEDGE_SE3:QUAT 0 1 1 0 0 0 0 0 1", "g2o"),
        ("EDGE2 0 1 1.0 0.1 0.0 1 0 1 1 0 0", "pose graph"),
        ("NAME: a5\nTYPE : TSP\nNODE_COORD_SECTION\n1 2 3\n2 3 1", "TSPLIB"),
        ("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2", "mesh"),
        ("trip_id,arrival_time,stop_id,stop_sequence\n1,8:00,4,1\n1,8:05,2,2", "GTFS"),
        (zipped({"feed/trips.txt": "a,b", "feed/stop_times.txt": "a,b"}), "GTFS"),
        ('source,target\na,"b;c"\nb,a\nc,a', "several neighbours in a cell"),
        ("SUID,interaction,name\n7,pp,a (pp) b\n8,pp,b (pp) c", "Cytoscape"),
        ("#nx\n# GMT today\n# \n0 1\n1 {}\n1 0", "multiline adjacency list"),
    ],
    ids=lambda value: value if len(value) < 12 else "",
)
def test_a_known_kind_is_refused_by_name_and_without_advice_that_would_misread(content, words):
    with pytest.raises(InputError, match=words) as refusal:
        network_of(content)
    assert not refusal.value.remedies
