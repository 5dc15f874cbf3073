"""Edge lists: separators, quotes, comments, headers and columns."""

import csv
import io
import itertools
import random

import networkx as nx
import pytest
from helpers.files import links_of, network_of, noted, reading_of

from fiedlerlab import InputError
from fiedlerlab.core.reading import Preview, UnclearTable

PATH_ABC = {
    "tabs": "a\tb\nb\tc",
    "semicolons": "a;b\nb;c",
    "bars": "a|b\nb|c",
    "runs of gaps": "  a \t b\nb   c  ",
    "tabs and spaces mixed": "a\tb\nb c\nb\ta",
    "tabs that align": "a\t\tb\nb\tc",
    "tab after comma": "a,\tb\nb,\tc",
    "a rare separator": "a#b\nb#c",
    "a database's blanks": "a\tb\t\\N\nb\tc\nc\t\\N",
    "years called from and to": "who,whom,from,to\na,b,2001,2005\nb,c,2005,2010",
    "stated separator": "sep=:\na:b\nb:c",
    "closing semicolons": "a,b;\nb,c;",
    "trailing separators": "a,b,,\n,,,\nb,c,,",
    "padded quotes": '"a" , "b"\n"b", " c "',
    "single quotes": "'a','b'\n'b','c'",
    "comments": "# one, two\n% three\na b # why\n// four\nb c",
    "header in a comment": "#id,to,from\n7,a,b\n8,b,c",
    "a long preamble": "#about this file\n" * 400 + "a,b\nb,c",
    "numbered rows": "#,from,to\n1,a,b\n2,b,c",
    "markdown": "| from | to |\n|---|---|\n| a | b |\n| b | c |",
    "code fence": "```csv\na,b\nb,c\n```\n",
    "dashes": "a -- b\nb -- c",
    "title with spaces": "My own network\nsource target\na b\nb c",
    "title with another separator": "Roads, rails\nsource\ttarget\na\tb\nb\tc",
    "two titles": "Exported by,John\nRoads;\nfrom,to\na,b\nb,c",
    "title over unknown words": "Exported;2020;\nStadt;Nachbar;Km\na;b;5\nb;c;6",
    "titles above an empty line": "My data, as of 2020\nSource: survey\n\na,b\nb,c",
    "repeated header": "source,target\na,b\nsource,target\nb,c",
    "a row of totals": "from,to,km\na,b,1\nb,c,2\nTotal,,3",
    "pandas index": ",source,target\n0,a,b\n1,b,c",
    "filtered pandas index": ",p,q\n3,a,b\n7,b,c",
    "pandas without names": "0,1\na,b\nb,c",
    "R row names": '"from" "to"\n"1" "a" "b"\n"2" "b" "c"',
    "index without header": "0,a,b\n1,b,c",
    "link id": "Leitung,Anfang,Ende\nL1,a,b\nL2,b,c\nL3,b,a",
    "category first": "road,a,b\nrail,b,c",
    "category between": "a,knows,b\nb,likes,c",
    "date first": "2020-01-01,a,b\n2020-01-02,b,c",
    "numbered stems": "name,bus0,bus1,r\n1,a,b,0.5\n2,b,c,0.7",
    "ids before names": "from_city,to_city,FromID,ToID\nx,y,a,b\nx,z,b,c",
    "years called start and end": "person,friend,start,end\na,b,2001,2005\nb,c,2005,2010",
    "cell over several lines": 'from,to,note\na,b,"one\n\n# two\nx,y"\nb,c,three',
}


