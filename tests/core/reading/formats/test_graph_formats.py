"""The formats that are not tables."""

import gzip
import io
import json

import networkx as nx
import pytest
from helpers.files import links_of, network_of, zipped

from fiedlerlab import InputError

MARKET = "%%MatrixMarket matrix"


def graphml(inner, default="undirected"):
    return f'<graphml><graph edgedefault="{default}">{inner}</graph></graphml>'


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("format", ["gml", "graphml", "gexf", "pajek", "node-link", "cytoscape"])
def test_what_networkx_writes(format, directed):
    graph = nx.gnp_random_graph(12, 0.2, seed=3, directed=directed)
    graph = nx.relabel_nodes(graph, lambda node: f"Zoë & <{node}>")
    nx.set_edge_attributes(graph, {edge: 0.5 + n for n, edge in enumerate(graph.edges)}, "weight")
    graph.add_node("lone")
    file = io.BytesIO()
    if format in ("node-link", "cytoscape"):
        file.write(json.dumps(getattr(nx, f"{format.replace('-', '_')}_data")(graph)).encode())
    else:
        getattr(nx, f"write_{format}")(graph, file)
    network = network_of(file.getvalue(), weighted=True, component="all")
    order = [network.label(node) for node in range(network.node_count)]
    assert (network.directed, order, network.positions) == (directed, list(graph), None)
    assert (network.adjacency.toarray() == nx.to_numpy_array(graph)).all()


