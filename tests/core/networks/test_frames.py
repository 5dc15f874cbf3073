"""pandas frames as networks, and as lists of candidates."""

import io

import networkx as nx
import pandas as pd
import polars as pl
import pytest
from helpers.files import links_of, network_of

from fiedlerlab import InputError, add_links, connectivity
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.frames import links_in_frame


@pytest.mark.parametrize("convert", [nx.to_pandas_edgelist, nx.to_pandas_adjacency])
@pytest.mark.parametrize("nodes", [range(5), "abcde", [50, 40, 30, 20, 10]])
def test_what_networkx_makes_keeps_the_callers_nodes(convert, nodes):
    frame = convert(nx.path_graph(nodes))
    assert connectivity(frame) == pytest.approx(0.381966, abs=1e-6)
    assert {*add_links(frame, 1).links[0]} == {nodes[0], nodes[-1]}


def from_csv(text, **options):
    return pd.read_csv(io.StringIO(text), **options)


@pytest.mark.parametrize(
    ("frame", "links"),
    [
        (from_csv("weight,target,source\n2.5,1,2\n1,2,3\n4,3,4"), "1-2:2.5 2-3 3-4:4"),
        (from_csv("name,bus0,bus1\nL1,a,b\nL2,b,c"), "a-b b-c"),
        (from_csv("who,whom,Weight\na,b,2"), "a-b:2"),
        (pd.DataFrame([(1, 2, 5), (2, 3, 6), (3, 4, 7)]), "1-2:5 2-3:6 3-4:7"),
        (pd.DataFrame([(1, 2, 0.5), (2, 3, 2)]), "1-2:0.5 2-3:2"),
        (from_csv(",8,7,9\n7,2,,\n8,,2,3\n9,3,,", index_col=0), "7-8:2 8-9:3"),
        (from_csv("a,b,c\n0,1,0\n1,0,2\n0,2,0"), "a-b b-c:2"),
    ],
)
def test_frames(frame, links):
    assert links_of(as_network(frame, weighted=True)) == links


def test_other_columns_are_attributes_and_may_be_the_weight():
    network = as_network(from_csv("from,to,lanes,kind\na,b,2,\nb,c,3,toll"), weight="lanes")
    assert links_of(network) == "a-b:2 b-c:3"
    assert dict(network.link_attributes) == {"lanes": [2, 3], "kind": [None, "toll"]}


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (from_csv("id,x,y\n1,2,3\n2,3,4"), "list of nodes"),
        (from_csv("id,name\n1,a\n2,b"), "list of nodes"),
        (from_csv("source,target\na,b\nb,"), "Row 1 of the frame lacks an end"),
        (pd.DataFrame(), "no links"),
    ],
)
def test_a_frame_of_something_else_is_refused(frame, words):
    with pytest.raises(InputError, match=words):
        as_network(frame)


def test_candidates_keep_their_weights_and_costs():
    frame = from_csv("source,target,Weight,cost,note\n0,4,0.01,7,a\n0,3,40,9,b")
    assert links_in_frame(frame) == [
        (0, 4, {"weight": 0.01, "cost": 7}),
        (0, 3, {"weight": 40, "cost": 9}),
    ]
    for candidates in frame, {(0, 4): 0.01, (0, 3): 40}:
        (step,) = add_links(nx.path_graph(5), 1, candidates=candidates).steps
        assert (step.source, step.target, step.weight) == (0, 3, 40)


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame(nx.karate_club_graph().degree, columns=["node", "degree"]),
        pd.DataFrame({"person": list("abcdef"), "team": list("XXXYYY")}),
        pd.DataFrame({"height": [170, 180, 165], "age": [30, 30, 30]}),
    ],
)
def test_a_frame_of_nodes_and_a_property_is_refused(frame):
    with pytest.raises(InputError, match="list of nodes"):
        connectivity(frame)


def test_the_margins_of_a_crosstab_are_no_node():
    table = pd.crosstab(pd.Series(list("abbccd")), pd.Series(list("bacbdc")), margins=True)
    with pytest.raises(InputError, match=r"'All' of the frame hold totals.*iloc\[:-1, :-1\]"):
        connectivity(table, weighted=True)
    assert connectivity(table.iloc[:-1, :-1]) == pytest.approx(2 - 2**0.5)