@pytest.mark.parametrize("text", PATH_ABC.values(), ids=PATH_ABC)
def test_ways_to_write_one_path(text):
    network = network_of(text, component="all")
    assert (links_of(network), network.node_count) == ("a-b b-c", 3)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ('"Doe, J" "Roe, K"\n"Roe, K" Poe', {"Doe, J", "Roe, K", "Poe"}),
        ('"Doe; J","Roe; K"\n"Roe; K",Poe', {"Doe; J", "Roe; K", "Poe"}),
        ('5" pipe,"a ""b"""\n"Al" Bundy,5" pipe', {'5" pipe', 'a "b"', '"Al" Bundy'}),
        ("New York   Boston\nBoston     Miami", {"New York", "Boston", "Miami"}),
        ("#a,#b\n#b,#c", {"#a", "#b", "#c"}),
        ("%a b\nb c\nc %a", {"%a", "b", "c"}),
        ("tag,user\n#a,ann\n#b,ann\n#a,bob", {"#a", "#b", "ann", "bob"}),
        ("Room # 5,hall\nhall,Room # 6", {"Room # 5", "Room # 6", "hall"}),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", {"(0, 0)", "(0, 1)", "(1, 1)"}),
        ("'t Hart,O'Neil\nO'Neil,'=1", {"'t Hart", "O'Neil", "=1"}),
        ("Bus stop 1,2\nBus stop 3,2", {"Bus stop 1", "Bus stop 3", "2"}),
        ("Report,2020\nWer,Wen\n1,2\n2,3", {"1", "2", "3"}),
        ("u,v\nv,w", {"u", "v", "w"}),
        ("node1,node2\nnode2,node3", {"node1", "node2", "node3"}),
        ("hub,1\nhub,2", {"hub", "1", "2"}),
        ("from,to\n1,2.0\n2,3.0", {"1", "2", "3"}),
        ("from,to\n1,2\n2.0,3.0\n3,NULL", {"1", "2", "3"}),
        ("from,to,km,kind\n1.1,1.2,5,a\n1.2,1.3,6,b\n1.3,1.1,7,a", {"1.1", "1.2", "1.3"}),
        ("1.1,1.10\n1.10,1.2", {"1.1", "1.10", "1.2"}),
        ("source,target\nsource,target\ntarget,x", {"source", "target", "x"}),
    ],
)
def test_names_stay_as_written(text, names):
    network = network_of(text)
    assert set(network.nodes) == names
    assert network.input_nodes == len(names)


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("1,2,5\n2,3,7\n3,1,2", "1-2:5 1-3:2 2-3:7"),
        ("0,1,2\n1,2,3\n2,0,1", "0-1:2 0-2 1-2:3"),
        ("0 1 2\n0 2 3\n0 3 1", "0-1:2 0-2:3 0-3"),
        ("1 2\t5\n2 3\t6", "1-2:5 2-3:6"),
        ("1 2 1200000000\n2 3 1200000060", "1-2 2-3"),
        ("1 2 4 1200000000\n2 3 5 1200000060", "1-2:4 2-3:5"),
        ("t i j\n1200000000 1 2\n1200000060 2 3", "1-2 2-3"),
        ("a b 0,5\nb c 2", "a-b:0.5 b-c:2"),
        ("a;b;1,250\nb;c;2", "a-b:1.25 b-c:2"),
        ("a;b;1.250\nb;c;0,5", "a-b:1250 b-c:0.5"),
        ('a,b,"1,250"\nb,c,0.5', "a-b:1250 b-c:0.5"),
        ("a;b;1 234,5\nb;c;1e-3", "a-b:1234.5 b-c:0.001"),
        ("from,to,year,Weight (kg)\na,b,2020,3", "a-b:3"),
        ("from,to,km\na,b,3", "a-b:3"),
        ("from,to,step\na,b,3", "a-b"),
        ("id,parent,level\n1,0,1\n2,0,1\n3,1,2", "0-1 0-2 1-3:2"),
        ("id,p,q\n1,1,2\n2,2,3\n3,3,1", "1-2 1-3 2-3"),
        ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3", "1-2 1-3 1-4 2-3 3-4"),
        ("3\n2\n0 1\n1 2", "0-1 1-2"),
        ("% bip unweighted\n1 1\n1 2\n2 1", "L1-R1 L1-R2 L2-R1"),
    ],
)
def test_columns_of_numbers(text, links):
    assert links_of(network_of(text, weighted=True)) == links