@pytest.mark.parametrize(
    ("text", "links"),
    [
        (f"{MARKET} coordinate integer general\n2 2 2\n1 2 3\n2 1 3", "1-2:3"),
        (f"{MARKET} coordinate integer general\n3 3 3\n1 2 3\n2 1 4\n2 3 0", "1>2:3 2>1:4"),
        (f"{MARKET} array real general\n2 2\n0\n5\n0\n0", "2>1:5"),
        (f"{MARKET} array real symmetric\n3 3\n0\n1\n0\n0\n2\n0", "1-2 2-3:2"),
        ("%MatrixMarket matrix coordinate real symmetric\n2 1 4\n3 2 5", "1-2:4 2-3:5"),
        ("%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 4\n3 2 5", "1-2:4 2-3:5"),
        (f"{MARKET} coordinate pattern symmetric\n% 3 3 2\n2 1\n3 2", "1-2 2-3"),
        (f"{MARKET} coordinate real symmetric\n2 1 4\n3 2 5", "1-2:4 2-3:5"),
        ("*Vertices 3\n*Arcslist\n1 2 3\n*Edgeslist\n2 3", "1>2 1>3 2>3 3>2"),
        ("*vertices 2\n*matrix\n0 2\n2 0", "1-2:2"),
        ("*Vertices 2\n*Matrix\n0 1\n0 0", "1>2"),
        ("*Vertices 3 1\n*Matrix\n1 2", "1-2 1-3:2"),
        ('*Network n\n*Vertices 2\n*Arcs :1 "r"\n1 2\n*Partition p\n*Vertices 2\n7\n8', "1>2"),
        ('*Vertices 2\n1 "a b"\n2 c\n*Edges\n"a b" c', "a b-c"),
        ("graph [ edge [ source 1 target 2 ] edge [ source 1 target 2 ] directed 1 ]", "1>2:2"),
        (
            'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]',
            "x-x",
        ),
        ('graph [ node [ id 1 label "a \\"b\\" c" ] edge [ source 1 target 2 ] ]', '2-a \\"b\\" c'),
        (
            graphml('<edge source="a" target="b" directed="true"/><edge source="b" target="c"/>'),
            "a>b b>c c>b",
        ),
        (graphml('<node id="g"><graph><edge source="a" target="b"/></graph></node>'), "a-b"),
        (
            '<gexf><graph defaultedgetype="directed"><edge source="a" target="b" type="mutual"/>'
            '<edge source="b" target="c"/></graph></gexf>',
            "a>b b>a b>c",
        ),
        (
            '{"nodes": [{"id": 1}, {"id": 0}], "links": [[0, 1]], "directed": true}',
            "0>1",
        ),
        ('{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}', "a-b"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "edges": [{"from": "a", "to": "b"}]}', "a-b"),
        (
            '{"graph": {"directed": true, "nodes": {"a": {}, "b": {}}, "edges": [["a", "b"]]}}',
            "a>b",
        ),
        ('[{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}]', "a-b"),
        ("[[1, 2, 0.5], [2, 3, 2]]", "1-2:0.5 2-3:2"),
        (f"{MARKET} coordinate real symmetric\n2 2 2\n1 2 3\n2 1 3", "1-2:3"),
        (f"{MARKET} coordinate real general\n2 2 3\n1 2 3\n1 2 -1\n2 1 2", "1-2:2"),
        (f"{MARKET} array real general\n2 2\nnan\n5\n5\ninf", "1-2:5"),
        ("*Vertices 2\n*Matrix :1\n0 1\n0 0\n*Matrix :2\n0 0\n1 0", "1-2"),
        ("*Vertices 3\n*Arcs\n2 3\n*Matrix\n0 2 0\n2 0 0\n0 0 0", "1>2:2 2>1:2 2>3"),
        ('*Vertices 2\n0 "a"\n1 "b"\n*Edges\n0 1', "a-b"),
        ("*Vector v\n*Vertices 2\n0.5\n0.7\n*Network n\n*Vertices 2\n*Edges\n1 2", "1-2"),
        ("% asym dynamic\n1 2 -1 30\n1 2 +1 10\n2 1 +1 20\n2 3 1 5\n2 3 -1 6\n2 3 1 7", "2>1 2>3"),
        ("% bip posweighted\n1 1 2 1998\n1 2 5 2004", "L1-R1:2 L1-R2:5"),
        (
            '{"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"source": "a", "target": "b"}]}',
            "a>b",
        ),
        (
            '{"options": {"type": "undirected"}, "nodes": [{"key": "a"}], "edges": [["a", "b"]]}',
            "a-b",
        ),
        ('{"graphs": [{"nodes": {"a": {}, "b": {}}, "edges": [["a", "b"]]}]}', "a>b"),
        ('{"graph": {"directed": false, "nodes": {"a": {}}, "edges": [["a", "b"]]}}', "a-b"),
        (
            '{"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": '
            '[[{"id": "b", "weight": 2}], [{"id": "a", "weight": 2}]]}',
            "a-b:2",
        ),
        (
            '<gexf><graph><attributes class="edge"><attribute id="0" title="Weight" type="float">'
            '<default>4</default></attribute></attributes><edge source="a" target="b"/>'
            '<edge source="b" target="c" weight="2"/></graph></gexf>',
            "a-b:4 b-c:2",
        ),
        (
            '<graphml><key id="k" attr.name="weight"><default>4</default></key>'
            '<graph><edge source="a" target="b"/></graph></graphml>',
            "a-b:4",
        ),
    ],
)
def test_quirks(text, links):
    assert links_of(network_of(text, weighted=True, component="all")) == links


def test_a_dense_matrix_keeps_its_entries_under_a_shortened_banner():
    network = network_of("% matrix array real general\n2 2\n0\n5\n0\n0", "a.mtx", component="all")
    assert links_of(network) == "2>1"


def test_a_matrix_entry_after_listed_arcs_is_refused_if_it_cannot_be_inverted():
    text = "*Vertices 2\n*Arcs\n2 1\n*Matrix\n0 1e-300\n0 0"
    with pytest.raises(InputError, match="from 1 to 2 has weight 1e-300"):
        network_of(text, invert_weights=True)