def test_a_frame_may_hold_its_ends_in_the_index_and_state_its_direction():
    ring = pd.DataFrame(
        {"Source": [0, 1, 2], "Target": [1, 2, 0], "cap": [5, 6, 7], "km": [6, 7, 8]}
    )
    assert connectivity(ring.set_index(["Source", "Target"])) == pytest.approx(3)
    assert connectivity(ring.assign(Type="Directed")) == pytest.approx(1.5)
    assert connectivity(ring.assign(Type="Directed"), directed=False) == pytest.approx(3)


def test_a_frame_of_candidates_names_weight_and_cost_as_a_file_does():
    offers = pd.DataFrame({"u": [0, 0], "v": [4, 3], "strength": [1, 7], "cost (EUR)": [500, 4]})
    (step,) = add_links(nx.path_graph(5), 2, candidates=offers, budget=10).steps
    assert (step.target, step.weight, step.cost) == (3, 7, 4)


@pytest.mark.parametrize("library", [pd, pl])
def test_scores_are_not_the_ends(library):
    columns = {"home": [*"abcd"], "away": [*"bcde"], "score1": [1, 2, 0, 3], "score2": [2, 0, 3, 1]}
    assert links_of(as_network(library.DataFrame(columns))) == "a-b b-c c-d d-e"


def test_a_crosstab_whose_rows_and_columns_name_different_nodes():
    table = pd.crosstab(pd.Series([0, 1, 2, 3, 3, 0]), pd.Series([2, 3, 4, 1, 2, 4]))
    assert connectivity(table, directed=False) == pytest.approx(0.518806, abs=1e-6)


@pytest.mark.parametrize("weighted", [None, False, True])
@pytest.mark.parametrize("value", ["value", "count"])
def test_the_zeros_of_a_melted_matrix_are_no_links(weighted, value):
    square = nx.to_pandas_adjacency(nx.path_graph(5)).reset_index(names="source")
    melted = square.melt("source", var_name="target", value_name=value)
    assert links_of(as_network(melted, weighted=weighted)) == "0-1 1-2 2-3 3-4"
    file = network_of(melted.to_csv(index=False), weighted=bool(weighted))
    assert links_of(file) == "0-1 1-2 2-3 3-4"


def test_an_edge_frame_indexed_by_u_v_and_key():
    ring = pd.DataFrame({"u": [7, 8, 9], "v": [8, 9, 7], "key": 0, "osmid": [1, 2, 3]})
    assert connectivity(ring.set_index(["u", "v", "key"]), directed=True) == pytest.approx(1.5)


@pytest.mark.parametrize("lazy", [False, True])
def test_polars_frames_go_wherever_pandas_frames_do(lazy):
    def frame(**columns):
        return pl.LazyFrame(columns) if lazy else pl.DataFrame(columns)

    path = nx.path_graph("abcde")
    forbid = frame(source=["a", "b"], target=["e", "d"])
    assert {*add_links(path, 1, forbid=forbid).links[0]} in ({"a", "d"}, {"b", "e"})
    offers = frame(source=["a", "a"], target=["e", "d"], weight=[0.01, 40])
    assert add_links(path, 1, candidates=offers).steps[0].weight == 40
    matrix = frame(node=[*"abc"], a=[0, 1, 0], b=[1, 0, 2], c=[0, 2, 0])
    assert links_of(as_network(matrix, weighted=True)) == "a-b b-c:2"


@pytest.mark.parametrize("name", ["line", "route_id", "type_code", 2])
def test_a_column_that_numbers_the_links_is_no_weight_unless_named(name):
    frame = pd.DataFrame([(f"n{n}", f"n{n + 1}", n + 1) for n in range(9)]).rename(
        columns={2: name}
    )
    assert as_network(frame, weighted=True).adjacency.max() == 1
    assert as_network(frame, weight=str(name)).adjacency.max() == 9