@pytest.mark.parametrize(
    ("text", "directed", "links"),
    [
        ("a,b\nb,c", True, "a>b b>c"),
        ("target,source\na,b", True, "b>a"),
        ("# Directed graph\na b", None, "a>b"),
        ("# directed: false\na b", None, "a-b"),
        ("# This isn't a directed graph\na b", None, "a-b"),
        ("# A directed graph, made undirected\na b", None, "a-b"),
        ("# Films directed by Ann\na b", None, "a-b"),
        ("A directed network\nfrom,to\na,b", None, "a>b"),
        ("% asym unweighted\n1 2", None, "1>2"),
        ("a -> b\nb -> c", None, "a>b b>c"),
        ("from,to,directed\na,b,TRUE", None, "a>b"),
        ("Source,Target,Type\na,b,Directed\nb,c,Undirected", None, "a>b b>c c>b"),
        ("Source,Target,Type\na,b,Directed\nb,c,Undirected", False, "a-b b-c"),
        ("Source,Target,Type\na,b,Undirected", True, "a>b b>a"),
    ],
)
def test_direction(text, directed, links):
    assert links_of(network_of(text, directed=directed, component="all")) == links


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("a,b\nb,c", "states no direction"),
        ("Stadt,Nachbar\nBern,Basel\nBasel,Genf", "as a header, since no other row repeats"),
        ("x,y\na,b\nb,c", "as a link; pass header=True"),
        ("a,b\n#b,c\nc,a", "as comments, such as '#b,c' on line 2"),
        ("road,a,b\nrail,b,c", "took columns 2 and 3"),
        ("Roads of 2020\n1 2\n2 3", "as a title"),
        ("# Nodes: 9 Edges: 20\n1 2", "may be cut short"),
        ("Bern,Basel\nBasel,bern", "'Bern' and 'bern' as different nodes"),
        ('from,to\n"a,b\nc",d', "holds a line break"),
    ],
)
def test_guesses_are_stated(text, note):
    assert noted(network_of(text), note)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("a,b,c\nd,e,f", {}, r"unclear which columns.*1 \('a'.*pass columns="),
        ("src_ip,dst_ip,src_as,dst_as\na,b,x,y\nb,c,y,z\nc,d,z,x", {}, "unclear which columns"),
        ("ann,plays,golf\nbob,plays,golf\nann,plays,go\ncy,likes,go", {}, r"columns=\(1, 3\)"),
        ("from to\n1 2 5\n2 3 6", {}, "header lacks a name"),
        ("0,4,2\n1,2,3\n2,3,4\n3,4,1", {}, r"columns=\(1, 2\), or pass columns=\(2, 3\)"),
        ("4 3\n3 2\n2 1\n1 0", {}, "numbers of nodes and links"),
        (
            "Stadt,Nachbar\nBern,Basel\nBasel,Genf",
            {"component": "all"},
            "header=True.*header=False",
        ),
        (
            "from,to,km,lanes\na,b,1,2",
            {"weighted": True},
            r"3 \(km\), 4 \(lanes\).*the weights",
        ),
        ("New York Boston\nBoston Miami", {}, "line 1 has 3 cells"),
        ("1 2 3 4\n2 3\n3 4 5", {}, "line 1 has 4 cells"),
        ("from,to\nb,c\nDoe, John,b", {}, "line 3 has 3 cells"),
        ("from,to,weight\na,b,0,5", {"weighted": True}, "line 2 has 4 cells"),
        ("a,b\nb;c\nc,d", {}, "line 2: 'b;c' has another separator"),
        ("from,to\na,b\n,c\n,d", {}, "line 3: the source is blank"),
        ("(1, 2)\n(2, 3)", {}, "stray bracket"),
        ("1: 2\n2: 3", {}, "stray bracket or colon"),
        ("20 1 2\n20 2 3\n40 3 1", {}, "unclear which columns"),
        ("1 1 2\n1 2 3\n2 2 4\n2 1 3", {}, "unclear which columns"),
        ("Id,Label\n1,Ann\n2,Bob", {}, "list of nodes"),
        ("Node X Y\n1 0.5 0.7\n2 0.2 0.1", {}, "list of nodes"),
        ("a\nb\nc", {}, "only one column"),
        ("a,b,1\nb,c,", {"weighted": True}, "line 2: the weight is missing"),
        ("a,b,1\n\nb,c,x", {"weighted": True}, "line 3: weight 'x' is not a number"),
        ("a,b,1e300", {"weighted": True}, "too large"),
        ('a,b,"1,250"', {"weighted": True}, "decimals or thousands"),
        ("from,to,type\na,b,Directed\nb,c,Directed\nc,d,Drected", {}, "line 4.*'Drected'"),
        ("from,to\na,b", {"columns": ("from", "nope")}, "no column 'nope'"),
        ("a,b", {"columns": (1, 3)}, "no column '3'"),
        ("a,b", {"columns": (1, 1)}, "chosen twice"),
        ("a,b", {"columns": (1,)}, "two or three"),
    ],
)
def test_doubts_come_with_a_preview(text, options, words):
    with pytest.raises(UnclearTable, match=words) as refusal:
        network_of(text, **options)
    assert refusal.value.preview.rows