def test_yed_labels_and_boxes():
    node = (
        '<node id="{0}"><data key="d"><y:ShapeNode xmlns:y="yed"><y:Geometry x="{0}" y="{0}" '
        'width="2" height="4"/><y:NodeLabel>{1}</y:NodeLabel></y:ShapeNode></data></node>'
    ).format
    network = network_of(graphml(node(0, "a") + node(9, "b") + '<edge source="0" target="9"/>'))
    assert (network.labels, network.positions.tolist()) == (("a", "b"), [[1, -2], [10, -11]])


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.txt", "// made by hand\ngraph G {\na -- b\n}", "DOT"),
        ("a.txt", 'strict digraph "x" { a -> b }', "DOT"),
        ("a.graph", "3 2\n2\n1 3\n2", "METIS"),
        ("a.txt", "% mesh\n4 3\n2 3\n1 4\n1\n2", "METIS"),
        ("a.txt", "c roads\np sp 2 1\na 1 2 5", "DIMACS"),
        ("a.txt", "DL N=2\nformat=edgelist1\ndata:\n1 2", "UCINET"),
        ("a.txt", "nodedef>name VARCHAR\na\nedgedef>node1,node2\na,b", "GDF"),
        ("a.csv", "<!DOCTYPE html>\n<html><body>a,b</body></html>", "web page"),
        ("a.xml", '<?xml version="1.0"?><graph xmlns="http://www.cs.rpi.edu/XGMML"/>', "XGMML"),
        ("a.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "xls"),
        ("a.pkl", b"\x80\x04\x95", "pickle"),
        ("a.csv", bytes(range(256)), "binary"),
        ("a.csv", " \n\n", "empty"),
        ("a.csv", "# nothing\n", "no links"),
        ("a.csv", "Zürich,Genève\n".encode() + "Zürich,Bern".encode("cp1252"), "line 2.*mixes"),
        ("a.gz", gzip.compress(b"a,b\n" * 99)[:-9], "cut short"),
        ("a.zip", zipped({"a.csv": "a,b", "b.csv": "c,d"}), r"several files \(a.csv, b.csv\)"),
        ("a.zip", zipped({}), "no network file"),
        ("a.ods", zipped({"mimetype": "x"}), "ods"),
        ("a.mtx", f"{MARKET} coordinate pattern general\n3 3 2\n1 2", "cut short"),
        ("a.mtx", f"{MARKET} coordinate real general\n3 3 2\n1 2 1\n1 4 1", "line 4.*1 to 3"),
        ("a.mtx", f"{MARKET} coordinate real general\n2 3 1\n1 3 1", "square"),
        ("a.mtx", f"{MARKET} array real general\n2 2\n0\n1\n1", "cut short"),
        ("a.net", "*Vertices 2\n*Edges\n1 3", "line 3: '3' is not one of the vertices"),
        ("a.net", "*Vertices 2\n*Matrix\n0 1\n1", "cut short"),
        ("a.gml", "graph [\nedge [ source 1 target 2 ]\nedge [", "line 3.*cut short"),
        ("a.gml", "graph [ edge [ source 1 ] ]", "no target"),
        ("a.graphml", '<graphml><graph><edge source="a" target="b"/>', "cut short"),
        ("a.graphml", graphml("<hyperedge/>"), "hyperedge"),
        ("a.graphml", graphml("</graph><graph>"), "second graph"),
        ("a.json", '{"links": [{"source": 1', "cut short"),
        ("a.json", '{"type": "FeatureCollection"}', "GeoJSON"),
        ("a.json", '{"name": "roads"}', "neither node-link"),
        ("a.json", '{"nodes": [{}, {}], "links": [{"source": 1, "target": 2}]}', "ends at '2'"),
        ("a.json", '[["a", "\\ud800"]]', "escape"),
        ("a.sif", "a b", "SIF"),
        ("a.tntp", "<NUMBER OF ZONES> 2\nOrigin 1", "_net.tntp"),
        ("a.tntp", "<NUMBER OF LINKS> 3\n1 2 ;\n2 1 ;", "cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 16 else "",
)
def test_refusals_name_the_cause(name, content, words):
    with pytest.raises(InputError, match=words) as refusal:
        network_of(content, name)
    assert str(refusal.value).startswith(name)
