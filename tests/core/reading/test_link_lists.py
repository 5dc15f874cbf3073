import pytest
from helpers.files import network_of

from fiedlerlab import InputError
from fiedlerlab.core.reading import read_link_list


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("", []),
        ("source,target\n", []),
        ("a,b", [("a", "b")]),
        ("u,v", [("u", "v")]),
        ("Ann,Bob\n1,2", [("Ann", "Bob"), ("1", "2")]),
        ("node1,node2\nnode3,node4", [("node1", "node2"), ("node3", "node4")]),
        ("2 1\n1 2", [("2", "1"), ("1", "2")]),
        ("b,a\nb,a\nc,c", [("b", "a"), ("b", "a"), ("c", "c")]),
        ("u,v\n1,2", [("1", "2")]),
        ("a,b,2\nb,c,", [("a", "b", 2.0), ("b", "c")]),
        ("a,b,2\nc,d\ne,f", [("a", "b", 2.0), ("c", "d"), ("e", "f")]),
        ("a,b,2000\nc,d,1900", [("a", "b", 2000.0), ("c", "d", 1900.0)]),
        ("a;b;0,5", [("a", "b", 0.5)]),
        ("who,whom,weight\na,b,2", [("a", "b", 2.0)]),
        ("step,source,target,weight,mu\n1,a,b,2,0.3", [("a", "b", 2.0)]),
        ("from,to,Cost (M€)\na,b,0", [("a", "b", {"cost": 0.0})]),
        ("from;to;cost;weight\na;b;7,5;2", [("a", "b", {"weight": 2.0, "cost": 7.5})]),
        ("a b {'cost': 3}", [("a", "b", {"cost": 3.0})]),
        ("source,target,cost\na,b,", [("a", "b")]),
        (",a,b\na,0,2\nb,2,0", [("a", "b", 2.0), ("b", "a", 2.0)]),
        ("0,1,2\n1,0,3\n2,3,1", [("0", "1", 2.0), ("1", "0", 3.0), ("2", "3", 1.0)]),
    ],
)
def test_links_come_as_listed(text, links):
    assert read_link_list(text.encode()) == links


def test_a_column_of_unknown_meaning_is_no_weight():
    notes = []
    assert read_link_list(b"from,to,km\na,b,7", "c.csv", on_note=notes.append) == [("a", "b")]
    assert notes == ["c.csv: ignored column 3 (km); name a column weight or cost to use it"]


@pytest.mark.parametrize("weight", ["0", "-1", "nan", "heavy"])
def test_a_bad_weight_is_refused_only_where_weights_count(weight, tmp_path):
    path = tmp_path / "list.csv"
    path.write_text(f"a,b,1\nb,c,{weight}\n")
    with pytest.raises(InputError, match=r"list\.csv, line 2"):
        read_link_list(path)
    assert read_link_list(path, weights=False) == [("a", "b"), ("b", "c")]


@pytest.mark.parametrize("cost", ["-1", "dear", "", "inf"])
def test_a_bad_cost_is_refused_with_its_line(cost):
    text = f"from,to,cost\na,b,1\nb,c,{cost}".encode()
    with pytest.raises(InputError, match="line 3: the cost is"):
        read_link_list(text)
    assert read_link_list(text, weights=False) == [("a", "b"), ("b", "c")]


def test_a_list_of_single_names_is_refused():
    with pytest.raises(InputError, match="one column"):
        read_link_list(b"a\nb")


def test_a_faulty_cost_is_only_noted_where_no_budget_needs_it():
    notes, content = [], b"u,v,cost,note\n1,10,3,a\n2,34,,b\n17,27,$5,c\n5,15,1,d"
    links = read_link_list(content, "c.csv", needs_costs=False, on_note=notes.append)
    assert links == [("1", "10"), ("2", "34"), ("17", "27"), ("5", "15")]
    assert notes[-1] == "c.csv: ignored the costs, since the cost is missing on line 3"


def test_a_note_on_a_list_offers_no_option_that_only_the_network_takes():
    notes = []
    read_link_list(b"UID,From Bus,To Bus\nA1,1,2\nA2,2,3\n", on_note=notes.append)
    assert any("From Bus" in note for note in notes)
    assert not any("pass " in note for note in notes)


def test_a_first_row_with_a_remark_is_no_title():
    with pytest.raises(InputError, match="line 1 has 3 cells"):
        read_link_list(b"a,b,dear\nc,d\ne,f", network=network_of("a,b\nb,c"))


@pytest.mark.parametrize("first", ["Room1,Room2", "left,right", "source,target", "name,Hall"])
def test_a_first_row_of_the_networks_nodes_is_never_a_header(first):
    text = f"{first}\nn1,n2\nn2,n3\nn3,n4"
    network = network_of(f"{text}\nn4,n5", header=False, component="all")
    assert read_link_list(text.encode(), network=network)[0] == tuple(first.split(","))