def test_a_quote_that_never_closes_is_refused():
    with pytest.raises(InputError, match=r"line 2: the quote .* is never closed"):
        network_of('a,b\nb,"c\nc,d\nd,e')


@pytest.mark.parametrize("columns", [("C", "a", "w"), (3, 1, 4), ("3", "1", "w")])
def test_columns_by_name_or_position(columns):
    reading = reading_of(
        "Title\na,b,c,w\np,q,r,2\n", columns=columns, weighted=True, directed=True, component="all"
    )
    assert links_of(reading.network) == "r>p:2"
    assert reading.preview == Preview(
        ("a", "b", "c", "w"), (("p", "q", "r", "2"),), (3, 1, 4), True
    )


def test_a_first_link_above_an_empty_line_is_no_title():
    text = "New York,Los Angeles,5\n\nAustin,Dallas,2\nDallas,Waco,1"
    assert network_of(text, component="all").link_count == 3


def test_the_header_can_be_overruled():
    assert links_of(network_of("from,to\nto,x", header=False)) == "from-to to-x"
    assert links_of(network_of("a,b\nb,c\nc,d", header=True)) == "b-c c-d"


@pytest.mark.parametrize("text", ["a\nb\nc", "node\na\nb\nc", "source,target\na\nb,\nc"])
def test_lone_nodes_alone_are_a_start(text):
    assert network_of(text, component="all").nodes == ("a", "b", "c")


def test_coordinates_of_the_ends():
    network = network_of("from,to,from_lon,from_lat,to_lon,to_lat\na,b,10,59,12,61")
    assert (network.positions.tolist(), network.coordinates) == ([[10, 59], [12, 61]], "degrees")


@pytest.mark.parametrize("seed", [*range(100), 898])
def test_a_list_saved_in_any_usual_way_is_the_same(seed):
    choose = random.Random(seed).choice
    graph = nx.connected_watts_strogatz_graph(choose([8, 30]), 4, 0.3, seed=seed)
    name = choose(["{}", "n{}", "Café {}", "Doe, J{}", "00{}", "C#{}"]).format
    rows = [[name(a), name(b), choose(["1", "2.5", "12"])] for a, b in graph.edges]
    expected = {frozenset(row[:2]): float(row[2]) for row in rows}

    separator = choose(",;\t| ")
    if separator == ";":
        rows = [[a, b, weight.replace(".", ",")] for a, b, weight in rows]
    header = choose([None, "source target weight", "FROM TO KM", "Wer Wen Anzahl", "V1 V2 V3"])
    if header:
        rows.insert(0, header.split())
        if choose([True, False]):
            rows = [[at, *row] for at, row in zip(["", *range(len(rows))], rows, strict=False)]
            rows[0][0] = choose(["", "id"]) if separator != " " else "id"
        rows = choose([[], [["A survey of friends"], []]]) + rows
    text = io.StringIO()
    quoting, end = choose([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]), choose(["\n", "\r\n", "\r"])
    csv.writer(text, delimiter=separator, quoting=quoting, lineterminator=end).writerows(rows)
    encoding = choose(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])

    network = network_of(text.getvalue().encode(encoding), weighted=True, component="all")
    found = {frozenset(map(network.label, link[:2])): link.weight for link in network.links}
    assert (found, network.node_count) == (expected, len(graph))


