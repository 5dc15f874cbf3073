"""Which number is the weight, and the attributes that are kept beside it."""

import io
import json

import networkx as nx
import pytest
from helpers.files import links_of, network_of, noted, reading_of

from fiedlerlab import InputError
from fiedlerlab.core.errors import Remedy


def written(graph, form):
    file = io.BytesIO()
    if form == "csv":
        nx.to_pandas_edgelist(graph).to_csv(file, index=False)
    elif form in ("node_link", "cytoscape"):
        file.write(json.dumps(getattr(nx, f"{form}_data")(graph)).encode())
    else:
        getattr(nx, f"write_{form}")(graph, file)
    return file.getvalue()


GRAPH_FORMS = ["gml", "graphml", "gexf", "node_link", "cytoscape"]


def roads():
    graph = nx.Graph()
    graph.add_node("a", height=1.5, code="007")
    graph.add_edge("a", "b", weight=2.0, lanes=3, length=7.5, road="A4")
    graph.add_edge("b", "c", weight=5.0, lanes=1, length=0.5, road="007")
    return graph


@pytest.mark.parametrize("form", [*GRAPH_FORMS, "csv", "edgelist"])
def test_the_user_names_the_weight_among_those_on_offer(form):
    data = written(roads(), form)
    reading = reading_of(data)
    assert (reading.weight, {*reading.weight_choices}) == ("weight", {"weight", "lanes", "length"})
    assert links_of(network_of(data, weight="Lanes")) == "a-b:3 b-c"
    assert noted(network_of(data, weight="length"), "longer or dearer links count as stronger")
    with pytest.raises(InputError, match=r"'speed'.*lanes") as refusal:
        network_of(data, weight="speed")
    assert Remedy("weight") in refusal.value.remedies


@pytest.mark.parametrize("form", [*GRAPH_FORMS, "csv", "edgelist"])
def test_attributes_keep_their_types(form):
    network = network_of(written(roads(), form))
    kept = {name: list(map(repr, values)) for name, values in network.link_attributes.items()}
    assert kept == {"lanes": ["3", "1"], "length": ["7.5", "0.5"], "road": ["'A4'", "'007'"]}
    assert network.ignored_weights.tolist() == [2, 5]
    if form in GRAPH_FORMS:
        first = {name: values[0] for name, values in network.node_attributes.items()}
        assert first.items() >= {"height": 1.5, "code": "007"}.items()


def test_columns_keep_step_with_links_past_odd_rows():
    rows = [f"{n},{n + 1},{n}" for n in range(1200)]
    rows[700:700] = ["lone,,5", "from,to,n", "700,701,-1", "x,y"]
    network = network_of("from,to,n\n" + "\n".join(rows))
    assert network.link_attributes["n"] == [-1 if n == 700 else n for n in range(1200)]


@pytest.mark.parametrize("form", GRAPH_FORMS)
def test_the_weight_is_decided_once_for_a_file(form):
    graph = nx.Graph([("a", "b", {"weight": 2}), ("b", "c", {"value": 700})])
    network = network_of(written(graph, form), weighted=True)
    assert links_of(network) == "a-b:2 b-c"
    assert noted(network, "gave weight 1 to 1 link")


def test_numbers_under_another_name_are_offered_and_not_taken():
    network = network_of(written(nx.Graph([("a", "b", {"flow": 2})]), "graphml"), weighted=True)
    assert links_of(network) == "a-b"
    assert noted(network, "pass weight='flow'")


@pytest.mark.parametrize("name", ["km", "Length (m)", "distance", "cost", "travelTime"])
def test_a_lone_column_of_lengths_is_taken_with_a_warning_note(name):
    assert noted(network_of(f"from,to,{name}\na,b,3", weighted=True), "count as stronger")
    assert not noted(network_of(f"from,to,{name}\na,b,3"), "count as stronger")


def test_weights_that_an_export_set_aside_are_not_taken_again():
    assert links_of(network_of("source,target,ignored_weight\na,b,3", weighted=True)) == "a-b"


def test_a_bad_weight_names_its_line_and_the_option_to_leave_out():
    text = "graph [\nedge [ source 1 target 2 flow 1 ]\nedge [ source 2 target 3 flow -1 ] ]"
    with pytest.raises(InputError, match="line 3: weight -1") as refusal:
        network_of(text, weight="flow")
    assert refusal.value.remedies == (Remedy("weight", None),)


@pytest.mark.parametrize("text", ["0 1 0\n1 0 2\n0 2 0", "*Vertices 2\n*Edges\n1 2 5"])
def test_a_format_without_attributes_has_none_to_name(text):
    with pytest.raises(InputError, match="no link attribute 'flow'"):
        network_of(text, weight="flow")


@pytest.mark.parametrize("name", ["line", "Route", "line_no", "Road type", "Linie", "stretch", ""])
def test_a_column_that_numbers_or_classes_the_links_is_no_weight_unless_named(name):
    values = [1, 1, 2, 2, 2, 3, 4, 4] if name in ("stretch", "") else [4, 1, 4, 2, 1, 3, 2, 4]
    rows = [f"n{at},n{at + 1},{value}" for at, value in enumerate(values)]
    text = "\n".join([f"from,to,{name}", *rows] if name else rows)
    assert reading_of(text).weight is None
    with pytest.raises(InputError, match="only to number or class") as refusal:
        network_of(text, weighted=True)
    assert Remedy("weight", name or "3") in refusal.value.remedies
    assert network_of(text, weight=name or "3").adjacency.max() == 4


def test_the_weight_is_the_one_column_that_measures():
    text = "from,to,line,number of trains,link_id\na,b,1,6,70\nb,c,2,9,71"
    assert links_of(network_of(text, weighted=True)) == "a-b:6 b-c:9"