@pytest.mark.parametrize("name", ["{}", "é{}", "a long name, {}", "1234567{}"])
def test_plain_and_quoted_stretches_of_a_long_table_are_read_alike(name):
    pairs = [(name.format(at), name.format(at // 3)) for at in range(1, 2000)]
    rows = [[*pair, "two\nlines" if at % 499 == 0 else "x"] for at, pair in enumerate(pairs, 1)]
    text = io.StringIO()
    csv.writer(text).writerows([["from", "to", "note"], *rows])
    network = network_of(text.getvalue())
    assert network.nodes == tuple(dict.fromkeys(itertools.chain(*pairs)))
    found = {frozenset(map(network.label, link[:2])) for link in network.links}
    assert found == set(map(frozenset, pairs))


def test_rows_far_down_get_the_same_care():
    plain = "".join(f"n{a},n{b}\n" for a, b in itertools.combinations(range(110), 2))
    network = network_of(f"from,to\n{plain}'=x, n1 \nfrom,to\n# end\nlone\n", component="all")
    assert network.nodes[110:] == ("=x", "lone")
    with pytest.raises(InputError, match="line 5996 has 3 cells"):
        network_of(f"{plain}Doe, John,n1\n")


@pytest.mark.parametrize(
    ("rows", "taken_as", "links"),
    [
        ("0,1,2\n0,1,4\n1,2,5\n2,3,1", "a header", "0-1:4 1-2:5 2-3"),
        ("0,1,2\n1,2,5.0\n2,3,0.5\n3,4,1.0", "a header", "1-2:5 2-3:0.5 3-4"),
        ("0,1,2\n1,2,5\n2,3,0.5\n3,4,1", "a link", "0-1:2 1-2:5 2-3:0.5 3-4"),
        ("0,1\n1,2\n2,3\n3,1", "a link", "0-1 1-2 1-3 2-3"),
    ],
)
def test_a_first_row_that_pandas_could_have_written_gets_a_note(rows, taken_as, links):
    network = network_of(rows, weighted=True)
    assert links_of(network) == links
    assert noted(network, f") as {taken_as}")


def test_a_row_index_and_small_weights_are_not_the_ends():
    network = network_of("0,a,b,1\n1,b,c,2\n2,c,d,3\n3,d,e,4\n4,a,e,0", weighted=True)
    assert links_of(network) == "a-b b-c:2 c-d:3 d-e:4"


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("child,parent\nB,A\nC,A\nD,B\nE,C\nF,D\nG,E", "A-B A-C B-D C-E D-F E-G"),
        ("head,tail\nA,B\nB,C\nC,D\nD,A", "A-B A-D B-C C-D"),
        ("node,parent\n2,1\n3,1\n4,2\n5,2\n6,3", "1-2 1-3 2-4 2-5 3-6"),
        ("source,target\n9:10,9:00\n9:20,9:00", "9:00-9:10 9:00-9:20"),
    ],
)
def test_a_row_for_each_node_may_still_be_a_link(text, links):
    assert links_of(network_of(text)) == links


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("0,1,capacity\n5,6,100\n6,7,200", "5-6 6-7"),
        ("Unnamed: 0,0,1\n0,a,b\n1,b,c", "a-b b-c"),
        ("row,col,value\n1,2,7\n2,3,8", "1-2 2-3"),
        ("id,node1,node2\n1,1,8\n2,1,9\n3,2,9\n4,3,9", "1-8 1-9 2-9 3-9"),
    ],
)
def test_the_ends_are_found_under_headers_that_programs_write(text, links):
    assert links_of(network_of(text)) == links


def test_row_numbers_before_two_kinds_of_name_are_passed_over():
    network = network_of("1,ann,golf,3\n2,bob,golf,2\n3,ann,chess,4\n4,cy,chess,1")
    assert links_of(network) == "ann-chess ann-golf bob-golf chess-cy"
